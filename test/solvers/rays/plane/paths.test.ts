import { expect, test } from "vitest";
import { fluid } from "../../../../src/ocean/material.ts";
import { Ocean } from "../../../../src/ocean/ocean.ts";
import { runHere } from "../../../../src/solvers/core/run.ts";
import { crossingsOf } from "../../../../src/solvers/rays/plane/crossings.ts";
import { Reflectors, ROUGH_DETAIL } from "../../../../src/solvers/rays/plane/reflectors.ts";
import { Tracer } from "../../../../src/solvers/rays/plane/tracer.ts";
import { flat, halfSpace, over, profileAt, seafloorOf, waterOf } from "../../../support/oceans.ts";
import { arrivalsOf, DEGREE, noSeabed, probing, rayOcean } from "./support.ts";

// In c = c₀ + gz a ray is a circle about a point at the depth where c would be 0.
const [C0, G] = [1500, 0.05];
const linear = (parts) =>
  rayOcean({
    water: waterOf([0, C0], [5000, C0 + 5000 * G]),
    bathymetry: flat(5000),
    source: { depthM: 1000, frequencyHz: 1000 },
    ...parts,
  });

test("the fan's rays are circular arcs in a linear profile", async () => {
  const { rays } = await runHere(linear({ receivers: probing([20_000, 100]) }), { kinds: ["rays"] });
  expect(rays.length).toBeGreaterThan(24);
  let worst = 0;
  for (const { launchDeg, rangesM, depthsM, bounces } of rays) {
    const radius = (C0 / G + 1000) / Math.cos(launchDeg * DEGREE);
    const centreM = radius * Math.sin(launchDeg * DEGREE);
    for (let i = 0; i < rangesM.length && rangesM[i] <= (bounces[0]?.rangeM ?? Infinity); i++) {
      worst = Math.max(worst, Math.abs(Math.hypot(rangesM[i] - centreM, depthsM[i] + C0 / G) - radius));
    }
  }
  expect(worst).toBeLessThan(0.01); // single precision holds 20 km to 2 mm
});

test("the direct arrival in a linear profile has the arc's delay, angle and amplitude", async () => {
  const [r, z] = [12_000, 700];
  const [{ arrivals }] = await arrivalsOf(linear({ receivers: probing([r, z]) }));
  const direct = arrivals.filter((it) => it.surfaceBounces + it.bottomBounces === 0);
  const [a, b] = [C0 / G + 1000, C0 / G + z];
  const coshGTau = 1 + (r * r + (a - b) ** 2) / (2 * a * b);
  const launch = Math.atan2((r * r + b * b - a * a) / (2 * r), a);
  expect(direct).toHaveLength(1);
  expect(direct[0].delayS).toBeCloseTo(Math.acosh(coshGTau) / G, 8);
  expect(direct[0].launchDeg).toBeCloseTo(launch / DEGREE, 4);
  // q = r/cos α, so the amplitude is √(c/c_source) cos α / r.
  expect((direct[0].amplitude * r) / (Math.sqrt(b / a) * Math.cos(launch))).toBeCloseTo(1, 5);
});

test("arrivals in uniform water are the images, also 1 cm apart and on the seafloor", async () => {
  const probes = [
    [800, 50],
    [800, 50.01],
    [800.01, 50],
    [800, 100],
  ];
  const selection = { minLaunchDeg: -50, maxLaunchDeg: 50 };
  const found = await arrivalsOf(
    rayOcean({ seabed: over({ kind: "rigid" }), receivers: probing(...probes), selection }),
  );
  for (const [i, [r, z]] of probes.entries()) {
    const images = [];
    for (let n = -9; n <= 9; n++) {
      for (const sign of [1, -1]) {
        const dz = z - (200 * n + sign * 36);
        const surface = Math.abs(sign > 0 ? n : n - 1);
        if (Math.abs(dz) < r * Math.tan(50 * DEGREE)) images.push({ distance: Math.hypot(r, dz), surface, n });
      }
    }
    const { arrivals } = found[i];
    expect(arrivals).toHaveLength(images.length);
    expect(arrivals[0].delayS).toBeGreaterThan(Math.hypot(r, z - 36) / 1500 - 1e-10);
    for (const { distance, surface, n } of images) {
      const match = arrivals.find(
        (it) =>
          it.surfaceBounces === surface &&
          it.bottomBounces === Math.abs(n) &&
          Math.abs(it.delayS - distance / 1500) < 1e-10,
      );
      expect(match.amplitude * distance).toBeCloseTo(1, 4);
      expect(Math.cos(match.phaseDeg * DEGREE)).toBeCloseTo((-1) ** surface, 9);
      expect(match.path.bounces).toHaveLength(surface + Math.abs(n));
      expect(match.path.depthsM.at(-1)).toBeCloseTo(z, 2);
    }
  }
});

test("a wedge gives all its images, those of rays that turn back included", async () => {
  // A rigid wedge of π/8 has 16 images on a circle about its apex.
  const apexM = 100 / Math.tan(Math.PI / 8);
  const bathymetry = seafloorOf([0, 100], [apexM, 0]);
  const [{ arrivals }] = await arrivalsOf(
    rayOcean({ bathymetry, seabed: over({ kind: "rigid" }), receivers: probing([150, 20]) }),
  );
  const [rho, theta] = [Math.hypot(apexM, 36), Math.atan2(36, apexM)];
  const delays = Array.from({ length: 16 }, (_, i) => {
    const angle = (Math.PI / 4) * (i >> 1) + (i % 2 ? theta : -theta);
    return Math.hypot(rho * Math.cos(angle) - (apexM - 150), rho * Math.sin(angle) - 20) / 1500;
  }).sort((a, b) => a - b);
  expect(arrivals.map((it) => it.delayS)).toEqual(delays.map((delay) => expect.closeTo(delay, 9)));
  expect(arrivals.some((it) => Math.abs(it.arrivalDeg) > 90)).toBe(true);
});

test("the channel c = c₀ cosh(z/W) brings every ray to a focus each πW, also at 100 km", async () => {
  const W = 10_000;
  const points = Array.from({ length: 81 }, (_, i) => [50 * i, 1500 * Math.cosh((50 * i - 2000) / W)]);
  const [{ arrivals }] = await arrivalsOf(
    rayOcean({
      water: { ...waterOf(...points), depthInterpolation: "spline" },
      bathymetry: flat(4000),
      source: { depthM: 2000, frequencyHz: 1000 },
      receivers: probing([100_000, 2500]),
      selection: { minLaunchDeg: -10, maxLaunchDeg: 10 },
    }),
    "fine",
  );
  // sinh(z/W) = tan α sin(r/W), and cos(c₀τ/W) = cos(r/W)/cosh(z/W).
  expect(arrivals).toHaveLength(1);
  expect(Math.tan(arrivals[0].launchDeg * DEGREE)).toBeCloseTo(Math.sinh(0.05) / Math.sin(10), 6);
  expect(arrivals[0].delayS).toBeCloseTo((W / 1500) * (4 * Math.PI - Math.acos(Math.cos(10) / Math.cosh(0.05))), 6);
  expect(arrivals[0].phaseDeg).toBeCloseTo(90, 6); // three caustics
});

test.each([
  ["linear", false],
  ["stepwise", true],
])("spreading is the drift of neighbouring rays through %s fronts, kinks and slopes", (rangeInterpolation, curved) => {
  const scenario = rayOcean({
    water: {
      profiles: [
        profileAt(0, [0, 1520], [30, 1510], [60, 1490], [150, 1495]),
        profileAt(1500, [0, 1490], [45, 1500], [150, 1480]),
      ],
      rangeInterpolation,
    },
    bathymetry: { points: [100, 120, 90, 95].map((depthM, i) => ({ rangeM: 1000 * i, depthM })) },
    surface: { elevation: [0, 3, -2].map((elevationM, i) => ({ rangeM: 1300 * i, elevationM })) },
  });
  const reflectors = new Reflectors(new Ocean(scenario), ROUGH_DETAIL);
  const tracing = { endM: 3001, stepFraction: 0.02, longestStepM: 50, mostCells: Infinity, reflectors };
  const tracer = new Tracer(new Ocean(scenario), { ...tracing, curvedBoundaries: curved });
  const limits = { weakestGain: 0, mostSteps: 1e4, mostBounces: 100 };
  const at = (angle) => crossingsOf(tracer.trace(angle, limits), angle, [3000])[0][0];
  for (const angle of [-0.3, -0.11, 0.02, 0.17, 0.25]) {
    expect((at(angle + 1e-6).depthM - at(angle - 1e-6).depthM) / 2e-6 / at(angle).slope).toBeCloseTo(1, 4);
  }
});

test("a shadow is told from a search that could not be completed", async () => {
  const selection = { minLaunchDeg: 20, maxLaunchDeg: 40 };
  const outcomes = async (seabed, ...probes) =>
    (await arrivalsOf(rayOcean({ seabed, selection, receivers: probing(...probes) }))).map((it) => it.outcome);
  expect(await outcomes(noSeabed, [50, 65], [5000, 50], [50, 150])).toEqual(["found", "no-path", "no-path"]);
  // Each bounce loses 26 dB: a path of 3 is still found, and those of 40 are lost.
  const soft = over(halfSpace(fluid(1500, 1105)));
  expect(await outcomes(soft, [1500, 50], [20_000, 50])).toEqual(["found", "none-found"]);
});

test("hundreds of probes each get their two arrivals", async () => {
  const probes = Array.from({ length: 300 }, (_, i) => [100 + 37 * (i % 100), 5 + 0.3 * i]);
  const found = await arrivalsOf(rayOcean({ seabed: noSeabed, receivers: probing(...probes) }));
  for (const [i, [r, z]] of probes.entries()) {
    const delays = [z - 36, z + 36].map((dz) => expect.closeTo(Math.hypot(r, dz) / 1500, 9));
    expect(found[i].arrivals.map((it) => it.delayS)).toEqual(delays);
  }
});

test("the fan favours trapped angles, and its bounces have Rayleigh's loss and critical angle", async () => {
  const { rays } = await runHere(rayOcean({ seabed: over(halfSpace(fluid(1700, 1500))) }), { kinds: ["rays"] });
  const criticalDeg = Math.acos(1500 / 1700) / DEGREE;
  expect(rays.filter((ray) => Math.abs(ray.launchDeg) < criticalDeg).length).toBeGreaterThan(0.7 * rays.length);
  const steepest = rays.at(-1);
  const [bounce] = steepest.bounces;
  const theta = steepest.launchDeg * DEGREE;
  const [above, below] = [1.5 * Math.sin(theta), Math.sqrt((15 / 17) ** 2 - Math.cos(theta) ** 2)];
  expect(bounce.boundary).toBe("seafloor");
  expect(bounce.grazingDeg).toBeCloseTo(steepest.launchDeg, 9);
  expect(bounce.criticalDeg).toBeCloseTo(criticalDeg, 9);
  expect(bounce.lossDb).toBeCloseTo(-20 * Math.log10((above - below) / (above + below)), 1);
});
