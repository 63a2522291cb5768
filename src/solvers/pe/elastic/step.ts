/**
 * One range step as a sum of independent solves: R(X) x = Σ weight_j (K + pole_j M)⁻¹ M x, where X = −M⁻¹K = t².
 * A solid's evanescent waves lie on both sides of the negative real axis. R must damp them all, which Collins's rotated
 * approximant does by turning the branch cut, and this one by vanishing at infinity and matching decay on that axis.
 */
import { type Complex, complex, div, mul, neg, polar, scale, sub, ZERO } from "../../../numerics/complex.ts";
import { rationalAt, splitIntoFactors } from "../../../numerics/rational.ts";
import { propagator, type Step } from "../pade/propagator.ts";

export interface StepSum {
  /** The last is 0, which only `reducedWeights` uses. */
  readonly poles: readonly Complex[];
  readonly weights: readonly Complex[];
  /** Those of R(X)/X. */
  readonly reducedWeights: readonly Complex[];
}

/** The fit is made for a mesh so fine, in k₀h, that its eigenvalue is (k₀h)² (1 − t²). */
const FINE = 1e-3;

export function stepSum(step: Step, k0: number, mostTerms: number, power: number): StepSum {
  const mesh = { topM: 0, stepM: FINE / k0, physicalNodes: 1, nodes: 1, k0 };
  const rational = propagator(mesh, step, mostTerms, { power, damped: true });
  const { factors, phase } = splitIntoFactors(rational, rational.poles.length);
  const poles = factors[0].poles.map((pole) => sub(complex(1), scale(pole, FINE ** -2)));
  const weights = factors[0].residues.map((residue) => mul(residue, polar(FINE ** -2, phase)));
  const atCutoff = rationalAt(rational, complex(FINE ** 2));
  return {
    poles: [...poles, ZERO],
    weights,
    reducedWeights: [...weights.map((weight, j) => div(weight, poles[j])), neg(atCutoff)],
  };
}
