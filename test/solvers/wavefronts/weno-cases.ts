/** Martinelli's box, x ∈ [−1, 1] and z ∈ [0, 1] km, with his level-set functions x − x_s and z − z_s. */
import { WenoTransport } from "../../../src/solvers/wavefronts/weno/transport.ts";

/** c = z/2 + 1: equations 4.1–4.3 in a form with no singularity. */
export function linearProfileSolution(x, z, angle, t) {
  const [alpha, Z] = [0.5, z + 2];
  const E = Math.cosh(alpha * t) + Math.sin(angle) * Math.sinh(alpha * t);
  return [x - (Z * Math.cos(angle) * Math.sinh(alpha * t)) / E, Z / E - 2 - 0.5];
}

/** The greatest error on n³ nodes at a time, where both exact functions are below 0.1. */
export function boxError(n, speed, exact, timeS) {
  const water = { top: () => 0, thickness: () => 1, speed: (_, z) => speed(z) };
  const grid = {
    firstRange: 1 / n - 1,
    rangeStep: 2 / n,
    columns: n,
    rows: n,
    angles: n,
    bandRad: Math.PI,
    double: true,
  };
  const functions = {
    start: (x, z) => [x, z - 0.5, 0, 0],
    parities: [0, 1].map(() => [1, 1, 1, 1]),
    rangeSlope: [1, 0, 0, 0],
    smoothBelow: 1e-6,
  };
  const transport = new WenoTransport(water, grid, functions);
  for (let remaining = timeS; remaining > 0; ) remaining = transport.step(remaining, 0.8);
  const { values, rangesM, sigmas, columnStride, rowStride } = transport.labels();
  const errors = [];
  for (let i = 0; i < n; i++) {
    for (let j = 1; j <= n; j++) {
      for (let k = 0; k < n; k++) {
        const wanted = exact(rangesM[i], sigmas[j], transport.angleRad(k), timeS);
        const at = i * columnStride + j * rowStride + 4 * k;
        if (wanted.every((value) => Math.abs(value) < 0.1))
          errors.push(...wanted.map((value, f) => Math.abs(values[at + f] - value)));
      }
    }
  }
  transport.release();
  return errors.length ? errors.reduce((a, b) => Math.max(a, b)) : Number.NaN;
}

export const linearProfileError = (n) => boxError(n, (z) => z / 2 + 1, linearProfileSolution, 0.1);
