// Stands each problem beside its field, or beside the nearest thing that holds its key.

/** @import { KeyedWarning, Problem } from "../types.js" */

import { button, byId, el, reveal, sentence, unfold } from "../dom.js";
import { told } from "../notice.js";
import { keyOf, pathOf } from "../paths.js";
import * as store from "../store.js";

/** @typedef {"job" | "tally" | "search"} Source What was sent, and found wrong. */

/** A file may have thousands; the rest appear as these are fixed. */
const MOST_SHOWN = 50;

/**
 * Replaces all that was shown for `source`.
 * @param {Source} source
 * @param {Problem[]} problems
 * @param {KeyedWarning[]} [warnings] Each goes beside its key's field.
 */
export function showProblems(source, problems, warnings = []) {
  for (const old of document.querySelectorAll(`[data-source="${source}"]`)) {
    for (const input of inputsOf(old)) {
      input.removeAttribute("aria-invalid");
      input.removeAttribute("aria-describedby");
    }
    old.remove();
  }
  problems.slice(0, MOST_SHOWN).forEach((problem, index) => {
    const key = problem.key ?? "";
    const place = nearest(key, source);
    const field = place?.matches(".field") ? place : undefined;
    // A blank field is outlined. Its note waits to be asked for, or the form would shift as it is filled.
    const className = isUnfilled(problem) ? `problem unfilled ${field ? "unseen" : ""}` : "problem";
    const properties = { className, id: `${source}-${index}`, tabIndex: -1 };
    const note = el("p", properties, field ? toldOfField(problem, field) : told(problem));
    if (source === "job" && key && !field && !placeOf(key, source)) offerRemoval(note, key);
    const { id } = stand(note, source, place);
    const input = field?.querySelector("input, select, textarea");
    input?.setAttribute("aria-invalid", "true");
    input?.classList.toggle("blank", isUnfilled(problem));
    input?.setAttribute("aria-describedby", id);
  });
  for (const { key, message } of warnings) {
    const place = placeOf(key, source);
    if (place) stand(el("p", { className: "problem warning" }, sentence(message)), source, place);
  }
}

/** @param {Problem} problem A field that is still blank is no mistake. */
export function isUnfilled({ key, cure, sketch }) {
  const typed = key && !sketch ? store.get(["job", ...pathOf(key)]) : null;
  return typed === "" || (typed === undefined && /^(add it, as in|choose its) /.test(cure));
}

/** @param {Source} source */
export function goToProblem(source) {
  const note = document.querySelector(`.problem[data-source="${source}"]:not(.warning)`);
  note?.classList.remove("unseen");
  if (note instanceof HTMLElement) reveal(inputsOf(note)[0] ?? note, "center");
}

/** @type {(note: Element) => NodeListOf<HTMLElement>} */
const inputsOf = (note) => document.querySelectorAll(`[aria-describedby="${note.id}"]`);

/**
 * `site` is both a table of the job and, in a search, what is said of a roof that is part laid.
 * @param {string} key
 * @param {Source} source
 */
function placeOf(key, source) {
  const within = source === "search" && /^site\b/.test(key) ? byId("replan") : byId("job");
  return (
    within.querySelector(`[data-key="${CSS.escape(key)}"]`) ??
    within.querySelector(`[data-key="search.${CSS.escape(key)}"]`)
  );
}

/**
 * @param {string} key
 * @param {Source} source
 */
function nearest(key, source) {
  const path = pathOf(key);
  const keys = path.map((_, less) => keyOf(path.slice(0, path.length - less)));
  return keys.map((key) => placeOf(key, source)).find(Boolean);
}

/**
 * Whoever fills in a form has no use for the line to add to a file.
 * @param {Problem} problem
 * @param {Element} field
 */
function toldOfField(problem, field) {
  const [, example] = /^add it, as in \w+ = "(.*)"$/.exec(problem.cure) ?? [];
  const label = field.querySelector("label")?.textContent;
  if (!isUnfilled(problem)) return told(problem);
  return sentence(`fill in \`${label}\`${example ? `, such as ${example}` : ""}`);
}

/**
 * @param {HTMLElement} note
 * @param {Source} source
 * @param {Element | null | undefined} place
 * @returns {Element} The note, or one that already says the same there.
 */
function stand(note, source, place) {
  const isWhole = !place || place.matches("section, .item");
  const holder = (isWhole ? place : (place.closest(".group") ?? place.closest(".fields"))) ?? place;
  const notes = Array.from(holder?.querySelectorAll(":scope > .problem") ?? []);
  const twin = notes.find((other) => other.textContent === note.textContent);
  if (twin) return twin;
  note.dataset.source = source;
  if (!holder) byId("job").prepend(note);
  else if (isWhole) holder.firstElementChild?.after(note);
  else holder.append(note);
  unfold(note);
  return note;
}

/**
 * A key that has no field, such as a misspelt one, could not otherwise be fixed here.
 * @param {HTMLElement} note
 * @param {string} key
 */
function offerRemoval(note, key) {
  const path = ["job", ...pathOf(key)];
  if (store.get(path) === undefined) return;
  const last = path.at(-1);
  const name = typeof last === "number" ? `item ${last + 1}` : `“${last}”`;
  const remove = () => store.reshape(() => store.set(path, undefined), `Removed ${name}.`);
  note.append(" ", button(`Remove ${name}`, remove, { className: "link" }));
}
