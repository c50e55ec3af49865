// The job in each layup, and in each size.

/** @import { Alternative, Comparison } from "../types.js" */

import { box, bullets, button, byId, capital, el, fill, hint, table } from "../dom.js";
import { planes } from "../form/plane.js";
import { smallVerdict } from "../load.js";
import { same } from "../paths.js";
import { asTyped, search } from "../search.js";
import * as store from "../store.js";

export function startCompare() {
  store.on("job", show);
  store.on("work", show);
}

function show() {
  const { compared } = store.work();
  /** @type {(label: string, compare: "layups" | "sizes") => HTMLElement} */
  const starter = (label, compare) =>
    button(label, () => search({ ...asTyped(), compare }), { id: `compare-${compare}` });
  const starters = [starter("Compare layups", "layups"), starter("Layups and sizes", "sizes")];
  byId("compare").hidden = planes().length === 0;
  fill(
    byId("compare"),
    box("heading", el("h2", {}, "Other layups and sizes"), box("buttons", ...starters)),
    ...(compared && same(compared.job, store.job())
      ? alternatives(compared.comparison)
      : [hint("Plans the job in each layup, and sets the cost and the load side by side.")]),
  );
}

/** @param {Comparison} comparison */
function alternatives({ rows, volume_heading }) {
  const sized = rows.some((row) => row.size !== rows[0].size);
  const name = (/** @type {Alternative} */ row) =>
    capital(sized ? `${row.size} ${row.title}` : row.title);
  const planned = rows.flatMap((row) => (row.quote ? [{ ...row, ...row.quote }] : []));
  const refused = rows.flatMap((row) => {
    const unsure = row.refusal?.impossible ? "" : " (one may exist)";
    return row.refusal ? [`${name(row)}: no plan${unsure}. ${row.refusal.reason}`] : [];
  });
  return [
    planned.length > 0 &&
      table(planned, [
        [
          "Layup",
          (row) =>
            box(
              "",
              row.as_written ? el("b", {}, name(row)) : chooser(row, name(row)),
              smallVerdict(row.verdict),
            ),
        ],
        ["Difference", (row) => (row.as_written ? "this job" : row.difference), "number"],
        ["Cost", (row) => row.cost, "number"],
        ["Boards", (row) => row.boards, "number"],
        [volume_heading, (row) => row.volume, "number"],
        ["Waste", (row) => row.waste, "number"],
        ["Saw cuts", (row) => row.saw_cuts, "number"],
        ["Allowable", (row) => row.allowable, "number"],
        ["Governed by", (row) => row.allowable_by],
      ]),
    planned.length > 1 && hint("Choose a layup to put it in the job and plan it."),
    sized && hint("Other sizes take the job's lengths, unpriced and in any number."),
    bullets(refused, "hint"),
  ];
}

/**
 * @param {Alternative} row
 * @param {string} name
 */
function chooser({ size, layup }, name) {
  const rows = store.work().compared?.comparison.rows;
  const resized = size !== rows?.find((row) => row.as_written)?.size;
  const change = () => {
    for (const deck of layup ? planes() : []) {
      store.set([...deck, "layup"], layup);
    }
    if (resized) store.set(["job", "decking", "size"], size);
  };
  const choose = () => {
    // The stock's counts and prices are for the old size, so they must be looked at first.
    const warning = `The decking is now ${size}. Check the stock's counts and prices, then plan.`;
    store.reshape(change, resized ? warning : undefined);
    if (!resized) search(asTyped());
  };
  return button(name, choose, { className: "link" });
}
