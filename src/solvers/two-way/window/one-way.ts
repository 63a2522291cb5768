/** The parabolic equation's marches into, through and out of a window. */
import type { Steps } from "../../../numerics/steps.ts";
import { InputError } from "../../../ocean/errors.ts";
import { type InnerRun, innerJob } from "../../core/fields.ts";
import { implementation as pe } from "../../pe/pade/run.ts";

export const planOf = (march: InnerRun): ReturnType<typeof pe.plan> => pe.plan(innerJob(march));

/** The pressure at each range of the grid, interleaved, or only at its first `rows` depths. */
export function* marched(march: InnerRun, rows = march.grid.depthsM.length): Steps<Float32Array[]> {
  const columns: Float32Array[] = [];
  if (!march.grid.rangesM.length) return columns;
  const job = innerJob(march);
  const size = 2 * march.grid.depthsM.length;
  for (const block of pe.run(job, pe.plan(job))) {
    const pressure = (block.kind === "field" && block.pressure) || new Float32Array(0);
    if (!pressure.every(Number.isFinite))
      throw new InputError(
        "The parabolic equation broke down beside the window. Move the window, or try another solver.",
      );
    for (let at = 0; at < pressure.length; at += size) columns.push(pressure.slice(at, at + 2 * rows));
    yield;
  }
  return columns;
}
