// What is picked on the roof. The drawings and the form all follow it.

/**
 * @typedef {object} Picked
 * @property {string} [part] The key of a wing, a deck or an opening.
 * @property {number} [deck] The index of one of its planes.
 */

const changes = new EventTarget();
/** @type {Picked} */
let current = {};

export const picked = () => current;

/**
 * @param {string} [part]
 * @param {number} [deck]
 */
export function pick(part, deck) {
  current = { part, deck };
  changes.dispatchEvent(new Event("pick"));
}

/** @param {() => unknown} listener */
export const onPick = (listener) => changes.addEventListener("pick", listener);
