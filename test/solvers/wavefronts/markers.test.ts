import { expect, test } from "vitest";
import { messagesOf } from "../../support/runs.ts";
import { expectCarriedAcross } from "./introductory.ts";
import { basin, mismatch, RADIANS, solve, steps } from "./support.ts";

test("markers carry the front across summer-shelf", () => expectCarriedAcross("wavefronts", "summer-shelf"), 60_000);

test("they take over from a grid that is too coarse, and give the images' front, times and spreading", async () => {
  const receivers = { ranges: { valuesM: [20_000] }, depths: { valuesM: [0] }, probes: [{ rangeM: 9000, depthM: 2 }] };
  const scenario = basin(20_000, { receivers, selection: { minLaunchDeg: -20, maxLaunchDeg: 20 } });
  const settings = { markers: true, frames: 10, depthCells: 4, angleCells: 8 };
  const result = await solve(scenario, "wavefronts", settings, { kinds: ["wavefronts", "arrivals", "curves"] });
  expect(messagesOf(result)).toMatch(/markers carry it/);
  const radiusM = 1500 * result.wavefronts[8].timeS;
  const fold = (z) => Math.abs(((z + 9000) % 2000) - 1000);
  const circle = steps(-20 * RADIANS, 20 * RADIANS, 9001).map((a) => [
    radiusM * Math.cos(a),
    fold(500 + radiusM * Math.sin(a)),
  ]);
  const errors = mismatch(result.wavefronts[8], circle);
  expect(Math.max(errors.missing, errors.false)).toBeLessThan(2);
  expect(result.curves[0].series[1].values[8]).toBeCloseTo(20 * Math.log10(radiusM), 1);

  const dropsM = [-2000, 0, 2000].flatMap((z) => [z - 502, z - 498]).sort((a, b) => Math.abs(a) - Math.abs(b));
  const { arrivals } = result.arrivals[0];
  expect(arrivals).toHaveLength(dropsM.length);
  for (const [i, dropM] of dropsM.entries()) expect(arrivals[i].delayS).toBeCloseTo(Math.hypot(9000, dropM) / 1500, 7);
  expect(arrivals.slice(0, 2).map(({ surfaceBounces }) => surfaceBounces)).toEqual([0, 1]);
});

test("a grid that holds the front keeps it", async () => {
  expect(messagesOf(await solve(basin(2000), "wavefronts", { markers: true, frames: 10 }))).toBe("");
});
