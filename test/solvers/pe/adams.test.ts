import { describe, expect, test } from "vitest";
import { TridiagonalExponential } from "../../../src/numerics/linear/tridiagonal-exponential.ts";
import { Ocean } from "../../../src/ocean/ocean.ts";
import { gridOf } from "../../../src/ocean/receivers.ts";
import { implementation } from "../../../src/solvers/pe/adams/run.ts";
import { NarrowAngleOperator } from "../../../src/solvers/pe/classic/narrow-angle.ts";
import { startingField } from "../../../src/solvers/pe/classic/starters.ts";
import { Track } from "../../../src/solvers/pe/classic/track.ts";
import { relativeError } from "../../support/compare.ts";
import { flat, over, pekeris, profileAt } from "../../support/oceans.ts";
import { chooseSimd } from "../../support/simd.ts";
import { along, solve } from "./variant-cases.ts";

/** Lee's (1979) 19.5 m of water on a rigid bottom, half a step below the last of `count` nodes. */
function shallowWater(count) {
  const scenario = pekeris({
    bathymetry: flat(19.5),
    seabed: over({ kind: "rigid" }),
    source: { depthM: 9.8, frequencyHz: 25 },
    receivers: along(400, 400, 1, 10),
  });
  const options = { depthStepM: 19.5 / (count + 0.5), starter: "gaussian" };
  const job = { scenario, ocean: new Ocean(scenario), grid: gridOf(scenario), options, accuracy: "standard" };
  const plan = implementation.plan(job);
  const operator = new NarrowAngleOperator(job.ocean, plan, new Track(job.ocean, plan, 0));
  operator.moveTo(0, false);
  const exponential = new TridiagonalExponential();
  exponential.freeze(operator.rows);
  const mode = (phase) =>
    Float64Array.from({ length: 2 * plan.mesh.nodes }, (_, i) => {
      const j = (i >> 1) - 1;
      return j < 1 || j > count
        ? 0
        : Math.sin((Math.PI * j * plan.mesh.stepM) / 39) * (i & 1 ? Math.sin : Math.cos)(phase);
    });
  return { mode, starter: startingField(job, plan.mesh), step: (u) => exponential.phiSum(400, [u]) };
}

describe.each([true, false])("one step of 400 m, SIMD %s", (simd) => {
  test("turns the first mode by its own phase, and keeps the norm of any field", () => {
    chooseSimd(simd);
    const { mode, starter, step } = shallowWater(39);
    expect(relativeError(step(mode(0)), mode(-12.39123733))).toBeLessThan(1e-6);
    const rough = mode(1).map((value, i) => value * Math.sin(i * i));
    for (const u of [starter, rough]) expect(Math.hypot(...step(u)) / Math.hypot(...u)).toBeCloseTo(1, 9);
  });
});

test.each([
  [39, 1.633e-3],
  [78, 4.135e-4],
])("%d nodes are within %d of the continuum", (count, error) => {
  const { mode, step } = shallowWater(count);
  const phase = (-400 * (Math.PI / 39) ** 2) / ((4 * Math.PI * 25) / 1500);
  expect(relativeError(step(mode(0)), mode(phase)) / error).toBeCloseTo(1, 2);
});

describe("through a front, halving the step", () => {
  const scenario = pekeris({
    water: { profiles: [profileAt(0, [0, 1500], [100, 1500]), profileAt(960, [0, 1540], [100, 1500])] },
    source: { depthM: 36, frequencyHz: 50 },
    receivers: along(960, 960, 1, 20, 40, 60, 80),
  });
  const pressureOf = async (settings) =>
    (await solve(scenario, "pe-adams", { depthStepM: 4, tolerance: 1, ...settings })).field.pressure;

  // The first step has one past range, which bounds the order. Three halvings are taken, as terms can cancel in one.
  test.each([
    ["explicit", 1, 1],
    ["explicit", 2, 2],
    ["explicit", 3, 2],
    ["implicit", 1, 2],
    ["implicit", 2, 3],
    ["implicit", 3, 3],
  ])("%s with %d past ranges has at least order %d", async (integrator, stepNumber, order) => {
    const [a, b, c, d] = await Promise.all(
      [16, 8, 2, 1].map((rangeStepM) => pressureOf({ integrator, stepNumber, rangeStepM })),
    );
    expect(Math.log2(relativeError(a, b) / relativeError(c, d)) / 3).toBeGreaterThan(order - 0.3);
  });
});
