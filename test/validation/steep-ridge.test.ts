import { expect, test } from "vitest";
import { exampleScenario } from "../../src/index.ts";
import { relativeError } from "../support/compare.ts";
import { expectError, PRESSURE } from "../support/measured.ts";
import { pressureOf } from "../support/runs.ts";

const receivers = { ranges: { fromM: 20, toM: 800, count: 40 }, depths: { fromM: 5, toM: 95, count: 10 }, probes: [] };
const scenario = { ...exampleScenario("steep-ridge"), receivers };
const pressureBy = (solver) => pressureOf(scenario, { solver, kinds: ["field"], accuracy: "standard" });
/** The 0.1 dB that standard accuracy aims at. */
const STANDARD = 1.2e-2;

test("on the steep ridge, the three two-way solvers agree and the parabolic equation does not", async () => {
  const pressure = await pressureBy("boundary-elements");
  for (const solver of ["helmholtz", "equivalent-sources"]) {
    expectError(
      solver,
      "`boundary-elements`, steep ridge",
      PRESSURE,
      relativeError(await pressureBy(solver), pressure),
      STANDARD,
    );
  }
  expect(relativeError(await pressureBy("pe"), pressure)).toBeGreaterThan(5 * STANDARD);
});
