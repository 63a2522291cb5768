/**
 * Evans's basis, for any number of domains. Each function is one Legendre polynomial Pₖ, k ≤ N − 2, in one domain,
 * plus the multiples of P_{N−1} and P_N in every domain that make φ and φ′/ρ continuous and meet both boundaries.
 * The two multiples follow from φ at the domain's ends, and those values from a tridiagonal system for the fluxes.
 */

import { solveTridiagonal } from "../../../numerics/linear/tridiagonal.ts";
import { bottomOf, type Domain, topOf } from "./domains.ts";

export interface Ends {
  readonly rigidTop: boolean;
  readonly rigidBottom: boolean;
}

const sign = (k: number): number => (k & 1 ? -1 : 1);

/** The multiples of P_{N−1} and P_N that are `top` at ξ = −1 and `bottom` at ξ = 1. */
const pairFor = (n: number, top: number, bottom: number): [number, number] => [
  (bottom - sign(n) * top) / 2,
  (bottom + sign(n) * top) / 2,
];

/**
 * The coefficients of P_{N−1} and P_N, two for each domain, of every basis function. The functions are ordered by
 * domain and then by k.
 */
export function tiedCoefficients(domains: readonly Domain[], { rigidTop, rigidBottom }: Ends): Float64Array[] {
  const count = domains.length;
  const conductance = (domain: Domain, depthM: number): number =>
    1 / (domain.at(depthM).densityKgM3 * (bottomOf(domain) - topOf(domain)));
  const [atTop, atBottom] = [topOf, bottomOf].map((end) => domains.map((it) => conductance(it, end(it))));
  // The outward flux of a pair is r (N² φ_here + (−1)ᴺ N φ_there); that of Pₖ is r k(k + 1) φ_here.
  const [lower, diagonal, upper] = [0, 1, 2].map(() => new Float64Array(count + 1));
  for (const [d, { order: n }] of domains.entries()) {
    diagonal[d] += atTop[d] * n * n;
    upper[d] = atTop[d] * sign(n) * n;
    diagonal[d + 1] += atBottom[d] * n * n;
    lower[d + 1] = atBottom[d] * sign(n) * n;
  }
  const isFree = (i: number): boolean => (i === 0 && !rigidTop) || (i === count && !rigidBottom);

  return domains.flatMap(({ order: n }, own) =>
    Array.from({ length: n - 1 }, (_, k) => {
      const right = new Float64Array(count + 1);
      right[own] = atTop[own] * ((n * n - k * (k + 1)) * sign(k) + sign(n) * n);
      right[own + 1] = atBottom[own] * (n * n - k * (k + 1) + sign(n + k) * n);
      const row = (i: number): number[] => (isFree(i) ? [0, 1, 0, 0] : [lower[i], diagonal[i], upper[i], right[i]]);
      // The values die away from domain to domain, and would turn denormal.
      const phi = solveTridiagonal(count + 1, row).map((value) => (Math.abs(value) > 1e-30 ? value : 0));
      const tied = new Float64Array(2 * count);
      for (const [d, { order }] of domains.entries()) {
        const [top, bottom] = d === own ? [phi[d] - sign(k), phi[d + 1] - 1] : [phi[d], phi[d + 1]];
        tied.set(pairFor(order, top, bottom), 2 * d);
      }
      return tied;
    }),
  );
}
