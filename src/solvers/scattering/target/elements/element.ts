/** The trilinear element for ∫ ∇q·(ρ⁻¹∇p) − (k²/ρ) p q. */
import { type Complex, scale } from "../../../../numerics/complex/complex.ts";
import type { Point } from "../body.ts";
import { type Fluid, MASS_COUPLING, type Quadrature } from "../lines.ts";
import type { Moments } from "./cut-cells.ts";

/** What fills a cell. ρ⁻¹ is a tensor where the seafloor crosses it. */
export interface Filling {
  readonly lightness: Point;
  /** The tensor's entry between range and depth. */
  readonly skew: number;
  /** k²/ρ */
  readonly softness: Complex;
  /** Where those are means over two fluids: the first's excess over the second, and how it lies in the cell. */
  readonly uneven?: {
    readonly lightness: number;
    readonly softness: Complex;
    /** The means of B₀, B₁ and B₂ of depth times the first's indicator, less those that it has if spread evenly. */
    readonly moments: Point;
  };
}

export const fillingOf = ({ lightness, kSquared }: Fluid): Filling => ({
  lightness: [lightness, lightness, lightness],
  skew: 0,
  softness: scale(kSquared, lightness),
});

/** The share of fluid left in the solid part of a cut cell, so that a sliver cannot make the matrix singular. */
const TRACE_OF_FLUID = 1e-5;
const STRIDES = [1, 3, 9];

function wholeMoments(b: number): Moments {
  const line = [1 / 2 - b, b, 1 / 2 - b];
  return Float64Array.from(
    { length: 27 },
    (_, n) => line[n % 3] * line[Math.floor(n / 3) % 3] * line[Math.floor(n / 9)],
  );
}

const WHOLE = { standard: wholeMoments(MASS_COUPLING.standard), modified: wholeMoments(MASS_COUPLING.modified) };

/** B₀ + 2B₁ + B₂ = 1 along the axis of this stride. */
const summed = (moments: Moments, first: number, stride: number): number =>
  moments[first] + 2 * moments[first + stride] + moments[first + 2 * stride];

/**
 * 8 × 8 complex entries. A cut cell is integrated exactly, and takes the quadrature's departure from the exact
 * integral in proportion to its fluid.
 */
export function elementMatrix(sidesM: Point, filling: Filling, quadrature: Quadrature, solid?: Moments): Float64Array {
  const exact = WHOLE.standard;
  const whole = WHOLE[quadrature];
  const taken = solid?.reduce((sum, value, n) => sum + value * 2 ** STRIDES.filter(isMiddle(n)).length, 0) ?? 0;
  const share = 1 - (1 - TRACE_OF_FLUID) * taken;
  const moments = solid?.map((it, n) => exact[n] - (1 - TRACE_OF_FLUID) * it + share * (whole[n] - exact[n])) ?? whole;
  const volume = sidesM[0] * sidesM[1] * sidesM[2];
  const skew = (share * filling.skew * sidesM[1]) / 4;
  const coupling = MASS_COUPLING[quadrature];
  const { uneven } = filling;
  const shifted = uneven && whole.map((_, n) => share * summed(whole, n % 9, 9) * uneven.moments[Math.floor(n / 9)]);
  const matrix = new Float64Array(128);
  for (let a = 0; a < 8; a++) {
    for (let b = 0; b <= a; b++) {
      const n = (a & 1) + (b & 1) + 3 * (((a >> 1) & 1) + ((b >> 1) & 1)) + 9 * ((a >> 2) + (b >> 2));
      let stiffness = 0;
      for (let d = 0; d < 3; d++) {
        const place = ((a >> d) & 1) + ((b >> d) & 1);
        const mean = summed(moments, n - place * STRIDES[d], STRIDES[d]);
        const excess = shifted ? uneven.lightness * summed(shifted, n - place * STRIDES[d], STRIDES[d]) : 0;
        stiffness +=
          ((place === 1 ? -volume : volume) * (mean * filling.lightness[d] + excess)) / (sidesM[d] * sidesM[d]);
      }
      const crossed = slope(a, 0) * slope(b, 2) + slope(b, 0) * slope(a, 2);
      stiffness += skew * crossed * ((a ^ b) & 2 ? coupling : 1 / 2 - coupling);
      const re = filling.softness.re * moments[n] + (shifted ? uneven.softness.re * shifted[n] : 0);
      const im = filling.softness.im * moments[n] + (shifted ? uneven.softness.im * shifted[n] : 0);
      matrix[16 * a + 2 * b] = matrix[16 * b + 2 * a] = stiffness - volume * re;
      matrix[16 * a + 2 * b + 1] = matrix[16 * b + 2 * a + 1] = -volume * im;
    }
  }
  return matrix;
}

/** The sign of a corner's shape function's derivative along an axis. */
const slope = (corner: number, axis: number): number => 2 * ((corner >> axis) & 1) - 1;

/** Whether moment n has B₁ along the axis of a stride. */
const isMiddle =
  (n: number) =>
  (stride: number): boolean =>
    Math.floor(n / stride) % 3 === 1;
