// The drawing of one deck at a time, on which a piece or a board can be picked.

/** @import { View } from "../types.js" */

import { box, button, drawing, el, fill, hint } from "../dom.js";
import { onPick, pick as pickPlane, picked as onRoof } from "../picked.js";
import { isPlanned } from "../roof/verdicts.js";
import { boardCard } from "./board.js";
import { memberNames } from "./names.js";
import { Viewport } from "./viewport.js";

const HELP =
  "Pick a piece to see its length and its board. Drag to pan; pinch or Ctrl-scroll to zoom. " +
  "By keyboard, the arrows pick, Shift and the arrows pan, and + and − zoom.";

/** @type {(() => void) | undefined} Turns the drawing to the plane that is picked on the roof. */
let followRoof;
onPick(() => followRoof?.());

/**
 * @param {HTMLElement} card
 * @param {View} view
 * @returns {(number: number) => void} Picks a board.
 */
export function showDrawing(card, view) {
  const boards = new Map(
    view.cuts.flatMap((cut) => cut.boards.map((board) => [board.number, { cut, board }])),
  );
  const frame = el("div", { id: "frame", tabIndex: 0, role: "application" });
  const caption = el("p", { id: "picked", ariaLive: "polite" });
  const details = box("stack");
  const names = el("div", { className: "names", ariaHidden: "true" });
  const title = el("h2", {});
  /** @type {(isZoomed: boolean) => void} */
  let moveNames;
  const viewport = new Viewport(
    frame,
    (target) => pick(target.closest("g")),
    (isZoomed) => moveNames(isZoomed),
  );
  const decks = el("select", { id: "deck", ariaLabel: "Plane", hidden: view.decks.length < 2 });
  decks.append(...view.decks.map(({ name }, at) => el("option", {}, `${at + 1}. ${name}`)));
  /** @type {SVGGElement[]} */
  let pieces = [];
  /** @type {SVGGElement | undefined} */
  let picked;

  /** @param {number} deck */
  function showDeck(deck) {
    const svg = drawing(view.decks[deck].drawing);
    svg.ariaHidden = "true";
    decks.selectedIndex = deck;
    frame.ariaLabel = `Layup of ${view.decks[deck].name}. ${HELP}`;
    pieces = Array.from(svg.querySelectorAll("g")).filter((group) => group.matches(".piece"));
    moveNames = memberNames(names, svg, pieces, view.decks[deck].members);
    fill(title, `Layup: ${view.decks[deck].layup}`);
    viewport.show(svg, names);
    pick(null);
  }

  /** @param {SVGGElement | null | undefined} piece */
  function pick(piece) {
    picked = pieces.find((one) => one === piece);
    const { mark, length, course, board } = picked?.dataset ?? {};
    for (const one of pieces) {
      one.classList.toggle("picked", one === picked);
      one.classList.toggle("kin", Boolean(board) && one.dataset.board === board);
    }
    viewport.keep(picked);
    if (!picked) {
      fill(caption);
      return fill(details, hint(HELP));
    }
    const found = boards.get(Number(board));
    const part = found?.board.places.findIndex(
      (place, index) =>
        place.deck === decks.selectedIndex &&
        place.course === Number(course) &&
        found.cut.parts[index].mark === mark,
    );
    const source = found ? `from board ${board}` : "already laid";
    fill(caption, el("b", {}, `${mark}: ${length}`), `, in course ${course}, ${source}`);
    fill(details, ...(found ? boardCard(view, found, part ?? -1, goTo) : []));
  }

  /**
   * @param {number} number Of a board.
   * @param {number} part
   */
  function goTo(number, part) {
    const found = boards.get(number);
    if (!found) {
      pick(null);
      return fill(details, hint(`No board ${number} is to be laid.`));
    }
    const { deck, course } = found.board.places[part];
    const focused = document.activeElement?.id;
    if (deck !== decks.selectedIndex) turnTo(deck);
    const wanted = `[data-board="${number}"][data-course="${course}"]`;
    const { mark } = found.cut.parts[part];
    pick(pieces.find((piece) => piece.matches(wanted) && piece.dataset.mark === mark));
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  frame.addEventListener("keydown", (event) => {
    if (event.key === "Escape") pick(null);
    if (!event.key.startsWith("Arrow") || event.shiftKey) return;
    event.preventDefault();
    pick(picked ? (neighbour(pieces, picked, event.key) ?? picked) : pieces[0]);
  });
  /** @param {number} deck The roof follows, unless it is no longer that of this plan. */
  function turnTo(deck) {
    showDeck(deck);
    if (isPlanned()) pickPlane(view.decks[deck].key, deck);
  }
  decks.onchange = () => turnTo(decks.selectedIndex);
  followRoof = () => {
    const { deck } = onRoof();
    if (isPlanned() && deck !== undefined && deck in view.decks && deck !== decks.selectedIndex)
      showDeck(deck);
  };
  /** @param {string} typed A board's number, or the mark of a piece or of a sawing. */
  function find(typed) {
    if (!typed) return pick(null);
    if (Number(typed)) return goTo(Number(typed), 0);
    for (const { name, parts, boards } of view.cuts) {
      const part = name === typed ? 0 : parts.findIndex(({ mark }) => mark === typed);
      if (part >= 0) return goTo(boards[0].number, part);
    }
    pick(null);
    fill(details, hint(`Nothing to be laid has the mark ${typed}.`));
  }
  const finder = el("input", { id: "find-board", autocomplete: "off", placeholder: "Find: P5" });
  finder.ariaLabel = "Find a piece by its mark, or a board by its number";
  finder.oninput = () => find(finder.value.trim().toUpperCase());

  const zoom = box(
    "switch",
    button("−", () => viewport.zoom(-1), { ariaLabel: "Zoom out" }),
    button("Fit", () => viewport.fit()),
    button("+", () => viewport.zoom(1), { ariaLabel: "Zoom in" }),
  );
  const tools = box("buttons", decks, finder, zoom);
  fill(card, box("heading", title, tools), frame, caption, details);
  showDeck(0);
  followRoof();
  return (number) => {
    goTo(number, 0);
    card.scrollIntoView();
    frame.focus({ preventScroll: true });
  };
}

/**
 * The piece that an arrow key leads to. Courses are drawn from the bottom up.
 * @param {SVGGElement[]} pieces In laying order.
 * @param {SVGGElement} from
 * @param {string} key
 */
function neighbour(pieces, from, key) {
  if (key === "ArrowLeft") return pieces[pieces.indexOf(from) - 1];
  if (key === "ArrowRight") return pieces[pieces.indexOf(from) + 1];
  const course = Number(from.dataset.course) + (key === "ArrowUp" ? 1 : -1);
  const row = pieces.filter((piece) => Number(piece.dataset.course) === course);
  const { x, width } = from.getBBox();
  return row.filter((piece) => piece.getBBox().x <= x + width / 2).at(-1) ?? row[0];
}
