// The two parts of the step against exact solutions, on the thesis's grid.
import { describe, expect, onTestFinished, test } from "vitest";
import { writeBesselJ0 } from "../../../../src/numerics/special/bessel-j0.ts";
import { MovingWindow } from "../../../../src/solvers/pulses/nonlinear/moving-window.ts";
import { relativeError } from "../../../support/compare.ts";
import { expectError, TRACE } from "../../../support/measured.ts";
import { chooseSimd } from "../../../support/simd.ts";

const [C0, BETA] = [1500, 3.5];

/** 90 m of uniform water over a rigid base, with the thesis's steps divided by `finer`. */
function windowOf(rows, start, { finer = 1, beta = 0 } = {}) {
  const [columnStepM, rowStepM, timeStepS] = [0.225 / finer, 1 / finer, 5e-4 / finer];
  const columns = 400 * finer + 1;
  const window = new MovingWindow({ columns, rows, columnStepM, rowStepM, timeStepS, speedMps: C0, stations: 1 });
  onTestFinished(() => window.release());
  const row = (j) => {
    const [above, below] = [j ? 1 : 0, j < rows - 1 ? 1 : 0];
    return { driftMps: 0, steepeningMps: beta * C0, dampingPerS: 0, above, own: (j ? 1 : 2) + below, below };
  };
  window.setStation(0, [...Array(rows).keys()].map(row));
  const xs = Array.from({ length: columns }, (_, i) => i * columnStepM);
  for (let n = 0; n < columns * rows; n++)
    window.field.fill(start(xs[Math.floor(n / rows)], ((n % rows) + 0.5) * rowStepM), 2 * n, 2 * n + 2);
  const along = (j, twin = 0) => xs.map((_, i) => window.field[2 * (i * rows + j) + twin]);
  return { window, xs, along, stepsIn: (seconds) => Math.round(seconds / timeStepS) };
}

describe("the third mode over a rigid base", () => {
  const kappa = (2.5 * Math.PI) / 100;
  const phase = (x) => (2 * Math.PI * (80 - x)) / 15;
  const start = (x) => (x > 65 && x < 80 ? Math.sin(phase(x)) - 0.5 * Math.sin(2 * phase(x)) : 0);
  const slope = (x) => (-2 * Math.PI * (Math.cos(phase(x)) - Math.cos(2 * phase(x)))) / 15;
  const bessel = new Float64Array(2);
  /** The note's q₀(x) − ∫ q₀(x + s) √(a/s) J₁(2√(as)) ds, integrated by parts: −∫ q₀′(x + s) J₀(2√(as)) ds. */
  function exact(x) {
    const [a, from] = [(C0 * kappa ** 2 * 0.5) / 2, Math.max(x, 65)];
    let sum = 0;
    for (let n = 0, step = (80 - from) / 1000; n < 1000 && step > 0; n++) {
      const at = from + (n + 0.5) * step;
      writeBesselJ0(2 * Math.sqrt(a * (at - x)), 0, bessel, 0);
      sum -= slope(at) * bessel[0] * step;
    }
    return sum;
  }
  function errorAt(finer) {
    const { window, xs, along, stepsIn } = windowOf(100 * finer, (x, z) => start(x) * Math.sin(kappa * z), { finer });
    for (let n = stepsIn(0.5); n > 0; n--) window.diffract();
    const shape = Math.sin((kappa * (20 * finer + 0.5)) / finer);
    return relativeError(
      along(20 * finer),
      xs.map((x) => shape * exact(x)),
    );
  }

  test("has the exact values of the note", () => {
    for (const [x, q] of [
      [75, -0.24737],
      [70, 0.53444],
      [65, -0.59667],
      [60, 0.71772],
    ])
      expect(exact(x)).toBeCloseTo(q, 4);
  });

  test("disperses as the Bessel solution does, at second order", () => {
    const [coarse, fine] = [errorAt(1), errorAt(2)];
    expectError("pulse-nonlinear", "Exact dispersion of one mode", TRACE, coarse, 0.015);
    expect(coarse / fine).toBeGreaterThan(3.5);
    expect(coarse / fine).toBeLessThan(4.5);
  });
});

describe.each([true, false])("steepening, with SIMD %s", (simd) => {
  function steepened(start, seconds) {
    chooseSimd(simd);
    const { window, xs, along, stepsIn } = windowOf(1, start, { beta: BETA });
    for (let n = stepsIn(seconds); n > 0; n--) window.transport();
    return { xs, nonlinear: along(0), linear: along(0, 1) };
  }
  const sum = (values) => values.reduce((a, b) => a + b);

  test("a ramp decays and lengthens as a weak shock does, and its linear twin stays", () => {
    const ramp = (x) => (x >= 30 && x <= 45 ? (0.01 * (x - 30)) / 15 : 0);
    const { xs, nonlinear, linear } = steepened(ramp, 0.5);
    const growth = Math.sqrt(1 + (BETA * C0 * 0.01 * 0.5) / 15);
    const peak = Math.max(...nonlinear);
    expectError(
      "pulse-nonlinear",
      "Exact decay of a shock",
      "peak, relative",
      Math.abs((peak * growth) / 0.01 - 1),
      0.03,
    );
    const last = nonlinear.findLastIndex((q) => q > peak / 2);
    const shockM = xs[last] + (0.225 * (nonlinear[last] - peak / 2)) / (nonlinear[last] - nonlinear[last + 1]);
    expect(Math.abs(shockM - 30 - 15 * growth)).toBeLessThan(0.45);
    expect(Math.abs(sum(nonlinear) / sum(xs.map(ramp)) - 1)).toBeLessThan(1e-12);
    expect(Math.min(...nonlinear)).toBeGreaterThanOrEqual(0);
    expect(linear).toEqual(xs.map(ramp));
  });

  test("a step opens into a fan", () => {
    const centreM = 45.1125;
    const { xs, nonlinear } = steepened((x) => 0.01 * Math.sign(x - centreM), 0.2);
    const fan = (x) => Math.max(-0.01, Math.min(0.01, (x - centreM) / (BETA * C0 * 0.2)));
    expect(Math.max(...xs.map((x, i) => Math.abs(nonlinear[i] - fan(x))))).toBeLessThan(0.06 * 0.01);
  });
});
