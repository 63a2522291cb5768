import { type Complex, complex, div, exp, ONE, scale, square, sub, ZERO } from "../../../numerics/complex.ts";
import { wavenumber } from "../../../ocean/material.ts";
import { decayRate } from "../../layers/half-space.ts";
import type { Side, Waveguide } from "./waveguide.ts";

/** The solution that a side allows at its face, times e^logScale: ψ, v = (ρ_water/ρ) ∂ψ/∂n inwards, and ∂/∂λ of both. */
export interface EndState {
  readonly psi: Complex;
  readonly v: Complex;
  readonly dPsi: Complex;
  readonly dV: Complex;
  readonly logScale: Complex;
}

export interface End {
  at(lambda: Complex): EndState;
  /** v/ψ of a lossless fluid stand-in, which gives first guesses. */
  realRatio(lambda: number): number;
  /** The mode at a distance beyond the face, as a multiple of its value at the face. */
  beyond(lambda: Complex): (distanceM: number) => Complex;
}

/** A leaky mode's growth into a half-space is held to this many nepers, which keeps sums finite in single precision. */
const MOST_GROWTH = 20;

export function endOf(guide: Waveguide, { boundary }: Side): End {
  if (boundary.kind !== "half-space") {
    const [psi, v] = boundary.kind === "rigid" ? [ONE, ZERO] : [ZERO, ONE];
    const state = { psi, v, dPsi: ZERO, dV: ZERO, logScale: ZERO };
    return { at: () => state, realRatio: () => v.re / psi.re, beyond: () => () => ZERO };
  }
  const { speedMps, attenuationDbPerWavelength, densityKgM3 } = boundary.material;
  const k2 = square(wavenumber(guide.omega, speedMps, attenuationDbPerWavelength));
  const lightness = guide.densityKgM3 / densityKgM3;
  return {
    at(lambda) {
      const kappa = decayRate(sub(lambda, k2));
      return {
        psi: ONE,
        v: scale(kappa, lightness),
        dPsi: ZERO,
        dV: div(complex(lightness / 2), kappa),
        logScale: ZERO,
      };
    },
    realRatio: (lambda) => lightness * Math.sqrt(Math.max(0, lambda - k2.re)),
    beyond(lambda) {
      const kappa = decayRate(sub(lambda, k2));
      return (distanceM) => exp(complex(Math.min(MOST_GROWTH, -kappa.re * distanceM), -kappa.im * distanceM));
    },
  };
}
