import type { Complex } from "../../numerics/complex.ts";
import type { Block, Finding } from "../results.ts";

/** Writes one mode's shape, at the depths that the sampler was made for, into `re` and `im`. */
export type ShapeSampler = (mode: number, re: Float32Array, im: Float32Array) => void;

/** The modes of one column at one frequency, however they were found. Modes are indexed from 0. */
export interface ModeSet {
  /** Horizontal wavenumbers, 1/m, by falling real part, attenuation positive. */
  readonly wavenumbers: readonly Complex[];
  /** What the search could not settle. */
  readonly findings: readonly Finding[];
  /** Shapes at any ascending depths, half-spaces included, with ∫ ψ² ρ_water/ρ dz = 1 (no conjugate). */
  samplerAt(depthsM: Float64Array): ShapeSampler;
  /** dω/d(Re k), m/s. */
  groupSpeedMps(mode: number): number;
}

/** Work that pauses often, saying what fraction of it is done. */
export type Work<Value> = Generator<number, Value>;

/** `work` with its pauses passed through `relabel`. Closing this closes `work`, which may hold a kernel. */
function* relabelled<Pause, Value>(work: Work<Value>, relabel: (fraction: number) => Pause): Generator<Pause, Value> {
  try {
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      yield relabel(step.value);
    }
  } finally {
    work.return(undefined as Value);
  }
}

/** `work` as the stretch of a larger one between two fractions. */
export const during = <Value>(from: number, to: number, work: Work<Value>): Work<Value> =>
  relabelled(work, (fraction) => from + (to - from) * fraction);

/** `work` as a run's progress blocks between two fractions. */
export const reported = <Value>(from: number, to: number, work: Work<Value>): Generator<Block, Value> =>
  relabelled(during(from, to, work), (fraction): Block => ({ kind: "progress", fraction }));
