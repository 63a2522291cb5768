import { expect, test } from "vitest";
import { problemsOf } from "../../src/ocean/checks/problems.ts";
import { Ocean } from "../../src/ocean/ocean.ts";
import { alongBearing, besideTrack } from "../../src/ocean/radial.ts";
import { Departure, waterAcross } from "../../src/ocean/water/cross-water.ts";
import { pekeris, waterOf } from "../support/oceans.ts";

const mass = { changeMps: 10, offsetM: 300, depthM: 40, thicknessM: 30 };
const axes = { rangesM: [0, 5000], crossRangesM: [-1000, 1000], depthsM: [0, 100] };
const speedsMps = axes.rangesM.map((x) =>
  axes.crossRangesM.map((y) => axes.depthsM.map((z) => 1500 + (x * y * z) / 5e7)),
);
const fading = Math.exp(-((20 / 30) ** 2));
/** Each with its departure at 2000 m along the track, 500 m to its left and 60 m down. */
const FORMS = [
  [{ kind: "front", widthM: 200, ...mass }, 5 * fading * (Math.tanh(1) + Math.tanh(1.5))],
  [{ kind: "eddy", rangeM: 2400, widthM: 400, ...mass }, 10 * fading * (Math.exp(-1.25) - Math.exp(-1.5625))],
  [{ kind: "internal-waves", wavelengthM: 1200, ...mass }, 5 * fading],
  [{ kind: "grid", ...axes, speedsMps }, 1.2],
];
const withForm = (crossRange) => pekeris({ water: { ...waterOf([0, 1520], [100, 1490]), crossRange } });

test.each(FORMS)("a form leaves the track alone, and lines beside it meet its water: %#", (form, expectedMps) => {
  const ocean = new Ocean(withForm(form));
  const at = (x, y, z) => waterAcross(ocean.scenario).departure(x, y, z, new Departure());
  expect(at(2000, 0, 60).c).toBeCloseTo(0, 9);
  const { c, cx, cy, cz } = at(2000, 500, 60);
  expect(c).toBeCloseTo(expectedMps, 9);
  expect(cx).toBeCloseTo((at(2000.01, 500, 60).c - c) / 0.01, 5);
  expect(cy).toBeCloseTo((at(2000, 500.01, 60).c - c) / 0.01, 5);
  expect(cz).toBeCloseTo((at(2000, 500, 60.0001).c - c) / 0.0001, 5);
  const beside = new Ocean(besideTrack(ocean, 500, 5000)).waterAt(2000);
  const radial = new Ocean(alongBearing(ocean, (Math.atan(0.25) * 180) / Math.PI)).waterAt(Math.hypot(2000, 500));
  // 1 % of the change.
  for (const water of [beside, radial]) expect(Math.abs(water(60).speedMps - 1502 - expectedMps)).toBeLessThan(0.1);
});

test("a grid with a speed missing is an error, with a repair", () => {
  const [problem] = problemsOf(withForm({ kind: "grid", ...axes, speedsMps: speedsMps.slice(1) }));
  expect(problem).toMatchObject({ severity: "error", path: ["water", "crossRange"], repair: { value: undefined } });
});

test("a radial takes the source's level on its own bearing, round the back too", () => {
  const bearingPattern = [-90, 90].map((bearingDeg, i) => ({ bearingDeg, levelDb: -20 * i }));
  const ocean = new Ocean(pekeris({ source: { depthM: 36, frequencyHz: 100, bearingPattern } }));
  const amplitudeOn = (bearingDeg) => 10 ** (alongBearing(ocean, bearingDeg).source.beamPattern[0].levelDb / 20);
  for (const [bearingDeg, amplitude] of [
    [90, 0.1],
    [0, 0.55],
    [225, 0.775],
  ])
    expect(amplitudeOn(bearingDeg)).toBeCloseTo(amplitude, 9);
});
