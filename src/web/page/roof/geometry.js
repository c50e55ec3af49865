// Points in plan, and the marks that a drag stops at.

/** @import { Plane, Point } from "../types.js" */

import { MM_PER_INCH, isMetric } from "../form/measures.js";

/** A drag steps by the least of these that is wide enough on the screen to aim at. */
const STEPS = {
  inches: [1, 3, 6, 12, 24, 60, 120],
  mm: [10, 50, 100, 200, 500, 1000, 5000],
};
const LEAST_STEP_PIXELS = 3;

/** @type {(a: Point, b: Point, times?: number) => Point} */
export const plus = ([x, y], [dx, dy], times = 1) => [x + dx * times, y + dy * times];

/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];

/** @type {(ends: Point[]) => Point} */
export const middle = ([a, b]) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** @type {(value: number, step: number) => number} */
export const roundTo = (value, step) => Math.round(value / step) * step + 0;

/** @type {(low: Point, size: Point) => Point[]} Anticlockwise from the front left. */
export const rectangle = ([x, y], [wide, deep]) => [
  [x, y],
  [x + wide, y],
  [x + wide, y + deep],
  [x, y + deep],
];

/** @type {(points: Point[]) => Point[]} The least corner, and the greatest. */
export const bounds = (points) =>
  [Math.min, Math.max].map((pick) =>
    [0, 1].map((axis) => points.reduce((most, at) => pick(most, at[axis]), points[0][axis])),
  );

/** @type {(matrix: number[], point: Point) => Point} */
export const through = ([a, b, c, d, e, f], [x, y]) => [a * x + c * y + e, b * x + d * y + f];

/** @param {number[]} matrix */
export function inverse(matrix) {
  const { a, b, c, d, e, f } = new DOMMatrix(matrix).inverse();
  return [a, b, c, d, e, f];
}

/**
 * @param {Plane} plane
 * @param {Point} point
 */
export function covers({ rings }, [x, y]) {
  const crossed = rings.flatMap((ring) =>
    ring.filter(([ax, ay], at) => {
      const [bx, by] = ring[(at + 1) % ring.length];
      return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
    }),
  );
  return crossed.length % 2 === 1;
}

/** @type {(height: number[], point: Point) => number} */
export const heightAt = ([atOrigin, ...rise], point) => atOrigin + dot(rise, point);

/** In inches, from the finest. */
export const steps = () => (isMetric() ? STEPS.mm.map((mm) => mm / MM_PER_INCH) : STEPS.inches);

/** @param {number} scale In pixels to the inch. */
export const stepAt = (scale) =>
  steps().find((step) => step * scale >= LEAST_STEP_PIXELS) ?? Math.max(...steps());

/** @param {number} inches To the finest mark of a tape. */
export const onTape = (inches) => roundTo(inches, isMetric() ? 1 / MM_PER_INCH : 1 / 8);
