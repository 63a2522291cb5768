import { describe, expect, test } from "vitest";
import { DenseLu } from "../../../src/numerics/linear/dense-lu.ts";
import { seededRandom } from "../../../src/numerics/random.ts";
import { hankel1 } from "../../../src/numerics/special/hankel.ts";
import { HankelBatch } from "../../../src/numerics/special/hankel-batch.ts";
import { chooseSimd } from "../../support/simd.ts";

describe.each([true, false])("with SIMD %s", (simd) => {
  test.each([1, 2, 33, 70, 131, 150])("LU recovers %i unknowns despite zeros on the diagonal", (n) => {
    chooseSimd(simd);
    const random = seededRandom(n);
    const lu = new DenseLu(n);
    const x = Float64Array.from({ length: 2 * n }, random);
    const right = new Float64Array(2 * n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        if ((i === j && n > 1) || i > j + 50 || (n > 131 && j > i + 20)) continue;
        const [re, im] = [random() - 0.5, random() - 0.5];
        lu.matrix.set([re, im], 2 * (i * n + j));
        right[2 * i] += re * x[2 * j] - im * x[2 * j + 1];
        right[2 * i + 1] += re * x[2 * j + 1] + im * x[2 * j];
      }
    }
    Array.from(lu.factor());
    expect(Math.max(...lu.solve(right).map((value, i) => Math.abs(value - x[i])))).toBeLessThan(1e-10);
    lu.release();
  });

  test("a batch of Hankel functions matches the scalar ones", () => {
    chooseSimd(simd);
    const points = [1e-6, 0.3, 3.9, 4.1, 500, 9, 17.9, 18.1, 25, 41, 140, 151, 600].flatMap((size) =>
      [0, 0.05, 0.7, 1.3, Math.PI / 2].map((angle) => ({ re: size * Math.cos(angle), im: size * Math.sin(angle) })),
    );
    const batch = new HankelBatch(points.length);
    batch.z.set(points.flatMap(({ re, im }) => [re, im]));
    batch.evaluate();
    for (const [i, z] of points.entries()) {
      for (const order of [0, 1] as const) {
        const [{ re, im }, found] = [hankel1(order, z), order ? batch.h1 : batch.h0];
        expect(Math.hypot(found[2 * i] - re, found[2 * i + 1] - im) / Math.hypot(re, im)).toBeLessThan(1e-11);
      }
    }
  });
});

test("LU names a singular matrix", () => {
  expect(() => Array.from(new DenseLu(3).factor())).toThrow("singular");
});
