// Runs one search at a time, shows its progress, and files what it gives.

/** @import { Ending, Made, Outcome, Refusal, Search } from "./types.js" */

import { alternatives } from "./alternatives.js";
import * as api from "./api.js";
import { bullets, byId, capital, el, fill, hint, reveal, sentence } from "./dom.js";
import { goToProblem, showProblems } from "./form/problems.js";
import { holdsUnreadTally } from "./form/tally.js";
import { attempt, dismiss } from "./notice.js";
import { same } from "./paths.js";
import { rivalOf } from "./result/rival.js";
import * as store from "./store.js";

/** @type {string | undefined} The task that is being watched. */
let watched;

export function startSearches() {
  // Courses that are laid stay laid, until the whole roof is asked for.
  const plan = () => search({ ...asTyped(), site: store.work().outcome?.search.site });
  byId("plan").onclick = () => (watched ? store.setWork({ running: undefined }) : plan());
  window.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    if (byId("replan").contains(document.activeElement)) byId("plan-the-rest").click();
    else plan();
  });
  store.on("job", () => (byId("refusal").hidden = true));
  store.on("work", follow);
}

/** @returns {Search} The job in the form, and how hard to search. */
export const asTyped = () => ({
  job: store.job(),
  ordered: store.get(["ordered"]),
  .../** @type {object} */ (store.get(["search"])),
});

/** @param {Search} search Whether it is of the job in the form. */
export const isCurrent = ({ job, ordered }) =>
  same(job, store.job()) && same(ordered, store.get(["ordered"]));

/**
 * Starts a search in place of any that is running.
 * @param {Search} search
 */
export function search(search) {
  dismiss();
  showProblems("search", []);
  if (holdsUnreadTally()) return Promise.resolve();
  byId("refusal").hidden = true;
  return besideItsField(search, async () => {
    store.setWork({ running: { id: (await api.start(search)).id, search } });
  });
}

/** Watches the task that the state says is running, which after a reload is the one from before. */
function follow() {
  const { running, outcome } = store.work();
  byId("plan").textContent = running ? "Cancel" : outcome?.search.site ? "Plan again" : "Plan";
  if (running?.id === watched) return;
  // A task that this does not reach stops by itself, once it is no longer watched.
  if (watched) api.cancel(watched).catch(() => {});
  watched = running?.id;
  byId("running").hidden = !running;
  byId("status").hidden = Boolean(running);
  byId("plan").classList.toggle("primary", !running);
  if (!running) return;

  showProgress("starting", 0);
  besideItsField(running.search, async () => {
    try {
      while (watched === running.id) {
        const answer = await api.watch(running.id);
        if (watched !== running.id) return;
        if ("progress" in answer) showProgress(answer.progress.stage, answer.progress.done);
        else finish(running.search, answer);
      }
    } catch (error) {
      if (watched !== running.id) return;
      store.setWork({ running: undefined });
      throw error;
    }
  });
}

/**
 * @param {string} stage
 * @param {number} done
 */
function showProgress(stage, done) {
  byId("stage").textContent = `${capital(stage)}…`;
  byId("progress").setAttribute("value", String(done));
}

/**
 * Runs `action`. A problem with one of the fields is shown there, and any other as a notice.
 * @param {Search} search
 * @param {() => Promise<void>} action
 */
const besideItsField = (search, action) =>
  attempt("The job was not planned.", async () => {
    try {
      await action();
    } catch (error) {
      const problems = api.problemsOf(error);
      const key = problems[0].key;
      if (!key || !same(search.job, store.job())) throw error;
      const source = /^(site(\.laid|\.culled)?|time_limit)$/.test(key) ? "search" : "job";
      showProblems(source, problems);
      goToProblem(source);
    }
  });

/**
 * @param {Search} search
 * @param {Ending} ending
 */
function finish(search, ending) {
  if ("plan" in ending) {
    store.setWork({ running: undefined, outcome: outcomeOf(search, ending) });
  } else if ("comparison" in ending) {
    store.setWork({ running: undefined, compared: { job: search.job, ...ending } });
    reveal(byId("compare"), "nearest");
  } else {
    store.setWork({ running: undefined });
    showRefusal(ending.refusal, search);
  }
}

/**
 * @param {Search} search
 * @param {Made} made
 * @returns {Outcome}
 */
function outcomeOf(search, made) {
  const last = store.work().outcome;
  if (last && same(rivalOf(last.search), search)) {
    return { ...last, search, made, rival: { search: last.search, made: last.made } };
  }
  // What was said of the site, and the plan that was ordered, cannot be had by planning again.
  const isSameSite = search.site?.earlier === last?.search.site?.earlier;
  return { search, made, before: isSameSite ? last?.before : last };
}

/**
 * @param {Refusal} refusal
 * @param {Search} refused
 */
function showRefusal(refusal, refused) {
  const { impossible, reason } = refusal;
  // An alternative is a whole job, and would undo what has been typed since.
  const offers = isCurrent(refused) ? refusal.alternatives : [];
  const cures = refusal.cures.filter((cure) => !offers.some(({ summary }) => summary === cure));
  const title = impossible ? "No plan is possible" : "No plan was found, though one may exist";
  fill(
    byId("refusal"),
    el("h2", {}, isCurrent(refused) ? title : `Before your last change: ${title.toLowerCase()}`),
    el("p", {}, sentence(reason)),
    alternatives(offers, () => search({ ...asTyped(), site: refused.site })),
    cures.length > 0 && el("h3", {}, offers.length > 0 ? "Or" : "What would work"),
    bullets(cures),
    store.work().outcome && hint("The plan below is an earlier one."),
  );
  byId("refusal").hidden = false;
  // The plan on the page is no longer the last word on its job.
  store.setWork({});
  reveal(byId("refusal"), "start");
}
