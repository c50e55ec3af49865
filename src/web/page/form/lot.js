// Stock that is bought as random lengths.

/** @import { Path } from "../types.js" */
/** @import { Options } from "./fields.js" */

import { hint } from "../dom.js";
import { ITEM, item, lines, row, text } from "./fields.js";
import { withUnit } from "./measures.js";

export const BLANK_LOT = { random: "" };

/**
 * One entry of a mix, such as `6ft 2%`. One with no share is left for the server to point out.
 * @param {string} entry
 */
function share(entry) {
  const [, length = entry, percent = ""] = /^(.+?)[\s:=]+([\d.]+)\s*%?$/.exec(entry) ?? [];
  return [withUnit(length, ["stock", "length"]), percent && `${percent}%`];
}

/** @type {Options} */
const MIX = {
  parse: (typed) => {
    const entries = typed.split(/[,;\n]/).flatMap((entry) => entry.trim() || []);
    return entries.length > 0 ? Object.fromEntries(entries.map(share)) : undefined;
  },
  format: (mix) =>
    Object.entries(Object(mix))
      .map((entry) => entry.join(" "))
      .join(", "),
  placeholder: "6ft 5%, 8ft 10%, 10ft 15%, …",
};

/**
 * @param {Path} path
 * @param {boolean} sized Whether the job has several sizes.
 */
export function lot(path, sized) {
  const at = (/** @type {string} */ key) => [...path, key];
  return item(
    "Random lengths",
    path,
    row(
      text("From and to", at("random"), { ...ITEM, placeholder: "6ft to 20ft" }),
      text("In steps of", at("step"), { placeholder: "2ft" }),
    ),
    row(
      text("Price", at("price"), { placeholder: "$2,450/MBF" }),
      sized && text("Of the size", at("size"), { placeholder: "The job's" }),
    ),
    row(lines("The mill's mix by footage, if it is known", at("mix"), MIX)),
    hint(
      "This gives the footage to order. When the load comes, paste its tally to check it and plan it.",
    ),
  );
}
