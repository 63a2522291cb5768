/**
 * A rational function ŝ of X = t² that is close to t, and its exact inverse. With E(t) = Π (t_j + t) over an odd number
 * of points, ŝ = t [E(t) + E(−t)] / [E(t) − E(−t)] is even in t, and its relative error is 2 E(−t) / E(t).
 * Its poles and zeros lie in the fourth quadrant, where the ocean has no waves.
 */
import { DEGREE } from "../../../numerics/angles.ts";
import { type PoleSum, residuesOf } from "../../../numerics/approximation/rational.ts";
import { add, type Complex, complex, div, mul, ONE, polar, ZERO } from "../../../numerics/complex/complex.ts";
import { polynomialRoots } from "../../../numerics/roots/polynomial-roots.ts";

/**
 * Where ŝ = t, over the t of level sound in water. The error is 0.4 % at 70° and 0.01 % out to 40°. The evanescent points
 * turn the poles beyond |t| = 1 past arg t = 140°, clear of the complex waves of thin soft layers, which reach 137°.
 */
const EXACT_AT = {
  travelling: [0.3, 0.5, 0.7, 0.85, 1, 1.2, 1.8],
  evanescent: [0.3, 0.7, 1.1, 1.7, 2.6, 4],
  evanescentDeg: 122,
};
/** Over slow solids both lists go on by `ratio`, until within `reach` of the slowest wave. Empirical. */
const ONWARD = { ratio: 2.2, reach: 1.3, most: 4 };

function pointsOf(water: number, slowest: number): Complex[] {
  const [travelling, evanescent] = [EXACT_AT.travelling, EXACT_AT.evanescent].map((list) => list.map((t) => water * t));
  for (let i = 0; i < ONWARD.most && ONWARD.reach * travelling[travelling.length - 1] < slowest; i++) {
    for (const list of [travelling, evanescent]) list.push(ONWARD.ratio * list[list.length - 1]);
  }
  return [...travelling.map((t) => complex(t)), ...evanescent.map((t) => polar(t, EXACT_AT.evanescentDeg * DEGREE))];
}

export const rootTerms = (water: number, slowest: number): number => pointsOf(water, slowest).length >> 1;

interface Fractions extends PoleSum {
  readonly constant: Complex;
}

export interface Root {
  readonly root: Fractions;
  readonly inverse: Fractions;
  /** ŝ / X, with the poles of ŝ and then one at zero. */
  readonly reduced: PoleSum;
}

export function rationalRoot(water: number, slowest: number): Root {
  let powers = [ONE];
  for (const point of pointsOf(water, slowest)) {
    powers = [...powers, ZERO].map((it, i, all) => add(mul(it, point), all[i - 1] ?? ZERO));
  }
  const [even, odd] = [0, 1].map((parity) => powers.filter((_, i) => i % 2 === parity));
  const zeros = polynomialRoots(even);
  const poles = polynomialRoots(odd);
  const gain = even[even.length - 1];
  const inverse = { gain: div(ONE, gain), zeros: poles, poles: zeros };
  const reduced = { gain, zeros, poles: [...poles, ZERO] };
  return {
    root: { constant: gain, poles, residues: residuesOf({ gain, zeros, poles }) },
    inverse: { constant: inverse.gain, poles: zeros, residues: residuesOf(inverse) },
    reduced: { poles: reduced.poles, residues: residuesOf(reduced) },
  };
}
