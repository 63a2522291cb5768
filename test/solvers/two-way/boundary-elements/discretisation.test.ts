import { afterEach, expect, test, vi } from "vitest";
import { abs, add, complex, mul, polar, scale, sub, timesI, ZERO } from "../../../../src/numerics/complex/complex.ts";
import { entry } from "../../../../src/numerics/complex/complex-array.ts";
import { DenseLu } from "../../../../src/numerics/linear/dense-lu.ts";
import { hankel1 } from "../../../../src/numerics/special/hankel.ts";
import { FaceIntegrals } from "../../../../src/solvers/two-way/boundary-elements/face-integrals.ts";
import { meshOf, NODE_T, NODE_WEIGHTS, unknownsOf } from "../../../../src/solvers/two-way/boundary-elements/mesh.ts";
import { BoundarySystem } from "../../../../src/solvers/two-way/boundary-elements/system.ts";
import { PROBLEMS, stackOf } from "../../../support/stacked-layers.ts";

const stack = stackOf(PROBLEMS[1]);
const mesh = meshOf(stack, 6, [Infinity]);

afterEach(() => vi.restoreAllMocks());

// The paper counts 6 (m₀ + N m₂ + m₁) = 1578: 2N = 6 cubics along m₂ = 60 intervals at 3 values each, and 83 intervals
// of end walls. Here a cubic has 4 values of its own, and each wall is a wavelength of margin (6 elements) and a tail.
// Tail elements grow by 1.3 until they span 600 steps: (1.3ⁿ − 1)/0.3 ≥ 600 gives 20. A curved face is longer than
// 600 m and takes 61.
test("problem 1 at 6 elements per wavelength has as many equations as unknowns, and couples only neighbours", () => {
  const inside = mesh.map(({ elements }) => elements.filter(({ start }) => start.re >= 0 && start.re < 600).length);
  expect(inside).toEqual([60, 61, 61, 60]);
  const byFace = [1, 2, 2, 1].map((cubics, face) => 4 * cubics * (inside[face] + 2 * (6 + 20)));
  const n = byFace.reduce((sum, count) => sum + count);
  expect([n, unknownsOf(stack, mesh)]).toEqual([2704, 2704]);

  const faceOf = byFace.flatMap((count, face) => Array(count).fill(face));
  const [coupled, rows, columns] = [byFace.map(() => [0, 0, 0, 0]), new Uint8Array(n), new Uint8Array(n)];
  vi.spyOn(DenseLu.prototype, "factor").mockImplementation(function () {
    expect(this.size).toBe(n);
    // A row is sampled at one node of each element.
    for (let i = 0; i < n; i++) {
      for (let j = i % 4; j < n; j += 4)
        if (this.matrix[2 * (i * n + j)]) coupled[faceOf[i]][faceOf[j]] = rows[i] = columns[j] = 1;
    }
    return [].values();
  });
  vi.spyOn(DenseLu.prototype, "solve").mockImplementation((right) => right);
  Array.from(new BoundarySystem(stack, mesh, []).solve());
  expect([rows.indexOf(0), columns.indexOf(0)]).toEqual([-1, -1]);
  expect(coupled.map((row) => row.join(""))).toEqual(["1100", "1110", "0111", "0011"]);
});

// Along a whole line at a distance d, ∫ G dx = i e^(ikd)/2k and ∫ ∂G/∂n dx = e^(ikd)/2.
test.each([0.5, 0.01])("the integrals hold %d m from a face, where plain Gauss points fail", (d) => {
  const [{ k }, { elements }, x] = [stack.fluids[1], mesh[0], 303.7];
  const integrals = new FaceIntegrals(mesh, k, 600);
  integrals.integrate(mesh[0], complex(x), d);
  integrals.release();
  let [single, double, plain] = [ZERO, ZERO, ZERO];
  for (const [e, { start, span }] of elements.entries()) {
    for (const [i, t] of NODE_T.entries()) {
      single = add(single, mul(span, entry(integrals.single, 4 * e + i)));
      double = add(double, entry(integrals.double, 4 * e + i));
      const r = Math.hypot(x - start.re - t * span.re, d);
      const weight = span.im ? 0 : (NODE_WEIGHTS[i] * span.re * k.re * d) / (4 * r);
      plain = add(plain, scale(timesI(hankel1(1, scale(k, r))), weight));
    }
  }
  const half = polar(0.5, k.re * d);
  expect(abs(sub(scale(single, k.re), timesI(half)))).toBeLessThan(1e-5);
  expect(abs(sub(double, half))).toBeLessThan(1e-5);
  expect(abs(sub(plain, half))).toBeGreaterThan(1e-2);
});
