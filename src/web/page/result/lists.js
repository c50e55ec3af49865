// The order, the cut list and the checks of a plan.

/** @import { OrderList, View } from "../types.js" */

import { bullets, button, capital, el, table } from "../dom.js";
import { loadInFull, notChecked } from "../load.js";
import { boardBar } from "./board.js";
import { fact } from "./facts.js";

/** @param {View} view */
export function order(view) {
  /** @type {(title: string, list: OrderList) => HTMLElement[]} */
  const list = (title, { lines, total }) => {
    if (lines.length === 0) return [];
    const rows = table(
      [...lines, total],
      [
        ["Length", (line) => line.length],
        ["Boards", (line) => line.boards, "number"],
        ["Of which spare", (line) => line.spares, "number"],
        ["Lineal", (line) => line.lineal, "number"],
        [view.volume_heading, (line) => line.volume, "number"],
        ["Weight", (line) => line.weight, "number"],
        ["Cost", (line) => line.cost, "number"],
      ],
      "totalled",
    );
    return [el("h3", {}, title), rows];
  };
  return [
    ...list(view.deliveries.length > 0 ? "From the load" : "To order", view.order),
    ...list("From the yard", view.owned),
    view.fasteners.length > 0 &&
      table(view.fasteners, [
        ["Fasteners", ([name]) => capital(name)],
        ["Count", ([, count]) => count, "number"],
      ]),
    bullets(
      fact(view, "Waste").map((words, at) => (at ? words : `Waste ${words}`)),
      "hint",
    ),
  ];
}

/**
 * @param {View} view
 * @param {(number: number) => void} pickBoard
 */
export const cutList = (view, pickBoard) =>
  table(view.cuts, [
    [
      "Cut",
      (cut) =>
        button(cut.name, () => pickBoard(cut.boards[0].number), {
          className: "link",
          ariaLabel: `${cut.name}, ${cut.length}: show it on the drawing`,
        }),
    ],
    ["Boards", (cut) => String(cut.boards.length), "number"],
    ["Length", (cut) => cut.length, "number"],
    ["Pieces", (cut) => boardBar(cut), "wide"],
    ["Left over", (cut) => cut.offcuts.join(", "), "hint"],
  ]);

/** @param {View} view */
export const checks = (view) => [
  el("h3", {}, "Rules"),
  bullets(fact(view, "Rules")),
  el("h3", {}, "Load"),
  loadInFull(view.load),
  notChecked(view.load),
];
