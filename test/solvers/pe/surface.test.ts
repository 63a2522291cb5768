import { describe, expect, test } from "vitest";
import { createScenario, run } from "../../../src/index.ts";
import { problemsOf } from "../../../src/ocean/checks/problems.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { Ocean } from "../../../src/ocean/ocean.ts";
import { differenceInWater } from "../../../src/studies/difference.ts";
import { lossDifference, relativeError, sampleField } from "../../support/compare.ts";
import { fullWave, pointsOf } from "../../support/full-wave/solve.ts";
import { expectError, LOSS } from "../../support/measured.ts";
import { flat, halfSpace, over, pekeris, seafloorOf, waterOf } from "../../support/oceans.ts";
import { solid } from "../../support/solids.ts";

const ice = (thicknessM, roughnessM) => ({ ice: [{ thicknessM, top: solid(3500, 1800, 890, 0.4, 1), roughnessM }] });
const table = (...rows) => ({
  boundary: {
    kind: "table",
    rows: rows.map(([grazingDeg, magnitude, phaseDeg]) => ({ grazingDeg, magnitude, phaseDeg })),
  },
});
const COVERS = {
  "a breeze": { windMps: 8 },
  "a gale": { windMps: 18 },
  "thin ice": ice(1),
  "thick ice": ice(3),
  "ice with keels": ice(3, 0.8),
  air: { boundary: halfSpace(fluid(343, 1.2)) },
  "a lossy mirror": table([0, 1, 180], [90, 0.5, 180]),
  "a table whose phase falls": table([0, 1, 180], [10, 0.95, 160], [30, 0.6, 120], [90, 0.4, 90]),
  "a table whose phase rises": table([0, 1, 180], [10, 0.95, 200], [30, 0.6, 240], [90, 0.4, 270]),
};
const level = (frequencyHz, depthM, rangeM, water, surface) =>
  pekeris({
    water,
    surface,
    bathymetry: flat(depthM),
    source: { depthM: Math.min(60, depthM / 3), frequencyHz },
    receivers: {
      ranges: { fromM: rangeM / 20, toM: rangeM, count: 40 },
      depths: { fromM: 3.2, toM: 0.95 * depthM, count: 12 },
    },
  });
const OCEANS = {
  "a polar shelf at 300 Hz": [300, 100, 1e4, waterOf([0, 1440], [100, 1455])],
  "a summer shelf at 2.5 kHz": [2500, 40, 3000, waterOf([0, 1510], [40, 1495])],
  "a polar basin at 80 Hz": [80, 1500, 6e4, waterOf([0, 1435], [200, 1455], [1500, 1475])],
};
const medianGap = async (scenario, solver, other, otherScenario = scenario) => {
  const [a, b] = [await run(scenario, { solver }), await run(otherScenario, { solver: other })];
  return differenceInWater(a.field, b.field, new Ocean(scenario)).medianDb;
};

describe.each(Object.keys(COVERS))("under %s", (cover) => {
  test.each(Object.keys(OCEANS))("pe meets wavenumber in %s", async (ocean) => {
    const error = await medianGap(level(...OCEANS[ocean], COVERS[cover]), "pe", "wavenumber");
    expectError("pe", "`wavenumber`, under wind, ice and tables", LOSS, error, 1);
  });
});

test.each(["wavenumber", "pe"])("%s: a wind sea weakens the surface's image by Eckart's factor", async (solver) => {
  const [k, heightM] = [(2 * Math.PI * 600) / 1500, 0.00533 * 12 ** 2];
  const scenario = pekeris({
    seabed: over(halfSpace(fluid(1500, 1000))),
    bathymetry: flat(300),
    surface: { windMps: 12 },
    source: { depthM: 150, frequencyHz: 600 },
    receivers: { ranges: { fromM: 600, toM: 3000, count: 25 }, depths: { valuesM: [100, 200] } },
  });
  const { field } = await run(scenario, { solver, pressure: true });
  const { pressure } = sampleField(field, (r, z) => {
    const [direct, echo] = [Math.hypot(r, z - 150), Math.hypot(r, z + 150)];
    const kept = Math.exp(-2 * ((k * heightM * (z + 150)) / echo) ** 2);
    const [re, im] = [Math.cos, Math.sin].map((f) => f(k * direct) / direct - (kept * f(k * echo)) / echo);
    return { re, im };
  });
  expect(relativeError(field.pressure, pressure)).toBeLessThan(0.04);
});

test("a sheet of ice too thin to matter rises and falls like the mirror", async () => {
  const elevation = [0, 1, 2, 3, 4].map((i) => ({ rangeM: 1200 * i, elevationM: i % 2 ? 6 : -3 }));
  const [smooth, covered] = [{}, ice(1e-3)].map((cover) => pekeris({ surface: { elevation, ...cover } }));
  expect(await medianGap(smooth, "pe", "pe", covered)).toBeLessThan(0.1);
});

describe("where the wind and the ice change along the track", () => {
  const changes = [
    { rangeM: 700, windMps: 9 },
    { rangeM: 1500, ...ice(0.4) },
  ];
  const scenario = level(2500, 40, 3000, waterOf([0, 1500]), { changes });

  test("pe meets rays, and is far from the calm sea", async () => {
    expect(await medianGap(scenario, "pe", "rays")).toBeLessThan(1);
    expect(await medianGap(scenario, "pe", "pe", { ...scenario, surface: pekeris().surface })).toBeGreaterThan(3);
  });

  test("pe meets adiabatic modes as a wind gets up", async () => {
    const windy = level(300, 100, 1e4, waterOf([0, 1500]), { changes: [{ rangeM: 3000, windMps: 10 }] });
    expect(await medianGap(windy, "pe", "modes-adiabatic")).toBeLessThan(0.5);
  });

  test("solvers of level oceans say that they use the surface at the source", async () => {
    const { findings } = await run(scenario, { solver: "wavenumber", accuracy: "preview" });
    expect(findings.map(({ message }) => message)).toContain("The wind and the ice at 0 km are used for all ranges.");
  });
});

test("under ice on a slope, pe meets finite elements", async () => {
  const scenario = createScenario({
    ...level(40, 100, 1500, waterOf([0, 1440], [100, 1450]), ice(3)),
    bathymetry: seafloorOf([200, 100], [1500, 55]),
  });
  const { field } = await run(scenario);
  const wet = pointsOf(field).flatMap((point, i) => (point.depthM < 55 ? [i] : []));
  const reference = fullWave(
    scenario,
    wet.map((i) => pointsOf(field)[i]),
  ).lossDb;
  const { median } = lossDifference(
    wet.map((i) => field.lossDb[i]),
    reference,
  );
  expectError("pe", "Finite elements, under ice on a slope", LOSS, median, 0.5);
});

test("wind on ice is reported, not ignored", () => {
  expect(problemsOf(pekeris({ surface: { ...ice(1), windMps: 5 } }))[0].message).toMatch(/no waves on ice/);
});
