import { lossOfComplex } from "../../../../numerics/decibels.ts";
import type { Job } from "../../../core/contract.ts";
import { heldAt, progress, reported } from "../../../core/progress.ts";
import type { Block, Curve } from "../../../core/results.ts";
import { GrowthWatch, growthError } from "../../potentials/growth.ts";
import { apertureSine } from "../operators.ts";
import type { VolumeOptions } from "../options.ts";
import { sliceKernel } from "../slices/kernel.ts";
import { type VolumeAxes, volumeAxes } from "../volume-axes.ts";
import { March } from "./march.ts";
import type { SectionPlan } from "./plan.ts";
import { fieldAlong, radialLoss } from "./radials.ts";
import { RowSampler } from "./row.ts";
import { TrackWriter } from "./track.ts";

/** The march's share of the progress, when radials follow it. */
const MARCH_SHARE = 0.8;
/** No passive ocean raises the power by this factor. */
const MOST_GAIN = 1.26;

/** Writes the march's present cross-section as the volume's range number `i`. */
function sectionWriter(march: March, axes: VolumeAxes, lossDb: Float32Array): (i: number) => void {
  const { crossRangesM, depthsM, rowsApart } = axes;
  const rows = Array.from(crossRangesM, (_, j) => march.trackRow + (j - (crossRangesM.length - 1) / 2) * rowsApart);
  const samplers = rows.map((row) => new RowSampler(march.rows[row], depthsM));
  const section = new Float32Array(2 * rows.length * depthsM.length);
  return (i) => {
    for (const [j, row] of rows.entries()) samplers[j].sample(march.row(row), section.subarray(2 * j * depthsM.length));
    lossDb.set(lossOfComplex(section), (i * section.length) / 2);
  };
}

/** Gives the field from `firstColumn` on, fills in `lossDb` if there is one, and returns the power against range. */
function* marched(
  job: Job,
  plan: SectionPlan,
  axes: VolumeAxes,
  firstColumn: number,
  lossDb: Float32Array | undefined,
): Generator<Block, Curve> {
  const kernel = sliceKernel();
  const powersDb = new Float64Array(axes.rangesM.length);
  try {
    const march = new March(kernel, plan);
    for (const finding of yield* heldAt(0, march.start())) yield { kind: "finding", finding };
    const track = job.kinds.includes("field") ? new TrackWriter(job, plan, march, firstColumn) : undefined;
    const writeSection = lossDb && sectionWriter(march, axes, lossDb);
    const launched = march.power();
    const watch = new GrowthWatch(MOST_GAIN);
    watch.hasGrown(launched);
    for (let step = 1; step <= plan.steps; step++) {
      const done = ((lossDb ? MARCH_SHARE : 1) * step) / plan.steps;
      if (step > 1) yield* heldAt(done, march.advance());
      if (track) yield* track.follow(step);
      yield progress(done);
      if (step % axes.stepsApart) continue;
      const power = march.power();
      if (watch.hasGrown(power))
        throw growthError(step * plan.stepM, "Shorten the range step, or take the Fourier step.");
      powersDb[step / axes.stepsApart - 1] = 10 * Math.log10(power / launched);
      writeSection?.(step / axes.stepsApart - 1);
    }
  } finally {
    kernel.release();
  }
  return {
    title: "Power through the cross-section",
    x: { label: "Range", unit: "m", values: axes.rangesM.slice() },
    y: { label: "Of that launched", unit: "dB" },
    series: [{ name: "Power", values: powersDb }],
  };
}

export function* run(job: Job<VolumeOptions>, plan: SectionPlan): Generator<Block, void> {
  const { grid, kinds } = job;
  const marches = Number.isFinite(plan.nearM);
  const nearM = grid.rangesM.filter((rangeM) => rangeM < plan.nearM);
  if (kinds.includes("field") && nearM.length) {
    for (const block of fieldAlong(job, plan.ocean, { ...grid, rangesM: nearM })) {
      if (block.kind === "field" || !marches) yield block;
    }
  }
  const axes = volumeAxes(plan, grid);
  const { rangesM, crossRangesM, depthsM } = axes;
  const wantsVolume = kinds.includes("volume");
  const turning =
    marches && wantsVolume ? new Float32Array(rangesM.length * crossRangesM.length * depthsM.length) : undefined;
  const curves = marches ? [yield* marched(job, plan, axes, nearM.length, turning)] : [];
  if (kinds.includes("curves")) yield { kind: "results", results: { curves } };
  if (!wantsVolume) return;
  const edgeSine = marches ? apertureSine(plan, plan.y) : Infinity;
  const radialLossDb = yield* reported(marches ? MARCH_SHARE : 0, 1, radialLoss(job, plan.ocean, axes, edgeSine));
  const lossDb = turning ?? radialLossDb.slice();
  yield { kind: "results", results: { volume: { rangesM, crossRangesM, depthsM, lossDb, radialLossDb } } };
}
