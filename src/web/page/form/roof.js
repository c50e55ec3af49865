// The roof: its wings, and its decks with their shapes, slopes, layups and openings.

/** @import { Choices, Path } from "../types.js" */

import { box, hint } from "../dom.js";
import * as store from "../store.js";
import { adder, choice, item, more, placeFor, row, section } from "./fields.js";
import { text, tick, tuple, wide } from "./fields.js";
import { DECKS, WINGS, layupChoice, ownDeckingAndLoads, planeFrame } from "./plane.js";
import { corners, planesOf, shapeChoice, shapeFields } from "./shape.js";
import { openings, wing } from "./wing.js";

const WING_HELP = "Measure to the wall lines, in plan: x to the right, and y from front to back.";

/** @param {Choices} choices */
export function roof(choices) {
  const wings = store.items(WINGS).map((path) => wing(path, choices));
  const decks = store.items(DECKS).map((path) => deck(path, choices));
  return section(
    "Roof",
    DECKS,
    wings.length + decks.length === 0
      ? hint("Pick the picture of your roof, and its dimensions are asked for here.")
      : hint("Lengths are like 12, 12ft 6in, 12'6\" or 3.6m. A pitch is like 4:12 or 20deg."),
    wings.length > 0 && placeFor(WINGS, box("stack", hint(WING_HELP), ...wings)),
    openings(),
    ...decks,
  );
}

/**
 * @param {Path} path
 * @param {Choices} choices
 */
function deck(path, choices) {
  const at = (/** @type {string} */ key) => [...path, key];
  const directions = choice(
    "Courses run",
    at("direction"),
    [
      ["across-slope", "Along the eave"],
      ["up-slope", "Up the slope"],
    ],
    { value: store.get(at("direction")) ?? "across-slope" },
  );
  const starts = choice(
    "Start at",
    at("start"),
    [
      ["near", "The near edge"],
      ["far", "The far edge"],
    ],
    { value: store.get(at("start")) ?? "near" },
  );
  const holes = store.items(at("opening")).map((one, number) => opening(one, number, path));
  return planeFrame(
    path,
    row(text("Name", at("name")), shapeChoice(path)),
    ...shapeFields(path),
    row(text("Pitch", at("slope"), { placeholder: "Flat" }), wide(layupChoice(path, choices))),
    placeFor(
      at("opening"),
      box(
        "stack",
        ...holes,
        box(
          "buttons",
          adder("Add an opening", at("opening"), () => ({})),
        ),
      ),
    ),
    more(
      "Direction and overlay",
      path,
      row(directions),
      row(tick("Lengths up the slope are measured in plan", at("in_plan"))),
      row(tick("A panel overlay ties the supports together", at("overlay"))),
    ),
    more(
      "Angle, curve and first course",
      path,
      row(
        text("Angle of the courses", at("course_angle"), { placeholder: "0deg" }),
        text("Width of the supports", at("support_width")),
      ),
      row(
        starts,
        text("First course", at("first_course"), { placeholder: "full, balanced or 3in" }),
      ),
      row(text("Radius of a vault", at("radius")), text("Or its rise", at("rise"))),
    ),
    planesOf(path).length === 0 &&
      more(
        "Place in the building",
        path,
        hint("Where the deck's own 0, 0 lies, and which way its x points, anticlockwise in plan."),
        tuple([...at("place"), "at"], ["At x", "At y", "At height"], ""),
        row(text("Heading", [...at("place"), "heading"], { placeholder: "0deg" })),
      ),
    ...ownDeckingAndLoads(path, choices),
  );
}

/**
 * @param {Path} path
 * @param {number} index
 * @param {Path} deck
 */
function opening(path, index, deck) {
  const planes = planesOf(deck);
  const field = (/** @type {string} */ label, /** @type {string} */ key) =>
    text(label, [...path, key]);
  const sizes = store.get([...path, "outline"])
    ? [corners([...path, "outline"])]
    : [
        row(field("From the left end", "x"), field("From the first course", "y")),
        row(field("Length along the courses", "length"), field("Width across them", "width")),
      ];
  return item(
    `Opening ${index + 1}`,
    path,
    planes.length > 0 &&
      row(
        choice(
          "On",
          [...path, "on"],
          planes.map((name) => [name, name]),
        ),
      ),
    planes.length > 0 && hint("Measure on the slope, to the corner nearest the eave's left end."),
    ...sizes,
  );
}
