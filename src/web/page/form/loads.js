// The loads of the job, or of one deck.

/** @import { Path } from "../types.js" */

import { box, hint } from "../dom.js";
import * as store from "../store.js";
import { WHOLE, adder, choice, item, listOf, more, row, section, text } from "./fields.js";

/** @type {import("./fields.js").Options} */
const DECIMAL = {
  parse: (typed) => (/^\s*\d*\.\d+\s*$/.test(typed) ? Number(typed) : typed.trim() || undefined),
};

export function loads() {
  const path = ["job", "loads"];
  const units = hint("Such as 30psf or 1.5kPa. The decking's own weight is added for you.");
  return section("Loads", path, units, ...loadFields(path));
}

/** @param {Path} path */
function gravity(path) {
  return [
    row(text("Dead", [...path, "dead"]), text("Snow", [...path, "snow"])),
    row(text("Roof live", [...path, "roof_live"]), text("Floor live", [...path, "live"])),
  ];
}

/** @param {Path} path */
const use = (path) =>
  choice(
    "Use",
    [...path, "use"],
    [
      [undefined, "Default"],
      ["roof", "Roof"],
      ["floor", "Floor"],
    ],
  );

/** @param {Path} path */
export function loadFields(path) {
  const at = (/** @type {string} */ key) => [...path, key];
  const extras = store.items(at("extra")).map((extra, index) =>
    item(
      `Extra load ${index + 1}`,
      extra,
      row(
        text("On spans", [...extra, "spans"], { ...listOf(WHOLE), placeholder: "1, 2" }),
        text("Or from", [...extra, "from"]),
        text("To", [...extra, "to"]),
      ),
      ...gravity(extra),
      row(
        choice(
          "Shape",
          [...extra, "peak"],
          [
            [undefined, "Even"],
            ["left", "Triangle, deepest at the left"],
            ["right", "Triangle, deepest at the right"],
          ],
        ),
      ),
    ),
  );
  return [
    ...gravity(path),
    path.length > 2 && row(use(path)),
    more(
      "Wind, drifts and deflection",
      path,
      row(text("Wind", at("wind")), text("Wind uplift", at("wind_uplift"))),
      row(
        text("Supports' specific gravity", at("support_gravity"), {
          ...DECIMAL,
          placeholder: "0.35",
        }),
        text("Allowable pull on a piece", at("withdrawal"), { placeholder: "As nailed" }),
      ),
      row(
        text("Concentrated load", at("concentrated")),
        text("Shared by a width of", at("concentrated_width")),
      ),
      row(
        text("Live deflection limit", at("live_deflection"), { placeholder: "L/…" }),
        text("Total deflection limit", at("total_deflection"), { placeholder: "L/…" }),
      ),
      row(
        text("Long-term deflection limit", at("long_term_deflection"), { placeholder: "L/…" }),
        choice("Snow is at", at("snow_level"), [
          [undefined, "Default"],
          ["service", "Service level"],
          ["strength", "Strength level (ASCE 7-22)"],
        ]),
      ),
      row(
        path.length === 2 && use(path),
        choice("Load alternate spans", at("alternate_spans"), [
          [undefined, "Default"],
          [true, "Yes"],
          [false, "No"],
        ]),
      ),
      ...extras,
      row(
        choice("A deck's own extra loads", at("inherit_extra"), [
          [undefined, "Not given"],
          [true, "Add to the job's"],
          [false, "Replace the job's"],
        ]),
      ),
      box(
        "buttons",
        adder("Add a drift or other extra load", at("extra"), () => ({})),
      ),
    ),
  ];
}
