import { expect, test } from "vitest";
import { seededRandom } from "../../src/numerics/random.ts";
import { TARGET_ERROR_DB } from "../../src/solvers/core/contract.ts";
import { solve } from "../solvers/modes/support.ts";
import { lossDifference } from "../support/compare.ts";
import { expectError, LOSS } from "../support/measured.ts";
import { halfSpace, over, randomLayeredOcean } from "../support/oceans.ts";
import { messagesOf } from "../support/runs.ts";
import { solid } from "../support/solids.ts";

/** A random layered ocean, in turn with a curved profile, a rigid bottom, leaky modes, and solids under ice. */
function variedOcean(seed) {
  const ocean = randomLayeredOcean(seed);
  const random = seededRandom(-seed);
  const depthM = ocean.bathymetry.points[0].depthM;
  const { layers } = ocean.seabed.segments[0];
  const sediment = { thicknessM: 0.1 * depthM, top: solid(1800, 400 + 400 * random(), 1900, 0.3, 1) };
  const ice = [{ thicknessM: 0.02 * depthM, top: solid(3500, 1800, 900, 0.3, 1) }];
  const rock = halfSpace(solid(4000, 1700 + 500 * random(), 2500, 0.1, 0.2));
  const variations = [
    { water: { ...ocean.water, depthInterpolation: "spline" } },
    { seabed: over({ kind: "rigid" }, layers) },
    { selection: { ...ocean.selection, maxPhaseSpeedMps: 5000 } },
    { seabed: over(rock, [...layers, sediment]), surface: { ...ocean.surface, ice } },
  ];
  return { ...ocean, ...variations[seed % 4] };
}

test.each(Array.from({ length: 100 }, (_, i) => i + 1))(
  "ocean %i has all its modes at every accuracy",
  async (seed) => {
    const scenario = variedOcean(seed);
    const settings = { modes: { pointsPerWavelength: 10 } };
    const converged = await solve({ ...scenario, solver: { ...scenario.solver, settings } });
    for (const [accuracy, targetDb] of Object.entries(TARGET_ERROR_DB)) {
      const result = await solve(scenario, { accuracy });
      expect(messagesOf(result)).not.toMatch(/account/);
      expect(result.modes.phaseSpeedMps).toHaveLength(converged.modes.phaseSpeedMps.length);
      const { median } = lossDifference(result.field.lossDb, converged.field.lossDb);
      expectError("modes", `Itself converged, seeded oceans at ${accuracy}`, LOSS, median, targetDb);
    }
  },
);
