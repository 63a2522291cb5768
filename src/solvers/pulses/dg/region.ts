/** How much of the ocean is meshed, for how long, and how finely. It is quick to find whatever its size. */

import { clamp, linspace } from "../../../numerics/approximation/interpolation.ts";
import { greatest, least } from "../../../numerics/arrays.ts";
import type { Column, Ocean } from "../../../ocean/ocean.ts";
import { waveformOf } from "../../../ocean/pulse.ts";
import { reliefOf } from "../../../ocean/relief.ts";
import type { Boundary, SeabedSegment } from "../../../ocean/scenario.ts";
import type { Job } from "../../core/contract.ts";
import type { Accuracy } from "../../core/results.ts";
import type { Options } from "./options.ts";
import { ORDER_RULES, RADIUS_PER_EDGE, reachOf, travelFactor, travelOf } from "./order.ts";
import type { Spacing } from "./stations.ts";

export type PulseJob = Pick<Job<Options>, "scenario" | "ocean" | "options" | "accuracy" | "grid" | "kinds">;

export interface Region extends Spacing {
  readonly dimension: 2 | 3;
  readonly axisymmetric: boolean;
  /** The peak frequency of the Ricker pulse that is as hard to resolve as the source's. */
  readonly resolvedHz: number;
  /** At that frequency, in the slowest medium. */
  readonly wavelengthM: number;
  readonly fastestMps: number;
  readonly durationS: number;
  /** How many times further the sound travels than the order rule allows for. */
  readonly travel: number;
  /** Thinner slabs are left to the material of the elements around them. */
  readonly thinnestM: number;
  /** How far the material may depart from a straight line down one element, as a fraction. */
  readonly bend: number;
  /** What is kept between the source or a half-space's face and an absorbing layer. */
  readonly marginM: number;
  /** Its sides, within the absorbing layers. */
  readonly startM: number;
  readonly endM: number;
  readonly halfWidthM: number;
  readonly topM: number;
  readonly bottomM: number;
  /** Level beyond the sides. */
  columnAt(rangeM: number, crossRangeM: number): Column;
}

/** The order that the slowest medium gets, in the plane and in a volume, and lengths in wavelengths. Empirical. */
const FINENESS: Record<Accuracy, { orders: [number, number]; thinnest: number; tolerance: number; margin: number }> = {
  preview: { orders: [4, 3], thinnest: 1 / 12, tolerance: 1 / 40, margin: 0.5 },
  standard: { orders: [6, 4], thinnest: 1 / 40, tolerance: 1 / 200, margin: 1 },
  fine: { orders: [7, 5], thinnest: 1 / 100, tolerance: 1 / 1000, margin: 2 },
};
/** Elements are this much smaller than their order allows, so that a slope does not raise it. */
const SPARE = 1.04;
/** The top of a Ricker pulse's band, and the part of it where its error lies, over its peak frequency. */
const RICKER_TOP = 2.8;
const RICKER_HARDEST = 1.25;
/** A bend that is left out shifts the phase; this much of it over one wavelength makes a unit error. Empirical. */
const BEND_PER_ERROR = 20;
const SURVEYED_RANGES = 24;
const SURVEYED_CROSS_RANGES = 17;

const halfSpaceSpeeds = (boundary: Boundary): number[] =>
  boundary.kind === "half-space" ? [boundary.material.speedMps] : [];

const speedsIn = (media: Column["media"]): number[] =>
  media.flatMap(({ topM, bottomM, at }) => [...linspace(topM, bottomM, 9)].map((z) => at(z).speedMps));

/** Even steps, each profile, the crest of the surface, and both ends and the deepest point of each seabed. */
function surveyRangesM(ocean: Ocean, endM: number): number[] {
  const { seafloor, surface, profileRangesM, scenario } = ocean;
  const crestM = surface.knots.reduce((best, r) => (r < endM && surface.value(r) < surface.value(best) ? r : best), 0);
  const deepestM = new Map<SeabedSegment, number>();
  for (const r of seafloor.knots.filter((it) => it > 0 && it < endM)) {
    const segment = ocean.segmentAt(r);
    if (seafloor.value(r) >= seafloor.value(deepestM.get(segment) ?? r)) deepestM.set(segment, r);
  }
  const stepsM = scenario.seabed.segments.flatMap(({ rangeM }) => [rangeM * (1 - 1e-9), rangeM]);
  const special = [crestM, ...profileRangesM, ...stepsM, ...deepestM.values()].filter((r) => r > 0 && r < endM);
  return [...linspace(0, endM, SURVEYED_RANGES), ...special];
}

export function regionOf({ scenario, ocean, options, accuracy, grid }: PulseJob): Region {
  const { source, receivers } = scenario;
  const dimension = options.space === "volume" ? 3 : 2;
  const axisymmetric = dimension === 2 && source.geometry === "point";
  const fineness = FINENESS[accuracy];
  const waveform = waveformOf(source);
  const resolvedHz = Math.max(waveform.topHz / RICKER_TOP, source.frequencyHz / RICKER_HARDEST);
  const atSource = ocean.columnAt(0);
  const waterMps = least(speedsIn(atSource.media.filter(({ kind }) => kind === "water")));
  const marginM = (fineness.margin * waterMps) / source.frequencyHz / (dimension - 1);

  const furthestM = greatest([grid.rangesM[grid.rangesM.length - 1], ...receivers.probes.map((it) => it.rangeM)]);
  const endM = Math.max(furthestM, marginM);
  const halfWidthM = dimension === 3 ? Math.max(options.halfWidthM ?? endM / 4, marginM) : 0;
  const relief = reliefOf(ocean);
  const columnAt: Region["columnAt"] = (rangeM, crossRangeM) => {
    const r = clamp(rangeM, 0, endM);
    return dimension === 3
      ? ocean.columnAt(r, relief(r, clamp(crossRangeM, -halfWidthM, halfWidthM)))
      : ocean.columnAt(r);
  };
  const across = dimension === 3 ? [...linspace(-halfWidthM, halfWidthM, SURVEYED_CROSS_RANGES)] : [0];
  const columns = surveyRangesM(ocean, endM).flatMap((r) => across.map((y) => columnAt(r, y)));
  const speeds = columns.flatMap((it) => [...speedsIn(it.media), ...[it.above, it.below].flatMap(halfSpaceSpeeds)]);
  const wavelengthM = least(speeds) / resolvedHz;

  const deepestM = greatest([grid.depthsM[grid.depthsM.length - 1], ...receivers.probes.map((it) => it.depthM)]);
  const isOpen = (boundary: Boundary): boolean => boundary.kind === "half-space";
  const topM = least(columns.map((it) => it.topM - (isOpen(it.above) ? marginM : 0)));
  const bottomM = greatest(
    columns.map((it) =>
      isOpen(it.below) ? Math.max(Math.max(it.bottomM, source.depthM) + marginM, deepestM) : it.bottomM,
    ),
  );
  const echoDepthM = greatest([source.depthM, ...columns.map((it) => it.seafloorM)]);
  const durationS =
    options.durationS ?? waveform.durationS + (1.1 * Math.hypot(endM, halfWidthM, 2 * echoDepthM)) / waterMps;
  const travel = travelOf(dimension, durationS * resolvedHz);

  const order = options.order ?? fineness.orders[dimension - 2];
  const kh = Math.max(reachOf(accuracy, order), 0.1) / travelFactor(travel, order);
  const sizeM =
    wavelengthM * (options.elementWavelengths ?? kh / (2 * Math.PI * SPARE * RADIUS_PER_EDGE[dimension - 2]));
  // Water far shallower than a wavelength must still be meshed.
  const scaleM = Math.min(wavelengthM, 4 * sizeM, 4 * (atSource.seafloorM - atSource.topM));
  return {
    dimension,
    axisymmetric,
    resolvedHz,
    wavelengthM,
    fastestMps: greatest(speeds),
    durationS,
    travel,
    sizeM,
    thinnestM: fineness.thinnest * scaleM,
    narrowestM: 2 * fineness.thinnest * scaleM,
    toleranceM: fineness.tolerance * scaleM,
    bend: (BEND_PER_ERROR * ORDER_RULES[accuracy].error) / (durationS * resolvedHz),
    marginM,
    startM: axisymmetric ? 0 : -marginM,
    endM,
    halfWidthM,
    topM,
    bottomM,
    columnAt,
  };
}
