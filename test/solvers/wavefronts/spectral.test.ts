/** Cockburn, Qian, Reitich and Wang (2005), J. Comput. Phys. 208, 175–195. */
import { expect, test } from "vitest";
import { frontInColumn } from "../../../src/solvers/wavefronts/front.ts";
import { cosineModulus } from "../../../src/solvers/wavefronts/spectral/characteristics.ts";
import { pointIn } from "../../../src/solvers/wavefronts/spectral/mesh.ts";
import { Sampler } from "../../../src/solvers/wavefronts/spectral/sampler.ts";
import { finish } from "../../support/steps.mjs";
import { dot, manufacturedError, ORDER, square } from "./spectral-cases.ts";
import { mismatch, steps } from "./support.ts";

test.each([
  [1, 1.18],
  [2, 0.477],
  [3, 0.157],
])("table 1 on 128 triangles at degree %i", (degree, printed) => {
  expect(Math.abs(manufacturedError(8, degree) / printed - 1)).toBeLessThan(0.03);
});

// Series U₋ₙ … Uₙ as pairs [re, im], and the characteristics of equations 15–20 at η = 0.7.
const ETA = 0.7;
const harmonics = steps(-ORDER, ORDER, 2 * ORDER + 1).map(Math.round);
const turn = (U, angle) =>
  U.map(([re, im], l) =>
    [Math.cos(harmonics[l] * angle), Math.sin(harmonics[l] * angle)].map((_, part, [c, s]) =>
      part ? re * s + im * c : re * c - im * s,
    ),
  );
const apply = (matrix, U) =>
  matrix.map((row) =>
    [0, 1].map((part) =>
      dot(
        row,
        U.map((it) => it[part]),
      ),
    ),
  );
const V = harmonics.map((_, l) =>
  harmonics.map((_, j) => Math.sin(((l + 1) * (j + 1) * Math.PI) / (2 * ORDER + 2)) / Math.sqrt(ORDER + 1)),
);
const speeds = harmonics.map((_, j) => Math.cos(((j + 1) * Math.PI) / (2 * ORDER + 2)));
const waves = (U) => apply(V, turn(U, ETA));
const fromWaves = (W, factor) =>
  turn(
    apply(
      V,
      W.map((w, j) => w.map((part) => part * factor(speeds[j]))),
    ),
    -ETA,
  );
const someSeries = harmonics.map((n) => [Math.cos(3 * n * n), Math.sin(n * Math.abs(n))]);
const difference = (a, b) => Math.max(...a.flat().map((value, i) => Math.abs(value - b.flat()[i])));

/** cos η A₁ + sin η A₂, from its definition. */
const normalFlux = (U) =>
  U.map((_, l) => {
    const [below = [0, 0], above = [0, 0]] = [U[l - 1], U[l + 1]];
    const [c, s] = [Math.cos(ETA) / 2, Math.sin(ETA) / 2];
    return [
      c * (below[0] + above[0]) - s * (above[1] - below[1]),
      c * (below[1] + above[1]) + s * (above[0] - below[0]),
    ];
  });

/** A⁻U = (A − |A|)U/2, with the solver's |A|. */
function incomingFlux(U) {
  const [modulus, half] = [cosineModulus(ORDER), turn(U, ETA).slice(ORDER)];
  const row = (n, part) => half.reduce((sum, it, m) => sum + modulus[2 * (n * (ORDER + 1) + m) + part] * it[part], 0);
  const absolute = turn(
    harmonics.map((n) => [row(Math.abs(n), 0), Math.sign(n) * row(Math.abs(n), 1)]),
    -ETA,
  );
  return normalFlux(U).map((it, l) => it.map((value, part) => (value - absolute[l][part]) / 2));
}

test("the characteristics diagonalise the flux, and the upwind flux keeps the incoming ones", () => {
  expect(
    difference(
      fromWaves(waves(someSeries), (speed) => speed),
      normalFlux(someSeries),
    ),
  ).toBeLessThan(1e-12);
  expect(
    difference(
      fromWaves(waves(someSeries), (speed) => Math.min(0, speed)),
      incomingFlux(someSeries),
    ),
  ).toBeLessThan(1e-12);
});

test("the mirror state gives the flux of equation 35", () => {
  const mirror = (U) => turn(U, 2 * ETA - Math.PI).reverse();
  // Equation 35 asks for the incoming waves that, with the others from inside, make a state equal to its own mirror.
  const kept = fromWaves(waves(someSeries), (speed) => +(speed > -1e-9));
  const incoming = fromWaves(waves(mirror(someSeries)), (speed) => +(speed < -1e-9));
  const atWall = kept.map((it, l) => it.map((value, part) => value + incoming[l][part]));
  const standing = fromWaves(waves(atWall), (speed) => +(Math.abs(speed) < 1e-9));
  expect(difference(mirror(standing), standing)).toBeLessThan(1e-12);
  expect(difference(mirror(atWall), atWall)).toBeLessThan(1e-12);
  expect(difference(incomingFlux(mirror(someSeries)), incomingFlux(incoming))).toBeLessThan(1e-12);
});

function pointSource(n, start, speed) {
  const box = square(n, 4, speed);
  const points = box.mesh.triangles.flatMap((triangle) =>
    box.transport.element.nodes.map((node) => pointIn(triangle, node)),
  );
  for (const [p, point] of points.entries()) box.transport.view().set(start(point), p * box.transport.seriesLength);
  return box;
}

/** The greatest √(u² + v²) on the exact front in phase space. */
function residual({ mesh, transport, nodal }, t) {
  const phase = (y) => (((y - 1) % 4) + 4) % 4;
  const residuals = steps(0.003, 2 * Math.PI, 400).map((a) => {
    const unfolded = [t * Math.cos(a), t * Math.sin(a)];
    const [x, z] = unfolded.map((y) => Math.abs(phase(y) - 2) - 1);
    const [dx, dz] = unfolded.map((y) => y * Math.sign(phase(y) - 2));
    const [angle, place] = [Math.atan2(dz, dx), mesh.locate(x, (z + 1) / 2)];
    const weights = transport.element.values(place);
    const term = (n, entry) => dot(nodal(place.index, 8 * n + entry), weights);
    const value = (f) =>
      harmonics
        .slice(ORDER)
        .reduce(
          (sum, n) => sum + (n ? 2 : 1) * (term(n, f) * Math.cos(n * angle) - term(n, 4 + f) * Math.sin(n * angle)),
          0,
        );
    return Math.hypot(value(0), value(1));
  });
  return Math.max(...residuals);
}

test("32 triangles hold the front in a reflecting box", () => {
  const box = pointSource(4, (point) => point);
  finish(box.transport.advance(1.3));
  expect(residual(box, 1.3)).toBeLessThan(0.004);
});

test("8 triangles hold it over several crossings, and the norm never rises", () => {
  const box = pointSource(2, (point) => point);
  const norm = () => {
    let sum = 0;
    for (const index of box.mesh.triangles.keys()) {
      for (let i = 0; i < 2 * ORDER + 2; i++) {
        const u = box.nodal(index, 4 * i);
        sum +=
          (i < 2 ? 1 : 2) *
          dot(
            u,
            box.transport.element.mass.map((row) => dot(row, u)),
          );
      }
    }
    return Math.sqrt(sum);
  };
  let last = norm();
  expect(last).toBeCloseTo(Math.sqrt(4 / 3), 6);
  for (let step = 1; step <= 75; step++) {
    finish(box.transport.advance(0.05));
    // One unit in the last place of single precision.
    expect(norm()).toBeLessThan(last + 2 ** -23);
    last = norm();
    if (step === 26) expect(residual(box, 1.3)).toBeLessThan(0.03);
  }
  expect(last).toBeGreaterThan(1.15);
  expect(residual(box, 3.75)).toBeLessThan(0.04);
});

test.each([
  ["depth", 1],
  ["range", 0],
])("a gradient in %s gives the exact circle", (_, axis) => {
  // With ψ = π/2 at the source, the front is where the first two functions vanish and the third is 1.
  const { mesh, transport } = pointSource(
    4,
    ([x, z]) => [x, z, 1],
    (...point) => 1 + point[axis] / 2,
  );
  const sampler = new Sampler(transport, mesh, steps(-1, 1, 41), steps(0, 1, 41), 128);
  finish(transport.advance(0.5));
  const [grid, pieces] = [finish(sampler.sample()), []];
  for (let i = 0; i < 40; i++) frontInColumn(grid, i, { phase: Math.PI / 2, taper: 1, tiltRad: 0 }, pieces);
  const front = {
    segmentsM: pieces.flatMap(({ from, to }) => [from, to].flatMap((it) => [it.rangeM, 2 * it.sigma - 1])),
  };
  const circle = steps(0, 2 * Math.PI, 200).map((a) =>
    [Math.cos(a), Math.sin(a)].map((it, i) => 0.50522 * it + (i === axis ? 0.06283 : 0)),
  );
  const errors = mismatch(front, circle);
  expect(errors.missing).toBeLessThan(0.01);
  expect(errors.false).toBeLessThan(0.01);
});
