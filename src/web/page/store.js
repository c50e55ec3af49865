// The page's state: what has been typed, and what the searches have given. Values are replaced and
// never changed, so an earlier state can be put back and a search keeps the job that it was given.

/** @import { Draft, Path, Step, Table, Work } from "./types.js" */

import * as history from "./history.js";
import { notify, withdrawUndo } from "./notice.js";
import { keyOf, read, same, written } from "./paths.js";
import * as storage from "./storage.js";

/** @typedef {"job" | "form" | "work" | "history"} Change The form is the fields that show the job. */

/** What of the draft a plan is made from: the job, and the order that its stock is held against. */
const PLANNED_FROM = ["job", "ordered"];
/** What of the work cannot be had again without a search, and so goes back with a step. */
const RESULTS = ["outcome", "compared", "putBy"];

const changes = new EventTarget();

/** @type {Draft} */
let draft = { job: {} };
/** @type {Work} */
let kept = {};
let reshaping = false;

export const job = () => draft.job;
export const work = () => kept;

/** @param {Path} path */
export const get = (path) => read(draft, path);

/**
 * The paths of the items of a list.
 * @param {Path} path
 * @returns {Path[]}
 */
export function items(path) {
  const list = get(path);
  return Array.isArray(list) ? list.map((_, index) => [...path, index]) : [];
}

/**
 * @param {Change} change
 * @param {() => unknown} listener
 */
export const on = (change, listener) => changes.addEventListener(change, listener);

/** @param {Change} change */
const tell = (change) => changes.dispatchEvent(new Event(change));

/**
 * @param {Path} path
 * @param {unknown} value
 */
export function set(path, value) {
  const before = draft;
  draft = /** @type {Draft} */ (written(draft, path, value));
  // A job whose last key is cleared is still a job.
  draft.job ??= {};
  keep(() => storage.saveDraft(draft));
  if (reshaping || !PLANNED_FROM.includes(String(path[0]))) return;
  record({ draft: replaced(before, draft), work: {} }, keyOf(path));
  tell("job");
}

/** @param {Work} change */
export function setWork(change) {
  kept = { ...kept, ...change };
  keep(() => storage.saveWork(kept));
  tell("work");
}

/**
 * Makes a change that adds fields or takes them away, as one step to undo.
 * @param {() => void} change
 * @param {string} [loss] What was lost by it, which is then offered back.
 */
export function reshape(change, loss) {
  const [draftBefore, workBefore] = [draft, kept];
  reshaping = true;
  try {
    change();
  } finally {
    reshaping = false;
  }
  const results = RESULTS.filter((key) => read(kept, [key]) !== read(workBefore, [key]));
  const step = { draft: replaced(draftBefore, draft), work: only(workBefore, results) };
  const isStep = record(step);
  if (PLANNED_FROM.some((key) => key in step.draft)) tell("job");
  tell("form");
  if (loss) notify(loss, isStep ? () => travel("undo") : undefined);
}

/** @param {"undo" | "redo"} way */
export function travel(way) {
  if (!history.can(way)) return;
  history.travel(way, (step) => {
    const back = {
      draft: only(draft, Object.keys(step.draft)),
      work: only(kept, Object.keys(step.work)),
    };
    draft = { ...draft, ...step.draft };
    keep(() => storage.saveDraft(draft));
    if (Object.keys(step.work).length > 0) setWork({ ...step.work, running: undefined });
    return back;
  });
  withdrawUndo();
  for (const change of /** @type {const} */ (["job", "form", "history"])) tell(change);
}

/** @type {(from: object, keys: string[]) => Table} */
const only = (from, keys) => Object.fromEntries(keys.map((key) => [key, read(from, [key])]));

/**
 * The values of `before` that `after` does not have.
 * @param {Draft} before
 * @param {Draft} after
 */
function replaced(before, after) {
  const keys = Object.keys({ ...before, ...after });
  return only(
    before,
    keys.filter((key) => !same(before[key], after[key])),
  );
}

/**
 * @param {Step} step
 * @param {string} [field]
 * @returns {boolean} Whether it changed anything.
 */
function record(step, field) {
  if (Object.keys({ ...step.draft, ...step.work }).length === 0) return false;
  withdrawUndo();
  history.record(step, field);
  tell("history");
  return true;
}

/**
 * Takes up where the last visit left off.
 * @param {Table} starter The job of a first visit.
 */
export async function restore(starter) {
  draft = { job: starter, opened: starter };
  await keep(async () => {
    draft = storage.loadDraft() ?? draft;
    kept = await storage.loadWork();
  });
  for (const change of /** @type {const} */ (["form", "job", "work"])) tell(change);
}

let warned = false;

/** @param {() => unknown} useStorage */
async function keep(useStorage) {
  try {
    await useStorage();
  } catch {
    if (!warned) notify("This browser cannot keep your work. Save the job before you leave.");
    warned = true;
  }
}
