// The verdict on each plane, for the job in the form and no other.

/** @import { Load } from "../types.js" */

/** @type {{check?: Load["decks"], plan?: Load["decks"]}} */
const known = {};
const changes = new EventTarget();

/**
 * @param {"check" | "plan"} source The load check before planning, or the plan.
 * @param {Load["decks"]} [decks] None, once they no longer hold.
 */
export function setVerdicts(source, decks) {
  if (known[source] === decks) return;
  known[source] = decks;
  changes.dispatchEvent(new Event("change"));
}

/** @param {() => unknown} listener */
export const onVerdicts = (listener) => changes.addEventListener("change", listener);

/** @param {string} name Of a plane. */
export const verdictOn = (name) => (known.plan ?? known.check)?.find((deck) => deck.name === name);

export const isPlanned = () => known.plan !== undefined;

/** Colour is never the only sign. A plane that has yet to be planned has none. */
export const SIGNS = { good: "✓", caution: "!", bad: "✕", pending: "" };
