// Jobs that are like the user's and do pass, each with its price, as buttons.

/** @import { Offer, Search } from "./types.js" */

import { box, button, el, sentence } from "./dom.js";
import * as store from "./store.js";

/**
 * @param {Offer[]} offers
 * @param {(job: Search["job"]) => unknown} plan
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
      // Starting a search clears the notice, and with it the offer to undo.
      plan(job);
      store.reshape(() => store.set(["job"], job), "The job is changed to suit.");
    });
  });
  const heading = el("h3", {}, "These would work. Press one to change the job and plan it");
  return buttons.length > 0 && box("stack alternatives", heading, ...buttons);
}
