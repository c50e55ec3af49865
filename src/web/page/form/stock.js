// The boards to be had.

/** @import { Path } from "../types.js" */

import { box, button, el, hint } from "../dom.js";
import { same } from "../paths.js";
import * as store from "../store.js";
import { WHOLE, adder, enter, lines, placeFor, remover, row, section } from "./fields.js";
import { text, tick } from "./fields.js";
import { BLANK_LOT, lot } from "./lot.js";
import { planes } from "./plane.js";
import { tallyFields } from "./tally.js";

const STOCK = ["job", "stock"];

export function stock() {
  const paths = store.items(STOCK);
  /** @type {(key: string) => (path: Path) => boolean} */
  const has = (key) => (path) => store.get([...path, key]) !== undefined;
  const [lots, rows] = [paths.filter(has("random")), paths.filter((path) => !has("random")(path))];
  const measured = rows.some(has("actual"));
  const sized = paths.some(has("size")) || planes().some(has("decking"));
  const headings = [sized && "Size", "Length", measured && "Actual", "Count", "Price", "Owned"];
  const head = el("div", { className: "row label", ariaHidden: "true" });
  head.append(...headings.flatMap((heading) => (heading ? el("span", {}, heading) : [])));
  return section(
    "Stock",
    STOCK,
    hint("With no count, as many are ordered as are needed. With prices, the cheapest plan wins."),
    hint("A price is for one board, unless it is written like $2.10/LF or 1400/MBF."),
    box("stock", rows.length > 0 && head, ...rows.map((path) => stockRow(path, measured, sized))),
    ...lots.map((path) => lot(path, sized)),
    box(
      "buttons",
      adder("Add a length", STOCK, () => ({})),
      button("Add random lengths", addLot, { id: "add-lot", className: "small" }),
    ),
    ...tallyFields(),
  );
}

/** It takes the place of any row that is still blank. */
function addLot() {
  const rows = store.items(STOCK).map(store.get);
  const kept = rows.filter((row) => !same(row, {}));
  store.reshape(() => {
    store.set(STOCK, [...kept, BLANK_LOT]);
    store.set(["ordered"], undefined);
  });
  enter([...STOCK, kept.length]);
}

/**
 * @param {Path} path
 * @param {boolean} measured Whether some board is shorter than it was ordered.
 * @param {boolean} sized Whether the job has several sizes.
 */
function stockRow(path, measured, sized) {
  const at = (/** @type {string} */ key) => [...path, key];
  const name = `stock ${Number(path.at(-1)) + 1}`;
  const fields =
    store.get(at("tally")) !== undefined
      ? [lines(`Tally of ${name}`, at("tally"), { bare: true })]
      : store.get(at("file")) !== undefined
        ? [el("p", { className: "hint" }, `Drop “${store.get(at("file"))}” on this page.`)]
        : [
            text(`Length of ${name}`, at("length"), { bare: true }),
            measured && text(`Actual length of ${name}`, at("actual"), { bare: true }),
            text(`Count of ${name}`, at("count"), { ...WHOLE, bare: true, placeholder: "Any" }),
            text(`Price of ${name}`, at("price"), { bare: true }),
          ];
  const owned = tick(`Owned: ${name}`, at("owned"), true);
  const size = sized && text(`Size of ${name}`, at("size"), { bare: true });
  return placeFor(path, row(size, ...fields, owned, remover(name, path)));
}
