// The sentences of a plan's summary, by topic.

/** @import { View } from "../types.js" */

import { bullets, el } from "../dom.js";

/** The topics that have a place of their own on the page. */
const PLACED = ["Delivery", "Kept", "Waste", "Settle", "Rules", "Load"];
/** What to do with an order of random lengths. */
const NEXT = ["To send", "Next"];

/**
 * @param {View} view
 * @param {string} wanted
 */
export function fact(view, wanted) {
  let current = "";
  const ours = view.facts.filter(([topic]) => (current = topic || current) === wanted);
  return ours.map(([, words]) => words.trim());
}

/** @param {View} view */
export const nextSteps = (view) => listed(view, (topic) => NEXT.includes(topic));

/** @param {View} view */
export const otherFacts = (view) => listed(view, (topic) => ![...PLACED, ...NEXT].includes(topic));

/**
 * @param {View} view
 * @param {(topic: string) => boolean} isWanted
 */
function listed(view, isWanted) {
  const topics = new Set(view.facts.map(([topic]) => topic));
  const entries = [...topics]
    .filter((topic) => topic && isWanted(topic))
    .flatMap((topic) => [el("dt", {}, topic), el("dd", {}, bullets(fact(view, topic), "plain"))]);
  return entries.length > 0 && el("dl", { className: "facts" }, ...entries);
}
