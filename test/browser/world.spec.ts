import { createServer } from "node:http";
import { serveFolder } from "../../dist/src/cli/serve.js";
import { atlasScenario, fromLink, run } from "../../dist/src/index.js";
import { lossDifference } from "../support/compare.ts";
import {
  axeViolations,
  downloaded,
  drag,
  expect,
  handle,
  open,
  press,
  settled,
  sharedLink,
  shownLoss,
  test,
  type,
  view,
} from "./page.ts";

test.use({ serviceWorkers: "allow" });

const heading = (page) => page.getByRole("heading", { level: 1 });
const controlled = async (page) => {
  await page.evaluate(() => navigator.serviceWorker.ready);
  await page.reload();
};

test("from an empty page to the link of a place, and to another place offline", async ({ page, context }) => {
  await page.goto("./");
  await view(page, "World map");
  await type(page, "From", "48.85, 2.35");
  await expect(page.getByRole("tabpanel")).toContainText(/is on land. The nearest water is/);
  expect(await axeViolations(page)).toEqual([]);
  await page.getByRole("slider", { name: "Month" }).fill("8");
  await type(page, "From", "32°N 64°W");
  await expect(heading(page)).toHaveText(/^32°N 64°W to .*August$/);
  const first = await heading(page).textContent();
  await drag(page, handle(page, "End of the track"), -30, 40);
  await expect(heading(page)).not.toHaveText(first);
  await settled(page);
  const shared = fromLink(await sharedLink(page));
  expect(shared.place.track[1].latDeg).toBeLessThan(31.9);
  const { field } = await run(await atlasScenario(8, shared.place.track));
  expect(lossDifference(await shownLoss(page), field.lossDb).median).toBeLessThan(0.1);

  await press(page, "Keep the atlas offline (6 MB)");
  await expect(page.getByText("The atlas is kept offline.")).toBeVisible({ timeout: 60_000 });
  await controlled(page);
  await context.setOffline(true);
  await page.reload();
  await type(page, "From", "-17, 179.8; -16, -179.5");
  await expect(heading(page)).toHaveText(/^17°S 179.8°E to 16°S 179.5°W/);
  expect(fromLink(await sharedLink(page)).bathymetry.points.length).toBeGreaterThan(5);
});

test("a first track off a west coast runs out to sea", { tag: "@slow" }, async ({ page }) => {
  await page.goto("./");
  await view(page, "World map");
  await type(page, "From", "36.7N 122.1W");
  await expect(heading(page)).toHaveText(/^36.7°N 122.1°W to [\d.]+°N 123\.\d+°W/);
});

test("from a place to an exported footprint, and a slower ship with no new run", { tag: "@slow" }, async ({ page }) => {
  await open(page, { ...(await atlasScenario(2, "54.5,2;54.5,2.15")), studies: { footprint: { radials: 3 } } });
  await view(page, "Noise footprint");
  const panel = page.getByRole("tabpanel");
  await expect(panel).toContainText(/120 dB is reached to [\d.]+ km/, { timeout: 90_000 });
  await press(page, "Keep to compare");
  await type(page, "Speed", "10");
  await expect(panel).toContainText(/change in area −\d\d %/);
  await expect(panel.locator('[aria-busy="true"]')).toHaveCount(0);
  await press(page, "Save footprint");
  const saved = await downloaded(page, () => page.getByRole("menuitem", { name: /GeoJSON/ }).click());
  const [{ properties, geometry }] = JSON.parse(saved).features;
  const northM = 111_300 * (Math.max(...geometry.coordinates[0][0].map(([, latDeg]) => latDeg)) - 54.5);
  expect(Math.abs(northM / properties.rmax_m - 1)).toBeLessThan(0.2);
  const report = String(await downloaded(page, () => press(page, "Report")));
  expect(report).toMatch(/How far each threshold is reached.*Area change.*<td>120<\/td>/);
  await type(page, "Speed", "0");
  await expect(panel).toContainText(/would make a stopped one silent/);
});

test("the service worker steps aside for another project on its port", { tag: "@slow" }, async ({ browser }) => {
  const ours = await serveFolder("dist/site", 0);
  const context = await browser.newContext();
  const page = await context.newPage();
  await page.goto(ours.address);
  await controlled(page);
  ours.close();
  const theirs = createServer((_, response) => response.end("Another project"));
  await new Promise((resolve) => theirs.listen(Number(new URL(ours.address).port), "127.0.0.1", resolve));
  await page.goto(ours.address);
  await expect(page.locator("body")).toHaveText("Another project");
  expect(await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(0);
  await context.close();
  theirs.close().closeAllConnections();
});
