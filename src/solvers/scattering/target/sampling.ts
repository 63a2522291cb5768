/** The scattered field at receivers inside the box, from its nodes. */

import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { weightsThrough } from "../../../numerics/approximation/lagrange.ts";
import { type Complex, complex, sub } from "../../../numerics/complex/complex.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { materialAt } from "../../../ocean/ocean.ts";
import { clearanceM, inFrame, type Point } from "./body.ts";
import type { Layout } from "./layout.ts";
import type { Receivers } from "./radiation.ts";
import type { Scattered, Solution } from "./solve.ts";

interface Weights {
  readonly first: number;
  readonly values: readonly number[];
}

/** Cubics reach this many cells; nearer to a target they would take nodes inside it. */
const CUBIC_REACH = 2;
/** A receiver within this many cells of a target's surface counts as inside: there may be no fluid beside it. */
const ON_SURFACE = 1e-6;

/** Lagrange's weights for up to `count` nodes round a cell, from among nodes `low` to `high`. */
function weightsAt(nodesM: Float64Array, atM: number, cell: number, count: number, low: number, high: number): Weights {
  const length = Math.min(count, high - low + 1);
  const first = clamp(cell + 1 - count / 2, low, high + 1 - length);
  return { first, values: weightsThrough([...nodesM.subarray(first, first + length)], atM) };
}

function interpolate({ box, layers }: Solution, field: Float64Array, atM: Point, count: number): Complex {
  const [x, y, z] = box.axesM.map((nodesM, axis) => {
    const cell = box.intervalAt(axis, atM[axis]);
    if (axis < 2) return weightsAt(nodesM, atM[axis], cell, count, 0, nodesM.length - 1);
    // The pressure has a kink at each interface.
    const isAlike = (k: number): boolean => layers[k]?.slab === layers[cell].slab;
    const [low, high] = [-1, 1].map((way) => (isAlike(cell + way) ? (isAlike(cell + 2 * way) ? 2 : 1) : 0));
    return weightsAt(nodesM, atM[2], cell, count, cell - low, cell + 1 + high);
  });
  let re = 0;
  let im = 0;
  for (let k = 0; k < z.values.length; k++) {
    for (let j = 0; j < y.values.length; j++) {
      for (let i = 0, at = 2 * box.nodeAt(x.first, y.first + j, z.first + k); i < x.values.length; i++, at += 2) {
        const weight = x.values[i] * y.values[j] * z.values[k];
        re += weight * field[at];
        im += weight * field[at + 1];
      }
    }
  }
  return complex(re, im);
}

/**
 * Overwrites the scattered pressure at the receivers that lie in the box.
 * @param incident the level ocean's field at the same receivers
 */
export function* sampleBox(
  { bodies, stepM, ocean }: Layout,
  solution: Solution,
  part: Scattered,
  { stations, depthIndices }: Receivers,
  depthsM: Float64Array,
  incident: Float32Array,
  scattered: Float32Array,
): Steps<void> {
  const { box, inside, withTargets } = solution;
  const present = part === withTargets ? bodies : [];
  for (const [s, [x, y]] of stations.entries()) {
    if (!box.spans(0, x) || !box.spans(1, y)) continue;
    for (const [d, index] of depthIndices.entries()) {
      const atM: Point = [x, y, depthsM[index]];
      const at = 2 * (s * depthIndices.length + d);
      const isSilent = incident[at] === 0 && incident[at + 1] === 0;
      if (!box.spans(2, atM[2]) || isSilent || materialAt(ocean.column, atM[2])?.shearSpeedMps !== 0) continue;
      const own = present.map((body) => inFrame(body, atM));
      const within = present.findIndex((body, n) => clearanceM(body, own[n]) < ON_SURFACE * stepM);
      const isClose = present.some((body, n) => clearanceM(body, own[n]) < CUBIC_REACH * Math.sqrt(3) * stepM);
      const { re, im } =
        within < 0
          ? interpolate(solution, part.field, atM, isClose ? 2 : 4)
          : sub(inside[within](own[within]), complex(incident[at], incident[at + 1]));
      scattered[at] = re;
      scattered[at + 1] = im;
    }
    yield;
  }
}
