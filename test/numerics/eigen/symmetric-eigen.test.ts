import { expect, test } from "vitest";
import { symmetricEigenpairs } from "../../../src/numerics/eigen/symmetric-eigen.ts";
import { gaussLegendre } from "../../../src/numerics/quadrature/gauss-legendre.ts";
import { chooseSimd } from "../../support/simd.ts";
import { finish } from "../../support/steps.mjs";

// min(i, j) has the eigenvalues 1/(4 sin²((2m − 1)π/(4n + 2))).
test.each([true, false])("a full complex pencil has its exact eigenvalues (SIMD %s)", (simd) => {
  chooseSimd(simd);
  const n = 30;
  const b = Float64Array.from({ length: n * n }, (_, at) => 1 + Math.min(at % n, Math.floor(at / n)));
  const a = Float64Array.from(
    [...b].flatMap((value, at) => (at % (n + 1) ? [0, 0.3 * value] : [1, 0.3 * value + 0.1])),
  );
  const { values } = finish(symmetricEigenpairs(a, b, n));
  const found = Array.from({ length: n }, (_, m) => values.slice(2 * m, 2 * m + 2)).sort((x, y) => x[0] - y[0]);
  for (const [m, [re, im]] of found.entries()) {
    const exact = 4 * Math.sin(((2 * m + 1) * Math.PI) / (4 * n + 2)) ** 2;
    expect(Math.hypot(re - exact, im - 0.3 - 0.1 * exact)).toBeLessThan(1e-12);
  }
});

test("a complex B = (1 + i) min(i, j) divides the eigenvalues by 1 + i", () => {
  const n = 12;
  const a = Float64Array.from({ length: 2 * n * n }, (_, at) => Number(at % (2 * n + 2) === 0));
  const b = a.map((_, at) => 1 + Math.min((at >> 1) % n, Math.floor(at / (2 * n))));
  const { values } = finish(symmetricEigenpairs(a, b, n));
  const exact = (i) => (i & 1 ? -2 : 2) * Math.sin(((i | 1) * Math.PI) / (4 * n + 2)) ** 2;
  expect([...values].sort((x, y) => x - y)).toEqual(
    [...values.keys()]
      .map(exact)
      .sort((x, y) => x - y)
      .map((it) => expect.closeTo(it, 12)),
  );
});

test("an indefinite B gives nothing", () => {
  expect(finish(symmetricEigenpairs(Float64Array.of(1, 0), Float64Array.of(-1), 1))).toBeUndefined();
});

test.each([1, 8, 101])("Gauss's rule of %i points is exact to its degree", (count) => {
  const { nodes, weights } = gaussLegendre(count);
  expect(nodes.reduce((sum, x, i) => sum + weights[i] * x ** (2 * count - 2), 0)).toBeCloseTo(2 / (2 * count - 1), 13);
});
