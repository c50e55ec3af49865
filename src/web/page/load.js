// A verdict, and the figures of a load check.

/** @import { Child } from "./dom.js" */
/** @import { Load, Verdict } from "./types.js" */

import { box, bullets, capital, counted, el, hint, sentence } from "./dom.js";
import { fold } from "./form/fields.js";

/** @param {Verdict} verdict */
export const verdict = ({ tone, words }) => el("p", { className: `verdict ${tone}` }, words);

/** @param {Verdict} verdict */
export const smallVerdict = ({ tone, words }) => el("span", { className: `dot ${tone}` }, words);

/** @typedef {Load["decks"][number]} Deck */

/** @param {Deck} deck */
export const isException = ({ verdict }) => verdict.tone === "caution" || verdict.tone === "bad";

/** @param {Deck} deck */
const utilisation = (deck) => Math.max(0, ...deck.limits.map((limit) => limit.ratio));

/** @type {(load: Load, words: string) => boolean} What holds for every deck is said once. */
const isGeneral = (load, words) => load.decks.every((deck) => deck.advice.includes(words));

/**
 * @param {Load} load
 * @param {Child[]} decks
 */
function withGeneral(load, decks) {
  const general = load.decks[0].advice.filter((words) => isGeneral(load, words));
  return box("loads", bullets(general, "plain"), ...decks);
}

/**
 * @param {Load} load
 * @param {Deck} deck
 * @param {boolean} [inFull] With the case that each figure is for, and what was assumed.
 */
function figures(load, deck, inFull) {
  const limits = deck.limits.flatMap((limit) => {
    const className = limit.fails ? "fails" : "";
    return [
      el("span", {}, capital(limit.title)),
      el("progress", { value: limit.ratio, className, ariaHidden: "true" }),
      el("span", { className: `number ${className}` }, limit.percent),
      inFull && hint(limit.case),
    ];
  });
  return box(
    "stack",
    el("p", {}, el("b", {}, deck.name), deck.figures && `: ${deck.figures}`),
    load.decks.some((one) => one.verdict.words !== load.verdict.words) &&
      smallVerdict(deck.verdict),
    limits.length > 0 && box("limits", ...limits),
    bullets(deck.advice.filter((words) => !isGeneral(load, words))),
    inFull && bullets(deck.notes, "hint"),
  );
}

/**
 * The most heavily loaded deck of each verdict, with the others folded beneath it.
 * @param {Load} load
 * @param {Deck[]} decks
 */
function worstOfEach(load, decks) {
  const ranked = [...decks].sort((a, b) => utilisation(b) - utilisation(a));
  const verdicts = new Set([...ranked.filter(isException), ...ranked].map((d) => d.verdict.words));
  const groups = [...verdicts].flatMap((words) => {
    const [worst, ...rest] = ranked.filter((deck) => deck.verdict.words === words);
    const title = isException(worst)
      ? `Likewise: ${rest.map(({ name }) => name).join("; ")}`
      : counted(rest.length, "other deck");
    const others = rest.map((deck) => figures(load, deck));
    return [figures(load, worst), rest.length > 0 && fold(title, ["load"], false, ...others)];
  });
  return withGeneral(load, groups);
}

/** @param {Load} load */
export function loadInFull(load) {
  const decks = load.decks.map((deck) => figures(load, deck, true));
  return withGeneral(load, decks);
}

/** @param {Load} load */
export const loadInBrief = (load) => worstOfEach(load, load.decks);

/** @param {Load} load Only the decks that fail, or are not confirmed. */
export const loadExceptions = (load) =>
  load.decks.some(isException) && worstOfEach(load, load.decks.filter(isException));

/** @param {Load} load */
export const notChecked = (load) =>
  el("p", { className: "hint" }, sentence(load.not_checked.join(" ")));
