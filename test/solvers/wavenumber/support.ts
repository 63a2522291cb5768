import { expect } from "vitest";
import { runHere } from "../../../src/solvers/core/run.ts";
import { gridAt } from "../../support/runs.ts";

export const run = (solver, scenario, options = {}) =>
  runHere(scenario, { solver, accuracy: "fine", pressure: true, ...options });

export function expectWithin(values, expected, tolerance) {
  expect(values.length).toBe(expected.length);
  for (const [i, value] of expected.entries())
    expect(Math.abs(values[i] - value), `value ${i}`).toBeLessThan(tolerance);
}

export const lossAt = async (solver, scenario, rangesM, depthM) =>
  (await run(solver, scenario, { grid: gridAt(rangesM, [depthM]) })).field.lossDb;
