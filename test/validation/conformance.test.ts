// Within its validity every solver gives the same complex pressure, phase included. Each has a file in conformance/
// that says what that validity is: `ocean(seed)`, a `tolerance` on the relative error with its reason, and `settings`.

import { describe, expect, test } from "vitest";
import { listSolvers, run } from "../../src/index.ts";
import { relativeError } from "../support/compare.ts";
import { expectError, PRESSURE } from "../support/measured.ts";

const REFERENCE = "wavenumber";
const SEEDS = [11, 12, 13, 14];
const claims = import.meta.glob("./conformance/*.ts", { eager: true });

const giversOfFields = listSolvers().filter(({ id, gives }) => gives.includes("field") && id !== REFERENCE);

describe.each(giversOfFields.map(({ id }) => id))("%s against wavenumber integration", (id) => {
  const { ocean, tolerance, settings = {}, seeds = SEEDS, accuracy = "fine" } = claims[`./conformance/${id}.ts`] ?? {};
  test.each(seeds)("ocean %d", async (seed) => {
    expect(ocean, `conformance/${id}.ts must state the solver's validity`).toBeDefined();
    const scenario = { ...ocean(seed), solver: { id, settings: { [id]: settings } } };
    const exact = await run(scenario, { solver: REFERENCE, accuracy: "fine", pressure: true });
    const { field } = await run(scenario, { kinds: ["field"], accuracy, pressure: true });
    expectError(
      id,
      "`wavenumber`, seeded layered oceans",
      PRESSURE,
      relativeError(field.pressure, exact.field.pressure),
      tolerance,
    );
  });
});
