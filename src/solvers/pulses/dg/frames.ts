/** The points and the number of a movie's frames. */
import { clamp, linspace } from "../../../numerics/approximation/interpolation.ts";
import { MOST_MOVIE_VALUES, type Snapshot } from "../../core/results.ts";
import type { PulseJob, Region } from "./region.ts";

export interface Frames {
  readonly count: number;
  readonly axes: Pick<Snapshot, "rangesM" | "depthsM" | "crossRangesM">;
  readonly points: number;
}

const FRAMES_PER_PERIOD = 4;
const FEWEST_FRAMES = 80;
const MOST_FRAMES = 200;
const CROSS_RANGES_PER_WAVELENGTH = 8;
const MOST_CROSS_RANGES_A_SIDE = 20;

/** The receivers, thinned where they lie closest until the movie fits its bound. */
export function framesOf({ grid, scenario }: PulseJob, { durationS, halfWidthM, wavelengthM }: Region): Frames {
  const count = clamp(
    Math.ceil(FRAMES_PER_PERIOD * durationS * scenario.source.frequencyHz),
    FEWEST_FRAMES,
    MOST_FRAMES,
  );
  const aSide = Math.min(MOST_CROSS_RANGES_A_SIDE, Math.ceil((CROSS_RANGES_PER_WAVELENGTH * halfWidthM) / wavelengthM));
  const axes = [grid.rangesM, grid.depthsM];
  const strides = [1, 1];
  const countOf = (axis: number): number => Math.ceil(axes[axis].length / strides[axis]);
  const spacingOf = (axis: number): number =>
    countOf(axis) > 2 ? (axes[axis][axes[axis].length - 1] - axes[axis][0]) / countOf(axis) : Infinity;
  const points = (): number => countOf(0) * countOf(1) * (2 * aSide + 1);
  while (points() * count > MOST_MOVIE_VALUES / 2) strides[Number(spacingOf(1) < spacingOf(0))]++;
  const [rangesM, depthsM] = axes.map((values, axis) => values.filter((_, i) => i % strides[axis] === 0));
  const across = aSide
    ? { crossRangesM: linspace(-aSide, aSide, 2 * aSide + 1).map((i) => (i * halfWidthM) / aSide) }
    : {};
  return { count, axes: { rangesM, depthsM, ...across }, points: points() };
}
