import { lagrangeWeights } from "./lagrange.ts";

/**
 * Fifth-order interpolation at s ∈ [0, 1) in cell i, whose node is at s = ½, as a blend of three parabolas.
 * Row r holds the weights of nodes i − r … i − r + 2, then that parabola's share where the function is smooth.
 * Martinelli (2012), Commun. Comput. Phys. 12, 1359–1391, tables 5 and 6.
 */
export function wenoInterpolationTable(s: number): number[][] {
  const shares = [((2 * s + 3) * (2 * s + 1)) / 48, ((2 * s + 3) * (5 - 2 * s)) / 24, ((2 * s - 3) * (2 * s - 5)) / 48];
  return shares.map((share, r) => [...lagrangeWeights(3, s - 0.5 + r), share]);
}
