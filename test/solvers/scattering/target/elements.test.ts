import { expect, test } from "vitest";
import { linspace } from "../../../../src/numerics/approximation/interpolation.ts";
import { add, complex, div, mul, scale, square } from "../../../../src/numerics/complex/complex.ts";
import { addToEntry, entry } from "../../../../src/numerics/complex/complex-array.ts";
import { SeparableSolver } from "../../../../src/numerics/linear/separable-solver.ts";
import { seededRandom } from "../../../../src/numerics/random.ts";
import { bodyOf } from "../../../../src/solvers/scattering/target/body.ts";
import { Box } from "../../../../src/solvers/scattering/target/box.ts";
import { scatter } from "../../../../src/solvers/scattering/target/decomposition.ts";
import { cutsOf } from "../../../../src/solvers/scattering/target/elements/cut-cells.ts";
import { elementMatrix, fillingOf } from "../../../../src/solvers/scattering/target/elements/element.ts";
import { lineOf, matchedLengths } from "../../../../src/solvers/scattering/target/lines.ts";
import { relativeError } from "../../../support/compare.ts";
import { chooseSimd } from "../../../support/simd.ts";
import { finish } from "../../../support/steps.mjs";
import { CONVERGED, caseALine, cellsOf, wallFor } from "./case-a.ts";
import { ALUMINIUM } from "./sphere.ts";

const boxOf = (cells, h) => new Box(cells.map((n) => linspace(0, n * h, n + 1)));
const everyNode = (solver, box) => solver.nodeSet(Int32Array.from({ length: box.size }, (_, node) => node));

test("case A at 10 points per wavelength has the independent program's values, 4 % from converged", () => {
  const line = caseALine(2, "modified");
  for (const [xM, re, im] of [
    [2, -0.00378821, -0.01605668],
    [6, -0.00933539, -0.00129661],
    [10, -0.00416294, 0.00123825],
  ]) {
    const own = entry(line, xM / 0.08);
    expect(Math.hypot(own.re - re, own.im - im)).toBeLessThan(1e-6);
  }
  expect(relativeError(line, CONVERGED)).toBeLessThan(0.05);
  expect(relativeError(caseALine(2, "standard"), CONVERGED)).toBeGreaterThan(0.5);
});

test.each([
  ["standard", -0.01575],
  ["modified", 0.00033],
])("the %s element's wavenumber at 10 points per wavelength errs by %d", (quadrature, expected) => {
  const kh = (2 * Math.PI) / 10;
  const matrix = elementMatrix([1, 1, 1], fillingOf({ lightness: 1, kSquared: complex(kh * kh) }), quadrature);
  const [level, ahead] = [0, 1].map((step) =>
    [0, 2, 4, 6].reduce((sum, corner) => sum + matrix[2 * (corner + step)], 0),
  );
  expect(Math.abs((Math.acos(-level / ahead) / kh - 1) / expected - 1)).toBeLessThan(0.02);
});

/** Equation 5 on a cell, a face, an edge or a corner: ∫ a ∇p·∇q + b p q, at the points ±√(2/3). */
function addTerm(image, p, box, first, axes, h, a, b) {
  const corners = Array.from({ length: 2 ** axes.length }, (_, c) => axes.map((_, d) => 2 * ((c >> d) & 1) - 1));
  const nodeOf = (signs) => signs.reduce((node, sign, d) => node + (sign > 0 ? box.strides[axes[d]] : 0), first);
  for (const point of corners) {
    const shape = (signs, along) =>
      signs.reduce((it, sign, d) => it * (d === along ? sign / h : (1 + sign * point[d] * Math.sqrt(2 / 3)) / 2), 1);
    for (const u of corners) {
      for (const v of corners) {
        const gradients = axes.reduce((sum, _, d) => sum + shape(u, d) * shape(v, d), 0);
        const value = add(scale(a, gradients), scale(b, shape(u) * shape(v)));
        addToEntry(image, nodeOf(v), mul(value, entry(p, nodeOf(u))), (h / 2) ** axes.length);
      }
    }
  }
}

test.each([true, false])("the fast solve inverts the weak form, assembled term by term (SIMD %s)", (simd) => {
  const [cells, h, k, density] = [[6, 3, 5], 0.04, complex(15, 0.2), 1800];
  const box = boxOf(cells, h);
  const halfIOverK = div(complex(0, 1 / 2), k);
  const byDimension = [
    [complex(0), halfIOverK],
    [div(complex(-1 / 4), square(k)), complex(3 / 4)],
    [halfIOverK, mul(complex(0, -1), k)],
    [complex(1), scale(square(k), -1)],
  ].map((pair) => pair.map((it) => scale(it, 1 / density)));
  const p = Float64Array.from({ length: 2 * box.size }, seededRandom(3));
  const image = new Float64Array(p.length);
  for (let node = 0; node < box.size; node++) {
    for (let mask = 0; mask < 8; mask++) {
      const axes = [0, 1, 2].filter((d) => (mask >> d) & 1);
      const exists = cells.every((n, d) =>
        axes.includes(d) ? box.indexOf(node, d) < n : box.indexOf(node, d) % n === 0,
      );
      if (exists) addTerm(image, p, box, node, axes, h, ...byDimension[axes.length]);
    }
  }
  const fluids = [undefined, undefined, { lightness: 1 / density, kSquared: square(k) }];
  chooseSimd(simd);
  const solver = new SeparableSolver(
    ...cells.map((n, d) => lineOf(cellsOf(n, h, fluids[d]), "modified", [wallFor(k), wallFor(k)])),
  );
  finish(solver.factor());
  const all = everyNode(solver, box);
  expect(relativeError(finish(solver.solve(all, image, all)), p)).toBeLessThan(1e-9);
});

test("with fluid in place of the target and a level seabed, nothing is scattered and one step is enough", () => {
  const [cells, h, k] = [[14, 12, 14], 0.03, complex(20)];
  const box = boxOf(cells, h);
  const column = [
    ...cellsOf(6, h, { lightness: 1 / 1000, kSquared: square(k) }),
    ...cellsOf(8, h, { lightness: 1 / 2000, kSquared: square(complex(17.8, 0.18)) }),
  ];
  const lines = [cellsOf(14, h), cellsOf(12, h), column].map((it) => lineOf(it, "modified", [wallFor(k), wallFor(k)]));
  const solver = new SeparableSolver(...lines);
  finish(solver.factor());
  const all = everyNode(solver, box);
  const incident = finish(solver.solve(solver.nodeSet(Int32Array.of(box.nodeAt(1, 6, 1))), Float64Array.of(1, 0), all));
  const cuts = new Map();
  for (let n = 0; n < 64; n++)
    cuts.set(box.nodeAt(6 + (n & 3), 4 + ((n >> 2) & 3), 5 + (n >> 4)), new Float64Array(27));
  const level = column.map(({ fluid }) => fillingOf(fluid));
  const problem = { box, quadrature: "modified", level, relief: new Map(), cuts, solids: [], gains: [] };
  const { nodes, loads, shellScattered, residuals } = finish(scatter(problem, solver, incident));
  const outside = finish(solver.solve(solver.nodeSet(nodes), loads, all));
  expect(shellScattered).toHaveLength(2 * 125);
  expect(Math.hypot(...outside, ...shellScattered) / Math.hypot(...incident)).toBeLessThan(1e-12);
  expect(residuals.length - 1).toBeLessThanOrEqual(1);
});

test("through matched cells a small box has the open water's Green's function", () => {
  const [h, k] = [1, complex((2 * Math.PI) / 12)];
  const [box, wall] = [boxOf([16, 16, 16], h), { matchedM: matchedLengths(1 / k.re, 16 / k.re), k }];
  const fluids = [undefined, undefined, { lightness: 1, kSquared: square(k) }];
  const solver = new SeparableSolver(...fluids.map((fluid) => lineOf(cellsOf(16, h, fluid), "modified", [wall, wall])));
  finish(solver.factor());
  const face = Int32Array.from({ length: 17 * 17 }, (_, node) => node);
  const source = solver.nodeSet(Int32Array.of(box.nodeAt(8, 8, 8)));
  const own = finish(solver.solve(source, Float64Array.of(1 - (k.re * h) ** 2 / 12, 0), solver.nodeSet(face)));
  const exact = [...face].flatMap((node) => {
    const r = Math.hypot(...box.positionM(node).map((it) => it - 8));
    return [Math.cos(k.re * r), Math.sin(k.re * r)].map((it) => it / (4 * Math.PI * r));
  });
  expect(relativeError(own, exact)).toBeLessThan(3e-3);
});

test.each([
  [{ kind: "sphere" }, (4 / 3) * Math.PI * 0.37 ** 3],
  ...["along", "across", "upright"].map((axis) => [
    { kind: "cylinder", lengthM: 0.53, axis },
    Math.PI * 0.37 ** 2 * 0.53,
  ]),
])("the cut cells of %o hold its volume and centre", (shape, volume) => {
  const box = boxOf([12, 12, 12], 0.1);
  const body = bodyOf({ ...shape, rangeM: 0.61, offsetM: 0.574, depthM: 0.645, radiusM: 0.37, material: ALUMINIUM });
  const sums = [0, 0, 0, 0];
  for (const [cell, moments] of finish(cutsOf(box, [body]))) {
    for (let n = 0; n < 64; n++) {
      const [a, b] = [n & 7, n >> 3];
      const places = [0, 1, 2].map((d) => ((a >> d) & 1) + ((b >> d) & 1));
      const part = 1e-3 * (moments === "whole" ? 1 / 64 : moments[places[0] + 3 * places[1] + 9 * places[2]]);
      for (const [d, value] of [...box.positionM(cell + box.corners[a]), 1].entries()) sums[d] += part * value;
    }
  }
  expect(Math.abs(sums[3] / volume - 1)).toBeLessThan(2e-4);
  for (const d of [0, 1, 2]) expect(sums[d] / sums[3]).toBeCloseTo(body.centreM[d], 4);
});
