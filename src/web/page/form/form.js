// The job as a form.

/** @import { Choices } from "../types.js" */

import { byId, el, fill } from "../dom.js";
import * as store from "../store.js";
import { decking } from "./decking.js";
import { choice, row, text } from "./fields.js";
import { leftToSettle } from "./import.js";
import { loads } from "./loads.js";
import { roof } from "./roof.js";
import { settings, site } from "./settings.js";
import { stock } from "./stock.js";

/** @param {Choices} choices */
export function startForm(choices) {
  store.on("form", () =>
    fill(
      byId("job"),
      leftToSettle(),
      title(),
      roof(choices),
      decking(choices),
      loads(),
      stock(),
      site(),
      settings(choices),
    ),
  );
}

function title() {
  const units = choice(
    "Units",
    ["job", "units"],
    [
      [undefined, "As typed"],
      ["imperial", "Feet and inches"],
      ["metric", "Metric"],
    ],
  );
  return el("section", {}, row(text("Job name", ["job", "name"]), units));
}
