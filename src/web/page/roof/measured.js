// The job's measures as numbers, as the server read them, and lengths written back into it.

/** @import { Layout, Path, Point, Table } from "../types.js" */

import { lengthText } from "../form/measures.js";
import { read, written } from "../paths.js";
import * as store from "../store.js";
import { through } from "./geometry.js";

/** @type {(value: unknown) => value is number} */
const isNumber = (value) => typeof value === "number";

/**
 * @param {Layout} layout
 * @param {Path} path Within the job.
 */
export function number({ measured }, path) {
  const value = read(measured, path);
  return isNumber(value) ? value : undefined;
}

/**
 * A list, if all of it could be read.
 * @param {Layout} layout
 * @param {Path} path
 */
export function numbers({ measured }, path) {
  const list = read(measured, path);
  return Array.isArray(list) && list.length > 0 && list.every(isNumber) ? list : undefined;
}

/** @type {(layout: Layout, path: Path) => Point | undefined} */
export function point(layout, path) {
  const pair = numbers(layout, path);
  return pair?.length === 2 ? pair : undefined;
}

/** @param {Path} path What is typed there. */
export const typed = (path) => store.get(["job", ...path]);

/** @param {Path} path The paths of the items of a list. */
export const itemsOf = (path) => store.items(["job", ...path]).map((item) => item.slice(1));

/** @type {(path: Path, usual: string) => string} */
export const nameOf = (path, usual) =>
  String(typed([...path, "name"]) ?? `${usual} ${Number(path.at(-1)) + 1}`);

/**
 * `job` with lengths at some keys of one table. One that has not changed stays as it was typed.
 * @param {Table} job
 * @param {Layout} layout
 * @param {Path} table
 * @param {[key: Path, inches: number | number[]][]} lengths
 */
export function withLengths(job, layout, table, lengths) {
  /** @type {(path: Path, inches: number) => unknown} */
  const text = (path, inches) =>
    Math.abs((number(layout, path) ?? Infinity) - inches) < 0.001
      ? read(job, path)
      : lengthText(inches, ["job", ...table]);
  return lengths.reduce((changed, [key, inches]) => {
    const path = [...table, ...key];
    const value = Array.isArray(inches)
      ? inches.map((one, at) => text([...path, at], one))
      : text(path, inches);
    return /** @type {Table} */ (written(changed, path, value));
  }, job);
}

/**
 * The rectangle of a wing's walls, if its dimensions could be read. A pyramid's is only roughly so.
 * @param {Layout} layout
 * @param {Path} path
 */
export function wallsOf(layout, path) {
  const kind = String(typed([...path, "roof"])).toLowerCase();
  const width = number(layout, [...path, "width"]);
  const length = kind === "pyramid" ? width : number(layout, [...path, "length"]);
  const at = typed([...path, "at"]) === undefined ? [0, 0] : point(layout, [...path, "at"]);
  if (!length || !width || !at) return undefined;
  /** The axis of the ridge: 0 for x. */
  const ridge = /y/i.test(String(typed([...path, "ridge"]))) ? 1 : 0;
  const angle = ((number(layout, [...path, "angle"]) ?? 0) * Math.PI) / 180;
  const turn = [Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle)];
  return {
    path,
    kind,
    at,
    ridge,
    angle,
    /** Along its own x and y. */
    size: ridge ? [width, length] : [length, width],
    /** Its own x and y, in plan. */
    axes: [turn.slice(0, 2), turn.slice(2)],
    /** @type {(own: Point, origin?: Point) => Point} */
    inPlan: (own, origin = at) => through([...turn, ...origin], own),
    eave: number(layout, [...path, "eave_height"]) ?? 0,
    slope: number(layout, [...path, "slope"]),
    overhang: number(layout, [...path, "overhang"]) ?? 0,
  };
}

/** @typedef {NonNullable<ReturnType<typeof wallsOf>>} Walls */

/** @param {Layout} layout */
export const allWalls = (layout) => itemsOf(["wing"]).flatMap((at) => wallsOf(layout, at) ?? []);
