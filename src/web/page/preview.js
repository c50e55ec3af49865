// Checks the job as it is typed: its errors, and the load verdict.

/** @import { Checked, Problem } from "./types.js" */

import * as api from "./api.js";
import { bullets, button, byId, counted, fill, hint, sketch } from "./dom.js";
import { fold } from "./form/fields.js";
import { planes } from "./form/plane.js";
import { goToProblem, isUnfilled, showProblems } from "./form/problems.js";
import { follower } from "./follower.js";
import { loadInBrief, notChecked, smallVerdict, verdict } from "./load.js";
import { setVerdicts } from "./roof/verdicts.js";
import * as store from "./store.js";

const PAUSE_MS = 250;

export function startPreview() {
  const check = follower(PAUSE_MS, api.check, (answer) => {
    if (planes().length === 0) showNothing();
    else if (Array.isArray(answer)) showFaults(answer);
    else show(answer);
    document.body.classList.remove("checking");
  });
  const checkSoon = () => {
    // A verdict is never shown beside a job that it is not for.
    document.body.classList.add("checking");
    setVerdicts("check");
    check();
  };
  store.on("job", checkSoon);
  store.on("form", checkSoon);
  // A search has begun, so a fault that was only the server's absence is gone.
  store.on("work", () => document.getElementById("errors") && checkSoon());
}

function showNothing() {
  showProblems("job", []);
  fill(byId("standing"), "Pick a roof to start.");
  fill(byId("preview"));
}

/** @param {Checked} checked */
function show({ material, sketch: decks, load, warnings, keyed_warnings }) {
  showProblems("job", [], keyed_warnings);
  setVerdicts("check", load.decks);
  fill(byId("standing"), smallVerdict(load.verdict));
  fill(
    byId("preview"),
    verdict(load.verdict),
    bullets(warnings, "warnings"),
    hint(material),
    loadInBrief(load),
    fold("Each deck, dimensioned", ["preview"], false, sketch(decks, "Sketch of each deck")),
    notChecked(load),
  );
}

/** @param {Problem[]} problems */
function showFaults(problems) {
  showProblems("job", problems);
  const errors = problems.filter((problem) => !isUnfilled(problem)).length;
  const words = errors > 0 ? counted(errors, "error") : `${problems.length} to fill in`;
  const properties = { id: "errors", className: `link dot ${errors > 0 ? "bad" : "pending"}` };
  fill(
    byId("standing"),
    button(words, () => goToProblem("job"), properties),
  );
  const why = errors > 0 ? `the job has ${words}` : "the job is not filled in yet";
  const weak = problems[0].sketch;
  fill(
    byId("preview"),
    verdict({ tone: errors > 0 ? "caution" : "pending", words: `Load not checked: ${why}.` }),
    weak && sketch(weak, "Sketch of the framing"),
  );
}
