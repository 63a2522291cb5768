/**
 * What the split into a root in depth and a root across the track leaves out. For a wave with k_r = Q k₀ that heads at
 * θ to the track, k_x/k₀ is lower by about (1/Q − 1)(1/cos θ − 1): steep modes turn faster than flat ones.
 * That is the operator H = D W D, with D² = 1/cos θ − 1 a filter across the track and W ≈ 1/Q − 1 a function of the depth
 * operator. H is small and bounded, so exp(−ik₀Δx H) is applied only every few steps, by its Taylor series.
 */
import type { PartialFractions } from "../../../../numerics/approximation/rational.ts";
import { peakOf } from "../../../../numerics/arrays.ts";
import { complex } from "../../../../numerics/complex/complex.ts";
import type { Mesh } from "../../mesh.ts";
import { type Axis, wavenumbersOf } from "../operators.ts";

export const TAYLOR_ORDER = 4;
/** The series of that order does not amplify up to a phase of 2.83. */
const MOST_PHASE = 2.5;
const MOST_STEPS_APART = 8;
/** W is exact for level sound and at this 1 − Q², 20°; it is within 0.015 of 1/Q − 1 up to sand's critical angle. */
const FITTED = 0.12;
/** D stops growing at about this sine, 37°, beyond which no default grid launches sound. */
const WIDEST_SINE = 0.6;

export interface CrossTerm {
  /** W, in the eigenvalue y = (1 − Q²)(k₀h)² of the depth operator. */
  readonly inDepth: PartialFractions;
  /** D, in the FFT's order. It is odd, so that H is a differential operator. */
  readonly across: Float64Array;
  /** 0 if it is too large to apply even at every step. */
  readonly stepsApart: number;
}

/** @param mostQ that of the slowest medium */
export function crossTerm({ k0, stepM: h }: Mesh, y: Axis, stepM: number, mostQ: number): CrossTerm {
  // W = size (1 − Q²)/(gap + 1 − Q²). Its pole lies beyond every wave, so |W| ≤ size.
  const gap = 1 + 2 * Math.max(0, mostQ ** 2 - 1);
  const size = (((1 - FITTED) ** -0.5 - 1) * (gap + FITTED)) / FITTED;
  const pole = -gap * (k0 * h) ** 2;
  const across = wavenumbersOf(y).map((k) => {
    const sine = k / k0 / (1 + (k / k0 / WIDEST_SINE) ** 16) ** (1 / 16);
    const smoothed = Math.exp(-(((k * y.stepM) / (0.92 * Math.PI)) ** 20));
    return Math.sign(k) * Math.sqrt((1 - sine * sine) ** -0.5 - 1) * smoothed;
  });
  const phase = k0 * stepM * size * peakOf(across) ** 2;
  return {
    inDepth: { constant: size, poles: [complex(pole)], residues: [complex(size * pole)] },
    across,
    stepsApart: Math.min(MOST_STEPS_APART, Math.floor(MOST_PHASE / phase)),
  };
}
