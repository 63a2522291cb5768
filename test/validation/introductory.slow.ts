// The solvers made for special oceans, on two ordinary ones: as they stand, or after the one remedy that they offer.
import { describe, expect, test } from "vitest";
import { introductoryExamples } from "../../src/examples/introductory.ts";
import { exampleScenario, listSolvers, run } from "../../src/index.ts";
import { peakOf } from "../../src/numerics/arrays.ts";
import { Ocean } from "../../src/ocean/ocean.ts";
import { planRun } from "../../src/solvers/core/planning.ts";
import { prepare, taskOf } from "../../src/solvers/core/prepare.ts";
import { withRemedy } from "../../src/solvers/core/remedy.ts";
import { solverById } from "../../src/solvers/registry.ts";
import { surveySolvers } from "../../src/solvers/survey.ts";
import { differenceInWater } from "../../src/studies/difference.ts";
import { lossDifference, quantile } from "../support/compare.ts";
import { TWO_WAY } from "../support/windows.ts";

async function mended(name, id) {
  const scenario = exampleScenario(name);
  const { findings } = await planRun(solverById(id), taskOf(scenario, {}));
  const remedy = findings.find((it) => it.remedy)?.remedy;
  return remedy ? withRemedy(scenario, remedy) : scenario;
}
const previewOf = (scenario, solver, kinds) => run(scenario, { solver, kinds, accuracy: "preview" });

function expectPeakOnTime({ rangeM, timesS, pressurePa }) {
  const peakS = timesS[pressurePa.findIndex((it) => Math.abs(it) === peakOf(pressurePa))];
  expect(peakS / (rangeM / 1500)).toBeGreaterThan(1);
  expect(peakS / (rangeM / 1500)).toBeLessThan(1.25);
}

describe.each(["pekeris", "asa-wedge"])("on %s", (name) => {
  // Neither ocean sends much back, and a preview aims at 0.5 dB.
  test.each(TWO_WAY)("%s has the field of pe", async (id) => {
    const scenario = await mended(name, id);
    const grid = {
      rangesM: Float64Array.from({ length: 60 }, (_, i) => ((i + 6) / 90) * scenario.receivers.ranges.toM),
      depthsM: Float64Array.of(20, 35, 50),
    };
    const [own, oneWay] = await Promise.all([
      run(scenario, { solver: id, grid, accuracy: "preview" }),
      run(scenario, { solver: "pe", grid }),
    ]);
    expect(lossDifference(own.field.lossDb, oneWay.field.lossDb).median).toBeLessThan(0.5);
  });

  test("pulse-dg films the pulse, which reaches the probe when the water allows", async () => {
    const scenario = await mended(name, "pulse-dg");
    const { movie, traces } = await previewOf(scenario, "pulse-dg", ["movie", "traces"]);
    expect(movie.length).toBeGreaterThanOrEqual(80);
    expectPeakOnTime(traces[0]);
  });

  test("target gives an echo within 10 dB of a mirror sphere's, a/2R of the sound that meets it", async () => {
    const scenario = await mended(name, "target");
    const [{ rangeM, radiusM }] = scenario.targets;
    const { maps } = await previewOf(scenario, "target", ["maps"]);
    const [scattered, incident] = maps.map(({ field }) => quantile(field.lossDb, 0.5));
    // The median receiver is half the sphere's range from it.
    expect(Math.abs(scattered - incident - 20 * Math.log10(rangeM / radiusM))).toBeLessThan(10);
  });

  test("seafloor-scatter gives an echo whose tail is that of the sonar equation", async () => {
    const { curves } = await previewOf(await mended(name, "seafloor-scatter"), "seafloor-scatter");
    const [fullWave, sonar] = curves[0].series.map(({ values }) => values.at(-1));
    expect(Math.abs(fullWave - sonar)).toBeLessThan(1.5);
  });
});

test.each(["lloyds-mirror", "asa-wedge"])("pulse-nonlinear carries a pulse to the probe of %s", async (name) => {
  expectPeakOnTime((await previewOf(exampleScenario(name), "pulse-nonlinear", ["traces"])).traces[0]);
});

test.each(["pekeris", "summer-shelf", "asa-wedge", "munk"])(
  "each two-way solver runs on %s, or offers a window that does",
  async (name) => {
    const scenario = exampleScenario(name);
    for (const { id, seconds, findings } of (await surveySolvers(scenario)).filter(({ id }) => TWO_WAY.includes(id))) {
      const remedy = findings.find((it) => it.remedy)?.remedy;
      const taken = remedy ? (await prepare(withRemedy(scenario, remedy))).outline.seconds : seconds;
      expect(taken, id).toBeLessThan(60);
    }
  },
);

const OTHERS = listSolvers().filter(
  ({ id, gives }) => gives[0] === "field" && !TWO_WAY.includes(id) && id !== "target",
);

test.each(OTHERS)("$id is within 3 dB of a wave solution on two introductory examples, in seconds", async ({ id }) => {
  let useful = 0;
  for (const example of introductoryExamples.toSorted(
    (a, b) => a.scenario.source.frequencyHz - b.scenario.source.frequencyHz,
  )) {
    const scenario = await mended(example.id, id);
    const { seconds } = await planRun(solverById(id), taskOf(scenario, { accuracy: "preview" }));
    if (seconds > 5) continue;
    const { field } = await previewOf(scenario, id, ["field"]);
    const reference = await run(scenario, { solver: id === "pe" || id === "pe-potentials" ? "wavenumber" : "pe" });
    if (differenceInWater(field, reference.field, new Ocean(scenario)).medianDb < 3 && ++useful === 2) break;
  }
  expect(useful).toBe(2);
});
