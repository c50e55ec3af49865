// Wings, as the architect's drawings give them, and the openings that pass through them.

/** @import { Choices, Path, Table } from "../types.js" */

import { box, capital } from "../dom.js";
import * as store from "../store.js";
import { ITEM, WHOLE, adder, choice, inTurn, item, more, placeFor, row } from "./fields.js";
import { text, tick, titled, tuple } from "./fields.js";
import { OPENINGS, WINGS, layupChoice, ownDeckingAndLoads, planeFrame } from "./plane.js";
import { corners } from "./shape.js";

/** @type {Record<string, string[]>} The keys that not every kind takes. */
export const KINDS = {
  gable: ["length", "ridge", "slope"],
  hip: ["length", "ridge", "slope", "gable_end"],
  shed: ["length", "ridge", "slope", "high_side"],
  pyramid: ["sides", "slope"],
  vault: ["length", "ridge", "rise"],
};
const SIDES = ["front", "back", "left", "right"];
const FRAMINGS = ["rafters", "purlins"];

/**
 * The wings of one building mostly share their pitch, overhang and framing.
 * @param {string} roof
 * @returns {Table}
 */
export function newWing(roof) {
  const [first] = store.items(WINGS);
  const shared = ["overhang", "layup", ...KINDS[roof].filter((key) => key === "slope")];
  /** @type {Table} */
  const wing = { roof, layup: "best" };
  for (const key of shared) {
    const value = first && store.get([...first, key]);
    if (value) wing[key] = value;
  }
  if (roof === "pyramid") return wing;
  const framing = (first && framingOf(first)) ?? FRAMINGS[0];
  const spacing = (first && store.get([...first, framing, "spacing"])) ?? "";
  return { ...wing, [framing]: { spacing } };
}

/** @param {Path} wing */
const framingOf = (wing) => FRAMINGS.find((key) => store.get([...wing, key]) !== undefined);

/**
 * @param {Path} path
 * @param {Choices} choices
 */
export function wing(path, choices) {
  const at = (/** @type {string} */ key) => [...path, key];
  const kind = String(store.get(at("roof"))).toLowerCase();
  const keys = Object.hasOwn(KINDS, kind) ? KINDS[kind] : KINDS.gable;
  const has = (/** @type {string} */ key) => keys.includes(key);
  /** @type {(label: string, key: string, unsaid: string) => HTMLElement | false} */
  const side = (label, key, unsaid) =>
    has(key) && choice(label, at(key), [[undefined, unsaid], ...titled(SIDES)]);
  const ridge = choice(
    "Ridge",
    at("ridge"),
    [
      ["x", "Left to right"],
      ["y", "Front to back"],
    ],
    { value: store.get(at("ridge")) ?? "x" },
  );
  const overhang = (/** @type {string} */ side) =>
    text(`${capital(side)} overhang`, [...at("overhangs"), side]);
  const place = [
    tuple(at("at"), ["Left wall at x", "Front wall at y"], "0"),
    row(
      text("Eave height", at("eave_height"), { placeholder: "0" }),
      text("Rotated by", at("angle"), { placeholder: "0deg" }),
    ),
  ];
  return planeFrame(
    path,
    row(text("Name", at("name")), kindChoice(path, keys)),
    row(
      has("length") && text("Length", at("length")),
      has("sides") && text("Sides", at("sides"), { ...WHOLE, placeholder: "4" }),
      text(has("sides") ? "Across flats" : "Width", at("width")),
      has("slope") && text("Pitch", at("slope")),
      has("rise") && text("Rise", at("rise")),
    ),
    row(
      text("Overhang", at("overhang"), { placeholder: "None" }),
      has("ridge") && ridge,
      side("High side", "high_side", "Usual"),
      side("Gable end", "gable_end", "None"),
    ),
    framing(path, has("sides")),
    // The first wing is usually what the others are placed from.
    ...(path.at(-1) === 0 ? [more("Place and height", path, ...place)] : place),
    row(layupChoice(path, choices)),
    more(
      "Unequal overhangs, overlay and first course",
      path,
      row(overhang("front"), overhang("back")),
      row(overhang("left"), overhang("right")),
      row(
        text("Width of the supports", at("support_width")),
        text("First course", at("first_course"), { placeholder: "full, balanced or 3in" }),
      ),
      row(tick("Purlins are measured in plan", at("in_plan"))),
      row(tick("Overframed: the deck beneath runs through", at("on_top"))),
      row(tick("A panel overlay ties the supports together", at("overlay"))),
    ),
    ...ownDeckingAndLoads(path, choices),
  );
}

/**
 * @param {Path} wing
 * @param {string[]} keys Those of its present kind.
 */
function kindChoice(wing, keys) {
  /** @param {unknown} kind What one kind does not take is put by, for a return to another. */
  const change = (kind) => {
    const taken = KINDS[String(kind)];
    const putBy = ["kinds", `wing${wing.at(-1)}`];
    for (const key of keys) if (!taken.includes(key)) move(key, wing, putBy);
    for (const key of taken) if (!keys.includes(key)) move(key, putBy, wing);
    store.set([...wing, "roof"], kind);
  };
  const onchange = (/** @type {unknown} */ kind) => store.reshape(() => change(kind));
  return choice("Roof", [...wing, "roof"], titled(Object.keys(KINDS)), { onchange });
}

/**
 * @param {string} key
 * @param {Path} from
 * @param {Path} to
 */
function move(key, from, to) {
  const value = store.get([...from, key]);
  store.set([...from, key], undefined);
  if (value !== undefined) store.set([...to, key], value);
}

/**
 * @param {Path} wing
 * @param {boolean} isPyramid
 */
function framing(wing, isPyramid) {
  const members = framingOf(wing);
  const byBays = members !== undefined && store.get([...wing, members, "bays"]) !== undefined;
  /** @type {[unknown, string][]} */
  const offered = FRAMINGS.flatMap((one) => [
    [[one, "spacing"], capital(one)],
    [[one, "bays"], `${capital(one)}, unequal bays`],
  ]);
  if (isPyramid) offered.unshift([undefined, "The hips alone"]);
  const measure = byBays ? "bays" : "spacing";
  /** @param {unknown} chosen */
  const change = (chosen) => {
    const typed = members && store.get([...wing, members, measure]);
    if (members) store.set(["framings", `wing${wing.at(-1)}`, measure], typed);
    for (const key of FRAMINGS) store.set([...wing, key], undefined);
    if (!Array.isArray(chosen)) return;
    const before = store.get(["framings", `wing${wing.at(-1)}`, chosen[1]]);
    store.set([...wing, ...chosen], before ?? (chosen[1] === "bays" ? [] : ""));
  };
  const chooser = choice("Decking on", [...wing, "framing"], offered, {
    value: members && [members, measure],
    onchange: (chosen) => store.reshape(() => change(chosen)),
  });
  if (!members) return row(chooser);
  const path = [...wing, members, measure];
  const size = byBays
    ? text("Bays, in order", path, inTurn("12, 10, 12", []))
    : text("Spacing", path, ITEM);
  return placeFor([...wing, members], row(chooser, size));
}

/** Chimneys and skylights, in plan. */
export function openings() {
  const paths = store.items(OPENINGS);
  if (paths.length === 0 && store.items(WINGS).length === 0) return false;
  const items = paths.map((path, index) => {
    /** @type {(key: string, labels: string[]) => HTMLElement} */
    const pair = (key, labels) =>
      placeFor(
        [...path, key],
        row(...labels.map((label, side) => text(label, [...path, key, side], ITEM))),
      );
    const shape = store.get([...path, "outline"])
      ? [corners([...path, "outline"], "Corners in order, in plan")]
      : [
          pair("at", ["Left side at x", "Front side at y"]),
          pair("size", ["Left to right", "Front to back"]),
        ];
    return item(
      `Roof opening ${index + 1}`,
      path,
      row(
        text("Name", [...path, "name"]),
        text("Through the wing", [...path, "wing"], { placeholder: "Any" }),
      ),
      ...shape,
    );
  });
  const blank = () => ({ at: ["", ""], size: ["", ""] });
  return placeFor(
    OPENINGS,
    box("stack", ...items, box("buttons", adder("Add a chimney or skylight", OPENINGS, blank))),
  );
}
