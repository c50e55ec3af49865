// From a first visit to a downloaded quote, in few actions and with no arithmetic.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { download, drag, keysOf, onFirstVisit, press, savedKeys, sees } from "./steps.js";

/** @import { Page } from "playwright-core" */

/**
 * Whoever is at the page. Each click, filled field and drag is counted. A field must be in the
 * open to be filled, so unfolding one would count too.
 * @param {Page} page
 */
function estimator(page) {
  let actions = 0;
  /** @type {(part: string, label: string) => ReturnType<Page["locator"]>} */
  const field = (part, label) => {
    const within = part ? page.getByRole("group", { name: part, exact: true }) : page;
    return within.getByLabel(label, { exact: true }).filter({ visible: true });
  };
  return {
    count: () => actions,
    /** @param {string} name */
    press(name) {
      actions++;
      return press(page, name);
    },
    /** @type {(typed: Record<string, string>, part?: string) => Promise<void>} */
    async fill(typed, part = "") {
      for (const [label, text] of Object.entries(typed)) {
        actions++;
        const input = field(part, label);
        if (await input.evaluate((one) => one.matches("select"))) await input.selectOption(text);
        else await input.fill(text);
      }
    },
    /** @type {(from: number[], to: number[], view?: string) => Promise<void>} */
    drag(from, to, view) {
      actions++;
      return drag(page, from, to, view);
    },
    async quote() {
      actions++;
      assert.match((await download(page, "Quote (PDF)")).toString(), /^%PDF-/);
    },
  };
}

onFirstVisit("the octagon goes from nothing to a quote in 12 actions", async (page) => {
  const user = estimator(page);
  await user.press("Add a pyramid roof");
  await user.fill({ Sides: "8", "Across flats": "40", Pitch: "5" });
  // The roof is drawn before there is any decking to lay on it.
  await sees(page, "#views", "From the front left");
  await user.fill({ Size: "4x6", Species: "Pine, Southern", Grade: "Select" });
  await user.fill({ Dead: "10", Snow: "30", "Length of stock 1": "18" });
  await user.press("Plan");
  await user.quote();
  assert.equal(user.count(), 12);

  await sees(page, "#summary .verdict", "Rules met. Load confirmed.");
  const { site, wing, deck } = await savedKeys(page);
  const octagon = { roof: "pyramid", layup: "best", sides: 8, width: "40ft", slope: "5:12" };
  assert.deepEqual({ site, wing, deck }, { site: {}, wing: [octagon], deck: undefined });
});

onFirstVisit("the house goes from nothing to a quote in at most 40 actions", async (page) => {
  const user = estimator(page);
  await user.fill({ "Job name": "Timber frame house" });
  await user.fill({ Size: "2x6", Species: "Douglas Fir-Larch", Grade: "Select" });
  await user.fill({ Dead: "10", Snow: "50" });

  await user.press("Add a gable roof");
  await user.fill({ Length: "44", Width: "28", Pitch: "10", Overhang: "2" }, "Wing 1");
  await user.fill({ "Decking on": "Purlins", Spacing: "4" }, "Wing 1");
  // It is drawn up to the wall of the house, and finds its own way to the ridge.
  await user.press("Add a gable roof");
  await user.drag([13, -16], [31, 0]);

  await user.press("Add a shed roof");
  await user.drag([26, 16], [38, 25]);
  await user.fill({ "Front wall at y": "15'6\"", Width: "9'5\"", Pitch: "4" }, "Wing 3");
  await user.fill({ "Eave height": "7", Overhang: "1", Spacing: "3'3\"" }, "Wing 3");

  await user.press("Draw an opening");
  await user.drag([8, 17.5], [12, 20.5]);

  await user.press("Add a loft or floor");
  await user.fill(
    { "Spans, centre to centre": "7 x 4", Width: "12", "Floor live": "40" },
    "Deck 1",
  );
  await user.press("Draw an opening");
  await user.drag([8, 0], [12, 8], ".flat");

  const prices = "12ft $25.20, 14ft $29.40, 16ft $33.60";
  await user.fill({ "Paste a tally or a price list, or drop a spreadsheet": prices });
  await user.press("Read the tally");
  await sees(page, "#echo", "$25.20");
  await user.press("Plan");
  await user.quote();
  assert.equal(user.count(), 35);

  // It is the house of the example, but for the names of its parts and how lengths are spelt.
  await sees(page, "#summary .verdict", "Rules met. Load confirmed.");
  const house = await keysOf(
    page,
    readFileSync(new URL("../../examples/house.toml", import.meta.url)),
  );
  /** @param {any} job */
  const building = async (job) => {
    const reply = await page.request.post(`${page.url()}api/v1/layout`, { data: { job } });
    const { planes } = await reply.json();
    const { decking, loads } = job;
    const shapes = planes.map((/** @type {object} */ plane) => ({ ...plane, name: undefined }));
    const stock = job.stock.map((/** @type {any} */ row) => [row.length, Number(row.price)]);
    return { decking, loads, floor: job.deck[0].loads, shapes, stock };
  };
  assert.deepEqual(await building(await savedKeys(page)), await building(house));
});
