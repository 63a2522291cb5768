import type { PiecewiseCubic } from "../../numerics/approximation/interpolation.ts";
import { materialsOf } from "../../ocean/material.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import type { SeabedSegment } from "../../ocean/scenario.ts";
import type { ProfileCurve } from "../../ocean/water/profile.ts";

export interface Span {
  readonly least: number;
  readonly most: number;
}

/** The extremes of the ocean between the source and the farthest receiver, from which grids are chosen. */
export interface Survey {
  readonly rangeM: number;
  readonly seafloorM: Span;
  readonly surfaceM: Span;
  readonly waterSpeedMps: Span;
  readonly meanWaterSpeedMps: number;
  /** Of water and seabed together. */
  readonly speedMps: Span;
  readonly segments: readonly SeabedSegment[];
  /** The largest change of speed between each profile and the next. */
  readonly profileChangesMps: readonly number[];
}

const PROFILE_SAMPLES = 32;

function spanOf(values: readonly number[]): Span {
  return { least: values.reduce((a, b) => Math.min(a, b)), most: values.reduce((a, b) => Math.max(a, b)) };
}

/** A boundary's corners from the source to `rangeM`, both ends included. */
export const cornersOf = (boundary: PiecewiseCubic, rangeM: number): number[] => [
  0,
  ...boundary.knots.filter((knot) => knot > 0 && knot < rangeM),
  rangeM,
];

function largestChange(a: ProfileCurve, b: ProfileCurve, deepestM: number): number {
  const larger = (most: number, depthM: number): number => {
    const withinM = Math.min(depthM, deepestM);
    return Math.max(most, Math.abs(a.speed(withinM) - b.speed(withinM)));
  };
  return a.depthsM.reduce(larger, b.depthsM.reduce(larger, larger(0, deepestM)));
}

export function survey(ocean: Ocean, rangeM: number): Survey {
  const [seafloorM, surfaceM] = [ocean.seafloor, ocean.surface].map((boundary) =>
    spanOf(cornersOf(boundary, rangeM).map((corner) => boundary.value(corner))),
  );
  const depthsM = Array.from({ length: PROFILE_SAMPLES + 1 }, (_, i) => (seafloorM.most * i) / PROFILE_SAMPLES);
  const [first, last] = [ocean.blendAt(0).before, ocean.blendAt(rangeM).after];
  const used = ocean.profiles
    .slice(first, last + 1)
    .flatMap((profile) => depthsM.map((depthM) => profile.speed(depthM)));
  const atPoints = ocean.scenario.water.profiles
    .slice(first, last + 1)
    .flatMap(({ points }) => points.filter((point) => point.depthM <= seafloorM.most).map((point) => point.speedMps));
  const waterSpeedMps = spanOf([...used, ...atPoints]);
  const segments = ocean.scenario.seabed.segments.filter(
    (segment) => segment === ocean.segmentAt(0) || (segment.rangeM > 0 && segment.rangeM < rangeM),
  );
  const seabedSpeeds = segments.flatMap(materialsOf).map((material) => material.speedMps);
  return {
    rangeM,
    seafloorM,
    surfaceM,
    waterSpeedMps,
    meanWaterSpeedMps: used.reduce((sum, speed) => sum + speed) / used.length,
    speedMps: spanOf([waterSpeedMps.least, waterSpeedMps.most, ...seabedSpeeds]),
    segments,
    profileChangesMps: ocean.profiles
      .slice(1)
      .map((after, i) => largestChange(ocean.profiles[i], after, seafloorM.most)),
  };
}
