/**
 * The grid is not fitted to a target: a cell that the surface cuts is integrated over its fluid part alone. Both
 * conditions on a wetted surface are natural ones, so nothing else is needed to impose them.
 */

import { clamp } from "../../../../numerics/approximation/interpolation.ts";
import { gaussLegendre } from "../../../../numerics/quadrature/gauss-legendre.ts";
import type { Steps } from "../../../../numerics/steps.ts";
import { type Body, clearanceM, inFrame, type Point, point, reachM } from "../body.ts";
import type { Box } from "../box.ts";

/**
 * The means over a cell of Bₐ(x) B_b(y) B_c(z) times the indicator of a part of it, at a + 3b + 9c.
 * B₀ = (1 − t)², B₁ = t (1 − t) and B₂ = t² are the products of two linear shape functions.
 */
export type Moments = Float64Array;

/** The cells that targets reach, with the moments of what they take; "whole" if no fluid is left. */
export type Cuts = Map<number, Moments | "whole">;

const RULE = gaussLegendre(4);

/** Integrates over an interval of a cell, in pieces between the places ±kink. Passes the weights of B₀, B₁ and B₂. */
function integrate(low: number, high: number, kinks: number[], visit: (at: number, weights: Point) => void): void {
  const inner = kinks.flatMap((kink) => [-kink, kink]).filter((at) => at > low && at < high);
  const ends = [low, ...new Set(inner.sort((a, b) => a - b)), high];
  for (let piece = 1; piece < ends.length; piece++) {
    const half = (ends[piece] - ends[piece - 1]) / 2;
    for (let q = 0; q < RULE.nodes.length; q++) {
      const at = ends[piece] + half * (RULE.nodes[q] - 1);
      const t = (at - low) / (high - low);
      const weight = (RULE.weights[q] * half) / (high - low);
      visit(at, [weight * (1 - t) ** 2, weight * t * (1 - t), weight * t * t]);
    }
  }
}

/** The moments of a disc about the origin in a rectangle, at b + 3c. */
function discMoments(radius: number, low: Point, high: Point): number[] {
  const moments = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  const halfChord = (at: number): number => Math.sqrt(Math.max(0, radius ** 2 - at ** 2));
  integrate(low[1], high[1], [radius, halfChord(low[2]), halfChord(high[2])], (y, weights) => {
    const s = clamp((-halfChord(y) - low[2]) / (high[2] - low[2]), 0, 1);
    const t = clamp((halfChord(y) - low[2]) / (high[2] - low[2]), 0, 1);
    const linear = (t * t - s * s) / 2;
    const square = (t * t * t - s * s * s) / 3;
    for (let b = 0; b < 3; b++) {
      moments[b] += weights[b] * (t - s - 2 * linear + square);
      moments[b + 3] += weights[b] * (linear - square);
      moments[b + 6] += weights[b] * square;
    }
  });
  return moments;
}

/** Adds the moments of the body in the cell between two corners, which are in its frame. */
function addMoments(moments: Moments, body: Body, low: Point, high: Point): void {
  const { isSphere, radiusM, halfLengthM } = body;
  const [sx, sy, sz] = body.frame.map((axis) => 3 ** axis);
  const [ys, zs] = [1, 2].map((d) => [low[d], high[d], clamp(0, low[d], high[d])]);
  const sectionM = (y: number, z: number): number => Math.sqrt(Math.max(0, radiusM ** 2 - y * y - z * z));
  const kinks = isSphere ? ys.flatMap((y) => zs.map((z) => sectionM(y, z))) : [halfLengthM];
  const cylinderDisc = isSphere ? undefined : discMoments(radiusM, low, high);
  integrate(low[0], high[0], kinks, (x, weights) => {
    if (Math.abs(x) >= (isSphere ? sectionM(ys[2], zs[2]) : halfLengthM)) return;
    const disc = cylinderDisc ?? discMoments(sectionM(x, 0), low, high);
    for (let n = 0; n < 9; n++) {
      for (let a = 0; a < 3; a++) moments[a * sx + (n % 3) * sy + Math.floor(n / 3) * sz] += weights[a] * disc[n];
    }
  });
}

export function* cutsOf(box: Box, bodies: readonly Body[]): Steps<Cuts> {
  const cuts: Cuts = new Map();
  for (const body of bodies) {
    const [first, last] = [-1, 1].map((side) =>
      point((axis) => box.intervalAt(axis, body.centreM[axis] + side * reachM(body, axis))),
    );
    for (let k = first[2]; k <= last[2]; k++) {
      for (let j = first[1]; j <= last[1]; j++) {
        for (let i = first[0]; i <= last[0]; i++) {
          const cell = box.nodeAt(i, j, k);
          const [low, high] = [cell, cell + box.corners[7]].map((node) => inFrame(body, box.positionM(node)));
          const nearest = point((d) => clamp(0, low[d], high[d]));
          const farthest = point((d) => Math.max(-low[d], high[d]));
          const held = cuts.get(cell);
          if (clearanceM(body, nearest) >= 0 || held === "whole") continue;
          const moments = clearanceM(body, farthest) <= 0 ? "whole" : (held ?? new Float64Array(27));
          if (moments !== "whole") addMoments(moments, body, low, high);
          cuts.set(cell, moments);
        }
        yield;
      }
    }
  }
  return cuts;
}
