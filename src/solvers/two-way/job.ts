import { type Complex, complex } from "../../numerics/complex/complex.ts";
import { sourceStrength } from "../../ocean/source.ts";
import type { Job } from "../core/contract.ts";

/** At range 0: ρ∇·(ρ⁻¹∇p) + k²p = −strength δ. */
export interface Monopole {
  readonly depthM: number;
  readonly strength: Complex;
}

/** The sound that enters a window, as a column of line sources that radiate it. */
export interface Inflow {
  /** How far the column stands from the true source. */
  readonly rangeM: number;
  readonly sources: readonly Monopole[];
  /** The greatest pressure down the column. */
  readonly peak: number;
}

export interface TwoWayJob<Options> extends Job<Options> {
  /** Whether the ocean is a window's stretch, so that what lies beyond its end is the window's concern. */
  readonly isWindow?: boolean;
  /** In place of the scenario's source. */
  readonly inflow?: Inflow;
}

/** @param k the wavenumber at the scenario's source */
export const monopolesOf = ({ scenario: { source }, inflow }: TwoWayJob<unknown>, k: Complex): readonly Monopole[] =>
  inflow?.sources ?? [{ depthM: source.depthM, strength: complex(sourceStrength(source, k)) }];

export const nearestTo = (depthM: number, depthsM: readonly number[]): number =>
  depthsM.reduce((best, it) => (Math.abs(it - depthM) < Math.abs(best - depthM) ? it : best));
