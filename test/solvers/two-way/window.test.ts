import { describe, expect, test } from "vitest";
import { exampleScenario, run, studies } from "../../../src/index.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { prepare } from "../../../src/solvers/core/prepare.ts";
import { withRemedy } from "../../../src/solvers/core/remedy.ts";
import { lossDifference, relativeError } from "../../support/compare.ts";
import { expectError, PRESSURE } from "../../support/measured.ts";
import { beamOf, pekeris, seafloorOf } from "../../support/oceans.ts";
import { solvedBy } from "../../support/runs.ts";
import { byStretch, receiversAt, TWO_WAY, warningsOf } from "../../support/windows.ts";

/** The 0.1 dB that standard accuracy aims at. */
const STANDARD = 1.2e-2;
const withMaps = { kinds: ["field", "maps"], pressure: true };
const ridge = { ...exampleScenario("steep-ridge"), receivers: receiversAt([[140, 800, 34]], [5, 95, 10]) };
const wholeRidge = await run(ridge, { solver: "boundary-elements", accuracy: "fine", ...withMaps });

describe.each(TWO_WAY)("a window of %s", (id) => {
  test("meets wavenumber integration within 0.3 dB on a level ocean, and says that nothing returns", async () => {
    const window = { windowFromM: 6000, windowToM: 6150 };
    const spans = [
      [3000, 5900, 6],
      [6000, 6150, 8],
      [6200, 9000, 6],
    ];
    const scenario = pekeris({ source: { depthM: 36, frequencyHz: 50 }, receivers: receiversAt(spans, [5, 95, 10]) });
    const exact = (await run(scenario, { solver: "wavenumber", accuracy: "fine" })).field;
    const result = await run(solvedBy(scenario, id, window), withMaps);
    const expected = byStretch(exact.lossDb, exact, window);
    for (const [i, lossDb] of byStretch(result.field.lossDb, exact, window).entries())
      expectError(
        id,
        "`wavenumber`, by a window",
        "loss, 90th percentile dB",
        lossDifference(lossDb, expected[i]).p90,
        0.3,
      );
    expect(warningsOf(result)).toMatch(/returns under 1 %/);
  });

  test("meets the whole solution of the steep ridge, and carries its echo back", async () => {
    const window = { windowFromM: 300, windowToM: 600 };
    const result = await run(solvedBy(ridge, id, window), withMaps);
    const stretches = ({ pressure }) => byStretch(pressure, wholeRidge.field, window);
    for (const [i, pressure] of stretches(result.field).entries())
      expectError(
        id,
        "the whole `steep-ridge`, by a window",
        PRESSURE,
        relativeError(pressure, stretches(wholeRidge.field)[i]),
        STANDARD,
      );
    expect(result.maps.map(({ name }) => name)).toEqual(["Outgoing", "Returning"]);
    expect(relativeError(stretches(result.maps[1].field)[0], stretches(wholeRidge.maps[1].field)[0])).toBeLessThan(0.1);
    expect(warningsOf(result)).not.toMatch(/returns under|slopes/);
  });
});

test("a window that starts near the source is widened to it, and says so", async () => {
  const result = await run(solvedBy(ridge, "boundary-elements", { windowFromM: 100, windowToM: 600 }), withMaps);
  expect(relativeError(result.field.pressure, wholeRidge.field.pressure)).toBeLessThan(STANDARD);
  expect(result.findings.map(({ message }) => message).join()).toMatch(/widened to the source/);
});

const findingsOf = async (scenario) => warningsOf((await prepare(scenario)).outline);

test("a steep slope outside the window, or under its edge, is warned of", async () => {
  expect(await findingsOf(solvedBy(ridge, "helmholtz", { windowFromM: 600, windowToM: 800 }))).toMatch(
    /50° at 400 m, not wholly inside/,
  );
  expect(await findingsOf(solvedBy(ridge, "helmholtz", { windowFromM: 300, windowToM: 440 }))).toMatch(/false echo/);
});

test("what lies outside the window is left to pe", async () => {
  const ice = [{ thicknessM: 2, top: fluid(3000, 900, 0.5) }];
  const beamPattern = beamOf([-90, -10], [90, 0]);
  const scenario = pekeris({
    source: { depthM: 36, frequencyHz: 50, beamPattern },
    surface: { changes: [{ rangeM: 3000, ice }] },
  });
  await expect(prepare(solvedBy(scenario, "helmholtz", { windowFromM: 1000, windowToM: 1200 }))).resolves.toBeDefined();
  await expect(prepare(solvedBy(scenario, "helmholtz", { windowFromM: 2900, windowToM: 3100 }))).rejects.toThrow(/ice/);
});

test.each([
  ["helmholtz", { windowFromM: 600, windowToM: 300 }, /must end beyond/],
  ["helmholtz", { windowFromM: 900 }, /must end beyond/],
  ["helmholtz", { windowFromM: 300, windowTopM: 50, windowBottomM: 20 }, /deeper than its top/],
  ["equivalent-sources", { windowFromM: 300, windMps: 10 }, /one surface/],
  ["equivalent-sources", { windowFromM: 300, behindSource: "mirrored" }, /past the source/],
])("%s refuses %j", async (id, settings, cause) => {
  await expect(prepare(solvedBy(ridge, id, settings))).rejects.toThrow(cause);
});

test("the finding on a steep slope offers a window round it, which leaves no such finding", async () => {
  const cliff = pekeris({
    bathymetry: seafloorOf([0, 100], [3000, 100], [3020, 80]),
  });
  const { remedy } = (await prepare(cliff)).outline.findings.find(({ message }) => /slopes 45°/.test(message));
  const mended = withRemedy(cliff, remedy);
  const { windowFromM, windowToM } = mended.solver.settings.helmholtz;
  expect([mended.solver.id, windowFromM < 3000, windowToM > 3020, windowToM - windowFromM < 200]).toEqual([
    "helmholtz",
    true,
    true,
    true,
  ]);
  expect(await findingsOf(mended)).not.toMatch(/slopes|false echo/);
});

test("a window that is too long offers its middle, and one too deep is refused", async () => {
  const long = solvedBy(exampleScenario("pekeris"), "helmholtz", { windowFromM: 2000, windowToM: 8000 });
  await expect(prepare(long)).rejects.toThrow("A window would do, with windowFromM 4775, windowToM 5225.");
  await expect(prepare({ ...long, source: { ...long.source, frequencyHz: 1e5 } })).rejects.toThrow(/5000 wavelengths/);
});

test("the check of a window's error runs the window again, not the whole ocean", async () => {
  const scenario = solvedBy(ridge, "boundary-elements", { windowFromM: 600, windowToM: 800 });
  const { medianDb } = await studies.estimateError(scenario, await run(scenario));
  // This window leaves the ridge out, which the whole ocean would show as 0.4 dB.
  expect(medianDb).toBeLessThan(0.1);
});
