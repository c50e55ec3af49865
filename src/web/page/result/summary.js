// The head of a plan: what to order, the verdict, and the exceptions to it.

/** @import { Outcome, View } from "../types.js" */

import { alternatives } from "../alternatives.js";
import { box, bullets, button, el, hint, sentence } from "../dom.js";
import { loadExceptions, verdict } from "../load.js";
import { asTyped, search } from "../search.js";
import * as store from "../store.js";
import { file } from "./downloads.js";
import { fact, nextSteps } from "./facts.js";

/**
 * @param {View} view
 * @param {Outcome} outcome
 */
export function summary(view, outcome) {
  const { boards, lineal, volume, cost } = view.order.total;
  const owned = view.owned.lines.length > 0 ? `, and ${view.owned.total.boards} from the yard` : "";
  /** @type {(term: string, value: string, detail?: string) => HTMLElement} */
  const figure = (term, value, detail) =>
    box(
      "",
      el("dt", {}, term),
      el("dd", {}, value),
      detail && el("dd", { className: "hint" }, detail),
    );
  const counted = view.deliveries.length > 0 ? "Boards from the load" : "Boards to order";
  const figures = el(
    "dl",
    { className: "figures" },
    cost && figure("Cost", cost),
    view.trial ? figure("To order", lineal) : figure(counted, boards, lineal + owned),
    figure(view.volume_heading, volume),
    !view.trial && figure("Waste", view.waste),
  );
  const { before } = outcome;
  const { site } = outcome.search;
  const goBack = () =>
    store.reshape(() => store.setWork({ outcome: before }), "This is the earlier plan again.");
  const quote = file(view, outcome, "Quote (PDF)", "quote.pdf");
  quote.classList.add("primary");
  return [
    box(
      "heading",
      box("", el("h2", {}, view.name), hint(`${view.material} · plan ${view.id}`)),
      box("buttons", quote, file(view, outcome, "Print pack (PDF)", "plan.pdf")),
    ),
    figures,
    verdict(view.verdict),
    el("p", { id: "stale", className: "outdated caution" }),
    ...view.deliveries.map(({ tone, words }) =>
      el("p", { className: `verdict delivery ${tone}` }, sentence(words)),
    ),
    nextSteps(view),
    alternatives(outcome.made.alternatives ?? [], () => search(asTyped())),
    ...fact(view, "Kept").map((kept) => el("p", {}, sentence(`Kept: ${kept}`))),
    site?.culled && el("p", {}, `Culled: ${site.culled.text?.trim().replaceAll("\n", ", ")}`),
    (before || site) &&
      box(
        "buttons",
        before && button("Back to the earlier plan", goBack, { className: "small" }),
        site &&
          button("Plan the whole roof again", () => search(asTyped()), { className: "small" }),
      ),
  ];
}

/**
 * Nothing is said of a plane that passes.
 * @param {View} view
 * @param {Outcome} outcome
 */
export const exceptions = (view, outcome) => [
  view.verdict.tone !== "good" && !view.trial && bullets(fact(view, "Rules"), "plain"),
  loadExceptions(view.load),
  bullets([...outcome.made.warnings, ...fact(view, "Settle")], "warnings"),
];
