import { expect, test } from "vitest";
import {
  abs,
  add,
  complex,
  div,
  mul,
  polar,
  scale,
  sqrt,
  square,
  sub,
  ZERO,
} from "../../../src/numerics/complex/complex.ts";
import { airyTable } from "../../../src/numerics/eigen/airy-steps.ts";
import { STEP_STRIDE, StepTable } from "../../../src/numerics/eigen/perturbation-steps.ts";
import { seededRandom } from "../../../src/numerics/random.ts";
import { followZero } from "../../../src/numerics/roots/follow-zero.ts";
import { airy } from "../../../src/numerics/special/airy.ts";
import gordon from "../../solvers/modes/gordon.json" with { type: "json" };
import { finish } from "../../support/steps.mjs";

const relative = (a, b) => abs(sub(a, b)) / abs(b);

test("h₁, h₂ = ∓2i 12^(1/6) Ai(ξ e^(∓iπ/3)) and their slopes match the table", () => {
  for (const row of gordon.modifiedHankel) {
    for (const [name, sign] of [
      ["h1", -1],
      ["h2", 1],
    ]) {
      const [turn, factor] = [polar(1, (sign * Math.PI) / 3), complex(0, 2 * sign * 12 ** (1 / 6))];
      const [value, slope] = airy(mul(complex(...row.z), turn));
      expect(relative(mul(factor, value), complex(...row[name]))).toBeLessThan(1e-11);
      expect(relative(mul(mul(factor, turn), slope), complex(...row[`${name}_prime`]))).toBeLessThan(1e-11);
    }
  }
});

test("the Wronskian of Ai(z) and Ai(z e^(−2πi/3)) is e^(iπ/6)/2π all over the upper half-plane", () => {
  const [random, turn] = [seededRandom(1), polar(1, (-2 * Math.PI) / 3)];
  for (let i = 0; i < 2000; i++) {
    const z = polar(20 * random(), Math.PI * random());
    const [[f, df], [g, dg]] = [airy(z), airy(mul(z, turn))];
    const wronskian = sub(mul(f, mul(dg, turn)), mul(df, g));
    expect(relative(wronskian, polar(1 / (2 * Math.PI), Math.PI / 6))).toBeLessThan(1e-12);
  }
});

test("one Airy step equals 200 perturbation steps, with loss and a density gradient, and has the right derivative", () => {
  const [k0, k1, count] = [complex(1, 0.02), complex(0.1, -0.01), 200];
  const whole = airyTable([{ h: 20, k0, k1, k2: ZERO, rhoFrom: 1, rhoTo: 1.6 }]);
  const parts = new StepTable(
    Array.from({ length: count }, (_, i) => ({
      h: 20 / count,
      k0: add(k0, scale(k1, (2 * i + 1) / count - 1)),
      k1: scale(k1, 1 / count),
      k2: ZERO,
      rhoFrom: 1 + (0.6 * i) / count,
      rhoTo: 1 + (0.6 * (i + 1)) / count,
    })),
  );
  const entries = (m, at) => [0, 2, 4, 6].map((i) => complex(m[at + i], m[at + i + 1]));
  for (const lambda of [complex(0.3), complex(1, 0.1), complex(0.95, -0.2), complex(1.3, 0.02)]) {
    const small = parts.matrices(lambda, "matrix");
    let [a, b, c, d] = entries(small, 0);
    for (let i = 1; i < count; i++) {
      const [p, q, r, s] = entries(small, STEP_STRIDE * i);
      [a, b, c, d] = [
        add(mul(p, a), mul(q, c)),
        add(mul(p, b), mul(q, d)),
        add(mul(r, a), mul(s, c)),
        add(mul(r, b), mul(s, d)),
      ];
    }
    const m = whole.matrices(lambda, "matrix and derivative").slice();
    const [up, down] = [1e-6, -1e-6].map((step) => entries(whole.matrices(add(lambda, complex(step)), "matrix"), 0));
    for (const [i, expected] of [a, b, c, d].entries()) {
      expect(relative(entries(m, 0)[i], expected)).toBeLessThan(1e-10);
      expect(relative(entries(m, 8)[i], scale(sub(up[i], down[i]), 5e5))).toBeLessThan(1e-6);
    }
  }
});

test("the follower keeps to one root of z² = (t − 4.7)² + 0.01 through a near crossing, and stops at a fold", () => {
  const follow = (squareAt, last) =>
    finish(
      followZero((t, z) => div(sub(complex(squareAt(t)), square(z)), scale(z, 2)), sqrt(complex(squareAt(0))), last),
    );
  const zeros = follow((t) => (t - 4.7) ** 2 + 0.01, 10);
  expect(zeros).toHaveLength(11);
  for (const [t, zero] of zeros.entries()) expect(zero.re).toBeCloseTo(Math.hypot(t - 4.7, 0.1), 10);
  expect(follow((t) => 3.5 - t, 10)).toHaveLength(4);
});
