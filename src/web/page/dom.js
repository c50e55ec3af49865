// Builds elements. Text only ever goes in as text.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...Child} children
 */
export function el(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  fill(element, ...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number | false | undefined>} attributes
 * @param {...Child} children
 */
export function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, String(value));
  }
  fill(element, ...children);
  return element;
}

/**
 * @param {string} className
 * @param {...Child} children
 */
export const box = (className, ...children) => el("div", { className }, ...children);

/** @param {string} text */
export const hint = (text) => el("p", { className: "hint" }, text);

/**
 * @param {Child} label
 * @param {() => unknown} onclick
 * @param {Partial<HTMLButtonElement>} [properties]
 */
export const button = (label, onclick, properties) =>
  el("button", { type: "button", onclick, ...properties }, label);

/**
 * Replaces the children of `parent`. The focus stays on the element with the same id.
 * @param {Element} parent
 * @param {...Child} children
 */
export function fill(parent, ...children) {
  const focused = parent.contains(document.activeElement) && document.activeElement?.id;
  parent.replaceChildren(...children.flatMap((child) => child || []));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/** @param {Element} element Whatever it is folded into is opened. */
export function unfold(element) {
  for (let outer = element.parentElement; outer; outer = outer.parentElement) {
    if (outer instanceof HTMLDetailsElement) outer.open = true;
  }
}

/**
 * Brings `element` into sight, and gives it the focus.
 * @param {HTMLElement} element
 * @param {ScrollLogicalPosition} block
 */
export function reveal(element, block) {
  unfold(element);
  element.scrollIntoView({ block });
  element.focus({ preventScroll: true });
}

/** Whether the form has a column of its own, beside the roof. */
export const isWide = () => matchMedia("(width >= 760px)").matches;

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * A message as a sentence, with what it has in backquotes set off.
 * @param {string} text
 */
export function sentence(text) {
  const parts = capital(/[.?!]$/.test(text) ? text : `${text}.`).split("`");
  return el("span", {}, ...parts.map((part, at) => (at % 2 ? `“${part}”` : part)));
}

/**
 * @param {string[]} texts
 * @param {string} [className]
 */
export const bullets = (texts, className = "") =>
  texts.length > 0 && el("ul", { className }, ...texts.map((text) => el("li", {}, sentence(text))));

/**
 * A table, less any column that is empty throughout.
 * @template Row
 * @param {Row[]} rows
 * @param {[heading: string, cell: (row: Row) => Child, className?: string][]} columns
 * @param {string} [className]
 */
export function table(rows, columns, className = "") {
  const cells = columns.map(([, cell]) => rows.map(cell));
  const shown = columns
    .map(([heading, , className = ""], at) => ({ heading, className, cells: cells[at] }))
    .filter((column) => column.cells.some(Boolean));
  const head = shown.map(({ heading, className }) => el("th", { className }, heading));
  const body = rows.map((_, at) =>
    el("tr", {}, ...shown.map(({ cells, className }) => el("td", { className }, cells[at]))),
  );
  const parts = [el("thead", {}, el("tr", {}, ...head)), el("tbody", {}, ...body)];
  return box("scrolls", el("table", { className }, ...parts));
}

/**
 * One of the server's drawings, sized by its container.
 * @param {string} text
 */
export function drawing(text) {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").querySelector("svg");
  if (!svg) throw new Error("the drawing cannot be read");
  svg.removeAttribute("width");
  svg.removeAttribute("height");
  // As a title, it would follow the pointer about.
  svg.querySelector("title")?.remove();
  return document.adoptNode(svg);
}

/**
 * One of the server's drawings, to be looked at and no more.
 * @param {string} text
 * @param {string} ariaLabel
 */
export const sketch = (text, ariaLabel) =>
  el("div", { className: "sketch", role: "img", ariaLabel }, drawing(text));
