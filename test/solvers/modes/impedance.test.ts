// Cantley's cases; leaky roots are those of the closed-form relation on the outgoing branch.
import { expect, test } from "vitest";
import { exampleScenario } from "../../../src/examples/index.ts";
import { complex } from "../../../src/numerics/complex/complex.ts";
import { fluid, LOSS_TANGENT_PER_DB } from "../../../src/ocean/material.ts";
import { countAbove, eigenvalueBetween } from "../../../src/solvers/modes/impedance/matrix-start.ts";
import { flat, halfSpace, over, pekeris } from "../../support/oceans.ts";
import { withSettings } from "../../support/runs.ts";
import { expectWithin, lossAt, run } from "../wavenumber/support.ts";
import { closestPair, largestGap, wavenumbersOf } from "./support.ts";

const ID = "modes-impedance";
const OMEGA = 100 * Math.PI;

/** Water with k = ω/c + iα over a rigid floor, or one of impedance ratio 2 and the given critical angle. */
function cantley({ speed = 1450, depthM = 50, alpha = 0, critical = 0, sourceM = 10, evanescentModes = 0 }) {
  const delta = (alpha * speed) / OMEGA;
  const point = {
    depthM: 0,
    speedMps: speed / (1 + delta ** 2),
    attenuationDbPerWavelength: delta / LOSS_TANGENT_PER_DB,
  };
  return pekeris({
    water: { profiles: [{ points: [point] }] },
    bathymetry: flat(depthM),
    seabed: over(
      critical ? halfSpace(fluid(speed / Math.cos(critical), 2000 * Math.cos(critical))) : { kind: "rigid" },
    ),
    source: { depthM: sourceM, frequencyHz: 50 },
    ...withSettings(ID, { stepsPerMode: 400, evanescentModes }),
  });
}
const rootsOf = async (parts) => wavenumbersOf(await run(ID, cantley(parts), { kinds: ["modes"] }));
const listed = (...pairs) => pairs.map(([re, im]) => complex(re, im));

test("a rigid floor has three modes and an evanescent one", async () => {
  const exact = listed([0.2143718079], [0.1950886683], [0.1492254049], [0, 0.0376673477]);
  expect(largestGap(await rootsOf({ evanescentModes: 1 }), exact)).toBeLessThan(1e-8);
});

test("the matrix stage on the thesis's grid gives Table 4.1", () => {
  const [h, kSquared] = [50 / 299, (OMEGA / 1450) ** 2];
  const masses = new Float64Array(300).fill(h);
  const matrix = { links: new Float64Array(301).fill(1 / h, 0, 300), masses, waves: masses.map((it) => it * kSquared) };
  const roots = [1, 2, 3].map((m) =>
    Math.sqrt(eigenvalueBetween((lambda) => countAbove(matrix, lambda, 0), m, 0, kSquared)),
  );
  expectWithin(roots, [0.2143947361, 0.1953157087, 0.1500510807], 1e-8);
});

test("absorbing water over a rigid floor and an impedance floor", async () => {
  const rigid = listed([0.21437182, 0.00050534], [0.195088818, 0.000555289], [0.149226333, 0.000725949]);
  expect(largestGap(await rootsOf({ alpha: 5e-4 }), rigid)).toBeLessThan(1e-8);
  const leaking = listed([0.212512888, 0.000450177], [0.195729836, 0.004453842], [0.15027579, 0.011605248]);
  expect(largestGap(await rootsOf({ alpha: 5e-4, critical: 0.3 }), leaking)).toBeLessThan(5e-8);
});

test("at a critical angle of 0.25, two of seven distinct roots are real", async () => {
  const roots = await rootsOf({ speed: 1459, depthM: 100, critical: 0.25 });
  expect(roots).toHaveLength(7);
  expect(closestPair(roots)).toBeGreaterThan(1e-3);
  expect(roots.filter(({ im }) => im < 1e-12)).toHaveLength(2);
  expect(largestGap(roots.slice(0, 3), listed([0.214012204], [0.209622495], [0.200611507, 0.001561923]))).toBeLessThan(
    1e-7,
  );
});

test.each([
  [10, 37],
  [37, 10],
])("the loss from %i m to %i m", async (sourceM, depthM) => {
  const loss = await lossAt(ID, cantley({ critical: 0.3, sourceM }), [500, 1000, 2000, 5000, 10_000], depthM);
  expectWithin(loss, [49.34, 53.84, 56.74, 60.72, 63.73], 0.05);
});

test("every mode is accounted for where the marches must be rescaled", async () => {
  const [shot, found] = await Promise.all(
    [ID, "modes"].map((id) => run(id, exampleScenario("thick-sediment"), { kinds: ["modes"], accuracy: "standard" })),
  );
  expect(shot.findings).toEqual([]);
  expect(largestGap(wavenumbersOf(shot), wavenumbersOf(found))).toBeLessThan(1e-6);
});
