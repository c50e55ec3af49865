// The roof at the centre of the page: picking its planes, dragging its parts, and undoing that.

import assert from "node:assert/strict";
import { PHONE, aim, clickAt, drag, field, onExample, onScreen, onThePorch } from "./steps.js";
import { onFirstVisit, open, plan, press, savedKeys, sees, settled } from "./steps.js";

/** @import { Page } from "playwright-core" */

const HOUSE = "House: two gables and a dormer";

/**
 * Types in the dimension that has the cursor.
 * @param {Page} page
 * @param {string} text
 * @param {string} read As it is then shown.
 */
async function typeDimension(page, text, read) {
  await page.locator("#dimensions input:focus").waitFor();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
  await page.locator(`#dimensions input[value="${read}"]:focus`).waitFor();
}

/** @type {(page: Page, roof: object) => Promise<void>} */
function openRoof(page, roof) {
  const decking = { size: "3x6", species: "Douglas Fir-Larch", grade: "select" };
  const job = {
    decking,
    loads: { dead: "10psf", snow: "20psf" },
    stock: [{ length: "16ft" }],
    ...roof,
  };
  return open(page, "roof.json", Buffer.from(JSON.stringify(job)));
}

onExample(HOUSE, "a plane is picked to edit it, and then to read its layup", async (page) => {
  const unfolded = () => page.locator("#job .plane[open] > summary").allInnerTexts();
  await clickAt(page, [17, -10]);
  await sees(page, "#caption", "Wing, left");
  assert.deepEqual(await unfolded(), ["Wing 2: Wing"]);
  await page.locator(".corner:nth-child(3) .face[data-deck='4']").click();
  await sees(page, "#caption", "Dormer");
  assert.deepEqual(await unfolded(), ["Wing 3: Dormer"]);
  await field(page, "Name").filter({ visible: true }).first().fill("<b>D</b>");
  await sees(page, ".plan", "<b>D</b>");
  assert.equal(await page.locator(".face.good").count(), 0);

  await aim(page, "Least waste").click();
  await plan(page);
  assert.equal(await page.locator(".face.good[role=button]").count(), 6);
  assert.equal(await page.locator(".tag", { hasText: "✓" }).count(), 6);
  assert.equal(await page.locator("#roof .limits:visible").count(), 0);
  await page.getByRole("button", { name: "Main, back: Load confirmed." }).press("Enter");
  assert.match(
    String(await page.locator("#frame").getAttribute("aria-label")),
    /^Layup of Main, back/,
  );
  await field(page, "Plane").selectOption({ index: 5 });
  await sees(page, "#caption", "Loft");

  await field(page, "Job name").fill("Changed");
  assert.equal(await page.locator(".face.good").count(), 0);
});

onFirstVisit("only a plane that fails is hatched, signed and spelt out", async (page) => {
  const deck = { spans: ["8ft", "8ft"], width: "3ft", layup: "simple-span" };
  const loads = { dead: "900psf" };
  await openRoof(page, {
    deck: [
      { ...deck, name: "Sound" },
      { ...deck, name: "Weak", loads },
    ],
  });
  await press(page, "Plan");
  await sees(page, ".planned #exceptions", "Weak");
  assert.doesNotMatch(await page.locator("#exceptions").innerText(), /Sound/);
  assert.deepEqual(await page.locator(".sign").allTextContents(), ["1 ✓", "2 ✕"]);
  const fill = await page.locator(".face.bad path").evaluate((face) => getComputedStyle(face).fill);
  assert.match(fill, /hatched/);
});

onThePorch("every change is undone and redone, by button and by key", async (page) => {
  await plan(page);
  const jobs = [await savedKeys(page)];
  const changes = [
    () => field(page, "Job name").pressSequentially("Old "),
    () => field(page, "Grade").selectOption("Commercial"),
    () => press(page, "Remove stock 1"),
    () => press(page, "Add a hip roof"),
    () => press(page, "Examples").then(() => press(page, "Octagonal pavilion")),
  ];
  for (const change of changes) {
    await change();
    jobs.push(await savedKeys(page));
  }
  for (const job of jobs.slice(0, -1).reverse()) {
    await page.locator("#undo").click();
    assert.deepEqual(await savedKeys(page), job);
  }
  await sees(page, ".planned #summary .verdict", "confirmed");
  for (const [at, job] of jobs.slice(1).entries()) {
    await page.keyboard.press(at % 2 ? "Control+y" : "Control+Shift+z");
    assert.deepEqual(await savedKeys(page), job);
  }
  assert.ok(await page.getByRole("button", { name: "Redo" }).isDisabled());

  await field(page, "Pitch").fill("9");
  await page.keyboard.press("Control+z");
  assert.equal(await field(page, "Pitch").inputValue(), "5:12");
  await field(page, "Pitch").fill("7");
  assert.ok(await page.getByRole("button", { name: "Redo" }).isDisabled());
  // What is no part of the job is left to the browser.
  await page.getByLabel("Paste a tally").pressSequentially("2");
  await page.keyboard.press("Control+z");
  assert.equal(await page.getByLabel("Paste a tally").inputValue(), "");
  assert.equal(await field(page, "Pitch").inputValue(), "7:12");
});

onExample(
  HOUSE,
  "a wing, a wall, a purlin and an opening are dragged, then typed",
  async (page) => {
    const before = await savedKeys(page);
    await drag(page, [17, -10], [21, -10]);
    assert.equal(await page.locator("#dimensions input:focus").inputValue(), "17ft");
    await typeDimension(page, "14'3\"", "14ft 3in");
    await drag(page, [23.25, -16], [23.25, -12]);
    await sees(page, "#dimensions", "Wing, front wall");
    await drag(page, [10, 19], [6, 21]);
    await drag(page, [10, 4], [14, 4], ".flat");

    await clickAt(page, [4, 5]);
    await drag(page, [8, 6.15], [8, 6.9]);
    await sees(page, "#dimensions", "Main, front, PL3");
    await page.keyboard.type("9\n");
    await sees(page, "#dimension-fault", "The most it can be is 7ft 6in");
    await page.keyboard.press("Control+a");
    await typeDimension(page, "4ft 9in", "4ft 9in");

    const { wing, opening, deck } = await savedKeys(page);
    assert.deepEqual(wing[1], { ...before.wing[1], at: ["14ft 3in", "-12ft"], length: "26ft" });
    assert.deepEqual(wing[0].purlins, { bays: ["4ft", "4ft 9in", "3ft 3in", "4ft"] });
    assert.deepEqual(opening[0].at, ["4ft", "19ft 6in"]);
    assert.deepEqual(deck[0].opening[0], { ...before.deck[0].opening[0], x: "12ft" });
    for (let steps = 0; steps < 7; steps++) await page.keyboard.press("Control+z");
    assert.deepEqual(await savedKeys(page), before);
  },
);

onFirstVisit("rafters, supports and listed members move, in metres too", async (page) => {
  const feet = (/** @type {number[]} */ ...metres) => metres.map((one) => one / 0.3048);
  const size = { length: "12m", width: "6m", slope: "30deg" };
  await openRoof(page, { wing: [{ roof: "gable", ...size, rafters: { spacing: "3m" } }] });
  await clickAt(page, feet(1.5, 1.5));
  await drag(page, feet(3, 0.7), feet(3.5, 0.7));
  await drag(page, feet(12, 3), feet(13, 3));
  const [{ rafters, length }] = (await savedKeys(page)).wing;
  assert.deepEqual([rafters, length], [{ bays: ["3.5m", "2.5m", "3m", "4m"] }, "13m"]);

  await openRoof(page, {
    deck: [{ spans: ["8ft", "8ft", "8ft"], overhangs: ["1ft", "1ft"], width: "12ft" }],
  });
  await clickAt(page, [4, 2], ".flat");
  await drag(page, [9, 2], [10.5, 2], ".flat");
  assert.deepEqual((await savedKeys(page)).deck[0].spans, ["9ft 6in", "6ft 6in", "8ft"]);

  const rafter = (/** @type {string} */ x) => ({ from: [x, "0ft"], to: [x, "10ft"] });
  const outline = [0, 16, 16, 0].map((x, at) => [`${x}ft`, at < 2 ? "0ft" : "10ft"]);
  const place = { at: ["0ft", "0ft", "0ft"], heading: "90deg" };
  await openRoof(page, {
    deck: [{ outline, member: ["0ft", "8ft", "16ft"].map(rafter), slope: "9:12", place }],
  });
  await clickAt(page, [-2, 3]);
  await drag(page, [-2, 8], [-2, 7]);
  await press(page, "Draw an opening");
  await drag(page, [-4, 9], [-2, 11]);
  const [{ member, opening }] = (await savedKeys(page)).deck;
  assert.deepEqual(member[1], rafter("7ft"));
  assert.deepEqual(opening, [{ x: "9ft", y: "2ft 6in", length: "2ft", width: "2ft 6in" }]);
});

onFirstVisit("a wing that is drawn finds its own ridge, reach and height", async (page) => {
  const size = { length: "40ft", width: "24ft", slope: "12:12" };
  await openRoof(page, { wing: [{ roof: "gable", ...size, rafters: { spacing: "4ft" } }] });
  /** @type {(kind: string, from: number[], to: number[]) => Promise<unknown[]>} */
  const drawn = async (kind, from, to) => {
    await press(page, `Add a ${kind} roof`);
    await drag(page, from, to);
    await sees(page, "body:not(.checking) #standing", "Load");
    assert.doesNotMatch(await page.locator("#preview").innerText(), /ends above|beneath the other/);
    const { at, length, width, ridge, eave_height, high_side } = (await savedKeys(page)).wing.at(
      -1,
    );
    return [at.join(), length, width, ridge, eave_height, high_side].filter(Boolean);
  };
  assert.deepEqual(await drawn("hip", [4, 24], [20, 34]), ["4ft,12ft", "22ft", "16ft", "y"]);
  assert.deepEqual(await drawn("gable", [8, 2], [16, 10]), ["8ft,2ft", "8ft", "8ft", "y", "6ft"]);
  assert.deepEqual(await drawn("shed", [24, -9], [36, 0]), [
    "24ft,-9ft",
    "12ft",
    "9ft",
    "-3ft",
    "back",
  ]);
  await field(page, "Pitch").last().fill("2");
  await press(page, "Set its eave height to -1ft 6in, to meet Wing 1");
  assert.equal(await field(page, "Eave height").last().inputValue(), "-1ft 6in");
  await clickAt(page, [10, 4]);
  await field(page, "Pitch").nth(2).fill("6");
  await press(page, "Set its eave height to 8ft, to meet Wing 1");
});

onExample(HOUSE, "the keys move what a drag does", async (page) => {
  await settled(page);
  const plane = page.getByRole("button", { name: /^Wing, left/ });
  await plane.focus();
  for (const key of ["ArrowRight", "ArrowRight", "Shift+ArrowDown", "Enter"])
    await page.keyboard.press(key);
  assert.equal(await page.locator("#dimensions input:focus").inputValue(), "14ft");
  await page.keyboard.press("Escape");
  await page.locator("#plane-2:focus").waitFor();
  await settled(page);
  await page.getByRole("button", { name: "Move Chimney" }).press("ArrowLeft");
  await page.keyboard.press("Enter");
  await typeDimension(page, "5", "5ft");
  const { wing, opening } = await savedKeys(page);
  assert.deepEqual(
    [wing[1].at, opening[0].at],
    [
      ["14ft", "-16ft 1in"],
      ["5ft", "17ft 6in"],
    ],
  );
});

onExample(
  HOUSE,
  "on a phone a finger scrolls the page, and drags only what it has picked",
  async (page) => {
    const session = await page.context().newCDPSession(page);
    /** @type {(...points: number[][]) => Promise<void>} */
    const touch = async (...points) => {
      for (const [at, point] of (await onScreen(page, points)).entries()) {
        const type = at ? "touchMove" : "touchStart";
        await session.send("Input.dispatchTouchEvent", { type, touchPoints: [point] });
      }
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const before = await savedKeys(page);
    await touch([10, 19], [10, 23], [10, 27]);
    assert.deepEqual(await savedKeys(page), before);

    await touch([10, 19]);
    await sees(page, "#dimensions", "Chimney");
    await touch([10, 19], [9, 21], [6, 23]);
    assert.deepEqual((await savedKeys(page)).opening[0].at, ["4ft", "22ft"]);
    await field(page, "Front side at y").first().fill("20");
    await page.keyboard.press("Enter");
    await page.locator("#dimensions [value='20ft']").waitFor();
    await press(page, "Edit");
    await page.locator("[id='field-opening[0].name']:focus").waitFor();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
  },
  PHONE,
);
