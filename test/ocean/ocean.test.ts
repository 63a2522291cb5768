import { expect, test } from "vitest";
import { fluid, wavenumber } from "../../src/ocean/material.ts";
import { materialAt, Ocean } from "../../src/ocean/ocean.ts";
import { absorptionDbPerKm } from "../../src/ocean/water/absorption.ts";
import { ProfileCurve } from "../../src/ocean/water/profile.ts";
import { halfSpace, pekeris, seafloorOf, waterOf } from "../support/oceans.ts";

// Francois and Garrison (1982), Part II, Table IV: at the surface, pH 8.
test.each([
  [400, 10, 30, 0.015, 0.0005],
  [2000, 10, 35, 0.123, 0.0005],
  [10_000, 30, 35, 0.606, 0.0005],
  [10_000, -1.8, 35, 1.36, 0.005],
  [100_000, 10, 35, 33.6, 0.05],
  [1e6, 30, 35, 344, 0.5],
])("Francois-Garrison at %d Hz, %d °C, %d psu", (frequencyHz, temperatureC, salinityPsu, expected, lastDigit) => {
  const water = { kind: "francois-garrison", temperatureC, salinityPsu, ph: 8, depthM: 0 };
  expect(Math.abs(absorptionDbPerKm(water, frequencyHz) - expected)).toBeLessThan(lastDigit);
});

test("Thorp absorption reaches the wavenumber as 1.1898 dB/km at 10 kHz", () => {
  const scenario = pekeris({
    water: { ...waterOf([0, 1500]), absorption: { kind: "thorp" } },
    source: { depthM: 9, frequencyHz: 1e4 },
  });
  const { speedMps, attenuationDbPerWavelength } = new Ocean(scenario).waterAt(0)(50);
  expect(20_000 * Math.LOG10E * wavenumber(2e4 * Math.PI, speedMps, attenuationDbPerWavelength).im).toBeCloseTo(
    1.1898,
    4,
  );
});

test("a profile is constant above its points and follows its gradient below them", () => {
  const curve = new ProfileCurve(
    { ...waterOf([10, 1500], [110, 1400]).profiles[0], gradientBelowPerS: 0.02 },
    "inverse-square",
  );
  expect([curve.speed(0), curve.speed(210)]).toEqual([expect.closeTo(1500, 9), expect.closeTo(1402, 9)]);
  expect(curve.speed(60)).toBeCloseTo(((1500 ** -2 + 1400 ** -2) / 2) ** -0.5, 9);
  expect(curve.gradient(60)).toBeCloseTo((curve.speed(60.01) - curve.speed(59.99)) / 0.02, 7);
});

test.each([
  ["linear", [1500, 1505, 1520, 1520]],
  ["stepwise", [1500, 1500, 1520, 1520]],
])("profiles combine in range: %s", (rangeInterpolation, expected) => {
  const profiles = [1500, 1520].map((speedMps, i) => ({ rangeM: 1000 + 4000 * i, points: [{ depthM: 0, speedMps }] }));
  const ocean = new Ocean(pekeris({ water: { profiles, rangeInterpolation } }));
  expect([-50, 2000, 5000, 9000].map((rangeM) => ocean.waterAt(rangeM)(20).speedMps)).toEqual(expected);
});

test("layers follow the seafloor, or lie level and are cut by it", () => {
  const layers = [{ thicknessM: 100, top: fluid(1600, 1500), bottom: fluid(1700, 1500) }];
  const speedAt = (fixedTopDepthM, rangeM, depthM) => {
    const bathymetry = seafloorOf([0, 100], [1000, 300]);
    const seabed = { segments: [{ layers, fixedTopDepthM, basement: halfSpace(fluid(2000, 2000)) }] };
    return materialAt(new Ocean(pekeris({ bathymetry, seabed })).columnAt(rangeM), depthM).speedMps;
  };
  expect([speedAt(undefined, 500, 250), speedAt(undefined, 1000, 410)]).toEqual([1650, 2000]);
  expect([speedAt(170, 0, 120), speedAt(170, 500, 250), speedAt(170, 1000, 301)]).toEqual([1600, 1680, 2000]);
});
