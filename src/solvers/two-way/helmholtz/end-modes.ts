/** The modes of the level guide beyond an end, from one Legendre element in each layer. */

import { legendre } from "../../../numerics/approximation/polynomial-families.ts";
import { type Complex, complex, sqrt, square } from "../../../numerics/complex/complex.ts";
import { interleaved, weightedSum } from "../../../numerics/complex/complex-array.ts";
import { symmetricEigenpairs } from "../../../numerics/eigen/symmetric-eigen.ts";
import { gaussLegendre } from "../../../numerics/quadrature/gauss-legendre.ts";
import { paused, type Steps } from "../../../numerics/steps.ts";
import { InputError } from "../../../ocean/errors.ts";
import { faceDepths, type Guide } from "./guide.ts";

/** By falling Re k², with ∫ ψₘ ψₙ / ρ dz = δₘₙ and no conjugate. */
export interface EndModes {
  readonly k: readonly Complex[];
  /** Every mode's value, interleaved, a fraction of the way through a layer. */
  at(layer: number, fraction: number): Float64Array;
}

/** The degree that resolves a vertical wavenumber in a layer: π points a wavelength, and ten for the tail. */
export const elementDegree = (verticalPerM: number, thicknessM: number): number =>
  Math.ceil(0.6 * verticalPerM * thicknessM) + 10;

/** The top's hat function, the integrated Legendre polynomials, then the bottom's hat. */
function basis(degree: number, t: number): { values: number[]; slopes: number[] } {
  const p = legendre(degree, t).values;
  const values = [(1 - t) / 2];
  const slopes = [-0.5];
  for (let n = 2; n <= degree; n++) {
    values.push((p[n] - p[n - 2]) / Math.sqrt(4 * n - 2));
    slopes.push(p[n - 1] * Math.sqrt(n - 0.5));
  }
  return { values: [...values, (1 + t) / 2], slopes: [...slopes, 0.5] };
}

/** @param verticalPerM the largest vertical wavenumber among the modes wanted */
export function* endModes(guide: Guide, rangeM: number, count: number, verticalPerM: number): Steps<EndModes> {
  const depthsM = faceDepths(guide, rangeM);
  const degrees = guide.layers.map((_, i) => elementDegree(verticalPerM, depthsM[i + 1] - depthsM[i]));
  const starts = [guide.rigidTop ? 0 : -1];
  for (const degree of degrees) starts.push(starts[starts.length - 1] + degree);
  const n = starts[degrees.length] + Number(guide.rigidFloor);
  const span = (l: number): number[] => [Math.max(0, starts[l]), Math.min(n - 1, starts[l + 1])];
  const a = new Float64Array(2 * n * n);
  const b = new Float64Array(n * n);
  for (const [l, layer] of guide.layers.entries()) {
    const halfM = (depthsM[l + 1] - depthsM[l]) / 2;
    const { nodes, weights } = gaussLegendre(2 * degrees[l]);
    const [first, last] = span(l);
    const start = starts[l];
    for (const [q, t] of nodes.entries()) {
      const { densityKgM3, k } = layer.at(rangeM, depthsM[l] + halfM * (1 + t), (1 + t) / 2);
      const { values, slopes } = basis(degrees[l], t);
      const k2 = square(k);
      const weight = (weights[q] * halfM) / densityKgM3;
      for (let i = first; i <= last; i++) {
        for (let j = first; j <= last; j++) {
          const mass = weight * values[i - start] * values[j - start];
          b[i * n + j] += mass;
          a[2 * (i * n + j)] += k2.re * mass - (weight * slopes[i - start] * slopes[j - start]) / (halfM * halfM);
          a[2 * (i * n + j) + 1] += k2.im * mass;
        }
      }
      yield;
    }
  }
  const pairs = yield* paused(symmetricEigenpairs(a, b, n));
  if (!pairs) throw new InputError("The modes at an end of the grid were not found. Change the frequency a little.");
  const { values, vectors } = pairs;
  const order = Array.from({ length: n }, (_, m) => m)
    .sort((p, q) => values[2 * q] - values[2 * p])
    .slice(0, count);
  return {
    k: order.map((m) => sqrt(complex(values[2 * m], Math.abs(values[2 * m + 1])))),
    at(layer, fraction) {
      const [first, last] = span(layer);
      const { values } = basis(degrees[layer], 2 * fraction - 1);
      const shapes = Float64Array.from(values.slice(first - starts[layer], last + 1 - starts[layer]));
      return interleaved(order.map((m) => weightedSum(shapes, vectors, m * n + first, 1)));
    },
  };
}
