import { expect, test } from "vitest";
import { farEnd, farEndError, PROBLEMS } from "../support/stacked-layers.ts";

test.each([
  [1, 6, 2.5e-4],
  [1, 10, 4e-5],
  [2, 6, 2.5e-4],
])("problem %d at %d elements per wavelength is within %d of the modal sum", (problem, perWavelength, tolerance) => {
  const error = farEndError(PROBLEMS[problem], perWavelength);
  expect(error).toBeLessThan(tolerance);
});

// From an independent boundary-element code with modal end conditions, confirmed by finite differences to 2e-5.
test("problem 3, with curved interfaces between unlike media", () => {
  const pressureAt = farEnd(PROBLEMS[3], 6);
  for (const [depthM, re, im] of [
    [20, -0.033355, 0.03482],
    [50, 0.007917, 0.019028],
    [80, 0.070109, -0.039127],
  ]) {
    const p = pressureAt(depthM);
    expect(Math.hypot(p.re - re, p.im - im)).toBeLessThan(3e-5);
  }
});
