// Undo and redo, by button and by key.

import { byId } from "./dom.js";
import * as history from "./history.js";
import * as store from "./store.js";

const WAYS = /** @type {const} */ (["undo", "redo"]);
/** Text that is no part of the job is undone by the browser. */
const OTHER_TEXT = ":is(input:not([type=checkbox]), textarea):not([data-job]), dialog *";

export function startUndo() {
  for (const way of WAYS) byId(way).onclick = () => store.travel(way);
  store.on("history", () => {
    // A disabled button would lose the focus.
    for (const way of WAYS) byId(way).ariaDisabled = String(!history.can(way));
  });
  window.addEventListener("change", history.seal);
  window.addEventListener("focusout", history.seal);
  window.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    if (event.target instanceof Element && event.target.matches(OTHER_TEXT)) return;
    event.preventDefault();
    store.travel(key === "y" || event.shiftKey ? "redo" : "undo");
  });
}
