import { expect, test } from "vitest";
import { linspace } from "../../../src/numerics/approximation/interpolation.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { fieldWindow } from "../../../src/ocean/receivers.ts";
import { TARGET_ERROR_DB } from "../../../src/solvers/core/contract.ts";
import { prepare } from "../../../src/solvers/core/prepare.ts";
import { SILENCE_DB } from "../../../src/solvers/core/results.ts";
import { lossDifference, relativeError } from "../../support/compare.ts";
import { halfSpace, over, pekeris, randomLayeredOcean, seafloorOf } from "../../support/oceans.ts";
import { gridAt } from "../../support/runs.ts";
import { chooseSimd } from "../../support/simd.ts";
import { convergedRun, randomSlopingOcean, solve } from "./oceans.ts";

test.each([1, 2, 3, 4, 5, 6])("source and receiver may change places in random ocean %d", async (seed) => {
  const scenario = randomLayeredOcean(seed);
  const [{ depthM }] = scenario.bathymetry.points;
  const ranges = linspace(20 * depthM, 60 * depthM, 15);
  const between = async (from, to) =>
    (await solve({ ...scenario, source: { ...scenario.source, depthM: from } }, "fine", {}, gridAt(ranges, [to])))
      .field;
  const [there, back] = [await between(0.23 * depthM, 0.98 * depthM), await between(0.98 * depthM, 0.23 * depthM)];
  expect(relativeError(there.pressure, back.pressure)).toBeLessThan(0.003);
});

// Conserving p/√(ρc) leaves out the change in cos θ, so the two ways may differ by up to the ratio of the surviving
// mode's wavenumbers: k_r/k = 0.9915 in 200 m and 0.952 in 70 m, or 4.1 %.
test("a wedge gives the same pressure upslope and downslope", async () => {
  const across = async (depths, sourceM, receiverM) => {
    const bathymetry = seafloorOf([0, depths[0]], [200, depths[0]], [2800, depths[1]]);
    const scenario = pekeris({ bathymetry, source: { depthM: sourceM, frequencyHz: 25 } });
    return [...(await solve(scenario, "fine", {}, gridAt([3000], [receiverM]))).field.pressure];
  };
  const [up, down] = [[], []];
  for (const depthM of [30, 100, 160]) {
    up.push(...(await across([200, 70], depthM, 45)));
    down.push(...(await across([70, 200], 45, depthM)));
  }
  expect(relativeError(up, down)).toBeLessThan(0.041);
});

test.each([
  ["flat", randomLayeredOcean, [1, 2, 3, 4]],
  ["sloping", randomSlopingOcean, [2, 5, 7]],
])("each accuracy meets its aim in random %s oceans", async (_, oceanOf, seeds) => {
  for (const seed of seeds) {
    const { field } = await convergedRun(oceanOf(seed));
    for (const [accuracy, aimDb] of Object.entries(TARGET_ERROR_DB)) {
      const { median } = lossDifference((await solve(oceanOf(seed), accuracy)).field.lossDb, field.lossDb);
      expect(median, `seed ${seed}, ${accuracy}`).toBeLessThan(aimDb);
    }
  }
});

// Single precision may use a twentieth of preview's error; in double precision only the output is rounded.
test.each([
  ["preview", "single", 0.003],
  ["fine", "double", 1e-5],
])("the scalar build agrees with SIMD at %s, in %s precision", async (accuracy, precision, tolerance) => {
  const packed = await solve(randomSlopingOcean(2), accuracy);
  chooseSimd(false);
  const scalar = await solve(randomSlopingOcean(2), accuracy);
  expect(packed.resolution.Precision).toBe(precision);
  expect(relativeError(packed.field.pressure, scalar.field.pressure)).toBeLessThan(tolerance);
  expect(lossDifference(packed.field.lossDb, scalar.field.lossDb).p90).toBeLessThan(20 * tolerance);
});

test("a point's value does not depend on the other points asked for", async () => {
  const alone = await solve(pekeris(), "fine", {}, gridAt([3000], [20, 50, 80]));
  const ranges = [0, 0.01, 14.99, 15, 15.01, 333.3, 2999.98, 2999.99, 3000];
  const crowded = await solve(pekeris(), "fine", {}, gridAt(ranges, [20, 50, 80, 80.01, 5000]));
  expect(relativeError(crowded.field.pressure.slice(-10, -4), alone.field.pressure)).toBeLessThan(0.003);
  expect(crowded.field.lossDb.at(-1)).toBeGreaterThan(200);
});

test("nothing is heard on a free surface or beyond a rigid bottom", async () => {
  const { field } = await solve(
    pekeris({ seabed: over({ kind: "rigid" }) }),
    "standard",
    {},
    gridAt([900], [0, 100, 101]),
  );
  expect(field.lossDb[0]).toBeGreaterThan(field.lossDb[1] + 80);
  expect(field.lossDb[1]).toBeLessThan(70);
  expect(field.lossDb[2]).toBeCloseTo(SILENCE_DB, 2);
});

// With no loss at all, cylindrical spreading in 100 m of water leaves more than 20 dB at these ranges.
test.each([
  ["an island", { bathymetry: seafloorOf([0, 100], [2000, 0], [2500, 0], [4000, 100]) }],
  ["a cliff", { bathymetry: seafloorOf([0, 100], [2000, 100], [2000.01, 20], [3000, 20], [3000.01, 300]) }],
  ["a rigid beach", { bathymetry: seafloorOf([0, 100], [4000, 0]), seabed: over({ kind: "rigid" }) }],
  ["a free beach", { bathymetry: seafloorOf([0, 100], [4000, 0]), seabed: over({ kind: "free" }) }],
  ["gassy mud", { seabed: over(halfSpace(fluid(1700, 1800, 0.5)), [{ thicknessM: 2, top: fluid(250, 1300, 1) }]) }],
  ["a frequency below cutoff", { source: { depthM: 36, frequencyHz: 2 } }],
])("%s gives a bounded field", async (_, parts) => {
  const { field } = await solve(pekeris(parts), "preview", {}, gridAt(linspace(500, 5000, 10), linspace(0, 120, 13)));
  expect(Math.min(...field.lossDb)).toBeGreaterThan(20);
  expect(Math.min(...field.lossDb)).toBeLessThan(100);
});

// Within a wavelength of a rigid face the field hardly depends on the distance from it: cos(k_z · 0.3 m) > 0.99.
test("a source on a rigid slope is as loud as one just above it", async () => {
  const lossFrom = async (depthM) => {
    const parts = { bathymetry: seafloorOf([0, 100], [1000, 50]), seabed: over({ kind: "rigid" }) };
    const scenario = pekeris({ ...parts, source: { depthM, frequencyHz: 100 } });
    return (await solve(scenario, "fine", {}, gridAt([200, 400, 600], linspace(5, 65, 9)))).field.lossDb;
  };
  expect(lossDifference(await lossFrom(100), await lossFrom(99.7)).median).toBeLessThan(0.2);
});

test("a slope that throws sound back is declared", async () => {
  const findingsFor = async (runM) =>
    (
      await prepare(
        pekeris({
          bathymetry: seafloorOf([0, 100], [400, 100], [400 + runM, 50]),
          receivers: fieldWindow(1000, 100, 50, 21),
        }),
      )
    ).outline.findings;
  expect(await findingsFor(50)).toContainEqual(
    expect.objectContaining({
      kind: "approximates",
      message: expect.stringContaining("45°"),
      alternative: "helmholtz",
    }),
  );
  expect((await findingsFor(500)).filter(({ kind }) => kind !== "note")).toEqual([]);
});

test("a beam pattern too narrow for the water is declared", async () => {
  const beamPattern = [-2, 0, 2].map((angleDeg) => ({ angleDeg, levelDb: angleDeg ? -60 : 0 }));
  const { findings } = await solve(pekeris({ source: { depthM: 36, frequencyHz: 100, beamPattern } }), "preview");
  expect(findings).toContainEqual({ kind: "approximates", message: expect.stringContaining("blurred") });
});

test("settings are obeyed, and say so when they carry too little", async () => {
  const settings = { rangeStepM: 10, depthStepM: 0.5, padeTerms: 6, referenceSpeedMps: 1550, stabilityConstraints: 0 };
  const [manual, automatic] = [await solve(pekeris(), "standard", settings), await solve(pekeris(), "fine")];
  expect(manual.resolution).toMatchObject({ "Depth step": "0.5 m", "Reference speed": "1550 m/s" });
  expect(manual.resolution["Range step"]).toMatch(/10 m$/);
  expect(lossDifference(manual.field.lossDb, automatic.field.lossDb).median).toBeLessThan(0.1);

  const narrow = await solve(pekeris(), "standard", { rangeStepM: 50, padeTerms: 2 });
  expect(narrow.findings[0]).toMatchObject({ kind: "approximates", message: expect.stringContaining("only up to") });
  await expect(solve(pekeris(), "standard", { depthStepM: 50 })).rejects.toThrow("too coarse");
});

test("a run too large is refused before it allocates, and a long one streams its columns in order", async () => {
  await expect(
    prepare(pekeris({ source: { depthM: 36, frequencyHz: 2e6 }, bathymetry: seafloorOf([0, 5000]) })),
  ).rejects.toThrow("memory");
  const { start } = await prepare(pekeris({ source: { depthM: 36, frequencyHz: 6000 } }), {
    grid: gridAt(linspace(20, 5000, 250), linspace(1, 100, 300)),
  });
  const blocks = [...start()].filter((block) => block.kind === "field");
  expect(blocks.length).toBeGreaterThan(3);
  const columns = blocks.reduce(
    (next, block) => (block.firstColumn === next ? next + block.lossDb.length / 300 : -1),
    0,
  );
  expect(columns).toBe(250);
});
