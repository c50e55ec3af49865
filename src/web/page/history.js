// The steps that can be undone and redone.

/** @import { Step } from "./types.js" */

const MOST_STEPS = 200;

/** @type {Record<"undo" | "redo", Step[]>} */
const steps = { undo: [], redo: [] };
/** @type {string | undefined} The field whose keystrokes all go into the last step. */
let typing;

/** @param {"undo" | "redo"} way */
export const can = (way) => steps[way].length > 0;

/** The next keystroke begins a step of its own. */
export const seal = () => (typing = undefined);

/**
 * @param {Step} step
 * @param {string} [field] That it was typed in.
 */
export function record(step, field) {
  if (!field || field !== typing) steps.undo = [...steps.undo, step].slice(-MOST_STEPS);
  steps.redo = [];
  typing = field;
}

/**
 * @param {"undo" | "redo"} way
 * @param {(step: Step) => Step} take Puts a step's values back, and gives those that it replaced.
 */
export function travel(way, take) {
  const step = steps[way].pop();
  seal();
  if (step) steps[way === "undo" ? "redo" : "undo"].push(take(step));
}
