// The cases are those of Sheu et al.; exact solutions and expected errors were computed apart from this code.
import { describe, expect, test } from "vitest";
import { examples } from "../../../src/examples/index.ts";
import { run } from "../../../src/index.ts";
import { linspace } from "../../../src/numerics/approximation/interpolation.ts";
import { complex, mul, polar, scale, sub, ZERO } from "../../../src/numerics/complex/complex.ts";
import { entry, setEntry } from "../../../src/numerics/complex/complex-array.ts";
import { withValue } from "../../../src/ocean/paths.ts";
import { findingsOf } from "../../../src/solvers/core/findings.ts";
import { coupledSystem, solidIndex } from "../../../src/solvers/pe/potentials/coupled.ts";
import { AXISYMMETRIC, scalarRate, vectorRates } from "../../../src/solvers/pe/potentials/equations.ts";
import { NOTHING, unknown } from "../../../src/solvers/pe/potentials/linear-form.ts";
import {
  crankNicolson,
  eigenpairFrom,
  projectOut,
  shiftedPencil,
} from "../../../src/solvers/pe/potentials/sparse-march.ts";
import { growingWaves } from "../../../src/solvers/pe/potentials/stabilise.ts";
import { solverById } from "../../../src/solvers/registry.ts";
import { lossDifference, relativeError } from "../../support/compare.ts";
import { expectError, LOSS } from "../../support/measured.ts";
import { halfSpace, over, pekeris } from "../../support/oceans.ts";
import { solid } from "../../support/solids.ts";
import { finish } from "../../support/steps.mjs";

const omega = 2 * Math.PI * 68.03;
const k0 = omega / 1500;
const mode = {
  k: 0.283546363956,
  xi: 0.028383049117,
  eta: 0.137827957299,
  zeta: 0.048452638416,
  a: -0.208355069105,
  b: 0.196810115921,
};
const modeAt = (z, r) => polar(Math.sin(mode.xi * z), (mode.k - k0) * r);
const vectorOf = (count, valueAt) =>
  Float64Array.from(Array.from({ length: count }, (_, i) => valueAt(i)).flatMap(({ re, im }) => [re, im]));

/** Marches in steps of 1 m. An edge row has no rate: it takes the mean of its exact values over the step. */
function marchWithExactEdges(ratesAt, exactAt, fromM, toM) {
  let state = exactAt(fromM);
  for (let r = fromM; r < toM; r++) {
    const rates = ratesAt(r + 0.5);
    const [before, after] = [exactAt(r), exactAt(r + 1)];
    const edges = [...rates.keys()].filter((row) => rates[row] === NOTHING);
    for (const row of edges) setEntry(state, row, scale(sub(entry(before, row), scale(entry(after, row), -1)), 0.5));
    const pencil = shiftedPencil(rates);
    state = crankNicolson(pencil, 1)(state);
    pencil.release();
  }
  return state;
}

describe("water over the solid of case 6.1, in steps of 2 m by 1 m", () => {
  const guide = {
    k0,
    stepM: 2,
    floor: 50,
    base: 200,
    waterK: () => complex(k0),
    compressionalK: complex(omega / 1725),
    shearK: complex(omega / 1530),
    densityRatio: 1 / 1.97,
    damping: () => 0,
  };
  const { rates } = coupledSystem(guide);
  const start = vectorOf(rates.length, (i) => (i < 49 ? modeAt(2 * (i + 1), 0) : ZERO));
  for (let j = 50; j < 200; j++) {
    setEntry(start, solidIndex(guide, j), complex(mode.a * Math.exp(-mode.eta * 2 * (j - 50))));
    setEntry(start, solidIndex(guide, j) + 1, complex(0, mode.b * Math.exp(-mode.zeta * 2 * (j - 50))));
  }
  const pencil = shiftedPencil(rates);
  const errorAfter = (distanceM, removed) => {
    const advance = crankNicolson(pencil, 1);
    let state = start;
    for (let r = 0; r < distanceM; r++) state = projectOut(advance(state), removed);
    return relativeError(
      state.subarray(0, 98),
      vectorOf(49, (i) => modeAt(2 * (i + 1), distanceM)),
    );
  };

  test("has a mode at 1507.5 m/s", () => {
    const { value } = eigenpairFrom(rates, pencil, start);
    expect(Math.abs(omega / (k0 + value.im) - 1507.5)).toBeLessThan(0.3);
  });

  test("as printed, keeps the mode for 20 m and loses it by 200 m", () => {
    expect(errorAfter(20, [])).toBeLessThan(1e-2);
    expect(errorAfter(200, [])).toBeGreaterThan(10);
  });

  test("keeps it for 1 km once the waves that grow, at up to 0.0587 per metre, are removed", () => {
    const removed = finish(growingWaves(rates, pencil, 1, 1000));
    expect(Math.max(...removed.map(({ value }) => value.re))).toBeCloseTo(0.05867, 4);
    expect(errorAfter(1000, removed)).toBeLessThan(2e-2);
  });
});

test.each([
  [10, 1.81e-4],
  [6.25, 7.1e-5],
  [5, 4.56e-5],
])("the water alone is second order: steps of %d m", (stepM, expected) => {
  const count = 100 / stepM + 3;
  const rate = scalarRate({ k: complex(k0), stepM }, AXISYMMETRIC, unknown);
  const rates = Array.from({ length: count }, (_, j) => (j < 2 || j >= count - 2 ? NOTHING : rate(j)));
  const exactAt = (r) => vectorOf(count, (j) => modeAt((j - 1) * stepM, r));
  const state = marchWithExactEdges(() => rates, exactAt, 1000, 1019);
  const error = relativeError(state.subarray(4, -4), exactAt(1019).subarray(4, -4));
  expect(Math.abs(error / expected - 1)).toBeLessThan(0.1);
});

test("the solid alone carries the first harmonic of a point force's vector potential", () => {
  const [k, stepM, count] = [(1000 * Math.PI) / 1700, 0.5, 53];
  const parts = ["z", "r", "theta"];
  const exactAt = (r) =>
    vectorOf(3 * count, (i) => {
      const z = (Math.floor(i / 3) - 1) * stepM;
      const distance = Math.hypot(r, z);
      const w = polar(k / distance ** 2, k * (distance - r) + Math.PI / 2);
      // In the harmonic e^(iθ), cos θ counts as 1 and sin θ as −i.
      return mul(w, [complex(0, r ** 1.5), complex(0, -z * r ** 1.5), complex(z * r ** 0.5)][i % 3]);
    });
  const potential = Object.fromEntries(parts.map((part, offset) => [part, (j) => unknown(3 * j + offset)]));
  const ratesAt = (rangeM) => {
    const rates = vectorRates({ k: complex(k), stepM }, { m: 1, rangeM }, potential);
    return Array.from({ length: 3 * count }, (_, i) =>
      i < 9 || i >= 3 * count - 9 ? NOTHING : rates[parts[i % 3]](Math.floor(i / 3)),
    );
  };
  const state = marchWithExactEdges(ratesAt, exactAt, 200, 210);
  for (const offset of parts.keys()) {
    const [ours, exact] = [state, exactAt(210)].map((all) =>
      vectorOf(count - 6, (j) => entry(all, 3 * (j + 3) + offset)),
    );
    expect(relativeError(ours, exact)).toBeLessThan(5e-4);
  }
});

describe("on a scenario", () => {
  const rock = solid(1800, 1530, 1970);
  const scenario = (settings = {}, layers = []) =>
    pekeris({
      seabed: over(halfSpace(rock), layers),
      source: { depthM: 25, frequencyHz: 68.03 },
      receivers: { ranges: { fromM: 1000, toM: 3000, count: 21 }, depths: { fromM: 10, toM: 130, count: 13 } },
      solver: { id: "pe-potentials", settings: { "pe-potentials": settings } },
    });

  test("it says that it is stabilised and that it is approximate", async () => {
    const { findings } = await run(scenario());
    expect(findings.map(({ message }) => message).join()).toMatch(/up to about 45°.*stabilised/);
  });

  test("the paper's scheme runs too, and says what it costs", async () => {
    const [ours, exact] = [await run(scenario({ scheme: "paper" })), await run(scenario(), { solver: "wavenumber" })];
    expect(ours.findings[0].message).toMatch(/paper's scheme is narrow-angle/);
    expect(lossDifference(ours.field.lossDb, exact.field.lossDb).median).toBeLessThan(1);
  });

  test.each([
    [1700, 400],
    [2400, 1000],
    [3400, 1700],
  ])("over a solid of %d and %d m/s it is within 0.3 dB of wavenumber integration", async (speedMps, shearMps) => {
    const ocean = pekeris({
      ...scenario(),
      seabed: over(halfSpace(solid(speedMps, shearMps, 1970, 0.2, 0.2))),
      receivers: { ranges: { fromM: 1000, toM: 3000, count: 41 }, depths: { fromM: 5, toM: 95, count: 10 } },
    });
    const [ours, exact] = [await run(ocean), await run(ocean, { solver: "wavenumber", accuracy: "fine" })];
    expectError(
      "pe-potentials",
      "`wavenumber`, sediment and rock",
      LOSS,
      lossDifference(ours.field.lossDb, exact.field.lossDb).median,
      0.3,
    );
  });

  test("a pattern in bearing gives the field of the row of sources that has it, on the track and in the volume", async () => {
    // Binomial weights 0.25 λ apart across the track, in the pattern cos²⁵⁶(π/4 sin θ).
    const [order, spacingM] = [256, 1500 / 68.03 / 4];
    const bearingPattern = Array.from({ length: 360 }, (_, i) => ({
      bearingDeg: i - 180,
      levelDb: Math.max(-150, 20 * order * Math.log10(Math.cos((Math.PI / 4) * Math.sin(((i - 180) * Math.PI) / 180)))),
    }));
    const weights = [2 ** -order];
    for (let n = 0; n < order; n++) weights.push((weights[n] * (order - n)) / (n + 1));
    const base = {
      ...scenario(),
      receivers: { ranges: { fromM: 1000, toM: 1400, count: 3 }, depths: { valuesM: [50, 100] } },
    };
    const { field, volume } = await run(
      { ...base, source: { ...base.source, bearingPattern } },
      { kinds: ["field", "volume"], pressure: true, accuracy: "fine" },
    );
    const rowAt = async (x, y) => {
      const distancesM = weights.map((_, n) => Math.hypot(x, y - (n - order / 2) * spacingM));
      const rangesM = Float64Array.from(new Set(distancesM)).sort();
      const grid = { rangesM, depthsM: Float64Array.of(50) };
      const { pressure } = (await run(base, { solver: "wavenumber", grid, pressure: true })).field;
      return [0, 1].map((part) =>
        weights.reduce((sum, w, n) => sum + w * pressure[2 * rangesM.indexOf(distancesM[n]) + part], 0),
      );
    };
    const onTrack = [];
    for (const x of field.rangesM) onTrack.push(...(await rowAt(x, 0)));
    const errorOf = ({ pressure }) =>
      relativeError(
        pressure.filter((_, i) => i % 4 < 2),
        onTrack,
      );
    // The limit of its conformance. The beam has not yet formed here, so the far pattern alone would not do.
    expect(errorOf(field)).toBeLessThan(0.05);
    expect(errorOf((await run(base, { pressure: true })).field)).toBeGreaterThan(0.15);
    const [i, k] = [volume.rangesM.length - 1, volume.depthsM.indexOf(50)];
    for (const j of [45, 66, 72]) {
      const exactDb = -20 * Math.log10(Math.hypot(...(await rowAt(volume.rangesM[i], volume.crossRangesM[j]))));
      const oursDb = volume.lossDb[(i * volume.crossRangesM.length + j) * volume.depthsM.length + k];
      expectError(
        "pe-potentials",
        "A row of sources by `wavenumber`, off the track",
        "loss, worst dB",
        Math.abs(oursDb - exactDb),
        1,
      );
    }
  });

  test.each(["pekeris", "lloyds-mirror"])("one click makes %s an ocean that it solves", async (id) => {
    const { scenario: plain } = examples.find((example) => example.id === id);
    const { changes } = findingsOf(solverById("pe-potentials"), plain)[0].remedy;
    const mended = changes.reduce((ocean, { path, value }) => withValue(ocean, path, value), plain);
    const grid = { rangesM: linspace(800, 1500, 30), depthsM: linspace(10, 90, 9) };
    const [ours, exact] = [
      await run(mended, { solver: "pe-potentials", grid, accuracy: "preview" }),
      await run(mended, { solver: "wavenumber", grid }),
    ];
    expect(lossDifference(ours.field.lossDb, exact.field.lossDb).median).toBeLessThan(0.5);
  });

  test("without the removal, growth is reported and no field is given", () =>
    expect(run(scenario({ removeGrowth: false }))).rejects.toThrow(/unstable.*Turn on the removal/));

  test("layers are refused", () =>
    expect(run(scenario({}, [{ thicknessM: 10, top: rock }]))).rejects.toThrow(/one uniform solid.*pe-elastic/));
});
