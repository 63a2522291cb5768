import { type FrontPiece, launchedIn } from "./front.ts";
import type { Course } from "./survey.ts";
import { depthAt } from "./waterway.ts";

/** Of the water's thickness: a point this near a boundary is on it. */
const TOUCHING = 1e-9;

/**
 * Spreading loss, dB re 1 m, from the length dl of the front between the rays launched at θ₀ ± halfWidthRad:
 *   |p|² = (c/c₀) dθ₀/dl for a line source, times cos θ₀ / r for a point.
 * Not a number where a reflection folds that piece of the front, or it is missing.
 */
export function spreadingLossDb(
  pieces: readonly FrontPiece[],
  { water, sourceSpeedMps }: Course,
  launchRad: number,
  halfWidthRad: number,
  geometry: "point" | "line",
): number {
  const tube = { fromRad: launchRad - halfWidthRad, toRad: launchRad + halfWidthRad };
  const points = launchedIn(pieces, tube).flatMap(({ from, to }) => [from, to]);
  const [a, b] = [tube.fromRad, tube.toRad].map((edge) => points.find((it) => Math.abs(it.launchRad - edge) < 1e-12));
  if (!a || !b || points.some(({ sigma }) => Math.min(sigma, 1 - sigma) < TOUCHING)) return Number.NaN;
  const [depthA, depthB] = [a, b].map(({ rangeM, sigma }) => depthAt(water, rangeM, sigma));
  const rangeM = (a.rangeM + b.rangeM) / 2;
  const stretchM = Math.hypot(b.rangeM - a.rangeM, depthB - depthA) / (2 * halfWidthRad);
  const inPlane = water.speed(rangeM, (depthA + depthB) / 2) / sourceSpeedMps / stretchM;
  return -10 * Math.log10(geometry === "line" ? inPlane : (inPlane * Math.cos(launchRad)) / rangeM);
}
