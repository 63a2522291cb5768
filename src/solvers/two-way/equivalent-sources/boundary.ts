/** A boundary with its corners rounded, and the points on it where the conditions are met. */
import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { nearestTo } from "../job.ts";
import type { Stack } from "./stack.ts";

/** At its ends each boundary runs level for a wavelength, then into complex range, where outgoing waves die away. */
const LEVEL_WAVELENGTHS = 1;
const ABSORBING_WAVELENGTHS = 4;
const SAMPLES_PER_ROUNDING = 3;
/** Empirical bounds on the standoff: by the radius of curvature, by the distance to the source, and on its slope. */
const PER_RADIUS = 0.4;
const PER_DISTANCE = 0.6;
const GRADING = 0.3;
const LEAST_STANDOFF = 1e-3;

export interface Place {
  readonly x: number;
  /** The imaginary part of the range. */
  readonly xIm: number;
  readonly z: number;
}

export interface BoundaryPoint extends Place {
  /** The unit normal, pointing down. */
  readonly nx: number;
  readonly nz: number;
  readonly standoffM: number;
}

export interface Boundary {
  readonly nodes: readonly BoundaryPoint[];
  /** Halfway between nodes, where nothing is imposed. */
  readonly midpoints: readonly BoundaryPoint[];
  /** The most that rounding moved it. */
  readonly movedM: number;
  readonly sourceDistanceM: number;
  depthAt(rangeM: number): number;
}

export function extentOf({ startM, endM, mirrored, longestWavelengthM }: Stack): [fromM: number, toM: number] {
  const marginM = (LEVEL_WAVELENGTHS + ABSORBING_WAVELENGTHS) * longestWavelengthM;
  return [mirrored ? 0 : startM - marginM, endM + marginM];
}

/** Im x grows as the square of the distance into an absorbing end, to a slope of 1. */
function imaginaryRange({ startM, endM, longestWavelengthM: wavelengthM }: Stack, x: number): number {
  const insideM = Math.max(0, Math.max(x - endM, startM - x) - LEVEL_WAVELENGTHS * wavelengthM);
  return (Math.sign(x) * insideM ** 2) / (2 * ABSORBING_WAVELENGTHS * wavelengthM);
}

/** Samples smoothed by a Gaussian, and the most that any moved. */
function smoothed(sampleAt: (i: number) => number, count: number): [Float64Array, number] {
  const reach = 4 * SAMPLES_PER_ROUNDING;
  const bell = Array.from({ length: 2 * reach + 1 }, (_, j) =>
    Math.exp(-0.5 * ((j - reach) / SAMPLES_PER_ROUNDING) ** 2),
  );
  const total = bell.reduce((sum, weight) => sum + weight);
  const raw = new Float64Array(count + 2 * reach).map((_, i) => sampleAt(i - reach));
  let moved = 0;
  const values = new Float64Array(count).map((_, i) => {
    let change = 0;
    for (let j = 0; j < bell.length; j++) change += (bell[j] * (raw[i + j] - raw[i + reach])) / total;
    moved = Math.max(moved, Math.abs(change));
    return raw[i + reach] + change;
  });
  return [values, moved];
}

function between(values: Float64Array, place: number): number {
  const i = clamp(Math.floor(place), 0, values.length - 2);
  return values[i] + (place - i) * (values[i + 1] - values[i]);
}

/** Spacing and standoff shrink together at corners and near the source, where the field beyond is soon singular. */
export function boundaryOf(shape: (rangeM: number) => number, stack: Stack): Boundary {
  const [fromM, toM] = extentOf(stack);
  const step = stack.roundingM / SAMPLES_PER_ROUNDING;
  const count = Math.ceil((toM - fromM) / step) + 1;
  const [z, movedM] = smoothed((i) => shape(fromM + i * step), count);
  const before = (i: number): number => z[Math.abs(i - 1)];
  const after = (i: number): number => z[Math.min(i + 1, count - 1)];
  const slope = z.map((_, i) => (after(i) - before(i)) / (2 * step));
  const arc = slope.map((value) => step * Math.sqrt(1 + value * value));
  const sourceM = nearestTo(shape(0), stack.inflow?.sources.map(({ depthM }) => depthM) ?? [stack.sourceDepthM]);
  let sourceDistanceM = Number.POSITIVE_INFINITY;
  const standoff = z.map((depthM, i) => {
    const radiusM = arc[i] ** 3 / step / Math.abs(after(i) - 2 * depthM + before(i));
    const distanceM = Math.sqrt((fromM + i * step) ** 2 + (depthM - sourceM) ** 2);
    sourceDistanceM = Math.min(sourceDistanceM, distanceM);
    return clamp(
      Math.min(PER_RADIUS * radiusM, PER_DISTANCE * distanceM),
      LEAST_STANDOFF * stack.standoffM,
      stack.standoffM,
    );
  });
  for (let i = 1; i < count; i++) standoff[i] = Math.min(standoff[i], standoff[i - 1] + GRADING * arc[i]);
  for (let i = count - 2; i >= 0; i--) standoff[i] = Math.min(standoff[i], standoff[i + 1] + GRADING * arc[i]);

  const pointAt = (place: number): BoundaryPoint => {
    const x = fromM + place * step;
    const tangent = between(slope, place);
    const nz = 1 / Math.hypot(1, tangent);
    return {
      x,
      xIm: imaginaryRange(stack, x),
      z: between(z, place),
      nx: -tangent * nz,
      nz,
      standoffM: between(standoff, place),
    };
  };
  const points: BoundaryPoint[] = [];
  const halfSpacing = (0.5 * stack.spacingM) / stack.standoffM;
  for (let i = 0, passed = 0; i < count - 1; i++) {
    const gain = (arc[i] + arc[i + 1]) / (halfSpacing * (standoff[i] + standoff[i + 1]));
    while (points.length + 1 <= passed + gain) points.push(pointAt(i + (points.length + 1 - passed) / gain));
    passed += gain;
  }
  return {
    nodes: points.filter((_, i) => i % 2 === 0),
    midpoints: points.filter(({ x }, i) => i % 2 === 1 && x >= stack.startM && x <= stack.endM),
    movedM,
    sourceDistanceM: Math.min(sourceDistanceM, Math.abs(between(z, -fromM / step) - sourceM)),
    depthAt: (rangeM) => between(z, (rangeM - fromM) / step),
  };
}
