import { expect, test } from "vitest";
import { gmres } from "../../../src/numerics/linear/gmres.ts";
import { multiplyTridiagonal } from "../../../src/numerics/linear/tridiagonal.ts";
import { chooseSimd } from "../../support/simd.ts";

// The Krylov space of n unknowns is whole after n iterations, so no restart is needed.
test.each([true, false])("recovers a known solution within as many iterations as unknowns (SIMD: %s)", (simd) => {
  chooseSimd(simd);
  const n = 12;
  const rows = Array.from({ length: n }, (_, i) => [i ? -1 : 0, i < n - 1 ? 2 : 0, 1 + i / 3, Math.cos(i)]);
  const matrix = Float64Array.from(rows.flat());
  const exact = Float64Array.from({ length: 2 * n }, (_, i) => Math.sin(1 + i));
  const x = new Float64Array(2 * n);
  const apply = (from, to) => void to.set(multiplyTridiagonal(matrix, from));
  Array.from(gmres(apply, multiplyTridiagonal(matrix, exact), x, { tolerance: 1e-13, restart: n, mostIterations: n }));
  expect(Math.max(...x.map((value, i) => Math.abs(value - exact[i])))).toBeLessThan(1e-10);
});
