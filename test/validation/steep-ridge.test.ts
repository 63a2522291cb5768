import { expect, test } from "vitest";
import { examples } from "../../src/examples/index.ts";
import { run } from "../../src/index.ts";
import { relativeError } from "../support/compare.ts";
import { expectError, PRESSURE } from "../support/measured.ts";

const { scenario } = examples.find(({ id }) => id === "steep-ridge");
const receivers = { ranges: { fromM: 20, toM: 800, count: 40 }, depths: { fromM: 5, toM: 95, count: 10 }, probes: [] };
const pressureOf = async (solver) =>
  (await run({ ...scenario, receivers }, { solver, kinds: ["field"], accuracy: "standard", pressure: true })).field
    .pressure;
/** The 0.1 dB that standard accuracy aims at. */
const STANDARD = 1.2e-2;

test("on the steep ridge, the three two-way solvers agree and the parabolic equation does not", async () => {
  const pressure = await pressureOf("boundary-elements");
  for (const solver of ["helmholtz", "equivalent-sources"]) {
    expectError(
      solver,
      "`boundary-elements`, steep ridge",
      PRESSURE,
      relativeError(await pressureOf(solver), pressure),
      STANDARD,
    );
  }
  expect(relativeError(await pressureOf("pe"), pressure)).toBeGreaterThan(5 * STANDARD);
});
