import { expect, test } from "vitest";
import { run } from "../../../src/index.ts";
import { lossOfComplex } from "../../../src/numerics/decibels.ts";
import { checkMethod } from "../../../src/studies/method-check.ts";
import { workforceHere } from "../../../src/studies/workforce.ts";
import { lossDifference, relativeError, sampleField } from "../../support/compare.ts";
import { pressureInGradient, sidewaysGradient } from "../../support/cross-water.ts";
import { expectError, LOSS, PRESSURE } from "../../support/measured.ts";
import { flat, pekeris } from "../../support/oceans.ts";
import { messagesOf, withSettings } from "../../support/runs.ts";
import byImages from "./wedge-images.json";

const solve = (scenario, settings = {}, request = {}) =>
  run({ ...scenario, ...withSettings("pe-3d", settings) }, { pressure: true, ...request });

test("over level sand the whole cross-section gives the field of wavenumber integration", async () => {
  const scenario = pekeris({
    receivers: { ranges: { fromM: 1000, toM: 5000, count: 81 }, depths: { fromM: 5, toM: 95, count: 10 } },
  });
  const exact = await run(scenario, { solver: "wavenumber", accuracy: "fine" });
  const { field, resolution } = await solve(scenario);
  expect(resolution.Slice).toMatch(/points/);
  const { median, p90 } = lossDifference(field.lossDb, exact.field.lossDb);
  expectError("pe-3d", "`wavenumber`, level sand", LOSS, median, 0.3);
  expect(p90).toBeLessThan(0.3);
});

// test/validation/pe-3d.slow.ts computes the stored values again.
test("along the contour of the penetrable wedge it gives the image solution, out to 25 km", async () => {
  const scenario = pekeris({
    bathymetry: { ...flat(200), crossRange: { kind: "wedge", slopeDeg: 2.8624 } },
    source: { depthM: 100, frequencyHz: 25 },
    receivers: { ranges: { fromM: 1000, toM: 25_000, count: 121 }, depths: { valuesM: [30] } },
  });
  const exactDb = lossOfComplex(Float32Array.from(byImages));
  const { field } = await solve(scenario);
  expectError("pe-3d", "Images in the 3-D penetrable wedge", LOSS, lossDifference(field.lossDb, exactDb).median, 1);
  // 1 dB, in phase as well.
  expectError("pe-3d", "Images in the 3-D penetrable wedge", PRESSURE, relativeError(field.pressure, byImages), 0.12);
  const straight = await run(scenario, { solver: "pe" });
  expect(lossDifference(straight.field.lossDb, exactDb).median).toBeGreaterThan(2);
}, 60_000);

test("water that is faster to one side gives the exact field by either step, and a solver that leaves it out says so", async () => {
  const { field } = await solve(sidewaysGradient);
  const exact = sampleField(field, pressureInGradient).pressure;
  // 0.3 dB.
  expectError("pe-3d", "A linear profile across the track", PRESSURE, relativeError(field.pressure, exact), 0.035);
  const straight = await run(sidewaysGradient, { solver: "pe", pressure: true });
  expect(relativeError(straight.field.pressure, exact)).toBeGreaterThan(0.3);
  expect(messagesOf(straight)).toMatch(/Only the water along the track/);
  for (const settings of [{ rankMode: "full" }, { rank: 3 }]) {
    const fourier = await solve(sidewaysGradient, settings, { accuracy: "preview" });
    // 0.5 dB, the aim of preview accuracy.
    expect(relativeError(fourier.field.pressure, exact)).toBeLessThan(0.06);
  }
}, 60_000);

test("a long march with nothing across the track is left to the radials, and says so", async () => {
  const scenario = pekeris({ source: { depthM: 36, frequencyHz: 600 } });
  const result = await solve(scenario);
  expect(messagesOf(result)).toMatch(/Nothing changes across the track/);
  const exact = await run(scenario, { solver: "wavenumber" });
  expect(lossDifference(result.field.lossDb, exact.field.lossDb).median).toBeLessThan(0.3);
});

test("it says when a setting is the other step's, a step is too long or a slope too steep", async () => {
  const scenario = pekeris({
    bathymetry: { ...flat(100), crossRange: { kind: "wedge", slopeDeg: 30 } },
    source: { depthM: 36, frequencyHz: 20 },
    receivers: { ranges: { fromM: 500, toM: 1500, count: 3 }, depths: { valuesM: [30] } },
  });
  const said = messagesOf(await solve(scenario, { step: "pade", rank: 3, rangeStepM: 120 }, { accuracy: "preview" }));
  expect(said).toMatch(/no effect on the Padé step/);
  expect(said).toMatch(/range step above 110 m/);
  expect(said).toMatch(/slope of 30° across/);
});

test("a field that turns is not checked against a method that cannot turn", async () => {
  const scenario = pekeris({
    bathymetry: { ...flat(100), crossRange: { kind: "wedge", slopeDeg: 5 } },
    source: { depthM: 36, frequencyHz: 20 },
    receivers: { ranges: { fromM: 1000, toM: 3000, count: 10 }, depths: { valuesM: [30, 60] } },
  });
  const checkOf = async (ocean) => checkMethod(workforceHere(), ocean, await solve(ocean), 30);
  expect((await checkOf({ ...scenario, bathymetry: flat(100) })).checkedAgainst).toBe("wavenumber");
  expect(await checkOf(scenario)).toBeUndefined();
});
