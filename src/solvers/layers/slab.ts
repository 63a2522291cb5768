/**
 * Waves ∝ e^(ikx) in a flat medium, with z outwards and λ = k². The displacements are (ikU, W) and the stresses
 * σzz = ρ₀ω²S and σxz = ρ₀ω² ikT. With Lamé's L and μ and M = L + 2μ in units of ρ₀ω², and ρ in units of ρ₀,
 *   U′ = −W + T/μ      W′ = λ(L/M) U + S/M
 *   S′ = −ρW + λT      T′ = (λζ − ρ) U − (L/M) S,   ζ = 4μ(L + μ)/M.
 * A fluid has T = 0 and pressure −S:  S′ = −ρW,  W′ = (1/M − λ/ρ) S.
 */
import {
  add,
  type Complex,
  complex,
  div,
  mul,
  neg,
  ONE,
  scale,
  sqrt,
  square,
  sub,
  ZERO,
} from "../../numerics/complex/complex.ts";
import { isElastic, wavenumber } from "../../ocean/material.ts";
import type { Material } from "../../ocean/scenario.ts";

/** U, S, W, T. */
export type Motion = readonly [Complex, Complex, Complex, Complex];

/** The coefficients of the equations, in which they are linear. The last three are 0 in a fluid. */
export interface Moduli {
  readonly rho: Complex;
  readonly overRho: Complex;
  readonly overM: Complex;
  readonly overMu: Complex;
  readonly lOverM: Complex;
  readonly zeta: Complex;
}

/** A thickness over which the coefficients are constant. */
export interface Slab extends Moduli {
  readonly thicknessM: number;
  readonly solid: boolean;
}

/** A slab's motion is carried inwards by applying `advance` `count` times. */
export interface Crossing {
  readonly count: number;
  advance(motion: Motion): Motion;
}

export function moduliOf(material: Material, omega: number, densityKgM3: number): Moduli {
  const rho = material.densityKgM3 / densityKgM3;
  const compliance = (speedMps: number, loss: number): Complex =>
    scale(square(wavenumber(omega, speedMps, loss)), 1 / rho);
  const overM = compliance(material.speedMps, material.attenuationDbPerWavelength);
  const fluid = { rho: complex(rho), overRho: complex(1 / rho), overM, overMu: ZERO, lOverM: ZERO, zeta: ZERO };
  if (!isElastic(material)) return fluid;
  const overMu = compliance(material.shearSpeedMps, material.shearAttenuationDbPerWavelength);
  const muOverM = div(overM, overMu);
  return { ...fluid, overMu, lOverM: sub(ONE, scale(muOverM, 2)), zeta: div(scale(sub(ONE, muOverM), 4), overMu) };
}

/** Nepers by which, in one advance, one solution may outgrow the other, and by which either may grow. */
const MOST_DIVERGENCE = 5;
const MOST_GROWTH = 100;

/** cosh κh and sinh(κh)/κ. */
function waves(kappaSquared: Complex, h: number): [Complex, Complex] {
  const kappa = sqrt(kappaSquared);
  const [x, y] = [kappa.re * h, kappa.im * h];
  const cosh = Math.cosh(x);
  const sinh = Math.sinh(x);
  const cos = Math.cos(y);
  const sin = Math.sin(y);
  return [complex(cosh * cos, sinh * sin), x || y ? div(complex(sinh * cos, cosh * sin), kappa) : complex(h)];
}

/** Two by two, by rows. */
type Matrix = readonly [Complex, Complex, Complex, Complex];

const dot = (a: Complex, x: Complex, b: Complex, y: Complex): Complex =>
  complex(a.re * x.re - a.im * x.im + b.re * y.re - b.im * y.im, a.re * x.im + a.im * x.re + b.re * y.im + b.im * y.re);

const product = (a: Matrix, b: Matrix): Matrix => [
  dot(a[0], b[0], a[1], b[2]),
  dot(a[0], b[1], a[1], b[3]),
  dot(a[2], b[0], a[3], b[2]),
  dot(a[2], b[1], a[3], b[3]),
];

function acrossFluid({ rho, overRho, overM, thicknessM }: Slab, lambda: Complex): Crossing {
  const c = sub(overM, mul(lambda, overRho));
  const kappaSquared = neg(mul(rho, c));
  const count = Math.max(1, Math.ceil((sqrt(kappaSquared).re * thicknessM) / MOST_GROWTH));
  const [cosh, sinh] = waves(kappaSquared, -thicknessM / count);
  const sFromW = neg(mul(rho, sinh));
  const wFromS = mul(c, sinh);
  return { count, advance: (y) => [ZERO, dot(cosh, y[1], sFromW, y[2]), dot(wFromS, y[1], cosh, y[2]), ZERO] };
}

/** (U, S)′ = B (W, T) and (W, T)′ = C (U, S). The exponential is made of functions of BC, whose eigenvalues are κ². */
function acrossSolid({ rho, overM, overMu, lOverM, zeta, thicknessM }: Slab, lambda: Complex): Crossing {
  const b: Matrix = [complex(-1), overMu, neg(rho), lambda];
  const c: Matrix = [mul(lambda, lOverM), overM, sub(mul(lambda, zeta), rho), neg(lOverM)];
  const bc = product(b, c);
  const mean = scale(add(bc[0], bc[3]), 0.5);
  const skew = sub(bc[0], mean);
  const half = sqrt(dot(skew, skew, bc[1], bc[2]));
  const [first, second] = [add(mean, half), sub(mean, half)];
  const [rate1, rate2] = [sqrt(first).re, sqrt(second).re];
  const perM = Math.max(Math.abs(rate1 - rate2) / MOST_DIVERGENCE, Math.max(rate1, rate2) / MOST_GROWTH);
  const count = Math.max(1, Math.ceil(perM * thicknessM));
  const [waves1, waves2] = [waves(first, -thicknessM / count), waves(second, -thicknessM / count)];
  /** f(BC) is the straight line through f at the two eigenvalues. */
  const functionOfBc = (i: number): Matrix => {
    const middle = scale(add(waves1[i], waves2[i]), 0.5);
    const slope = div(scale(sub(waves1[i], waves2[i]), 0.5), half);
    const tilt = mul(slope, skew);
    return [add(middle, tilt), mul(slope, bc[1]), mul(slope, bc[2]), sub(middle, tilt)];
  };
  const [xx, sinh] = [functionOfBc(0), functionOfBc(1)];
  const [xy, yx] = [product(sinh, b), product(c, sinh)];
  // CB has the eigenvalues of BC, and its diagonal the other way round.
  const cb = product(c, b);
  const slope = div(scale(sub(waves1[0], waves2[0]), 0.5), half);
  const yy: Matrix = [xx[3], mul(slope, cb[1]), mul(slope, cb[2]), xx[0]];
  const row = (p: Matrix, q: Matrix, i: number, y: Motion): Complex =>
    add(dot(p[i], y[0], p[i + 1], y[1]), dot(q[i], y[2], q[i + 1], y[3]));
  return { count, advance: (y) => [row(xx, xy, 0, y), row(xx, xy, 2, y), row(yx, yy, 0, y), row(yx, yy, 2, y)] };
}

export const crossing = (slab: Slab, lambda: Complex): Crossing =>
  slab.solid ? acrossSolid(slab, lambda) : acrossFluid(slab, lambda);
