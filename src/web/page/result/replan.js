// How things stand on site, from which the rest of the roof is planned.

/** @import { Outcome, Table, View } from "../types.js" */

import { box, button, byId, fill, hint } from "../dom.js";
import { count, idOf, lines, placeFor, row, tick } from "../form/fields.js";
import { dismiss, notify } from "../notice.js";
import { asTyped, search } from "../search.js";
import * as store from "../store.js";

/** @type {(...steps: (string | number)[]) => (string | number)[]} */
const at = (...steps) => ["site", ...steps];

/**
 * What is said of the site holds for one plan only: the next has already counted those culls.
 * It is put by, in case that plan is gone back to.
 * @param {string} plan Its id.
 */
function turnTo(plan) {
  const { plan: last, ...said } = /** @type {Table} */ (store.get(at()) ?? {});
  if (last === plan) return;
  if (Object.keys(said).length > 0) store.set(["sites", String(last)], store.get(at()));
  store.set(at(), store.get(["sites", plan]) ?? { plan });
}

/**
 * @param {View} view
 * @param {Outcome} outcome
 */
export function replan(view, outcome) {
  turnTo(view.id);
  // A name for each deck, since clearing an item of a list would move the others up.
  const last = (/** @type {number} */ deck) => at("through", `deck${deck}`);
  const through = () => view.decks.map(({ laid }, deck) => Number(store.get(last(deck)) ?? laid));

  const copyDrawing = () => {
    const tables = view.decks.flatMap(({ name, courses }, deck) => {
      const laid = courses.slice(0, through()[deck]);
      return laid.length > 0 ? [`Deck: ${name}`, ...laid] : [];
    });
    if (tables.length === 0) return notify("Give the last course laid first.");
    const before = store.get(at("laid"));
    setLaid(tables.join("\n"));
    if (before) notify("The courses are as drawn again.", () => setLaid(before));
  };
  /** @param {unknown} text */
  const setLaid = (text) => {
    dismiss();
    store.set(at("laid"), text);
    fill(byId("replan"), ...replan(view, outcome));
    byId(idOf(at("laid"))).focus();
  };
  /** @param {string} name */
  const typed = (name) => {
    const text = store.get(at(name));
    return typeof text === "string" ? { name, text } : undefined;
  };
  const start = () => {
    const site = {
      earlier: outcome.made.plan,
      through: through(),
      laid: typed("laid"),
      culled: typed("culled"),
      recounted: store.get(at("recounted")) === true,
    };
    return search({ ...asTyped(), site });
  };

  const decks = view.decks.map(({ name, laid, courses }, deck) =>
    count(`${name}: last course laid, of ${courses.length}`, last(deck), String(laid)),
  );
  return [
    hint(
      "What is laid is checked and kept. The rest is planned from the boards left over, " +
        "and more are ordered only if needed.",
    ),
    box("decks", ...decks),
    row(
      lines("If it was not laid as drawn: each course's pieces, from the left", at("laid"), {
        placeholder: "Course 1: 12ft + 14ft\nCourse 2: 8ft + 18ft",
      }),
    ),
    box(
      "buttons",
      button("Copy those courses from the drawing", copyDrawing, { className: "small" }),
    ),
    row(lines("Boards that were culled", at("culled"), { placeholder: "3 @ 12ft\n1 @ 16ft" })),
    row(tick("The job's stock is a new count of what is left on site", at("recounted"))),
    placeFor(
      at(),
      box(
        "fields",
        box(
          "buttons",
          button("Plan the rest", start, { id: "plan-the-rest", className: "primary" }),
        ),
      ),
    ),
  ];
}
