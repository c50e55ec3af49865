// A pasted or dropped tally, which the server turns into rows of stock.

/** @import { Table, Tally } from "../types.js" */

import * as api from "../api.js";
import { box, bullets, button, byId, el, fill, hint, reveal } from "../dom.js";
import { choose, upload } from "../files.js";
import { keyOf, pathOf, same } from "../paths.js";
import * as store from "../store.js";
import { lines, row, tick } from "./fields.js";
import { goToProblem, showProblems } from "./problems.js";

const [TALLY, READ, ADDS, STOCK] = [["tally"], ["tally_read"], ["tally_adds"], ["job", "stock"]];
const ORDERED = ["ordered"];

/** @type {unknown} The stock that the echo is of. */
let echoed;
store.on(
  "job",
  () => store.get(STOCK) === echoed || document.getElementById("echo")?.replaceChildren(),
);

export function tallyFields() {
  const placeholder =
    "12ft $25.20, 14ft $29.40\nor 14/8 30/10 52/12\nor cells copied from a spreadsheet";
  const file = () => choose(".xlsx,.xls,.ods,.csv,.tsv,.txt", takeTally);
  return [
    onOrder(),
    row(lines("Paste a tally or a price list, or drop a spreadsheet", TALLY, { placeholder })),
    row(tick("Add it to the stock above, rather than replace that", ADDS)),
    box(
      "buttons",
      button("Read the tally", () => takeTally(), { id: "read-tally", className: "small" }),
      button("Choose a file…", file, { id: "choose-tally", className: "small" }),
    ),
    el("div", { id: "echo", className: "stack", tabIndex: -1 }),
  ];
}

/** The random lengths that the stock is a delivery of. */
function onOrder() {
  const ranges = store.items(ORDERED).flatMap((row) => store.get([...row, "random"]) ?? []);
  /** @type {(label: string, stock: unknown, loss: string) => HTMLElement} */
  const ender = (label, stock, loss) => {
    const end = () => {
      store.set(STOCK, stock ?? store.get(STOCK));
      store.set(ORDERED, undefined);
    };
    return button(label, () => store.reshape(end, loss), { className: "small" });
  };
  return (
    ranges.length > 0 &&
    box(
      "item stack",
      el("h3", {}, `Ordered as random lengths, ${ranges.join(" and ")}`),
      hint("The stock above is the load that came. Plan, to check it against that order."),
      box(
        "buttons",
        ender("Back to the order", store.get(ORDERED), "The stock is the order again."),
        ender("Do not check it", undefined, "The load is no longer checked against the order."),
      ),
    )
  );
}

/** Says so, if what is pasted would be left out of a plan. */
export function holdsUnreadTally() {
  const isUnread = store.get(TALLY) !== undefined && store.get(TALLY) !== store.get(READ);
  const [message, cure] = [
    "this tally has not been read yet",
    "press `Read the tally`, or clear it",
  ];
  showProblems("tally", isUnread ? [{ message, cure, key: keyOf(TALLY) }] : []);
  goToProblem("tally");
  return isUnread;
}

/** @param {File} [file] Without one, what is pasted is read. */
export async function takeTally(file) {
  showProblems("tally", []);
  fill(byId("echo"));
  try {
    const text = String(store.get(TALLY) ?? "");
    use(await api.tally(store.job(), file ? await upload(file) : { name: "tally", text }), file);
  } catch (error) {
    const problems = api.problemsOf(error);
    const isTheJobs = problems.some(({ key }) => key && pathOf(key)[0] !== TALLY[0]);
    const first = { message: "the job has an error", cure: "fix that, then read the tally" };
    const key = keyOf(TALLY);
    showProblems(
      "tally",
      (isTheJobs ? [first] : problems).map((one) => ({ ...one, key })),
    );
    goToProblem("tally");
  }
}

/**
 * @param {Tally} tally
 * @param {File} [file]
 */
function use({ stock, echo, notes }, file) {
  const rows = /** @type {Table[]} */ (store.items(STOCK).map(store.get));
  // A job that names this file takes it in that place, and keeps the rest of its stock.
  const named = file && rows.find((row) => String(row?.file).split(/[\\/]/).at(-1) === file.name);
  const adds = named || store.get(ADDS);
  const kept = adds ? rows.filter((row) => row !== named && !same(row, {})) : [];
  const read = named?.owned ? stock.map((row) => ({ ...row, owned: true })) : stock;
  const hasLot = (/** @type {Table[]} */ stock) => stock.some((row) => row?.random);
  const change = () => {
    // A tally that takes the place of random lengths is the load that came for them.
    if (hasLot([...kept, ...read])) store.set(ORDERED, undefined);
    else if (hasLot(rows)) store.set(ORDERED, rows);
    store.set(STOCK, [...kept, ...read]);
    // The notes may be on lines that were passed over, which must then still be there to see.
    if (!file && notes.length === 0) store.set(TALLY, undefined);
    if (!file) store.set(READ, store.get(TALLY));
  };
  store.reshape(change, adds ? "The tally was added to the stock." : "The tally is now the stock.");
  fill(byId("echo"), el("pre", {}, echo), bullets(notes, "warnings"));
  reveal(byId("echo"), "center");
  echoed = store.get(STOCK);
}
