// The parabolic equation against exact fields, in complex pressure. A relative error of 0.003 is about 0.02 dB, the
// aim of `fine`; 0.015 and 0.08 are the aims of `standard` and `preview`.

import { expect, test } from "vitest";
import { add, complex, scale } from "../../../src/numerics/complex/complex.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { freeField } from "../../../src/ocean/source.ts";
import { relativeError, sampleField } from "../../support/compare.ts";
import { expectError, PRESSURE } from "../../support/measured.ts";
import { flat, halfSpace, over, pekeris } from "../../support/oceans.ts";
import { gridAt } from "../../support/runs.ts";
import { idealGuide, mirror, pekerisIntegral } from "./exact-fields.ts";
import { solve } from "./oceans.ts";

const AIMS = { preview: 0.08, standard: 0.015, fine: 0.003 };
const WATER_BELOW = over(halfSpace(fluid(1500, 1000)));
const inWater = gridAt([500, 777, 1000, 2000], [0.3, 5, 21.3, 50, 77, 98.9]);
const sourceOf = (parts) => ({ depthM: 36, frequencyHz: 100, geometry: "point", ...parts });

async function errorOf(scenario, grid, exact, accuracy = "fine", settings = {}) {
  const { field } = await solve(scenario, accuracy, settings, grid);
  return relativeError(field.pressure, sampleField(grid, exact).pressure);
}

async function expectEveryAccuracy(scenario, grid, exact) {
  for (const [accuracy, aim] of Object.entries(AIMS)) {
    const error = await errorOf(scenario, grid, exact, accuracy);
    expectError("pe", `Exact images, ideal and Pekeris guides at ${accuracy}`, PRESSURE, error, aim);
  }
}

test.each(["point", "line"])("Lloyd's mirror, %s source, under a free and a rigid surface", async (geometry) => {
  const source = sourceOf({ geometry });
  for (const [kind, reflection] of Object.entries({ free: -1, rigid: 1 })) {
    const scenario = pekeris({ source, seabed: WATER_BELOW, surface: { boundary: { kind } } });
    await expectEveryAccuracy(scenario, inWater, mirror(source, reflection));
  }
});

// At 103 Hz the steepest mode travels at 71° or 79°, and the next is barely evanescent.
test.each([
  ["point", "free", "free"],
  ["point", "free", "rigid"],
  ["point", "rigid", "rigid"],
  ["line", "free", "free"],
  ["line", "free", "rigid"],
])("the ideal waveguide, %s source, %s above and %s below", async (geometry, top, bottom) => {
  const source = sourceOf({ geometry, frequencyHz: 103 });
  const scenario = pekeris({ source, seabed: over({ kind: bottom }), surface: { boundary: { kind: top } } });
  await expectEveryAccuracy(scenario, inWater, idealGuide(source, 100, top, bottom));
});

test.each([
  ["sand", 36, fluid(1700, 1500, 0.5)],
  ["sand, from just above it", 99.5, fluid(1700, 1500, 0.5)],
  ["a lossless seabed", 36, fluid(1700, 1500)],
  ["mud slower than the water", 36, fluid(1450, 1400, 0.1)],
  ["rock", 36, fluid(4000, 2500, 0.1)],
])("the Pekeris guide over %s, seabed receivers included", async (_, depthM, material) => {
  const source = sourceOf({ depthM });
  const grid = gridAt([500, 777, 1200], [0.3, 21.3, 77, 98.9, 100, 100.4, 110, 150]);
  const scenario = pekeris({ source, seabed: over(halfSpace(material)) });
  await expectEveryAccuracy(scenario, grid, pekerisIntegral(source, 100, material, 1200));
});

test("a buried source gives the reciprocal of the field in the seabed", async () => {
  const sand = fluid(1700, 1500, 0.5);
  const fromWater = pekerisIntegral(sourceOf({ depthM: 36 }), 100, sand, 1000);
  const grid = gridAt([400, 600, 800, 1000], [36]);
  const exact = (rangeM) => scale(fromWater(rangeM, 104), 1000 / sand.densityKgM3);
  await expectEveryAccuracy(pekeris({ source: sourceOf({ depthM: 104 }) }), grid, exact);
});

// The seafloor lies 0.3 of a cell below a node on both meshes, and the smooth part of the error is of fourth order.
test("the error falls at better than third order with the seafloor between nodes", async () => {
  const exact = pekerisIntegral(sourceOf(), 100, fluid(1700, 1500, 0.5), 2000);
  const grid = gridAt([1000, 1500, 2000], [10, 30, 50, 70, 90]);
  const error = (cells) => errorOf(pekeris(), grid, exact, "fine", { depthStepM: 100 / cells });
  const order = Math.log((await error(25.3)) / (await error(50.3))) / Math.log(50.3 / 25.3);
  expect(order).toBeGreaterThan(3);
});

// Conserving ∫|p|² rather than the flux errs by about slope × sin θ, here 0.003, and twice that on a rigid face.
test.each([
  ["free", -1, 0.01],
  ["free", -1, -0.01],
  ["rigid", 1, 0.01],
  ["rigid", 1, -0.01],
])("a tilted %s surface (reflection %d, slope %d) has the field of its image", async (kind, reflection, slope) => {
  const source = sourceOf({ geometry: "line" });
  const elevation = [0, 1000].map((rangeM) => ({ rangeM, elevationM: slope * rangeM }));
  const surface = { boundary: { kind }, elevation };
  const scenario = pekeris({ source, surface, bathymetry: flat(400), seabed: WATER_BELOW });
  const grid = gridAt([500, 750, 1000], [105, 120, 150, 200, 250]);
  expect(await errorOf(scenario, grid, mirror(source, reflection, slope))).toBeLessThan(0.01);
});

// Far from the source each path has the amplitude of the pattern at its launch angle. The pattern's curvature adds a
// term of order B″/(2kR B): about 0.005 for this beam, 17° wide, at kR = 1000.
test("a beam pattern weights the direct and the reflected path by their launch angles", async () => {
  const levelDb = (angleDeg) => Math.max(-60, -4.343 * ((angleDeg - 8) / 17) ** 2);
  const beamPattern = Array.from({ length: 361 }, (_, i) => ({ angleDeg: i / 2 - 90, levelDb: levelDb(i / 2 - 90) }));
  const source = sourceOf({ depthM: 20, frequencyHz: 150, beamPattern });
  const path = (rangeM, dropM) =>
    scale(
      freeField(source, complex(Math.PI / 5), Math.hypot(rangeM, dropM)),
      10 ** (levelDb((Math.atan2(dropM, rangeM) * 180) / Math.PI) / 20),
    );
  const exact = (rangeM, depthM) => add(path(rangeM, depthM - 20), scale(path(rangeM, -depthM - 20), -1));
  const scenario = pekeris({ source, bathymetry: flat(700), seabed: WATER_BELOW });
  expect(await errorOf(scenario, gridAt([1600, 2000], [50, 150, 300, 450, 600]), exact)).toBeLessThan(0.01);
});

// The seabed's echo, left out, has come 128 m or more with |R| < 0.3: under a tenth of these direct paths.
test("beside the source the field is the direct path and its image, and a finding says so", async () => {
  const grid = gridAt([0, 1, 10], [20, 30, 35, 37, 50]);
  const { field, findings } = await solve(pekeris(), "standard", {}, grid);
  expect(relativeError(field.pressure, sampleField(grid, mirror(sourceOf(), -1)).pressure)).toBeLessThan(1e-6);
  expect(findings).toMatchObject([
    { kind: "approximates", message: expect.stringContaining("within 15 m of the source") },
  ]);
});

test("the march takes over within a few wavelengths of the source", async () => {
  const exact = pekerisIntegral(sourceOf(), 100, fluid(1700, 1500, 0.5), 300);
  // 0.06 is 0.5 dB; paths steeper than 82° are missing.
  expect(await errorOf(pekeris(), gridAt([16, 30, 45, 75], [5, 20, 30, 40, 55, 70, 85]), exact)).toBeLessThan(0.06);
});
