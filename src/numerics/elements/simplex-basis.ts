/**
 * Dubiner's polynomials on an interval, triangle or tetrahedron, in barycentric coordinates λ₀ … λ_d:
 *   Π Sₖ^nₖ P_nₖ^(αₖ,0)(2λₖ/Sₖ − 1),   Sₖ = λ₀ + … + λₖ,   αₖ = 2 (n₁ + … + nₖ₋₁) + k − 1.
 * They are scaled to a mean square of 1 and listed by rising degree, so a lower order is the start of a higher.
 */
import { gaussLegendre } from "../quadrature/gauss-legendre.ts";

export function modeCount(dimension: number, order: number): number {
  let count = 1;
  for (let k = 1; k <= dimension; k++) count = (count * (order + k)) / k;
  return count;
}

/** Every way to write `total` as a sum of `parts` whole numbers. */
function splits(total: number, parts: number): number[][] {
  if (parts === 0) return total ? [] : [[]];
  return Array.from({ length: total + 1 }, (_, n) => splits(total - n, parts - 1).map((rest) => [n, ...rest])).flat();
}

export class SimplexBasis {
  /** Of each polynomial. */
  readonly degrees: number[] = [];
  readonly #dimension: number;
  readonly #order: number;
  /** The factor k of every polynomial, by k, n₁ + … + nₖ₋₁ and nₖ. */
  readonly #factors: Float64Array;
  /** Three numbers for each factor, which give it from the two before. */
  readonly #recurrence: Float64Array;
  readonly #places: number[] = [];
  readonly #scales: number[] = [];

  constructor(dimension: number, order: number) {
    [this.#dimension, this.#order] = [dimension, order];
    this.#factors = new Float64Array(dimension * (order + 1) ** 2);
    this.#recurrence = new Float64Array(3 * this.#factors.length);
    for (let degree = 0; degree <= order; degree++) {
      for (const indices of splits(degree, dimension)) {
        let before = 0;
        let squared = 1;
        for (const [k, n] of indices.entries()) {
          const place = (k * (order + 1) + before) * (order + 1) + n;
          this.#places.push(place);
          if (n > 0) this.#recurrence.set(jacobiStep(n, 2 * before + k), 3 * place);
          before += n;
          squared *= (2 * before + k + 1) / (k + 1);
        }
        this.degrees.push(degree);
        this.#scales.push(Math.sqrt(squared));
      }
    }
  }

  values(barycentric: ArrayLike<number>, out: Float64Array = new Float64Array(this.degrees.length)): Float64Array {
    const dimension = this.#dimension;
    const order = this.#order;
    const factors = this.#factors;
    const steps = this.#recurrence;
    let sum = barycentric[0];
    for (let k = 0; k < dimension; k++) {
      const x = barycentric[k + 1] - sum;
      sum += barycentric[k + 1];
      for (let before = 0; before <= (k ? order : 0); before++) {
        let at = (k * (order + 1) + before) * (order + 1);
        let older = 0;
        factors[at] = 1;
        for (let n = 1; n + before <= order; n++) {
          const old = factors[at++];
          factors[at] = (steps[3 * at] * x + steps[3 * at + 1] * sum) * old - steps[3 * at + 2] * sum * sum * older;
          older = old;
        }
      }
    }
    for (let m = 0; m < this.#scales.length; m++) {
      let value = this.#scales[m];
      for (let k = 0; k < dimension; k++) value *= factors[this.#places[m * dimension + k]];
      out[m] = value;
    }
    return out;
  }
}

/** (a, b, c) in Pₙ = (a x + b) Pₙ₋₁ − c Pₙ₋₂ for Jacobi's P^(α,0). */
function jacobiStep(n: number, alpha: number): number[] {
  if (n === 1) return [(alpha + 2) / 2, alpha / 2, 0];
  const m = 2 * n + alpha;
  const terms = [(m - 1) * m * (m - 2), (m - 1) * alpha ** 2, 2 * (n + alpha - 1) * (n - 1) * m];
  return terms.map((term) => term / (2 * n * (n + alpha) * (m - 2)));
}

export interface SimplexPoint {
  readonly barycentric: readonly number[];
  readonly weight: number;
}

/** Gauss's rule on a collapsed cube, exact up to `degree`. The weights add up to 1, so it gives a mean. */
export function simplexQuadrature(dimension: number, degree: number): SimplexPoint[] {
  if (dimension === 0) return [{ barycentric: [1], weight: 1 }];
  const { nodes, weights } = gaussLegendre(Math.ceil((degree + dimension) / 2));
  const base = simplexQuadrature(dimension - 1, degree);
  return [...nodes].flatMap((node, i) => {
    const rest = (1 - node) / 2;
    return base.map(({ barycentric, weight }) => ({
      barycentric: [...barycentric.map((value) => value * rest), 1 - rest],
      weight: (weight * weights[i] * dimension * rest ** (dimension - 1)) / 2,
    }));
  });
}
