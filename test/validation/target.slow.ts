import { expect, test } from "vitest";
import { fluid } from "../../src/ocean/material.ts";
import { gridOf } from "../../src/ocean/receivers.ts";
import { runHere } from "../../src/solvers/core/run.ts";
import { CONVERGED, caseALine } from "../solvers/scattering/target/case-a.ts";
import {
  caseB,
  halfBuriedError,
  imageError,
  iterationsOf,
  openWaterError,
  pillarError,
  rippleError,
  scatteredBy,
} from "../solvers/scattering/target/exact.ts";
import {
  ALUMINIUM,
  exactEchoDb,
  exactScattered,
  hertzAt,
  openWater,
  SAND,
  sphereAt,
} from "../solvers/scattering/target/sphere.ts";
import { relativeError } from "../support/compare.ts";
import { expectError } from "../support/measured.ts";
import { flat, halfSpace, over, waterOf } from "../support/oceans.ts";
import { chooseSimd } from "../support/simd.ts";

const MATERIALS = {
  aluminium: ALUMINIUM,
  acrylic: { ...fluid(2690, 1190), shearSpeedMps: 1340 },
  oil: fluid(1200, 900),
  air: fluid(340, 1.2),
};

/** Checks a figure of docs/solvers/target.md, and prints it. */
function holds(name, value, bound) {
  console.log(`${name}: ${value.toPrecision(2)}`);
  expect(value).toBeLessThan(bound);
}

const echoOf = async (scenario, accuracy) => (await runHere(scenario, { kinds: ["curves"], accuracy })).curves[0];

// The surface is resolved to second order: (h/a)² is 3 % at standard accuracy and 1.2 % at fine.
test.each([...[0.01, 1, 2, 3, Math.PI, 5, 8].map((ka) => ["aluminium", ka]), ["acrylic", 2], ["oil", 2], ["air", 0.5]])(
  "a sphere of %s at ka = %d scatters as the exact series",
  async (name, ka) => {
    for (const [accuracy, bound] of Object.entries({ standard: 0.03, ...(ka <= 5 && { fine: 0.0125 }) })) {
      const error = await openWaterError(ka, MATERIALS[name], accuracy);
      console.log(`${name} ${ka}, ${accuracy}: ${error.toPrecision(2)}`);
      expectError(
        "target",
        `Exact series for spheres, at ${accuracy}`,
        "scattered pressure, relative L2",
        error,
        bound,
      );
    }
  },
);

test.each([
  [1, 0.580344],
  [2, 0.951967],
  [3, 1.038326],
])("the form function of a distant aluminium sphere at ka = %d is %d", async (ka, size) => {
  const { x, series } = await echoOf(openWater(ka, ALUMINIUM, { targets: [sphereAt(1000, 6)] }));
  holds(`|f| ${ka}`, Math.abs((2 * 10 ** (series[0].values[x.values.indexOf(0)] / 20)) / size - 1), 0.03);
});

test("a bubble resonates at the exact frequency", async () => {
  const settings = { echoAgainst: "frequency", lowestFrequencyHz: hertzAt(0.0135), frequencyCount: 21 };
  const scenario = openWater(0.0141, MATERIALS.air, { solver: { id: "target", settings: { target: settings } } });
  const { x, series } = await echoOf(scenario);
  const exact = x.values.map((hertz) => exactEchoDb(scenario, hertz));
  const [own, wanted] = [series[0].values, exact].map((values) => x.values[values.indexOf(Math.max(...values))]);
  holds("bubble's frequency", Math.abs(own / wanted - 1), 0.005);
  holds("bubble's peak, dB", Math.abs(Math.max(...series[0].values) - Math.max(...exact)), 0.2);
});

test.each([
  ["standard", 0.03],
  ["fine", 0.0125],
])("a half-buried sphere and a pillar are exact at %s accuracy to %d", async (accuracy, bound) => {
  holds(`half buried, ${accuracy}`, await halfBuriedError(2, accuracy), bound);
  holds(`pillar, ${accuracy}`, await pillarError(2, accuracy), bound);
});

test.each([
  ["rigid", 0],
  ["free", 0.5],
  ["rigid", 4],
])("a sphere over a %s bottom, %d m clear, scatters as it and its image do", async (kind, gapM) => {
  holds(`image ${kind} ${gapM}`, await imageError(2, kind, gapM, "standard"), 0.002);
});

test("a cylinder scatters alike however it lies", async () => {
  const echo = async (axis, rangeM, depthM, offsetM) => {
    const target = { ...sphereAt(rangeM, depthM, ALUMINIUM, offsetM), kind: "cylinder", lengthM: 3, axis };
    const source = { depthM: 20, frequencyHz: hertzAt(2) };
    const { x, series } = await echoOf(openWater(2, ALUMINIUM, { source, bathymetry: flat(40), targets: [target] }));
    return series[0].values[x.values.indexOf(0)];
  };
  // Each lies 8 m from the source along its axis and 6 m across it.
  const echoes = [await echo("along", 8, 26, 0), await echo("across", 6, 20, 8), await echo("upright", 6, 28, 0)];
  holds("axes, dB", Math.max(...echoes) - Math.min(...echoes), 0.2);
});

test("the sound that a buried cylinder scatters in a layered, refracting ocean is reciprocal", async () => {
  const from = (depthM, rangeM, toM) =>
    scatteredBy(
      openWater(2, ALUMINIUM, {
        water: waterOf([0, 1500], [12, 1470]),
        surface: {},
        seabed: over(halfSpace(fluid(1900, 2200, 0.8)), [{ thicknessM: 1.5, top: SAND }]),
        source: { depthM, frequencyHz: hertzAt(2) },
        targets: [{ ...sphereAt(rangeM, 13.2), kind: "cylinder", lengthM: 3, axis: "along" }],
        receivers: { ranges: { valuesM: [30] }, depths: { valuesM: [toM] } },
      }),
    );
  holds("reciprocity", relativeError(await from(3, 9, 10), await from(10, 21, 3)), 0.005);
});

test("ripples scatter as they do in the solver equivalent-sources", async () => {
  holds("ripples, reach 6 m", await rippleError(6, "standard"), 0.05);
  holds("ripples, usual reach", await rippleError(undefined, "standard"), 0.2);
});

test("case A converges as in the paper's table 1", () => {
  holds("case A, 10 points", relativeError(caseALine(2, "modified"), CONVERGED), 0.05);
  holds("case A, 20 points", relativeError(caseALine(4, "modified"), CONVERGED), 0.01);
  const standard = relativeError(caseALine(2, "standard"), CONVERGED);
  console.log(`case A, 10 points, standard: ${standard.toPrecision(2)}`);
  expect(standard).toBeGreaterThan(0.5);
});

test("case B at 5 kHz, with all its ripples, converges in 35 iterations, and in 25 without the target", async () => {
  const [withTarget, without] = await iterationsOf(caseB(5000, { reliefReachM: 2.3 }), "standard");
  holds("case B, iterations", withTarget.count, 36);
  holds("case B, iterations without", without.count, 26);
  expect(Math.max(withTarget.residual, without.residual)).toBeLessThan(1e-6);
});

test("case B at 10 kHz converges in twice the paper's 35 and 15 iterations", async () => {
  const [withTarget, without] = await iterationsOf(caseB(10_000, {}), "preview");
  holds("case B at 10 kHz, iterations", withTarget.count, 71);
  holds("case B at 10 kHz, iterations without", without.count, 31);
  expect(Math.max(withTarget.residual, without.residual)).toBeLessThan(1e-6);
});

test("the standard quadrature converges too, but needs more points", async () => {
  const errorAt = async (pointsPerWavelength, quadrature) => {
    const solver = { id: "target", settings: { target: { pointsPerWavelength, quadrature } } };
    const scenario = openWater(4, ALUMINIUM, { solver });
    return relativeError(await scatteredBy(scenario), exactScattered(scenario, gridOf(scenario)));
  };
  const [modified, standard, finer] = [
    await errorAt(10, "modified"),
    await errorAt(10, "standard"),
    await errorAt(20, "standard"),
  ];
  holds("modified over standard", modified / standard, 1);
  holds("standard, 20 points over 10", finer / standard, 0.3);
});

test("the kernels without SIMD give the same field", async () => {
  const scenario = openWater(2, ALUMINIUM);
  const withSimd = await scatteredBy(scenario, "preview");
  chooseSimd(false);
  expect(relativeError(await scatteredBy(scenario, "preview"), withSimd)).toBeLessThan(1e-5);
});
