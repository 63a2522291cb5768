/**
 * The grid's rows are z = top + s (bottom − top) in each layer. With unit steps in depth (1) and range (2) the equation
 * is ∂₁(a₁ ∂₁p) + ∂₂(a₂ ∂₂p) + ∂₁(c ∂₂p) + ∂₂(c ∂₁p) + g p = 0, and c = 0 on an orthogonal grid.
 */

import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { addDerivative } from "../../../numerics/linear/five-point.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { InputError } from "../../../ocean/errors.ts";
import type { Face, Guide } from "./guide.ts";

/** Node i of column j has index j × (intervals + 1) + i. Both faces are included. */
export interface LayerGrid {
  readonly firstRow: number;
  readonly intervals: number;
  readonly rangesM: Float64Array;
  readonly a1: Float64Array;
  readonly a2: Float64Array;
  /** Absent where it is zero throughout. */
  readonly c?: Float64Array;
  /** The first and the last column in which c is not zero. */
  readonly shearedColumns: readonly number[];
  readonly gRe: Float64Array;
  readonly gIm: Float64Array;
  /** Harmonic means of a₁ to the next node down, and of a₂ to the next in range. */
  readonly down: Float64Array;
  readonly onward: Float64Array;
  /** The range step down the first column and the last. */
  readonly endStepsM: readonly [Float64Array, Float64Array];
}

/** Row i of column j has index j × rows + i. */
export interface FittedGrid {
  readonly guide: Guide;
  readonly rows: number;
  readonly columns: number;
  readonly layers: readonly LayerGrid[];
}

/** Carries each column from s to s + ds at right angles to the rows, by the classical Runge–Kutta step. */
function descend(x: Float64Array, top: Face, bottom: Face, s: number, ds: number): void {
  const drift = (at: number, r: number): number => {
    const slope = (1 - at) * top.slope(r) + at * bottom.slope(r);
    return slope && (-ds * slope * (bottom.depth(r) - top.depth(r))) / (1 + slope * slope);
  };
  for (let j = 0; j < x.length; j++) {
    const k1 = drift(s, x[j]);
    const k2 = drift(s + ds / 2, x[j] + k1 / 2);
    const k3 = drift(s + ds / 2, x[j] + k2 / 2);
    x[j] += (k1 + 2 * k2 + 2 * k3 + drift(s + ds, x[j] + k3)) / 6;
  }
}

/** Walks down one layer by half steps. `x` holds the ranges of the columns and half columns, and follows. */
function* fitLayer(guide: Guide, index: number, firstRow: number, x: Float64Array): Steps<LayerGrid> {
  const layer = guide.layers[index];
  const top = guide.faces[index];
  const bottom = guide.faces[index + 1];
  const n = layer.intervals;
  const columns = guide.rangeIntervals + 1;
  const nodal = (): Float64Array => new Float64Array((n + 1) * columns);
  const [rangesM, a1, a2, c, gRe, gIm, down, onward] = Array.from({ length: 8 }, nodal);
  const endStepsM = [new Float64Array(n + 1), new Float64Array(n + 1)] as const;
  const halfSteps = new Float64Array(x.length);
  const fitRow = (s: number, i: number, between: number): void => {
    for (let j = 0; j < x.length; j += 1 + between) {
      const r = x[j];
      const width = 2 * halfSteps[j];
      if (!(width > 0)) throw new InputError("The orthogonal grid's columns cross at a bend. Use upright columns.");
      const topM = top.depth(r);
      const thicknessM = bottom.depth(r) - topM;
      const height = thicknessM / n;
      const slope = (1 - s) * top.slope(r) + s * bottom.slope(r);
      const { densityKgM3, k } = layer.at(r, topM + s * thicknessM, s);
      const weight = (guide.axial ? r : 1) / densityKgM3;
      const across = (weight * width * (1 + slope * slope)) / height;
      const along = (weight * height) / (width * (guide.orthogonal ? 1 + slope * slope : 1));
      const at = (j >> 1) * (n + 1) + i;
      if (between) down[at] = across;
      else if (j & 1) onward[at] = along;
      else {
        rangesM[at] = r;
        a1[at] = across;
        a2[at] = along;
        if (!guide.orthogonal) c[at] = -weight * slope;
        gRe[at] = weight * width * height * (k.re * k.re - k.im * k.im);
        gIm[at] = weight * width * height * 2 * k.re * k.im;
      }
    }
  };
  for (let half = 0; half <= 2 * n; half++) {
    const s = half / (2 * n);
    const i = half >> 1;
    const between = half & 1;
    if (half && guide.orthogonal) descend(x, top, bottom, s - 0.5 / n, 0.5 / n);
    addDerivative(halfSteps.fill(0), x, 0, 1, x.length);
    fitRow(s, i, between);
    if (!between) [endStepsM[0][i], endStepsM[1][i]] = [2 * halfSteps[0], 2 * halfSteps[x.length - 1]];
    yield;
  }
  for (let at = 0; at < a1.length; at++) {
    if (down[at]) down[at] = 6 / (1 / a1[at] + 4 / down[at] + 1 / a1[at + 1]);
    if (onward[at]) onward[at] = 6 / (1 / a2[at] + 4 / onward[at] + 1 / a2[at + n + 1]);
  }
  const shearedColumns = [c.findIndex(Boolean), c.findLastIndex(Boolean)].map((at) => Math.floor(at / (n + 1)));
  const shear = { c: shearedColumns[0] < 0 ? undefined : c, shearedColumns };
  return { firstRow, intervals: n, rangesM, a1, a2, ...shear, gRe, gIm, down, onward, endStepsM };
}

export function* fitGrid(guide: Guide): Steps<FittedGrid> {
  const x = linspace(guide.startM, guide.endM, 2 * guide.rangeIntervals + 1);
  const layers: LayerGrid[] = [];
  let row = 0;
  for (const [index, { intervals }] of guide.layers.entries()) {
    layers.push(yield* fitLayer(guide, index, row, x));
    row += intervals;
  }
  return { guide, rows: row + 1, columns: guide.rangeIntervals + 1, layers };
}
