import { describe, expect, test } from "vitest";
import { abs, complex, div, exp, mul, scale, square, sub, timesI } from "../../../../src/numerics/complex/complex.ts";
import { entry } from "../../../../src/numerics/complex/complex-array.ts";
import { Ocean } from "../../../../src/ocean/ocean.ts";
import { couplingAt } from "../../../../src/solvers/scattering/seafloor/coupling.ts";
import { onsetS } from "../../../../src/solvers/scattering/seafloor/geometry.ts";
import { plan } from "../../../../src/solvers/scattering/seafloor/plan.ts";
import { relativeError } from "../../../support/compare.ts";
import { expectError } from "../../../support/measured.ts";
import { chooseSimd } from "../../../support/simd.ts";
import { finish } from "../../../support/steps.mjs";
import { freeField, medium, rough, THREE_FACES } from "./cases.mjs";
import { doubleIntegral } from "./double-integral.ts";
import { SOLVER, scenarioOf } from "./echo.ts";

const STANDARD = 2e-4;
const error = (value, exact) => abs(sub(value, exact)) / abs(exact);
const fromTimeZero = (value, scene, omega) => mul(value, exp(timesI(scale(omega, onsetS(scene.geometry)))));

function sceneOf(segment, setting) {
  const scenario = scenarioOf(segment, { frequencyHz: 100, bandwidthHz: 20, ...setting });
  const options = { integration: "levin", ...scenario.solver.settings[SOLVER] };
  return plan({ scenario, ocean: new Ocean(scenario), options, accuracy: "standard" }).scene;
}

describe("g_κ with D₁ = 1", () => {
  const DAMPING = Math.log(50) / 20;
  function gKappa(hertz, damping, heightM, K) {
    const [scene, omega] = [
      freeField(heightM, Math.max(600, 4 * heightM), "levin"),
      complex(2 * Math.PI * hertz, damping),
    ];
    const { values, points } = finish(couplingAt(scene, omega, Float64Array.of(K), STANDARD));
    return { g: div(fromTimeZero(entry(values, 0), scene, omega), square(scale(omega, 1 / 1500))), points };
  }

  // (i/2π) exp(izγ) ∫ exp(−zx) dx/√((γ + ix)² + K²), γ = √(4k² − K²). 1 % is the paper's ripple of 0.1 dB.
  test("is within 1 % of its closed form up to kz = 82 100", () => {
    const errors = [
      [200, 20, 20, 0.4, -2.415636404e-3, 1.287961073e-3],
      [200, DAMPING, 4900, 0.4, 3.441690891e-6, 3.897245557e-6],
      [200, DAMPING, 4900, 1.2, 1.49754648e-6, 2.721409257e-6],
      [4000, DAMPING, 4900, 24, -9.208139129e-8, -1.250711809e-7],
    ].map(([hertz, damping, heightM, K, re, im]) => error(gKappa(hertz, damping, heightM, K).g, complex(re, im)));
    expectError(SOLVER, "The closed form in free space", "coupling integral, relative", Math.max(...errors), 0.01);
  });

  test("costs about the same at 20 times the frequency", () => {
    expect(gKappa(4000, DAMPING, 4900, 24).points / gKappa(200, DAMPING, 4900, 1.2).points).toBeLessThan(1.5);
  });
});

describe("a layered seabed", () => {
  const omega = complex(2 * Math.PI * 100, 60);
  const WAVENUMBERS = Float64Array.of(0.05, 0.4, 0.75);
  const couplingOf = (segment, setting = {}, tolerance = STANDARD) => {
    const scene = sceneOf(segment, { heightM: 30, receiverHeightM: 12, lastTimeS: 0.5, ...setting });
    const { values } = finish(couplingAt(scene, omega, WAVENUMBERS, tolerance));
    return (m, n) => fromTimeZero(entry(values, m * scene.seabed.faces.length + n), scene, omega);
  };
  const worstBetween = (a, b, faces) =>
    Math.max(...[0, 1, 2].flatMap((m) => faces.map(([i, j]) => error(a(m, i), b(m, j)))));
  const SAME = [0, 1, 2].map((n) => [n, n]);

  test("gives the paper's double integral, with either rule and without SIMD", () => {
    const exact = [...WAVENUMBERS].map((K) => doubleIntegral(THREE_FACES, [30, 12], omega, K));
    const errorOf = (setting) => worstBetween(couplingOf(THREE_FACES, setting), (m, n) => exact[m][n], SAME);
    expectError(SOLVER, "The paper's double integral, three faces", "coupling integral, relative", errorOf({}), 0.01);
    expect(errorOf({ integration: "direct" })).toBeLessThan(0.01);
    chooseSimd(false);
    expect(errorOf({})).toBeLessThan(0.01);
  });

  test("is unchanged by an interface between identical media, which does not scatter", () => {
    const [first, second] = THREE_FACES.layers;
    const cutWith = (roughnessSpectrum) => ({
      ...THREE_FACES,
      layers: [first, { ...second, thicknessM: 7 }, { ...second, thicknessM: 13, roughnessSpectrum }],
    });
    expect(worstBetween(couplingOf(cutWith(undefined)), couplingOf(THREE_FACES), SAME)).toBeLessThan(1e-6);
    const withRoughCut = couplingOf(cutWith(rough(1e-3)));
    expect([0, 1, 2].map((m) => abs(withRoughCut(m, 2)))).toEqual([0, 0, 0]);
  });

  test("is reciprocal", () => {
    const swapped = couplingOf(THREE_FACES, { heightM: 12, receiverHeightM: 30 });
    expect(worstBetween(swapped, couplingOf(THREE_FACES), SAME)).toBeLessThan(1e-9);
  });

  test.each([
    ["rigid", 1e6],
    ["free", 1e-6],
  ])("with a %s basement is the limit of a density ratio of %d", (kind, ratio) => {
    const limit = { ...THREE_FACES, basement: { kind: "half-space", material: medium(1, ratio, 1) } };
    const [ideal, near] = [{ ...THREE_FACES, basement: { kind } }, limit].map((it) => couplingOf(it, {}, 1e-5));
    expect(worstBetween(ideal, near, SAME)).toBeLessThan(1e-3);
  });

  test("with a gradient converges at second order in the sublayers", () => {
    const layers = [{ ...THREE_FACES.layers[0], bottom: medium(1.1, 1.9, 0.1) }];
    const [coarse, finer, finest] = [8, 16, 256].map((sublayers) => {
      const U = couplingOf({ ...THREE_FACES, layers }, { sublayers }, 1e-5);
      return [0, 1, 2].flatMap((m) => [0, 1].flatMap((n) => [U(m, n).re, U(m, n).im]));
    });
    expect(Math.log2(relativeError(coarse, finest) / relativeError(finer, finest))).toBeCloseTo(2, 0);
  });
});
