import { expect, test } from "vitest";
import { abs2, add, complex, exp, mul, scale, timesI, ZERO } from "../../../src/numerics/complex/complex.ts";
import { hankel1 } from "../../../src/numerics/special/hankel.ts";
import { fluid, wavenumber } from "../../../src/ocean/material.ts";
import { materialAt, Ocean } from "../../../src/ocean/ocean.ts";
import { freeField, sourceStrength } from "../../../src/ocean/source.ts";
import { TARGET_ERROR_DB } from "../../../src/solvers/core/contract.ts";
import { Memo } from "../../../src/solvers/core/memo.ts";
import { prepare } from "../../../src/solvers/core/prepare.ts";
import { lossDifference, relativeError, sampleField } from "../../support/compare.ts";
import { beamOf, over, pekeris, randomLayeredOcean, waterOf } from "../../support/oceans.ts";
import { collected, gridAt, messagesOf, solvedBy } from "../../support/runs.ts";
import { chooseSimd } from "../../support/simd.ts";
import { solve } from "./support.ts";

const K = (200 * Math.PI) / 1500;
const ideal = (parts) => pekeris({ seabed: over({ kind: "free" }), ...parts });
const uneven = gridAt([3, 40, 41, 700, 1400, 2100, 5000], [0, 7, 20, 33.3, 50, 61, 70, 88, 99]);

/** The terms of the ideal waveguide's sum; `atSource` is a mode's shape there, given γ. */
function idealTerms(geometry, rangeM, depthM, atSource = (gamma) => complex(Math.sin(gamma * 36))) {
  return Array.from({ length: 13 }, (_, i) => {
    const gamma = ((i + 1) * Math.PI) / 100;
    const k = Math.sqrt(K ** 2 - gamma ** 2);
    const wave =
      geometry === "point"
        ? scale(hankel1(0, complex(k * rangeM)), 1 / 4)
        : scale(exp(complex(0, k * rangeM)), 1 / (2 * k));
    return scale(
      timesI(mul(wave, atSource(gamma))),
      sourceStrength({ geometry }, complex(K)) * 0.02 * Math.sin(gamma * depthM),
    );
  });
}

test.each(["point", "line"])(
  "a %s source in the ideal waveguide gives the exact sum on an uneven grid",
  async (geometry) => {
    const { field } = await solve(ideal({ source: { depthM: 36, frequencyHz: 100, geometry } }), { grid: uneven });
    const exact = sampleField(uneven, (r, z) => idealTerms(geometry, r, z).reduce(add));
    expect(relativeError(field.pressure, exact.pressure)).toBeLessThan(2e-5);
  },
);

// Absorption makes the series of images converge; it checks scale and phase with no modes in it.
test.each(["point", "line"])("a %s source in lossy water gives the field of its images", async (geometry) => {
  const water = { profiles: [{ points: [{ depthM: 0, speedMps: 1500, attenuationDbPerWavelength: 0.3 }] }] };
  const scenario = ideal({ water, source: { depthM: 36, frequencyHz: 100, geometry } });
  const grid = gridAt([300, 500, 800], [10, 45, 80]);
  const k = wavenumber(200 * Math.PI, 1500, 0.3);
  const images = sampleField(grid, (r, z) => {
    const from = (depthM) => freeField(scenario.source, k, Math.hypot(r, z - depthM));
    return Array.from({ length: 121 }, (_, i) =>
      add(from(200 * (i - 60) + 36), scale(from(200 * (i - 60) - 36), -1)),
    ).reduce(add, ZERO);
  });
  expect(relativeError((await solve(scenario, { grid })).field.pressure, images.pressure)).toBeLessThan(1e-4);
});

test("an incoherent sum adds the modes' intensities and has no phase", async () => {
  const grid = gridAt([500, 900, 4000], [10, 45, 80]);
  const { field } = await solve(ideal({ selection: { coherence: "incoherent" } }), { grid });
  const exact = sampleField(grid, (r, z) =>
    complex(Math.sqrt(idealTerms("point", r, z).reduce((sum, p) => sum + abs2(p), 0))),
  );
  expect(lossDifference(field.lossDb, exact.lossDb).p90).toBeLessThan(1e-3);
  expect(field.pressure).toBeUndefined();
});

test("the window, the number of modes and the list of modes choose the terms", async () => {
  const selection = { minPhaseSpeedMps: 1510, maxPhaseSpeedMps: 2000, maxModes: 5, modeNumbers: [1, 3, 6] };
  const result = await solve(ideal({ selection }), { grid: uneven });
  expect(result.modes.phaseSpeedMps).toHaveLength(7); // modes 2 to 8 of the guide
  const exact = sampleField(uneven, (r, z) => add(idealTerms("point", r, z)[1], idealTerms("point", r, z)[3]));
  expect(relativeError(result.field.pressure, exact.pressure)).toBeLessThan(2e-5);
  expect(messagesOf(result)).toMatch(/no mode 6/);
});

// A wave launched downwards from z₀ goes as e^(iγ(z − z₀)), so of sin γz₀ it keeps the term −e^(−iγz₀)/2i.
test("a source that only radiates downwards excites the down-going half of each mode", async () => {
  const beamPattern = beamOf([-1, -200], [1, 0]);
  const { field } = await solve(ideal({ source: { depthM: 36, frequencyHz: 100, beamPattern } }), { grid: uneven });
  const downwards = (gamma) => mul(exp(complex(0, -gamma * 36)), complex(0, 0.5));
  const exact = sampleField(uneven, (r, z) => idealTerms("point", r, z, downwards).reduce(add));
  expect(relativeError(field.pressure, exact.pressure)).toBeLessThan(2e-4);
});

// ρ(a) p(b | a) = ρ(b) p(a | b), with b in the water, a layer or the half-space.
test.each([1, 2, 3, 4, 5, 6])("random ocean %i is reciprocal", async (seed) => {
  const scenario = randomLayeredOcean(seed);
  const column = new Ocean(scenario).columnAt(0);
  const [a, b] = [
    scenario.source.depthM,
    seed % 3 ? column.bottomM * (0.9 + 0.06 * (seed % 3)) : 0.3 * column.seafloorM,
  ];
  const weighted = async (from, to) => {
    const grid = gridAt(
      [20, 31, 47].map((n) => n * column.seafloorM),
      [to],
    );
    const { field } = await solve({ ...scenario, source: { ...scenario.source, depthM: from } }, { grid });
    return field.pressure.map((value) => value * materialAt(column, from).densityKgM3);
  };
  expect(relativeError(await weighted(a, b), await weighted(b, a))).toBeLessThan(1e-5);
});

test.each([11, 12, 13, 14, 15, 16])("each accuracy keeps its promise on random ocean %i", async (seed) => {
  const scenario = randomLayeredOcean(seed);
  const converged = await solve(solvedBy(scenario, "modes", { pointsPerWavelength: 10 }));
  for (const [accuracy, targetDb] of Object.entries(TARGET_ERROR_DB)) {
    expect(
      lossDifference((await solve(scenario, { accuracy })).field.lossDb, converged.field.lossDb).median,
    ).toBeLessThan(targetDb);
  }
});

test("the SIMD and scalar kernels agree", async () => {
  const scenario = randomLayeredOcean(1);
  const simd = await solve(scenario);
  chooseSimd(false);
  const scalar = await solve(scenario);
  expect(relativeError(simd.modes.wavenumberRePerM, scalar.modes.wavenumberRePerM)).toBeLessThan(1e-11);
  expect(relativeError(simd.field.pressure, scalar.field.pressure)).toBeLessThan(1e-5);
  expect(lossDifference(simd.field.lossDb, scalar.field.lossDb).p90).toBeLessThan(1e-3);
});

test("range 0 is finite, and a note says that the near field is incomplete", async () => {
  const result = await solve(pekeris(), { grid: gridAt([0, 100], [0, 36, 500]) });
  expect(result.field.lossDb.every(Number.isFinite)).toBe(true);
  expect(messagesOf(result)).toMatch(/continuous spectrum/);
  expect(messagesOf(await solve(pekeris(), { grid: gridAt([5000], [36]) }))).toBe("");
});

test("a profile that changes with range is reported", async () => {
  const water = {
    profiles: [waterOf([0, 1500]).profiles[0], { rangeM: 900, points: [{ depthM: 0, speedMps: 1510 }] }],
  };
  expect(messagesOf(await solve(pekeris({ water })))).toMatch(/profile at 0 km/);
});

async function runInParts(scenario, memo, count) {
  const { outline, start } = await prepare(scenario, { solver: "modes", accuracy: "fine", pressure: true }, memo);
  const blocks = Array.from({ length: count }, (_, index) => [...start({ index, count })]).flat();
  return { field: collected(outline, blocks).field, blockCount: blocks.length };
}

test("moving the source reuses the modes, and changing the seabed does not", async () => {
  const memo = new Memo();
  const first = await runInParts(pekeris(), memo, 1);
  const moved = pekeris({ source: { depthM: 70, frequencyHz: 100 } });
  const second = await runInParts(moved, memo, 1);
  expect(second.blockCount).toBeLessThan(first.blockCount / 2);
  expect(second.field.pressure).toEqual((await solve(moved)).field.pressure);
  const harder = pekeris({ seabed: over({ kind: "half-space", material: fluid(1900, 2000, 0.2) }) });
  expect((await runInParts(harder, memo, 1)).field.pressure).toEqual((await solve(harder)).field.pressure);
});

test("three parts give the field of one", async () => {
  const [whole, parts] = [await runInParts(pekeris(), new Memo(), 1), await runInParts(pekeris(), new Memo(), 3)];
  expect(relativeError(parts.field.pressure, whole.field.pressure)).toBeLessThan(1e-6);
});
