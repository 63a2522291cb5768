import { describe, expect, test } from "vitest";
import {
  abs,
  add,
  complex,
  div,
  mul,
  polar,
  scale,
  square,
  sub,
  timesI,
} from "../../../src/numerics/complex/complex.ts";
import { entry, setEntry } from "../../../src/numerics/complex/complex-array.ts";
import { hankel1 } from "../../../src/numerics/special/hankel.ts";
import { PlaneGreen } from "../../../src/numerics/special/plane-green.ts";
import { chooseSimd } from "../../support/simd.ts";

describe.each([true, false])("SIMD: %s", (simd) => {
  test.each([0, 0.02, 0.8, Math.PI / 2])("G and its slope are the Hankel functions', with arg k = %d", (angle) => {
    chooseSimd(simd);
    const k = polar(0.5, angle);
    // From below the table to beyond it, on the edges of cells, and off the real axis.
    const real = [...Array.from({ length: 300 }, (_, i) => 0.01 * 1.035 ** i), 0.5, 8, 9, 208];
    const distances = [...real.map((r) => complex(r)), ...(angle < 0.1 ? [polar(3, 0.7), polar(50, 0.1)] : [])];
    const green = new PlaneGreen(k, distances.length, 200, 1);
    for (const [i, r] of distances.entries()) setEntry(green.squares, i, square(r));
    green.evaluate(distances.length, "values and slopes");
    const miss = (found, exact) => abs(sub(found, exact)) / abs(exact);
    const values = distances.map((r) => scale(timesI(hankel1(0, mul(k, r))), 0.25));
    for (const [i, r] of distances.entries()) {
      expect(miss(entry(green.values, i), values[i])).toBeLessThan(1e-9);
      expect(miss(entry(green.slopes, i), mul(scale(timesI(div(k, r)), -0.25), hankel1(1, mul(k, r))))).toBeLessThan(
        1e-9,
      );
    }
    green.weights[0].set(Float64Array.from(distances.flatMap((_, i) => [1, i])));
    expect(miss(green.sum(0), values.map((value, i) => mul(value, complex(1, i))).reduce(add))).toBeLessThan(1e-9);
    green.release();
  });
});
