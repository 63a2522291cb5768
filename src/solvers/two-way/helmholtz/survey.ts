import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { materialAt, type Ocean } from "../../../ocean/ocean.ts";
import type { Boundary, SeabedSegment } from "../../../ocean/scenario.ts";
import { trueFaces } from "../layers.ts";

/** What the grid's layout needs to know of the ocean out to the last receiver, whatever the frequency. */
export interface Survey {
  readonly reachM: number;
  readonly segments: readonly SeabedSegment[];
  readonly basement: Boundary["kind"];
  /** The water, then each seabed layer. */
  readonly thickestM: readonly number[];
  /** The range of depths of the basement's top. */
  readonly basementM: readonly [number, number];
  /** The same for the surface and the seafloor. */
  readonly surfaceM: readonly [number, number];
  readonly seafloorM: readonly [number, number];
  readonly slowestMps: number;
  /** The fastest speed in a half-space; 0 without one. */
  readonly basementMps: number;
  readonly steepest: number;
  /** The sum of the changes of slope along the surface and the seafloor. */
  readonly bending: number;
}

/** Ranges at which the water and the layers are looked at, besides those where they are given. */
const STATIONS = 33;

export function surveyOf(ocean: Ocean, reachM: number): Survey {
  const within = (rangeM: number): boolean => rangeM > 0 && rangeM <= reachM;
  const segments = [ocean.segmentAt(0), ...ocean.scenario.seabed.segments.filter(({ rangeM }) => within(rangeM))];
  const count = Math.max(...segments.map(({ layers }) => layers.length));
  const stations = [...linspace(0, reachM, STATIONS), ...segments.map(({ rangeM }) => Math.max(0, rangeM))];
  const thickestM: number[] = Array(count + 1).fill(0);
  const spansM = Array.from({ length: count + 2 }, (): [number, number] => [Infinity, -Infinity]);
  for (const rangeM of [...stations, ...ocean.seafloor.knots.filter(within), ...ocean.surface.knots.filter(within)]) {
    const faces = trueFaces(ocean, rangeM, count);
    for (let l = 0; l <= count; l++) thickestM[l] = Math.max(thickestM[l], faces[l + 1] - faces[l]);
    for (const [f, [topM, bottomM]] of spansM.entries())
      spansM[f] = [Math.min(topM, faces[f]), Math.max(bottomM, faces[f])];
  }
  const [surfaceM, seafloorM] = spansM;
  const basementM = spansM[count + 1];
  let slowestMps = Number.POSITIVE_INFINITY;
  let basementMps = 0;
  for (const rangeM of [...stations, ...ocean.profileRangesM.filter(within)]) {
    const column = ocean.columnAt(rangeM);
    for (const { knotsM, at } of column.media)
      for (const z of knotsM) slowestMps = Math.min(slowestMps, at(z).speedMps);
    const below = materialAt(column, column.bottomM + 1)?.speedMps;
    if (below) [slowestMps, basementMps] = [Math.min(slowestMps, below), Math.max(basementMps, below)];
  }
  let steepest = 0;
  let bending = 0;
  for (const curve of [ocean.surface, ocean.seafloor]) {
    let before = 0;
    for (const slope of [0, ...curve.knots.filter((x) => within(x) && x < reachM)].map((x) => curve.derivative(x))) {
      [steepest, bending, before] = [Math.max(steepest, Math.abs(slope)), bending + Math.abs(slope - before), slope];
    }
  }
  const basement = segments[0].basement.kind;
  return {
    reachM,
    segments,
    basement,
    thickestM,
    basementM,
    surfaceM,
    seafloorM,
    slowestMps,
    basementMps,
    steepest,
    bending,
  };
}
