import { exampleScenario, run } from "../../dist/src/index.js";
import { lossDifference } from "../support/compare.ts";
import { chartTable, expect, open, shownLoss, test, type, view } from "./page.ts";

const panel = (page) => page.getByRole("tabpanel");

test("the reflection's critical angle follows the seabed", async ({ page }) => {
  await open(page, "pekeris");
  await page.getByRole("tab", { name: "Reflection" }).click();
  await expect(panel(page)).toContainText("Critical 28.1°"); // arccos(1500/1700)
  await type(page, "Sound speed", "3000");
  await expect(panel(page)).toContainText("Critical 60.0°");
});

test("the spectrum peaks at a mode, and the dispersion curves start at the cutoffs", async ({ page }) => {
  await open(page, "pekeris");
  const { modes } = await run(exampleScenario("pekeris"), { solver: "modes", kinds: ["modes"] });
  await view(page, "Spectrum");
  const [peak] = (await chartTable(page, /Save Wavenumber kernel/)).sort((a, b) => b[1] - a[1])[0];
  expect(peak).toBeCloseTo(modes.wavenumberRePerM[0], 3);
  await view(page, "Dispersion");
  // Mode 2 cuts on at 1.5 c / (2 D sin θc) = 23.9 Hz; the curves' frequencies are 1.6 Hz apart there.
  const [, cutOnHz] = (await chartTable(page, /Save Group speed/)).find(([mode]) => mode === 2);
  expect(Math.abs(cutOnHz - 23.9)).toBeLessThan(1.6);
});

test("a picked arrival shows its image delay and its bounce against the critical angle", async ({ page }) => {
  await open(page, "pekeris");
  await page.getByRole("button", { name: "Rays", exact: true }).click();
  await expect(page.locator(".ray-key")).toContainText("Refracted");
  await page.getByRole("tab", { name: "Arrivals" }).click();
  // Off the seabed once: the image is 200 − 36 m deep, and the probe 46 m.
  await panel(page)
    .getByRole("radio", { name: (Math.hypot(6000, 118) / 1500).toFixed(5) })
    .check();
  await expect(page.locator(".bounce")).toHaveText("1.1° < 28.1° critical");
});

test("a wavefront is played over the ocean", async ({ page }) => {
  await open(page, "harbour-echoes");
  await page.waitForSelector('.run-state[data-state="current"]');
  const picture = () => page.locator(".path-overlay").evaluate((canvas) => canvas.toDataURL());
  const middle = await picture();
  await panel(page).getByRole("slider", { name: "Time" }).press("End");
  const { wavefronts } = await run(exampleScenario("harbour-echoes"));
  await expect(panel(page).locator("output")).toHaveText(
    `${Number((1000 * wavefronts.at(-1).timeS).toPrecision(4))} ms`,
  );
  expect(await picture()).not.toBe(middle);
});

test("a volume is sliced across the track and held against independent radials", async ({ page }) => {
  await open(page, "canyon-focus");
  await panel(page).getByText("Less independent radials").click();
  await expect(page.getByRole("heading", { name: /Loss less that of radials/ })).toBeVisible();
  const { volume } = await run(exampleScenario("canyon-focus"), { kinds: ["field", "volume"] });
  await panel(page).getByRole("slider").press("End");
  const { crossRangesM, depthsM, lossDb, radialLossDb } = volume;
  const rightmost = lossDb
    .map((loss, i) => loss - radialLossDb[i])
    .filter((_, i) => Math.floor(i / depthsM.length) % crossRangesM.length === 0);
  expect(lossDifference(await shownLoss(page), rightmost).median).toBeLessThan(0.01);
});

test("outside the fan of radials nothing is compared with them", { tag: "@slow" }, async ({ page }) => {
  await open(page, { ...exampleScenario("wedge-shadows"), view: { tab: "volume", panes: { volume: "turning" } } });
  const plan = panel(page).locator(".js-plotly-plot:has(.hm)").first();
  const [edge, middle] = await plan.evaluate(({ data: [{ z }] }) => [z[0], z[z.length >> 1]]);
  expect(edge[0]).toBeNaN();
  expect([edge.at(-1), ...middle.slice(5)].every(Number.isFinite)).toBe(true);
});
