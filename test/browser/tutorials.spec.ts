// Each tutorial is followed as it is written, and what it says that the reader will see is checked.
import { readFileSync } from "node:fs";
import {
  downloaded,
  drag,
  dropFiles,
  expect,
  handle,
  press,
  settled,
  sharedScenario,
  shownField,
  test,
  type,
  view,
} from "./page.ts";

const SLOW = { tag: "@slow" };

/** The loss of the mean intensity in a box of the field on show. */
function meanLoss({ rangesM, depthsM, lossDb }, [fromM, toM], [topM, bottomM]) {
  const inside = lossDb.filter((_, i) => {
    const rangeM = rangesM[Math.floor(i / depthsM.length)];
    const depthM = depthsM[i % depthsM.length];
    return rangeM >= fromM && rangeM <= toM && depthM >= topM && depthM <= bottomM;
  });
  return -10 * Math.log10(inside.reduce((sum, loss) => sum + 10 ** (-loss / 10), 0) / inside.length);
}

test("a first field", SLOW, async ({ page }) => {
  await page.goto("./");
  await settled(page);
  const { height } = await page.locator(".field-paint").boundingBox();
  await drag(page, handle(page, "Source"), 0, -0.15 * height);
  const raised = await shownField(page);
  const zone = [
    [55_000, 68_000],
    [0, 400],
  ];
  expect(meanLoss(raised, ...zone)).toBeLessThan(meanLoss(raised, [25_000, 35_000], [0, 400]) - 5);

  await drag(page, handle(page, "Seafloor point 2"), 0, -0.8 * height);
  const behind = [
    [70_000, 100_000],
    [0, 2000],
  ];
  expect(meanLoss(await shownField(page), ...behind)).toBeGreaterThan(meanLoss(raised, ...behind) + 5);

  for (const _ of [1, 2]) await page.keyboard.press("Control+z");
  await expect(handle(page, "Source")).toHaveAccessibleName(/1000 m/);
  await drag(page, handle(page, "Probe"), -100, 20);
  await expect(page.getByRole("tabpanel").locator(".readout")).toContainText(/\d dB/);
  expect((await sharedScenario(page)).receivers.probes[0].rangeM).toBeLessThan(55_000);
});

test("your own cast and seafloor", SLOW, async ({ page }) => {
  await page.goto("./");
  const tables = [...readFileSync("docs/tutorials/own-data.md", "utf8").matchAll(/```csv\n([^`]*)```/g)];
  for (const [i, name] of ["cast.csv", "seafloor.csv"].entries()) {
    await dropFiles(page, { [name]: tables[i][1] });
    await expect(page.getByRole("button", { name: "Choose the columns" })).toBeVisible();
    await press(page, "Done");
  }
  await type(page, "Frequency", "500");
  const over = async (seabed) => {
    await page.getByLabel("Material", { exact: true }).selectOption(seabed);
    return shownField(page);
  };
  const mud = await over("Clay");
  const sand = await over("Sand");
  const far = [4000, 6000];
  expect(sand.rangesM.at(-1)).toBeCloseTo(10_000, -1);
  expect(meanLoss(sand, far, [30, 55])).toBeLessThan(meanLoss(sand, far, [0, 30]) - 1);
  expect(meanLoss(mud, far, [30, 55])).toBeGreaterThan(meanLoss(sand, far, [30, 55]) + 3);
});

test("a place, a ship and a report", SLOW, async ({ page }) => {
  test.setTimeout(240_000);
  await page.goto("./");
  await view(page, "World map");
  await page.getByRole("slider", { name: "Month" }).fill("2");
  await type(page, "From", "54.5N 2E");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("February");
  await view(page, "Noise footprint");
  await expect(page.getByRole("textbox", { name: "Speed", exact: true })).toHaveValue("13.5");
  await page.getByRole("button", { name: "Keep to compare" }).click({ timeout: 200_000 });
  await type(page, "Speed", "10");
  await expect(page.getByRole("tabpanel")).toContainText(/120 dB is reached.*change in area −\d+ %/);
  await page.getByText("Ranges", { exact: true }).click();
  await expect(page.getByRole("table")).toContainText(/whales.*porpoises.*seals/);
  await press(page, "Save footprint");
  const contours = await downloaded(page, () => page.getByRole("menuitem", { name: /GeoJSON/ }).click());
  expect(JSON.parse(contours.toString()).type).toBe("FeatureCollection");
  expect((await downloaded(page, () => press(page, "Report"))).toString()).toContain("#ocean=1.");
});
