import { describe, expect, test } from "vitest";
import {
  fitPanels,
  PANEL_DERIVATIVE,
  PANEL_NODES,
  placeIn,
} from "../../../src/numerics/approximation/chebyshev-panels.ts";
import {
  abs,
  add,
  complex,
  div,
  exp,
  mul,
  polar,
  scale,
  sqrt,
  square,
  sub,
  timesI,
} from "../../../src/numerics/complex/complex.ts";
import { entry } from "../../../src/numerics/complex/complex-array.ts";
import { binary } from "../../../src/numerics/quadrature/levin.built.ts";
import { LevinHankel } from "../../../src/numerics/quadrature/levin-hankel.ts";
import { Kernel } from "../../../src/numerics/simd/kernel.ts";
import { chooseSimd } from "../../support/simd.ts";
import { finish } from "../../support/steps.mjs";

const error = (value, exact) => abs(sub(value, exact)) / abs(exact);
const circle = (y) => Math.sqrt(1 - y * y);
const nodesOf = (span) => Array.from(PANEL_NODES, (t) => placeIn(span, t));
const interleaved = (values) => Float64Array.from(values.flatMap(({ re, im }) => [re, im]));

function transform(panels, phase, ofOrderZero, quadrature, rhos) {
  const rule = new LevinHankel(panels, phase, ofOrderZero, quadrature);
  const values = finish(rule.transform(Float64Array.from(rhos)));
  rule.release();
  return { values, points: rule.points };
}

// The values of both tests are by Gauss panels.
describe("Levin's rule takes the same points at any frequency", () => {
  test.each([
    [100, -0.0102892193, -0.002161124989, 20],
    [4105, -1.293207646e-5, -1.245955618e-4, 11],
    [82_100, 7.555878619e-6, -4.762069492e-6, 11],
  ])("∫ y² exp(iq √(1 − y²)) / √(1 − y²) dy from 0.5 to 0.55, q = %d", (q, re, im, count) => {
    const span = { from: 0.5, to: 0.55 };
    const panel = { ...span, values: interleaved(nodesOf(span).map((y) => complex(y / circle(y)))) };
    const phase = { at: (y) => complex(q * circle(y)), slope: (y) => complex((-q * y) / circle(y)) };
    const { values, points } = transform([panel], phase, 1, "levin", [0]);
    expect(error(entry(values, 0), complex(re, im))).toBeLessThan(1e-6);
    expect(points).toBe(count);
  });

  /** lower × F(from) subtracted from upper × F(to), where F′ + iφ′F = f. */
  function collocate(span, f, slope, lower, upper) {
    const kernel = new Kernel(binary);
    kernel.call.prepare(kernel.store(PANEL_NODES), kernel.store(PANEL_DERIVATIVE));
    const [xs, half] = [nodesOf(span), (span.to - span.from) / 2];
    const rest = interleaved([...xs.map((x) => complex(half * slope(x))), lower, upper]);
    const piece = kernel.store(Float64Array.from([...xs, ...rest]));
    const values = kernel.store(interleaved(xs.map((x) => scale(f(x), half))));
    const [out, rho, list] = [kernel.allocate(16), kernel.allocate(8), kernel.store(Int32Array.of(3))];
    kernel.call.integrate(out, rho, list, 1, piece, values, 0, 0, 1, 1);
    const result = entry(kernel.f64(out, 2), 0);
    kernel.release();
    return result;
  }

  test.each([
    [4105, -3.38498953e-8, -1.32916422e-7],
    [82_100, 2.78241526e-10, 5.58566386e-10],
  ])("its product in x and y over a triangle, q = %d", (q, re, im) => {
    // The antiderivative in y, then the rule along the two sides that are not parallel to y.
    const rate = (y) => (-q * y) / circle(y);
    const inY = (x, y) => {
      const f = (v) => complex((x * v) / (circle(x) * circle(v)));
      return collocate({ from: y - 0.05, to: y }, f, rate, complex(0), complex(1));
    };
    const side = (yAt, dyDx) => {
      const carrier = (x) => polar(1, q * (circle(x) + circle(yAt(x))));
      const slope = (x) => rate(x) + dyDx * rate(yAt(x));
      return collocate({ from: 0.5, to: 0.55 }, (x) => inY(x, yAt(x)), slope, carrier(0.5), carrier(0.55));
    };
    const integral = sub(
      side((x) => 0.85 - x, -1),
      side(() => 0.3, 0),
    );
    expect(error(integral, complex(re, im))).toBeLessThan(1e-6);
  });
});

describe("Sommerfeld's integral i ∫ exp(i k_z z) J₀(Kr) K dK/k_z = exp(ikR)/R, and its derivative by r", () => {
  const RADII = [0, 0.001, 0.1, 0.5, 1, 2, 3];

  function sommerfeld(q, quadrature) {
    const k = complex(q, 0.5);
    const vertical = (K) => sqrt(sub(square(k), complex(K * K)));
    const { panels, converged } = finish(
      fitPanels({
        edges: [0, q, Math.hypot(q, 30)],
        *sample(places) {
          yield;
          return interleaved([...places].flatMap((K) => [1, -K / q].map((it) => div(complex(0, it), vertical(K)))));
        },
        families: 1,
        faintest: 0,
        weight: (K) => abs(vertical(K)),
        narrow: () => 0,
        tolerance: 1e-6,
        mostPanels: 200,
      }),
    );
    expect(converged).toBe(true);
    const phase = { at: vertical, slope: (K) => div(complex(-K), vertical(K)) };
    const { values, points } = transform(panels, phase, 1, quadrature, RADII);
    const errors = RADII.flatMap((r, i) => {
      const R = Math.hypot(1, r);
      const field = scale(exp(timesI(scale(k, R))), 1 / R);
      const slope = scale(mul(field, add(timesI(k), complex(-1 / R))), r / R / q);
      return [error(entry(values, 2 * i), field), abs(sub(entry(values, 2 * i + 1), slope)) / abs(field)];
    });
    return { worst: Math.max(...errors), points };
  }

  test.each(
    [1, 30, 1e3, 1e5, 1e7].flatMap((q) => [
      [q, true],
      [q, false],
    ]),
  )("kz = %d, SIMD %s", (q, simd) => {
    chooseSimd(simd);
    expect(sommerfeld(q, "levin").worst).toBeLessThan(1e-4);
  });

  test("direct quadrature agrees, at a cost in proportion to kz where Levin's barely grows", () => {
    const [levin, direct] = ["levin", "direct"].map((rule) => [1e3, 2e4].map((q) => sommerfeld(q, rule)));
    expect(Math.max(direct[0].worst, direct[1].worst)).toBeLessThan(1e-4);
    expect(direct[1].points / direct[0].points).toBeGreaterThan(15);
    expect(levin[1].points / levin[0].points).toBeLessThan(1.6);
  });
});

test("panels that cannot fit within their number say so", () => {
  const fitted = (mostPanels) =>
    finish(
      fitPanels({
        edges: [0, 100],
        *sample(places) {
          yield;
          return interleaved([...places].map((x) => polar(1, x)));
        },
        families: 1,
        faintest: 0,
        weight: () => 1,
        narrow: () => 0,
        tolerance: 1e-4,
        mostPanels,
      }),
    );
  expect(fitted(100).converged).toBe(true);
  expect(fitted(5).converged).toBe(false);
  expect(fitted(5).panels).toHaveLength(5);
});
