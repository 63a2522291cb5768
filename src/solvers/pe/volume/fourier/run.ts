import { formatDistance } from "../../../../ocean/quantities.ts";
import type { Job } from "../../../core/contract.ts";
import { heldAt, progress } from "../../../core/progress.ts";
import type { Block, Curve } from "../../../core/results.ts";
import type { VolumeOptions } from "../options.ts";
import { sliceKernel } from "../slices/kernel.ts";
import { variesAcross } from "../volume-axes.ts";
import type { VolumePlan } from "./plan.ts";
import { Propagator } from "./propagator.ts";
import { TrackWriter } from "./track.ts";
import { VolumeWriter } from "./volume-writer.ts";

const MOST_CURVE_POINTS = 2000;

const rankCurve = (rangesM: number[], ranks: number[]): Curve => ({
  title: "Rank of the cross-section",
  x: { label: "Range", unit: "m", values: Float64Array.from(rangesM) },
  y: { label: "Rank", unit: "" },
  series: [{ name: "Rank", values: Float64Array.from(ranks) }],
});

function ceilingReached(most: number, rangeM: number): Block {
  const message =
    `The rank reached its ceiling of ${most} at ${formatDistance(rangeM, 3)}, so weaker parts of the field may be ` +
    "missing from there on. Raise the rank, or use full rank.";
  return { kind: "finding", finding: { kind: "approximates", message } };
}

export function* run(job: Job<VolumeOptions>, plan: VolumePlan): Generator<Block, void> {
  const { steps, stepM, storage } = plan;
  const kernel = sliceKernel();
  try {
    const propagator = new Propagator(kernel, job.ocean, plan);
    const { slice, trackRow } = propagator;
    const track = job.kinds.includes("field") ? new TrackWriter(job, plan, propagator.surroundings) : undefined;
    const volume = job.kinds.includes("volume") ? new VolumeWriter(propagator, job.grid) : undefined;
    const rangesM = [0];
    const ranks = [slice.rank];
    let mayRise = storage.mode === "adaptive" && variesAcross(plan);
    for (let step = 1; step <= steps; step++) {
      const done = step / steps;
      yield* heldAt(done, propagator.diffract());
      track?.beforeRefraction(step, slice.row(trackRow));
      yield* heldAt(done, propagator.refract(step * stepM));
      if (track) yield* track.afterRefraction(step, slice.row(trackRow));
      if (volume) yield* heldAt(done, volume.follow(step));
      if (step % Math.ceil(steps / MOST_CURVE_POINTS) === 0) {
        rangesM.push(step * stepM);
        ranks.push(slice.rank);
      }
      if (mayRise && slice.rank === storage.most) {
        mayRise = false;
        yield ceilingReached(storage.most, step * stepM);
      }
      yield progress(done);
    }
    if (volume) yield { kind: "results", results: { volume: volume.volume } };
    if (job.kinds.includes("curves")) yield { kind: "results", results: { curves: [rankCurve(rangesM, ranks)] } };
  } finally {
    kernel.release();
  }
}
