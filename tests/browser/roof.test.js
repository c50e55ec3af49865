// Whole roofs on the page: picked and typed as wings, or imported from a drawing.

import assert from "node:assert/strict";
import { PHONE, download, field, onExample, open, press, savedKeys, sees } from "./steps.js";

/** @import { Page } from "playwright-core" */

/** @type {(page: Page) => Promise<string>} */
const saved = async (page) => (await download(page, "Save job")).toString();

/**
 * @param {Page} page
 * @param {string} name
 * @param {string} text
 */
async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/**
 * A framing plan in inches: a plane of 24 ft by 8 ft, with a rafter at each x.
 * @param {number[]} rafters
 */
function framingPlan(rafters) {
  const corners = ["0\n20\n0", "288\n20\n0", "288\n20\n96", "0\n20\n96"].map((xy) => `10\n${xy}\n`);
  const entities = [
    `0\nLWPOLYLINE\n8\nROOF\n90\n4\n70\n1\n${corners.join("")}`,
    ...rafters.map((x) => `0\nLINE\n8\nRAFTERS\n10\n${x}\n20\n0\n11\n${x}\n21\n96\n`),
  ];
  /** @type {(name: string, body: string) => string} */
  const section = (name, body) => `0\nSECTION\n2\n${name}\n${body}0\nENDSEC\n`;
  const header = section("HEADER", "9\n$INSUNITS\n70\n1\n");
  return `${header}${section("ENTITIES", entities.join(""))}0\nEOF\n`;
}

onExample(
  "A plain roof, in feet",
  "on a phone, wings and a chimney are typed, and the roof has one verdict",
  async (page) => {
    /** @type {(group: string, typed: Record<string, string>) => Promise<void>} */
    const type = async (group, typed) => {
      const within = page.getByRole("group", { name: group, exact: true });
      for (const [label, text] of Object.entries(typed)) {
        await within.getByLabel(label, { exact: true }).fill(text);
      }
    };
    await press(page, "Add a gable roof");
    await type("Wing 1", { Name: "Main", Length: "44", Width: "28", Pitch: "10", Spacing: "4" });
    await press(page, "Add a gable roof");
    await press(page, "Close");
    await field(page, "Ridge").last().selectOption("Front to back");
    await type("Wing 2", { Name: "Ell", Length: "30", Width: "18" });
    await type("Wing 2", { "Left wall at x": "13", "Front wall at y": "-16" });
    await press(page, "Add a chimney or skylight");
    await type("Roof opening 1", { "Left side at x": "8", "Front side at y": "18" });
    await type("Roof opening 1", { "Left to right": "4", "Front to back": "3" });
    await sees(page, "body:not(.checking) #preview .loads", "3 other decks");
    await sees(page, "#views", "From the front left");
    assert.equal(await page.locator("#preview .limits:visible").count(), 1);

    const before = await savedKeys(page);
    assert.equal(before.deck, undefined);
    assert.deepEqual(before.wing[1].at, ["13ft", "-16ft"]);
    for (const kind of ["Pyramid", "Vault", "Gable"]) {
      await field(page, "Roof").last().selectOption(kind);
    }
    for (const members of ["Purlins", "Rafters, unequal bays", "Rafters"]) {
      await field(page, "Decking on").last().selectOption(members);
    }
    assert.deepEqual(await savedKeys(page), before);

    await page.getByText("This wing's own loads").last().click();
    await type("Wing 2", { Dead: "3000" });
    await sees(page, "#preview .verdict", "Load FAILS.");
    await sees(page, "#preview .loads summary", /^Likewise: Ell, \w+$/);
    const verdicts = await page.locator("#preview .loads .dot:visible").allInnerTexts();
    assert.match(verdicts.join("|"), /^Load FAILS\.\|Load passes[^|]*$/);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
  },
  PHONE,
);

onExample(
  "An empty job",
  "a job of every kind of table is edited and saved whole",
  async (page) => {
    const corners = [0, 8, 8, 0].map((x, at) => [`${x}ft`, at < 2 ? "0ft" : "3ft"]);
    const rafter = (/** @type {string} */ x) => ({ from: [x, "0ft"], to: [x, "3ft"] });
    const job = {
      name: "Mixed",
      decking: { size: "2x6", species: "Douglas Fir-Larch", grade: "select" },
      loads: { dead: "10psf", snow: "20psf" },
      site: {},
      wing: [
        {
          roof: "shed",
          length: "12ft",
          width: "4ft",
          slope: "2:12",
          overhangs: { left: "1ft" },
          rafters: { bays: ["4ft", "4ft", "4ft"] },
          layup: "on-supports",
        },
      ],
      opening: [{ at: ["4ft", "1ft"], size: ["4ft", "1ft"] }],
      deck: [
        {
          outline: corners,
          member: [rafter("0ft"), rafter("8ft")],
          notch_bearing: true,
          place: { at: ["20ft", "0ft", "0ft"], heading: "90deg" },
          decking: { size: "3x6", moisture: "wet" },
          layup: "best",
        },
      ],
      stock: [
        { size: "2x6", length: "14ft" },
        { size: "3x6", length: "8ft" },
      ],
    };
    await open(page, "mixed.json", Buffer.from(JSON.stringify(job)));
    await field(page, "Job name").fill("Edited");
    await field(page, "Its size").last().selectOption("4x6");
    await field(page, "Size of stock 2").fill("4x6");
    await press(page, "Plan");
    await sees(page, ".planned #summary", /Edited.*2x6.*4x6.*Rules met/);
    job.name = "Edited";
    job.deck[0].decking.size = job.stock[1].size = "4x6";
    assert.deepEqual(await savedKeys(page), job);

    await press(page, "Add a deck");
    assert.equal((await savedKeys(page)).deck[1].place, undefined);
  },
);

onExample("Porch: three spans", "a drawing is imported with the framing chosen", async (page) => {
  const porch = await saved(page);
  await drop(page, "empty.dxf", "0\nEOF\n");
  await page.locator("#found .problem").waitFor();
  assert.ok(await page.getByRole("button", { name: "Use this roof" }).isDisabled());
  await press(page, "Cancel");
  assert.equal(await saved(page), porch);

  await drop(page, "bare.dxf", framingPlan([]));
  await sees(page, "#found", /no framing was found.*Propose members at/i);
  assert.doesNotMatch(await page.locator("#found").innerText(), /--\w/);
  await field(page, "Propose members at").fill("8");
  await field(page, "Pitch of every plane").fill("4");
  await page.keyboard.press("Enter");
  await sees(page, "#found:not([aria-busy])", /Members\s*Proposed/);
  await press(page, "Use this roof");
  await sees(page, "#to-settle", "the rafters are PROPOSED");
  await sees(page, "#standing", "Load passes");
  assert.match(await saved(page), /slope = "4:12"/);

  await drop(page, "framed.dxf", framingPlan([0, 96, 192, 288]));
  await sees(page, "#found tbody", /rafters\s*4$/);
  await press(page, "Use this roof");
  await sees(page, "#notice", "Opened framed.dxf");
  assert.equal((await savedKeys(page)).deck[0].member.length, 4);
});
