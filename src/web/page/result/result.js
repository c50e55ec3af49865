// Shows the plan that the state holds, and whether it is still the plan of the job in the form.

/** @import { Choices, Load, Made, View } from "../types.js" */

import * as api from "../api.js";
import { button, byId, fill, isWide, reveal } from "../dom.js";
import { attempt } from "../notice.js";
import { setVerdicts } from "../roof/verdicts.js";
import { isCurrent } from "../search.js";
import * as store from "../store.js";
import { downloads } from "./downloads.js";
import { showDrawing } from "./drawing.js";
import { otherFacts } from "./facts.js";
import { checks, cutList, order } from "./lists.js";
import { replan } from "./replan.js";
import { exceptions, summary } from "./summary.js";

/** @type {WeakMap<Made, View>} */
const views = new WeakMap();
/** @type {Made | undefined} */
let wanted;
/** @type {Made | undefined} */
let shown;
/** @type {Load["decks"] | undefined} Those of the plan that is shown. */
let verdicts;

/** @param {Choices} choices */
export function startResult(choices) {
  let searching = false;
  store.on("job", showStanding);
  store.on("work", () => {
    const { outcome, running } = store.work();
    const [isNew, isOther] = [searching, outcome?.made !== wanted];
    searching = Boolean(running);
    wanted = outcome?.made;
    showStanding();
    if (isOther) attempt("The plan cannot be shown.", () => show(choices, isNew));
  });
}

/**
 * @param {Choices} choices
 * @param {boolean} isNew It is the answer to a search, and so is waited for.
 */
async function show(choices, isNew) {
  const { outcome } = store.work();
  if (!outcome) return;
  const view = views.get(outcome.made) ?? (await api.view(outcome.made.plan));
  views.set(outcome.made, view);
  if (outcome.made !== wanted) return;

  [shown, verdicts] = [wanted, verdictsOf(view)];
  fill(byId("summary"), ...summary(view, outcome));
  fill(byId("exceptions"), ...exceptions(view, outcome));
  fill(byId("files"), ...downloads(view, outcome, choices));
  showStanding();
  const pickBoard = showDrawing(byId("drawing"), view);
  fill(byId("order"), ...order(view), otherFacts(view));
  fill(byId("cuts"), cutList(view, pickBoard));
  fill(byId("checks"), ...checks(view));
  fill(byId("replan"), ...replan(view, outcome));
  // The boards of a trial delivery do not exist, so none is sawn or laid.
  for (const id of ["cuts", "replan"]) {
    byId(id).closest("details")?.toggleAttribute("hidden", view.trial);
  }
  if (isNew && !document.activeElement?.matches("#job input, #job textarea")) {
    reveal(byId("summary"), "start");
  } else if (isNew && isWide()) {
    byId("summary").scrollIntoView();
  }
}

/**
 * A trial delivery confirms nothing of the boards that will come.
 * @param {View} view
 * @returns {Load["decks"]}
 */
const verdictsOf = ({ load, trial }) =>
  load.decks.map((deck) =>
    trial && deck.verdict.tone === "good"
      ? { ...deck, verdict: { tone: "pending", words: "Load passes on a trial delivery." } }
      : deck,
  );

function showStanding() {
  const { outcome } = store.work();
  if (!outcome) shown = undefined;
  const hasChanged = Boolean(outcome && !isCurrent(outcome.search));
  // A later search of the same job may have been refused.
  const holds = Boolean(shown) && shown === wanted && !hasChanged && byId("refusal").hidden;
  document.body.classList.toggle("has-plan", Boolean(shown));
  document.body.classList.toggle("planned", holds);
  setVerdicts("plan", holds ? verdicts : undefined);
  if (!outcome || !shown) return;

  // No file leaves the page with a verdict that is not that of the job in the form.
  for (const one of byId("output").querySelectorAll("button")) {
    if (one.matches(".download, #summary .alternatives *"))
      one.disabled = hasChanged || shown !== wanted;
  }
  const goBack = () => {
    store.set(["job"], outcome.search.job);
    store.set(["ordered"], outcome.search.ordered);
  };
  const link = { className: "link" };
  byId("stale").hidden = !hasChanged;
  fill(
    byId("stale"),
    "The job has changed since this plan. Plan again, or ",
    button("put the job back", () => store.reshape(goBack, "The job is as it was planned."), link),
    ".",
  );
  const verdict = views.get(shown)?.verdict;
  byId("planned").className = `dot ${verdict?.tone}`;
  fill(byId("planned"), verdict?.words);
}
