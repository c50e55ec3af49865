// Shows the plan that the state holds, and whether it is still the plan of the job in the form.

/** @import { Choices, Made, View } from "../types.js" */

import * as api from "../api.js";
import { box, button, byId, fill, reveal, sketch } from "../dom.js";
import { attempt } from "../notice.js";
import { same } from "../paths.js";
import * as store from "../store.js";
import { showDrawing } from "./drawing.js";
import { checks, cutList, order } from "./lists.js";
import { replan } from "./replan.js";
import { summary } from "./summary.js";

/** @type {WeakMap<Made, View>} */
const views = new WeakMap();
/** @type {Made | undefined} */
let wanted;
/** @type {Made | undefined} */
let shown;

/** @param {Choices} choices */
export function startResult(choices) {
  let searching = false;
  store.on("job", showStanding);
  store.on("work", () => {
    const { outcome, running } = store.work();
    const isNew = searching;
    searching = Boolean(running);
    if (outcome?.made === wanted) return;
    wanted = outcome?.made;
    showStanding();
    attempt("The plan cannot be shown.", () => show(choices, isNew));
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

  shown = wanted;
  fill(byId("summary"), ...summary(view, outcome, choices));
  showStanding();
  byId("roof").hidden = !view.roof;
  fill(byId("roof"), view.roof && box("whole", sketch(view.roof, "Plan and views of the roof")));
  const pickBoard = showDrawing(byId("drawing"), view);
  fill(byId("order"), ...order(view));
  fill(byId("cuts"), cutList(view, pickBoard));
  fill(byId("checks"), ...checks(view));
  fill(byId("replan"), ...replan(view, outcome));
  // The boards of a trial delivery do not exist, so none is sawn or laid.
  for (const id of ["cuts", "replan"]) {
    byId(id).closest("details")?.toggleAttribute("hidden", view.trial);
  }
  if (isNew && !document.activeElement?.matches("#job input, #job textarea")) {
    reveal(byId("summary"), "start");
  } else if (isNew && matchMedia("(min-width: 760px)").matches) {
    byId("summary").scrollIntoView();
  }
}

function showStanding() {
  const { outcome } = store.work();
  const isShown = Boolean(outcome && shown);
  if (!outcome) shown = undefined;
  const stale = isShown && !same(outcome?.search.job, store.job());
  byId("result").hidden = !isShown;
  byId("result").classList.toggle("stale", stale || shown !== wanted);
  byId("preview").hidden = isShown && !stale;
  byId("stale").hidden = !stale;
  // No file leaves the page with a verdict that is not that of the job in the form.
  for (const one of byId("summary").querySelectorAll("button")) {
    one.disabled = stale && one.matches(".pattern *, .downloads *, .alternatives *");
  }
  document.body.classList.toggle("planned", isShown && !stale && shown === wanted);

  const goBack = () => store.set(["job"], outcome?.search.job);
  fill(
    byId("stale"),
    "The job has changed since the plan below was made. Plan again, or ",
    button("put the job back", () => store.reshape(goBack, "The job is as it was planned."), {
      className: "link",
    }),
    ".",
  );
  const verdict = shown && views.get(shown)?.verdict;
  byId("planned").className = `dot ${verdict?.tone}`;
  fill(byId("planned"), verdict?.words);
}
