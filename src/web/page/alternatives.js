// Jobs that are like the user's and do pass, each with its price, as buttons.

/** @import { Offer } from "./types.js" */

import { box, button, el, sentence } from "./dom.js";
import { same } from "./paths.js";
import * as store from "./store.js";

/**
 * @param {Offer[]} offers
 * @param {() => unknown} plan
 */
export function alternatives(offers, plan) {
  const buttons = offers.map(({ summary, job }) => {
    const [change, ...figures] = summary.split(/(?<=\.) (?=[A-Z])/);
    const label = el(
      "span",
      {},
      el("b", {}, sentence(change)),
      figures.length > 0 && el("span", { className: "hint" }, " ", sentence(figures.join(" "))),
    );
    return button(label, () => {
      store.reshape(() => {
        // Other boards are no longer the load that came.
        if (!same(job.stock, store.job().stock)) store.set(["ordered"], undefined);
        store.set(["job"], job);
      });
      plan();
    });
  });
  const heading = el("h3", {}, "Alternatives: pick one to change the job and plan it");
  return buttons.length > 0 && box("stack alternatives", heading, ...buttons);
}
