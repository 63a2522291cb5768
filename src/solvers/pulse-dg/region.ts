/** How much of the ocean is meshed, for how long, and how finely. Its cost does not depend on the frequency. */
import { clamp, linspace } from "../../numerics/interpolation.ts";
import type { Column, Ocean } from "../../ocean/ocean.ts";
import { waveformOf } from "../../ocean/pulse.ts";
import { reliefOf } from "../../ocean/relief.ts";
import type { Boundary } from "../../ocean/scenario.ts";
import type { Job } from "../contract.ts";
import type { Accuracy } from "../results.ts";
import type { Options } from "./options.ts";
import { reachOf, travelFactor, travelOf } from "./order.ts";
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
/** The order rule's h over the edge, for half a square and a sixth of a cube, with 4 % to spare for slopes. */
const RADIUS_PER_EDGE = [0.68, 0.805];
/** The top of a Ricker pulse's band, and the part of it where its error lies, over its peak frequency. */
const [RICKER_TOP, RICKER_HARDEST] = [2.8, 1.4];
const SURVEYED_RANGES = 24;

const halfSpaceSpeeds = (boundary: Boundary): number[] =>
  boundary.kind === "half-space" ? [boundary.material.speedMps] : [];

const speedsIn = (media: Column["media"]): number[] =>
  media.flatMap(({ topM, bottomM, at }) => [...linspace(topM, bottomM, 9)].map((z) => at(z).speedMps));

const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Even steps, the start of each seabed, and the highest and lowest points of the seafloor and the surface. */
function surveyRangesM({ seafloor, surface, scenario }: Ocean, endM: number): number[] {
  const extremes = [seafloor, surface].flatMap((curve) => {
    const knots = [0, ...curve.knots.filter((r) => r > 0 && r < endM)].sort((a, b) => curve.value(a) - curve.value(b));
    return [knots[0], knots[knots.length - 1]];
  });
  const starts = scenario.seabed.segments.map(({ rangeM }) => rangeM).filter((r) => r > 0 && r < endM);
  return [...linspace(0, endM, SURVEYED_RANGES), ...extremes, ...starts];
}

export function regionOf({ scenario, ocean, options, accuracy, grid }: PulseJob): Region {
  const { source, receivers } = scenario;
  const dimension = options.space === "volume" ? 3 : 2;
  const axisymmetric = dimension === 2 && source.geometry === "point";
  const fineness = FINENESS[accuracy];
  const waveform = waveformOf(source);
  const resolvedHz = Math.max(waveform.topHz / RICKER_TOP, source.frequencyHz / RICKER_HARDEST);
  const waterMps = least(speedsIn(ocean.columnAt(0).media.filter(({ kind }) => kind === "water")));
  const marginM = (fineness.margin * waterMps) / source.frequencyHz / (dimension - 1);

  const furthestM = most([grid.rangesM[grid.rangesM.length - 1], ...receivers.probes.map((it) => it.rangeM)]);
  const endM = Math.max(furthestM, marginM);
  const halfWidthM = dimension === 3 ? Math.max(options.halfWidthM ?? endM / 4, marginM) : 0;
  const relief = reliefOf(ocean);
  const columnAt: Region["columnAt"] = (rangeM, crossRangeM) => {
    const r = clamp(rangeM, 0, endM);
    return dimension === 3
      ? ocean.columnAt(r, relief(r, clamp(crossRangeM, -halfWidthM, halfWidthM)))
      : ocean.columnAt(r);
  };
  const across = dimension === 3 ? [...linspace(-halfWidthM, halfWidthM, 9)] : [0];
  const columns = surveyRangesM(ocean, endM).flatMap((r) => across.map((y) => columnAt(r, y)));
  const speeds = columns.flatMap((it) => [...speedsIn(it.media), ...[it.above, it.below].flatMap(halfSpaceSpeeds)]);
  const wavelengthM = least(speeds) / resolvedHz;

  const deepestM = most([grid.depthsM[grid.depthsM.length - 1], ...receivers.probes.map((it) => it.depthM)]);
  const isOpen = (boundary: Boundary): boolean => boundary.kind === "half-space";
  const topM = least(columns.map((it) => it.topM - (isOpen(it.above) ? marginM : 0)));
  const bottomM = most(
    columns.map((it) =>
      isOpen(it.below) ? Math.max(Math.max(it.bottomM, source.depthM) + marginM, deepestM) : it.bottomM,
    ),
  );
  const echoDepthM = Math.max(source.depthM, ...columns.map((it) => it.seafloorM));
  const durationS =
    options.durationS ?? waveform.durationS + (1.1 * Math.hypot(endM, halfWidthM, 2 * echoDepthM)) / waterMps;
  const travel = travelOf(dimension, durationS * resolvedHz);

  const order = options.order ?? fineness.orders[dimension - 2];
  const kh = Math.max(reachOf(accuracy, order), 0.1) / travelFactor(travel, order);
  const sizeM = wavelengthM * (options.elementWavelengths ?? kh / (2 * Math.PI * RADIUS_PER_EDGE[dimension - 2]));
  // Water far shallower than a wavelength must still be meshed.
  const scaleM = Math.min(wavelengthM, 4 * sizeM, 4 * ocean.columnAt(0).seafloorM - 4 * ocean.columnAt(0).topM);
  return {
    dimension,
    axisymmetric,
    resolvedHz,
    wavelengthM,
    fastestMps: most(speeds),
    durationS,
    travel,
    sizeM,
    thinnestM: fineness.thinnest * scaleM,
    narrowestM: 2 * fineness.thinnest * scaleM,
    toleranceM: fineness.tolerance * scaleM,
    marginM,
    startM: axisymmetric ? 0 : -marginM,
    endM,
    halfWidthM,
    topM,
    bottomM,
    columnAt,
  };
}
