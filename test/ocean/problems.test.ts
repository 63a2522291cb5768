import { expect, test } from "vitest";
import { examples } from "../../src/examples/index.ts";
import { problemsOf } from "../../src/ocean/checks/problems.ts";
import { withValue } from "../../src/ocean/paths.ts";
import { restoreScenario } from "../../src/ocean/restore.ts";
import { pekeris, seafloorOf, waterOf } from "../support/oceans.ts";

const MATERIAL = ["seabed", "segments", 0, "basement", "material"];
const POINTS = ["water", "profiles", 0, "points"];
const pointsOf = (...pairs) => waterOf(...pairs).profiles[0].points;

test.each([
  ["error", ["source", "frequencyHz"], 0, /at least/],
  ["error", ["source", "depthM"], -36, /negative downward/],
  ["error", ["source", "depthM"], 0, /free surface/],
  ["warning", ["source", "depthM"], 130, /buried/],
  ["error", [...POINTS, 0, "speedMps"], 1.5, /km\/s/],
  ["warning", [...POINTS, 0, "speedMps"], 4921, /ft\/s/],
  ["error", POINTS, pointsOf([0, 1500], [50, 1490], [50, 1480]), /row 3 repeats 50 m/],
  ["error", POINTS, pointsOf([50, 1500], [0, 1490]), /row 2 goes back/],
  ["warning", [...MATERIAL, "densityKgM3"], 1.8, /g\/cm³/],
  ["error", [...MATERIAL, "shearSpeedMps"], 1690, /No solid/],
  ["error", [...MATERIAL, "attenuationDbPerWavelength"], -1, /at least 0/],
  ["error", ["bathymetry", "points"], [{ rangeM: 0, depthM: 0 }], /no water at the source/],
  ["warning", ["bathymetry", "points"], seafloorOf([0, 100], [5, 50]).points, /kilometres/],
  [
    "error",
    ["source", "pulse"],
    { shape: "gaussian", peakPressurePa: 1, bandwidthHz: 500 },
    /cannot exceed/,
    "bandwidthHz",
  ],
  [
    "warning",
    ["source", "pulse"],
    { shape: "ricker", peakPressurePa: 1, bandwidthHz: 5 },
    /Only a Gaussian/,
    "bandwidthHz",
  ],
  ["error", ["receivers", "ranges", "toM"], 10, /beyond its start/],
  ["warning", ["receivers", "probes", 0, "depthM"], 150, /in the seabed/],
])("%s at %j is named, and its repair mends it", (severity, path, value, message, ...inside) => {
  const scenario = withValue(pekeris(), path, value);
  const [problem] = problemsOf(scenario);
  expect(problem).toMatchObject({ severity, path: [...path, ...inside], message: expect.stringMatching(message) });
  expect(problemsOf(withValue(scenario, problem.path, problem.repair.value))).toEqual([]);
});

test("an attenuation that looks like one per distance is queried", () => {
  const scenario = withValue(pekeris(), [...MATERIAL, "attenuationDbPerWavelength"], 33);
  expect(problemsOf(scenario)).toMatchObject([{ severity: "warning", message: expect.stringMatching(/per distance/) }]);
});

test.each(examples)("the example $id has no problem, and says what to look for", ({ scenario }) => {
  expect(problemsOf(scenario)).toEqual([]);
  expect(scenario.note.length).toBeGreaterThan(40);
});

test("an unknown field is refused by name rather than dropped", () => {
  expect(() => restoreScenario(withValue(pekeris(), ["source", "depth"], 5))).toThrow(/at source: .*"depth"/);
});
