// The cases of Reilly, Potty and Goodrich (2012), against exact solutions.
import { expect, test } from "vitest";
import { fluid } from "../../../../src/ocean/material.ts";
import { Ocean } from "../../../../src/ocean/ocean.ts";
import { runHere } from "../../../../src/solvers/core/run.ts";
import { Water } from "../../../../src/solvers/rays/plane/water.ts";
import { layoutOf } from "../../../../src/solvers/rays/volume/layout.ts";
import { earthRadiusM, Motion } from "../../../../src/solvers/rays/volume/motion.ts";
import { flat, halfSpace, over, pekeris, waterOf } from "../../../support/oceans.ts";
import { PEDERSEN_LOSS_DB } from "./pedersen.ts";

const DEG = Math.PI / 180;
const solver = "rays-3d";
const transparent = { kind: "table", rows: [{ grazingDeg: 0, magnitude: 0, phaseDeg: 0 }] };

test.each([
  [90, 43.44373228, 18.71972037],
  [45, 53.52831952, 16.09253272],
])("a level ray on heading %d° follows a great circle where c ∝ r", (heading, latitude, longitude) => {
  const R = earthRadiusM(45);
  expect(R).toBeCloseTo(6378101.03, 2);
  const water = new Water(new Ocean(pekeris({ water: waterOf([0, 1500], [1000, 1500 * (1 - 1000 / R)]) }))).slabAt(0);
  const motion = new Motion(water, 1 / R);
  motion.cell = water.cellAt(1);
  motion.state[1] = 45 * DEG * R;
  motion.aim(0, (90 - heading) * DEG);
  for (let i = 0; i < 10_000; i++) motion.step(0.1);
  const [x, y, z] = motion.state;
  expect(Math.hypot(x - longitude * DEG * R, y - latitude * DEG * R, z)).toBeLessThan(0.01);
});

test.each([
  ["preview", 0],
  ["fine", 0],
  ["preview", 700],
  ["standard", -700],
])("the free field is 20 log r at %s, %d m off the track", async (accuracy, receiverCrossRangeM) => {
  const scenario = pekeris({
    bathymetry: flat(5000),
    seabed: over(halfSpace(fluid(1500, 1000))),
    surface: { boundary: transparent },
    selection: { minLaunchDeg: -2, maxLaunchDeg: 2 },
    source: { depthM: 2500, frequencyHz: 2000 },
    receivers: { ranges: { valuesM: [1000, 10_000] }, depths: { valuesM: [2500] } },
    solver: { settings: { [solver]: { receiverCrossRangeM } } },
  });
  const { field } = await runHere(scenario, { solver, accuracy });
  for (const [i, x] of field.rangesM.entries()) {
    expect(Math.abs(field.lossDb[i] - 20 * Math.log10(Math.hypot(x, receiverCrossRangeM)))).toBeLessThan(0.1);
  }
});

const pedersen = (rangesM, probes = []) =>
  pekeris({
    water: {
      ...waterOf(...Array.from({ length: 13 }, (_, i) => [25 * i, 1550 / Math.sqrt(1 + (2.4 * 25 * i) / 1550)])),
      depthInterpolation: "inverse-square",
    },
    bathymetry: flat(300),
    seabed: over(transparent),
    source: { depthM: 75, frequencyHz: 2000 },
    receivers: { ranges: { valuesM: rangesM }, depths: { valuesM: [75] }, probes },
  });

test("the Pedersen profile has two eigenrays at 700 m and none in its shadow", async () => {
  const probes = [700, 1000].map((rangeM) => ({ rangeM, depthM: 75 }));
  const [lit, shadow] = (await runHere(pedersen([700], probes), { solver, kinds: ["arrivals"] })).arrivals;
  expect(lit.arrivals.map((it) => it.surfaceBounces)).toEqual([0, 1]);
  const exact = [
    [-14.5242, 0.472201, 56.6],
    [-19.3203, 0.473709, 63.55],
  ];
  for (const [i, { launchDeg, delayS, amplitude }] of lit.arrivals.entries()) {
    expect(Math.abs(launchDeg - exact[i][0])).toBeLessThan(0.02);
    expect(Math.abs(delayS - exact[i][1])).toBeLessThan(2e-5);
    expect(Math.abs(-20 * Math.log10(amplitude) - exact[i][2])).toBeLessThan(0.2);
  }
  expect(shadow.outcome).toBe("no-path");
});

test("the Pedersen loss follows the wave solution, and fades into the shadow", async () => {
  const { field } = await runHere(pedersen([...PEDERSEN_LOSS_DB.map((_, i) => 500 + 5 * i), 840, 900]), { solver });
  const squares = PEDERSEN_LOSS_DB.map((exact, i) => (field.lossDb[i] - exact) ** 2);
  expect(Math.sqrt(squares.reduce((a, b) => a + b) / squares.length)).toBeLessThan(0.7);
  const [edge, shadow] = field.lossDb.slice(-2);
  expect(shadow - edge).toBeGreaterThan(5);
  expect(shadow).toBeLessThan(100);
});

test.each([false, true])("a plane slope reflects as a mirror (round earth: %s)", (earthCurvature) => {
  const scenario = pekeris({
    bathymetry: { ...flat(200), crossRange: { kind: "wedge", slopeDeg: 5 } },
    seabed: over({ kind: "rigid" }),
  });
  const options = { earthCurvature, latitudeDeg: 45, receiverCrossRangeM: 0 };
  const { tracer } = layoutOf({ scenario, ocean: new Ocean(scenario), options, accuracy: "standard" }, 100, 3000);
  const [elevation, azimuth] = [25 * DEG, 50 * DEG];
  const { legs } = tracer.trace(elevation, azimuth, 0.1, 13);
  expect(legs.length).toBeGreaterThan(5);
  let d = [Math.cos(elevation) * Math.cos(azimuth), Math.cos(elevation) * Math.sin(azimuth), Math.sin(elevation)];
  let lengthM = 0;
  for (const { hit, from, to } of legs) {
    const normal = hit?.boundary === "seafloor" ? [0, Math.sin(5 * DEG), Math.cos(5 * DEG)] : [0, 0, hit ? 1 : 0];
    const along = d.reduce((sum, value, i) => sum + value * normal[i], 0);
    d = d.map((value, i) => value - 2 * along * normal[i]);
    expect(Math.hypot(...d.map((value, i) => value - 1500 * from[3 + i]))).toBeLessThan(0.05 * DEG);
    lengthM += Math.hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
  }
  expect(Math.abs(lengthM - 1500 * 1.3)).toBeLessThan(0.1);
});
