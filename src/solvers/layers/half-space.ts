import { type Complex, complex, neg, polar, sqrt } from "../../numerics/complex/complex.ts";

/**
 * κ in e^(−κz) of a wave in a half-space, from κ² = kᵣ² − k². The cut is Pekeris's: the wave decays where
 * Re κ² ≥ 0 and travels outwards elsewhere, even if it then grows. On and below the real kᵣ axis it always decays.
 */
export function decayRate(kappaSquared: Complex): Complex {
  if (kappaSquared.re >= 0) return sqrt(kappaSquared);
  const vertical = sqrt(neg(kappaSquared));
  return complex(vertical.im, -vertical.re);
}

/** e^(−x) for a wave in a half-space. A leaky one grows by at most 20 nepers, which keeps sums finite in single precision. */
export const decayBy = ({ re, im }: Complex): Complex => polar(Math.exp(Math.min(20, -re)), -im);
