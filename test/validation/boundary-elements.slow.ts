import { expect, test } from "vitest";
import { relativeError } from "../support/compare.ts";
import { pressureOf } from "../support/runs.ts";
import { farEnd, farEndError, PROBLEMS } from "../support/stacked-layers.ts";
import { ocean, tolerance } from "./conformance/boundary-elements.ts";

test.each([
  [1, 6, 2.5e-4],
  [1, 10, 4e-5],
  [2, 6, 2.5e-4],
])("problem %d at %d elements per wavelength is within %d of the modal sum", (problem, perWavelength, bound) => {
  const error = farEndError(PROBLEMS[problem], perWavelength);
  expect(error).toBeLessThan(bound);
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

test.each([1, 2])("problem %d converges at fourth order or better from 3 to 6 elements per wavelength", (problem) => {
  expect(Math.log2(farEndError(PROBLEMS[problem], 3) / farEndError(PROBLEMS[problem], 6))).toBeGreaterThan(3.7);
});

test.each([11, 14])("the costlier random ocean %d agrees with wavenumber integration", async (seed) => {
  const pressureBy = (solver) => pressureOf(ocean(seed), { solver, accuracy: "fine" });
  expect(relativeError(await pressureBy("boundary-elements"), await pressureBy("wavenumber"))).toBeLessThan(tolerance);
});
