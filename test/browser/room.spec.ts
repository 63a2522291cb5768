import { readFileSync } from "node:fs";
import { exampleScenario, toLink } from "../../dist/src/index.js";
import { axeViolations, drag, expect, open, pickExample, press, settled, sharedScenario, test, view } from "./page.ts";

const LAPTOP = { width: 1366, height: 650 };
const panel = (page) => page.getByRole("tabpanel");
const inFull = (locator) => expect(locator).toBeInViewport({ ratio: 1 });

test("a small laptop shows the title, the field, the view, the solver and every study, none cut off", async ({
  page,
}) => {
  await page.setViewportSize(LAPTOP);
  await page.goto("./");
  await settled(page);
  for (const part of ["h1", ".field-paint", ".results", ".run-state"]) await inFull(page.locator(part));
  const studies = page.getByRole("tablist", { name: "What if" }).getByRole("tab");
  await expect(studies).toContainText(["Compare", "Sweep", "Ensemble", "Averages", "Listen", "Sonar", "Bearings"]);
  await inFull(studies.last());

  await view(page, "Arrivals");
  const table = page.getByRole("table", { name: "Arrivals" });
  await inFull(table.getByRole("columnheader", { name: "Floor" }));
  const [own, around] = [await table.boundingBox(), await panel(page).boundingBox()];
  expect(around.x + around.width - own.x - own.width).toBeLessThan(40);
  expect(await axeViolations(page, { crowded: true })).toEqual([]);
});

test("the splitter, the arrangements and the folded settings give room, and a link keeps the arrangement", {
  tag: "@slow",
}, async ({ page }) => {
  await page.setViewportSize(LAPTOP);
  await open(page, "pekeris");
  const size = () => panel(page).boundingBox();
  const splitter = page.getByRole("separator");
  const usual = await size();
  await drag(page, splitter, 0, -100);
  await expect.poll(async () => (await size()).height - usual.height).toBeGreaterThan(85);
  const dragged = await size();
  await splitter.press("ArrowDown");
  await expect.poll(async () => dragged.height - (await size()).height).toBeCloseTo(10, -1);
  await press(page, "Settings");
  await expect(page.getByRole("complementary")).toBeHidden();
  await press(page, "Field at full size");
  await expect.poll(async () => (await page.locator(".field-paint").boundingBox()).height).toBeGreaterThan(400);
  await press(page, "View at full size");
  await expect(page.locator(".field-paint")).toHaveCount(0);
  await inFull(page.locator(".run-state"));
  const { width, height } = await size();
  expect([width > 1150, height > 480]).toEqual([true, true]);
  expect((await sharedScenario(page)).view.layout).toBe("full");
});

test("examples open on their point", async ({ page }) => {
  await page.setViewportSize(LAPTOP);
  await open(page, "pekeris");
  await pickExample(page, "Along a sloping shore");
  const plan = panel(page).getByRole("img", { name: "Seafloor and rays, from above" });
  expect((await plan.boundingBox()).height).toBeGreaterThan(350);

  await pickExample(page, "A front folds in the sound channel");
  await page.waitForSelector('.run-state[data-state="current"]', { timeout: 60_000 });
  const shareOfWidthDrawn = (canvas) => {
    const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const columns = new Set();
    for (let i = 0; i < data.length; i += 4) if (data[i] > 200) columns.add((i / 4) % width);
    return columns.size / width;
  };
  await expect.poll(() => page.locator(".path-overlay").evaluate(shareOfWidthDrawn)).toBeGreaterThan(0.5);

  await pickExample(page, "Rays that turn back");
  // The picked arrival comes from the slope, beyond the probe.
  const inDeg = await panel(page).locator("tr:has(:checked) td").nth(4).textContent();
  expect(Math.abs(Number(inDeg))).toBeGreaterThan(90);

  await pickExample(page, "Aluminium sphere");
  await expect(page.locator(".field-label")).toHaveText("Scattered by the targets", { timeout: 60_000 });
  const [own] = (await page.locator(".colour-scale").textContent()).match(/\d+/);
  // The echo of a sphere of 0.5 m radius 8 m away starts near 20 log 8 = 18 dB; the whole field starts near 0 dB.
  expect(Number(own)).toBeGreaterThan((await sharedScenario(page)).view.lossLimitsDb[0] + 5);
});

test("a released link opens on the view it named", { tag: "@slow" }, async ({ page }) => {
  const selected = page.getByRole("tab", { selected: true });
  for (const [name, label] of [
    ["scenario-1", "Reflection"],
    ["scenario-1-across", "Loss"],
    ["scenario-1-pulse", "From the solver"],
    ["scenario-1-place", "Noise footprint"],
  ]) {
    await page.goto(`./#${readFileSync(`test/promises/${name}.link`, "utf8").trim().split("#")[1]}`);
    await expect(selected).toHaveText(label);
  }
  await expect(page.getByRole("radio", { name: "Ranges" })).toBeChecked();
  await expect(page.getByRole("button", { name: "View beside the field" })).toHaveAttribute("aria-pressed", "true");
  const RELEASED = {
    pe: {
      field: "Loss",
      modes: "Modes",
      arrivals: "Arrivals",
      dispersion: "Dispersion",
      spectrum: "Spectrum",
      wavefronts: "Wavefronts",
      plan: "From above",
      pin: "Compare",
      solvers: "Compare solvers",
      sweep: "Sweep",
      ensemble: "Ensemble",
      average: "Averages",
      response: "Listen",
      sonar: "Sonar",
      bearings: "Bearings",
      map: "World map",
      "time-front": "Time front",
      footprint: "Noise footprint",
    },
    "pe-3d": { volume: "Volume", curves: "From the solver" },
    "pulse-dg": { movie: "Movie", traces: "Time series" },
  };
  // A source above the sea stops every run, which this test has no use for.
  const idle = { ...exampleScenario("pekeris"), source: { depthM: -1, frequencyHz: 100 } };
  for (const [id, tabs] of Object.entries(RELEASED)) {
    for (const [tab, label] of Object.entries(tabs)) {
      await page.goto(toLink({ ...idle, solver: { id }, view: { tab } }, "./"));
      await expect(selected).toHaveText(label);
    }
  }
});
