/** Fronts as straight pieces, four numbers each: the range and depth of one end, then of the other. */
import { clamp } from "../../numerics/approximation/interpolation.ts";

/** Each front is tried at about this many points. */
const SAMPLES = 100;

function isNear(segmentsM: Float32Array, x: number, z: number, withinM: number): boolean {
  for (let i = 0; i < segmentsM.length; i += 4) {
    const dx = segmentsM[i + 2] - segmentsM[i];
    const dz = segmentsM[i + 3] - segmentsM[i + 1];
    const px = x - segmentsM[i];
    const pz = z - segmentsM[i + 1];
    const t = clamp((px * dx + pz * dz) / (dx * dx + dz * dz) || 0, 0, 1);
    if ((px - t * dx) ** 2 + (pz - t * dz) ** 2 <= withinM ** 2) return true;
  }
  return false;
}

function liesOn(some: Float32Array, others: Float32Array, withinM: number): boolean {
  const stride = 4 * Math.ceil(some.length / 4 / SAMPLES);
  for (let i = 0; i < some.length; i += stride) {
    if (!isNear(others, (some[i] + some[i + 2]) / 2, (some[i + 1] + some[i + 3]) / 2, withinM)) return false;
  }
  return true;
}

/** Whether neither front strays from the other by more than a distance. */
export const liesAlong = (a: Float32Array, b: Float32Array, withinM: number): boolean =>
  liesOn(a, b, withinM) && liesOn(b, a, withinM);
