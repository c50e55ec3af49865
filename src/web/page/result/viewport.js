// Pan and zoom, by mouse, finger and keyboard.

import { clamp } from "../roof/geometry.js";

const STEP = 1.5;
/** The least of a drawing that can fill the frame, in its own units. */
const CLOSEST = 80;
/** A pointer that moves less than this many pixels is picking, not dragging. */
const SLACK = 5;
/** A drawing is tall if this many would fit side by side. */
const TALL = 1.5;
/** Over what is kept in sight, for the names that lie along the top. In pixels. */
const HEADROOM = 28;
/** @type {Record<string, [number, number]>} In pixels. */
const NUDGES = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

export class Viewport {
  #frame;
  /** @type {SVGSVGElement | undefined} */
  #svg;
  #size = { width: 1, height: 1 };
  #centre = { x: 0, y: 0 };
  #scale = 1;
  /** @type {Map<number, PointerEvent>} Where each finger last was. */
  #pointers = new Map();
  /** @type {Element | undefined} What was pressed, until the press becomes a drag. */
  #pressed;
  /** @type {SVGGraphicsElement | undefined} No zoom takes it out of sight. */
  #kept;
  #onmove;

  /**
   * @param {HTMLElement} frame
   * @param {(target: Element) => void} onpick
   * @param {(isZoomed: boolean) => void} onmove
   */
  constructor(frame, onpick, onmove) {
    this.#frame = frame;
    this.#onmove = onmove;
    frame.onpointerdown = (event) => {
      if (event.button !== 0) return;
      this.#pointers.set(event.pointerId, event);
      const isAlone = this.#pointers.size === 1;
      this.#pressed = isAlone && event.target instanceof Element ? event.target : undefined;
      frame.setPointerCapture(event.pointerId);
    };
    new ResizeObserver(() => this.#svg && this.#apply()).observe(frame);
    frame.onpointermove = (event) => this.#drag(event);
    frame.onpointercancel = (event) => this.#pointers.delete(event.pointerId);
    frame.onpointerup = (event) => {
      if (this.#pointers.delete(event.pointerId) && this.#pressed) onpick(this.#pressed);
    };
    frame.ondblclick = (event) => this.#zoomAt(STEP * STEP, event);
    frame.onwheel = (event) => {
      // The wheel alone scrolls the page.
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.#zoomAt(STEP ** clamp(-event.deltaY / 40, -1, 1), event);
    };
    frame.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey) return;
      if (event.key === "+" || event.key === "=") this.zoom(1);
      else if (event.key === "-") this.zoom(-1);
      else if (event.key === "0") this.fit();
      else if (event.shiftKey && event.key in NUDGES) this.#pan(...NUDGES[event.key]);
      else return;
      event.preventDefault();
    };
  }

  /**
   * @param {SVGSVGElement} svg
   * @param {HTMLElement} layer Lies over it.
   */
  show(svg, layer) {
    this.#kept = undefined;
    const { width, height } = svg.viewBox.baseVal;
    [this.#svg, this.#size] = [svg, { width, height }];
    this.#frame.style.aspectRatio = `${width} / ${height}`;
    this.#frame.replaceChildren(svg, layer);
    // A deck of many courses is too small to read whole, so it opens at its first ones. Not for a
    // finger, which could then not scroll the page past it.
    const across = this.#fitted()[0] / width;
    this.#scale = across > TALL && matchMedia("(pointer: fine)").matches ? across : 1;
    this.#centre = { x: width / 2, y: height };
    this.#apply();
  }

  fit() {
    this.#scale = 1;
    this.#apply();
  }

  /** @param {number} steps In, or out if it is negative. It is about what is kept in sight. */
  zoom(steps) {
    const { x, y, width, height } = (this.#kept ?? this.#frame).getBoundingClientRect();
    this.#zoomAt(STEP ** steps, { x: x + width / 2, y: y + height / 2 });
  }

  /** @param {SVGGraphicsElement} [element] Is brought into sight, and stays there at any zoom. */
  keep(element) {
    this.#kept = element;
    this.#bringIn();
  }

  /** Pans no further than it must to show the whole of what is kept, or to fill the frame with it. */
  #bringIn() {
    if (!this.#kept) return;
    const [it, frame] = [this.#kept.getBoundingClientRect(), this.#frame.getBoundingClientRect()];
    /** @type {(toStart: number, toEnd: number) => number} */
    const least = (toStart, toEnd) => clamp(0, Math.min(toStart, toEnd), Math.max(toStart, toEnd));
    this.#pan(
      least(frame.left + SLACK - it.left, frame.right - SLACK - it.right),
      least(frame.top + HEADROOM - it.top, frame.bottom - SLACK - it.bottom),
    );
  }

  /** @param {PointerEvent} now */
  #drag(now) {
    const last = this.#pointers.get(now.pointerId);
    if (!last || (this.#pressed && Math.hypot(now.x - last.x, now.y - last.y) < SLACK)) return;
    this.#pressed = undefined;
    this.#pointers.set(now.pointerId, now);
    const other = [...this.#pointers.values()].find((pointer) => pointer !== now);
    if (!other) return this.#pan(now.x - last.x, now.y - last.y);
    const [from, to] = [last, now].map(({ x, y }) => Math.hypot(x - other.x, y - other.y) || 1);
    this.#zoomAt(to / from, other);
  }

  /**
   * Moves the drawing by so many pixels.
   * @param {number} right
   * @param {number} down
   */
  #pan(right, down) {
    const pixels = this.#svg?.getScreenCTM()?.a ?? 1;
    this.#centre = { x: this.#centre.x - right / pixels, y: this.#centre.y - down / pixels };
    this.#apply();
  }

  /**
   * @param {number} factor
   * @param {{x: number, y: number}} still The point of the screen that stays where it is.
   */
  #zoomAt(factor, still) {
    const { x, y } = new DOMPoint(still.x, still.y).matrixTransform(
      this.#svg?.getScreenCTM()?.inverse(),
    );
    const most = Math.max(this.#size.width, this.#size.height) / CLOSEST;
    const scale = clamp(this.#scale * factor, 1, most);
    const share = this.#scale / scale;
    this.#centre = { x: x + (this.#centre.x - x) * share, y: y + (this.#centre.y - y) * share };
    this.#scale = scale;
    this.#apply();
    this.#bringIn();
  }

  /** The width and height of the frame in the drawing's units, when all of the drawing is in it. */
  #fitted() {
    const sides = [this.#frame.clientWidth || 1, this.#frame.clientHeight || 1];
    const unit = Math.max(this.#size.width / sides[0], this.#size.height / sides[1]);
    return sides.map((side) => side * unit);
  }

  #apply() {
    const [width, height] = this.#fitted().map((side) => side / this.#scale);
    /** @type {(centre: number, seen: number, whole: number) => number} */
    const start = (centre, seen, whole) =>
      seen > whole ? (whole - seen) / 2 : clamp(centre - seen / 2, 0, whole - seen);
    const left = start(this.#centre.x, width, this.#size.width);
    const top = start(this.#centre.y, height, this.#size.height);
    this.#centre = { x: left + width / 2, y: top + height / 2 };
    this.#svg?.setAttribute("viewBox", `${left} ${top} ${width} ${height}`);
    this.#frame.classList.toggle("zoomed", this.#scale > 1);
    this.#onmove(this.#scale > 1);
  }
}
