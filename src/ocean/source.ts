import { linesThrough, type PiecewiseCubic } from "../numerics/approximation/interpolation.ts";
import { abs, add, type Complex, exp, scale, timesI } from "../numerics/complex/complex.ts";
import { hankel1 } from "../numerics/special/hankel.ts";
import type { Scenario } from "./scenario.ts";

type Source = Scenario["source"];

export const angularFrequency = (source: Source): number => 2 * Math.PI * source.frequencyHz;

/**
 * The factor S in p = S G, where (∇² + k²) G = −δ, that makes |p| = 1 at 1 m in free space without loss.
 * Point: G = e^(ikR) / 4πR. Line: G = (i/4) H₀⁽¹⁾(kR).
 * @param k the wavenumber at the source, 1/m
 */
export const sourceStrength = (source: Source, k: Complex): number =>
  source.geometry === "point" ? 4 * Math.PI : 4 / abs(hankel1(0, { re: k.re, im: 0 }));

/** The pressure at a distance from the source in a uniform, unbounded medium. */
export function freeField(source: Source, k: Complex, distanceM: number): Complex {
  if (source.geometry === "point") return scale(exp(timesI(scale(k, distanceM))), 1 / distanceM);
  return scale(timesI(hankel1(0, scale(k, distanceM))), sourceStrength(source, k) / 4);
}

/** Distances to the source are held above this, so that a receiver on top of it reads a finite level. */
export const NEAREST_DISTANCE_M = 0.01;

/** The direct path and its image in a plane at depth 0 that reflects with `reflection`, in a uniform medium. */
export function directAndImage(
  source: Source,
  k: Complex,
  reflection: number,
  rangeM: number,
  depthM: number,
): Complex {
  const from = (z: number): Complex =>
    freeField(source, k, Math.max(NEAREST_DISTANCE_M, Math.hypot(rangeM, depthM - z)));
  return add(from(source.depthM), scale(from(-source.depthM), reflection));
}

/** Amplitude against launch angle in degrees, positive down. */
export function beamPatternOf({ beamPattern = [{ angleDeg: 0, levelDb: 0 }] }: Source): PiecewiseCubic {
  return linesThrough(beamPattern, "angleDeg", (row) => 10 ** (row.levelDb / 20));
}

/** Amplitude against bearing in degrees, from −180 to 180 and positive to the left of the track. */
export function bearingPatternOf({ bearingPattern = [{ bearingDeg: 0, levelDb: 0 }] }: Source): PiecewiseCubic {
  const first = bearingPattern[0];
  const last = bearingPattern[bearingPattern.length - 1];
  const isClosed = last.bearingDeg - first.bearingDeg >= 360;
  const rows = isClosed
    ? bearingPattern
    : [
        { ...last, bearingDeg: last.bearingDeg - 360 },
        ...bearingPattern,
        { ...first, bearingDeg: first.bearingDeg + 360 },
      ];
  return linesThrough(rows, "bearingDeg", (row) => 10 ** (row.levelDb / 20));
}

/** The source as a radial on one bearing sees it: its level there goes into its beam pattern. */
export function sourceTowards(whole: Source, bearingDeg: number): Source {
  const { bearingPattern, ...source } = whole;
  if (!bearingPattern) return whole;
  const gainDb = 20 * Math.log10(bearingPatternOf(whole).value(bearingDeg - 360 * Math.round(bearingDeg / 360)));
  const rows = source.beamPattern ?? [{ angleDeg: 0, levelDb: 0 }];
  return { ...source, beamPattern: rows.map((row) => ({ ...row, levelDb: row.levelDb + gainDb })) };
}
