// A roof from IFC models or a DXF framing plan: what was found, what is left to settle, and the
// choices that settle it. The job on the page is not touched until the roof is accepted.

/** @import { Imported, Upload } from "../types.js" */
/** @import { Options } from "./fields.js" */

import * as api from "../api.js";
import { box, bullets, button, byId, el, fill, hint, sketch, table } from "../dom.js";
import { replaceJob } from "../files.js";
import { attempt, told } from "../notice.js";
import * as store from "../store.js";
import { choice, more, row, text, tick, titled } from "./fields.js";

export const MODEL = /\.(ifc|ifczip|dxf)$/i;

/** The server takes 96 MB, and a byte that is not text is sent as up to four characters. */
const [MOST_TEXT_MB, MOST_BINARY_MB] = [90, 24];
const [OPTIONS, TO_SETTLE] = [["import"], ["to_settle"]];

/** @type {Options} Names may have spaces in them, so only commas part them. */
const NAMES = {
  parse: (typed) => typed.split(",").flatMap((name) => name.trim() || []),
  placeholder: "Names, with commas between",
};

/**
 * @param {File} file
 * @returns {Promise<Upload>}
 */
async function upload(file) {
  /** @param {number} most */
  const holdTo = (most) => {
    if (file.size <= most << 20) return;
    const message = `${file.name} is over ${most} MB`;
    throw new api.Refused([{ message, cure: "use `deckplan import`, and open the job" }]);
  };
  holdTo(MOST_TEXT_MB);
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    return { name: file.name, text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    holdTo(MOST_BINARY_MB);
    return { name: file.name, bytes: Array.from(bytes) };
  }
}

/** @param {File[]} files Models that share an origin, or a drawing. */
export const takeModels = (files) =>
  attempt("The roof cannot be imported.", async () => review(await Promise.all(files.map(upload))));

/** @param {Upload[]} files */
function review(files) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("import"));
  const names = files.map(({ name }) => name).join(", ");
  const found = el("div", { id: "found", className: "stack", ariaLive: "polite" });
  /** @type {Promise<Imported | undefined>} */
  let latest;
  let asked = 0;

  async function read() {
    const turn = ++asked;
    found.ariaBusy = "true";
    const options = /** @type {object} */ (store.get(OPTIONS));
    const answer = await api.importRoof(files, options).catch(api.problemsOf);
    const roof = Array.isArray(answer) ? undefined : answer;
    // A roof that cannot be checked yet has no picture, and what is left to settle says why.
    const checked = roof && (await api.check(roof.document).catch(() => undefined));
    if (turn !== asked) return roof;
    found.ariaBusy = null;
    accept.disabled = !roof;
    const problems = Array.isArray(answer) ? answer : [];
    fill(
      found,
      ...problems.map((problem) => el("p", { className: "problem" }, told(problem))),
      ...(roof ? findings(roof, checked?.roof) : []),
    );
    return roof;
  }

  const use = async () => {
    const roof = await latest;
    if (!roof || !dialog.open) return;
    dialog.close();
    replaceJob(roof.document, names, undefined, { to_settle: roof.to_settle });
  };
  const accept = button("Use this roof", use, { className: "primary" });
  const cancel = button("Cancel", () => dialog.close());
  store.set(OPTIONS, undefined);
  fill(found, hint("Reading…"));
  fill(
    dialog,
    box("stack", el("h2", {}, `The roof in ${names}`), ...optionFields(files), found),
    box("buttons", cancel, accept),
  );
  dialog.onchange = () => (latest = read());
  latest = read();
  dialog.showModal();
}

/** @param {Upload[]} files */
function optionFields(files) {
  const at = (/** @type {string} */ key) => [...OPTIONS, key];
  const hasModel = files.some(({ name }) => !/\.dxf$/i.test(name));
  const hasDrawing = files.some(({ name }) => /\.dxf$/i.test(name));
  /** @type {(label: string, key: string, unsaid: string, ids: string[]) => HTMLElement} */
  const oneOf = (label, key, unsaid, ids) =>
    choice(label, at(key), [[undefined, unsaid], ...titled(ids)]);
  return [
    row(
      oneOf("Lay the decking on", "on", "The uppermost", ["rafters", "purlins"]),
      text("Propose members at", at("spacing"), { placeholder: "A spacing" }),
    ),
    row(tick("Add the members that are missing", at("add_members"))),
    !hasModel &&
      row(
        text("Pitch of every plane", at("slope"), { placeholder: "Flat" }),
        oneOf("Eave", "eave", "As found", ["bottom", "top", "left", "right"]),
      ),
    hasDrawing &&
      more(
        "Layers and unit",
        OPTIONS,
        row(text("Outline layers", at("outline_layers"), NAMES)),
        row(text("Member layers", at("member_layers"), NAMES)),
        row(text("Opening layers", at("opening_layers"), NAMES)),
        row(text("Drawing unit", at("drawing_unit"), { placeholder: "mm, m, in or ft" })),
      ),
    hasModel &&
      more(
        "Elements",
        OPTIONS,
        row(text("Also deck", at("include"), NAMES)),
        row(text("Leave out", at("exclude"), NAMES)),
      ),
  ];
}

/**
 * @param {Imported} roof
 * @param {string | null} [picture]
 */
const findings = ({ decks, to_settle }, picture) => [
  picture && sketch(picture, "Plan and views of the roof"),
  table(decks, [
    ["Plane", (deck) => deck.name],
    ["Decking on", (deck) => deck.on],
    ["Members", (deck) => String(deck.members), "number"],
    ["Proposed", (deck) => deck.proposed > 0 && String(deck.proposed), "number"],
  ]),
  to_settle.length > 0 && el("h3", {}, "To confirm"),
  bullets(to_settle, "warnings"),
];

/** What the import left to settle stays above the job, until it is put away. */
export function leftToSettle() {
  const texts = store.items(TO_SETTLE).map((path) => String(store.get(path)));
  const done = () => store.reshape(() => store.set(TO_SETTLE, undefined), "The list is closed.");
  return (
    texts.length > 0 &&
    el(
      "section",
      { id: "to-settle", className: "stack" },
      box("heading", el("h2", {}, "To confirm"), button("Done", done, { className: "small" })),
      bullets(texts, "warnings"),
      hint("To make another choice of framing, open the file again."),
    )
  );
}
