// A fresh page for each test, and what a user does on it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { startBrowser, startServer } from "./harness.js";

/** @import { Page } from "playwright-core" */

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 740 };

const browser = await startBrowser();
const server = await startServer();
after(() => {
  server.stop();
  return browser.close();
});

/** @typedef {(page: Page) => Promise<void>} Steps */

/**
 * A test that starts from one of the page's examples.
 * @param {string} example
 * @param {string} name
 * @param {Steps} steps
 */
export function onExample(example, name, steps, viewport = DESKTOP) {
  /** @type {Steps} */
  const opened = async (page) => {
    await press(page, "Examples");
    await press(page, example);
    await steps(page);
  };
  onFirstVisit(name, opened, viewport);
}

/**
 * A test on the porch example, six courses wide. It is planned for the least waste, which is much
 * quicker than the simplest.
 * @param {string} name
 * @param {Steps} steps
 */
export function onThePorch(name, steps, viewport = DESKTOP) {
  /** @type {Steps} */
  const narrowed = async (page) => {
    await field(page, "Width").fill("31.5in");
    await aim(page, "Least waste").click();
    await steps(page);
  };
  onExample("Porch: three spans", name, narrowed, viewport);
}

/**
 * @param {string} name
 * @param {Steps} steps
 */
export function onFirstVisit(name, steps, viewport = DESKTOP) {
  test(name, async (t) => {
    const page = await browser.newPage({ viewport, hasTouch: viewport === PHONE });
    t.after(() => page.close());
    page.setDefaultTimeout(120_000);
    /** @type {unknown[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (line) => /Security Policy/.test(line.text()) && faults.push(line.text()));
    page.on("request", (sent) => sent.url().includes(server.address) || faults.push(sent.url()));
    await page.goto(server.address);
    await page.locator("#examples:enabled").waitFor();
    await steps(page);
    assert.deepEqual(faults, []);
  });
}

/** @type {(page: Page, name: string) => Promise<void>} */
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** @type {(page: Page, label: string) => ReturnType<Page["locator"]>} */
export const field = (page, label) => page.getByLabel(label, { exact: true });

/** @type {(page: Page, selector: string, hasText: string | RegExp) => Promise<void>} */
export const sees = (page, selector, hasText) =>
  page.locator(selector, { hasText }).first().waitFor();

/** @param {Page} page */
export async function plan(page) {
  await press(page, "Plan");
  await sees(page, ".planned #summary .verdict.good", "Rules met. Load confirmed.");
}

/**
 * @param {Page} page
 * @param {string} name Of the button.
 */
export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await file.path());
}

/**
 * @param {Page} page
 * @param {string} name
 * @param {Buffer} buffer
 */
export async function open(page, name, buffer) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open…")]);
  await chooser.setFiles({ name, buffer, mimeType: "text/plain" });
  await sees(page, "#notice", `Opened ${name}.`);
}

/** @type {(page: Page, side: string) => ReturnType<Page["locator"]>} */
export const aim = (page, side) => page.locator("#aim button", { hasText: new RegExp(`^${side}`) });

/**
 * A file's keys, as the server reads them.
 * @param {Page} page
 * @param {Buffer} data
 */
export const keysOf = async (page, data) =>
  (await (await page.request.post(`${page.url()}api/v1/open`, { data })).json()).document;

/** @param {Page} page */
export const savedKeys = async (page) => keysOf(page, await download(page, "Save job"));

/** @param {Page} page Until the roof is drawn and checked as the form has it. */
export const settled = (page) =>
  page.locator("body:not(.checking) #views:not([aria-busy]) .view").first().waitFor();

/**
 * Where some points of a view are on the screen.
 * @param {Page} page
 * @param {number[][]} points In feet.
 */
export async function onScreen(page, points, view = ".plan") {
  await settled(page);
  // Every pick and verdict draws the view again, so it is found and measured in one step.
  /** @type {(given: { view: string, points: number[][] }) => Promise<{ x: number, y: number }[]>} */
  const measure = async ({ view, points }) => {
    await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    const frame = document.querySelector(`.view${view}`);
    if (!frame) throw new Error(`there is no ${view} view`);
    frame.scrollIntoView({ block: "center" });
    const { left, top } = frame.getBoundingClientRect();
    const { scale, origin = "" } = frame.querySelector("svg")?.dataset ?? {};
    const [[x0, y0], foot] = [origin.split(" ").map(Number), 12 * Number(scale)];
    // A pointer is only ever on a whole pixel.
    return points.map(([x, y]) => ({
      x: Math.round(left + x0 + x * foot),
      y: Math.round(top + y0 - y * foot),
    }));
  };
  return page.evaluate(measure, { view, points });
}

/** @type {(page: Page, at: number[], view?: string) => Promise<void>} */
export async function clickAt(page, at, view) {
  const [{ x, y }] = await onScreen(page, [at], view);
  await page.mouse.click(x, y);
}

/** @type {(page: Page, from: number[], to: number[], view?: string) => Promise<void>} */
export async function drag(page, from, to, view) {
  const [start, end] = await onScreen(page, [from, to], view);
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 4 });
  await page.mouse.up();
}
