/** Fields from `pe`, along which sound cannot turn: on the track, and on a fan of radials through the volume. */
import { DEGREE } from "../../../../numerics/angles.ts";
import { clamp, intervalOf, linspace } from "../../../../numerics/approximation/interpolation.ts";
import { relabelled, type Steps } from "../../../../numerics/steps.ts";
import { Ocean } from "../../../../ocean/ocean.ts";
import { alongBearing } from "../../../../ocean/radial.ts";
import type { Grid } from "../../../../ocean/receivers.ts";
import type { Estimate, Job } from "../../../core/contract.ts";
import { type Block, SILENCE_DB } from "../../../core/results.ts";
import type { PadeOptions } from "../../pade/options.ts";
import { implementation as pe } from "../../pade/run.ts";
import { fade } from "../operators.ts";
import type { VolumeOptions } from "../options.ts";
import type { VolumeAxes } from "../volume-axes.ts";

export const RADIALS = 81;
/** The outermost leave at 45°, where the source has faded on any default grid. */
const STEEPEST_SLOPE = 1;

const jobOn = (job: Job<VolumeOptions>, ocean: Ocean, grid: Grid): Job<PadeOptions> => {
  const { depthStepM, referenceSpeedMps } = job.options;
  return {
    ...job,
    ocean,
    scenario: ocean.scenario,
    grid,
    kinds: ["field"],
    options: { depthStepM, referenceSpeedMps },
  };
};

export const planOnTrack = (job: Job<VolumeOptions>, grid: Grid): Estimate => pe.plan(jobOn(job, job.ocean, grid));

/** The blocks of the field, and any findings. */
export function* fieldAlong(job: Job<VolumeOptions>, ocean: Ocean, grid: Grid): Generator<Block, void> {
  const own = jobOn(job, ocean, grid);
  for (const block of pe.run(own, pe.plan(own))) if (block.kind !== "progress") yield block;
}

function* intensitiesAlong(job: Job<VolumeOptions>, ocean: Ocean, axes: Grid, slope: number): Steps<Float32Array> {
  const rangesM = axes.rangesM.map((x) => x * Math.hypot(1, slope));
  const receivers = { ...ocean.scenario.receivers, ranges: { valuesM: [rangesM[rangesM.length - 1]] } };
  const turned = new Ocean(alongBearing(new Ocean({ ...ocean.scenario, receivers }), Math.atan(slope) / DEGREE));
  const intensities = new Float32Array(rangesM.length * axes.depthsM.length);
  for (const block of fieldAlong({ ...job, pressure: false }, turned, { rangesM, depthsM: axes.depthsM })) {
    if (block.kind !== "field") continue;
    const inPower = block.lossDb.map((lossDb) => Math.exp((-Math.LN10 / 10) * lossDb));
    intensities.set(inPower, block.firstColumn * axes.depthsM.length);
    yield;
  }
  return intensities;
}

/**
 * The loss through the volume. Neighbouring radials are out of phase, so it is their intensity that is interpolated.
 * @param edgeSine the source fades towards this aperture, as in the march
 */
export function* radialLoss(
  job: Job<VolumeOptions>,
  ocean: Ocean,
  axes: VolumeAxes,
  edgeSine: number,
): Generator<number, Float32Array> {
  const { rangesM, crossRangesM, depthsM } = axes;
  // They are densest where they stay longest in view.
  const scale = crossRangesM[crossRangesM.length - 1] / rangesM[rangesM.length - 1] / 2;
  const widest = Math.asinh(Math.min(STEEPEST_SLOPE, Math.tan(Math.asin(Math.min(0.99, edgeSine)))) / scale);
  const slopes = linspace(-widest, widest, RADIALS).map((it) => scale * Math.sinh(it));
  const radials: Float32Array[] = [];
  for (const slope of slopes) {
    radials.push(yield* relabelled(intensitiesAlong(job, ocean, axes, slope), () => radials.length / RADIALS));
  }
  const lossDb = new Float32Array(rangesM.length * crossRangesM.length * depthsM.length);
  for (const [i, x] of rangesM.entries()) {
    for (const [j, y] of crossRangesM.entries()) {
      const n = intervalOf(slopes, y / x);
      const t = clamp((y / x - slopes[n]) / (slopes[n + 1] - slopes[n]), 0, 1);
      const gain = Math.abs(y / x) > slopes[RADIALS - 1] ? 0 : fade(y / Math.hypot(x, y) / edgeSine) ** 2;
      const from = i * depthsM.length;
      const to = (i * crossRangesM.length + j) * depthsM.length;
      for (let k = 0; k < depthsM.length; k++) {
        const intensity = gain * ((1 - t) * radials[n][from + k] + t * radials[n + 1][from + k]);
        lossDb[to + k] = Math.min(SILENCE_DB, -10 * Math.log10(intensity));
      }
    }
    yield 1;
  }
  return lossDb;
}
