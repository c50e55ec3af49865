// Keeps the members' names along the top of a drawing that is zoomed, where its margins are not seen.

/** @import { Crossing } from "../types.js" */

import { el, fill } from "../dom.js";

/** In pixels. */
const [LETTER, PADDING, HEIGHT] = [7, 14, 20];

/**
 * @param {HTMLElement} layer It lies over the drawing.
 * @param {SVGSVGElement} svg
 * @param {SVGGElement[]} pieces
 * @param {Crossing[]} members
 * @returns {(isZoomed: boolean) => void} To call when the drawing has moved.
 */
export function memberNames(layer, svg, pieces, members) {
  /** @type {ReturnType<typeof measure> | undefined} */
  let drawn;
  return (isZoomed) => {
    const matrix = svg.getScreenCTM();
    if (!isZoomed || !matrix) return fill(layer);
    drawn ??= measure(pieces);
    const { left, length, rows } = drawn;
    const frame = layer.getBoundingClientRect();
    const onScreen = rows.map(({ course, top, bottom }) => ({
      course,
      top: top * matrix.d + matrix.f - frame.top,
      bottom: bottom * matrix.d + matrix.f - frame.top,
    }));
    const seen = onScreen.filter(({ top, bottom }) => bottom > 0 && top < frame.height);

    const places = members.flatMap(({ name, from, to }) => {
      const crossed = seen.filter(({ course }) => from[0] <= course && course <= to[0]);
      const each = crossed.map(({ course, top }) => {
        const share = from[1] + ((to[1] - from[1]) * (course - from[0])) / (to[0] - from[0] || 1);
        const x = (left + share * length) * matrix.a + matrix.e - frame.left;
        return { name, x, y: Math.max(2, top - HEIGHT) };
      });
      return each.find(({ x }) => x >= 0 && x <= frame.width) ?? each[0] ?? [];
    });
    places.sort((a, b) => a.x - b.x);
    // The nearest that is out of sight on each side says which bay this is.
    const [before, after] = [
      places.filter(({ x }) => x < 0).at(-1),
      places.find(({ x }) => x > frame.width),
    ];
    const wanted = [
      ...places.filter(({ x }) => x >= 0 && x <= frame.width),
      ...(before ? [{ ...before, name: `← ${before.name}` }] : []),
      ...(after ? [{ ...after, name: `${after.name} →` }] : []),
    ];

    /** @type {{x: number, y: number, half: number}[]} */
    const taken = [];
    const labels = wanted.map(({ name, x: exact, y }) => {
      const half = (name.length * LETTER + PADDING) / 2;
      const x = Math.min(Math.max(exact, half), frame.width - half);
      if (taken.some((at) => Math.abs(at.x - x) < at.half + half && Math.abs(at.y - y) < HEIGHT))
        return false;
      taken.push({ x, y, half });
      const label = el("span", {}, name);
      Object.assign(label.style, { left: `${x}px`, top: `${y}px` });
      return label;
    });
    fill(layer, ...labels);
  };
}

/**
 * The deck's extent and its rows from the top down, in the drawing's units.
 * @param {SVGGElement[]} pieces In laying order.
 */
function measure(pieces) {
  const rows = new Map();
  let [left, right] = [Infinity, -Infinity];
  for (const piece of pieces) {
    const { x, y, width, height } = piece.getBBox();
    [left, right] = [Math.min(left, x), Math.max(right, x + width)];
    const course = Number(piece.dataset.course);
    rows.set(course, { course, top: y, bottom: y + height });
  }
  /** @type {{course: number, top: number, bottom: number}[]} */
  const fromTheTop = [...rows.values()].reverse();
  return { left, length: right - left, rows: fromTheTop };
}
