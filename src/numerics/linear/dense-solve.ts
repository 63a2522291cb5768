import { DenseLu } from "./dense-lu.ts";

/** Solves a small complex system with no pause. `right` becomes the solution, or NaN if the matrix is singular. */
export function solveDense(matrix: Float64Array, right: Float64Array): void {
  const system = new DenseLu(right.length / 2);
  try {
    system.matrix.set(matrix);
    for (const _ of system.factor());
    right.set(system.solve(right));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    right.fill(Number.NaN);
  } finally {
    system.release();
  }
}
