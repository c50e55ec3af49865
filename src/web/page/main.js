// Starts the page, and joins its parts.

/** @import { Choices, Outcome, Table } from "./types.js" */

import * as api from "./api.js";
import { button, byId, fill } from "./dom.js";
import * as files from "./files.js";
import { startForm } from "./form/form.js";
import { MODEL, takeModels } from "./form/import.js";
import { BLANK_DECK } from "./form/roof.js";
import { takeTally } from "./form/tally.js";
import { attempt, notify } from "./notice.js";
import { startPreview } from "./preview.js";
import { startCompare } from "./result/compare.js";
import { startResult } from "./result/result.js";
import { startSearches } from "./search.js";
import * as store from "./store.js";

/** On a phone the results lie below the form: go to them, and back to the same field. */
function startJump() {
  let inForm = 0;
  byId("jump").onclick = () => {
    if (byId("output").getBoundingClientRect().top < innerHeight / 2) return scrollTo(0, inForm);
    inForm = scrollY;
    byId("output").scrollIntoView();
  };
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
      offer("An empty job", { site: {}, deck: [BLANK_DECK], stock: [{}] }, "an empty job"),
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
  startPreview();
  startResult(choices);
  startCompare();
  startSearches();
  await store.restore(choices.examples[0].job);
  byId("examples").removeAttribute("disabled");
});
