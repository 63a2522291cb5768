import { exampleScenario } from "../../dist/src/index.js";
import { axeViolations, drag, expect, handle, open, press, settled, sharedScenario, test } from "./page.ts";

const pekeris = exampleScenario("pekeris");
const receivers = {
  ranges: { fromM: 5, toM: 2000, count: 400 },
  depths: { fromM: 0, toM: 125, count: 64 },
  probes: [],
};
const points = [
  [0, 100],
  [1200, 100],
  [1230, 70],
  [2000, 70],
].map(([rangeM, depthM]) => ({ rangeM, depthM }));
const cliff = { ...pekeris, bathymetry: { points }, source: { ...pekeris.source, frequencyHz: 30 }, receivers };
const windowOf = async (page) => {
  const { solver } = await sharedScenario(page);
  return { id: solver.id, ...solver.settings[solver.id] };
};

test("a steep slope offers a window in one click, whose echo is a map of its own", { tag: "@slow" }, async ({
  page,
}) => {
  await open(page, cliff);
  await page.getByRole("button", { name: /^Solve 1.05 km to 1.38 km both ways/ }).click();
  await expect(handle(page, "Window start")).toBeVisible();
  await expect(page.getByRole("list", { name: "Findings" })).toContainText("ring around it");
  await expect(page.getByRole("list", { name: "Findings" })).not.toContainText("slopes");
  await press(page, "Show what returns");
  await expect(page.locator(".field-label")).toHaveText("Returning");
  await settled(page);
  expect(await axeViolations(page, { crowded: true })).toEqual([]);
});

test("a window is drawn, dragged and removed", { tag: "@slow" }, async ({ page }) => {
  await open(page, cliff);
  await settled(page);
  await press(page, "Two-way window");
  await page.getByRole("menuitem", { name: "Draw a box on the field" }).click();
  const field = page.locator(".window-drawing");
  const { width } = await field.boundingBox();
  await drag(page, field, 0.2 * width, 60);
  const drawn = await windowOf(page);
  expect([drawn.id, drawn.windowTopM]).toEqual(["helmholtz", undefined]);
  expect(Math.abs(drawn.windowFromM - 1000) + Math.abs(drawn.windowToM - 1400)).toBeLessThan(10);
  await drag(page, handle(page, "Window end"), 0.05 * width, 0);
  expect(Math.abs((await windowOf(page)).windowToM - 1500)).toBeLessThan(10);
  await press(page, "Two-way window");
  await page.getByRole("menuitem", { name: "Remove the window" }).click();
  await expect(handle(page, "Window start")).toHaveCount(0);
  expect((await windowOf(page)).id).toBe(cliff.solver.id);
});

test("a solver that is refused offers what would let it run", { tag: "@slow" }, async ({ page }) => {
  await open(page, { ...pekeris, solver: { ...pekeris.solver, id: "boundary-elements" } });
  await page
    .getByRole("alert")
    .getByRole("button", { name: /both ways/ })
    .click();
  await settled(page);
  await expect(handle(page, "Window start")).toBeVisible();
});
