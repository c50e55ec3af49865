// Files coming in from the user's computer, and going back to it.

/** @import { Outcome, Table, Upload } from "./types.js" */

import * as api from "./api.js";
import { byId, el } from "./dom.js";
import { attempt } from "./notice.js";
import { same } from "./paths.js";
import { pick } from "./picked.js";
import * as store from "./store.js";

/** A larger file could not be sent as a list of numbers within the server's limit. */
const MOST_UPLOAD_MB = 4;
const MOST_PUT_BY = 5;

/**
 * Asks for a file, or for several.
 * @param {string} accept
 * @param {(...files: File[]) => unknown} use
 */
export function choose(accept, use, multiple = false) {
  const input = el("input", { type: "file", accept, multiple });
  input.onchange = () => input.files?.[0] && use(...input.files);
  input.click();
}

/**
 * @param {File} file
 * @returns {Promise<Upload>}
 */
export async function upload(file) {
  if (file.size > MOST_UPLOAD_MB << 20) {
    const message = `the file is over ${MOST_UPLOAD_MB} MB`;
    throw new api.Refused([{ message, cure: "copy the tally's cells, and paste them" }]);
  }
  return { name: file.name, bytes: Array.from(new Uint8Array(await file.arrayBuffer())) };
}

/**
 * Puts another job on the page. What was typed or planned on site is put by, to be gone back to.
 * @param {Table} job
 * @param {string} title
 * @param {Outcome} [outcome]
 * @param {Table} [beside] What is kept with the job, and is no part of it.
 */
export function replaceJob(job, title, outcome, beside) {
  const { putBy = [], outcome: shown } = store.work();
  const isOwn = !same(store.job(), store.get(["opened"])) || shown?.search.site;
  const others = putBy.filter((one) => one.job !== job);
  const opened = others.length === putBy.length ? job : undefined;
  const kept = isOwn ? [{ job: store.job(), outcome: shown }, ...others] : others;
  pick();
  for (const id of ["job", "output"]) byId(id).scrollTo(0, 0);
  const { repeat, ordered } = outcome?.search ?? {};
  store.reshape(() => {
    store.set([], { ...beside, job, opened, ordered, print: store.get(["print"]) });
    if (repeat) store.set(["search", "repeat"], true);
    const putBy = kept.slice(0, MOST_PUT_BY);
    store.setWork({ outcome, putBy, compared: undefined, running: undefined });
  }, `Opened ${title}.`);
}

/**
 * A stored plan, with the search that would give it again.
 * @param {Table} job
 * @param {string} plan
 * @returns {Promise<Outcome>}
 */
async function outcomeOf(job, plan) {
  const { repeat, decks } = await api.view(plan);
  const through = decks.map((deck) => deck.laid);
  const site = through.some(Boolean) ? { earlier: plan, through, recounted: false } : undefined;
  return { search: { job, repeat, site }, made: { plan, warnings: [] } };
}

/** @param {File} file A job or a plan. */
export const open = (file) =>
  attempt(`${file.name} cannot be opened.`, async () => {
    const { document, plan } = await api.open(file);
    replaceJob(document, file.name, plan ? await outcomeOf(document, plan) : undefined);
  });

/**
 * @param {string} name As the server knows the file.
 * @param {unknown} title Goes before it, to tell one job's files from another's.
 * @param {object} from
 */
export const download = (name, title, from) =>
  attempt(`${name} cannot be made.`, async () => {
    const href = URL.createObjectURL(await api.file(name, from));
    const words = String(title ?? "").match(/[\p{L}\p{N}]+/gu) ?? [];
    const stem = words.join("-").toLowerCase().slice(0, 60);
    el("a", { href, download: stem ? `${stem}-${name}` : name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });

/** @param {Table} job */
export const saveJob = (job) => download("job.toml", job.name, { job });

/**
 * Takes files that are dropped anywhere on the page.
 * @param {(...files: File[]) => unknown} use
 */
export function onDrop(use) {
  /** @param {boolean} over */
  const show = (over) => document.body.classList.toggle("dropping", over);
  window.addEventListener("dragover", (event) => {
    if (show(event.dataTransfer?.types.includes("Files") ?? false)) event.preventDefault();
  });
  window.addEventListener("dragleave", (event) => event.relatedTarget || show(false));
  window.addEventListener("drop", (event) => {
    show(false);
    const files = event.dataTransfer?.files ?? [];
    if (files.length === 0) return;
    event.preventDefault();
    use(...files);
  });
}
