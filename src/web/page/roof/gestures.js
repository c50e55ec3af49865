// Turns a mouse, a finger or the keys into picking, dragging and drawing.

/** @import { Grip, Point } from "../types.js" */
/** @import { Figure } from "./figure.js" */

import { lengthText } from "../form/measures.js";
import { pathOf } from "../paths.js";
import { bounds, clamp, distance, dot, plus, rectangle, roundTo } from "./geometry.js";

/** A pointer that moves less than this many pixels is picking, not dragging. */
const SLACK = 4;
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * @typedef {object} Target What is under the pointer, or has the focus.
 * @property {Figure} [figure] None in a corner view.
 * @property {number} [deck]
 * @property {Grip} [grip] Its own, or that of the plane's wing.
 */

/**
 * @typedef {object} Desk
 * @property {() => Figure[]} figures
 * @property {() => boolean} isDrawing
 * @property {(grip: Grip) => boolean} canMove
 * @property {(pressed: boolean) => void} press
 * @property {(target: Target, byKey: boolean) => void} pick
 * @property {(target: Target, values: number[], byFinger: boolean) => void} drop
 * @property {(target: Target, way: Point, fine: boolean) => void} nudge
 * @property {(figure: Figure, box: Point[], byFinger: boolean) => void} draw
 */

/**
 * @param {HTMLElement} views
 * @param {Desk} desk
 */
export function startGestures(views, desk) {
  /** @type {Target & {down: PointerEvent, isDrag: boolean} | undefined} */
  let press;

  /** @param {Event} event */
  function targetOf({ target }) {
    const element = target instanceof Element ? target : views;
    const figure = desk.figures().find(({ frame }) => frame.contains(element));
    const marked = element.closest("[data-deck], [data-grip]");
    const deck = marked?.hasAttribute("data-deck")
      ? Number(marked.getAttribute("data-deck"))
      : undefined;
    const plane = figure?.content.planes.find((one) => one.deck === deck)?.plane;
    const id = marked?.getAttribute("data-grip") ?? plane?.key;
    return { figure, deck, grip: figure?.content.grips.find((grip) => grip.id === id) };
  }

  function release() {
    press?.figure?.ghost();
    press = undefined;
    desk.press(false);
  }

  // A finger scrolls the page, except on what is already picked, or when there is something to draw.
  const holdStill = (/** @type {TouchEvent} */ event) => {
    const claimed = desk.isDrawing() ? ".plan, .flat" : ":is(.plan, .flat) .held";
    if (event.target instanceof Element && event.target.closest(claimed)) event.preventDefault();
  };
  views.addEventListener("touchstart", holdStill, { passive: false });

  views.onpointerdown = (down) => {
    if (down.button !== 0 || !down.isPrimary) return release();
    press = { ...targetOf(down), down, isDrag: false };
    views.setPointerCapture(down.pointerId);
    desk.press(true);
  };
  views.onpointercancel = release;
  views.onpointermove = (now) => {
    if (!press?.figure || now.pointerId !== press.down.pointerId) return;
    const { figure, grip, down } = press;
    press.isDrag ||= distance([now.x, now.y], [down.x, down.y]) >= SLACK;
    if (!press.isDrag) return;
    if (desk.isDrawing()) {
      const [low, high] = drawn(figure, down, now);
      const size = plus(high, low, -1);
      const [wide, deep, x, y] = [...size, ...low].map((one) => lengthText(one, ["job", "wing"]));
      figure.ghost(rectangle(low, size), `${wide} × ${deep}, at x ${x}, y ${y}`);
    } else if (grip && desk.canMove(grip)) {
      const values = dragged(figure, grip, down, now);
      figure.ghost(grip.outline(values), readout(grip, values));
    }
  };
  views.onpointerup = (up) => {
    if (!press || up.pointerId !== press.down.pointerId) return;
    const [target, byFinger] = [press, up.pointerType === "touch"];
    const { figure, grip, down, isDrag } = target;
    if (!isDrag) desk.pick(target, false);
    else if (figure && desk.isDrawing()) desk.draw(figure, drawn(figure, down, up), byFinger);
    else if (figure && grip && desk.canMove(grip)) {
      desk.drop(target, dragged(figure, grip, down, up), byFinger);
    }
    release();
  };
  window.addEventListener("keydown", (event) => event.key === "Escape" && press && release());

  views.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const target = targetOf(event);
    if (event.key === "Enter" || event.key === " ") desk.pick(target, true);
    else if (event.key === "Escape" && !press) desk.pick({}, true);
    else if (event.key in ARROWS && target.grip)
      desk.nudge(target, ARROWS[event.key], event.shiftKey);
    else return;
    event.preventDefault();
  };
}

/** @type {(figure: Figure, ...corners: PointerEvent[]) => Point[]} */
const drawn = (figure, ...corners) =>
  bounds(corners.map((at) => figure.pointAt(at).map((one) => roundTo(one, figure.step))));

/**
 * A dimension that has hardly moved keeps its value, though that is not a round one.
 * @type {(figure: Figure, grip: Grip, from: PointerEvent, to: PointerEvent) => number[]}
 */
function dragged(figure, grip, from, to) {
  const by = plus(figure.pointAt(to), figure.pointAt(from), -1);
  return grip.dimensions.map(({ value, per = [0, 0], least = -Infinity, most = Infinity }) => {
    const gain = dot(per, by);
    if (Math.abs(gain) < figure.step / 2) return value;
    return clamp(roundTo(value + gain, figure.step), least, most);
  });
}

/** @type {(grip: Grip, values: number[]) => string} */
function readout(grip, values) {
  const path = ["job", ...pathOf(grip.part)];
  const moving = grip.dimensions.filter(({ per }) => per);
  const name = (/** @type {string} */ label) => label.replace(/^.* at (?=[xy]$)/, "");
  return moving.map(({ label }, at) => `${name(label)} ${lengthText(values[at], path)}`).join(", ");
}
