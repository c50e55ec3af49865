// The roof's pictures: the plan, the two corner views, and each deck that has no place, lying flat.

/** @import { Layout } from "../types.js" */

import { box, byId, drawing, el, fill, hint } from "../dom.js";
import { keyOf } from "../paths.js";
import { picked } from "../picked.js";
import { holeGrips, memberGrips } from "./deck-grips.js";
import { Figure, faceClass } from "./figure.js";
import { allWalls } from "./measured.js";
import { framingGrips, openingGrips, wallGrips, wingGrip } from "./wing-grips.js";

/** Around the roof while a wing is drawn, as a share of its size. */
const ROOM_TO_DRAW = 0.4;
const UNDRAWN = "The roof is drawn here as you type its dimensions.";

/**
 * @param {Layout} layout
 * @param {boolean} isDrawingWing
 * @returns {Figure[]}
 */
export function showViews(layout, isDrawingWing) {
  const all = layout.planes.map((plane, deck) => ({ plane, deck }));
  const [placed, flat] = [true, false].map((is) => all.filter(({ plane }) => plane.placed === is));
  /** @param {typeof all} planes Members are too close together to be grips on every plane. */
  const deckGrips = (planes) =>
    planes.flatMap(({ plane, deck }) => [
      ...(deck === picked().deck ? memberGrips(layout, plane) : []),
      ...holeGrips(layout, plane),
    ]);
  /** @type {(className: string, ariaLabel: string) => HTMLElement} */
  const frame = (className, ariaLabel) => el("div", { className, role: "group", ariaLabel });

  const grips = [...wingGrips(layout), ...openingGrips(layout), ...deckGrips(placed)];
  const room = isDrawingWing ? ROOM_TO_DRAW : 0;
  const plan =
    placed.length + grips.length > 0
      ? [new Figure(frame("view plan", "Roof plan"), { planes: placed, grips, room })]
      : [];
  const flats = flat.map((one) => {
    const content = { planes: [one], grips: deckGrips([one]) };
    return new Figure(frame("view flat", `${one.plane.name}, lying flat`), content);
  });

  const focused = byId("views").contains(document.activeElement) && document.activeElement?.id;
  const frames = (/** @type {Figure[]} */ figures) => figures.map(({ frame }) => frame);
  const corners = layout.corners.map((svg) => corner(layout, svg));
  fill(
    byId("views"),
    ...frames(plan),
    ...corners,
    ...frames(flats),
    plan.length + flats.length === 0 && hint(UNDRAWN),
  );
  for (const figure of [...plan, ...flats]) figure.draw();
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  return [...plan, ...flats];
}

/** @param {Layout} layout */
function wingGrips(layout) {
  const plane = layout.planes[picked().deck ?? -1];
  return allWalls(layout).flatMap((walls) => [
    wingGrip(layout, walls),
    ...(plane?.key === keyOf(walls.path) ? framingGrips(layout, walls, plane) : []),
    ...(picked().part === keyOf(walls.path) ? wallGrips(layout, walls) : []),
  ]);
}

/**
 * The keyboard has the same planes in the plan, so these are for the pointer alone.
 * @param {Layout} layout
 * @param {string} text
 */
function corner(layout, text) {
  const svg = drawing(text);
  svg.ariaHidden = "true";
  for (const face of svg.querySelectorAll("g")) {
    const deck = Number(face.dataset.deck);
    face.setAttribute("class", faceClass(layout.planes[deck], deck));
  }
  // The drawing's own title would shrink with it.
  const title = svg.querySelector("text");
  title?.remove();
  return box("view corner", svg, hint(title?.textContent ?? ""));
}
