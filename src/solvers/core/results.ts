/** What solvers give. Pressure has the time factor exp(−iωt) and magnitude 1 at 1 m from the source in free space. */
import type { Complex } from "../../numerics/complex/complex.ts";
import type { Path } from "../../ocean/paths.ts";
import type { Grid } from "../../ocean/receivers.ts";

/** The loss reported where the pressure is zero: on or beyond a free boundary, or where no path arrives. */
export const SILENCE_DB = 300;

export const intensityOf = (lossDb: number): number => Math.exp(-0.1 * Math.LN10 * lossDb);
export const lossOf = (intensity: number): number => Math.min(SILENCE_DB, -10 * Math.log10(Math.max(0, intensity)));

export type Accuracy = "preview" | "standard" | "fine";

/** Edits to the scenario that mend a finding, which the page offers in one click. */
export interface Remedy {
  readonly label: string;
  readonly changes: readonly { readonly path: Path; readonly value: unknown }[];
  /** About how long the changed scenario would take. Present once it is known to run. */
  readonly seconds?: number;
}

/** How a solver falls short of the scenario, in plain words. */
export interface Finding {
  /** `cannot` stops the run; `approximates` says what is simplified; `note` is advice on reading the result. */
  readonly kind: "cannot" | "approximates" | "note";
  readonly message: string;
  /** The id of a solver that does better, accepts the scenario and would finish. */
  readonly alternative?: string;
  /** About how long that solver would take. */
  readonly alternativeSeconds?: number;
  readonly remedy?: Remedy;
  /** Roughly how far out it can put the median level, dB. Automatic weighs solvers by it. */
  readonly harmDb?: number;
  /** Whether it spoils only the fringes, and not the level averaged over range. */
  readonly fringesOnly?: boolean;
}

/** The value at range i and depth j has index i × depthsM.length + j. */
export interface Field extends Grid {
  /** −20 log₁₀ |p|, dB re 1 m. */
  readonly lossDb: Float32Array;
  /** Real and imaginary parts interleaved. Present when asked for, unless the sum is incoherent. */
  readonly pressure?: Float32Array;
}

/** By falling real wavenumber, attenuation positive. Every mode in the phase-speed window, chosen or not. */
export interface Modes {
  readonly wavenumberRePerM: Float64Array;
  readonly wavenumberImPerM: Float64Array;
  readonly phaseSpeedMps: Float64Array;
  readonly groupSpeedMps: Float64Array;
  readonly depthsM: Float64Array;
  /** Mode m at depth j has index m × depthsM.length + j. ∫ ψ² ρ_water/ρ dz = 1, so the unit is m^(−1/2). */
  readonly shapeRe: Float32Array;
  readonly shapeIm: Float32Array;
}

/** Any set of lines that a solver wants plotted. */
export interface Curve {
  readonly title: string;
  readonly x: { readonly label: string; readonly unit: string; readonly values: Float64Array };
  readonly y: { readonly label: string; readonly unit: string; readonly logarithmic?: boolean };
  readonly series: readonly { readonly name: string; readonly values: Float64Array }[];
}

/** The depth-dependent kernel of the wavenumber integral, at the depth of the first probe. */
export interface Spectrum {
  readonly depthM: number;
  /** The sound speed at the source, which turns a wavenumber into a grazing angle. */
  readonly sourceSpeedMps: number;
  readonly frequencyHz: number;
  /** Ascending. */
  readonly wavenumbersPerM: Float64Array;
  readonly magnitudeM: Float64Array;
}

export interface Bounce {
  readonly boundary: "surface" | "seafloor";
  readonly rangeM: number;
  readonly depthM: number;
  /** To the boundary, not to the horizontal. */
  readonly grazingDeg: number;
  /** Absent where the boundary has none. */
  readonly criticalDeg?: number;
  readonly lossDb: number;
}

/** A ray as a polyline fit for drawing. Angles are positive down. */
export interface RayPath {
  readonly launchDeg: number;
  readonly rangesM: Float32Array;
  readonly depthsM: Float32Array;
  /** Present if the ray can leave the plane of the track. */
  readonly crossRangesM?: Float32Array;
  readonly bounces: readonly Bounce[];
}

/** One path's share of the pressure: amplitude × exp(i (ω delay + phase)), with every loss in the amplitude. */
export interface Arrival {
  readonly delayS: number;
  readonly amplitude: number;
  readonly phaseDeg: number;
  readonly launchDeg: number;
  readonly arrivalDeg: number;
  readonly surfaceBounces: number;
  readonly bottomBounces: number;
  /** May be left out when there are very many probes. */
  readonly path?: RayPath;
}

export interface ProbeArrivals {
  readonly rangeM: number;
  readonly depthM: number;
  /** `no-path`: the search was complete and the probe is in a shadow. `none-found`: it could not be completed. */
  readonly outcome: "found" | "no-path" | "none-found";
  /** By rising delay. */
  readonly arrivals: readonly Arrival[];
}

export interface Wavefront {
  readonly timeS: number;
  /** Straight pieces, four numbers each: the range and depth of one end, then of the other. */
  readonly segmentsM: Float32Array;
}

/** The value at range i, cross-range j and depth k has index (i × crossRangesM.length + j) × depthsM.length + k. */
export interface Volume extends Grid {
  /** Ascending, positive to the left of the track. */
  readonly crossRangesM: Float64Array;
  readonly lossDb: Float32Array;
  /** The same from independent radials, along which sound cannot turn. */
  readonly radialLossDb?: Float32Array;
}

/** A further field on the receivers' grid, such as the part of the sound that returns. */
export interface NamedField {
  readonly name: string;
  readonly field: Field;
}

/** The pressure at a probe against the time since the pulse began. */
export interface Trace {
  readonly rangeM: number;
  readonly depthM: number;
  readonly timesS: Float64Array;
  readonly pressurePa: Float64Array;
  /** What linear theory gives, from a solver that goes beyond it. */
  readonly linearPa?: Float64Array;
}

/** The pressure at one moment, laid out as in a Field, or as in a Volume if it has cross-ranges. Its grid may move. */
export interface Snapshot extends Grid {
  readonly timeS: number;
  readonly crossRangesM?: Float64Array;
  readonly pressurePa: Float32Array;
  readonly linearPa?: Float32Array;
}

/** The most values that the snapshots of one run may hold together. */
export const MOST_MOVIE_VALUES = 2e7;

/** A solver's triangles in the plane of the track, each with its polynomial order. */
export interface Elements {
  /** Six numbers each: the range and depth of each corner. */
  readonly cornersM: Float32Array;
  readonly orders: Uint8Array;
}

/** Results that arrive whole. A later block of the same kind replaces the earlier. */
export interface WholeResults {
  readonly volume: Volume;
  readonly maps: readonly NamedField[];
  /** A solver's grid, thinned for drawing: straight pieces as in a Wavefront. */
  readonly mesh: Float32Array;
  readonly elements: Elements;
  /** One for each of the scenario's probes that the solver reaches. */
  readonly traces: readonly Trace[];
  readonly spectrum: Spectrum;
  /** A fan of some dozens, for drawing. */
  readonly rays: readonly RayPath[];
  /** One for each of the scenario's probes. */
  readonly arrivals: readonly ProbeArrivals[];
  /** By rising time. */
  readonly wavefronts: readonly Wavefront[];
  readonly modes: Modes;
  readonly curves: readonly Curve[];
}

/** One mode's part of the pressure at a point: amplitude × e^(ikr). */
export interface ModeTerm {
  readonly k: Complex;
  readonly amplitude: Complex;
}

export type ResultKind = "field" | "movie" | keyof WholeResults;

/** Whole columns of the field, laid out as in Field. */
export interface FieldBlock {
  readonly kind: "field";
  readonly firstColumn: number;
  readonly lossDb: Float32Array;
  readonly pressure?: Float32Array;
}

/** A block's arrays are handed over: the solver must not keep or reuse them. */
export type Block =
  | { readonly kind: "progress"; readonly fraction: number }
  | { readonly kind: "finding"; readonly finding: Finding }
  | FieldBlock
  | { readonly kind: "snapshot"; readonly snapshot: Snapshot }
  | { readonly kind: "results"; readonly results: Partial<WholeResults> & Pick<Result, "modeTerms"> };

export interface Result extends Partial<WholeResults> {
  readonly solver: string;
  readonly accuracy: Accuracy;
  readonly findings: readonly Finding[];
  /** The numerical settings used, each with its unit. */
  readonly resolution: Readonly<Record<string, string>>;
  readonly field?: Field;
  /** By rising time. */
  readonly movie?: readonly Snapshot[];
  readonly modeTerms?: readonly ModeTerm[];
}

export const describeOutcome = (outcome: Exclude<ProbeArrivals["outcome"], "found">): string =>
  outcome === "no-path"
    ? "No path exists: the probe is in a shadow for the launch angles asked for."
    : "No path was found, but the search could not be completed, so one may exist.";
