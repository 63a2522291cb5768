import { expect, test } from "vitest";
import { windSea } from "../../src/ocean/wind-sea.ts";

test.each([5, 15])(
  "a sea under %d m/s of wind has Pierson and Moskowitz's significant height, 0.21 U²/g",
  (windMps) => {
    const heights = windSea(windMps, 3, 400 * windMps ** 2).map(({ elevationM }) => elevationM);
    const rmsM = Math.sqrt(heights.reduce((sum, h) => sum + h * h, 0) / heights.length);
    expect((4 * rmsM) / ((0.21 * windMps ** 2) / 9.81)).toBeCloseTo(1, 1);
  },
);

test("a sea is repeatable by its seed, and refuses a track too long for its waves", () => {
  expect(windSea(10, 1, 500)).toEqual(windSea(10, 1, 500));
  expect(windSea(10, 2, 500)).not.toEqual(windSea(10, 1, 500));
  expect(() => windSea(2, 1, 1e5)).toThrow(/at most/);
});
