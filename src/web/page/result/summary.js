// The head of a plan: what to order, the verdict, the choice of pattern, and the files.

/** @import { Choices, Outcome, View } from "../types.js" */

import { alternatives } from "../alternatives.js";
import { box, bullets, button, capital, el, hint, sentence } from "../dom.js";
import { download, saveJob } from "../files.js";
import { choice, more, row, tick } from "../form/fields.js";
import { loadExceptions, verdict } from "../load.js";
import { asTyped, search } from "../search.js";
import * as store from "../store.js";

/** The topics of a plan's facts that have a place of their own on the page. */
const PLACED = ["Kept", "Waste", "Economy", "Pattern", "Settle", "Rules", "Load"];

/** @type {[title: string, files: [label: string, name: string][]][]} */
const DOWNLOADS = [
  [
    "Office",
    [
      ["Quote (PDF)", "quote.pdf"],
      ["Print pack (PDF)", "plan.pdf"],
      ["Engineer's sheets (PDF)", "engineer.pdf"],
      ["Workbook", "plan.xlsx"],
      ["DXF", "layup.dxf"],
    ],
  ],
  [
    "Shop",
    [
      ["Shop sheets (PDF)", "shop.pdf"],
      ["Saw stop list (CSV)", "saw-stop.csv"],
    ],
  ],
  [
    "Crew",
    [
      ["Site sheets (PDF)", "site.pdf"],
      ["Page for a phone", "crew.html"],
    ],
  ],
];

/**
 * @param {View} view
 * @param {Outcome} outcome
 * @param {Choices} choices
 */
export function summary(view, outcome, choices) {
  const { boards, lineal, volume, cost } = view.order.total;
  const owned = view.owned.lines.length > 0 ? `, and ${view.owned.total.boards} in hand` : "";
  /** @type {(term: string, value: string, detail: string) => HTMLElement} */
  const figure = (term, value, detail) =>
    box("", el("dt", {}, term), el("dd", {}, value), el("dd", { className: "hint" }, detail));
  const figures = el(
    "dl",
    { className: "figures" },
    view.trial
      ? figure("To order", lineal, "with random lengths")
      : figure("Boards to order", boards, lineal + owned),
    !view.trial && figure("Waste", view.waste, "of the timber used"),
    figure("Cost", cost ?? "—", cost ? "of the order" : "nothing priced to order"),
    figure(view.volume_heading, volume, "to order"),
  );
  const { before } = outcome;
  const { site, repeat } = outcome.search;
  const afresh = () => search({ ...asTyped(), repeat });
  const goBack = () =>
    store.reshape(() => store.setWork({ outcome: before }), "This is the earlier plan again.");
  return [
    box("heading", el("h2", {}, view.name), hint(`${view.material} · plan ${view.id}`)),
    figures,
    verdict(view.verdict),
    view.verdict.tone !== "good" && bullets(fact(view, "Rules"), "plain"),
    loadExceptions(view.load),
    alternatives(outcome.made.alternatives ?? [], (job) => search({ job })),
    bullets(outcome.made.warnings, "warnings"),
    bullets(fact(view, "Settle"), "warnings"),
    ...fact(view, "Kept").map((kept) => el("p", {}, sentence(`Kept: ${kept}`))),
    site?.culled && el("p", {}, `Culled: ${site.culled.text?.trim().replaceAll("\n", ", ")}`),
    (before || site) &&
      box(
        "buttons",
        before && button("Back to the earlier plan", goBack, { className: "small" }),
        site && button("Plan the whole roof afresh", afresh, { className: "small" }),
      ),
    otherFacts(view),
    !view.trial && pattern(view, outcome),
    ...files(view, outcome, choices),
  ];
}

/**
 * The sentences on one topic.
 * @param {View} view
 * @param {string} wanted
 */
export function fact(view, wanted) {
  let current = "";
  const ours = view.facts.filter(([topic]) => (current = topic || current) === wanted);
  return ours.map(([, words]) => words.trim());
}

/** @param {View} view */
function otherFacts(view) {
  const topics = new Set(view.facts.map(([topic]) => topic));
  const entries = [...topics]
    .filter((topic) => topic && !PLACED.includes(topic))
    .flatMap((topic) => [el("dt", {}, topic), el("dd", {}, bullets(fact(view, topic), "plain"))]);
  return entries.length > 0 && el("dl", { className: "facts" }, ...entries);
}

/**
 * @param {View} view
 * @param {Outcome} outcome
 */
function pattern(view, outcome) {
  const change = () => {
    const { made, other } = outcome;
    const switched = { ...outcome.search, repeat: !outcome.search.repeat };
    if (!other) return search(switched);
    return store.setWork({ outcome: { ...outcome, search: switched, made: other, other: made } });
  };
  const options = ["Least waste", "Repeating pattern"].map((label, repeats) => {
    const pressed = view.repeat === Boolean(repeats);
    const properties = { id: `pattern-${repeats}`, ariaPressed: `${pressed}` };
    return button(label, () => pressed || change(), properties);
  });
  const words = [...fact(view, "Pattern"), ...fact(view, "Economy")];
  return box(
    "pattern",
    el("div", { className: "switch", role: "group", ariaLabel: "Pattern" }, ...options),
    el("p", { className: "hint" }, ...words.flatMap((one) => [sentence(one), " "])),
  );
}

/**
 * @param {View} view
 * @param {Outcome} outcome
 * @param {Choices} choices
 */
function files(view, { made, search }, choices) {
  /** @type {(label: string, save: () => Promise<void>) => HTMLElement} */
  const saver = (label, save) => {
    const self = button(label, async () => {
      if (self.ariaBusy) return;
      self.ariaBusy = "true";
      await save();
      self.ariaBusy = null;
    });
    return self;
  };
  /** @type {(label: string, name: string) => HTMLElement} */
  const file = (label, name) =>
    saver(label, () => {
      const print = /** @type {object} */ (store.get(["print"]));
      return download(name, `${view.name} ${view.id}`, { plan: made.plan, ...print });
    });
  /** @type {[unknown, string][]} */
  const papers = choices.papers.map((id) => [id, capital(id)]);
  /** @type {(title: string, ...buttons: HTMLElement[]) => HTMLElement[]} */
  const group = (title, ...buttons) => [
    el("span", { className: "label" }, title),
    box("buttons", ...buttons),
  ];
  // A trial delivery is neither sawn nor laid.
  const offered = view.trial ? DOWNLOADS.slice(0, 1) : DOWNLOADS;
  return [
    el(
      "div",
      { className: "downloads", role: "group", ariaLabel: "Download" },
      ...offered.flatMap(([title, files]) => group(title, ...files.map((one) => file(...one)))),
      ...group(
        "To keep",
        file("Plan file", "plan.json"),
        saver("Job file", () => saveJob(search.job)),
      ),
    ),
    more(
      "Paper, labels and pick list",
      ["print"],
      row(
        choice("Paper", ["print", "paper"], [[undefined, "Letter, or A4 if metric"], ...papers]),
        tick("Piece labels", ["print", "labels"]),
        tick("Pick list", ["print", "pick_list"]),
      ),
    ),
  ];
}
