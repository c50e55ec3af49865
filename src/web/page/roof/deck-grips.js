// What can be dragged on a deck that the job gives by itself: its members and its openings.

/** @import { Dimension, Grip, Layout, Path, Plane, Point } from "../types.js" */

import { keyOf, pathOf } from "../paths.js";
import { bounds, distance, inverse, middle, plus, rectangle, through } from "./geometry.js";
import { itemsOf, number, numbers, point, typed, withLengths } from "./measured.js";
import { LEAST, SAME, outlineGrip, runningSums } from "./wing-grips.js";

/**
 * A plane's own axes, as its table has them. None for a wing's plane, or a curved one.
 * @param {Plane} plane
 */
export function axesOf({ key, frame, rings }) {
  if (!frame || !key.startsWith("deck") || rings.length === 0) return undefined;
  const back = inverse(frame);
  const ontoDeck = (/** @type {Point} */ at) => through(back, at);
  return {
    path: pathOf(key),
    ontoDeck,
    ontoFigure: (/** @type {Point} */ at) => through(frame, at),
    per: [0, 1].map((axis) => [back[axis], back[axis + 2]]),
    extent: bounds(rings.flat().map(ontoDeck)),
  };
}

/** @typedef {NonNullable<ReturnType<typeof axesOf>>} Axes */

/**
 * @param {Layout} layout
 * @param {Plane} plane
 * @returns {Grip[]}
 */
export function memberGrips(layout, plane) {
  const axes = axesOf(plane);
  if (!axes) return [];
  return plane.members.flatMap(({ name, ends }) => {
    const own = ends.map(axes.ontoDeck);
    const grip = listed(layout, axes, own) ?? square(layout, axes, own);
    const title = `${plane.name}, support ${name}`;
    return grip ? [{ ...grip, title, part: plane.key, kind: "member" }] : [];
  });
}

/** @typedef {Omit<Grip, "title" | "part" | "kind"> | undefined} Member */

/** @type {(layout: Layout, axes: Axes, ends: Point[]) => Member} One of a deck's `member` list. */
function listed(layout, { path, per, ontoFigure }, ends) {
  for (const member of itemsOf([...path, "member"])) {
    const [from, to] = [point(layout, [...member, "from"]), point(layout, [...member, "to"])];
    if (!from || !to || distance(middle([from, to]), middle(ends)) > SAME) continue;
    // It keeps its length and its angle, and slides across itself so as to stay under the deck.
    const axis = Math.abs(to[0] - from[0]) > 2 * Math.abs(to[1] - from[1]) ? 1 : 0;
    const shifted = (/** @type {number} */ value) =>
      [from, to].map((end) => plus(end, axis ? [0, 1] : [1, 0], value - from[axis]));
    const [label, least] = [`From ${"xy"[axis]}`, Math.max(0, from[axis] - to[axis])];
    return {
      id: keyOf(member),
      dimensions: [{ label, value: from[axis], per: per[axis], least }],
      outline: ([value]) => shifted(value).map(ontoFigure),
      moved: (job, [value]) =>
        withLengths(job, layout, member, [
          [["from"], shifted(value)[0]],
          [["to"], shifted(value)[1]],
        ]),
    };
  }
  return undefined;
}

/** @type {(layout: Layout, axes: Axes, ends: Point[]) => Member} One of its spans or supports. */
function square(layout, { path, per, ontoFigure }, ends) {
  const spans = numbers(layout, [...path, "spans"]);
  const start = number(layout, [...path, "overhangs", 0]) ?? 0;
  const stops = spans
    ? runningSums(spans).map((sum) => start + sum)
    : (numbers(layout, [...path, "supports"]) ?? []);
  const index = stops.findIndex((x) => ends.every((end) => Math.abs(end[0] - x) < SAME));
  // The first of the spans' supports is what the deck is measured from.
  if (index < (spans ? 1 : 0)) return undefined;
  const [before = -LEAST, after = Infinity] = [stops[index - 1], stops[index + 1]];
  const origin = spans ? before : 0;
  const dimension = {
    label: spans ? `Span ${index}` : "At x",
    value: stops[index] - origin,
    per: per[0],
    least: before + LEAST - origin,
    most: after - LEAST - origin,
  };
  return {
    id: `${keyOf(path)} support ${index}`,
    dimensions: [dimension],
    outline: ([value]) => ends.map(([, y]) => ontoFigure([origin + value, y])),
    moved: (job, [value]) => {
      const moved = stops.map((x, at) => (at === index ? origin + value : x));
      const list = spans ? moved.slice(1).map((x, at) => x - moved[at]) : moved;
      return withLengths(job, layout, path, [[[spans ? "spans" : "supports"], list]]);
    },
  };
}

/**
 * @param {Layout} layout
 * @param {Plane} plane
 * @returns {Grip[]}
 */
export function holeGrips(layout, plane) {
  const axes = axesOf(plane);
  if (!axes) return [];
  const isOnIt = (/** @type {Path} */ path) =>
    plane.name.toLowerCase().endsWith(String(typed([...path, "on"]) ?? "").toLowerCase());
  /** @type {(at: Point, size: Point) => Dimension[]} */
  const place = (at, size) =>
    ["From the left end", "From the first course"].map((label, axis) => {
      const most = Math.max(at[axis], axes.extent[1][axis] - size[axis]);
      return { label, value: at[axis], per: axes.per[axis], least: 0, most };
    });
  return itemsOf([...axes.path, "opening"])
    .filter(isOnIt)
    .flatMap((path) => {
      const title = `${plane.name}, opening ${Number(path.at(-1)) + 1}`;
      const common = { id: keyOf(path), part: plane.key, title };
      const outlined = outlineGrip(layout, path, axes.ontoFigure);
      if (outlined) return [{ ...outlined, ...common, dimensions: place(outlined.low, [0, 0]) }];
      const keys = ["x", "y", "length", "width"];
      const [x, y, length, width] = keys.map((key) => number(layout, [...path, key]));
      if (x === undefined || y === undefined || !length || !width) return [];
      /** @type {Grip} */
      const grip = {
        ...common,
        kind: "opening",
        dimensions: [
          ...place([x, y], [length, width]),
          { label: "Along the courses", value: length, least: 1 },
          { label: "Across them", value: width, least: 1 },
        ],
        outline: (values) => rectangle(values.slice(0, 2), values.slice(2)).map(axes.ontoFigure),
        moved: (job, values) =>
          withLengths(
            job,
            layout,
            path,
            keys.map((key, at) => [[key], values[at]]),
          ),
      };
      return [grip];
    });
}
