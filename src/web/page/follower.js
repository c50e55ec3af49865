// Keeps an answer from the server up with the job as it is typed.

/** @import { Problem, Table } from "./types.js" */

import { problemsOf } from "./api.js";
import * as store from "./store.js";

/**
 * One request at a time, and only the answer for the latest job is used.
 * @template Answer
 * @param {number} pause In milliseconds, for the typing to stop.
 * @param {(job: Table) => Promise<Answer>} ask
 * @param {(answer: Answer | Problem[], job: Table) => void} use
 * @returns {() => void} To call when the job has changed.
 */
export function follower(pause, ask, use) {
  let [timer, asking] = [0, false];
  async function follow() {
    if (asking) return;
    asking = true;
    const job = store.job();
    const answer = await ask(job).catch(problemsOf);
    asking = false;
    if (job === store.job()) use(answer, job);
    else follow();
  }
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(follow, pause);
  };
}
