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

/**
 * A test that starts from one of the page's examples.
 * @param {string} example
 * @param {string} name
 * @param {(page: Page) => Promise<void>} steps
 */
export function onExample(example, name, steps, viewport = DESKTOP) {
  test(name, async (t) => {
    const page = await browser.newPage({ viewport });
    t.after(() => page.close());
    page.setDefaultTimeout(120_000);
    /** @type {unknown[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (line) => /Security Policy/.test(line.text()) && faults.push(line.text()));
    page.on("request", (sent) => sent.url().includes(server.address) || faults.push(sent.url()));
    await page.goto(server.address);
    await press(page, "Examples");
    await press(page, example);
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
  await sees(page, "#result:not(.stale) .verdict.good", "Rules met. Load confirmed.");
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
