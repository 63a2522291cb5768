import AxeBuilder from "@axe-core/playwright";
import { atlasScenario } from "../../dist/src/index.js";
import { expect, open, settled, test } from "./page.ts";

test.use({ viewport: { width: 1366, height: 650 } });

test("a three-dimensional field lies on the map beside its radials @slow", async ({ page }) => {
  const place = await atlasScenario(8, "47.4,-6.9;47.55,-7.3");
  const source = { ...place.source, frequencyHz: 8 };
  await open(page, { ...place, source, solver: { id: "pe-3d" }, view: { tab: "map", lossLimitsDb: [55, 95] } });
  await settled(page);
  const maps = page.locator(".world-pair figure");
  await expect(maps).toHaveText([/^In three dimensions, \d+ m deep/, /^Independent radials, \d+ m deep/]);
  // Of all the map's colours, only those of the loss are greener than they are red or blue.
  const greenOf = (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const green = data.filter((value, i) => i % 4 === 1 && value > data[i - 1] + 20 && value > data[i + 1] + 20);
    return green.length / (data.length / 4);
  };
  for (const canvas of await maps.locator("canvas").all())
    await expect.poll(() => canvas.evaluate(greenOf)).toBeGreaterThan(0.003);
  expect((await new AxeBuilder({ page }).include(".world").analyze()).violations).toEqual([]);
});
