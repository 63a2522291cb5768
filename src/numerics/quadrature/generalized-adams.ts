/**
 * Generalized Adams methods for y′ = Ay + g(t, y), exact in the linear part: g is replaced by its interpolating
 * polynomial in y(t + h) = e^(Ah) y(t) + h ∫₀¹ e^(Ah(1 − τ)) g dτ, and τᵐ integrates to m! φₘ₊₁(Ah).
 * Lee (1979), Generalized Adams Methods, NUSC Technical Report 6011.
 */
import { abs, add, type Complex, complex, div, exp, mul, ONE, scale, sub } from "../complex/complex.ts";

/** Σⱼ φⱼ(Ah) vectors[j], as a new vector. */
export type PhiSum = (h: number, vectors: readonly Float64Array[]) => Float64Array;

/** The value of g at a time. */
export interface Forcing {
  readonly t: number;
  readonly g: Float64Array;
}

/** φ₀ … φₗₐₛₜ, where φⱼ(z) = Σₘ zᵐ/(m + j)!. The recurrence φⱼ = 1/j! + z φⱼ₊₁ runs in its stable direction. */
export function phiFunctions(z: Complex, last: number): Complex[] {
  const perFactorial = [1];
  for (let j = 1; j <= last + 20; j++) perFactorial[j] = perFactorial[j - 1] / j;
  const phi = [exp(z)];
  if (abs(z) > 1) {
    for (let j = 0; j < last; j++) phi.push(div(sub(phi[j], complex(perFactorial[j])), z));
    return phi;
  }
  for (let j = last + 19, value = scale(ONE, perFactorial[last + 20]); j > 0; j--) {
    value = add(complex(perFactorial[j]), mul(z, value));
    if (j <= last) phi[j] = value;
  }
  return phi;
}

/** For each time τ, in steps from the step's start, its weight's coefficients of φ₁, φ₂, …. */
export function adamsWeights(taus: readonly number[]): number[][] {
  return taus.map((tau, i) => {
    let lagrange = [1];
    for (const other of taus.filter((_, j) => j !== i)) {
      lagrange = [...lagrange, 0].map((a, m, all) => ((all[m - 1] ?? 0) - other * a) / (tau - other));
    }
    let factorial = 1;
    return lagrange.map((a, m) => {
      factorial *= Math.max(1, m);
      return a * factorial;
    });
  });
}

/** y(t + h) from y(t) and any values of g: explicit (GAB) if they end at t, implicit (GAM) if one lies at t + h. */
export function adamsStep(
  phiSum: PhiSum,
  t: number,
  h: number,
  y: Float64Array,
  known: readonly Forcing[],
): Float64Array {
  const weights = adamsWeights(known.map((it) => (it.t - t) / h));
  const vectors = known.map((_, m) => {
    const sum = new Float64Array(y.length);
    for (const [i, { g }] of known.entries()) {
      const weight = h * weights[i][m];
      for (let j = 0; j < sum.length; j++) sum[j] += weight * g[j];
    }
    return sum;
  });
  return phiSum(h, [y, ...vectors]);
}

export interface Corrector {
  g(t: number, y: Float64Array): Float64Array;
  readonly mostCorrections: number;
  /** On the change between two iterates, relative to the largest component. */
  readonly tolerance: number;
}

/** Predicts with GAB and corrects with GAM until two iterates agree. */
export function predictAndCorrect(
  phiSum: PhiSum,
  t: number,
  h: number,
  y: Float64Array,
  past: readonly Forcing[],
  { g, mostCorrections, tolerance }: Corrector,
): { y: Float64Array; converged: boolean } {
  let iterate = adamsStep(phiSum, t, h, y, past);
  for (let i = 0; i < mostCorrections; i++) {
    const next = adamsStep(phiSum, t, h, y, [...past, { t: t + h, g: g(t + h, iterate) }]);
    let change = 0;
    let size = 0;
    for (let j = 0; j < next.length; j++) {
      change = Math.max(change, Math.abs(next[j] - iterate[j]));
      size = Math.max(size, Math.abs(next[j]));
    }
    iterate = next;
    if (change <= tolerance * size) return { y: iterate, converged: true };
  }
  return { y: iterate, converged: mostCorrections === 0 };
}
