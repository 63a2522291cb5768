/** A simple zero followed as a parameter changes: extrapolated from its last three places, then corrected. */

import { weightsThrough } from "../approximation/lagrange.ts";
import { abs, add, type Complex, scale, ZERO } from "../complex/complex.ts";

/** Newton's step, or one as good, towards the zero at a value of the parameter; not a number where there is none. */
export type Corrector = (parameter: number, z: Complex) => Complex;

export interface Place {
  readonly parameter: number;
  readonly z: Complex;
}

/** The second correction over the first is about the error of the guess over the distance to the next zero. */
const TOO_FAR = 0.03;
const VERY_NEAR = 0.003;
const FIRST_STEP = 2 ** -6;
const SHORTEST_STEP = 2 ** -11;
const MOST_CORRECTIONS = 8;
/** As a share of |z|. */
const SETTLED = 1e-12;

/** Lagrange's polynomial through the places. */
export function extrapolate(places: readonly Place[], parameter: number): Complex {
  const weights = weightsThrough(
    places.map((place) => place.parameter),
    parameter,
  );
  return places.reduce((sum, { z }, i) => add(sum, scale(z, weights[i])), ZERO);
}

/** The zero near a guess and how fast it was closed in on, unless the guess was too poor to trust. */
function settle(correct: Corrector, parameter: number, guess: Complex): { z: Complex; ratio: number } | undefined {
  let z = guess;
  let first = 0;
  let ratio = 0;
  for (let i = 0; i < MOST_CORRECTIONS; i++) {
    const step = correct(parameter, z);
    z = add(z, step);
    if (abs(step) <= SETTLED * abs(z)) return { z, ratio };
    if (i === 0) first = abs(step);
    if (i === 1) ratio = abs(step) / first;
    if (!(Number.isFinite(first) && ratio <= TOO_FAR)) return undefined;
  }
  return undefined;
}

/**
 * The zero at the parameters 0, 1, … `last`, from `start` near the first. The list ends early where the zero is lost.
 * Steps are powers of two, so that several zeros meet the same parameters. Yields the parameter reached.
 */
export function* followZero(correct: Corrector, start: Complex, last: number): Generator<number, Complex[]> {
  const first = settle(correct, 0, start);
  if (!first) return [];
  const zeros = [first.z];
  let places: Place[] = [{ parameter: 0, z: first.z }];
  for (let reached = 0, step = FIRST_STEP; reached < last && step >= SHORTEST_STEP; ) {
    const parameter = reached + step;
    const found = settle(correct, parameter, extrapolate(places, parameter));
    if (found) {
      reached = parameter;
      places = [...places.slice(-2), { parameter, z: found.z }];
      if (Number.isInteger(reached)) zeros.push(found.z);
      if (found.ratio < VERY_NEAR && step < 1 && reached % (2 * step) === 0) step *= 2;
    } else step /= 2;
    yield reached;
  }
  return zeros;
}
