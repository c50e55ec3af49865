// The ways to give a deck's shape: by its spans, by its corners, or as a whole roof.

/** @import { Path } from "../types.js" */

import { box, capital, el, hint } from "../dom.js";
import { keyOf } from "../paths.js";
import * as store from "../store.js";
import { ITEM, adder, choice, fold, inTurn, item, placeFor, remover, row } from "./fields.js";
import { text, tick, tuple } from "./fields.js";

const BLANK_MEMBER = { from: ["", ""], to: ["", ""] };
const FRAMING = ["support_names", "radius", "rise", "place"];
const OVERHANGS = ["Left overhang", "Right overhang"];
/** A longer list, as a model gives, starts folded. */
const MOST_MEMBERS_SHOWN = 4;

/** @type {Record<string, {title: string, keys: string[], blank: object, planes?: string[]}>} */
const SHAPES = {
  rectangle: {
    title: "Rectangle",
    keys: ["spans", "overhangs", "width", "in_plan", ...FRAMING],
    blank: {},
  },
  gable: {
    title: "Whole gable roof",
    keys: ["length", "width", "spacing", "overhangs"],
    blank: { roof: "gable" },
    planes: ["Front slope", "Back slope"],
  },
  hip: {
    title: "Whole hip roof",
    keys: ["length", "width", "spacing"],
    blank: { roof: "hip" },
    planes: ["Front slope", "Back slope", "Left hip end", "Right hip end"],
  },
  outline: {
    title: "Any outline",
    keys: ["outline", "supports", "in_plan", ...FRAMING],
    blank: { outline: Array(4).fill(["", ""]) },
  },
  members: {
    title: "Any outline, on members at any angle",
    keys: ["outline", "member", "notch_bearing", "in_plan", "radius", "rise", "place"],
    blank: { outline: Array(4).fill(["", ""]), member: [BLANK_MEMBER, BLANK_MEMBER] },
  },
};

/** @param {Path} deck */
function shapeOf(deck) {
  const roof = store.get([...deck, "roof"]);
  if (roof) return /gable/i.test(String(roof)) ? "gable" : "hip";
  if (store.get([...deck, "member"])) return "members";
  return store.get([...deck, "outline"]) ? "outline" : "rectangle";
}

/** @param {Path} deck */
export const planesOf = (deck) => SHAPES[shapeOf(deck)].planes ?? [];

/** @param {Path} deck */
export function shapeChoice(deck) {
  /** @param {unknown} id */
  const change = (id) => {
    const [from, to] = [SHAPES[shapeOf(deck)], SHAPES[String(id)]];
    // The width of a whole roof is not that of one of its slopes.
    const kept = Boolean(from.planes) === Boolean(to.planes) ? to.keys : [];
    // The arrow keys pass through each shape, so what was typed for one is there on return.
    const typed = (/** @type {unknown} */ shape) => ["shapes", keyOf(deck), String(shape)];
    const left = typed(shapeOf(deck));
    store.set(left, undefined);
    for (const key of ["roof", ...from.keys]) {
      store.set([...left, key], store.get([...deck, key]));
      if (!kept.includes(key)) store.set([...deck, key], undefined);
    }
    for (const [key, value] of Object.entries({ ...to.blank, ...Object(store.get(typed(id))) })) {
      if (store.get([...deck, key]) === undefined) store.set([...deck, key], value);
    }
    for (const opening of to.planes ? [] : store.items([...deck, "opening"])) {
      store.set([...opening, "on"], undefined);
    }
  };
  return choice(
    "Shape",
    [...deck, "roof"],
    Object.entries(SHAPES).map(([id, { title }]) => [id, title]),
    { value: shapeOf(deck), onchange: (id) => store.reshape(() => change(id), "Shape changed.") },
  );
}

/** @param {Path} deck */
export function shapeFields(deck) {
  const at = (/** @type {string} */ key) => [...deck, key];
  const shape = shapeOf(deck);
  if (shape === "rectangle") {
    return [
      row(text("Spans, centre to centre", at("spans"), inTurn("10, 12, 10 or 7 x 4"))),
      tuple(at("overhangs"), OVERHANGS, "None", text("Width", at("width"))),
    ];
  }
  if (shape === "outline") {
    return [
      corners(at("outline")),
      row(text("Supports, as x from the left", at("supports"), inTurn("0, 10, 20"))),
    ];
  }
  if (shape === "members") return [corners(at("outline")), members(deck)];
  return [
    hint("Measure in plan, to the edges of the decking."),
    row(
      text("Length", at("length")),
      text("Eave to eave", at("width")),
      text("Support spacing", at("spacing")),
    ),
    shape === "gable" && tuple(at("overhangs"), OVERHANGS, "None"),
  ];
}

/** @param {Path} deck */
function members(deck) {
  const list = [...deck, "member"];
  const items = store.items(list).map((member, at) => {
    const ends = ["from", "to"].map((end) => {
      const [x, y] = ["x", "y"].map((axis, side) =>
        text(`${capital(end)} ${axis}`, [...member, end, side], ITEM),
      );
      return placeFor([...member, end], row(x, y));
    });
    const name = text("Name", [...member, "name"], { placeholder: "The next letter" });
    return item(
      `Member ${at + 1}`,
      member,
      row(name, text("Width", [...member, "width"])),
      ...ends,
    );
  });
  const tools = box(
    "buttons",
    adder("Add a member", list, () => structuredClone(BLANK_MEMBER)),
  );
  const help = hint("Give each centreline. The deck rests on these members alone.");
  const notch = tick("A notched course rests on the members that end at the notch", [
    ...deck,
    "notch_bearing",
  ]);
  const isFew = items.length <= MOST_MEMBERS_SHOWN;
  return placeFor(list, fold("Members", deck, isFew, help, ...items, tools, row(notch)));
}

/** @param {Path} list */
export function corners(list, label = "Corners in order: x along the courses, y across them") {
  const rows = store.items(list).map((corner, at) => {
    const [x, y] = ["x", "y"].map((axis, side) =>
      text(`Corner ${at + 1} ${axis}`, [...corner, side], {
        ...ITEM,
        bare: true,
        placeholder: axis,
      }),
    );
    return placeFor(corner, row(x, y, remover(`corner ${at + 1}`, corner)));
  });
  const tools = box(
    "buttons",
    adder("Add a corner", list, () => ["", ""]),
  );
  return placeFor(
    list,
    box("fields group", el("p", { className: "label" }, label), ...rows, tools),
  );
}
