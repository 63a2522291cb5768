import { expect, test } from "vitest";
import { exampleScenario, run, runAt } from "../../src/index.ts";
import { fluid } from "../../src/ocean/material.ts";
import { fieldWindow } from "../../src/ocean/receivers.ts";
import { prepare } from "../../src/solvers/core/prepare.ts";
import { surveySolvers } from "../../src/solvers/survey.ts";
import { atFrequency } from "../../src/studies/workforce.ts";
import { lossDifference } from "../support/compare.ts";
import { flat, halfSpace, over, pekeris, seafloorOf } from "../support/oceans.ts";
import { solid } from "../support/solids.ts";
import { warningsOf } from "../support/verdict.ts";
import { hardOcean } from "./hard-oceans/index.ts";

const choice = async (scenario, request) => (await prepare(scenario, { solver: "auto", ...request })).outline;
const rock = over(halfSpace(solid(2400, 1000, 2200, 0.2, 0.5)));
const slope = seafloorOf([0, 100], [5000, 80]);

test.each([
  ["pe", "a wedge", exampleScenario("asa-wedge")],
  ["wavenumber", "level rock", pekeris({ seabed: rock })],
  ["pe-elastic", "sloping rock", pekeris({ seabed: rock, bathymetry: slope })],
  ["modes", "one mode", pekeris({ selection: { modeNumbers: [1] } })],
  [
    "modes",
    "a long layered track at 800 Hz",
    atFrequency(pekeris({ bathymetry: flat(2000), receivers: fieldWindow(3e5, 2000) }), 800),
  ],
  ["rays", "a shelf at 50 kHz", atFrequency(pekeris({ bathymetry: slope }), 5e4)],
  [
    "rays",
    "a fan of launch angles",
    atFrequency(pekeris({ selection: { minLaunchDeg: -10, maxLaunchDeg: 10 } }), 1000),
  ],
])("Automatic takes %s for %s", async (id, _, scenario) => {
  expect((await choice(scenario)).solver).toBe(id);
});

// The levels are those on which `wavenumber` and `pe`, or `wavenumber` and `rays`, agree.
test.each([
  ["thin-duct", [101.0, 93.0], 0.3],
  ["ice-over-mud", [53.9], 0.7],
  ["within-a-wavelength", [100.4, 107.4], 0.1],
])("Automatic is right in %s", async (name, expectedDb, toleranceDb) => {
  const scenario = hardOcean(name);
  const probes = scenario.receivers.probes.slice(0, expectedDb.length);
  const result = await runAt(scenario, probes, { solver: "auto" });
  for (const [i, { lossDb }] of result.points.entries())
    expect(Math.abs(lossDb - expectedDb[i])).toBeLessThan(toleranceDb);
  expect(warningsOf(result)).toEqual([]);
});

test("over 5000 km the choice agrees with both the modes and the parabolic equation", async () => {
  const [auto, ...others] = await Promise.all(
    ["auto", "modes", "pe"].map((solver) => run(hardOcean("ocean-crossing"), { solver })),
  );
  for (const { field } of others) expect(lossDifference(auto.field.lossDb, field.lossDb).median).toBeLessThan(0.1);
});

test("where nothing is both valid and quick, it says so and names the valid solver with its time", async () => {
  const { solver, findings } = await choice(atFrequency(exampleScenario("munk"), 3500));
  expect(solver).toBe("rays");
  expect(findings[0].kind).toBe("approximates");
  expect(findings[0].message).toMatch(
    /No solver is both valid here and done within 30 s: .*"(pe|wavenumber|modes)".* would take about/,
  );
});

test("a preview is made by the solver that will refine it", async () => {
  for (const frequencyHz of [200, 1200, 3200]) {
    const scenario = atFrequency(exampleScenario("munk"), frequencyHz);
    expect((await choice(scenario, { accuracy: "preview" })).solver).toBe((await choice(scenario)).solver);
  }
});

test("a finding suggests only solvers that accept the scenario and finish", async () => {
  const cliff = seafloorOf([2000, 100], [2050, 40]);
  const scenarios = [
    hardOcean("ice-over-mud"),
    atFrequency(pekeris({ bathymetry: cliff }), 3000),
    pekeris({ bathymetry: slope, seabed: over(halfSpace(fluid(1450, 1400, 0.2))) }),
  ];
  let suggestions = 0;
  for (const scenario of scenarios) {
    for (const solver of ["wavenumber", "modes", "rays"]) {
      for (const { alternative } of (await run(scenario, { solver, accuracy: "preview" })).findings) {
        if (!alternative) continue;
        expect(alternative).not.toBe("modes-adiabatic");
        expect((await prepare(scenario, { solver: alternative, accuracy: "preview" })).outline.seconds).toBeLessThan(
          600,
        );
        suggestions++;
      }
    }
  }
  expect(suggestions).toBeGreaterThan(5);
  const steep = (await prepare(scenarios[1], { solver: "pe" })).outline.findings.find(({ message }) =>
    /slopes/.test(message),
  );
  expect(steep.alternative).not.toBe("helmholtz");
});

test("the survey puts valid solvers first and gives each refusal its cause", async () => {
  const outlooks = await surveySolvers(pekeris({ seabed: rock, bathymetry: slope }));
  expect(outlooks[0]).toMatchObject({ id: "pe-elastic", valid: true });
  expect(outlooks.find(({ id }) => id === "pe").valid).toBe(false);
  expect(outlooks.find(({ id }) => id === "modes-coupled").refusal).toMatch(/shear/);
});
