/**
 * The modes of unbounded water, closed by a perfectly matched layer above and below (He et al., section II B):
 *   (1/s)(φ′/s)′ + k²φ = κ²φ,   s = 1 + iβε²,   ∫ s φ² dz = 1,
 * by Galerkin's method in the basis √(2/H) sin((p + ½)πz/H).
 */

import { squaredNorm } from "../../../numerics/arrays.ts";
import { add, type Complex, complex, div, mul, ONE, scale, square, sub } from "../../../numerics/complex/complex.ts";
import {
  addScaled,
  addToEntry,
  entry,
  interleaved,
  setEntry,
  sumOfProducts,
} from "../../../numerics/complex/complex-array.ts";
import { type Eigenpairs, symmetricEigenpairs } from "../../../numerics/eigen/symmetric-eigen.ts";
import type { Work } from "../../../numerics/steps.ts";
import { InputError } from "../../../ocean/errors.ts";

const LAYER_WAVELENGTHS = 3;
const BASIS_PER_WAVELENGTH = 6;
const POINTS_PER_FUNCTION = 16;
const TABLE_ROWS_PER_WAVELENGTH = 24;
/** β/n^¼, tried in turn. Against `wavenumber` on `summer-shelf`, 10 costs 0.4 % in pressure and 20 about 1 %. */
const LAYER_STRENGTHS = [5, 8, 12, 18, 27];
/** There 2e-5 goes with an error of 0.1 %, and 8e-4 with a field that is wholly wrong. */
const MOST_INCOMPLETENESS = 1e-5;

/** The depths between the two layers. */
export interface Span {
  readonly topM: number;
  readonly bottomM: number;
  readonly wavelengthM: number;
}

export interface OpenModes {
  /** κ², interleaved like the shapes. */
  readonly eigenvalues: Float64Array;
  /** φ and φ′ of every mode at a depth in the span. */
  shapesAt(depthM: number): [values: Float64Array, slopes: Float64Array];
}

export const basisSize = ({ topM, bottomM, wavelengthM }: Span): number =>
  Math.round(BASIS_PER_WAVELENGTH * ((bottomM - topM) / wavelengthM + 2 * LAYER_WAVELENGTHS));

/** W = ∫ s ψψ and K = ∫ (s k² ψψ − ψ′ψ′/s), from the cosine moments of s, s k² and 1/s. */
function* matrices(
  k: (z: number) => Complex,
  heightM: number,
  layerM: number,
  n: number,
  beta: number,
): Work<Float64Array[]> {
  const points = POINTS_PER_FUNCTION * n;
  const moments = [0, 1, 2].map(() => new Float64Array(4 * n));
  for (let j = 0; j < points; j++) {
    const z = ((j + 0.5) * heightM) / points;
    const s = complex(1, beta * Math.max(0, 1 - Math.min(z, heightM - z) / layerM) ** 2);
    const terms = [s, mul(s, square(k(z))), div(ONE, s)];
    for (let m = 0; m < 2 * n; m++) {
      const weight = Math.cos((m * Math.PI * z) / heightM) / points;
      for (let i = 0; i < 3; i++) addToEntry(moments[i], m, terms[i], weight);
    }
    if (j % 64 === 0) yield 0;
  }
  const [mass, stiffness] = [0, 1].map(() => new Float64Array(2 * n * n));
  for (let p = 0; p < n; p++) {
    for (let q = 0; q < n; q++) {
      const product = (i: number, sign: number): Complex =>
        add(entry(moments[i], Math.abs(p - q)), scale(entry(moments[i], p + q + 1), sign));
      setEntry(mass, p * n + q, product(0, -1));
      setEntry(
        stiffness,
        p * n + q,
        sub(product(1, -1), scale(product(2, 1), (p + 0.5) * (q + 0.5) * (Math.PI / heightM) ** 2)),
      );
    }
  }
  return [mass, stiffness];
}

/** Each row's product with a vector. */
function project(rows: Float64Array, vector: Float64Array): Float64Array {
  const n = vector.length / 2;
  return interleaved(Array.from({ length: n }, (_, q) => sumOfProducts(vector, rows, n, 0, q * n)));
}

/** Σ rows[p] weights[p] over n rows of n values. */
function combine(rows: Float64Array, weights: Float64Array, n: number): Float64Array {
  const sum = new Float64Array(2 * n);
  for (let p = 0; p < n; p++) addScaled(sum, rows.subarray(2 * p * n), entry(weights, p), 0, n);
  return sum;
}

/** ‖Σ v (vᵀx) − x‖/‖x‖ for one irregular x, with v = Lᵀu: zero if the vectors u are complete. */
function incompleteness({ vectors, factor }: Eigenpairs, n: number): number {
  const x = new Float64Array(2 * n).map((_, i) => (i & 1 ? 0 : Math.sin(i * i)));
  const sum = combine(factor, combine(vectors, project(vectors, project(factor, x)), n), n);
  return Math.sqrt(squaredNorm(sum.map((value, i) => value - x[i])) / squaredNorm(x));
}

/**
 * The modes of several waters between the same layers. In deep water the paper's β = 5 n^¼ leaves them so nearly
 * parallel that rounding spoils their sum; stronger layers part them, for a little more reflection.
 */
export function* openModes(waters: readonly ((depthM: number) => Complex)[], span: Span): Work<OpenModes[]> {
  for (const strength of LAYER_STRENGTHS) {
    const sets: OpenModes[] = [];
    for (const k of waters) {
      const modes = yield* modesBetweenLayers(k, span, strength * basisSize(span) ** 0.25);
      if (!modes) break;
      sets.push(modes);
    }
    if (sets.length === waters.length) return sets;
  }
  throw new InputError("The modes of the refracting water were not found. Lower the frequency, or try another solver.");
}

/** Nothing if rounding has spoilt them. */
function* modesBetweenLayers(k: (depthM: number) => Complex, span: Span, beta: number): Work<OpenModes | undefined> {
  const n = basisSize(span);
  const layerM = LAYER_WAVELENGTHS * span.wavelengthM;
  const heightM = span.bottomM - span.topM + 2 * layerM;
  const [mass, stiffness] = yield* matrices((z) => k(z + span.topM - layerM), heightM, layerM, n, beta);
  const pairs = yield* symmetricEigenpairs(stiffness, mass, n);
  if (!pairs || !(incompleteness(pairs, n) < MOST_INCOMPLETENESS)) return undefined;
  const step = span.wavelengthM / TABLE_ROWS_PER_WAVELENGTH;
  const table: Float64Array[][] = [];
  for (let z = layerM; z < heightM - layerM + 2 * step; z += step) {
    const [sines, slopes] = [0, 1].map(() => new Float64Array(2 * n));
    for (let p = 0; p < n; p++) {
      const gamma = ((p + 0.5) * Math.PI) / heightM;
      sines[2 * p] = Math.sqrt(2 / heightM) * Math.sin(gamma * z);
      slopes[2 * p] = Math.sqrt(2 / heightM) * gamma * Math.cos(gamma * z);
    }
    table.push([project(pairs.vectors, sines), project(pairs.vectors, slopes)]);
    yield 0;
  }
  return { eigenvalues: pairs.values, shapesAt: (depthM) => hermite(table, (depthM - span.topM) / step, step) };
}

/** Values and slopes between the rows of a table of both, by cubics. */
function hermite(table: readonly Float64Array[][], place: number, step: number): [Float64Array, Float64Array] {
  const row = Math.floor(place);
  const t = place - row;
  const [f0, d0] = table[row];
  const [f1, d1] = table[row + 1];
  const [values, slopes] = [new Float64Array(f0.length), new Float64Array(f0.length)];
  for (let i = 0; i < f0.length; i++) {
    const secant = (f1[i] - f0[i]) / step;
    const second = 3 * secant - 2 * d0[i] - d1[i];
    const third = d0[i] + d1[i] - 2 * secant;
    values[i] = f0[i] + step * t * (d0[i] + t * (second + t * third));
    slopes[i] = d0[i] + t * (2 * second + 3 * t * third);
  }
  return [values, slopes];
}
