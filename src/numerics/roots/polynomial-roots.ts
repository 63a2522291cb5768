import { abs, type Complex, div, polar } from "../complex/complex.ts";
import { entry, setEntry } from "../complex/complex-array.ts";
import { Kernel } from "../simd/kernel.ts";
import { binary } from "./polynomial-roots.built.ts";

const MOST_SWEEPS = 200;
/** The first guesses lie on a circle, turned by this so that none is real or another's conjugate. */
const TURN_RAD = 0.4;

/** All roots of Σ coefficients[j] zʲ. They should be simple. */
export function polynomialRoots(coefficients: readonly Complex[]): Complex[] {
  const degree = coefficients.length - 1;
  const kernel = new Kernel(binary);
  const at = kernel.allocate(32 * degree);
  const monic = kernel.f64(at, 2 * degree);
  const roots = kernel.f64(at + 16 * degree, 2 * degree);
  for (let i = 0; i < degree; i++) setEntry(monic, i, div(coefficients[i], coefficients[degree]));
  const radius = abs(entry(monic, 0)) ** (1 / degree) || 1;
  for (let i = 0; i < degree; i++) setEntry(roots, i, polar(radius, TURN_RAD + (2 * Math.PI * i) / degree));
  // Convergence is quadratic, so the last sweep's small move leaves only round-off.
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) if (!kernel.call.sweep(at, roots.byteOffset, degree)) break;
  const found = coefficients.slice(1).map((_, i) => entry(roots, i));
  kernel.release();
  return found;
}
