// The paper's cases at full length. Reference losses come from an independent NumPy computation.
import { expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { along, canyon, exactPressure, paperLoss, steps, tableOne } from "../support/canyon.ts";
import { relativeError } from "../support/compare.ts";
import { pressureOf } from "../support/runs.ts";

function expectLosses(field, pairs, toleranceDb) {
  for (const [rangeM, lossDb] of pairs) expect(Math.abs(paperLoss(field, rangeM) - lossDb)).toBeLessThan(toleranceDb);
}

function meanLoss(field) {
  const losses = steps(2500, 4000, 25).map((rangeM) => paperLoss(field, rangeM));
  return -10 * Math.log10(losses.reduce((sum, lossDb) => sum + 10 ** (-lossDb / 10) / losses.length, 0));
}

test("the flat guide to 4 km, which too few sources or too small a standoff fail", async () => {
  const guide = (sourcesPerWavelength, standoffWavelengths) =>
    tableOne({ receivers: along(steps(250, 4000, 25)) }, { sourcesPerWavelength, standoffWavelengths });
  const exact = await exactPressure(guide(4, 0.4));
  const { field } = await run(guide(4, 0.4), { pressure: true });
  expectLosses(
    field,
    [
      [1000, -1.61],
      [2000, 2.49],
      [3000, 7.6],
      [4000, 5.46],
    ],
    0.2,
  );
  expect(relativeError(field.pressure, exact)).toBeLessThan(0.015);
  expect(relativeError(await pressureOf(guide(2, 0.4)), exact)).toBeGreaterThan(0.2);
  expect(relativeError(await pressureOf(guide(4, 0.1)), exact)).toBeGreaterThan(0.2);
});

test("the canyon to 4 km, under a swell and under a flat surface", async () => {
  const { field } = await run(canyon(4500, 7.5));
  expectLosses(
    field,
    [
      [500, 7.12],
      [1000, 12.86],
      [2000, 14.97],
      [3000, 17.25],
      [4000, 18.09],
    ],
    0.15,
  );
  expect(Math.abs(meanLoss(field) - 17.2)).toBeLessThan(0.2);
  expect(Math.abs(meanLoss((await run(canyon(4000, 0))).field) - 9.9)).toBeLessThan(0.2);
});
