/**
 * One step of the depth equation ρ (ψ′/ρ)′ + (k² − λ) ψ = 0, λ = kᵣ², by the constant-perturbation method: exact for
 * the mean of k² over the step, with the rest as a perturbation. Its error does not grow as the wavelength shrinks.
 * u = ψ/√ρ obeys u″ = (λ − K) u with K = k² − 3g² and g = ρ′/2ρ, as the density is linear. Write K = K₀ + K₁P₁ + K₂P₂
 * in Legendre polynomials over the step h, and Z = h²(λ − K₀), Vₙ = −h²Kₙ. To first order in V₂ and second in V₁,
 *   u(h)  = (ξ − V₁η₁/2 − V₁²η₂/24) u + h (η₀ − V₂η₂/2 − V₁²η₃/24) u′
 *   u′(h) = (Z η₀ + V₂Z η₂/2 − V₁²(η₁ + 7η₂)/24) u/h + (ξ + V₁η₁/2 − V₁²η₂/24) u′.
 */
import type { Complex } from "../../../numerics/complex.ts";
import { etaFunctions } from "../../../numerics/eta.ts";

/** √(ρ/ρ_water) and g = ρ′/2ρ at one end of a step. */
export interface Density {
  readonly root: number;
  readonly g: number;
}

const eta = new Float64Array(12);

export class Step {
  readonly h: number;
  readonly k0Re: number;
  readonly k0Im: number;
  /** V₁/2, V₂/2 and V₁²/24. */
  readonly pRe: number;
  readonly pIm: number;
  readonly qRe: number;
  readonly qIm: number;
  readonly sRe: number;
  readonly sIm: number;
  readonly from: Density;
  readonly to: Density;

  /** @param h negative for a step upwards */
  constructor(h: number, [k0, k1, k2]: readonly Complex[], from: Density, to: Density) {
    const factor = (-h * h) / 2;
    this.h = h;
    this.k0Re = k0.re;
    this.k0Im = k0.im;
    this.pRe = factor * k1.re;
    this.pIm = factor * k1.im;
    this.qRe = factor * k2.re;
    this.qIm = factor * k2.im;
    this.sRe = (this.pRe ** 2 - this.pIm ** 2) / 6;
    this.sIm = (this.pRe * this.pIm) / 3;
    this.from = from;
    this.to = to;
  }

  /**
   * Writes the matrix [[a, b], [c, d]] that carries (ψ, ψ′/ρ) over the step as 8 numbers from out[at], real and
   * imaginary parts interleaved; and, if `withDerivative`, its derivative by λ as the next 8.
   */
  matrix(lambdaRe: number, lambdaIm: number, out: Float64Array, at: number, withDerivative: boolean): void {
    const h2 = this.h * this.h;
    const zRe = h2 * (lambdaRe - this.k0Re);
    const zIm = h2 * (lambdaIm - this.k0Im);
    etaFunctions(zRe, zIm, eta);
    this.#combine(0, zRe * eta[2] - zIm * eta[3], zRe * eta[3] + zIm * eta[2], 1, out, at);
    // Differentiating raises each index and halves; (Z η₀)′ = (ξ + η₀)/2.
    if (withDerivative) this.#combine(2, eta[0] + eta[2], eta[1] + eta[3], h2 / 2, out, at + 8);
  }

  #combine(i: number, leadRe: number, leadIm: number, factor: number, out: Float64Array, at: number): void {
    const { h, pRe, pIm, qRe, qIm, sRe, sIm } = this;
    const e1Re = eta[i + 4];
    const e1Im = eta[i + 5];
    const e2Re = eta[i + 6];
    const e2Im = eta[i + 7];
    const evenRe = eta[i] - (sRe * e2Re - sIm * e2Im);
    const evenIm = eta[i + 1] - (sRe * e2Im + sIm * e2Re);
    const oddRe = pRe * e1Re - pIm * e1Im;
    const oddIm = pRe * e1Im + pIm * e1Re;
    const bRe = eta[i + 2] - (qRe * e2Re - qIm * e2Im) - (sRe * eta[i + 8] - sIm * eta[i + 9]);
    const bIm = eta[i + 3] - (qRe * e2Im + qIm * e2Re) - (sRe * eta[i + 9] + sIm * eta[i + 8]);
    const xRe = eta[i + 2] - 3 * e1Re; // Z η₂
    const xIm = eta[i + 3] - 3 * e1Im;
    const yRe = e1Re + 7 * e2Re;
    const yIm = e1Im + 7 * e2Im;
    const cRe = leadRe + (qRe * xRe - qIm * xIm) - (sRe * yRe - sIm * yIm);
    const cIm = leadIm + (qRe * xIm + qIm * xRe) - (sRe * yIm + sIm * yRe);
    const { from, to } = this;
    const ratio = to.root / from.root;
    const product = to.root * from.root * h;
    const [fa, fb, fc, fd] = [factor * ratio, factor * product, factor / product, factor / ratio];
    // Back from (u, u′) to (ψ, ψ′/ρ).
    const g0 = from.g * h;
    const g1 = to.g * h;
    const aRe = evenRe - oddRe - g0 * bRe;
    const aIm = evenIm - oddIm - g0 * bIm;
    out[at] = fa * aRe;
    out[at + 1] = fa * aIm;
    out[at + 2] = fb * bRe;
    out[at + 3] = fb * bIm;
    out[at + 4] = fc * (cRe - g0 * (evenRe + oddRe) + g1 * aRe);
    out[at + 5] = fc * (cIm - g0 * (evenIm + oddIm) + g1 * aIm);
    out[at + 6] = fd * (evenRe + oddRe + g1 * bRe);
    out[at + 7] = fd * (evenIm + oddIm + g1 * bIm);
  }
}
