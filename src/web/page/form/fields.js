// Inputs that are each tied to one path in the draft. What is typed is kept as it is typed, but that
// a bare number takes its field's unit: the server reads it, and says what is wrong.

/** @import { Child } from "../dom.js" */
/** @import { Path } from "../types.js" */

import { box, button, capital, el, isWide, unfold } from "../dom.js";
import { keyOf, same } from "../paths.js";
import * as store from "../store.js";
import { withUnit } from "./measures.js";

/**
 * @typedef {object} Options
 * @property {string} [placeholder]
 * @property {boolean} [bare] The label is only for a screen reader.
 * @property {(text: string) => unknown} [parse] The value for what is typed; `undefined` for none.
 * @property {(value: unknown) => string} [format]
 * @property {(value: unknown) => void} [write] In place of setting the field's own path.
 */

/** @param {string} text */
const optional = (text) => (text.trim() === "" ? undefined : text);

/** @type {Options} An item of a list, which holds its place when it is blank. */
export const ITEM = { parse: (text) => text };

/** @type {Options} */
export const WHOLE = {
  parse: (text) => (/^\s*\d+\s*$/.test(text) ? Number(text) : optional(text)),
};

/**
 * A list that is typed with spaces or commas between.
 * @param {Options} item
 * @returns {Options}
 */
export const listOf = ({ parse = optional }) => ({
  parse: (text) => text.match(/[^\s,]+/g)?.map(parse),
  format: (value) => [value].flat().join(", "),
});

/** More than any deck may have, so that the server is the one to refuse it. */
const MOST_REPEATS = 2000;

/**
 * Lengths in turn, where `7 x 4ft` is seven alike. A length may have a space or a decimal comma.
 * @param {string} placeholder
 * @param {unknown} [blank] The value when there are none.
 * @returns {Options}
 */
export const inTurn = (placeholder, blank) => ({
  placeholder,
  parse: (text) => {
    const lengths = text.split(/;|(?<!\d),|,(?!\d)/).flatMap((entry) => {
      const [, count = 1, length = entry] = /^\s*([1-9]\d*)\s*[x×@*](.*\S.*)$/i.exec(entry) ?? [];
      return length.trim() ? Array(Math.min(Number(count), MOST_REPEATS)).fill(length.trim()) : [];
    });
    return lengths.length > 0 ? lengths : blank;
  },
  format: (value) => {
    /** @type {string[][]} */
    const runs = [];
    for (const length of [value].flat().map(asText)) {
      if (runs.at(-1)?.[0] === length) runs.at(-1)?.push(length);
      else runs.push([length]);
    }
    return runs.flatMap((run) => (run.length > 2 ? `${run.length} x ${run[0]}` : run)).join(", ");
  },
});

/** @param {unknown} value */
const asText = (value) => (typeof value === "object" ? JSON.stringify(value) : String(value));

/** @param {Path} path */
export const idOf = (path) => `field-${keyOf(path)}`;

/**
 * Marks `element` as the place for problems with `path`.
 * @template {HTMLElement} Place
 * @param {Path} path
 * @param {Place} element
 */
export function placeFor(path, element) {
  element.dataset.key = keyOf(path);
  return element;
}

/**
 * @param {string} label
 * @param {Path} path
 * @param {HTMLElement} input
 * @param {boolean} [bare]
 */
function labelled(label, path, input, bare) {
  input.id = idOf(path);
  const words = el("label", { htmlFor: input.id, className: bare ? "unseen" : "" }, label);
  return placeFor(path, box("field", words, input));
}

/**
 * @param {HTMLInputElement | HTMLTextAreaElement} input
 * @param {string} label
 * @param {Path} path
 * @param {Options} options
 */
function typed(input, label, path, options) {
  const { placeholder = "", bare, parse = optional, format = asText } = options;
  const { write = (value) => store.set(path, value) } = options;
  const value = store.get(path) ?? null;
  Object.assign(input, { placeholder, spellcheck: false, autocomplete: "off" });
  input.autocapitalize = "off";
  input.toggleAttribute("data-job", path[0] === "job");
  input.value = value === null ? "" : format(value);
  input.oninput = () => write(withUnit(parse(input.value), path));
  input.onchange = () => {
    const parsed = parse(input.value);
    if (!same(parsed, withUnit(parsed, path))) input.value = format(store.get(path));
  };
  return labelled(label, path, input, bare);
}

/** @type {(label: string, path: Path, options?: Options) => HTMLElement} */
export const text = (label, path, options = {}) => typed(el("input", {}), label, path, options);

/** @type {(label: string, path: Path, options?: Options) => HTMLElement} */
export const lines = (label, path, options = {}) =>
  typed(el("textarea", { rows: 4 }), label, path, options);

/**
 * A list of lengths that the job has whole or not at all, so a blank one is 0.
 * @param {Path} path
 * @param {string[]} labels
 * @param {string} placeholder
 * @param {...Child} beside Other fields of the same row.
 */
export function tuple(path, labels, placeholder, ...beside) {
  const fields = labels.map((label, index) => {
    /** @param {unknown} value */
    const write = (value) => {
      const all = labels.map((_, at) => (at === index ? value : store.get([...path, at])));
      const isZero = (/** @type {unknown} */ one) => !/[1-9]/.test(String(one));
      const whole = all.map((one) => one ?? withUnit("0", path));
      store.set(path, value === undefined && all.every(isZero) ? undefined : whole);
    };
    return text(label, [...path, index], { placeholder, write });
  });
  return placeFor(path, row(...fields, ...beside));
}

/**
 * A whole number that is no part of the job.
 * @param {string} label
 * @param {Path} path
 * @param {string} placeholder
 */
export function count(label, path, placeholder) {
  const input = el("input", { inputMode: "numeric", maxLength: 9 });
  input.addEventListener("input", () => (input.value = input.value.replace(/\D/g, "")));
  return typed(input, label, path, { ...WHOLE, placeholder });
}

/** @type {(names: string[]) => [value: unknown, title: string][]} */
export const titled = (names) => names.map((name) => [name, capital(name)]);

/**
 * @param {string} label
 * @param {Path} path
 * @param {[value: unknown, title: string][]} offered A value in the job is offered too.
 * @param {{value?: unknown, onchange?: (value: unknown) => void}} [options]
 */
export function choice(label, path, offered, options = {}) {
  const { value = store.get(path) ?? undefined, onchange = (to) => store.set(path, to) } = options;
  const all = [...offered];
  if (!all.some(([other]) => same(other, value))) {
    all.unshift([value, typeof value === "object" ? "The job's own" : String(value ?? "")]);
  }
  const select = el("select", {}, ...all.map(([, title]) => el("option", {}, title)));
  select.selectedIndex = all.findIndex(([other]) => same(other, value));
  select.onchange = () => onchange(all[select.selectedIndex][0]);
  return labelled(label, path, select);
}

/**
 * @param {string} label
 * @param {Path} path
 * @param {boolean} [bare]
 */
export function tick(label, path, bare) {
  const input = el("input", { type: "checkbox", checked: store.get(path) === true });
  input.onchange = () => store.set(path, input.checked || undefined);
  const field = labelled(label, path, input, bare);
  field.classList.add("tick");
  return field;
}

/**
 * Fields side by side, with their problems beneath.
 * @param {...Child} fields
 */
export const row = (...fields) => box("fields", box("row", ...fields));

/** @param {HTMLElement} field Takes twice the room of the others in its row. */
export function wide(field) {
  field.classList.add("wide");
  return field;
}

/** @type {Map<string, boolean>} */
const unfolded = new Map();

/**
 * What can be folded away. It stays as the user left it when the page is drawn again.
 * @param {string} title
 * @param {Path} within
 * @param {boolean} startsOpen
 * @param {...Child} children
 */
export function fold(title, within, startsOpen, ...children) {
  const name = `${keyOf(within)} ${title}`;
  const [summary, body] = [el("summary", {}, title), box("stack", ...children)];
  const details = el("details", { className: "more" }, summary, body);
  details.dataset.fold = name;
  details.open = unfolded.get(name) ?? startsOpen;
  details.ontoggle = () => summary.matches(":focus") && unfolded.set(name, details.open);
  body.addEventListener("focusin", () => unfolded.set(name, true));
  return details;
}

/**
 * Opens a fold or shuts it, as if the user had.
 * @param {HTMLDetailsElement} details
 * @param {boolean} open
 */
export function setFold(details, open) {
  details.open = open;
  unfolded.set(String(details.dataset.fold), open);
}

/**
 * Fields that most jobs do without. They start folded away, unless one has a value.
 * @param {string} title
 * @param {Path} within
 * @param {...Child} children
 */
export function more(title, within, ...children) {
  const body = box("", ...children);
  const inUse =
    Array.from(body.querySelectorAll("input")).some((input) =>
      input.type === "checkbox" ? input.checked : input.value,
    ) || Array.from(body.querySelectorAll("select")).some((select) => select.selectedIndex > 0);
  return fold(title, within, inUse, ...children);
}

/**
 * The cursor goes to its first field, other than a name.
 * @param {Path} path
 * @param {boolean} [ifBeside] Only if that does not take the roof out of sight.
 */
export function enter(path, ifBeside) {
  if (ifBeside && !isWide()) return;
  const first = `input[id^="${idOf(path)}"]:not([id$=".name"], [id$=".wing"])`;
  const input = document.querySelector(first)?.closest("input");
  if (!input) return;
  unfold(input);
  input.focus();
  input.select();
}

/**
 * A button that adds an item to a list, and puts the cursor in it.
 * @param {string} label
 * @param {Path} list
 * @param {() => unknown} item
 */
export function adder(label, list, item) {
  const add = () => {
    const path = [...list, store.items(list).length];
    store.reshape(() => store.set(path, item()));
    enter(path);
  };
  return button(label, add, { id: `add-${keyOf(list)}`, className: "small" });
}

/**
 * A button that takes an item out of its list.
 * @param {string} what Such as "opening 2".
 * @param {Path} path
 */
export function remover(what, path) {
  const remove = () => {
    store.reshape(() => store.set(path, undefined), `Removed ${what}.`);
    document.getElementById(`add-${keyOf(path.slice(0, -1))}`)?.focus({ preventScroll: true });
  };
  return button("×", remove, { className: "icon", ariaLabel: `Remove ${what}`, title: "Remove" });
}

/**
 * One item of a list, in a frame of its own.
 * @param {string} title
 * @param {Path} path
 * @param {...Child} children
 */
export function item(title, path, ...children) {
  const heading = box("heading", el("h3", {}, title), remover(title.toLowerCase(), path));
  const properties = { className: "item stack", role: "group", ariaLabel: title };
  return placeFor(path, el("div", properties, heading, ...children));
}

/**
 * @param {string} title
 * @param {Path} path
 * @param {...Child} children
 */
export const section = (title, path, ...children) =>
  placeFor(path, el("section", { className: "stack" }, el("h2", {}, title), ...children));
