// Starts the page, and joins its parts.

/** @import { Choices, Outcome, Table } from "./types.js" */

import * as api from "./api.js";
import { button, byId, fill } from "./dom.js";
import * as files from "./files.js";
import { startForm } from "./form/form.js";
import { MODEL, takeModels } from "./form/import.js";
import { takeTally } from "./form/tally.js";
import { attempt, notify } from "./notice.js";
import { startPreview } from "./preview.js";
import { startAim } from "./result/aim.js";
import { startCompare } from "./result/compare.js";
import { startResult } from "./result/result.js";
import { startRoof } from "./roof/roof.js";
import { startSearches } from "./search.js";
import * as store from "./store.js";
import { startUndo } from "./undo.js";

const EMPTY_JOB = { site: {}, stock: [{}] };

/** On a phone the form lies below the roof: go up to that, and back to the same field. */
function startJump() {
  const isInForm = () => byId("job").getBoundingClientRect().top < innerHeight / 2;
  let intoForm = 0;
  byId("jump").onclick = () => {
    const top = byId("job").getBoundingClientRect().top;
    if (!isInForm()) return scrollBy(0, top + intoForm);
    intoForm = Math.max(0, -top);
    scrollTo(0, 0);
  };
  addEventListener("scroll", () => (byId("jump").textContent = isInForm() ? "↑ Roof" : "↓ Job"));
}

/** @param {Choices} choices */
function startExamples({ examples }) {
  const menu = byId("example-list");
  /** @type {(label: string, job: Table, title: string, outcome?: Outcome) => HTMLElement} */
  const offer = (label, job, title, outcome) =>
    button(label, () => {
      menu.hidePopover();
      files.replaceJob(job, title, outcome);
    });
  menu.addEventListener("beforetoggle", () => {
    const own = (store.work().putBy ?? []).map(({ job, outcome }) => {
      const name = `your job “${job.name ?? "with no name"}”`;
      return offer(`Back to ${name}`, job, name, outcome);
    });
    fill(
      menu,
      ...own,
      offer("An empty job", EMPTY_JOB, "an empty job"),
      ...examples.map(({ title, job }) => offer(title, job, `the example “${title}”`)),
    );
  });
}

/** @param {...File} given Only models and drawings are read together. */
function take(...given) {
  const [file] = given;
  if (given.every(({ name }) => MODEL.test(name))) return takeModels(given);
  if (given.length > 1) return notify("Give one file at a time, unless all are IFC or DXF.");
  if (/\.(toml|json)$/i.test(file.name)) return files.open(file);
  if (!/\.(pdf|docx?|jpe?g|png|dwg|rvt|skp)$/i.test(file.name)) return takeTally(file);
  return notify(`${file.name} cannot be read. Give a job, a plan, a tally, an IFC or a DXF.`);
}

await attempt("The page cannot start.", async () => {
  const choices = await api.choices();

  startExamples(choices);
  byId("open").onclick = () => files.choose(".toml,.json,.ifc,.ifczip,.dxf", take, true);
  byId("save").onclick = () => files.saveJob(store.job());
  files.onDrop(take);

  startJump();
  startForm(choices);
  startUndo();
  startRoof(choices);
  startPreview();
  startAim();
  startResult(choices);
  startCompare();
  startSearches();
  await store.restore(EMPTY_JOB);
  byId("examples").removeAttribute("disabled");
});
