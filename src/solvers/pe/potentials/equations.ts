/**
 * The interior equations of Sheu et al. for one harmonic e^(imθ), in centred differences. For a wavenumber k,
 *   X = k⁻² ∂zz + n² − 1,   Y = −(m/kr)²,   P = ik (X/2 − X²/8 + Y/2),   G = (1 − X/2 + 3X²/8 − Y/2) / 2ik.
 */
import { type Complex, complex, div, ONE, scale, square, timesI, ZERO } from "../../../numerics/complex/complex.ts";
import { combination, type LinearForm } from "./linear-form.ts";

/** A function of depth, as a form in the unknowns at each node. */
export type Nodal = (node: number) => LinearForm;

export interface Wave {
  readonly k: Complex;
  readonly stepM: number;
  /** n² − 1 at a node; 0 if absent. */
  readonly contrast?: (node: number) => Complex;
  /** What X f is taken to be on and beyond the boundaries, given what it is inside. */
  readonly closure?: (inside: Nodal) => Nodal;
}

export interface Harmonic {
  readonly m: number;
  readonly rangeM: number;
}

export const AXISYMMETRIC: Harmonic = { m: 0, rangeM: 1 };

export const curvature =
  (f: Nodal, stepM: number): Nodal =>
  (j) =>
    combination([stepM ** -2, f(j - 1)], [-2 * stepM ** -2, f(j)], [stepM ** -2, f(j + 1)]);

export const centredSlope =
  (f: Nodal, stepM: number): Nodal =>
  (j) =>
    combination([0.5 / stepM, f(j + 1)], [-0.5 / stepM, f(j - 1)]);

function applyX({ k, stepM, contrast }: Wave, f: Nodal): Nodal {
  const second = curvature(f, stepM);
  return (j) => combination([div(ONE, square(k)), second(j)], [contrast?.(j) ?? ZERO, f(j)]);
}

/** factor × (c₀ + c₁ X + c₂ X² + c₁ Y) f */
function series(
  wave: Wave,
  { m, rangeM }: Harmonic,
  f: Nodal,
  factor: Complex,
  [c0, c1, c2]: readonly number[],
): Nodal {
  const once = wave.closure?.(applyX(wave, f)) ?? applyX(wave, f);
  const twice = applyX(wave, once);
  const y = div(complex(-((m / rangeM) ** 2)), square(wave.k));
  return (j) => combination([factor, combination([c0, f(j)], [c1, once(j)], [c2, twice(j)], [scale(y, c1), f(j)])]);
}

/** ∂r f = P f, for the potential of the water and the compressional one of the solid. */
export const scalarRate = (wave: Wave, harmonic: Harmonic, f: Nodal): Nodal =>
  series(wave, harmonic, f, timesI(wave.k), [0, 1 / 2, -1 / 8]);

export type VectorPotential = Readonly<Record<"z" | "r" | "theta", Nodal>>;

/** ∂r B_z = P B_z,   ∂r B_r = P B_r − 2 G ∂z B_z,   ∂r B_θ = P B_θ − (2/r³) G ∂θ B_r. The paper lacks the first 2. */
export function vectorRates(wave: Wave, harmonic: Harmonic, b: VectorPotential): VectorPotential {
  const g = (f: Nodal): Nodal => series(wave, harmonic, f, div(complex(0.5), timesI(wave.k)), [1, -1 / 2, 3 / 8]);
  const [z, r, theta] = [b.z, b.r, b.theta].map((f) => scalarRate(wave, harmonic, f));
  const fromZ = g(centredSlope(b.z, wave.stepM));
  const fromR = g(b.r);
  return {
    z,
    r: (j) => combination([1, r(j)], [-2, fromZ(j)]),
    theta: (j) => combination([1, theta(j)], [complex(0, (-2 * harmonic.m) / harmonic.rangeM ** 3), fromR(j)]),
  };
}
