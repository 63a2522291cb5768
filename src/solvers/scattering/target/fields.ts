/** The field, its maps and the volume, on the receivers' grid. */

import { linspace } from "../../../numerics/approximation/interpolation.ts";
import type { Station } from "../../../numerics/approximation/radial-table.ts";
import { axisOf } from "../../../numerics/arrays.ts";
import { lossOfComplex } from "../../../numerics/decibels.ts";
import type { Steps } from "../../../numerics/steps.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import type { Job } from "../../core/contract.ts";
import { fieldBlock, mapOf } from "../../core/fields.ts";
import type { Block, Volume } from "../../core/results.ts";
import type { Layout } from "./layout.ts";
import type { LevelOcean } from "./level-ocean.ts";
import type { Options } from "./options.ts";
import { type Receivers, radiate } from "./radiation.ts";
import { sampleBox } from "./sampling.ts";
import type { Scattered, Solution } from "./solve.ts";

export interface VolumeGrid extends Grid, Receivers {
  readonly crossRangesM: Float64Array;
}

/** The most ranges and depths of the volume, and its cross-ranges. */
const RANGES = 50;
const DEPTHS = 30;
const CROSS_RANGES = 31;

const thinned = (length: number, most: number): number[] =>
  Array.from(linspace(0, length - 1, Math.min(length, most)), Math.round);

export const trackOf = ({ rangesM, depthsM }: Grid): Receivers => ({
  stations: Array.from(rangesM, (x): Station => [x, 0]),
  depthIndices: [...depthsM.keys()],
});

export function volumeGridOf({ grid, options }: Job<Options>, layout?: Layout): VolumeGrid {
  const spanM = grid.rangesM[grid.rangesM.length - 1] - grid.rangesM[0];
  const besideM = layout ? Math.max(-layout.boxM[0][1], layout.boxM[1][1]) : 1;
  const { halfWidthM = Math.max(spanM / 3, besideM) } = options;
  const rangesM = Float64Array.from(thinned(grid.rangesM.length, RANGES), (i) => grid.rangesM[i]);
  const depthIndices = thinned(grid.depthsM.length, DEPTHS);
  const crossRangesM = linspace(-halfWidthM, halfWidthM, CROSS_RANGES);
  const stations = [...rangesM].flatMap((x) => Array.from(crossRangesM, (y): Station => [x, y]));
  return {
    rangesM,
    crossRangesM,
    depthsM: Float64Array.from(depthIndices, (i) => grid.depthsM[i]),
    stations,
    depthIndices,
  };
}

/** The volume's receivers by their distance from the source. */
export const radialGridOf = ({ stations, depthsM }: VolumeGrid): Grid => ({
  rangesM: axisOf(stations.map((at) => Math.hypot(...at))),
  depthsM,
});

export function* incidentVolume(ocean: LevelOcean, volume: VolumeGrid, { accuracy }: Job): Steps<Float32Array> {
  const grid = radialGridOf(volume);
  const width = 2 * volume.depthsM.length;
  const table = yield* ocean.pressure(grid, accuracy);
  const pressure = new Float32Array(width * volume.stations.length);
  for (const [s, at] of volume.stations.entries()) {
    const row = grid.rangesM.indexOf(Math.hypot(...at));
    pressure.set(table.subarray(width * row, width * (row + 1)), width * s);
  }
  return pressure;
}

export const volumeOf = ({ rangesM, crossRangesM, depthsM }: VolumeGrid, pressure: Float32Array): Volume => ({
  rangesM,
  crossRangesM,
  depthsM,
  lossDb: lossOfComplex(pressure),
});

export const WITHOUT_TARGETS = "Incident (without the targets)";

/** @param incident the level ocean's field on the receivers' grid, if the field or the maps are wanted */
export function* fieldBlocks(
  job: Job<Options>,
  layout: Layout,
  solution: Solution,
  incident?: Float32Array,
): Steps<Block[]> {
  const { grid, kinds } = job;
  const requests: { scattering: Scattered; receivers: Receivers; incident: Float32Array }[] = [];
  const request = (scattering: Scattered, receivers: Receivers, incident: Float32Array): number =>
    requests.push({ scattering, receivers, incident }) - 1;
  const volume = kinds.includes("volume") ? volumeGridOf(job, layout) : undefined;
  const inVolume = volume && request(solution.withTargets, volume, yield* incidentVolume(layout.ocean, volume, job));
  const onTrack = incident && request(solution.withTargets, trackOf(grid), incident);
  const bare =
    incident && kinds.includes("maps") && solution.without ? request(solution.without, trackOf(grid), incident) : -1;
  if (!requests.length) return [];

  const scattered = yield* radiate(layout, solution, grid.depthsM, requests);
  for (const [n, it] of requests.entries()) {
    yield* sampleBox(layout, solution, it.scattering, it.receivers, grid.depthsM, it.incident, scattered[n]);
  }
  const totals = requests.map((it, n) => it.incident.map((value, i) => value + scattered[n][i]));
  const blocks: Block[] = [];
  if (volume && inVolume !== undefined)
    blocks.push({ kind: "results", results: { volume: volumeOf(volume, totals[inVolume]) } });
  if (!incident || onTrack === undefined) return blocks;
  if (kinds.includes("field")) blocks.push(fieldBlock(job, totals[onTrack]));
  if (kinds.includes("maps")) {
    const echo = bare < 0 ? scattered[onTrack] : scattered[onTrack].map((value, i) => value - scattered[bare][i]);
    const maps = [mapOf(job, "Scattered by the targets", echo), mapOf(job, WITHOUT_TARGETS, totals[bare] ?? incident)];
    blocks.push({ kind: "results", results: { maps } });
  }
  return blocks;
}
