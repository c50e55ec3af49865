// The page in a real browser, used as an estimator and a foreman use it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { program } from "./harness.js";
import { PHONE, aim, download, field, onThePorch, open, plan, press, sees } from "./steps.js";

const SPANS = "Spans, centre to centre";

onThePorch("an example is edited, planned and printed, and outlasts a reload", async (page) => {
  const name = "<img src=x> & Sons";
  await field(page, "Job name").fill(name);
  await field(page, SPANS).fill("8, 8ft 6in, 8");
  await page.getByText("Each deck, dimensioned").click();
  await sees(page, "#preview .sketch", `8'-6"`);
  await plan(page);
  assert.equal(await page.locator("#summary h2").textContent(), name);
  assert.equal((await download(page, "Print pack (PDF)")).subarray(0, 5).toString(), "%PDF-");

  const summary = await page.locator("#summary").innerText();
  await page.reload();
  await sees(page, ".planned #summary .verdict", "confirmed");
  assert.equal(await page.locator("#summary").innerText(), summary);
  assert.equal(await field(page, SPANS).inputValue(), "8ft, 8ft 6in, 8ft");

  await field(page, "Snow").last().fill("400psf");
  await sees(page, "#preview .verdict", "Load FAILS.");
  await sees(page, "#stale", "The job has changed");
  assert.ok(await page.locator("#summary .verdict").isHidden());
  assert.ok(await page.getByRole("button", { name: "Print pack (PDF)" }).isDisabled());
});

onThePorch("what was typed outlasts other shapes, products and examples", async (page) => {
  await field(page, "Job name").fill("Stoop");
  const typed = (await download(page, "Save job")).toString();
  for (const label of ["Whole gable roof", "Whole hip roof", "Rectangle"]) {
    await field(page, "Shape").selectOption({ label });
  }
  await field(page, "Product").selectOption({ index: 4 });
  await field(page, "Product").selectOption({ index: 0 });
  for (const title of ["Chapel: two slopes", "An empty job", "Back to your job “Stoop”"]) {
    await press(page, "Examples");
    await press(page, title);
  }
  const lines = (/** @type {string} */ text) => text.split("\n").filter((l) => !/^product/.test(l));
  const saved = (await download(page, "Save job")).toString();
  assert.deepEqual(lines(saved).sort(), lines(typed).sort());
});

onThePorch("an error stands beside its field until it is fixed", async (page) => {
  await field(page, SPANS).fill("8, 8 cubits, 8");
  await sees(page, ".fields:has([id$=spans]) .problem", "cubits");
  await press(page, "Plan");
  await page.locator("[id='field-deck[0].spans'][aria-invalid]:focus").waitFor();
  await field(page, SPANS).fill("3 x 8");
  await sees(page, "#standing", "Load passes");
  assert.equal(await page.locator(".problem, [aria-invalid]").count(), 0);
});

onThePorch("a job keeps every key, and the command line plans it alike", async (page) => {
  const saved = (await download(page, "Save job")).toString();
  await open(page, "odd.toml", Buffer.from(`format = 1\ncolour = "red"\n${saved}`));
  await field(page, "Job name").fill("Stoop");
  assert.match((await download(page, "Save job")).toString(), /^format = 1\ncolour = "red"\n/);
  await press(page, "Remove “colour”");
  await plan(page);

  const [chosen] = await Promise.all([page.waitForEvent("download"), press(page, "Job file")]);
  const job = await chosen.path();
  const out = `${job}-out`;
  execFileSync(program(), ["plan", job, "--formats", "json", "--out", out]);
  const [theirs, ours] = [readFileSync(`${out}/plan.json`), await download(page, "Plan file")];
  assert.deepEqual(JSON.parse(ours.toString()), JSON.parse(theirs.toString()));

  await page.evaluate(() => [localStorage.clear(), sessionStorage.clear()]);
  await page.reload();
  await open(page, "plan.json", theirs);
  await sees(page, ".planned #summary h2", "Stoop");
});

onThePorch("a pasted tally is the stock, and a shortage is explained", async (page) => {
  await page.getByLabel("Paste a tally").fill("2 @ 12ft\n1 @ 16ft");
  await press(page, "Plan");
  await sees(page, ".problem", "has not been read");
  await press(page, "Read the tally");
  await sees(page, "#echo", "Total");
  assert.equal(await field(page, "Count of stock 1").inputValue(), "2");
  await press(page, "Plan");
  await sees(page, "#refusal", "No plan is possible");
});

onThePorch("a search outlasts a reload, and can be cancelled", async (page) => {
  await press(page, "Examples");
  await press(page, "Library: unequal spans, with prices");
  await page.getByText("Pattern and time limit").click();
  await field(page, "Time limit in seconds").fill("600");
  await press(page, "Plan");
  for (let polls = 0; polls < 4; polls++) await page.waitForResponse(/tasks\//);
  await page.reload();
  await press(page, "Cancel");
  await sees(page, "#plan", "Plan");
  assert.ok(await page.locator("#result").isHidden());
});

onThePorch(
  "on a phone, a piece is picked, a pattern asked for and the rest re-planned",
  async (page) => {
    await plan(page);
    await page.locator("#frame").press("ArrowUp");
    await page.locator("#frame").press("ArrowUp");
    await sees(page, "#picked", /in course 2, from board \d+/);
    await page.getByText("Pattern and time limit").click();
    await page.getByLabel("Repeat one block").check();
    await press(page, "Plan");
    await sees(page, "#order .facts", /, in a repeating/);

    await page.getByText("Re-plan from here").click();
    await page.getByLabel("last course laid").fill("2");
    await press(page, "Copy those courses from the drawing");
    await field(page, "Boards that were culled").fill("some");
    await press(page, "Plan the rest");
    await page.locator("[id='field-site.culled'][aria-invalid]").waitFor();
    await field(page, "Boards that were culled").fill("");
    await press(page, "Plan the rest");
    await sees(page, "#summary", "Kept: 2 courses");
    await field(page, "Job name").fill("Stoop");
    await press(page, "Plan again");
    await sees(page, ".planned #summary", /Stoop.*Kept: 2 courses/);

    await press(page, "Compare layups");
    await sees(page, "#compare", "this job");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  },
  PHONE,
);

onThePorch("a bare number takes its field's unit, in feet or in metres", async (page) => {
  /** @type {(label: string, typed: string) => Promise<string>} */
  const leave = async (label, typed) => {
    await field(page, label).last().fill(typed);
    await page.keyboard.press("Tab");
    return field(page, label).last().inputValue();
  };
  await page.getByText("Kerf, trim and spares").click();
  assert.equal(await leave(SPANS, "3x8, 7.5, 90in"), "3 x 8ft, 7.5ft, 90in");
  assert.equal(await leave("Left overhang", "1"), "1ft");
  assert.equal(await leave("Pitch", "3"), "3:12");
  assert.equal(await leave("Snow", "25"), "25psf");
  assert.equal(await leave("Saw kerf", "3/16"), "3/16in");
  assert.equal(await leave("Price of stock 1", "25"), "25");
  await leave("Price of stock 1", "");
  await page.getByText("Each deck, dimensioned").click();
  await sees(page, "#preview .sketch", `7'-6"`);

  await press(page, "Examples");
  await press(page, "A plain roof, metric");
  assert.equal(await leave(SPANS, "2.4; 2,5m"), "2.4m, 2,5m");
  assert.equal(await leave("Pitch", "20"), "20deg");
  assert.equal(await leave("Snow", "1.2"), "1.2kPa");
  assert.equal(await leave("Tolerance on site", "20"), "20mm");
  await leave(SPANS, "2400mm");
  assert.equal(await leave(SPANS, "2400mm, 2500"), "2400mm, 2500mm");
});

onThePorch("site allowances outlast an emptied field, and being turned off", async (page) => {
  const saved = async () => (await download(page, "Save job")).toString();
  await aim(page, "Simplest").click();
  await field(page, "Tolerance on site").fill("9");
  await sees(page, "#job .problem", "over the limit");
  await field(page, "Tolerance on site").fill("");
  assert.match(await saved(), /^\[site\]$/m);
  await field(page, "Most extra to pay").fill("3");
  await aim(page, "Least waste").click();
  assert.doesNotMatch(await saved(), /site|simplicity/);
  await aim(page, "Simplest").click();
  assert.match(await saved(), /^simplicity = "3%"$/m);
  await plan(page);

  for (const name of ["Quote", "Engineer's sheets", "Shop sheets", "Site sheets"]) {
    assert.equal((await download(page, `${name} (PDF)`)).subarray(0, 5).toString(), "%PDF-");
  }
  assert.match((await download(page, "Saw stop list (CSV)")).toString(), /,.*\n.*\d/);
  assert.match((await download(page, "Page for a phone")).toString(), /^<!doctype html>/i);
});

onThePorch("a refusal's alternatives are buttons with a price, and each plans", async (page) => {
  await page.getByLabel("Paste a tally").fill("length,count,price\n12ft,2,24\n16ft,1,32");
  await press(page, "Read the tally");
  await sees(page, "#echo", "Total");
  await field(page, "Layup").selectOption({ label: "Simple span" });
  await press(page, "Plan");
  const first = page.locator("#refusal .alternatives button").first();
  assert.match(await first.innerText(), /costs \D?\d/);
  await first.click();
  await sees(page, ".planned #summary .verdict", "Rules met");
  assert.ok(await page.locator("#refusal").isHidden());
});

onThePorch("a load that fails is offered jobs that pass", async (page) => {
  await field(page, "Layup").selectOption({ label: "Simple span" });
  await field(page, "Snow").last().fill("200");
  await press(page, "Plan");
  await sees(page, "#summary .verdict.bad", "FAILS");
  await page.locator("#summary .alternatives button").first().click();
  await sees(page, ".planned #summary .verdict:not(.bad)", "Rules met");
});

onThePorch(
  "random lengths give an order and a quote, and the load is held against it",
  async (page) => {
    const first = page.getByRole("button", { name: "Remove stock 1", exact: true });
    while (await first.count()) await first.click();
    await field(page, "Layup").selectOption({ label: "Simple span" });
    await press(page, "Add random lengths");
    await field(page, "From and to").fill("10 to 14");
    await field(page, "In steps of").fill("2");
    await field(page, "Price").fill("2.10/LF");
    await page.getByLabel("The mill's mix").fill("10 20, 12ft 30%, 14ft: 50%");
    const saved = (await download(page, "Save job")).toString();
    assert.match(saved, /random = "10ft to 14ft"/);
    assert.match(saved, /10ft"? = "20%"[^]*12ft"? = "30%"[^]*14ft"? = "50%"/);
    await press(page, "Plan");
    await sees(page, "#summary .verdict", "NOT FOR LAYING");
    await sees(page, "#summary .facts", "paste its tally");
    assert.equal((await download(page, "Quote (PDF)")).subarray(0, 5).toString(), "%PDF-");
    assert.equal(await page.getByRole("button", { name: "Site sheets (PDF)" }).count(), 0);
    assert.equal(await page.locator(".face.good").count(), 0);

    /** @param {string} tally */
    const deliver = async (tally) => {
      await page.getByLabel("Paste a tally").fill(tally);
      await press(page, "Read the tally");
      await sees(page, "#echo", "Total");
      await press(page, "Plan");
    };
    await deliver("10 @ 10ft\n15 @ 12ft\n20 @ 14ft");
    await sees(page, ".planned .delivery.good", /is what was ordered.*came/);
    await page.reload();
    await sees(page, "#job", "Ordered as random lengths, 10ft to 14ft");
    await deliver("40 @ 16ft");
    await sees(page, ".planned .delivery.bad", "NOT WHAT WAS ORDERED");
    await deliver("2 @ 12ft");
    await sees(page, "#refusal", "not what was ordered");
    await press(page, "Back to the order");
    assert.equal((await download(page, "Save job")).toString(), saved);
  },
);

onThePorch("least waste and simplest are one control, with the figures of each", async (page) => {
  await page.getByLabel("Paste a tally").fill("10ft $30, 12ft $36, 14ft $42, 16ft $48");
  await press(page, "Read the tally");
  await sees(page, "#echo", "$48");
  await plan(page);
  await sees(page, "#aim", /(\$[\d,.]+.* \d+ cut lengths? \d+ pages.*){2}/);
  let searches = 0;
  page.on("request", (sent) => (searches += Number(sent.url().endsWith("/tasks"))));

  for (const side of ["Simplest", "Least waste"]) {
    const told = String(await aim(page, side).textContent());
    const [, cost, pages] = /(\$[\d,]+\.\d\d).* (\d+) pages/.exec(told) ?? [];
    const earlier = await page.locator("#summary .hint").first().innerText();
    await aim(page, side).click();
    await page.locator(".planned #summary", { hasNotText: earlier }).waitFor();
    await sees(page, "#summary .figures", cost);
    await sees(page, "#aim [aria-pressed=true]", side);
    const pdf = (await download(page, "Print pack (PDF)")).toString("latin1");
    assert.equal(/\/Count (\d+)/.exec(pdf)?.[1], pages);
    const job = (await download(page, "Job file")).toString();
    assert.equal(job.includes("[site]"), side === "Simplest");
  }
  await press(page, "Undo");
  await sees(page, ".planned #aim [aria-pressed=true]", "Simplest");
  assert.equal(searches, 0);
});

onThePorch("zooming keeps the picked piece and the members' names in view", async (page) => {
  await plan(page);
  const frame = page.locator("#frame");
  const isInView = () =>
    frame.evaluate((frame) => {
      const [it, all] = [frame.querySelector(".picked") ?? frame, frame].map((one) =>
        one.getBoundingClientRect(),
      );
      const [x, y] = [
        Math.min(it.right, all.right) - Math.max(it.left, all.left),
        it.top - all.top,
      ];
      return x > Math.min(it.width, all.width) - 12 && y >= 0 && it.bottom <= all.bottom;
    });
  await frame.press("ArrowUp");
  for (let steps = 0; steps < 5; steps++) {
    await press(page, "Zoom in");
    assert.ok(await isInView());
    assert.ok((await page.locator(".names span").count()) > 0);
  }
  await press(page, "Fit");
  assert.equal(await page.locator(".names span").count(), 0);

  // The wheel zooms about the pointer, which is at the far corner from the piece.
  const { width = 0 } = (await frame.boundingBox()) ?? {};
  await frame.hover({ position: { x: width - 20, y: 20 } });
  await page.keyboard.down("Control");
  for (let steps = 0; steps < 2; steps++) await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await page.locator("#frame.zoomed").waitFor();
  assert.ok(await isInView());
  // The name that is kept in view stands over the one in the drawing's own margin.
  const [kept, own] = await Promise.all(
    [".names span", "svg text"].map((name) =>
      frame.locator(name, { hasText: /^B$/ }).first().boundingBox(),
    ),
  );
  assert.ok(kept && own && Math.abs(kept.x + kept.width / 2 - own.x - own.width / 2) < 3);
});
