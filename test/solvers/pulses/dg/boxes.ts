// Boxes of cubes cut into six tetrahedra, or of squares cut into two triangles, as in Lähivaara and Huttunen (2010).

import { barycentricOf, centroidOf, lengthOf, simplexOf } from "../../../../src/numerics/elements/simplex.ts";
import { simplexQuadrature } from "../../../../src/numerics/elements/simplex-basis.ts";
import { stableStepS } from "../../../../src/solvers/pulses/dg/order.ts";
import { impedanceOf } from "../../../../src/solvers/pulses/dg/scheme/element.ts";
import { LANES } from "../../../../src/solvers/pulses/dg/scheme/row-program.ts";
import { simplexOperators } from "../../../../src/solvers/pulses/dg/scheme/simplex-operators.ts";
import { Wave } from "../../../../src/solvers/pulses/dg/scheme/wave.ts";
import { finish } from "../../../support/steps.mjs";

const pointAt = (corners, barycentric) =>
  corners[0].map((_, j) => corners.reduce((sum, corner, i) => sum + barycentric[i] * corner[j], 0));

const permutations = (items) =>
  items.length ? items.flatMap((it, i) => permutations(items.toSpliced(i, 1)).map((rest) => [it, ...rest])) : [[]];
const product = ([first, ...rest]) => (first ? first.flatMap((x) => product(rest).map((it) => [x, ...it])) : [[]]);

export const uniformFluid = (speed = 1, density = 1, lossPerS = 0) => ({
  stiffness: { mean: density * speed ** 2, slopes: [0, 0, 0] },
  lightness: { mean: 1 / density, slopes: [0, 0, 0] },
  lossPerS,
});

/**
 * `axes` are the planes that cut the box, and `move` may displace their crossings. `wall(axis, end)` gives a wall's
 * reflection, or "periodic".
 */
export function boxMesh({ axes, order, wall, fluid = uniformFluid(), damping = () => 0, move = (point) => point }) {
  const dimension = axes.length;
  const [elements, beyond, seen] = [[], [], new Map()];
  for (const cell of product(axes.map((axis) => [...Array(axis.length - 1).keys()]))) {
    for (const path of permutations([...axes.keys()])) {
      const nodes = [cell];
      for (const axis of path) nodes.push(nodes.at(-1).with(axis, cell[axis] + 1));
      const simplex = simplexOf(nodes.map((node) => move(node.map((i, axis) => axes[axis][i]))));
      const dampingPerS = centroidOf(simplex.corners).map(damping);
      const element = elements.push({ ...simplex, order: order(simplex), fluid, dampingPerS, wakeS: -1 }) - 1;
      beyond.push([]);
      for (const face of nodes.keys()) {
        const onFace = nodes.toSpliced(face, 1);
        const sides = axes.map((axis, j) => [0, axis.length - 1].findIndex((i) => !onFace.some((it) => it[j] !== i)));
        const axis = sides.findIndex((side) => side >= 0);
        if (axis >= 0 && wall(axis, sides[axis]) !== "periodic") {
          beyond[element][face] = wall(axis, sides[axis]);
          continue;
        }
        const key = onFace.map((node) => (axis >= 0 ? node.with(axis, 0) : node)).join(";");
        const other = seen.get(key);
        if (other) {
          beyond[element][face] = other;
          beyond[other.element][other.face] = { element, face, reversed: false };
        } else seen.set(key, { element, face, reversed: false });
      }
    }
  }
  return { dimension, axisymmetric: false, elements, beyond };
}

export function waveOn(mesh) {
  const wave = new Wave(mesh);
  finish(wave.compile());
  return wave;
}

/** Calls `watch(time)` after each step. */
export function march(wave, fromS, toS, watch = () => {}) {
  const longest = wave.mesh.elements.reduce((least, it) => Math.min(least, stableStepS(it)), Infinity);
  const count = Math.ceil((toS - fromS) / longest);
  const stepS = (toS - fromS) / count;
  for (let i = 0; i < count; i++) {
    finish(wave.step(fromS + i * stepS, stepS));
    watch(fromS + (i + 1) * stepS);
  }
}

const operatorsOf = ({ mesh }, element) => simplexOperators(mesh.dimension, mesh.elements[element].order);

/** Every 16th value is one of the element's coefficients. */
const coefficientsOf = (wave, element, field = 0) =>
  wave.kernel.f32(wave.addressOf(element, field), (operatorsOf(wave, element).modes - 1) * LANES + 1);

function pressureIn(wave, element, barycentric) {
  const coefficients = coefficientsOf(wave, element);
  const values = operatorsOf(wave, element).basis.values(barycentric);
  return values.reduce((sum, value, m) => sum + value * coefficients[m * LANES], 0);
}

export function probeAt(wave, point) {
  const all = wave.mesh.elements.map((it) => barycentricOf(it, point));
  const element = all.findIndex((barycentric) => barycentric.every((value) => value > -1e-12));
  return () => pressureIn(wave, element, all[element]);
}

export function setPressure(wave, pressureAt) {
  for (const [element, { corners, order }] of wave.mesh.elements.entries()) {
    const coefficients = coefficientsOf(wave, element);
    for (const { barycentric, weight } of simplexQuadrature(wave.mesh.dimension, 2 * order + 2)) {
      const share = weight * pressureAt(pointAt(corners, barycentric));
      if (Math.abs(share) < 1e-12) continue;
      const values = operatorsOf(wave, element).basis.values(barycentric);
      for (let m = 0; m < values.length; m++) coefficients[m * LANES] += share * values[m];
    }
  }
}

/** The paper's boundary data g on the open wall at `x`: the wave p + Z v that enters there is 2 × `signal`. */
export function sendIn(wave, x, signal) {
  const { dimension, elements } = wave.mesh;
  const loads = elements.flatMap(({ corners, gradients, measure, order, fluid }, element) => {
    const face = corners.findIndex((_, i) => corners.toSpliced(i, 1).every((corner) => corner[0] === x));
    if (face < 0) return [];
    const area = dimension * measure * lengthOf(gradients[face]);
    return simplexQuadrature(dimension - 1, order).flatMap(({ barycentric, weight }) =>
      [1 / impedanceOf(fluid), 1].map((factor, field) => ({
        element,
        barycentric: barycentric.toSpliced(face, 0, 0),
        field,
        strength: factor * area * weight,
      })),
    );
  });
  wave.drive(loads, signal);
}

const latticeOf = (dimension, order) =>
  product(Array(dimension).fill([...Array(order + 1).keys()]))
    .map((indices) => [indices.reduce((rest, i) => rest - i, order), ...indices].map((i) => i / order))
    .filter(([first]) => first >= 0);

/** The relative error of the pressure: as an integral, or at each element's evenly spaced lattice. */
function errorOf(wave, exactAt, norm = "integral") {
  const { dimension, elements } = wave.mesh;
  let [difference, whole] = [0, 0];
  for (const [element, { corners, order, measure }] of elements.entries()) {
    const points =
      norm === "lattice"
        ? latticeOf(dimension, order).map((barycentric) => ({ barycentric, weight: 1 / measure }))
        : simplexQuadrature(dimension, 2 * order + 4);
    for (const { barycentric, weight } of points) {
      const exact = exactAt(pointAt(corners, barycentric));
      difference += measure * weight * (pressureIn(wave, element, barycentric) - exact) ** 2;
      whole += measure * weight * exact ** 2;
    }
  }
  return Math.sqrt(difference / whole);
}

/** The paper's (34) and (35), with its peak at frequency 2. */
export function ricker(s) {
  const b = (2 * Math.PI * (s - 0.75)) ** 2;
  return (b - 0.5) * Math.exp(-b);
}

/** Section 3.1: the plane pulse crosses from x = −1 until time 2. Returns its error in both norms. */
export function planePulseErrors(mesh) {
  const wave = waveOn(mesh);
  sendIn(wave, -1, ricker);
  march(wave, 0, 2);
  const [integral, lattice] = ["integral", "lattice"].map((norm) => errorOf(wave, ([x]) => ricker(1 - x), norm));
  wave.release();
  return { integral, lattice };
}
