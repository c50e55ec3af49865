// Under the roof: the plane that is picked and its verdict, or else what the signs mean.

/** @import { Layout, Tone } from "../types.js" */

import { button, byId, el, fill, hint } from "../dom.js";
import { lengthText } from "../form/measures.js";
import { showPart } from "../form/plane.js";
import { smallVerdict } from "../load.js";
import { pathOf } from "../paths.js";
import { picked } from "../picked.js";
import * as store from "../store.js";
import { nameOf } from "./measured.js";
import { meeting } from "./placing.js";
import { SIGNS, isPlanned, verdictOn } from "./verdicts.js";

/** @type {[Tone, string][]} */
const MEANINGS = [
  ["good", "Load confirmed"],
  ["caution", "Not confirmed"],
  ["bad", "Fails, or not checked"],
];

/**
 * @param {Layout} layout
 * @param {boolean} isCurrent Whether it is of the job in the form.
 */
export function showCaption(layout, isCurrent) {
  const { planes } = layout;
  const { part, deck = -1 } = picked();
  const plane = planes[deck];
  const own = plane && verdictOn(plane.name);
  const tones = planes.map(({ name }) => verdictOn(name)?.verdict.tone);
  const key = MEANINGS.filter(([tone]) => tones.includes(tone)).map(([tone, words]) =>
    el("span", { className: `key ${tone}` }, el("b", {}, SIGNS[tone]), ` ${words}`),
  );
  const help = isPlanned()
    ? "Pick a plane to read its layup."
    : "Pick a plane to edit it. Drag a wing, a wall, a member or an opening; or Tab to it and use the arrows.";
  const edit = () => showPart(String(part), true);
  fill(
    byId("caption"),
    ...(plane
      ? [
          el("b", {}, `${deck + 1}. ${plane.name}`),
          own && (isPlanned() || own.verdict.tone !== "pending") && smallVerdict(own.verdict),
        ]
      : key),
    plane ? own?.figures && hint(own.figures) : planes.length > 0 && hint(help),
    part && isCurrent && !isPlanned() && meet(layout, part),
    part && button("Edit", edit, { id: "edit", className: "small" }),
  );
}

/**
 * A change of pitch or size leaves a dormer's top above the roof, or deep in it.
 * @param {Layout} layout
 * @param {string} part
 */
function meet(layout, part) {
  const found = meeting(layout, part);
  if (!found) return false;
  const wing = ["job", ...pathOf(part)];
  const eave = lengthText(found.eave, wing);
  const label = `Set its eave height to ${eave}, to meet ${nameOf(found.host, "Wing")}`;
  const set = () => store.reshape(() => store.set([...wing, "eave_height"], eave));
  return button(label, set, { id: "meet", className: "small" });
}
