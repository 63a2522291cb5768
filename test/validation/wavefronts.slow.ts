import { expect, test } from "vitest";
import { manufacturedError } from "../solvers/wavefronts/spectral-cases.ts";

test.each([
  [1, 0.412],
  [2, 6.69e-2],
  [3, 1.15e-2],
])("Cockburn et al.'s table 1 on 512 triangles at degree %i", (degree, printed) => {
  expect(Math.abs(manufacturedError(16, degree) / printed - 1)).toBeLessThan(0.03);
});
