/** The system dU/dr = L U for a sparse, nearly banded L, marched by Crank–Nicolson, and L's eigenvectors. */

import { interpolateRational, splitIntoFactors } from "../../../numerics/approximation/rational.ts";
import { squaredNorm } from "../../../numerics/arrays.ts";
import {
  abs,
  type Complex,
  complex,
  div,
  mul,
  neg,
  ONE,
  polar,
  scale,
  sub,
} from "../../../numerics/complex/complex.ts";
import { addScaled, sumOfProducts } from "../../../numerics/complex/complex-array.ts";
import { SkylinePencil } from "../../../numerics/linear/skyline.ts";
import type { LinearForm } from "./linear-form.ts";

/** The pencil L + sI, or its transpose. The caller releases it. */
export function shiftedPencil(rates: readonly LinearForm[], transposed = false): SkylinePencil {
  const widths = new Int32Array(rates.length);
  for (const [row, form] of rates.entries()) {
    for (const column of form.keys()) {
      const later = Math.max(row, column);
      widths[later] = Math.max(widths[later], Math.abs(row - column));
    }
  }
  const entries = widths.reduce((sum, width) => sum + 2 * width + 1, 0);
  const pencil = new SkylinePencil({ rows: rates.length, entries, shifts: 2 });
  pencil.reset(widths);
  for (const [row, form] of rates.entries()) {
    pencil.addM(row, row, 1, 0);
    for (const [column, { re, im }] of form) pencil.addK(transposed ? column : row, transposed ? row : column, re, im);
  }
  return pencil;
}

/** Factors the pencil, and returns U ↦ (I − hL/2)⁻¹ (I + hL/2) U, which is 2 (I − hL/2)⁻¹ U − U. */
export function crankNicolson(pencil: SkylinePencil, h: number): (state: Float64Array) => Float64Array {
  const weight = [complex(-4 / h)];
  pencil.factor([complex(-2 / h)]);
  return (state) => {
    pencil.solve(state);
    const next = pencil.combine(weight);
    for (let i = 0; i < next.length; i++) next[i] -= state[i];
    return next;
  };
}

/** The step is exact at five values of X across this span: from 50°, to water 2 % slower than the mean. */
const FITTED_X = [-0.59, 0.04] as const;

/**
 * The same for a step that mends the Taylor root. L has the eigenvalue ik₀ (X/2 − X²/8) for a wave whose true rate is
 * ik₀ (√(1 + X) − 1), so the true step is a function of L. Two poles fit it, and cost no more than one.
 */
export function wideAngleStep(pencil: SkylinePencil, k0: number, h: number): (state: Float64Array) => Float64Array {
  const [low, high] = FITTED_X;
  const xs = [0, 1, 2, 3, 4].map((i) => (low + high + (high - low) * Math.cos((Math.PI * (i + 0.5)) / 5)) / 2);
  const rational = interpolateRational(
    xs.map((x) => x / 2 - (x * x) / 8),
    xs.map((x) => polar(1, k0 * h * (Math.sqrt(1 + x) - 1))),
  );
  const [{ poles, residues }] = splitIntoFactors(rational, 2).factors;
  const weights = residues.map((residue) => mul(mul(rational.gain, residue), complex(0, k0)));
  pencil.factor(poles.map((pole) => mul(pole, complex(0, -k0))));
  return (state) => {
    pencil.solve(state);
    const next = pencil.combine(weights);
    addScaled(next, state, rational.gain);
    return next;
  };
}

const conjugate = (vector: Float64Array): Float64Array => vector.map((value, i) => (i % 2 ? -value : value));

export interface Eigenpair {
  readonly value: Complex;
  readonly right: Float64Array;
  /** Scaled so that left · right = 1. */
  readonly left: Float64Array;
}

const MOST_ITERATIONS = 30;

function inverseIteration(pencil: SkylinePencil, vector: Float64Array): Float64Array {
  pencil.solve(vector);
  return pencil.combine([complex(squaredNorm(pencil.combine([ONE])) ** -0.5)]);
}

/** The eigenpair that Rayleigh-quotient iteration reaches from a vector, if it converges. Refactors the pencil. */
export function eigenpairFrom(
  rates: readonly LinearForm[],
  pencil: SkylinePencil,
  start: Float64Array,
): Eigenpair | undefined {
  const quotient = (x: Float64Array): Complex =>
    scale(sumOfProducts(conjugate(x), pencil.times("k", x)), 1 / squaredNorm(x));
  // Just off the eigenvalue, so that no pivot vanishes.
  const shiftFor = (value: Complex): Complex[] => [neg(scale(value, 1 + 1e-11))];
  let right = start;
  let value = quotient(start);
  for (let i = 0; i < MOST_ITERATIONS; i++) {
    pencil.factor(shiftFor(value));
    right = inverseIteration(pencil, right);
    const before = value;
    value = quotient(right);
    if (!(abs(sub(value, before)) < 1e-9 * abs(value))) continue;
    const transpose = shiftedPencil(rates, true);
    transpose.factor(shiftFor(value));
    transpose.solve(inverseIteration(transpose, conjugate(right)));
    const left = transpose.combine([div(ONE, sumOfProducts(transpose.combine([ONE]), right))]);
    transpose.release();
    return { value, right, left };
  }
  return undefined;
}

/** Removes from `state` its part along each eigenvector. */
export function projectOut(state: Float64Array, pairs: readonly Eigenpair[]): Float64Array {
  for (const { left, right } of pairs) addScaled(state, right, neg(sumOfProducts(left, state)));
  return state;
}
