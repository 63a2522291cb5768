// The cases of Tu, Wang, Liu, Ma and Wang, against closed forms and the paper's tables.

import { expect, test } from "vitest";
import { abs, complex, div, mul, scale, sqrt, square, sub } from "../../../src/numerics/complex/complex.ts";
import { fluid, LOSS_TANGENT_PER_DB } from "../../../src/ocean/material.ts";
import { Ocean } from "../../../src/ocean/ocean.ts";
import { DepthSolver } from "../../../src/solvers/wavenumber/depth-solver.ts";
import { guideOf } from "../../../src/solvers/wavenumber/guide.ts";
import { meshOf } from "../../../src/solvers/wavenumber/mesh.ts";
import { expectError } from "../../support/measured.ts";
import { flat, halfSpace, over, pekeris, waterOf } from "../../support/oceans.ts";
import { withSettings } from "../../support/runs.ts";
import { finish } from "../../support/steps.mjs";
import { sin } from "../modes/support.ts";
import { expectWithin, lossAt, run } from "./support.ts";

const RANGES = [500, 1000, 2000, 3000];
const receivers = { ranges: { valuesM: RANGES }, depths: { valuesM: [46] }, probes: [{ rangeM: 1000, depthM: 46 }] };
const ideal = (kind, parts) =>
  pekeris({ seabed: over({ kind }), source: { depthM: 36, frequencyHz: 20 }, receivers, ...parts });
// The paper's k = (ω/c)(1 + iδ) is our ω/(c′(1 − iδ)) with c′ = c/(1 + δ²).
const sand = fluid(2000 / (1 + (0.5 * LOSS_TANGENT_PER_DB) ** 2), 1500, 0.5);
const overSand = (geometry) =>
  pekeris({ seabed: over(halfSpace(sand)), source: { depthM: 36, frequencyHz: 50, geometry } });

function kernelAt46(scenario, order) {
  const guide = guideOf(scenario, new Ocean(scenario).columnAt(0));
  const mesh = meshOf(guide, { nearestM: 10, farthestM: 3000, nepers: 13, order });
  const solver = finish(DepthSolver.create(guide, mesh, Float64Array.of(46), 1e-6));
  const out = new Float64Array(2);
  return (kr) => {
    solver.solve(kr, out, 0);
    return complex(out[0], out[1]);
  };
}

const peaksOf = ({ spectrum: { wavenumbersPerM, magnitudeM } }) =>
  [...wavenumbersPerM].filter((_, j) => magnitudeM[j] > magnitudeM[j - 1] && magnitudeM[j] > magnitudeM[j + 1]);
const missOf = (peaks, k) => Math.min(...peaks.map((peak) => Math.abs(peak - k)));

test.each([
  [0.05, -0.6585507, 0.09224177],
  [0.15, -0.20127417, -0.37005314],
  [0.2, -2.77620914, 0.15361871],
])("the Pekeris kernel at %f /m", (kr, re, im) => {
  const psi = scale(kernelAt46(overSand("point"), 24)(complex(kr, -1e-4)), 1 / (2 * Math.PI));
  const error = abs(sub(psi, complex(re, im))) / Math.hypot(re, im);
  expectError("wavenumber", "Exact Pekeris kernel", "relative", error, 1e-7);
});

test("the ideal waveguide's peaks and loss, with the paper's settings", async () => {
  const parts = {
    ...withSettings("wavenumber", { order: 10, wavenumberSamples: 2048 }),
    selection: { minPhaseSpeedMps: 750 },
  };
  const peaks = peaksOf(await run("wavenumber", ideal("free", parts), { kinds: ["spectrum"] }));
  for (const k of [0.077678, 0.055414]) expect(missOf(peaks, k)).toBeLessThan(1e-6);
  expectWithin(await lossAt("wavenumber", ideal("free", parts), RANGES, 46), [42.298, 48.238, 47.078, 52.138], 0.06);
  expectWithin(await lossAt("wavenumber", ideal("rigid", parts), RANGES, 46), [40.592, 42.085, 47.463, 50.019], 0.06);
});

test.each([
  [10, 1e-5],
  [16, 1e-10],
])("the kernel converges spectrally: order %i", (order, tolerance) => {
  const k = (2 * Math.PI * 20) / 1500;
  const kernel = kernelAt46(ideal("free"), order);
  let [error, peak] = [0, 0];
  for (let j = 0, step = (2 * k) / 2047; j < 2048; j++) {
    const kr = complex(j * step, -1.0994 * step);
    const kz = sqrt(sub(complex(k * k), square(kr)));
    const exact = div(mul(sin(scale(kz, 36)), sin(scale(kz, 54))), mul(kz, sin(scale(kz, 100))));
    [error, peak] = [Math.max(error, abs(sub(kernel(kr), exact))), Math.max(peak, abs(exact))];
  }
  expect(error / peak).toBeLessThan(tolerance);
});

test("the pseudolinear waveguide has a peak at each mode", async () => {
  const scenario = ideal("rigid", {
    water: {
      ...waterOf(...[0, 100].map((z) => [z, (5.94e-10 * z + 4.16e-7) ** -0.5])),
      depthInterpolation: "inverse-square",
    },
    source: { depthM: 36, frequencyHz: 50 },
    receivers: { ...receivers, probes: [{ rangeM: 1000, depthM: 50 }] },
    selection: { minPhaseSpeedMps: 750 },
    ...withSettings("wavenumber", { order: 15, wavenumberSamples: 4096 }),
  });
  const result = await run("wavenumber", scenario, { kinds: ["spectrum"] });
  for (const k of [0.213029, 0.204435, 0.194326, 0.178506, 0.15486, 0.118823, 0.047744]) {
    expect(missOf(peaksOf(result), k)).toBeLessThan(result.spectrum.wavenumbersPerM[1]);
  }
});

test("the loss in the Pekeris and Bucker waveguides", async () => {
  expectWithin(await lossAt("wavenumber", overSand("point"), RANGES, 46), [54.701, 44.146, 49.914, 54.781], 0.05);
  expectWithin(await lossAt("wavenumber", overSand("line"), RANGES, 46), [24.627, 12.133, 15.01, 18.223], 0.15);
  const bucker = pekeris({
    water: waterOf([0, 1500], [120, 1498], [240, 1500]),
    bathymetry: flat(240),
    seabed: over(halfSpace(fluid(1505, 2100))),
    source: { depthM: 30, frequencyHz: 100 },
  });
  expectWithin(await lossAt("wavenumber", bucker, [500, 1000, 1500, 2000], 100), [49.804, 53.871, 56.96, 64.894], 0.05);
});
