import type { MapPoint } from "../opened.ts";

/** A value for each sample, NaN where it is flagged or missing. */
interface Measurements {
  readonly depthM?: readonly number[];
  /** Above the atmosphere's. */
  readonly pressureDbar?: readonly number[];
  readonly speedMps?: readonly number[];
  readonly temperatureC?: readonly number[];
  readonly salinityPsu?: readonly number[];
  readonly conductivityMsPerCm?: readonly number[];
}

/** What tells a cast from the others, and is known before its samples are read. */
export interface CastLabel {
  /** The file's name. */
  readonly name: string;
  readonly label?: string;
  readonly rangeM?: number;
  /** Longitude and latitude. */
  readonly place?: MapPoint;
  /** Since 1970, UTC. */
  readonly timeMs?: number;
}

/** One lowering of an instrument, or one profile of a table or a model. */
export interface Cast extends CastLabel, Measurements {
  /** The format, for the report. */
  readonly format: string;
  /** "typed" rows may come in any order; an "expendable" probe may fail on the way down. */
  readonly origin: "typed" | "lowered" | "expendable";
  readonly latitudeDeg?: number;
  /** From any of its rows, or from a header's free text, whose signs are too often left out to lay it on a map. */
  readonly statedPlace?: MapPoint;
  /** Set if a table, whose columns are still in doubt, says that it is an expendable probe's. */
  readonly expendable?: boolean;
  readonly assumedSalinityPsu?: number;
  /** In situ if absent. */
  readonly temperatureKind?: "potential" | "conservative";
  /** The samples that a quality flag condemned. */
  readonly flagged?: readonly boolean[];
  /** How far apart the samples' own positions lie. */
  readonly driftM?: number;
  /** On how many days, at least, its rows are dated. */
  readonly days?: number;
}

/** A file may hold thousands of casts, of which few are read. */
export interface ListedCast extends CastLabel {
  /** Set if it has no temperature or speed, and so can only complete another cast. */
  readonly salinityOnly?: boolean;
  read(): Cast;
}

export type Provenance = Pick<Cast, "format" | "origin">;

/** Whether the cast has two depths or more with a measurement. */
export function hasWater({ depthM, pressureDbar, speedMps, temperatureC, salinityPsu }: Cast): boolean {
  const values = speedMps ?? temperatureC ?? salinityPsu ?? [];
  return (depthM ?? pressureDbar ?? []).filter((z, i) => Number.isFinite(z + values[i])).length > 1;
}

/** The cast with what a header says of it. */
export const relabelled = (cast: ListedCast, label: Partial<CastLabel>): ListedCast => ({
  ...cast,
  ...label,
  read: () => ({ ...cast.read(), ...label, ...(label.place && { latitudeDeg: label.place.y }) }),
});
