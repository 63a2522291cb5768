import { expect, test } from "vitest";
import { relativeError } from "../../support/compare.ts";
import { randomClosedOcean, randomLayeredOcean } from "../../support/oceans.ts";
import { messagesOf } from "../../support/runs.ts";
import { run } from "../wavenumber/support.ts";
import { largestGap, wavenumbersOf } from "./support.ts";

const SOLVERS = ["modes-galerkin", "modes-impedance"];
const SEEDS = [1, 2, 3, 4, 5, 6];

// Under a lossy layer and a closed floor the modes are complete, so they must meet the 0.02 dB (2.3e-3) of `fine`.
test.each(SEEDS)("over a closed floor, ocean %i has the exact complex pressure", async (seed) => {
  const scenario = randomClosedOcean(seed);
  if (seed % 3 === 0) scenario.surface.boundary = { kind: "rigid" };
  const exact = (await run("wavenumber", scenario)).field.pressure;
  for (const id of SOLVERS)
    expect(relativeError((await run(id, scenario)).field.pressure, exact), id).toBeLessThan(2.3e-3);
});

// The branch-line wave, and for trapped modes the leaky ones, are missing: 0.1 dB (1.2e-2) once they have faded.
test.each(SEEDS)("over a half-space, ocean %i has nearly the exact pressure, and the same modes", async (seed) => {
  const scenario = randomLayeredOcean(seed);
  const { depthM } = scenario.bathymetry.points[0];
  scenario.receivers.ranges = { fromM: 50 * depthM, toM: 100 * depthM, count: 61 };
  const exact = (await run("wavenumber", scenario)).field.pressure;
  const { modes } = await run("modes", scenario, { kinds: ["modes"] });
  for (const id of SOLVERS) {
    const result = await run(id, scenario, { kinds: ["field", "modes"] });
    expect(relativeError(result.field.pressure, exact), id).toBeLessThan(1.2e-2);
    const count = modes.groupSpeedMps.length;
    expect(largestGap(wavenumbersOf(result).slice(0, count), wavenumbersOf({ modes })), id).toBeLessThan(1e-6);
    expect(relativeError(result.modes.groupSpeedMps.slice(0, count), modes.groupSpeedMps), id).toBeLessThan(1e-4);
    expect(messagesOf(result)).not.toMatch(/account/);
  }
});
