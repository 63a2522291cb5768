import { describe, expect, test } from "vitest";
import { radiusOf, reachOf } from "../../../../src/solvers/pulses/dg/order.ts";
import { REFLECTION } from "../../../../src/solvers/pulses/dg/scheme/element.ts";
import { traceError } from "../../../support/pulse-synthesis.ts";
import { chooseSimd } from "../../../support/simd.ts";
import {
  boxMesh,
  march,
  planePulseErrors,
  probeAt,
  ricker,
  sendIn,
  setPressure,
  uniformFluid,
  waveOn,
} from "./boxes.ts";
import { bellInLayers, byRule, column, cuts, gradedDuct } from "./paper.ts";

// The integral errors are from a separate double-precision program; the lattice errors are the paper's table 1.
test.each([
  [3, 11, 3.13, 3.7966],
  [5, 8, 0.513, 1.2524],
])("the plane pulse at order %i on %i cubes errs by %f per cent", (order, n, integralPercent, printedPercent) => {
  const { integral, lattice } = planePulseErrors(column(n, { order: () => order }));
  expect(Math.abs((100 * integral) / integralPercent - 1)).toBeLessThan(0.1);
  expect(Math.abs(Math.log2((100 * lattice) / printedPercent))).toBeLessThan(1);
});

test("the kernel without SIMD gives the same pulse", () => {
  const errors = () => planePulseErrors(column(11, { order: () => 3 }));
  const withSimd = errors();
  chooseSimd(false);
  expect(errors()).toEqual(withSimd);
});

describe("the order rule", () => {
  test.each([
    ["preview", 2.669, 3],
    ["standard", 4.175, 5],
    ["fine", 5.546, 6],
  ])("at %s gives %f, so order %i, on 11 cubes", (accuracy, unrounded, order) => {
    const { elements } = column(11, { order: byRule(accuracy) });
    expect(radiusOf(elements[0])).toBeCloseTo(0.140708, 6);
    expect(reachOf(accuracy, unrounded)).toBeCloseTo(4 * Math.PI * 0.140708, 3);
    expect([...new Set(elements.map((it) => it.order))]).toEqual([order]);
  });

  test("at preview keeps within twice its target on a graded mesh", () => {
    const mesh = gradedDuct(byRule("preview"), 1);
    const { integral } = planePulseErrors(mesh);
    expect(new Set(mesh.elements.map((it) => it.order)).size).toBeGreaterThanOrEqual(3);
    expect(integral).toBeLessThan(2 * 0.1);
  });
});

test("perfectly matched layers absorb a bell in the plane, and stay stable", () => {
  const { error, energies } = bellInLayers(2, 40, 6, 1);
  const bare = bellInLayers(2, 0, 3, 1).error;
  expect(error).toBeLessThan(0.02);
  expect(error).toBeLessThan(bare / 3);
  expect(energies[6]).toBeLessThan(1e-3 * energies[0]);
  expect(energies[6]).toBeLessThan(energies[5]);
});

// k² = ω² + iωβ gives k = 12.570788 + 0.333216i.
test("with β = 2/3 a steady wave keeps 0.7166 of its amplitude over a unit length", () => {
  const wave = waveOn(column(11, { order: byRule("standard"), fluid: uniformFluid(1, 1, 2 / 3) }));
  sendIn(wave, -1, (t) => Math.sin(4 * Math.PI * t));
  march(wave, 0, 4);
  const reads = [-0.5, 0.5].map((x) => probeAt(wave, [x, 0.05, 0.07]));
  const squares = [0, 0];
  march(wave, 4, 4.5, () => {
    for (const [i, read] of reads.entries()) squares[i] += read() ** 2;
  });
  wave.release();
  expect(Math.abs(Math.sqrt(squares[1] / squares[0]) / 0.7166 - 1)).toBeLessThan(0.01);
});

describe.each([
  [1, 1],
  [1500, 1000],
])("with c = %i and ρ = %i", (speed, density) => {
  const fluid = uniformFluid(speed, density);

  test.each(["rigid", "free"])("the energy in a closed %s box never rises", (kind) => {
    const axes = [cuts(-0.5, 0.5, 3), cuts(-0.3, 0.3, 2), [-0.3, 0.1, 0.3]];
    const wave = waveOn(boxMesh({ axes, order: byRule("preview"), wall: () => REFLECTION[kind], fluid }));
    setPressure(wave, ([x, y, z]) => Math.exp(-40 * (x * x + y * y + z * z)));
    const energies = [wave.energy()];
    march(wave, 0, 1 / speed, () => energies.push(wave.energy()));
    wave.release();
    expect(energies.filter((energy, i) => energy > energies[i - 1])).toEqual([]);
    expect(energies.at(-1)).toBeGreaterThan(0.9 * energies[0]);
  });

  test.each([
    ["rigid", 1],
    ["free", -1],
    ["open", 0],
  ])("a wall that is %s returns a plane pulse times %i", (kind, factor) => {
    const wall = (axis, end) => (axis ? "periodic" : REFLECTION[end ? kind : "open"]);
    const wave = waveOn(column(11, { order: () => 4, wall, fluid }));
    sendIn(wave, -1, (t) => ricker(speed * t));
    const [read, trace] = [probeAt(wave, [0.05, 0.05, 0.07]), { timesS: [], pressurePa: [] }];
    march(wave, 0, 4.5 / speed, (t) => trace.timesS.push(speed * t) && trace.pressurePa.push(read()));
    wave.release();
    expect(traceError(trace, (s) => ricker(s - 1.05) + factor * ricker(s - 2.95))).toBeLessThan(0.01);
  });
});
