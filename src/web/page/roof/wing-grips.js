// What can be dragged on the roof plan: wings, their walls and members, and openings.

/** @import { Dimension, Grip, Layout, Path, Plane, Point, Table } from "../types.js" */
/** @import { Walls } from "./measured.js" */

import { keyOf, written } from "../paths.js";
import { bounds, dot, heightAt, middle, onTape, plus, rectangle } from "./geometry.js";
import { itemsOf, nameOf, number, numbers, point, typed, withLengths } from "./measured.js";

/** In inches. Nothing is dragged smaller, or nearer to the next member. */
export const LEAST = 6;
/** Lines that are no further apart are one, once the server has rounded them. */
export const SAME = 0.4;
const WALLS = ["front", "right", "back", "left"];

/** @type {(at: Point, what: string) => Dimension[]} */
const place = ([x, y], what) => [
  { label: `Left ${what} at x`, value: x, per: [1, 0] },
  { label: `Front ${what} at y`, value: y, per: [0, 1] },
];

/**
 * @param {Layout} layout
 * @param {Walls} walls
 * @returns {Grip}
 */
export function wingGrip(layout, walls) {
  const { path, at, size, ridge } = walls;
  const isPyramid = walls.kind === "pyramid";
  const sizes = isPyramid
    ? [{ label: "Across flats", value: size[0], least: LEAST }]
    : [
        { label: "Length", value: size[ridge], least: LEAST },
        { label: "Width", value: size[1 - ridge], least: LEAST },
      ];
  /** @type {(values: number[]) => Point} */
  const sizeOf = ([, , length, width = length]) => (ridge ? [width, length] : [length, width]);
  return {
    id: keyOf(path),
    part: keyOf(path),
    title: nameOf(path, "Wing"),
    kind: "wing",
    dimensions: [...place(at, "wall"), ...sizes],
    outline: (values) =>
      rectangle([0, 0], sizeOf(values)).map((own) => walls.inPlan(own, values.slice(0, 2))),
    moved: (job, values) => resized(job, layout, walls, values.slice(0, 2), sizeOf(values), false),
  };
}

/**
 * Rafters in unequal bays must still reach from wall to wall, so an end bay takes up the change.
 * @param {Table} job
 * @param {Layout} layout
 * @param {Walls} walls
 * @param {Point} at
 * @param {Point} size
 * @param {boolean} atStart Whether it is the wall with the lesser x or y that has moved.
 */
function resized(job, layout, walls, at, size, atStart) {
  const { path, ridge } = walls;
  /** @type {[Path, number | number[]][]} */
  const lengths = [[["width"], size[1 - ridge]]];
  if (walls.kind !== "pyramid") lengths.push([["length"], size[ridge]]);
  if (at.some((one, axis) => one !== walls.at[axis])) lengths.push([["at"], at]);
  const bays = numbers(layout, [...path, "rafters", "bays"]);
  if (bays && walls.kind !== "pyramid") {
    const fromEnd = atStart ? [...bays] : [...bays].reverse();
    fromEnd[0] += size[ridge] - walls.size[ridge];
    while (fromEnd.length > 1 && fromEnd[0] < LEAST) fromEnd.splice(0, 2, fromEnd[0] + fromEnd[1]);
    lengths.push([["rafters", "bays"], atStart ? fromEnd : fromEnd.reverse()]);
  }
  return withLengths(job, layout, path, lengths);
}

/**
 * Each wall moves, and leaves the opposite one where it is.
 * @param {Layout} layout
 * @param {Walls} walls
 * @returns {Grip[]}
 */
export function wallGrips(layout, walls) {
  if (walls.kind === "pyramid") return [];
  return WALLS.map((name, side) => {
    const [axis, atStart] = [1 - (side % 2), side === 0 || side === 3];
    const outward = plus([0, 0], walls.axes[axis], atStart ? -1 : 1);
    /** @param {number[]} values */
    const box = ([value]) => ({
      at: atStart ? plus(walls.at, outward, value - walls.size[axis]) : walls.at,
      size: walls.size.map((one, at) => (at === axis ? value : one)),
    });
    const label = axis === walls.ridge ? "Length" : "Width";
    return {
      id: `${keyOf(walls.path)} ${name}`,
      part: keyOf(walls.path),
      title: `${nameOf(walls.path, "Wing")}, ${name} wall`,
      kind: "wall",
      dimensions: [{ label, value: walls.size[axis], per: outward, least: 2 * LEAST }],
      outline: (values) => {
        const { at, size } = box(values);
        const corners = rectangle([0, 0], size).map((own) => walls.inPlan(own, at));
        return [corners[side], corners[(side + 1) % 4]];
      },
      moved: (job, values) =>
        resized(job, layout, walls, box(values).at, box(values).size, atStart),
    };
  });
}

/**
 * The rafters or purlins of one plane of a wing. One that is moved leaves the rest where they
 * are, so an even spacing becomes a list of bays.
 * @param {Layout} layout
 * @param {Walls} walls
 * @param {Plane} plane
 * @returns {Grip[]}
 */
export function framingGrips(layout, walls, plane) {
  const key = typed([...walls.path, "purlins"]) ? "purlins" : "rafters";
  const framing = (key === "purlins" ? purlins : rafters)(layout, walls, plane);
  if (!framing) return [];
  const { stops, along, per, label } = framing;
  const lines = plane.members.filter(({ name }) => /^(R|PL)\d/.test(name));
  return stops.flatMap((stop, index) => {
    const parts = lines.filter(({ ends }) => ends.every((at) => Math.abs(along(at) - stop) < SAME));
    const [before, after] = [stops[index - 1], stops[index + 1]];
    if (parts.length === 0 || before === undefined || after === undefined) return [];
    const value = stop - before;
    const across = (/** @type {Point} */ at) => dot(at, [-per[1], per[0]]);
    const ends = parts.flatMap(({ ends }) => ends).sort((a, b) => across(a) - across(b));
    /** @type {Grip} */
    const grip = {
      id: `${keyOf(walls.path)} ${key} ${index}`,
      part: keyOf(walls.path),
      title: `${plane.name}, ${parts[0].name.replace(/[a-z]+$/, "")}`,
      kind: "member",
      dimensions: [{ label, value, per, least: LEAST, most: after - before - LEAST }],
      outline: ([bay]) =>
        [ends[0], ends[ends.length - 1]].map((end) =>
          plus(end, per, (bay - value) / dot(per, per)),
        ),
      moved: (job, [bay]) => {
        const moved = stops.map((one, at) => (at === index ? before + bay : one));
        const bays = moved.slice(1).map((one, at) => one - moved[at]);
        // What is left to the ridge is not listed.
        if (key === "purlins") bays.pop();
        const unspaced = written(job, [...walls.path, key, "spacing"], undefined);
        return withLengths(Object(unspaced), layout, walls.path, [[[key, "bays"], bays]]);
      },
    };
    return [grip];
  });
}

/** @param {number[]} bays From 0 to the sum of them all. */
export const runningSums = (bays) =>
  bays.reduce((sums, bay) => [...sums, sums[sums.length - 1] + bay], [0]);

/**
 * @typedef {object} Framing
 * @property {number[]} stops Where each member is, from one wall to the other or to the ridge.
 * @property {(point: Point) => number} along The same of any point in plan.
 * @property {Point} per
 * @property {string} label
 */

/** @type {(layout: Layout, walls: Walls, plane: Plane) => Framing | undefined} */
function rafters(layout, walls) {
  if (walls.kind === "pyramid") return undefined;
  const [per, length] = [walls.axes[walls.ridge], walls.size[walls.ridge]];
  const along = (/** @type {Point} */ at) => dot(plus(at, walls.at, -1), per);
  const label = walls.ridge ? "Bay in front of it" : "Bay to its left";
  const bays = numbers(layout, [...walls.path, "rafters", "bays"]);
  if (bays) return { stops: runningSums(bays), along, per, label };

  const own = layout.planes.filter(({ key }) => key === keyOf(walls.path));
  const drawn = own
    .flatMap(({ members }) => members)
    .filter(
      ({ name, ends }) => /^R\d/.test(name) && Math.abs(along(ends[0]) - along(ends[1])) < SAME,
    )
    .map(({ ends }) => onTape(along(middle(ends))))
    .filter((stop) => stop > LEAST && stop < length - LEAST)
    .sort((a, b) => a - b);
  const inner = drawn.filter((stop, at) => at === 0 || stop - drawn[at - 1] > LEAST / 2);
  return { stops: [0, ...inner, length], along, per, label };
}

/** @type {(layout: Layout, walls: Walls, plane: Plane) => Framing | undefined} */
function purlins(layout, walls, plane) {
  const { path, size, ridge, slope } = walls;
  if (!plane.height || slope === undefined) return undefined;
  const stretch = typed([...path, "in_plan"]) ? 1 : Math.hypot(1, slope);
  const { height } = plane;
  // A flat roof has no uphill, so it is measured from the wall that is said to be low.
  const isReversed = /front|left/i.test(String(typed([...path, "high_side"])));
  const level = plus([0, 0], walls.axes[1 - ridge], isReversed ? -1 : 1);
  const per = plus([0, 0], slope ? height.slice(1) : level, stretch / (slope || 1));
  /** @param {Point} at */
  const along = (at) =>
    slope
      ? ((heightAt(height, at) - walls.eave) * stretch) / slope
      : dot(plus(at, walls.at, -1), level) + (isReversed ? size[1 - ridge] : 0);

  const top = (size[1 - ridge] / (walls.kind === "shed" ? 1 : 2)) * stretch;
  const spacing = number(layout, [...path, "purlins", "spacing"]) ?? top;
  const drawn = layout.planes.filter(({ key }) => key === keyOf(path));
  // The last of an even spacing is left out if it is near the ridge, so it must be seen to count.
  const isDrawn = (/** @type {number} */ stop) =>
    drawn.some(({ members, height: own }) =>
      members.some(({ name, ends }) => {
        const rise = own && heightAt(own, ends[0]) - walls.eave;
        const at = slope && rise !== null ? (rise * stretch) / slope : along(ends[0]);
        return /^PL\d/.test(name) && Math.abs(at - stop) < SAME;
      }),
    );
  const even = runningSums(Array(Math.floor(top / spacing)).fill(spacing));
  if (even.length > 1 && !isDrawn(even[even.length - 1])) even.pop();
  const bays = numbers(layout, [...path, "purlins", "bays"]);
  const inner = (bays ? runningSums(bays) : even).filter((stop) => stop < top - 1);
  return { stops: [...inner, top], along, per, label: "Bay below it" };
}

/**
 * @param {Layout} layout
 * @returns {Grip[]}
 */
export const openingGrips = (layout) =>
  itemsOf(["opening"]).flatMap((path) => {
    const common = { id: keyOf(path), part: keyOf(path), title: nameOf(path, "Roof opening") };
    const outlined = outlineGrip(layout, path, (corner) => corner);
    if (outlined) return [{ ...outlined, ...common, dimensions: place(outlined.low, "side") }];
    const [at, size] = [point(layout, [...path, "at"]), point(layout, [...path, "size"])];
    if (!at || !size) return [];
    /** @type {Grip} */
    const grip = {
      ...common,
      kind: "opening",
      dimensions: [
        ...place(at, "side"),
        { label: "Left to right", value: size[0], least: 1 },
        { label: "Front to back", value: size[1], least: 1 },
      ],
      outline: (values) => rectangle(values.slice(0, 2), values.slice(2)),
      moved: (job, values) =>
        withLengths(job, layout, path, [
          [["at"], values.slice(0, 2)],
          [["size"], values.slice(2)],
        ]),
    };
    return [grip];
  });

/**
 * An opening that is given by its corners moves whole, by the least of their x and y.
 * @param {Layout} layout
 * @param {Path} path
 * @param {(corner: Point) => Point} ontoFigure
 */
export function outlineGrip(layout, path, ontoFigure) {
  const listed = itemsOf([...path, "outline"]);
  const corners = listed.map((corner) => point(layout, corner)).filter((at) => at !== undefined);
  if (corners.length < Math.max(3, listed.length)) return undefined;
  const [low] = bounds(corners);
  const at = (/** @type {number[]} */ to) => corners.map((one) => plus(plus(one, low, -1), to));
  /** @type {Pick<Grip, "kind" | "outline" | "moved">} */
  const grip = {
    kind: "opening",
    outline: (values) => at(values).map(ontoFigure),
    moved: (job, values) =>
      withLengths(
        job,
        layout,
        path,
        at(values).map((corner, index) => [["outline", index], corner]),
      ),
  };
  return { ...grip, low };
}
