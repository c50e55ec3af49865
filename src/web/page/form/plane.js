// What a deck and a wing both have: a frame in the form, a layup, and their own decking and loads.

/** @import { Child } from "../dom.js" */
/** @import { Choices, Path } from "../types.js" */

import { byId, capital, hint, isWide, reveal } from "../dom.js";
import { keyOf } from "../paths.js";
import { pick, picked } from "../picked.js";
import * as store from "../store.js";
import { ownDecking } from "./decking.js";
import { choice, fold, more, placeFor, remover, setFold } from "./fields.js";
import { loadFields } from "./loads.js";

export const [WINGS, OPENINGS, DECKS] = ["wing", "opening", "deck"].map((key) => ["job", key]);

/** With more wings and decks than this, each starts folded to its name. */
const MOST_UNFOLDED = 2;

/** The paths of every wing and deck. */
export const planes = () => [WINGS, DECKS].flatMap((list) => store.items(list));

/**
 * @param {Path} path Of a wing or a deck.
 * @param {...Child} children
 */
export function planeFrame(path, ...children) {
  const what = `${path[1]} ${Number(path[2]) + 1}`;
  const isOpen = planes().length <= MOST_UNFOLDED;
  const frame = fold("", path, isOpen, remover(what, path), ...children);
  const entitle = () => {
    const name = store.get([...path, "name"]);
    frame.firstElementChild?.replaceChildren(capital(name ? `${what}: ${name}` : what));
  };
  entitle();
  frame.addEventListener("input", entitle);
  frame.addEventListener("focusin", () => picked().part !== keyOf(path) && pick(keyOf(path)));
  Object.assign(frame, { className: "item plane", ariaLabel: capital(what) });
  return placeFor(path, frame);
}

/**
 * Opens the fields of one wing, deck or opening, and folds the other wings and decks away.
 * @param {string} key
 * @param {boolean} [go] To them, even if that takes the roof out of sight.
 */
export function showPart(key, go) {
  for (const frame of byId("job").querySelectorAll("details")) {
    if (frame.matches(".plane")) setFold(frame, frame.dataset.key === key);
  }
  const fields = byId("job").querySelector(`.item[data-key="${CSS.escape(key)}"]`);
  const first = fields?.querySelector("summary") ?? fields?.querySelector("input");
  if (go && first) reveal(first, "start");
  else if (isWide()) fields?.scrollIntoView();
}

/**
 * @param {Path} path
 * @param {Choices} choices
 */
export const layupChoice = (path, { layups }) =>
  choice(
    "Layup",
    [...path, "layup"],
    layups.map(({ id, title }) => [id, capital(title)]),
    { value: store.get([...path, "layup"]) ?? layups[0].id },
  );

/**
 * @param {Path} path
 * @param {Choices} choices
 */
export const ownDeckingAndLoads = (path, choices) => [
  more(`This ${path[1]}'s own decking`, path, ...ownDecking([...path, "decking"], choices)),
  more(
    `This ${path[1]}'s own loads`,
    path,
    hint("Each one given here replaces the job's."),
    ...loadFields([...path, "loads"]),
  ),
];
