// The thing that was last dragged or picked, with its dimensions open to typing.

/** @import { Grip, Point, Table } from "../types.js" */

import * as api from "../api.js";
import { box, byId, el, fill } from "../dom.js";
import { lengthText, withUnit } from "../form/measures.js";
import { told } from "../notice.js";
import { pathOf } from "../paths.js";
import * as store from "../store.js";
import { valuesOf } from "./figure.js";
import { clamp, dot } from "./geometry.js";

/**
 * A grip is of the job as it was drawn. Changes are made to that one, so that each can follow the
 * last without waiting for the roof to be drawn again.
 * @type {{grip: Grip, values: number[], from: Table, job: Table} | undefined}
 */
let held;
/** @type {string | undefined} A grip to hold, once the roof has it. */
let wanted;

/** @param {Grip} grip Whether it is held, and nothing else has changed the job. */
export const isHeld = (grip) => held?.grip.id === grip.id && held.job === store.job();

/** @param {Grip} [grip] Of the job in the form. Without one, what is held is let go. */
export function hold(grip) {
  wanted = undefined;
  if (grip && isHeld(grip)) return;
  held = grip && { grip, values: valuesOf(grip), from: store.job(), job: store.job() };
  show();
}

/** @param {string} id */
export function holdWhenDrawn(id) {
  hold();
  wanted = id;
}

/**
 * @param {Grip[]} grips Those of the job in the form, which has just been drawn.
 * @param {string} [part] The one that is picked.
 */
export function regrip(grips, part) {
  const [last, id] = [held?.grip.id, wanted ?? held?.grip.id];
  const grip = grips.find((one) => one.id === id && one.part === part);
  // A move that put its deck at fault has taken the grip away, and can still be taken back.
  if (!grip && held?.job === store.job() && held.grip.part === part) return;
  held = grip && { grip, values: valuesOf(grip), from: store.job(), job: store.job() };
  wanted = undefined;
  if (grip && grip.id === last) showValues();
  else show();
}

/** @param {number[]} values */
export function move(values) {
  if (!held) return;
  const { grip, from } = held;
  store.reshape(() => store.set(["job"], grip.moved(from, values)));
  Object.assign(held, { values, job: store.job() });
  showValues();
}

/**
 * @param {Point} way
 * @param {number} step
 */
export function nudge(way, step) {
  if (!held) return;
  const { grip, values } = held;
  const next = grip.dimensions.map(({ per = [0, 0], least = -Infinity, most = Infinity }, at) => {
    const sign = Math.round(dot(per, way) / (Math.hypot(...per) || 1));
    return sign ? clamp(values[at] + sign * step, least, most) : values[at];
  });
  move(next);
}

/** @param {number} index Of the dimension that takes the cursor. */
export function type(index = 0) {
  const input = inputs()[Math.max(0, index)];
  input?.focus();
  input?.select();
}

const inputs = () => Array.from(byId("dimensions").querySelectorAll("input"));
const heldPath = () => ["job", ...pathOf(held?.grip.part ?? "")];

function show() {
  if (!held) return fill(byId("dimensions"));
  const fields = held.grip.dimensions.map(({ label }, index) => {
    const input = el("input", { id: `dimension-${index}`, autocomplete: "off", spellcheck: false });
    input.toggleAttribute("data-job");
    input.onchange = () => enter(input, index);
    input.onkeydown = ({ key }) => {
      if (key !== "Escape") return;
      input.value = input.defaultValue;
      const { id = "", part } = held?.grip ?? {};
      const face = id === part ? byId("views").querySelector(".face.picked[id]") : undefined;
      const back = document.getElementById(`grip ${id}`) ?? face;
      if (back instanceof SVGElement) back.focus();
    };
    return box("field", el("label", { htmlFor: input.id }, label), input);
  });
  byId("dimensions").ariaLabel = `Dimensions of ${held.grip.title}`;
  const fault = el("p", { id: "dimension-fault", className: "problem", role: "alert" });
  fill(byId("dimensions"), box("row", el("b", {}, held.grip.title), ...fields), fault);
  showValues();
}

/** What is half typed is left alone. */
function showValues() {
  inputs().forEach((input, index) => {
    const text = lengthText(held?.values[index] ?? 0, heldPath());
    if (text === input.defaultValue) return;
    input.value = input.defaultValue = text;
    input.removeAttribute("aria-invalid");
    if (input.matches(":focus")) input.select();
  });
}

/**
 * @param {HTMLInputElement} input
 * @param {number} index
 */
async function enter(input, index) {
  const [id, path] = [held?.grip.id, heldPath()];
  const answer = await api.length(withUnit(input.value, [...path, "length"])).catch(api.problemsOf);
  if (!held || held.grip.id !== id) return;
  const { least = -Infinity, most = Infinity } = held.grip.dimensions[index];
  const limit = (/** @type {number} */ inches) => lengthText(inches, path);
  const fault = Array.isArray(answer)
    ? told(answer[0])
    : (answer.inches < least && `The least it can be is ${limit(least)}.`) ||
      (answer.inches > most && `The most it can be is ${limit(most)}.`) ||
      (!isHeld(held.grip) && "The roof has changed. Pick it again.");
  fill(byId("dimension-fault"), fault);
  input.ariaInvalid = fault ? "true" : null;
  if (fault || Array.isArray(answer)) return;
  input.defaultValue = "";
  move(held.values.map((value, at) => (at === index ? answer.inches : value)));
}
