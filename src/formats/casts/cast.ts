/** One lowering of an instrument, or one profile of a table: a value for each sample, NaN where it is flagged or missing. */
export interface Cast {
  /** The file's name. */
  readonly name: string;
  /** The format, for the report. */
  readonly format: string;
  /** What tells it from the file's other casts. */
  readonly label?: string;
  /** "typed" rows may come in any order; an "expendable" probe may fail on the way down. */
  readonly origin: "typed" | "lowered" | "expendable";
  readonly rangeM?: number;
  readonly latitudeDeg?: number;
  readonly assumedSalinityPsu?: number;
  readonly depthM?: readonly number[];
  /** Above the atmosphere's. */
  readonly pressureDbar?: readonly number[];
  readonly speedMps?: readonly number[];
  readonly temperatureC?: readonly number[];
  readonly salinityPsu?: readonly number[];
  readonly conductivityMsPerCm?: readonly number[];
}

const SAMPLED = ["depthM", "pressureDbar", "speedMps", "temperatureC", "salinityPsu", "conductivityMsPerCm"] as const;

/** The cast with only the samples at the given indices. */
export function samplesAt(cast: Cast, indices: readonly number[]): Cast {
  const picked = SAMPLED.map((key) => [key, cast[key] && indices.map((i) => cast[key]?.[i])]);
  return { ...cast, ...Object.fromEntries(picked) };
}
