import { expect, test } from "vitest";
import { run } from "../../../../src/index.ts";
import { relativeError, sampleField } from "../../../support/compare.ts";
import { pathInGradient, pressureInGradient, sidewaysGradient } from "../../../support/cross-water.ts";
import { expectError, PRESSURE } from "../../../support/measured.ts";
import { pekeris } from "../../../support/oceans.ts";

test("in water that is faster to one side, paths bow out to it and arrive when circles do", async () => {
  const request = { solver: "rays-3d", kinds: ["field", "arrivals"], pressure: true };
  const { field, arrivals } = await run(sidewaysGradient, request);
  for (const [i, dropM] of [100, 300].entries()) {
    const [found, exact] = [arrivals[0].arrivals[i], pathInGradient(3000, dropM)];
    expect(Math.abs(found.delayS - exact.delayS)).toBeLessThan(1e-5);
    expect(Math.abs(found.amplitude / exact.amplitude - 1)).toBeLessThan(0.012);
    // The sagitta of a circle of radius c/g.
    expect(Math.max(...found.path.crossRangesM)).toBeCloseTo(75, -1);
  }
  const error = relativeError(field.pressure, sampleField(field, pressureInGradient).pressure);
  // 0.3 dB.
  expectError("rays-3d", "A linear profile across the track", PRESSURE, error, 0.035);
}, 60_000);

test("where the wind rises along the track, its arrivals fade as those of plane rays do", async () => {
  const windy = pekeris({
    source: { depthM: 36, frequencyHz: 2000 },
    surface: { changes: [{ rangeM: 600, windMps: 8 }] },
    receivers: { ranges: { valuesM: [1500] }, depths: { valuesM: [50] }, probes: [{ rangeM: 1500, depthM: 50 }] },
  });
  const first = async (scenario, solver) =>
    (await run(scenario, { solver, kinds: ["arrivals"] })).arrivals[0].arrivals.slice(0, 7).map((it) => it.amplitude);
  const [ours, plane] = [await first(windy, "rays-3d"), await first(windy, "rays")];
  expect(relativeError(ours, plane)).toBeLessThan(0.01);
  expect(relativeError(await first({ ...windy, surface: pekeris().surface }, "rays"), plane)).toBeGreaterThan(0.1);
});
