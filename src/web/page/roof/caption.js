// Under the roof: the plane that is picked and its verdict, or else what the signs mean.

/** @import { Layout, Tone } from "../types.js" */

import { button, byId, el, fill, hint } from "../dom.js";
import { showPart } from "../form/plane.js";
import { smallVerdict } from "../load.js";
import { picked } from "../picked.js";
import { SIGNS, isPlanned, verdictOn } from "./verdicts.js";

/** @type {[Tone, string][]} */
const MEANINGS = [
  ["good", "Load confirmed"],
  ["caution", "Not confirmed"],
  ["bad", "Fails, or not checked"],
];

/** @param {Layout} layout */
export function showCaption({ planes }) {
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
    part && button("Edit", edit, { id: "edit", className: "small" }),
  );
}
