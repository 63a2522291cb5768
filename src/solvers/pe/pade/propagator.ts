/**
 * One range step, t^power e^(iσ(t − 1)) with t = k_r/k₀ and σ = k₀ Δr, as a rational function of the depth operator.
 * It is interpolated at Chebyshev points across the band of t that carries sound, each placed where the mesh puts that
 * wave, which also removes the mesh's dispersion at the reference speed.
 *
 * With n poles and 2n points, |Q|² − |P|² has all its 2n roots inside the band. So beyond the band |R| < 1 and falls to
 * zero: steep and evanescent waves are damped, never amplified. With 2n + 1 points |R| = 1 on the whole real axis.
 */
import { abs, type Complex, complex, polar, sub } from "../../../numerics/complex.ts";
import { interpolateRational, type Rational, rationalAt } from "../../../numerics/rational.ts";
import type { Mesh } from "../mesh.ts";

/** Of t = k_r/k₀. */
export interface Band {
  readonly least: number;
  readonly most: number;
}

export interface Step {
  readonly lengthM: number;
  readonly band: Band;
  readonly terms: number;
  /** The error allowed in one step. */
  readonly tolerance: number;
}

/** The eigenvalue y of the pencil for a wave with this t: Numerov's dispersion relation. */
function eigenvalueOf(t: number, { k0, stepM }: Mesh): number {
  const squared = (k0 * stepM) ** 2 * (1 - t * t);
  const half = Math.sqrt(Math.abs(squared)) / 2;
  const versine = squared >= 0 ? 2 * Math.sin(half) ** 2 : -2 * Math.sinh(half) ** 2;
  return (12 * versine) / (6 - versine);
}

/** 2 (n − 1)! n! / ((2n − 1)! (2n)!), by n. */
const ERROR_CONSTANTS = [0, 1];
for (let n = 2; n <= 16; n++)
  ERROR_CONSTANTS[n] = (ERROR_CONSTANTS[n - 1] * (n - 1)) / (4 * (2 * n - 1) ** 2 * (n - 1));

/**
 * The error of n terms, from that for the exponential alone over a phase range Φ: C_n (Φ/4)^2n.
 * The branch point at t = 0 acts as extra phase; its weight is empirical.
 */
export function expectedError(terms: number, sigma: number, { least, most }: Band): number {
  const width = most - least;
  const phaseRange =
    sigma * width * (1 + (0.25 * width) / most) +
    0.7 * terms * Math.log(most / least) * Math.min(1, (sigma / terms) ** 0.25);
  return ERROR_CONSTANTS[terms] * (phaseRange / 4) ** (2 * terms);
}

export function fitStep(
  mesh: Mesh,
  { lengthM, band }: Step,
  terms: number,
  power: number,
  damped: boolean,
): { rational: Rational; error: number } {
  const exact = (t: number): Complex => polar(t ** power, mesh.k0 * lengthM * (t - 1));
  const count = 2 * terms + (damped ? 0 : 1);
  const chebyshev = (index: number): number =>
    (band.most + band.least) / 2 + ((band.most - band.least) / 2) * Math.cos((Math.PI * index) / count);
  const points = Array.from({ length: count }, (_, i) => chebyshev(i + 0.5));
  const rational = interpolateRational(
    points.map((t) => eigenvalueOf(t, mesh)),
    points.map(exact),
  );
  let error = 0;
  for (let i = 0; i <= count; i++) {
    const t = chebyshev(i);
    error = Math.max(error, abs(sub(rationalAt(rational, complex(eigenvalueOf(t, mesh))), exact(t))));
  }
  // Loss puts the pencil's eigenvalues below the real axis, so a pole there could amplify.
  const stable = rational.poles.every((pole) => pole.im > 0);
  return { rational, error: stable && error >= 0 ? error : Number.POSITIVE_INFINITY };
}

/** The first stable fit that meets the step's tolerance, from its own count of terms upward; failing that, the best. */
export function propagator(mesh: Mesh, step: Step, mostTerms: number, power: number, damped: boolean): Rational {
  let best = fitStep(mesh, step, step.terms, power, damped);
  const consider = (terms: number): void => {
    const fit = fitStep(mesh, step, terms, power, damped);
    if (fit.error < best.error) best = fit;
  };
  for (let terms = step.terms + 1; terms <= mostTerms && best.error > 2 * step.tolerance; terms++) consider(terms);
  for (let terms = step.terms - 1; terms > 0 && !Number.isFinite(best.error); terms--) consider(terms);
  return best.rational;
}
