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

/** `work` as the stretch of a larger one between two fractions. */
export function* during<Value>(from: number, to: number, work: Work<Value>): Work<Value> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}

/** `work` as a run's progress blocks between two fractions. */
export function* reported<Value>(from: number, to: number, work: Work<Value>): Generator<Block, Value> {
  const scaled = during(from, to, work);
  for (;;) {
    const step = scaled.next();
    if (step.done) return step.value;
    yield { kind: "progress", fraction: step.value };
  }
}
