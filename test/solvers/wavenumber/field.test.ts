import { expect, test } from "vitest";
import { linspace } from "../../../src/numerics/approximation/interpolation.ts";
import { complex, scale } from "../../../src/numerics/complex/complex.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { directAndImage, freeField } from "../../../src/ocean/source.ts";
import { prepare } from "../../../src/solvers/core/prepare.ts";
import { lossDifference, relativeError, sampleField } from "../../support/compare.ts";
import { expectError, PRESSURE } from "../../support/measured.ts";
import { beamOf, halfSpace, over, pekeris } from "../../support/oceans.ts";
import { collected, gridAt, withSettings } from "../../support/runs.ts";
import { chooseSimd } from "../../support/simd.ts";
import { solid } from "../../support/solids.ts";
import { run } from "./support.ts";

const water = halfSpace(fluid(1500, 1000));
const k = complex((2 * Math.PI * 100) / 1500);
const fieldOf = async (scenario, grid, solver = "wavenumber") => (await run(solver, scenario, { grid })).field;

test.each([
  ["point", "free", 36, true],
  ["line", "free", 36, true],
  ["point", "rigid", 130, true],
  ["point", "free", 36, false],
])(
  "a %s source under a %s surface at %i m has its image's field, from range 0 (SIMD %s)",
  async (geometry, kind, depthM, simd) => {
    chooseSimd(simd);
    const scenario = pekeris({
      seabed: over(water),
      surface: { boundary: { kind } },
      source: { depthM, frequencyHz: 100, geometry },
    });
    const grid = gridAt([0, 0.1, 2, ...linspace(20, 3000, 40)], [5, 35.5, 37, 80, 100, 150]);
    const { pressure } = await fieldOf(scenario, grid);
    const exact = sampleField(grid, (r, z) =>
      directAndImage(scenario.source, k, kind === "free" ? -1 : 1, r, z),
    ).pressure;
    for (let i = 0; i < exact.length; i += 12) {
      const error = relativeError(pressure.slice(i, i + 12), exact.slice(i, i + 12));
      expectError("wavenumber", "Exact image source, range by range", PRESSURE, error, 1e-4);
    }
  },
);

test("a table of total reflection is a rigid bottom", async () => {
  const rows = [0, 90].map((grazingDeg) => ({ grazingDeg, magnitude: 1, phaseDeg: 0 }));
  const [table, rigid] = await Promise.all(
    [{ kind: "table", rows }, { kind: "rigid" }].map((it) => fieldOf(pekeris({ seabed: over(it) }))),
  );
  expect(relativeError(table.pressure, rigid.pressure)).toBeLessThan(1e-4);
});

test("a beam pattern scales the far field in open water", async () => {
  const beamPattern = beamOf([-90, -20], [90, 0]);
  const scenario = pekeris({
    seabed: over(water),
    surface: { boundary: water },
    source: { depthM: 50, frequencyHz: 100, beamPattern },
  });
  const grid = gridAt([150, 200, 400], [0, 50, 100, 200]);
  const amplitude = (r, z) => 0.55 + (0.9 * Math.atan2(z - 50, r)) / Math.PI;
  const exact = sampleField(grid, (r, z) =>
    scale(freeField(scenario.source, k, Math.hypot(r, z - 50)), amplitude(r, z)),
  );
  // The far-field form is itself wrong by about 1/kr.
  expect(relativeError((await fieldOf(scenario, grid)).pressure, exact.pressure)).toBeLessThan(1 / (150 * k.re));
});

test("ice over solid layers agrees with the modes at long range", async () => {
  const scenario = pekeris({
    surface: { ice: [{ thicknessM: 3, top: solid(3500, 1800, 900, 0.3, 1) }] },
    seabed: over(halfSpace(solid(4000, 2200, 2400, 0.1, 0.2)), [
      { thicknessM: 12, top: solid(1900, 500, 1800, 0.3, 0.8) },
    ]),
  });
  const grid = gridAt(linspace(5000, 8000, 30), [2, 20, 60, 99, 105]);
  const [exact, modes] = [await fieldOf(scenario, grid), await fieldOf(scenario, grid, "modes")];
  expect(relativeError(exact.pressure, modes.pressure)).toBeLessThan(2e-3);
});

test("phase-speed limits keep the modes between them", async () => {
  const scenario = pekeris({
    seabed: over({ kind: "free" }),
    selection: { minPhaseSpeedMps: 1555, maxPhaseSpeedMps: 1720 },
  });
  const grid = gridAt(linspace(20_000, 30_000, 30), [20, 55]);
  const [limited, modes] = [await fieldOf(scenario, grid), await fieldOf(scenario, grid, "modes")];
  expect(lossDifference(limited.lossDb, modes.lossDb).median).toBeLessThan(0.1);
});

test("the parts' pressures add up to the whole", async () => {
  const { outline, start } = await prepare(pekeris(), { solver: "wavenumber", pressure: true });
  const [whole, ...parts] = [
    [0, 1],
    [0, 2],
    [1, 2],
  ].map(([index, count]) => collected(outline, start({ index, count })).field.pressure);
  expect(
    relativeError(
      parts[0].map((value, i) => value + parts[1][i]),
      whole,
    ),
  ).toBeLessThan(1e-4);
});

test("what cannot be done is refused by name", async () => {
  await expect(fieldOf(pekeris(withSettings("wavenumber", { wavenumberSamples: 100 })))).rejects.toThrow(
    /wraps around/,
  );
  const inRock = pekeris({
    seabed: over(halfSpace(solid(3000, 1500, 2000))),
    source: { depthM: 110, frequencyHz: 50 },
  });
  await expect(fieldOf(inRock)).rejects.toThrow(/source in a fluid/);
});
