// The unit that a bare number takes in each field. It is written into the job, and shown in the
// field, so that nothing is left to be guessed later.

/** @import { Path } from "../types.js" */

import * as store from "../store.js";

/** @type {[imperial: string, metric: string, keys: string][]} A key with its table comes first. */
const UNITS = [
  ["ft", "m", "spans supports overhang overhangs overhangs.* width length spacing bays outline"],
  ["ft", "m", "x y from to at opening.size radius rise eave_height keep_from actual random step"],
  ["in", "mm", "member.width support_width first_course margin kerf end_trim tolerance"],
  ["in", "mm", "face_width net_thickness concentrated_width"],
  ["psf", "kPa", "dead snow live roof_live wind wind_uplift"],
  ["lb", "kN", "concentrated withdrawal"],
  ["psi", "MPa", "fb e fv fc fc_perp"],
  [":12", "deg", "slope"],
  ["deg", "deg", "angle course_angle heading"],
  ["%", "%", "cull simplicity"],
  ["", "", "extra.spans"],
];

const DECIMAL = /^-?(\d+\.?\d*|\.\d+)$/;
const FRACTION = /^(\d+[- ])?\d+\/\d+$/;
const LENGTH = /\d\s*(?:(mm|cm|m)\b|ft|in|['"′″])/i;

/**
 * @param {unknown} value
 * @returns {string[]} Every text within it, but for names.
 */
function texts(value) {
  if (typeof value !== "object" || value === null) return [String(value)];
  return Object.entries(value).flatMap(([key, inner]) => (key === "name" ? [] : texts(inner)));
}

/** @param {unknown} value The metric unit of the first length within it, if that has one. */
function firstMetricUnit(value) {
  const first = texts(value).find((text) => LENGTH.test(text));
  return LENGTH.exec(first ?? "")?.[1];
}

/** As the job says, or else as its first length is. */
export function isMetric() {
  const { units, wing, deck, stock } = store.job();
  if (units) return /metric/i.test(String(units));
  return Boolean(firstMetricUnit([wing, deck, stock]));
}

/** @param {Path} path */
function unitOf(path) {
  const [table, key] = path.filter((step) => typeof step === "string").slice(-2);
  const rows = [`${table}.${key}`, `${table}.*`, key].map((name) =>
    UNITS.find(([, , keys]) => keys.split(" ").includes(name)),
  );
  const unit = rows.find(Boolean)?.[isMetric() ? 1 : 0] ?? "";
  // A roof that is given in millimetres, as an imported one is, goes on in them.
  const mayBeMillimetres = unit === "m" && ["wing", "deck", "stock"].includes(String(path[1]));
  return mayBeMillimetres && firstMetricUnit(store.get(path.slice(0, 2))) === "mm" ? "mm" : unit;
}

/**
 * `value`, with the unit of `path` after a bare number, each of a list, or both ends of a range.
 * @param {unknown} value
 * @param {Path} path
 * @returns {unknown}
 */
export function withUnit(value, path) {
  if (Array.isArray(value)) return value.map((one) => withUnit(one, path));
  const unit = unitOf(path);
  if (typeof value !== "string" || !unit) return value;
  /** @type {(text: string) => boolean} Only inches are written as fractions. */
  const isBare = (text) => DECIMAL.test(text) || (unit === "in" && FRACTION.test(text));
  const parts = value.split(" to ");
  return parts.map((part) => (isBare(part.trim()) ? part.trim() + unit : part)).join(" to ");
}

export const MM_PER_INCH = 25.4;

/**
 * A length as it would be typed at `path`.
 * @param {number} inches
 * @param {Path} path Of a wing, an opening or a deck.
 */
export function lengthText(inches, path) {
  const unit = unitOf([...path, "length"]);
  const mm = Math.round(inches * MM_PER_INCH * 10) / 10 + 0;
  if (unit !== "ft") return unit === "mm" ? `${mm}mm` : `${Number((mm / 1000).toFixed(4))}m`;
  const all = Math.round(Math.abs(inches) * 64);
  const [feet, whole] = [Math.floor(all / 768), Math.floor((all % 768) / 64)];
  let [over, under] = [all % 64, 64];
  while (over > 0 && over % 2 === 0) [over, under] = [over / 2, under / 2];
  const rest = over > 0 ? `${whole} ${over}/${under}in` : whole > 0 && `${whole}in`;
  const parts = [(feet > 0 || !rest) && `${feet}ft`, rest].filter(Boolean);
  return (inches < 0 && all > 0 ? "-" : "") + parts.join(" ");
}
