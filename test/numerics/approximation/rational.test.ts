import { expect, test } from "vitest";
import { interpolateRational, rationalAt } from "../../../src/numerics/approximation/rational.ts";
import { abs, complex, polar, sub } from "../../../src/numerics/complex/complex.ts";
import { CELL, Pencil } from "../../../src/numerics/linear/pencil.ts";
import { polynomialRoots } from "../../../src/numerics/roots/polynomial-roots.ts";
import { chooseSimd } from "../../support/simd.ts";

const chebyshevPoints = (count) => Array.from({ length: count }, (_, i) => 1 - Math.cos((Math.PI * (i + 0.5)) / count));
const wave = (x) => polar(1, -4 * x);
const fitOfWave = (count) => interpolateRational(chebyshevPoints(count), chebyshevPoints(count).map(wave));

test("the roots of z³ − 8i have size 2 and angles 30°, 150° and 270°", () => {
  const roots = polynomialRoots([complex(0, -8), complex(0), complex(0), complex(1)]);
  for (const angle of [1, 5, 9].map((sixths) => (sixths * Math.PI) / 6)) {
    expect(Math.min(...roots.map((root) => abs(sub(root, polar(2, angle)))))).toBeLessThan(1e-13);
  }
});

// With six poles the error is about 2 · 5! 6! / (11! 12!) · 2¹² = 4e-8.
test("an even count of points fits a wave and damps beyond them; an odd count has size 1 everywhere", () => {
  const [even, odd] = [fitOfWave(12), fitOfWave(13)];
  for (let x = 0; x <= 2; x += 0.05) expect(abs(sub(rationalAt(even, complex(x)), wave(x)))).toBeLessThan(1e-7);
  for (const x of [-30, -2, -0.5, 2.5, 4, 30]) {
    expect(abs(rationalAt(even, complex(x)))).toBeLessThan(1);
    expect(abs(rationalAt(odd, complex(x)))).toBeCloseTo(1, 6);
  }
});

// A = [−1, 2, −1] and M = [1, 10, 1]/12 have eigenvectors sin(jθ), with eigenvalues 12 (1 − cos θ)/(5 + cos θ).
test.each([
  ["f32x4", true, true, 1e-4],
  ["f64x2", true, false, 1e-7],
  ["scalar", false, false, 1e-7],
])("a pencil's function scales an eigenvector by its value there, in %s", (_, simd, single, tolerance) => {
  chooseSimd(simd);
  const rows = 41;
  const theta = (13 * Math.PI) / (rows + 1);
  const pencil = new Pencil({ rows, mostPoles: 6, stencils: 1, single });
  for (let cell = 0; cell <= rows; cell++) {
    pencil.cells.set([1, 0, 1, 0, -1, 0, 5 / 12, 0, 5 / 12, 0, 1 / 12, 0], cell * CELL.SIZE);
  }
  pencil.cellsChanged(0, rows);
  for (let row = 0; row < rows; row++) pencil.vector[2 * row] = Math.sin((row + 1) * theta);
  const phase = pencil.setFunction(fitOfWave(12));
  pencil.apply();
  const angle = (-4 * 12 * (1 - Math.cos(theta))) / (5 + Math.cos(theta)) - phase;
  for (let row = 0; row < rows; row++) {
    const value = complex(pencil.vector[2 * row], pencil.vector[2 * row + 1]);
    expect(abs(sub(value, polar(Math.sin((row + 1) * theta), angle)))).toBeLessThan(tolerance);
  }
  pencil.release();
});
