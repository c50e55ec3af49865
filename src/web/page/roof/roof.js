// The roof at the centre of the page: draws it as the job changes, and acts on what is done to it.

/** @import { Choices, Grip, Layout, Path, Point, Table } from "../types.js" */
/** @import { Figure } from "./figure.js" */
/** @import { Target } from "./gestures.js" */

import * as api from "../api.js";
import { button, byId, fill } from "../dom.js";
import { follower } from "../follower.js";
import { planes, showPart } from "../form/plane.js";
import { keyOf, same } from "../paths.js";
import { onPick, pick, picked } from "../picked.js";
import * as store from "../store.js";
import { showCaption } from "./caption.js";
import { valuesOf } from "./figure.js";
import { steps } from "./geometry.js";
import { startGestures } from "./gestures.js";
import * as held from "./held.js";
import { typed } from "./measured.js";
import { placeOpening, placeWing } from "./placing.js";
import { tools } from "./tools.js";
import { isPlanned, onVerdicts } from "./verdicts.js";
import { showViews } from "./views.js";

const PAUSE_MS = 80;
const GEOMETRY = ["wing", "opening", "deck"];
/** @type {Layout} */
const NOTHING = { planes: [], corners: [], measured: {} };

let layout = NOTHING;
/** @type {Table} The job that the layout is of. */
let drawnJob = {};
/** @type {Figure[]} */
let figures = [];
/** @type {Path | "opening" | undefined} The wing, or an opening, that the next drag draws. */
let drawing;
/** Nothing is drawn again under a pointer that is down. */
let isPressed = false;
/** What has just been drawn takes the cursor, once its dimensions are there. */
let typesNext = false;

/** Whether the pictures are of the roof in the form. */
const isDrawn = () => GEOMETRY.every((key) => same(drawnJob[key], store.job()[key]));

/** @param {Choices} choices */
export function startRoof(choices) {
  fill(byId("tools"), ...tools(choices, startDrawing));
  const follow = follower(PAUSE_MS, api.layout, (answer, job) => {
    // The check of the job says that the server is away. Until it is back, nothing can be moved.
    if (Array.isArray(answer)) return;
    [layout, drawnJob] = [answer, job];
    show();
  });
  store.on("job", () => {
    byId("roof").classList.toggle("empty", planes().length === 0);
    byId("views").ariaBusy = isDrawn() ? null : "true";
    // Its dimensions are being typed instead, or it has been taken away.
    const isUnsized = (/** @type {Path} */ wing) =>
      typed(wing) && !typed([...wing, "length"]) && !typed([...wing, "width"]);
    if (Array.isArray(drawing) && !isUnsized(drawing)) startDrawing(undefined);
    follow();
  });
  onPick(show);
  onVerdicts(show);
  let width = 0;
  new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width !== width) requestAnimationFrame(show);
    width = contentRect.width;
  }).observe(byId("views"));
  window.addEventListener(
    "keydown",
    ({ key }) => key === "Escape" && drawing && startDrawing(undefined),
  );

  startGestures(byId("views"), {
    figures: () => figures,
    isDrawing: () => Boolean(drawing),
    canMove,
    press: (pressed) => {
      isPressed = pressed;
      if (!pressed) show();
    },
    pick: choose,
    drop,
    nudge: (target, way, fine) => {
      if (take(target)) held.nudge(way, fine ? steps()[0] : steps()[2]);
    },
    draw,
  });
}

function show() {
  if (isPressed) return;
  const { part, deck } = picked();
  // A change to the job may have renumbered its planes.
  if (isDrawn() && deck !== undefined && layout.planes[deck]?.key !== part) return pick(part);
  figures = showViews(layout, Array.isArray(drawing));
  showCaption(layout, isDrawn());
  byId("views").ariaBusy = isDrawn() ? null : "true";
  if (!isDrawn()) return;
  held.regrip(
    figures.flatMap(({ content }) => content.grips),
    part,
  );
  if (typesNext) held.type();
  typesNext = false;
}

/** @param {Grip} grip */
const canMove = (grip) => isDrawn() || held.isHeld(grip);

/**
 * Picks it, and holds its grip if it has one.
 * @param {Target} target
 */
function take({ deck, grip, figure }) {
  const part = grip?.part ?? layout.planes[deck ?? -1]?.key;
  const isSamePart = part === picked().part;
  const lone = figure?.content.planes.length === 1 ? figure.content.planes[0] : undefined;
  const kept = lone && lone.plane.key === part ? lone.deck : isSamePart ? picked().deck : undefined;
  const wing = figures[0]?.content.grips.find(({ id }) => id === part);
  const own = grip ?? wing;
  const movable = own && canMove(own) ? own : undefined;
  held.hold(movable);
  pick(part, deck ?? kept);
  if (part) showPart(part);
  return movable;
}

/**
 * @param {Target} target
 * @param {boolean} byKey
 */
function choose(target, byKey) {
  if (drawing && !byKey) return;
  const isAgain = target.deck === undefined || target.deck === picked().deck;
  take(target);
  if (target.grip && byKey && isAgain) held.type();
  else if (target.deck !== undefined && isPlanned()) {
    // It is picked to be read, not to be moved.
    held.hold();
    byId("drawing").firstElementChild?.scrollIntoView({ block: "nearest" });
  }
}

/**
 * A finger is not given the cursor, since its keyboard would cover the roof.
 * @param {Target} target
 * @param {number[]} values
 * @param {boolean} byFinger
 */
function drop(target, values, byFinger) {
  const grip = take(target);
  if (!grip) return;
  held.move(values);
  if (!byFinger) held.type(valuesOf(grip).findIndex((value, at) => value !== values[at]));
}

/** @param {Path | "opening" | undefined} what */
function startDrawing(what, fault = "") {
  drawing = what;
  const words = Array.isArray(what)
    ? "Drag from corner to corner of its walls: against the house for a wing, on a slope for a dormer. Or type its dimensions."
    : "Drag from corner to corner of the opening.";
  const cancel = button(Array.isArray(what) ? "Close" : "Cancel", () => startDrawing(undefined), {
    className: "small",
  });
  fill(byId("prompt"), what && `${fault}${words}`, what && cancel);
  byId("views").classList.toggle("drawing", Boolean(what));
  if (what) pick();
  else show();
}

/**
 * @param {Figure} figure
 * @param {Point[]} box
 * @param {boolean} byFinger
 */
function draw(figure, box, byFinger) {
  const [what, shown] = [drawing, figure.content.planes.map(({ plane }) => plane)];
  if (!what || !isDrawn() || box[0].some((low, axis) => low === box[1][axis])) return;
  const made = Array.isArray(what)
    ? figure.frame.matches(".plan") && {
        path: what,
        job: placeWing(store.job(), layout, what, box, figure.step),
      }
    : placeOpening(store.job(), layout, shown, box, figure.step);
  if (!made) return startDrawing(what, "That cannot go there. ");
  startDrawing(undefined);
  store.reshape(() => store.set(["job"], made.job));
  const part = keyOf(made.path.slice(0, 2));
  held.holdWhenDrawn(keyOf(made.path));
  pick(part);
  showPart(part);
  typesNext = !byFinger;
}
