/**
 * A passive rational function through samples on the real axis: f(x) = a + Σ c/(pole − x), with every pole below the
 * axis and Im f ≥ 0 on it. Poles are picked one by one from candidates, each the one that removes most of the residual
 * (orthogonal least squares). An active-set search then finds the nearest fit that is passive.
 */
import { ascending, dot } from "../arrays.ts";
import {
  abs2,
  add,
  type Complex,
  complex,
  div,
  mul,
  neg,
  ONE,
  scale,
  sqrt,
  square,
  sub,
  ZERO,
} from "../complex/complex.ts";
import { addScaled, entry, interleaved, setEntry } from "../complex/complex-array.ts";
import { nearestInCone } from "../linear/cone.ts";

export interface WeightedSample {
  readonly x: number;
  readonly value: Complex;
  /** Positive. */
  readonly weight: number;
}

export interface PassiveFit {
  readonly constant: Complex;
  readonly poles: readonly Complex[];
  readonly residues: readonly Complex[];
}

/** A candidate with less than this share of its energy outside the span of those picked adds only round-off. */
const LEAST_NOVELTY = 1e-6;
/** Points for each pole at which passivity is imposed at first, and at which it is checked; found by trial. */
const HELD_DENSITY = 4;
const SCAN_DENSITY = 100;
const MOST_ROUNDS = 10;
/** Stands for infinity. */
const FAR = 1e9;

/** Σ conj(a) b */
function inner(a: Float64Array, b: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.length; i += 2) {
    re += a[i] * b[i] + a[i + 1] * b[i + 1];
    im += a[i] * b[i + 1] - a[i + 1] * b[i];
  }
  return complex(re, im);
}

/** A term of the fit at the samples, weighted, less its parts along the terms picked so far. */
interface Term {
  readonly pole?: Complex;
  readonly column: Float64Array;
  readonly energy: number;
  readonly parts: Complex[];
}

const termAt = (pole: Complex | undefined, x: number): Complex =>
  pole ? div(ONE, complex(pole.re - x, pole.im)) : ONE;

function termOf(samples: readonly WeightedSample[], pole?: Complex): Term {
  const column = new Float64Array(2 * samples.length);
  for (const [i, { x, weight }] of samples.entries()) {
    setEntry(column, i, scale(termAt(pole, x), weight));
  }
  return { pole, column, energy: inner(column, column).re, parts: [] };
}

/** Points close enough that Im f cannot dip far between them: `density` to each pole's half turn of phase. */
const checkPoints = (poles: readonly Complex[], density: number): number[] =>
  poles.flatMap(({ re, im }) =>
    Array.from({ length: density }, (_, i) => re + im * Math.tan(Math.PI * ((i + 0.5) / density - 0.5))),
  );

/** The coordinates nearest to z, in the orthonormal basis of the terms, with Im f ≥ 0 at `places`. */
function passiveCoordinates(terms: readonly Term[], z: readonly Complex[], places: readonly number[]): Complex[] {
  const normals = places.map((x) => {
    const basis: Complex[] = [];
    for (const { pole, parts } of terms) {
      const rest = basis.reduce((sum, q, j) => sub(sum, mul(parts[j], q)), termAt(pole, x));
      basis.push(scale(rest, 1 / parts[basis.length].re));
    }
    return Float64Array.from(basis.flatMap(({ re, im }) => [im, re]));
  });
  const flat = nearestInCone(interleaved(z), normals);
  return z.map((_, k) => entry(flat, k));
}

/** The places where Im f is negative and least among its neighbours, with its value there. */
function dipsOf({ constant, poles, residues }: PassiveFit, places: readonly number[]): { x: number; depth: number }[] {
  const values = places.map((x) =>
    poles.reduce(
      (sum, { re, im }, j) => sum + (residues[j].im * (re - x) - residues[j].re * im) / ((re - x) ** 2 + im * im),
      constant.im,
    ),
  );
  return places.flatMap((x, i) =>
    values[i] < 0 && !(values[i - 1] < values[i]) && !(values[i + 1] < values[i]) ? [{ x, depth: -values[i] }] : [],
  );
}

function fitOf(terms: readonly Term[], coordinates: readonly Complex[]): PassiveFit {
  const z = [...coordinates];
  for (let k = terms.length - 1; k >= 0; k--) {
    z[k] = scale(z[k], 1 / terms[k].parts[k].re);
    for (let j = 0; j < k; j++) z[j] = sub(z[j], mul(z[k], terms[k].parts[j]));
  }
  return { constant: z[0], poles: terms.slice(1).map(({ pole }) => pole as Complex), residues: z.slice(1) };
}

/** Each round holds up the dips that the last one left. What remains of them is filled by the constant. */
function nearestPassive(terms: readonly Term[], coordinates: readonly Complex[], tolerance: number): PassiveFit {
  let fit = fitOf(terms, coordinates);
  const scanned = ascending([-FAR, ...checkPoints(fit.poles, SCAN_DENSITY), FAR]);
  const held = [FAR, ...checkPoints(fit.poles, HELD_DENSITY)];
  for (let round = 0; ; round++) {
    const dips = dipsOf(fit, scanned);
    const deepest = Math.max(0, ...dips.map(({ depth }) => depth));
    if (deepest < tolerance || round === MOST_ROUNDS)
      return { ...fit, constant: add(fit.constant, complex(0, deepest)) };
    held.push(...dips.map(({ x }) => x));
    fit = fitOf(terms, passiveCoordinates(terms, coordinates, held));
  }
}

/** Stops at `mostPoles`, or once the weighted rms error is below `tolerance`. */
export function fitPassive(
  samples: readonly WeightedSample[],
  candidates: readonly Complex[],
  mostPoles: number,
  tolerance: number,
): PassiveFit {
  const residual = Float64Array.from(samples.flatMap(({ value, weight }) => [weight * value.re, weight * value.im]));
  let unused = candidates.map((pole) => termOf(samples, pole));
  const picked: Term[] = [];
  const z: Complex[] = [];
  for (let next: Term | undefined = termOf(samples); next; ) {
    const { column, parts } = next;
    const size = Math.sqrt(inner(column, column).re);
    for (let i = 0; i < column.length; i++) column[i] /= size;
    parts.push(complex(size));
    picked.push(next);
    z.push(inner(column, residual));
    addScaled(residual, column, neg(z[z.length - 1]));
    if (picked.length > mostPoles || inner(residual, residual).re < samples.length * tolerance ** 2) break;

    unused = unused.filter((term) => term !== next);
    next = undefined;
    let mostGain = 0;
    for (const term of unused) {
      term.parts.push(inner(column, term.column));
      addScaled(term.column, column, neg(term.parts[term.parts.length - 1]));
      const energy = dot(term.column, term.column);
      const gain = energy > LEAST_NOVELTY * term.energy ? abs2(inner(term.column, residual)) / energy : 0;
      if (gain <= mostGain) continue;
      mostGain = gain;
      next = term;
    }
  }
  return nearestPassive(picked, z, tolerance / 10);
}

/** f(x) = constant + links[0]²/(centres[0] − x − links[1]²/(centres[1] − x − …)): the corner of a tridiagonal inverse. */
export interface ContinuedFraction {
  readonly constant: Complex;
  readonly centres: readonly Complex[];
  readonly links: readonly Complex[];
}

/** By Lanczos's process on the diagonal matrix of the poles, in the bilinear form, orthogonalising twice. */
export function continuedFractionOf({ constant, poles, residues }: PassiveFit): ContinuedFraction {
  const form = (a: readonly Complex[], b: readonly Complex[]): Complex =>
    a.reduce((sum, it, j) => add(sum, mul(it, b[j])), ZERO);
  const basis: Complex[][] = [];
  const centres: Complex[] = [];
  const links: Complex[] = [];
  let next = residues.map(sqrt);
  while (basis.length < poles.length) {
    const link = sqrt(form(next, next));
    const unit = next.map((it) => div(it, link));
    basis.push(unit);
    links.push(link);
    next = unit.map((it, j) => mul(it, poles[j]));
    centres.push(form(unit, next));
    for (const earlier of [...basis, ...basis]) {
      const part = form(earlier, next);
      next = next.map((it, j) => sub(it, mul(part, earlier[j])));
    }
  }
  return { constant, centres, links };
}

export const continuedFractionAt = ({ constant, centres, links }: ContinuedFraction, x: number): Complex =>
  add(
    constant,
    centres.reduceRight((tail, centre, j) => div(square(links[j]), sub(sub(centre, complex(x)), tail)), ZERO),
  );
