// Makes a wing or an opening of a rectangle that was drawn on the roof.

/** @import { Layout, Path, Plane, Point, Table } from "../types.js" */
/** @import { Walls } from "./measured.js" */

import { isMetric } from "../form/measures.js";
import { planesOf } from "../form/shape.js";
import { keyOf, read, written } from "../paths.js";
import { axesOf } from "./deck-grips.js";
import { bounds, clamp, covers, dot, heightAt, middle, plus, roundTo, steps } from "./geometry.js";
import { allWalls, itemsOf, number, typed, withLengths } from "./measured.js";

/** By axis, the wall with the lesser x or y and then the other. */
const SIDES = [
  ["left", "right"],
  ["front", "back"],
];
/** A shed that is as steep as the roof that it joins is given this share of its pitch. */
const SHED_PITCH = 1 / 3;

/**
 * @typedef {object} Placed
 * @property {Point[]} box The least corner of its walls, and the greatest.
 * @property {number} ridge Its axis.
 * @property {number} eave
 * @property {Table} [keys] Any others that it takes.
 */

/**
 * `job`, with the wing at `path` on the walls that were drawn. Within another wing it is a dormer
 * that dies into the roof; against one it runs on into that roof; elsewhere it stands alone.
 * @param {Table} job
 * @param {Layout} layout
 * @param {Path} path
 * @param {Point[]} box
 * @param {number} step How near to a wall is against it.
 */
export function placeWing(job, layout, path, box, step) {
  const kind = String(read(job, [...path, "roof"]));
  const own = {
    kind,
    slope: number(layout, [...path, "slope"]),
    rise: number(layout, [...path, "rise"]),
  };
  const hosts = allWalls(layout).filter((host) => keyOf(host.path) !== keyOf(path));
  const [wide, deep] = plus(box[1], box[0], -1);
  const alone = { box, ridge: deep > wide ? 1 : 0, eave: 0 };
  const placed =
    dormer(layout, own, alone) ??
    hosts.map((host) => joined(host, own, box, step)).find(Boolean) ??
    alone;

  const size = plus(placed.box[1], placed.box[0], -1);
  /** @type {[Path, number | number[]][]} */
  const lengths = [[["at"], placed.box[0]]];
  if (kind === "pyramid") lengths.push([["width"], Math.min(...size)]);
  else lengths.push([["length"], size[placed.ridge]], [["width"], size[1 - placed.ridge]]);
  if (placed.eave) lengths.push([["eave_height"], buried(placed.eave)]);
  const ridge = kind !== "pyramid" && placed.ridge ? "y" : undefined;
  const keys = { high_side: undefined, gable_end: undefined, ridge, ...Object(placed).keys };
  return Object.entries(keys).reduce(
    (changed, [key, value]) => Object(written(changed, [...path, key], value)),
    withLengths(job, layout, path, lengths),
  );
}

/** @param {number} eave Rounded down, so that a top is in the roof and never just short of it. */
function buried(eave) {
  const [fine] = steps();
  return Math.floor(eave / fine + 0.01) * fine;
}

/**
 * The eave height at which a dormer or a lean-to, as it now is, dies into the roof that it is on.
 * @param {Layout} layout
 * @param {string} key Of a wing.
 * @returns {{host: Path, eave: number} | undefined} None for any other wing, or one that does so.
 */
export function meeting(layout, key) {
  const all = allWalls(layout);
  const own = all.find(({ path }) => keyOf(path) === key);
  if (!own || own.kind === "pyramid") return undefined;
  const { path, size, ridge, slope = 0 } = own;
  const isShed = own.kind === "shed";
  const rise = number(layout, [...path, "rise"]) ?? (slope * size[1 - ridge]) / (isShed ? 1 : 2);
  const high = /front|left/i.test(String(typed([...path, "high_side"]))) ? 0 : 1;
  const tops = (isShed ? [high] : [0, 1]).map((end) =>
    own.inPlan(size.map((side, axis) => side * ((axis === ridge) === isShed ? 0.5 : end))),
  );
  const hosts = all.filter(
    (host) => host.eave !== own.eave && host.size[0] * host.size[1] > size[0] * size[1],
  );
  const found = hosts.flatMap((host) => {
    const planes = layout.planes.filter((plane) => plane.key === keyOf(host.path));
    const slopes = planes.flatMap(({ height }) => (height ? [height] : []));
    const isWithin = (/** @type {Point} */ at) =>
      host.axes.every(
        (axis, on) =>
          Math.abs(dot(plus(at, host.at, -1), axis) - host.size[on] / 2) <= host.size[on] / 2 + 1,
      );
    // Each slope of a wing is its roof wherever it is the lowest.
    return (slopes.length > 0 ? tops.filter(isWithin) : []).map((top) => ({
      host: host.path,
      eave: buried(Math.min(...slopes.map((height) => heightAt(height, top))) - rise),
    }));
  });
  const [highest] = found.sort((a, b) => b.eave - a.eave);
  return highest && Math.abs(highest.eave - own.eave) > steps()[0] ? highest : undefined;
}

/** @typedef {{kind: string, slope?: number, rise?: number}} Own What is known of the new wing. */

/**
 * Its own pitch if that is the shallower, and otherwise a round one that is.
 * @param {Own} own
 * @param {number} host The pitch of the roof that it joins.
 */
function shedPitch({ slope }, host) {
  if (slope !== undefined && slope < host - 0.01) return { slope, keys: {} };
  const degrees = Math.round((Math.atan(host * SHED_PITCH) * 180) / Math.PI);
  const inTwelve = Math.round(host * SHED_PITCH * 12);
  return isMetric()
    ? { slope: Math.tan((degrees * Math.PI) / 180), keys: { slope: `${degrees}deg` } }
    : { slope: inTwelve / 12, keys: { slope: `${inTwelve}:12` } };
}

/** @type {(layout: Layout, own: Own, alone: Placed) => Placed | undefined} */
function dormer(layout, own, alone) {
  const { box } = alone;
  const under = (/** @type {Point} */ at) =>
    layout.planes.find((plane) => plane.placed && covers(plane, at));
  const [centre, size] = [middle(box), plus(box[1], box[0], -1)];
  const height = under(centre)?.height;
  const inset = [plus(box[0], [1, 1]), plus(box[1], [1, 1], -1)];
  const corners = [0, 1].flatMap((x) => [0, 1].map((y) => [inset[x][0], inset[y][1]]));
  if (!height || !corners.every(under)) return undefined;

  const up = Math.abs(height[2]) > Math.abs(height[1]) ? 1 : 0;
  const [uphill, pitch] = [height[1 + up] > 0 ? 1 : 0, Math.abs(height[1 + up])];
  const edge = (/** @type {Point[]} */ of, /** @type {number} */ end) =>
    centre.map((at, axis) => (axis === up ? of[end][axis] : at));
  const top = heightAt(height, edge(box, uphill));
  // Astride a ridge it has no one slope to die into, so it stands clear as a cupola does.
  const isAstride = [0, 1].some((end) => under(edge(inset, end)) !== under(centre));
  if (isAstride || own.kind === "pyramid" || pitch === 0) return { ...alone, eave: top };

  const side = SIDES[up][uphill];
  if (own.kind === "shed") {
    const { slope, keys } = shedPitch(own, pitch);
    return { box, ridge: 1 - up, eave: top - slope * size[up], keys: { ...keys, high_side: side } };
  }
  const rise = own.rise ?? ((own.slope ?? pitch) * size[1 - up]) / 2;
  return { box, ridge: up, eave: top - rise, keys: own.kind === "hip" ? { gable_end: side } : {} };
}

/** @type {(host: Walls, own: Own, box: Point[], step: number) => Placed | undefined} */
function joined(host, own, box, step) {
  if (host.angle !== 0 || own.kind === "pyramid") return undefined;
  const [walls, centre] = [[host.at, plus(host.at, host.size)], middle(box)];
  for (const axis of [1 - host.ridge, host.ridge]) {
    if (centre[1 - axis] < walls[0][1 - axis] || centre[1 - axis] > walls[1][1 - axis]) continue;
    for (const end of [0, 1]) {
      const [wall, outward] = [walls[end][axis], end ? 1 : -1];
      const [outer, inner] = [end, 1 - end].map((at) => (box[at][axis] - wall) * outward);
      if (outer <= step || inner > host.overhang + step) continue;
      /** @param {number} depth Inside the wall. */
      const reaching = (depth) =>
        box.map((corner, at) =>
          corner.map((one, on) => (at !== end && on === axis ? wall - depth * outward : one)),
        );
      const side = SIDES[axis][1 - end];
      if (own.kind === "shed") {
        const { slope, keys } = shedPitch(own, host.slope ?? 0);
        const eave = host.eave - slope * outer;
        return { box: reaching(0), ridge: 1 - axis, eave, keys: { ...keys, high_side: side } };
      }
      const isGable = axis === host.ridge && !["hip", "pyramid"].includes(host.kind);
      const run = host.size[1 - host.ridge] / (host.kind === "shed" ? 1 : 2);
      const isThrough = -inner >= host.size[axis];
      const keys = own.kind === "hip" && !isThrough ? { gable_end: side } : {};
      const depth = isThrough ? -inner : isGable ? 0 : Math.max(run, -inner);
      return { box: reaching(depth), ridge: axis, eave: host.eave, keys };
    }
  }
  return undefined;
}

/**
 * An opening through the wings, or in the one deck that it was drawn on.
 * @param {Table} job
 * @param {Layout} layout
 * @param {Plane[]} planes Those of the figure.
 * @param {Point[]} box
 * @param {number} step
 * @returns {{job: Table, path: Path} | undefined} None, if it misses the roof.
 */
export function placeOpening(job, layout, planes, box, step) {
  const plane = planes.find((one) => covers(one, middle(box)));
  if (plane?.key.startsWith("wing")) {
    const path = ["opening", itemsOf(["opening"]).length];
    const size = plus(box[1], box[0], -1);
    return {
      path,
      job: withLengths(job, layout, path, [
        [["at"], box[0]],
        [["size"], size],
      ]),
    };
  }
  const axes = plane && axesOf(plane);
  if (!axes) return undefined;
  const path = [...axes.path, "opening", itemsOf([...axes.path, "opening"]).length];
  const [low, high] = bounds(box.map(axes.ontoDeck)).map((corner) =>
    corner.map((at, axis) => clamp(roundTo(at, step), 0, axes.extent[1][axis])),
  );
  const [x, y, length, width] = [...low, ...plus(high, low, -1)];
  const isNamed = (/** @type {string} */ name) =>
    plane.name.toLowerCase().endsWith(name.toLowerCase());
  const on = planesOf(["job", ...axes.path]).find(isNamed);
  const lengths = Object.entries({ x, y, length, width });
  const sized = withLengths(
    job,
    layout,
    path,
    lengths.map(([key, value]) => [[key], value]),
  );
  return { path, job: Object(written(sized, [...path, "on"], on)) };
}
