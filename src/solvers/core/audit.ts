/** A last look at a finished field, for what no plan can foresee: silence, levels under the method's floor, and growth. */
import type { Ocean } from "../../ocean/ocean.ts";
import type { Grid } from "../../ocean/receivers.ts";
import type { Floor } from "./contract.ts";
import { type Finding, SILENCE_DB } from "./results.ts";

const SAMPLED_RANGES = 32;
const SAMPLED_DEPTHS = 12;
/** A median moves once this share of the points is wrong: half, less a margin for the sampling. */
export const TELLING_SHARE = 0.35;

/** At most `most` evenly spread indices below `count`, the last included. */
export const spreadIndices = (count: number, most: number): number[] =>
  Array.from({ length: Math.min(count, most) }, (_, i) => Math.ceil(((i + 1) * count) / Math.min(count, most)) - 1);

export interface WetPoint {
  readonly index: number;
  readonly rangeM: number;
  readonly depthM: number;
}

/** An even sample of the grid's points that lie in the water. */
export function wetPoints(ocean: Ocean, { rangesM, depthsM }: Grid): WetPoint[] {
  const rowStride = Math.ceil(depthsM.length / SAMPLED_DEPTHS);
  return spreadIndices(rangesM.length, SAMPLED_RANGES).flatMap((column, turn) => {
    const rangeM = rangesM[column];
    const topM = ocean.waterTopAt(rangeM);
    const floorM = ocean.seafloor.value(rangeM);
    const points: WetPoint[] = [];
    for (let row = (7 * turn) % rowStride; row < depthsM.length && depthsM[row] < floorM; row += rowStride) {
      if (depthsM[row] > topM) points.push({ index: column * depthsM.length + row, rangeM, depthM: depthsM[row] });
    }
    return points;
  });
}

/** Plain data, so that it can leave a worker. */
export interface Audit {
  readonly indices: readonly number[];
  readonly floorsDb: readonly number[];
  /** No true field has less loss than these. */
  readonly ceilingsDb: readonly number[];
  readonly finding: Finding;
}

/**
 * By how much a field may pass the free field at the lesser of its range and the water's depth. Caustics and hard walls
 * give up to 20 dB. A line source near a mode's cutoff has no bound but the loss, so it has more room.
 */
const MOST_GAIN_DB = { point: 35, line: 70 };
/** A resonant target may be louder beside it, so more than this share of the points must be. */
const LOUD_SHARE = 0.05;

function ceilingsOf({ scenario: { source }, seafloor }: Ocean, points: readonly WetPoint[]): number[] {
  const loudestDb = (rows: readonly { levelDb: number }[] = []): number =>
    rows.reduce((most, { levelDb }) => Math.max(most, levelDb), 0);
  const gainDb = MOST_GAIN_DB[source.geometry] + loudestDb(source.beamPattern) + loudestDb(source.bearingPattern);
  const perDecade = source.geometry === "line" ? 10 : 20;
  return points.map(
    ({ rangeM }) => perDecade * Math.log10(Math.min(rangeM, seafloor.value(0), seafloor.value(rangeM))) - gainDb,
  );
}

const SILENCE: Floor = {
  lossDbAt: () => SILENCE_DB,
  finding: {
    kind: "approximates",
    message: `This method brings no sound to much of the water, where the loss is shown as ${SILENCE_DB} dB.`,
    harmDb: 10,
  },
};

export function auditOf(ocean: Ocean, grid: Grid, { lossDbAt, finding }: Floor = SILENCE): Audit {
  const dbPerM = ocean.absorptionDbPerM;
  const points = wetPoints(ocean, grid);
  const floors = new Map<number, number>();
  const floorsDb = points.map(({ rangeM }) => {
    if (!floors.has(rangeM)) floors.set(rangeM, Math.min(SILENCE_DB - 1, lossDbAt(rangeM) + dbPerM * rangeM));
    return floors.get(rangeM) as number;
  });
  return { indices: points.map(({ index }) => index), floorsDb, ceilingsDb: ceilingsOf(ocean, points), finding };
}

export function auditFindings({ indices, floorsDb, finding }: Audit, lossDb: Float32Array): Finding[] {
  const tooQuiet = indices.filter((index, i) => lossDb[index] > floorsDb[i]).length;
  return tooQuiet > TELLING_SHARE * indices.length ? [finding] : [];
}

/** The first point of a field that is louder than its source could make it, or −1. */
export function firstOverloud({ indices, ceilingsDb }: Audit, lossDb: Float32Array): number {
  const loud = indices.filter((index, i) => lossDb[index] < ceilingsDb[i]);
  return loud.length > 1 + LOUD_SHARE * indices.length ? loud[0] : -1;
}
