// A picture of each thing that can be added to the roof, to press.

/** @import { Choices, Path, Table } from "../types.js" */

import { button, capital, el, shape } from "../dom.js";
import { enter } from "../form/fields.js";
import { isMetric } from "../form/measures.js";
import { DECKS, WINGS, showPart } from "../form/plane.js";
import { KINDS, newWing } from "../form/wing.js";
import { keyOf, same } from "../paths.js";
import * as store from "../store.js";

/** @type {Record<string, string>} */
const PICTURES = {
  gable: "M4 26 13 10 22 28ZM13 10 35 5 44 22 22 28",
  hip: "M3 23 17 10 20 28ZM17 10 31 7 45 21 20 28",
  shed: "M5 25V11L22 28ZM5 11 27 5 44 22 22 28",
  pyramid: "M24 5 4 21 15 28H33L44 21ZM24 5 15 28M24 5 33 28",
  vault: "M4 26C4 9 22 9 22 28ZM11 13 33 7C40 6 44 14 44 22L22 28",
  opening: "M4 27 13 6H44L35 27ZM17 21H28L32 12H21Z",
  deck: "M4 27 13 6H44L35 27ZM7 20H38M10 13H41",
  floor: "M3 21 14 12H45L34 21ZM3 21H34V24H3ZM34 21 45 12V15L34 24ZM8 17H39",
};

/**
 * @param {Choices} choices
 * @param {(what: Path | "opening" | undefined) => void} draw Has a wing or an opening drawn.
 */
export function tools(choices, draw) {
  /** @type {(name: string, ariaLabel: string, press: () => void) => HTMLElement} */
  const tool = (name, ariaLabel, press) => {
    const picture = shape("svg", { viewBox: "0 0 48 32" }, shape("path", { d: PICTURES[name] }));
    return button(el("span", {}, picture, capital(name)), press, { ariaLabel, id: `add-${name}` });
  };
  /** @param {() => Table} deck */
  const addDeck = (deck) => () => {
    draw(undefined);
    add(DECKS, deck());
  };
  return [
    ...Object.keys(KINDS).map((kind) =>
      tool(kind, `Add a ${kind} roof`, () => {
        const path = addWing(newWing(kind), choices);
        draw(path.at(-1) === 0 ? undefined : path.slice(1));
      }),
    ),
    tool("opening", "Draw an opening", () => draw("opening")),
    tool("deck", "Add a deck", addDeck(twin)),
    tool("floor", "Add a loft or floor", addDeck(floor)),
  ];
}

/**
 * @param {Path} list
 * @param {Table} table
 * @param {() => void} [also]
 * @param {string} [loss]
 */
function add(list, table, also, loss) {
  const path = [...list, store.items(list).length];
  store.reshape(() => {
    also?.();
    store.set(path, table);
  }, loss);
  showPart(keyOf(path));
  // On a phone the form is out of sight, and a further wing is drawn on the plan first.
  enter(path, list === WINGS && path.at(-1) !== 0);
  return path;
}

/**
 * A deck that is still that of a plain example is no part of the user's building.
 * @param {Table} wing
 * @param {Choices} choices
 */
function addWing(wing, { examples }) {
  const starters = examples.filter(({ id }) => id.startsWith("starter"));
  if (!starters.some(({ job }) => same(job.deck, store.get(DECKS)))) return add(WINGS, wing);
  const clear = () => {
    // The deck may be all that says which units the job is in.
    if (isMetric()) store.set(["job", "units"], "metric");
    store.set(DECKS, undefined);
  };
  return add(WINGS, wing, clear, "This roof replaces the example's.");
}

/** The next slope is usually the twin of the last, but somewhere else. */
function twin() {
  const slopes = store.items(DECKS).filter((at) => store.get([...at, "loads", "use"]) !== "floor");
  const last = slopes.length > 0 ? store.get(slopes[slopes.length - 1]) : { layup: "best" };
  const keys = Object.entries(Object(last));
  return Object.fromEntries(keys.filter(([key]) => !["name", "opening", "place"].includes(key)));
}

/** It is indoors, so it has none of the job's snow, roof live load or wind. Its own must be given. */
function floor() {
  const none = isMetric() ? "0kPa" : "0psf";
  const given = (/** @type {string} */ key) => store.get(["job", "loads", key]) !== undefined;
  const outdoors = ["snow", ...["roof_live", "wind", "wind_uplift"].filter(given)];
  const live = given("live") ? {} : { live: "" };
  const loads = {
    use: "floor",
    ...live,
    ...Object.fromEntries(outdoors.map((key) => [key, none])),
  };
  const count = store.items(DECKS).filter((at) => store.get([...at, "loads", "use"]) === "floor");
  return { name: `Floor ${count.length + 1}`, layup: "best", loads };
}
