/**
 * The echo that stays beside a slope. Half the difference of a stair's two sets is what it reflects, r. Under level sound of
 * t₀ the reflections of all the stairs ahead add up to b = r / (iσ (t₀ + t)), which is the next term of Bremmer's series.
 * The stairs reflect b forward again. That is of second order in the slope, and without it a 19° ridge of rock is 2 dB
 * out and makes energy.
 */
import { DEGREE } from "../../../numerics/angles.ts";
import { fitPoles } from "../../../numerics/approximation/pole-fit.ts";
import type { PoleSum } from "../../../numerics/approximation/rational.ts";
import { add, complex, div, ONE, polar, scale, square, sub } from "../../../numerics/complex/complex.ts";

/** Below this slope the echo changes the loss by about 0.05 dB or less, and the stairs are too long to sum it. */
export const LEAST_ECHOING_SLOPE = 0.04;
/** The series is in powers of the slope, so a steeper one counts as this. */
export const STEEPEST_ECHOING_SLOPE = 1;

// Both are over the t of level sound in water, and are empirical, from the full-wave field over ridges.
/** Where 1/(t₀ + t) is interpolated. */
const EXACT_AT = { travelling: [0.6, 1.5, 5], evanescent: [0.3, 0.9, 1.8, 3.5, 7], evanescentDeg: 125 };
/** The pole, in X − 1, of the filter that keeps the echo from waves so unlike t₀ that the series would diverge. */
const FILTER_POLE = polar(4, -50 * DEGREE);

export interface Echo {
  /** 1/(t₀ + t) */
  readonly sum: PoleSum;
  readonly filter: PoleSum;
}

export function echoFunctions(water: number): Echo {
  const points = [
    ...EXACT_AT.travelling.map((t) => complex(water * t)),
    ...EXACT_AT.evanescent.map((t) => polar(water * t, EXACT_AT.evanescentDeg * DEGREE)),
  ];
  const values = points.map((t) => div(ONE, add(t, complex(water))));
  const pole = scale(add(ONE, FILTER_POLE), water ** 2);
  return {
    sum: fitPoles(points.map(square), values),
    filter: { poles: [pole], residues: [sub(complex(water ** 2), pole)] },
  };
}
