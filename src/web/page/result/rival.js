// The job planned the other way: for the least waste if it asks for the simplest, and the reverse.
// That is done quietly once the plan is there, so that the two can be set side by side.

/** @import { Outcome, Search, Table } from "../types.js" */

import * as api from "../api.js";
import { written } from "../paths.js";
import * as store from "../store.js";

/** The allowances that a job last had, for when it is planned for a crew again. */
export const ALLOWANCES = ["allowances"];

/** @type {(job: Table) => Table} */
export const otherWay = (job) =>
  Object(written(job, ["site"], job.site ? undefined : (store.get(ALLOWANCES) ?? {})));

/** @type {(search: Search) => Search} */
export const rivalOf = (search) => ({ ...search, job: otherWay(search.job) });

/** @type {Outcome | undefined} */
let pending;

/**
 * @param {Outcome} outcome
 * @param {() => boolean} isWanted
 */
export async function planRival(outcome, isWanted) {
  if (pending === outcome) return;
  pending = outcome;
  const search = rivalOf(outcome.search);
  const goesOn = () => store.work().outcome === outcome && isWanted();
  /** @param {Outcome["rival"]} rival */
  const file = (rival) => goesOn() && store.setWork({ outcome: { ...outcome, rival } });
  try {
    const { id } = await api.start(search);
    while (goesOn()) {
      const answer = await api.watch(id);
      if (!("progress" in answer))
        return file({ search, made: "plan" in answer ? answer : undefined });
    }
    // A task that this does not reach stops by itself, once it is no longer watched.
    api.cancel(id).catch(() => {});
  } catch {
    // Pressing that side plans it in the open, and says what is wrong.
    file({ search });
  } finally {
    if (pending === outcome) pending = undefined;
  }
}
