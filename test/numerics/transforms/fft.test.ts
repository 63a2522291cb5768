import { expect, test } from "vitest";
import { seededRandom } from "../../../src/numerics/random.ts";
import { Fft } from "../../../src/numerics/transforms/fft.ts";
import { relativeError } from "../../support/compare.ts";
import { chooseSimd } from "../../support/simd.ts";

const cases = [true, false].flatMap((simd) => [1, 2, 32, 64].map((size) => [size, simd]));

test.each(cases)("three transforms of size %i match the defining sum and invert (SIMD %s)", (size, simd) => {
  chooseSimd(simd);
  const fft = new Fft(size, 3);
  const x = Float64Array.from(fft.data, seededRandom(size));
  const expected = x.map((_, i) => {
    let sum = 0;
    for (let n = 0; n < size; n++) {
      const [at, angle] = [
        6 * n + ((i % 6) & ~1),
        (-2 * Math.PI * n * Math.floor(i / 6)) / size - ((i & 1) * Math.PI) / 2,
      ];
      sum += x[at] * Math.cos(angle) - x[at + 1] * Math.sin(angle);
    }
    return sum;
  });
  fft.data.set(x);
  fft.forward();
  expect(relativeError(fft.data, expected)).toBeLessThan(1e-13);
  fft.backward();
  expect(
    relativeError(
      fft.data.map((value) => value / size),
      x,
    ),
  ).toBeLessThan(1e-14);
  fft.release();
});

test("a size that is no power of two is refused", () => expect(() => new Fft(12)).toThrow(/power of two/));
