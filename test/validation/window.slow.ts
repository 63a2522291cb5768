// Windows on oceans that slope, refract and are layered, against spectral elements that solve the whole of them.
import { describe, expect, test } from "vitest";
import { exampleScenario, run } from "../../src/index.ts";
import { squaredNorm } from "../../src/numerics/arrays.ts";
import { fluid } from "../../src/ocean/material.ts";
import { gridOf } from "../../src/ocean/receivers.ts";
import { lossDifference, relativeError } from "../support/compare.ts";
import { fullWave, pointsOf } from "../support/full-wave/solve.ts";
import { expectError, PRESSURE } from "../support/measured.ts";
import { halfSpace, over, pekeris, seafloorOf, waterOf } from "../support/oceans.ts";
import { pressureOf, solvedBy } from "../support/runs.ts";
import { byStretch, receiversAt, TWO_WAY, warningsOf } from "../support/windows.ts";

/** The 0.3 dB that a window is held to, in level or in phase. */
const TOLERANCE = 0.035;
const withMaps = { kinds: ["field", "maps"], pressure: true };
const sediment = { thicknessM: 15, top: fluid(1580, 1500, 0.3), bottom: fluid(1640, 1700, 0.3) };
const shelf = (bathymetry, geometry = "line") =>
  pekeris({
    water: waterOf([0, 1520], [30, 1500], [150, 1492]),
    seabed: over(halfSpace(fluid(1900, 2000, 0.4)), [sediment]),
    bathymetry,
    source: { depthM: 60, frequencyHz: 40, geometry },
    receivers: receiversAt([[700, 2500, 73]], [5, 50, 6]),
  });
const wholeOf = (scenario) => fullWave(scenario, pointsOf(gridOf(scenario)), { endM: 2600 }).pressure;
const worstOf = ({ field }, whole, window) => {
  const expected = byStretch(whole, field, window);
  return Math.max(...byStretch(field.pressure, field, window).map((it, i) => relativeError(it, expected[i])));
};
const BANK = seafloorOf([0, 130], [1500, 95], [1530, 55], [1620, 52], [1660, 85], [2600, 120]);
const ROUND_BANK = { windowFromM: 1380, windowToM: 1780 };

test("on a bank in a sloping, layered shelf, each window meets the whole solution and pe does not", async () => {
  const scenario = shelf(BANK);
  const whole = wholeOf(scenario);
  for (const id of TWO_WAY) {
    const error = worstOf(await run(solvedBy(scenario, id, ROUND_BANK), withMaps), whole, ROUND_BANK);
    expectError(id, "spectral elements, a window on a layered slope", PRESSURE, error, TOLERANCE);
  }
  expect(worstOf(await run(scenario, { solver: "pe", pressure: true }), whole, ROUND_BANK)).toBeGreaterThan(
    2 * TOLERANCE,
  );
});

test("with a point source the ring's echo is warned of, and comes back as in the whole solution", async () => {
  const scenario = shelf(BANK, "point");
  const result = await run(solvedBy(scenario, "equivalent-sources", ROUND_BANK), withMaps);
  expect(warningsOf(result)).toMatch(/ring around it.*not followed past the source/);
  // In lossy water the echo is too faint to matter once it has passed the axis and come out again.
  const points = scenario.water.profiles[0].points.map((it) => ({ ...it, attenuationDbPerWavelength: 0.2 }));
  const lossy = { ...scenario, water: { ...scenario.water, profiles: [{ rangeM: 0, points }] } };
  const error = worstOf(
    await run(solvedBy(lossy, "equivalent-sources", ROUND_BANK), withMaps),
    wholeOf(lossy),
    ROUND_BANK,
  );
  expectError("equivalent-sources", "spectral elements, a window on a layered slope", PRESSURE, error, TOLERANCE);
});

test.each([
  [10, seafloorOf([0, 140], [1300, 140], [1800, 52]), 0.022, /returns under 3 %/],
  [20, seafloorOf([0, 200], [1330, 200], [1740, 52]), 0.044, /up to 5 % of the pressure as a false echo/],
])("edges on a slope of %i° err by no more than the finding says", async (_, bathymetry, bound, finding) => {
  const scenario = shelf(bathymetry);
  const window = { windowFromM: 1380, windowToM: 1700 };
  const result = await run(solvedBy(scenario, "equivalent-sources", window), withMaps);
  expect(worstOf(result, wholeOf(scenario), window)).toBeLessThan(bound);
  expect(warningsOf(result)).toMatch(finding);
});

describe.each([
  ["summer-shelf", { windowFromM: 6000, windowToM: 6050 }, [5, 75, 10], {}],
  ["munk", { windowFromM: 59_700, windowToM: 60_300 }, [10, 400, 14], { windowBottomM: 90 }],
])("on %s", (name, window, depths, span) => {
  const { windowFromM, windowToM } = window;
  const spans = [
    [0.8 * windowFromM, 0.99 * windowFromM, 8],
    [windowFromM, windowToM, 12],
    [1.01 * windowToM, 1.2 * windowToM, 8],
  ];
  const scenario = { ...exampleScenario(name), receivers: receiversAt(spans, depths) };
  const exact = run(scenario, { solver: "wavenumber", pressure: true });

  test.each(TWO_WAY)(
    "a window of %s meets wavenumber integration within 0.3 dB, and returns under a hundredth",
    async (id) => {
      const { field, maps } = await run(
        solvedBy(scenario, id, id === "boundary-elements" ? window : { ...window, ...span }),
        withMaps,
      );
      const expected = byStretch((await exact).field.lossDb, field, window);
      for (const [i, lossDb] of byStretch(field.lossDb, field, window).entries())
        expectError(
          id,
          "`wavenumber`, by a window",
          "loss, 90th percentile dB",
          lossDifference(lossDb, expected[i]).p90,
          0.3,
        );
      expect(Math.sqrt(squaredNorm(maps[1].field.pressure) / squaredNorm(field.pressure))).toBeLessThan(0.01);
    },
  );
});

test("a span of depth that cuts off a steep seafloor says so", async () => {
  const scenario = { ...exampleScenario("munk"), bathymetry: seafloorOf([0, 5000], [20_000, 5000], [20_100, 4900]) };
  const settings = { windowFromM: 19_900, windowToM: 20_200, windowBottomM: 90 };
  const result = await run(solvedBy(scenario, "equivalent-sources", settings), {
    kinds: ["mesh"],
    accuracy: "preview",
  });
  expect(warningsOf(result)).toMatch(/45° at 20 km, not wholly inside.*Echoes that leave that span are lost/s);
});

const mud = (thicknessM) => ({ thicknessM, top: fluid(1600, 1500, 0.5) });

test.each([
  ["a seabed slower than the water", { seabed: over(halfSpace(fluid(1480, 1400, 0.2))) }],
  ["a mode just above its cutoff", { seabed: over(halfSpace(fluid(1602, 1500, 0.05))) }],
  ["thin layers", { seabed: over(halfSpace(fluid(1800, 1900, 0.5)), [mud(0.1), mud(1.5)]) }],
  ["a rigid floor", { seabed: over({ kind: "rigid" }, [mud(20)]) }],
  ["a rigid surface", { surface: { boundary: { kind: "rigid" } } }],
  ["a round Earth", { roundEarth: true }],
])("with %s, each window meets wavenumber integration", async (_, parts) => {
  const window = { windowFromM: 2000, windowToM: 2200 };
  const spans = [
    [1000, 1950, 8],
    [2000, 2200, 8],
    [2250, 3500, 8],
  ];
  const scenario = pekeris({
    bathymetry: seafloorOf([0, 80]),
    source: { depthM: 36, frequencyHz: 40 },
    receivers: receiversAt(spans, [5, 45, 6]),
    ...parts,
  });
  const exact = await pressureOf(scenario, { solver: "wavenumber", accuracy: "fine" });
  for (const id of TWO_WAY) {
    const error = worstOf(await run(solvedBy(scenario, id, window), { pressure: true }), exact, window);
    expectError(id, "`wavenumber`, by a window", PRESSURE, error, TOLERANCE / 3);
  }
});

test("under a rough sea the window hands its sound on as pe carries it", async () => {
  const window = { windowFromM: 2000, windowToM: 2060 };
  const spans = [
    [1000, 1950, 8],
    [2000, 2060, 8],
    [2250, 3500, 8],
  ];
  const scenario = pekeris({
    bathymetry: seafloorOf([0, 80]),
    source: { depthM: 36, frequencyHz: 400 },
    surface: { windMps: 12 },
    receivers: receiversAt(spans, [0, 75, 12]),
  });
  const oneWay = await pressureOf(scenario, { accuracy: "fine" });
  const result = await run(solvedBy(scenario, "equivalent-sources", window), { pressure: true });
  expect(worstOf(result, oneWay, window)).toBeLessThan(TOLERANCE);
});
