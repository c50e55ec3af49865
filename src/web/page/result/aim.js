// Least waste against simplest: one control, with what each side costs.

/** @import { Child } from "../dom.js" */
/** @import { Brief, Made } from "../types.js" */

import * as api from "../api.js";
import { button, byId, counted, el, fill } from "../dom.js";
import { planes } from "../form/plane.js";
import { smallVerdict } from "../load.js";
import { same } from "../paths.js";
import { asTyped, isCurrent, search } from "../search.js";
import * as store from "../store.js";
import { ALLOWANCES, otherWay, planRival } from "./rival.js";

const SIDES = [
  ["Least waste", "The least timber or money, with more lengths to cut."],
  ["Simplest", "Few cut lengths, room for error and spares, for a little more."],
];

/** @type {WeakMap<Made, {print: unknown, brief?: Brief}>} */
const briefs = new WeakMap();

export function startAim() {
  store.on("job", follow);
  store.on("work", follow);
  // The pages depend on the paper.
  byId("files").addEventListener("change", show);
}

function follow() {
  const { outcome } = store.work();
  const rival = outcome?.rival;
  // However the job came to ask for the other side, that side's plan is already here.
  if (outcome && rival?.made && isCurrent(rival.search)) {
    const { search, made } = outcome;
    return store.setWork({ outcome: { ...outcome, ...rival, rival: { search, made } } });
  }
  const isWanted = () => Boolean(outcome && isCurrent(outcome.search) && !store.work().running);
  if (outcome && !rival && isWanted()) planRival(outcome, isWanted);
  show();
}

function show() {
  const { outcome } = store.work();
  const current = outcome && isCurrent(outcome.search) ? outcome : undefined;
  const sides = SIDES.map(([title, meaning], index) => {
    const isChosen = Boolean(store.job().site) === Boolean(index);
    const made = isChosen ? current?.made : current?.rival?.made;
    const brief = made && briefOf(made);
    const isRefused = !made && current?.rival;
    const note = !current
      ? meaning
      : isRefused
        ? "No plan found. Press to see why."
        : "Working it out…";
    const told = brief ? figures(brief, isChosen) : [el("span", { className: "hint" }, note)];
    const label = el("span", {}, el("b", {}, title), " ", ...told);
    const properties = { id: `aim-${index}`, ariaPressed: String(isChosen) };
    return button(label, () => isChosen || change(), properties);
  });
  byId("aim").hidden = planes().length === 0;
  fill(byId("aim"), ...sides);
}

/** @param {Made} made */
function briefOf(made) {
  const [print, known] = [store.get(["print"]), briefs.get(made)];
  if (known && same(known.print, print)) return known.brief;
  /** @type {{print: unknown, brief?: Brief}} */
  const entry = { print };
  briefs.set(made, entry);
  const keep = (/** @type {Brief} */ brief) => {
    entry.brief = brief;
    show();
  };
  api.brief(made.plan, print).then(keep, () => briefs.delete(made));
  return undefined;
}

/**
 * The cut lengths and the pages of a trial delivery say nothing of the load that will come.
 * @param {Brief} brief
 * @param {boolean} isChosen Its verdict is then at the head of the plan.
 * @returns {Child[]}
 */
function figures({ order, trial, cut_lengths, pages, verdict }, isChosen) {
  const spares = order.spares
    ? `, with ${order.spares} spare${order.spares === "1" ? "" : "s"}`
    : "";
  const price = order.cost ? `Cost ${order.cost}` : order.lineal;
  const work = trial ? [] : [counted(cut_lengths, "cut length"), counted(pages, "page")];
  const parts = [price + spares, ...work];
  return [
    el("span", { className: "terms" }, ...parts.flatMap((part) => [el("span", {}, part), " "])),
    !isChosen &&
      (trial ? verdict.tone === "bad" : verdict.tone !== "good") &&
      smallVerdict(verdict),
  ];
}

function change() {
  const { outcome } = store.work();
  const wasPlanned = outcome && isCurrent(outcome.search);
  store.reshape(() => {
    if (store.job().site) store.set(ALLOWANCES, store.job().site);
    store.set(["job"], otherWay(store.job()));
  });
  const now = store.work().outcome;
  if (wasPlanned && now && !isCurrent(now.search)) search({ ...asTyped(), site: now.search.site });
}
