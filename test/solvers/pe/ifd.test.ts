// Expected values: Robertson et al. (1989), and the modes of the narrow-angle equation for its case A.
import { beforeAll, describe, expect, test } from "vitest";
import { adaptedStepM, errorIndicator, landingStepM } from "../../../src/solvers/pe/ifd/controller.ts";
import { ISOSPEED, meanDifference, solve, UPSLOPE } from "./variant-cases.ts";

async function march({ scenario, settings }, changes = {}) {
  const { field, curves } = await solve(scenario, "pe-ifd", { ...settings, ...changes });
  const [rangesM, stepsM] = [curves[0].x.values, curves[0].series[0].values];
  const lossDb = field.lossDb.filter((_, i) => i % 2 === 0);
  return {
    lossDb,
    rangesM,
    stepsM,
    indicator: curves[1].series[0].values,
    lossAt: (rangeM) => lossDb[field.rangesM.findIndex((it) => Math.abs(it - rangeM) < 1e-6)],
    stepAt: (rangeM) => stepsM[rangesM.findIndex((it) => it >= rangeM)],
  };
}

describe("the isospeed channel", () => {
  let fixed;
  beforeAll(async () => {
    fixed = await march(ISOSPEED, { stepControl: "fixed" });
  });

  test("fixed steps give the modal solution of the same equation", () => {
    const modal = { 5000: 62.61, 10000: 74.76, 20000: 72.85, 30000: 84.4, 40000: 80.75 };
    for (const [rangeM, lossDb] of Object.entries(modal)) {
      expect(Math.abs(fixed.lossAt(Number(rangeM)) - lossDb)).toBeLessThan(0.2);
    }
  });

  test("adaptive steps are 6.5 to 9 times fewer, and seldom change", async () => {
    const { stepsM, stepAt, lossDb, rangesM, indicator } = await march(ISOSPEED);
    expect(fixed.stepsM.length / stepsM.length).toBeGreaterThan(6.5);
    expect(fixed.stepsM.length / stepsM.length).toBeLessThan(9);
    expect(stepAt(36_000)).toBeGreaterThan(160);
    expect(stepAt(36_000)).toBeLessThan(240);
    expect(stepsM.filter((stepM, i) => stepM !== stepsM[i - 1]).length).toBeLessThanOrEqual(40);
    expect(meanDifference(lossDb, fixed.lossDb)).toBeLessThan(1.3);
    expect(indicator[rangesM.indexOf(3000)] / 4.85e-4).toBeCloseTo(1, 1);
  });

  test("a quarter of the tolerance cuts the error", async () => {
    expect(meanDifference((await march(ISOSPEED, { tolerance: 2.5e-4 })).lossDb, fixed.lossDb)).toBeLessThan(0.4);
  });
});

test("upslope, steps land on the corners, shorten on the slope and freeze in the weak field", async () => {
  const [fixed, { rangesM, stepsM, stepAt, lossDb }] = [
    await march(UPSLOPE, { stepControl: "fixed" }),
    await march(UPSLOPE),
  ];
  expect([...rangesM]).toEqual(expect.arrayContaining([10_000, 12_000]));
  expect(stepAt(9800)).toBeGreaterThan(20);
  expect(stepAt(9800)).toBeLessThan(30);
  expect(stepAt(11_900)).toBeLessThan(12);
  expect(new Set(stepsM.filter((_, i) => rangesM[i] > 24_000)).size).toBe(1);
  expect(fixed.stepsM.length / stepsM.length).toBeGreaterThan(1.7);
  expect(meanDifference(lossDb, fixed.lossDb)).toBeLessThan(0.5);
});

test("the controller aims at the far side of its band, and lands by two equal steps", () => {
  expect(adaptedStepM(10, 4e-3, 1e-3)).toBeCloseTo(4.1833, 4);
  expect(adaptedStepM(10, 0.25e-3, 1e-3)).toBeCloseTo(20, 12);
  expect(adaptedStepM(10, 0.8e-3, 1e-3)).toBe(10);
  expect([landingStepM(30, 50), landingStepM(30, 25), landingStepM(30, 61)]).toEqual([25, 25, 30]);
});

test("the indicator of φ(z) exp(iκr) is 4 sin²(κΔr/2) RMS(φ)", () => {
  const [shape, kappa] = [[0.3, -1.2, 0.7, 2], 0.04];
  const levels = [100, 107, 114].map((rangeM) => ({
    rangeM,
    u: Float64Array.from(shape.flatMap((it) => [it * Math.cos(kappa * rangeM), it * Math.sin(kappa * rangeM)])),
  }));
  const rms = Math.hypot(...shape) / 2;
  expect(errorIndicator(levels, 0, 3).indicator).toBeCloseTo(4 * Math.sin((kappa * 7) / 2) ** 2 * rms, 12);
});
