// A verdict, and the figures of a load check.

/** @import { Load, Verdict } from "./types.js" */

import { box, bullets, capital, el, hint, sentence } from "./dom.js";

/** @param {Verdict} verdict */
export const verdict = ({ tone, words }) => el("p", { className: `verdict ${tone}` }, words);

/** @param {Verdict} verdict */
export const smallVerdict = ({ tone, words }) => el("span", { className: `dot ${tone}` }, words);

/** @typedef {Load["decks"][number]} Deck */

/** @param {Deck} deck */
const isException = ({ verdict }) => verdict.tone === "caution" || verdict.tone === "bad";

/** @param {Deck} deck */
const mostUsed = (deck) => Math.max(0, ...deck.limits.map((limit) => limit.ratio));

/**
 * The decks that have one verdict for one reason, the most heavily loaded first.
 * @param {Deck[]} decks
 */
function alike(decks) {
  /** @type {Map<string, Deck[]>} */
  const groups = new Map();
  for (const deck of [...decks].sort((a, b) => mostUsed(b) - mostUsed(a))) {
    const key = JSON.stringify([deck.verdict.words, isException(deck) && deck.advice]);
    groups.set(key, [...(groups.get(key) ?? []), deck]);
  }
  return [...groups.values()];
}

/**
 * @param {Load} load
 * @param {Deck[][]} groups The first of each stands for the rest.
 * @param {boolean} inFull With the case that each figure is for, and what was assumed.
 */
function figures(load, groups, inFull) {
  /** @type {(words: string) => boolean} What holds for every deck is said once. */
  const isGeneral = (words) => load.decks.every((deck) => deck.advice.includes(words));
  const decks = groups.map((group) => {
    const [deck, ...rest] = group;
    const limits = deck.limits.flatMap((limit) => {
      const className = limit.fails ? "fails" : "";
      return [
        el("span", {}, capital(limit.title)),
        el("progress", { value: limit.ratio, className, ariaHidden: "true" }),
        el("span", { className: `number ${className}` }, limit.percent),
        inFull && hint(limit.case),
      ];
    });
    const others =
      isException(deck) && group.length < load.decks.length
        ? `The same verdict holds for ${rest.map(({ name }) => name).join("; ")}.`
        : `The worst of ${group.length} decks with this verdict.`;
    const advice = new Set(group.flatMap((one) => one.advice));
    return box(
      "stack",
      el("p", {}, el("b", {}, deck.name), deck.figures && `: ${deck.figures}`),
      load.decks.some((one) => one.verdict.words !== load.verdict.words) &&
        smallVerdict(deck.verdict),
      rest.length > 0 && hint(others),
      limits.length > 0 && box("limits", ...limits),
      bullets([...advice].filter((words) => !isGeneral(words))),
      inFull && bullets(deck.notes, "hint"),
    );
  });
  return box("loads", bullets(load.decks[0].advice.filter(isGeneral), "plain"), ...decks);
}

/** @param {Load} load Every deck. */
export const loadInFull = (load) =>
  figures(
    load,
    load.decks.map((deck) => [deck]),
    true,
  );

/** @param {Load} load The exceptions, and the worst of the decks that pass. */
export const loadInBrief = (load) => figures(load, alike(load.decks), false);

/** @param {Load} load Only the decks that fail, or are not confirmed. */
export const loadExceptions = (load) =>
  load.decks.some(isException) && figures(load, alike(load.decks.filter(isException)), false);

/** @param {Load} load */
export const notChecked = (load) =>
  el("p", { className: "hint" }, sentence(load.not_checked.join(" ")));
