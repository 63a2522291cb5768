import { expect, test } from "vitest";
import { addIntensities, lossOfComplex } from "../../src/numerics/decibels.ts";
import { chooseSimd } from "../support/simd.ts";

test.each([true, false])("loss is −20 log |p| to 1e-4 dB, and 300 dB at zero (SIMD %s)", (simd) => {
  chooseSimd(simd);
  const levels = Array.from({ length: 1001 }, (_, i) => -40 + 0.317 * i);
  const values = levels.flatMap((db) => [0.6, -0.8].map((part) => part * 10 ** (-db / 20)));
  const [zero, ...loss] = lossOfComplex(Float32Array.from([0, 0, ...values]));
  expect(zero).toBeCloseTo(300, 3);
  expect(Math.max(...loss.map((db, i) => Math.abs(db - levels[i])))).toBeLessThan(1e-4);
});

test.each([true, false])("intensities add, over several pieces and an odd count (SIMD %s)", (simd) => {
  chooseSimd(simd);
  const lossDb = Float32Array.from({ length: 9001 }, (_, i) => -40 + 0.0377 * i);
  const exact = Array.from(lossDb, (db) => 10 ** (-db / 10));
  const sums = Float64Array.from(exact);
  addIntensities(sums, lossDb);
  expect(Math.max(...sums.map((sum, i) => Math.abs(sum / exact[i] - 2)))).toBeLessThan(1e-9);
});
