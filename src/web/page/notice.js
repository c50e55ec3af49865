// One line at the edge of the screen: what just happened, or what went wrong.

/** @import { Problem } from "./types.js" */

import { problemsOf } from "./api.js";
import { box, button, byId, el, fill, sentence } from "./dom.js";

const UNDO_SHOWN_MS = 12_000;
let timer = 0;

export function dismiss() {
  clearTimeout(timer);
  fill(byId("notice"));
}

/**
 * @param {Node | string} words
 * @param {() => void} [undo]
 */
export function notify(words, undo) {
  dismiss();
  const close = button("×", dismiss, { className: "icon", ariaLabel: "Dismiss" });
  const offer = undo && button("Undo", undo, { id: "take-back" });
  fill(byId("notice"), box("notice", el("p", {}, words), offer, close));
  if (undo) timer = window.setTimeout(dismiss, UNDO_SHOWN_MS);
}

/** Once the job has been changed again, going back would lose that. */
export function withdrawUndo() {
  if (document.getElementById("take-back")) dismiss();
}

/**
 * What is wrong, where in its file, and the cure.
 * @param {Problem} problem
 */
export function told({ message, cure, cell, line }) {
  const place = cell ? `Cell ${cell}: ` : line ? `Line ${line}: ` : "";
  return el("span", {}, sentence(place + message), " ", sentence(cure));
}

/**
 * Runs `action`, and says so if it fails.
 * @param {string} failure Such as "The file cannot be opened."
 * @param {() => Promise<unknown>} action
 */
export async function attempt(failure, action) {
  try {
    await action();
  } catch (error) {
    notify(el("span", {}, `${failure} `, told(problemsOf(error)[0])));
  }
}
