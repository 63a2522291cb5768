// Expected values: the algorithm in the appendix of Erdim (2015), recomputed independently, and the guide's exact modes.
import { expect, test } from "vitest";
import { run } from "../../../src/index.ts";
import { fillDensityRows } from "../../../src/solvers/pe/fourier/hybrid.ts";
import { relativeError } from "../../support/compare.ts";
import { along, hursky, meanDifference, solve } from "./variant-cases.ts";

const GRID = { depthStepM: 1, rangeStepM: 5 };
const lossOf = async (scenario, settings) =>
  (await solve(scenario, "pe-fourier", { ...GRID, ...settings })).field.lossDb;
const atKilometres = (...values) => ({
  ranges: { valuesM: values.map((km) => 1000 * km) },
  depths: { valuesM: [100] },
});

test.each([
  ["hybrid", [50.9, 64.74, 67.19, 67.13, 71.79]],
  ["smoothed", [51.39, 63.19, 69.94, 70.67, 73.96]],
  ["hybrid-corrected", [51.07, 64.39, 69.29, 69.1, 77.8]],
])("%s gives the thesis's field", async (density, expected) => {
  const lossDb = await lossOf(hursky(atKilometres(1, 5, 10, 15, 20)), { density });
  expect(Math.max(...expected.map((value, i) => Math.abs(lossDb[i] - value)))).toBeLessThan(0.1);
});

test("the hybrid step beats smoothing, which beats nothing, and the finding gives each error", async () => {
  const scenario = hursky(along(10_000, 15_000, 501, 100));
  const exact = (await solve(scenario, "wavenumber")).field.lossDb;
  const errors = {};
  for (const density of ["hybrid", "hybrid-corrected", "smoothed", "ignored"]) {
    const { field, findings } = await solve(scenario, "pe-fourier", { ...GRID, density });
    errors[density] = meanDifference(field.lossDb, exact);
    expect(Math.abs(Number(findings[0].message.match(/([\d.]+) dB/)[1]) - errors[density])).toBeLessThan(0.1);
  }
  expect(errors.hybrid).toBeLessThan(Math.min(3.5, errors.smoothed - 1, errors.ignored - 2));
  expect(meanDifference(await lossOf(scenario, { rangeStepM: 10 }), exact)).toBeLessThan(2.5);
});

test("without a jump every treatment is the plain march", async () => {
  const scenario = hursky(along(500, 1000, 11, 100, 299, 320), 1000);
  const pressureOf = async (density) => (await solve(scenario, "pe-fourier", { ...GRID, density })).field.pressure;
  const plain = await pressureOf("ignored");
  for (const density of ["hybrid", "smoothed"])
    expect(relativeError(await pressureOf(density), plain)).toBeLessThan(1e-12);
});

test("a density ratio of 1.5 gives the block of s = 1/9 and t = 1/11", () => {
  const rows = new Float64Array(20);
  fillDensityRows(rows, Float64Array.of(1, 1, 1.25, 1.5, 1.5), 1, 3);
  const [s, t] = [1 / 9, 1 / 11];
  // Each row is its lower, upper and diagonal entries, and sums to zero.
  const expected = [0, -s, s, 0, s, -t, t - s, 0, t, 0, -t, 0];
  for (const [i, value] of expected.entries()) expect(rows[4 + i]).toBeCloseTo(value, 14);
});

test("the reference has the exact modes and loss", async () => {
  const scenario = hursky(atKilometres(10, 15, 20));
  const { modes } = await run(scenario, { solver: "modes", kinds: ["modes"], accuracy: "fine" });
  for (const [m, re, im] of [
    [0, 0.41875448, 1.975e-7],
    [18, 0.37112574, 1.6048e-4],
  ]) {
    expect(Math.hypot(modes.wavenumberRePerM[m] - re, modes.wavenumberImPerM[m] - im)).toBeLessThan(1e-7);
  }
  const { lossDb } = (await solve(scenario, "wavenumber", {}, "fine")).field;
  for (const [i, value] of [66.04, 63.97, 70.58].entries()) expect(Math.abs(lossDb[i] - value)).toBeLessThan(0.05);
});

test("a hybrid grid that is not the tuned one gets a finding", async () => {
  const warns = async (settings) =>
    (await solve(hursky(atKilometres(0.5)), "pe-fourier", settings)).findings.some((it) => /fades/.test(it.message));
  expect([await warns({}), await warns({ depthStepM: 0.5 })]).toEqual([false, true]);
});
