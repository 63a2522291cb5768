/** The pauses of long work as a run's progress blocks. */
import { during, relabelled, type Work } from "../../numerics/steps.ts";
import type { Block, Curve } from "./results.ts";

export const progress = (fraction: number): Block => ({ kind: "progress", fraction });

/** `work` as the stretch of a run between two fractions. */
export const reported = <Value>(from: number, to: number, work: Work<Value>): Generator<Block, Value> =>
  relabelled(during(from, to, work), progress);

/** `work` with the run's progress held at one fraction. */
export const heldAt = <Value>(fraction: number, work: Iterator<unknown, Value>): Generator<Block, Value> =>
  relabelled(work, () => progress(fraction));

export const convergenceCurve = (title: string, residuals: readonly number[], firstIteration = 0): Curve => ({
  title,
  x: { label: "Iteration", unit: "", values: Float64Array.from(residuals, (_, i) => firstIteration + i) },
  y: { label: "Relative residual", unit: "", logarithmic: true },
  series: [{ name: "GMRES", values: Float64Array.from(residuals) }],
});
