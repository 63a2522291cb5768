/** Where along the track the modes are found. */

import { ascending } from "../../../numerics/arrays.ts";
import { abs, sub } from "../../../numerics/complex/complex.ts";
import { coverRangesM } from "../../../ocean/cover.ts";
import { NOMINAL_SPEED_MPS, wavenumber } from "../../../ocean/material.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Accuracy } from "../../core/results.ts";

/** A part of the track with no jump inside, to be cut into `count` equal sections; 0 if nothing changes along it. */
export interface Stretch {
  readonly fromM: number;
  readonly toM: number;
  readonly count: number;
}

/** A stair of the coupled solver: the column at `atM` holds from `fromM` to `toM`. */
export interface Stair {
  readonly fromM: number;
  readonly atM: number;
  readonly toM: number;
}

/** Empirical. Within a section, the most that a face moves, in wavelengths, and the most of Δk Δr, in radians. */
const MOST_RISE: Readonly<Record<Accuracy, number>> = { preview: 1 / 8, standard: 1 / 24, fine: 1 / 64 };
const MOST_PHASE: Readonly<Record<Accuracy, number>> = { preview: 0.04, standard: 0.006, fine: 0.001 };
const MOST_SCATTERED: Readonly<Record<Accuracy, number>> = { preview: 1e-2, standard: 4e-4, fine: 2e-5 };
/** sin² of the grazing angle of a typical mode, whose wavenumber changes by k sin²θ ΔD/D with the depth D. */
const TYPICAL_STEEPNESS = 0.1;

const rangesOf = (entries: readonly { rangeM: number }[]): number[] => entries.map(({ rangeM }) => rangeM);

/** A range at which a jump at `rangeM` has not yet happened. */
export const justBefore = (rangeM: number): number => rangeM * (1 - 1e-12);

function tabulatedRanges({ scenario, profileRangesM }: Ocean): number[] {
  return [...profileRangesM, ...rangesOf(scenario.bathymetry.points), ...rangesOf(scenario.surface.elevation)];
}

/** The largest change of k, 1/m, from each profile to the next, above the deepest seafloor. */
function profileChanges({ scenario, profiles }: Ocean): number[] {
  const omega = angularFrequency(scenario.source);
  const deepestM = scenario.bathymetry.points.reduce((most, { depthM }) => Math.max(most, depthM), 0);
  return profiles.slice(1).map((after, i) =>
    [0, ...profiles[i].depthsM, ...after.depthsM, deepestM].reduce((most, z) => {
      if (z > deepestM) return most;
      const [a, b] = [profiles[i], after].map((it) => wavenumber(omega, it.speed(z), it.attenuation(z)));
      return Math.max(most, abs(sub(a, b)));
    }, 0),
  );
}

/** The ranges at which the ocean changes at a stroke. */
export function jumpsOf(ocean: Ocean): Set<number> {
  const { seabed, water } = ocean.scenario;
  const kinds = seabed.segments.map((segment) => JSON.stringify({ ...segment, rangeM: 0 }));
  const changes = water.rangeInterpolation === "stepwise" ? profileChanges(ocean) : [];
  return new Set([
    ...rangesOf(seabed.segments).filter((_, i) => i > 0 && kinds[i] !== kinds[i - 1]),
    ...coverRangesM(ocean.scenario),
    ...ocean.profileRangesM.filter((_, i) => changes[i - 1] > 0),
  ]);
}

/**
 * The track up to `endM`. Short pieces are joined for as long as one section can hold them.
 * @param lengthening how many times longer than a stair a section may be
 */
export function stretchesOf(ocean: Ocean, endM: number, accuracy: Accuracy, lengthening = 1): Stretch[] {
  const wavelengthM = NOMINAL_SPEED_MPS / ocean.scenario.source.frequencyHz;
  const [jumps, changes] = [jumpsOf(ocean), profileChanges(ocean)];
  const edges = ascending([0, ...[...tabulatedRanges(ocean), ...jumps].filter((r) => r > 0 && r < endM), endM]);
  const needed = (lengthM: number, riseM: number, changePerM: number): number =>
    Math.max(riseM / wavelengthM / MOST_RISE[accuracy], Math.sqrt((changePerM * lengthM) / MOST_PHASE[accuracy])) /
    lengthening;

  const pieces: { fromM: number; toM: number; riseM: number; changePerM: number }[] = [];
  for (const [i, toM] of edges.slice(1).entries()) {
    const fromM = edges[i];
    const faces = [ocean.seafloor, ocean.surface];
    const riseM = faces.reduce((sum, face) => sum + Math.abs(face.value(toM) - face.value(fromM)), 0);
    const depthM = Math.max(wavelengthM, ocean.seafloor.value((fromM + toM) / 2));
    const { before, after } = ocean.blendAt((fromM + toM) / 2);
    const share = after > before ? (toM - fromM) / (ocean.profileRangesM[after] - ocean.profileRangesM[before]) : 0;
    const changePerM =
      (share && share * changes[before]) + (((2 * Math.PI) / wavelengthM) * TYPICAL_STEEPNESS * riseM) / depthM;
    const last = pieces.at(-1);
    if (last && !jumps.has(fromM) && needed(toM - last.fromM, last.riseM + riseM, last.changePerM + changePerM) <= 1) {
      Object.assign(last, { toM, riseM: last.riseM + riseM, changePerM: last.changePerM + changePerM });
    } else pieces.push({ fromM, toM, riseM, changePerM });
  }
  if (!pieces.length) return [{ fromM: 0, toM: 0, count: 0 }];
  return pieces.map(({ fromM, toM, riseM, changePerM }) => ({
    fromM,
    toM,
    count: Math.ceil(needed(toM - fromM, riseM, changePerM)),
  }));
}

export const sectionCount = (stretches: readonly Stretch[]): number =>
  stretches.reduce((sum, { count }) => sum + Math.max(1, count), 0);

/** Whether the ocean is the same all along the stretches. */
export const isUniform = (stretches: readonly Stretch[]): boolean => stretches.length === 1 && !stretches[0].count;

/**
 * Stairs on a rigid bottom scatter a share 2 ΔD²/Dλn of the energy into steep modes that never fade. Where that counts,
 * they are made too short for the scattered waves to add in phase.
 */
export function withoutResonance(stretches: readonly Stretch[], ocean: Ocean, accuracy: Accuracy): Stretch[] {
  const wavelengthM = NOMINAL_SPEED_MPS / ocean.scenario.source.frequencyHz;
  return stretches.map(({ fromM, toM, count }) => {
    if (!count || ocean.segmentAt(fromM).basement.kind !== "rigid") return { fromM, toM, count };
    const [first, last] = [ocean.seafloor.value(fromM), ocean.seafloor.value(toM)];
    const scattered = (2 * (last - first) ** 2) / (wavelengthM * Math.max(wavelengthM, first, last));
    const enough = Math.min((toM - fromM) / wavelengthM, scattered / MOST_SCATTERED[accuracy]);
    return { fromM, toM, count: Math.max(count, Math.ceil(enough)) };
  });
}

/** The ends of each of a stretch's sections. */
export function* sectionsOf({ fromM, toM, count }: Stretch): Generator<[number, number]> {
  const edge = (i: number): number => (i < count ? fromM + ((toM - fromM) * i) / count : toM);
  for (let i = 0; i < Math.max(1, count); i++) yield [i ? edge(i) : fromM, edge(i + 1)];
}

/** Each stair takes the column at its middle. One of no length comes first, so that the source sees its own column. */
export function* automaticStairs(stretches: readonly Stretch[]): Generator<Stair> {
  if (stretches[0].count) yield { fromM: 0, atM: 0, toM: 0 };
  for (const stretch of stretches) {
    for (const [fromM, toM] of sectionsOf(stretch)) yield { fromM, atM: (fromM + toM) / 2, toM };
  }
}

/** The ranges of the scenario's own profiles and soundings, and of seabed segments that hold none, up to `endM` and one beyond. */
export function ownRanges(ocean: Ocean, endM: number): number[] {
  const tabulated = ascending([0, ...tabulatedRanges(ocean).filter((r) => r > 0)]);
  const seen = new Set(tabulated.map((r) => ocean.segmentAt(r)));
  const unseen = ocean.scenario.seabed.segments.filter((segment) => segment.rangeM > 0 && !seen.has(segment));
  return ascending([...tabulated, ...rangesOf(unseen)]).filter((_, i, all) => i === 0 || all[i - 1] < endM);
}

/** Stairs that change midway between the given ranges. */
export function stairsAround(rangesM: readonly number[], endM: number): Stair[] {
  const edge = (i: number): number =>
    i === 0 ? 0 : i < rangesM.length ? Math.min(endM, (rangesM[i - 1] + rangesM[i]) / 2) : endM;
  return rangesM
    .map((atM, i) => ({ fromM: edge(i), atM, toM: edge(i + 1) }))
    .filter(({ fromM }, i) => !i || fromM < endM);
}
