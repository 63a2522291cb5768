import { exampleScenario, runAt } from "../../dist/src/index.js";
import { lossDifference } from "../support/compare.ts";
import { chartTable, expect, open, press, settled, sharedScenario, shownField, test, view } from "./page.ts";

/** Lloyd's mirror: the source and its inverted image, with the phase between them or without. */
function mirrorLoss({ depthM: sourceM, frequencyHz }, rangeM, depthM, coherent = true) {
  const [direct, echo] = [Math.hypot(rangeM, depthM - sourceM), Math.hypot(rangeM, depthM + sourceM)];
  const cross = coherent ? (2 * Math.cos((2 * Math.PI * frequencyHz * (echo - direct)) / 1500)) / (direct * echo) : 0;
  return -10 * Math.log10(direct ** -2 + echo ** -2 - cross);
}

const overGrid = ({ rangesM, depthsM }, loss) => [...rangesM].flatMap((r) => [...depthsM].map((z) => loss(r, z)));
const mirror = (parts) => ({ ...exampleScenario("lloyds-mirror"), ...parts });

test("zooming computes the window at the screen's resolution", async ({ page }) => {
  const scenario = mirror();
  await open(page, scenario);
  await settled(page);
  for (let n = 0; n < 3; n++) await press(page, "Zoom in on the probe");
  const { width, height } = await page.locator(".field-paint").boundingBox();
  await expect.poll(async () => (await shownField(page)).rangesM.length).toBeGreaterThanOrEqual(width);
  const field = await shownField(page);
  expect(field.depthsM.length).toBeGreaterThanOrEqual(height);
  expect(field.rangesM.at(-1) - field.rangesM[0]).toBeCloseTo(1500 / 8, 0);
  expect(
    lossDifference(
      field.lossDb,
      overGrid(field, (r, z) => mirrorLoss(scenario.source, r, z)),
    ).median,
  ).toBeLessThan(0.1);
});

test("fringes finer than a pixel are offered as their mean intensity", { tag: "@slow" }, async ({ page }) => {
  const source = { depthM: 250, frequencyHz: 8000 };
  await open(page, mirror({ source, solver: { id: "rays", accuracy: "preview" } }));
  await page.getByRole("button", { name: /Show the mean/ }).click();
  await expect(page.getByRole("heading", { name: /mean intensity/ })).toBeVisible();
  const field = await shownField(page);
  // The fringes themselves lie 3 dB (median) from it; 18 samples of them scatter by 0.5 dB.
  expect(
    lossDifference(
      field.lossDb,
      overGrid(field, (r, z) => mirrorLoss(source, r, z, false)),
    ).median,
  ).toBeLessThan(0.6);
});

test("the readout and the slices are computed at the probe, however far the nearest receiver is", async ({ page }) => {
  const probe = { rangeM: 912, depthM: 40 };
  const receivers = {
    ranges: { fromM: 50, toM: 1500, count: 30 },
    depths: { fromM: 5, toM: 405, count: 5 },
    probes: [probe],
  };
  const scenario = mirror({ receivers });
  const exact = (r, z) => mirrorLoss(scenario.source, r, z);
  await open(page, scenario);
  const { points } = await runAt(scenario, [probe]);
  expect(points[0].lossDb).toBeCloseTo(exact(912, 40), 0);
  await expect(page.locator(".readout")).toContainText("At the probe");
  expect(Number.parseFloat(await page.locator(".readout output").textContent())).toBeCloseTo(exact(912, 40), 0);
  for (const [name, column, at] of [
    [/range, 40 m deep/, 1, 40],
    [/depth, at 912 m/, 0, 912],
  ]) {
    const rows = await chartTable(page, name);
    expect(rows.every((row) => row[column] === at)).toBe(true);
    expect(
      lossDifference(
        rows.map((row) => row[2]),
        rows.map(([r, z]) => exact(r, z)),
      ).median,
    ).toBeLessThan(0.1);
    await expect(page.getByRole("menu")).toHaveCount(0);
  }
  for (const study of ["Sonar", "Averages"]) {
    await view(page, study);
    await expect(page.getByRole("tabpanel").locator(".caption")).toContainText(" 40 m deep");
  }
});

test("the time front of uniform water is the source's and its image's", { tag: "@slow" }, async ({ page }) => {
  await open(page, mirror({ view: { tab: "time-front" } }));
  const traces = await page
    .getByRole("tabpanel")
    .locator(".js-plotly-plot")
    .evaluate((plot) => plot.data.map(({ name, x, y }) => ({ name, x, y })));
  expect(traces.map(({ name, x }) => [name, x.length])).toEqual([
    ["Refracted", 120],
    ["Surface", 120],
  ]);
  for (const [n, { x, y }] of traces.entries())
    expect(
      Math.max(...x.map((timeS, i) => Math.abs(timeS - Math.hypot(900, y[i] + (n ? 25 : -25)) / 1500))),
    ).toBeLessThan(1e-6);
});

test("each curve of the solvers' comparison has a colour of its own, which is its entry's", async ({ page }) => {
  const scenario = exampleScenario("phase-errors");
  scenario.source.frequencyHz = 20;
  scenario.receivers = {
    ranges: { fromM: 500, toM: 1000, count: 21 },
    depths: { fromM: 20, toM: 180, count: 9 },
    probes: [{ rangeM: 800, depthM: 120 }],
  };
  await open(page, scenario);
  const panel = page.getByRole("tabpanel");
  await panel.locator('[aria-busy="false"] .chart').waitFor({ timeout: 60_000 });
  const entries = () =>
    panel
      .locator("li:has(:checked)")
      .evaluateAll((items) => items.map((item) => [item.querySelector("b").textContent, item.style.borderColor]));
  const curves = () =>
    panel
      .locator(".js-plotly-plot")
      .evaluate((plot) =>
        [...plot.querySelectorAll(".scatterlayer .trace")].map((trace, i) => [
          plot.data[i]?.name,
          trace.querySelector(".js-line").style.stroke,
        ]),
      );
  // More solvers have a result than there are colours.
  await panel.locator("input:enabled:not(:checked)").first().click();
  await expect.poll(curves).toEqual(await entries());
  expect(new Set((await entries()).map(([, colour]) => colour)).size).toBe(8);
  const drawn = (await entries()).map(([name]) => name);
  await open(page, await sharedScenario(page));
  await expect.poll(async () => (await entries()).map(([name]) => name).sort()).toEqual(drawn.sort());
});
