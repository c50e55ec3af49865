// Checks the job as it is typed: its errors, a sketch of the roof, and the load verdict.

/** @import { Checked, Problem } from "./types.js" */

import * as api from "./api.js";
import { box, bullets, button, byId, el, fill, hint, sketch } from "./dom.js";
import { fold } from "./form/fields.js";
import { goToProblem, showProblems } from "./form/problems.js";
import { loadInBrief, notChecked, smallVerdict, verdict } from "./load.js";
import * as store from "./store.js";

const PAUSE_MS = 250;
let timer = 0;
let asking = false;

export function startPreview() {
  const checkSoon = () => {
    // A verdict is never shown beside a job that it is not for.
    document.body.classList.add("checking");
    clearTimeout(timer);
    timer = window.setTimeout(check, PAUSE_MS);
  };
  store.on("job", checkSoon);
  store.on("form", checkSoon);
  // A search has begun, so a fault that was only the server's absence is gone.
  store.on("work", () => document.getElementById("mend") && checkSoon());
}

/** One request at a time, and only the answer for the latest job is shown. */
async function check() {
  if (asking) return;
  asking = true;
  const job = store.job();
  const answer = await api.check(job).catch(api.problemsOf);
  asking = false;
  if (job !== store.job()) return check();
  if (Array.isArray(answer)) showFaults(answer);
  else show(answer);
  document.body.classList.remove("checking");
}

/** @param {Checked} checked */
function show({ material, roof, sketch: decks, load, warnings, keyed_warnings }) {
  const planes = sketch(decks, "Sketch of each deck");
  showProblems("job", [], keyed_warnings);
  fill(byId("standing"), smallVerdict(load.verdict));
  fill(
    byId("preview"),
    box("heading", el("h2", {}, "The roof and its load"), hint(material)),
    verdict(load.verdict),
    bullets(warnings, "warnings"),
    roof && box("whole", sketch(roof, "Plan and views of the roof")),
    roof ? loadInBrief(load) : box("beside", planes, loadInBrief(load)),
    roof && fold("Each deck, flat", ["preview"], false, planes),
    notChecked(load),
  );
}

/** @param {Problem[]} problems */
function showFaults(problems) {
  showProblems("job", problems);
  const words = problems.length === 1 ? "1 error" : `${problems.length} errors`;
  const properties = { id: "mend", className: "link dot bad" };
  fill(
    byId("standing"),
    button(words, () => goToProblem("job"), properties),
  );
  const weak = problems[0].sketch;
  const last = byId("preview").querySelector(".sketch");
  const layout = last?.closest(".whole") ? "whole" : "beside";
  fill(
    byId("preview"),
    box("heading", el("h2", {}, "The roof and its load")),
    verdict({ tone: "caution", words: `Load not checked: the job has ${words}.` }),
    weak
      ? box("beside", sketch(weak, "Sketch of the framing"))
      : last && box(`${layout} faded`, last),
  );
}
