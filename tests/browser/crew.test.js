// crew.html on a phone with no signal, used as a crew uses it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { program, startBrowser } from "./harness.js";

/** @import { Page } from "playwright-core" */

const MARKUP = "</script><img src=x onerror=alert(1)> & <b>Øst</b>";
const folder = mkdtempSync(path.join(tmpdir(), "deckplan-crew-"));
const browser = await startBrowser();
after(() => {
  rmSync(folder, { recursive: true });
  return browser.close();
});

/**
 * Plans two decks of twelve courses, and returns the address of their page and their layup.
 * @param {string} name
 * @param {string} snow
 */
function plan(name, snow) {
  const deck = { spans: ["8ft", "8ft", "8ft"], overhangs: ["1ft", "1ft"], width: "58in" };
  const job = {
    name: MARKUP,
    decking: { size: "2x6", species: "Douglas Fir-Larch", grade: "select" },
    loads: { dead: "10psf", snow },
    deck: [
      { name: MARKUP, ...deck },
      { name: "South", ...deck },
    ],
    stock: ["10ft", "12ft", "14ft", "16ft", "18ft"].map((length) => ({ length })),
  };
  const [file, out] = [path.join(folder, `${name}.json`), path.join(folder, name)];
  writeFileSync(file, JSON.stringify(job));
  const ran = spawnSync(program(), ["plan", file, "--out", out, "--formats", "html"]);
  assert.ok(ran.status === 0 || ran.status === 1, String(ran.stderr));
  /** @type {{ decks: { courses: { pieces: { mark: string }[] }[] }[] }} */
  const layup = JSON.parse(readFileSync(path.join(out, "plan.json"), "utf8"));
  return { address: pathToFileURL(path.join(out, "crew.html")).href, layup };
}

const sound = plan("sound", "20psf");

/**
 * A test on a fresh phone that is offline.
 * @param {string} name
 * @param {(page: Page) => Promise<void>} steps
 */
function onAPhone(name, steps) {
  test(name, async (t) => {
    const viewport = { width: 360, height: 640 };
    const page = await browser.newPage({ viewport, isMobile: true, offline: true });
    t.after(() => page.close());
    /** @type {unknown[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    page.on("request", (sent) => sent.url().endsWith("/crew.html") || faults.push(sent.url()));
    await page.goto(sound.address);
    await steps(page);
    assert.deepEqual(faults, []);
  });
}

/** @type {(page: Page, name: string) => Promise<void>} */
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** @param {Page} page */
const heading = (page) => page.locator("h1").innerText();

onAPhone("each course shows its own pieces, in large type that fits the screen", async (page) => {
  for (const [course, { pieces }] of sound.layup.decks[0].courses.entries()) {
    assert.equal(await heading(page), `Course ${course + 1} of 12`);
    const shown = await page.locator(".piece strong").allInnerTexts();
    assert.deepEqual(
      shown.map((words) => words.split(/\s/)[0]),
      pieces.map(({ mark }) => mark),
    );
    assert.equal(await page.locator(".joint").count(), pieces.length - 1);
    const [first] = /\d+/.exec(await page.locator(".pull summary").innerText()) ?? [];
    assert.equal(await page.locator(".pull.due").count(), Number(first) === course + 1 ? 1 : 0);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 360));
    await press(page, "Mark as laid");
  }
  const mark = page.locator(".piece strong").first();
  assert.ok((await mark.evaluate((words) => parseFloat(getComputedStyle(words).fontSize))) >= 28);
});

onAPhone("ticks and the place are remembered, for that deck and plan alone", async (page) => {
  await page.locator(".pull summary").click();
  await page.locator(".pull input").first().check();
  await press(page, "Mark as laid");
  await page.locator(".piece input").first().check();
  await page.reload();
  assert.equal(await heading(page), "Course 2 of 12");
  assert.equal(await page.locator(".piece input:checked").count(), 1);
  assert.equal(await page.locator(".pull input:checked").count(), 1);
  assert.equal(await page.locator("#course option").first().innerText(), "✓ Course 1");

  await page.getByLabel("Deck", { exact: true }).selectOption("South");
  assert.equal(await heading(page), "Course 1 of 12");
  assert.equal(await page.locator("input:checked").count(), 0);
  await page.getByLabel("Deck", { exact: true }).selectOption({ index: 0 });
  assert.equal(await heading(page), "Course 2 of 12");

  await page.goto(plan("revised", "25psf").address);
  assert.equal(await page.locator("input:checked").count(), 0);
});

onAPhone("a tie course is flagged, and names stay text", async (page) => {
  assert.match(await page.locator(".flag").innerText(), /TIE COURSE/);
  assert.equal(await page.locator("#deck option").first().textContent(), MARKUP);
  assert.ok((await page.title()).startsWith(MARKUP));
  assert.equal(await page.locator("img, b").count(), 0);
});

onAPhone("a load that fails is announced on every course", async (page) => {
  assert.ok(await page.locator("#warning").isHidden());
  await page.goto(plan("weak", "400psf").address);
  await press(page, "Next");
  assert.match(await page.locator("#warning").innerText(), /THE LOAD CHECK FAILS/);
});

onAPhone("a browser that keeps nothing says so, and still works", async (page) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("barred", "SecurityError");
      },
    });
  });
  await page.reload();
  await press(page, "Mark as laid");
  assert.equal(await heading(page), "Course 2 of 12");
  assert.ok(await page.locator("#forgetful").isVisible());
});
