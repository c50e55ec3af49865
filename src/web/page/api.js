// The server's routes.

/** @import * as T from "./types.js" */

/** Why the server refused a request. */
export class Refused extends Error {
  /** @param {T.Problem[]} problems */
  constructor(problems) {
    super(problems[0].message);
    this.problems = problems;
  }
}

/**
 * @param {unknown} error
 * @returns {T.Problem[]}
 */
export function problemsOf(error) {
  if (error instanceof Refused) return error.problems;
  return [{ message: String(error), cure: "save the job, and reload the page" }];
}

/**
 * @param {string} method
 * @param {string} route
 * @param {object} [body]
 */
async function send(method, route, body) {
  const isFile = body instanceof Blob;
  const response = await fetch(`api/v1/${route}`, {
    method,
    headers: body && !isFile ? { "Content-Type": "application/json" } : {},
    body: isFile ? body : JSON.stringify(body),
  }).catch(() => {
    const cure = "start `deckplan serve` again; the job is kept in this browser";
    throw new Refused([{ message: "the program is not answering", cure }]);
  });
  if (!response.ok) throw new Refused((await response.json()).problems);
  return response;
}

/** @type {(...request: Parameters<typeof send>) => Promise<any>} */
const ask = async (...request) => (await send(...request)).json();

/** @type {() => Promise<T.Choices>} */
export const choices = () => ask("GET", "choices");

/** @type {(file: Blob) => Promise<T.Opened>} */
export const open = (file) => ask("POST", "open", file);

/** @type {(job: T.Table) => Promise<T.Checked>} */
export const check = (job) => ask("POST", "check", { job });

/** @type {(job: T.Table) => Promise<T.Layout>} */
export const layout = (job) => ask("POST", "layout", { job });

/** @type {(length: unknown) => Promise<{inches: number}>} */
export const length = (length) => ask("POST", "length", { length });

/** @type {(job: T.Table, tally: T.Upload) => Promise<T.Tally>} */
export const tally = (job, tally) => ask("POST", "tally", { job, tally });

/** @type {(files: T.Upload[], options?: object) => Promise<T.Imported>} */
export const importRoof = (files, options) => ask("POST", "import", { files, ...options });

/** @type {(search: T.Search) => Promise<{id: string}>} */
export const start = (search) => ask("POST", "tasks", search);

/** @type {(id: string) => Promise<{progress: T.Progress} | T.Ending>} */
export const watch = (id) => ask("GET", `tasks/${id}`);

/** @type {(id: string) => Promise<unknown>} */
export const cancel = (id) => send("DELETE", `tasks/${id}`);

/** @type {(plan: string) => Promise<T.View>} */
export const view = (plan) => ask("POST", "view", { plan });

/** @type {(plan: string, print: unknown) => Promise<T.Brief>} */
export const brief = (plan, print) => ask("POST", "brief", { plan, ...Object(print) });

/** @type {(name: string, from: object) => Promise<Blob>} */
export const file = async (name, from) => (await send("POST", `files/${name}`, from)).blob();
