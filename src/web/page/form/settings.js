// Allowances for the site, sawing, the rules in force, and how hard to search.

/** @import { Choices, Path } from "../types.js" */

import * as api from "../api.js";
import { box, button, hint } from "../dom.js";
import { choose } from "../files.js";
import { attempt } from "../notice.js";
import { written } from "../paths.js";
import * as store from "../store.js";
import { choice, count, listOf, more, row, section, text, tick } from "./fields.js";

const SITE = ["job", "site"];

/** The job has the table, even an empty one, to ask for the simplest plan. */
export function site() {
  /** @type {(label: string, key: string) => HTMLElement} */
  const allowance = (label, key) => {
    /** @param {unknown} value */
    const write = (value) => store.set(SITE, written(store.get(SITE), [key], value));
    return text(label, [...SITE, key], { placeholder: "Default", write });
  };
  return (
    store.get(SITE) !== undefined &&
    section(
      "For the simplest plan",
      SITE,
      row(
        allowance("Tolerance on site", "tolerance"),
        allowance("Most extra to pay", "simplicity"),
      ),
    )
  );
}

/** @param {Choices} choices */
export function settings(choices) {
  const cutting = (/** @type {string} */ label, /** @type {string} */ key) =>
    text(label, ["job", "cutting", key], { placeholder: "Default" });
  /** @type {[unknown, string][]} */
  const sets = choices.rules.map(({ id, title }) => [id, title]);
  return section(
    "Rules and sawing",
    ["job", "cutting"],
    row(choice("Rule set", ["job", "rules"], [[undefined, "The decking's own"], ...sets])),
    more(
      "Margin and waivers",
      ["job"],
      row(text("Margin on joint spacing, for error on site", ["job", "margin"])),
      row(text("Rules that the engineer has waived, by id", ["job", "waive"], listOf({}))),
      row(tick("Apply the length mix to the pieces as cut", ["job", "mix_as_laid"])),
      box("buttons", ownFile("Use a rule file…", ["job", "rules"])),
    ),
    more(
      "Kerf, trim and spares",
      ["job"],
      row(cutting("Saw kerf", "kerf"), cutting("Trim off each end", "end_trim")),
      row(cutting("Spares, such as 3%", "cull"), cutting("Keep offcuts from", "keep_from")),
    ),
    more(
      "Pattern and time limit",
      ["job"],
      row(tick("Repeat one block of courses across each deck", ["search", "repeat"])),
      hint("The same job and seed give the same plan, unless there is a time limit."),
      row(
        count("Seed", ["search", "seed"], "0"),
        count("Time limit in seconds", ["search", "time_limit"], "None"),
      ),
    ),
  );
}

/**
 * A button that writes a file's contents into the job, since the server opens no path.
 * @param {string} label
 * @param {Path} path
 */
export function ownFile(label, path) {
  /** @param {File} file */
  const use = (file) =>
    attempt(`${file.name} cannot be opened.`, async () => {
      const { document } = await api.open(file);
      store.reshape(() => store.set(path, document), `${file.name} is now part of the job.`);
    });
  return button(label, () => choose(".toml,.json", use), { id: label, className: "small" });
}
