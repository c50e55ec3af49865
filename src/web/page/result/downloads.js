// The files of a plan.

/** @import { Choices, Outcome, View } from "../types.js" */

import { box, button, capital, el } from "../dom.js";
import { download, saveJob } from "../files.js";
import { choice, more, row, tick } from "../form/fields.js";
import * as store from "../store.js";

/** @type {[title: string, files: [label: string, name: string][]][]} */
const DOWNLOADS = [
  [
    "Office",
    [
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

/** @type {(label: string, save: () => Promise<void>) => HTMLElement} */
function saver(label, save) {
  const press = async () => {
    if (self.ariaBusy) return;
    self.ariaBusy = "true";
    await save();
    self.ariaBusy = null;
  };
  const self = button(label, press, { className: "download" });
  return self;
}

/** @type {(view: View, outcome: Outcome, label: string, name: string) => HTMLElement} */
export const file = (view, { made }, label, name) =>
  saver(label, () => {
    const print = /** @type {object} */ (store.get(["print"]));
    return download(name, `${view.name} ${view.id}`, { plan: made.plan, ...print });
  });

/**
 * All but the quote and the print pack, which are at the head of the plan.
 * @param {View} view
 * @param {Outcome} outcome
 * @param {Choices} choices
 */
export function downloads(view, outcome, choices) {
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
    el("h2", {}, "Downloads"),
    box(
      "downloads",
      ...offered.flatMap(([title, files]) =>
        group(title, ...files.map((one) => file(view, outcome, ...one))),
      ),
      ...group(
        "To keep",
        file(view, outcome, "Plan file", "plan.json"),
        saver("Job file", () => saveJob(outcome.search.job)),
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
