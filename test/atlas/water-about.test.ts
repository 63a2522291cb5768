import { expect, test } from "vitest";
import { courseBetween, placeFrom } from "../../src/atlas/geodesy.ts";
import { oceanAlong } from "../../src/atlas/ocean.ts";
import "../../src/index.ts";
import { problemsOf } from "../../src/ocean/checks/problems.ts";
import { Ocean } from "../../src/ocean/ocean.ts";
import { besideTrack } from "../../src/ocean/radial.ts";

const SOURCE = { latDeg: 38, lonDeg: -68 };
const eastward = (from, lengthM) => [from, placeFrom(from, 90, lengthM)];
const speedBeside = (scenario, leftM, depthM, rangeM = 0) =>
  new Ocean(besideTrack(new Ocean(scenario), leftM, 1e5)).waterAt(rangeM)(depthM).speedMps;

test("beside a track along the Gulf Stream the water is that of a track that starts there", async () => {
  const scenario = await oceanAlong(2, eastward(SOURCE, 2.5e5));
  expect(problemsOf(scenario)).toEqual([]);
  for (const leftM of [-1.5e5, 1.5e5]) {
    const there = new Ocean(await oceanAlong(2, eastward(placeFrom(SOURCE, 0, leftM), 2e4))).waterAt(0);
    for (const depthM of [0, 300, 600])
      expect(Math.abs(speedBeside(scenario, leftM, depthM) - there(depthM).speedMps)).toBeLessThan(0.3);
  }
  // The cold side is to the north.
  expect(speedBeside(scenario, -1.5e5, 300) - speedBeside(scenario, 1.5e5, 300)).toBeGreaterThan(15);
  expect((await oceanAlong(2, eastward(SOURCE, 2.5e5), { surroundings: false })).water.crossRange).toBeUndefined();
});

test("a model's water takes the atlas's place, and its edge is no front", async () => {
  const northM = (place) =>
    courseBetween({ ...SOURCE, lonDeg: place.lonDeg }, place).distanceM * Math.sign(place.latDeg - SOURCE.latDeg);
  const castAt = (place) =>
    northM(place) > 6100 ? undefined : [0, 500].map((depthM) => ({ depthM, speedMps: 1500 + northM(place) / 1000 }));
  const water = { name: "model", spacingM: 2000, profilesAt: async (places) => places.map(castAt) };
  const scenario = await oceanAlong(2, eastward(SOURCE, 2e4), { local: { water } });
  for (const [leftM, speedMps] of [
    [-9000, 1491],
    [5000, 1505],
  ]) {
    expect(speedBeside(scenario, leftM, 100, 5000)).toBeCloseTo(speedMps, 1);
  }
  expect(speedBeside(scenario, 12_000, 100, 5000)).toBe(speedBeside(scenario, 7000, 100, 5000));
});
