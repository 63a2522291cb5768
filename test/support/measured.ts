import { expect, TestRunner } from "vitest";

export const PRESSURE = "complex pressure, relative L2";
export const TRACE = "pressure, relative L2";
export const LOSS = "loss, median dB";

/** Holds a solver's error below its limit, and gives its page in docs/solvers a row for it. */
export function expectError(solver, reference, measure, error, limit) {
  const { meta } = TestRunner.getCurrentTest();
  meta.errors = [...(meta.errors ?? []), { solver, reference, measure, error, limit }];
  expect(error, `${solver} against ${reference}: ${measure}`).toBeLessThan(limit);
}
