import { exampleScenario, run, toLink } from "../../dist/src/index.js";
import { lossDifference } from "../support/compare.ts";
import {
  axeViolations,
  expect,
  handle,
  open,
  section,
  settled,
  sharedScenario,
  shownLoss,
  test,
  type,
} from "./page.ts";

const atFrequency = (id, frequencyHz) => {
  const scenario = exampleScenario(id);
  scenario.source.frequencyHz = frequencyHz;
  return scenario;
};

test("bad values are explained at their field, with a repair", async ({ page }) => {
  await open(page, "pekeris");
  const settings = page.getByRole("complementary");
  await type(page, "Frequency", "loud");
  await expect(settings.getByRole("alert")).toContainText("“loud” is not a number");
  await settings.getByRole("button", { name: "Keep 100" }).click();

  await type(page, "Source depth", "-20");
  await expect(settings.getByRole("alert")).toContainText("negative downward");
  await expect(page.locator(".field-paint [data-stale]")).toBeAttached();
  await settings.getByRole("button", { name: "Use 20 m" }).click();
  await settled(page);

  await type(page, "Density", "1.8");
  await settings.getByRole("button", { name: "Use 1800 kg/m³" }).click();
  expect((await sharedScenario(page)).seabed.segments[0].basement.material.densityKgM3).toBe(1800);
});

test("a cut-off or newer link says so and changes nothing; a good one can be undone", async ({ page }) => {
  await open(page, "arctic");
  await type(page, "Source depth", "222");
  const good = toLink(exampleScenario("pekeris"), "./");
  for (const [link, cause] of [
    [good.slice(0, -40), "cut off or damaged"],
    [good.replace("=1.", "=9."), "newer Sonocline"],
  ]) {
    await page.goto(link);
    await expect(page.getByRole("alert").filter({ hasText: cause })).toBeVisible();
    await expect(handle(page, "Source")).toHaveAccessibleName(/222 m/);
  }
  await page.goto(good);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Pekeris waveguide");
  await page.getByRole("banner").getByRole("button", { name: "Undo" }).click();
  await expect(handle(page, "Source")).toHaveAccessibleName(/222 m/);
});

test("a long run asks first, also from a link, and can be cancelled", async ({ page }) => {
  await open(page, atFrequency("munk", 4000));
  await expect(page.locator(".interruption")).toContainText("This run will take about");
  await page.getByRole("button", { name: "Run it" }).click();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator(".interruption")).toContainText("cancelled");
  await type(page, "Frequency", "30");
  await settled(page);
});

test("a run over the memory limit is refused", async ({ page }) => {
  const scenario = exampleScenario("pekeris");
  scenario.receivers.ranges.count = 100_000;
  scenario.receivers.depths.count = 100_000;
  await open(page, scenario);
  await expect(page.locator(".interruption")).toContainText("the limit is 2 GB");
});

test("after a crashed worker and a storm of edits, the field is that of the last edit", async ({ page }) => {
  await open(page, "pekeris");
  await settled(page);
  const [first] = page.workers();
  const closed = first.waitForEvent("close");
  await first.evaluate(() => void setTimeout(() => reportError(new Error("planted crash")), 50));
  await closed;
  for (const frequencyHz of [900, 40, 1500, 60, 700, 130]) await type(page, "Frequency", String(frequencyHz));
  const { field } = await run(atFrequency("pekeris", 130));
  expect(lossDifference(await shownLoss(page), field.lossDb).p90).toBeLessThan(0.01);
});

test("saved work that cannot be read is kept", async ({ page }) => {
  const stored = JSON.stringify({ savedAtMs: 1, edited: true, content: { version: 99 } });
  await page.addInitScript((text) => localStorage.setItem("sonocline.work.1", text), stored);
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("newer Sonocline");
  await type(page, "Source depth", "900");
  await settled(page);
  expect(await page.evaluate(() => localStorage.getItem("sonocline.work.1"))).toBe(stored);
});

test("text from a link stays text", async ({ page }) => {
  const title = '<b>bold</b><img src="x" onerror="document.title=1">';
  await open(page, { ...exampleScenario("pekeris"), title, note: title });
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
  await expect(page.locator("main img")).toHaveCount(0);
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no violation in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await open(page, "pekeris");
    for (const name of ["Sound-speed profile", "Absorption", "Solver"]) await section(page, name);
    await settled(page);
    expect(await axeViolations(page)).toEqual([]);
  });
}
