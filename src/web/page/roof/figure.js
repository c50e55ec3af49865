// Draws planes, and their grips, to fit a frame. It is drawn in pixels, so that names and grips are
// the same size on any screen.

/** @import { Grip, Plane, Point } from "../types.js" */

import { fill, shape } from "../dom.js";
import { lengthText } from "../form/measures.js";
import { pathOf } from "../paths.js";
import { picked } from "../picked.js";
import {
  bounds,
  clamp,
  distance,
  middle,
  onTape,
  plus,
  roundTo,
  stepAt,
  steps,
} from "./geometry.js";
import { SIGNS, verdictOn } from "./verdicts.js";

/** In pixels. */
const MARGIN = 22;
const LETTER = 6.6;

/**
 * @typedef {object} Content
 * @property {{plane: Plane, deck: number}[]} planes
 * @property {Grip[]} grips
 * @property {number} [room] Around the roof, as a share of its size, for a wing to be drawn in.
 */

export class Figure {
  #origin = [0, 0];
  #ghost = shape("g", { class: "ghost" });
  /** Pixels to the inch. */
  scale = 1;

  /**
   * @param {HTMLElement} frame
   * @param {Content} content
   */
  constructor(frame, content) {
    this.frame = frame;
    this.content = content;
  }

  get step() {
    return stepAt(this.scale);
  }

  /** @param {{clientX: number, clientY: number}} pointer */
  pointAt({ clientX, clientY }) {
    const { left, top } = this.frame.getBoundingClientRect();
    const [x, y] = plus([clientX - left, clientY - top], this.#origin, -1);
    return [x / this.scale, -y / this.scale];
  }

  /** @param {Point} point */
  #pixel = ([x, y]) => plus(this.#origin, [x, -y], this.scale);

  /** @type {(lines: Point[][], close?: string) => string} */
  #path = (lines, close = "") =>
    lines.map((line) => `M${line.map(this.#pixel).join("L")}${close}`).join("");

  draw() {
    const { planes, grips, room = 0 } = this.content;
    const roof = planes.flatMap(({ plane }) => plane.rings.flat());
    const all = [...roof, ...grips.flatMap(outlineOf)];
    if (all.length === 0) return;
    const [low, high] = bounds(all);
    const spare = room * Math.max(...plus(high, low, -1));
    const [wide, deep] = plus(high, low, -1).map((side) => side + 2 * spare);
    const [width, height] = [this.frame.clientWidth, this.frame.clientHeight];
    this.scale = Math.max(
      1e-6,
      Math.min((width - 2 * MARGIN) / wide, (height - 2 * MARGIN) / deep),
    );
    const [x, y] = middle([low, high]);
    this.#origin = plus([width / 2, height / 2], [-x, y], this.scale);

    const of = (/** @type {string[]} */ ...kinds) =>
      grips.filter(({ kind }) => kinds.includes(kind));
    const seen = planes.flatMap(({ plane }) => plane.members.flatMap(({ seen }) => seen));
    const own = planes.find(({ deck }) => deck === picked().deck)?.plane;
    const isBare = (/** @type {Grip} */ grip) => !planes.some(({ plane }) => plane.key === grip.id);
    const svg = shape(
      "svg",
      { width, height, "data-scale": this.scale, "data-origin": this.#origin.join(" ") },
      ...planes.map(({ plane, deck }) => this.#face(plane, deck)),
      shape("path", { class: "members", d: this.#path(seen) }),
      shape("path", { class: "edges", d: this.#path(planes.flatMap(({ plane }) => plane.edges)) }),
      own && shape("path", { class: "edges picked", d: this.#path(own.edges) }),
      ...of("wing").map((grip) => this.#walls(grip, isBare(grip))),
      ...of("member").map((grip) => this.#grip(grip, this.#path([outlineOf(grip)]))),
      ...(own ? this.#memberNames(own) : []),
      ...planes.map(({ plane, deck }) => this.#label(plane, deck)),
      ...of("opening").map((grip) => this.#grip(grip, this.#path([outlineOf(grip)], "Z"))),
      ...of("wall").map((grip) => {
        const [x, y] = this.#pixel(middle(outlineOf(grip)));
        return this.#grip(grip, `M${x - 5},${y - 5}h10v10h-10Z`);
      }),
      ...(roof.length > 0 ? this.#overall(bounds(roof)) : []),
      ...planes.flatMap(({ plane }) => (plane.placed ? [] : this.#bays(plane))),
      this.#ghost,
    );
    fill(this.frame, svg);
  }

  /**
   * Shows where a drag would leave something, with its dimensions. With no outline, nothing.
   * @param {Point[]} [outline]
   * @param {string} [words]
   */
  ghost(outline, words = "") {
    if (!outline) return fill(this.#ghost);
    const [low, high] = bounds(outline.map(this.#pixel));
    const half = (words.length * LETTER) / 2;
    const x = clamp(middle([low, high])[0], half, this.frame.clientWidth - half);
    const y = clamp(low[1] - 12, 14, this.frame.clientHeight - 8);
    const line = shape("path", { d: this.#path([outline], "Z") });
    fill(this.#ghost, line, shape("text", { x, y }, words));
  }

  /**
   * @param {Plane} plane
   * @param {number} deck
   */
  #face(plane, deck) {
    const verdict = verdictOn(plane.name)?.verdict;
    const attributes = {
      id: `plane-${deck}`,
      class: faceClass(plane, deck),
      "data-deck": deck,
      role: "button",
      tabindex: 0,
      "aria-label": [plane.name, verdict?.words].filter(Boolean).join(": "),
      "aria-pressed": String(deck === picked().deck),
    };
    return shape("g", attributes, shape("path", { d: this.#path(plane.rings, "Z") }));
  }

  /**
   * Its number, its sign and, where there is room, its name.
   * @param {Plane} plane
   * @param {number} deck
   */
  #label({ name, label, key }, deck) {
    if (!label) return false;
    const [x, y] = this.#pixel(label.at);
    const tone = verdictOn(name)?.verdict.tone ?? "pending";
    const room = label.room * this.scale;
    const lines = room > 20 ? name.split(/(?<=,) /, 2) : [];
    const most = Math.floor((2.6 * room) / LETTER);
    const texts = lines.map((line, at) => {
      const short = line.length > most ? `${line.slice(0, most - 1)}…` : line;
      return shape("text", { x, y: y + 14 + 13 * at - 3 * lines.length }, short);
    });
    const [half, top] = [SIGNS[tone] ? 17 : 10, y - 10 - (lines.length && 8 + 3 * lines.length)];
    return shape(
      "g",
      {
        class: `tag ${tone} ${key === picked().part ? "held" : ""}`,
        "data-deck": deck,
        "aria-hidden": "true",
      },
      shape("rect", { x: x - half, y: top, width: 2 * half, height: 20, rx: 10 }),
      shape("text", { class: "sign", x, y: top + 14 }, `${deck + 1} ${SIGNS[tone]}`.trim()),
      ...texts,
    );
  }

  /** @param {Plane} plane Each name is left out if it would lie on another, or on the plane's. */
  #memberNames({ members, label }) {
    /** @type {{at: Point, half: number}[]} */
    const taken = (label ? [-12, 6, 20] : []).map((down) => ({
      at: plus(this.#pixel(label?.at ?? []), [0, down]),
      half: 24,
    }));
    return members.flatMap(({ name, seen }) => {
      const lines = seen.map((line) => line.map(this.#pixel));
      const [longest] = lines.sort((a, b) => distance(b[0], b[1]) - distance(a[0], a[1]));
      const half = (name.length * LETTER) / 2;
      const length = longest ? distance(longest[0], longest[1]) : 0;
      if (length < 2 * half + 12) return [];
      const at = plus(
        longest[0],
        plus(longest[1], longest[0], -1),
        Math.max(0.12, (half + 6) / length),
      );
      const isOn = (/** @type {(typeof taken)[0]} */ other) =>
        Math.abs(other.at[0] - at[0]) < other.half + half && Math.abs(other.at[1] - at[1]) < 12;
      if (taken.some(isOn)) return [];
      taken.push({ at, half });
      return [shape("text", { class: "name", x: at[0], y: at[1] + 4 }, name)];
    });
  }

  /**
   * A wing is dragged by its planes, or by its walls if it has none to show.
   * @param {Grip} grip
   * @param {boolean} isBare
   */
  #walls(grip, isBare) {
    const d = this.#path([outlineOf(grip)], "Z");
    if (isBare) return this.#grip(grip, d);
    const hasWalls = this.content.grips.some(
      ({ kind, part }) => kind === "wall" && part === grip.id,
    );
    return hasWalls && shape("path", { class: "walls", d });
  }

  /**
   * @param {Grip} grip
   * @param {string} d
   */
  #grip({ id, kind, title, part }, d) {
    const attributes = {
      id: `grip ${id}`,
      class: `grip ${kind} ${part === picked().part ? "held" : ""}`,
      "data-grip": id,
      role: "button",
      tabindex: 0,
      "aria-label": `Move ${title}`,
    };
    return shape("g", attributes, shape("path", { class: "reach", d }), shape("path", { d }));
  }

  /** @param {Plane} plane Between its members that are square to it, where there is room. */
  #bays({ members, rings, key }) {
    const square = members.filter(({ ends }) => ends[0][0] === ends[1][0]);
    const xs = [...new Set(square.map(({ ends }) => ends[0][0]))].sort((a, b) => a - b);
    const [, [, top]] = bounds(rings.flat());
    return xs.slice(1).flatMap((right, at) => {
      const text = lengthText(onTape(right - xs[at]), ["job", ...pathOf(key)]);
      const [x, y] = this.#pixel([(xs[at] + right) / 2, top]);
      const fits = text.length * LETTER < (right - xs[at]) * this.scale;
      return fits ? [shape("text", { class: "overall", x, y: y - 7 }, text)] : [];
    });
  }

  /** @param {Point[]} box Of the decking, to its edges. */
  #overall([low, high]) {
    const path = ["job", ...pathOf(this.content.planes[0].plane.key)];
    const [wide, deep] = plus(high, low, -1).map((side) =>
      lengthText(roundTo(side, steps()[0] / 2), path),
    );
    const [[left, bottom], [right, top]] = [low, high].map(this.#pixel);
    const [x, y] = [left - 8, (top + bottom) / 2];
    return [
      shape("text", { class: "overall", x: (left + right) / 2, y: bottom + 17 }, wide),
      shape("text", { class: "overall", x, y, transform: `rotate(-90 ${x} ${y})` }, deep),
    ];
  }
}

/** @param {Grip} grip */
export const valuesOf = (grip) => grip.dimensions.map(({ value }) => value);

/** @param {Grip} grip */
const outlineOf = (grip) => grip.outline(valuesOf(grip));

/**
 * @param {Plane} plane
 * @param {number} deck
 */
export const faceClass = ({ name, key }, deck) =>
  [
    "face",
    verdictOn(name)?.verdict.tone,
    deck === picked().deck && "picked",
    key === picked().part && key.startsWith("wing") && "held",
  ]
    .filter(Boolean)
    .join(" ");
