/** The parabolic equation's marches into, through and out of a window. */
import type { Steps } from "../../../numerics/steps.ts";
import { InputError } from "../../../ocean/errors.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import type { Job } from "../../core/contract.ts";
import { Memo } from "../../core/memo.ts";
import type { Accuracy } from "../../core/results.ts";
import type { PadeOptions } from "../../pe/pade/options.ts";
import { implementation as pe } from "../../pe/pade/run.ts";

export interface March {
  readonly ocean: Ocean;
  readonly grid: Grid;
  readonly accuracy: Accuracy;
  /** In place of the source. */
  readonly startingField?: Job["startingField"];
}

const jobOf = (march: March): Job<PadeOptions> => ({
  ...march,
  scenario: march.ocean.scenario,
  options: {},
  kinds: ["field"],
  pressure: true,
  part: { index: 0, count: 1 },
  memo: new Memo(),
});

export const planOf = (march: March): ReturnType<typeof pe.plan> => pe.plan(jobOf(march));

/** The pressure at each range of the grid, interleaved, or only at its first `rows` depths. */
export function* marched(march: March, rows = march.grid.depthsM.length): Steps<Float32Array[]> {
  const columns: Float32Array[] = [];
  if (!march.grid.rangesM.length) return columns;
  const job = jobOf(march);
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
