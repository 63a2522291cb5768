import { lagrangeWeights } from "../../../../numerics/approximation/lagrange.ts";
import { lossOfComplex } from "../../../../numerics/decibels.ts";
import type { Job } from "../../../core/contract.ts";
import { BLOCK_POINTS } from "../../../core/contract.ts";
import type { FieldBlock } from "../../../core/results.ts";
import { NearField } from "../../near-field.ts";
import type { VolumePlan } from "./plan.ts";
import { DepthSampler } from "./sampler.ts";
import type { Surroundings } from "./surroundings.ts";

const HELD_STEPS = 4;

/** The field in the plane of the track, by a cubic in range through the envelope at the last four steps. */
export class TrackWriter {
  readonly #job: Job;
  readonly #plan: VolumePlan;
  readonly #surroundings: Surroundings;
  readonly #sampler: DepthSampler;
  readonly #near: NearField;
  readonly #held: Float64Array[];
  readonly #envelope: Float64Array;
  #written = 0;

  constructor(job: Job, plan: VolumePlan, surroundings: Surroundings) {
    [this.#job, this.#plan, this.#surroundings] = [job, plan, surroundings];
    this.#sampler = new DepthSampler(plan.z, job.grid.depthsM, surroundings);
    this.#near = new NearField(job.ocean, plan.zone);
    this.#envelope = new Float64Array(2 * plan.z.points);
    this.#held = Array.from({ length: HELD_STEPS }, () => this.#envelope.slice());
  }

  /** Strang's splitting has its answer half way through a refraction: the mean of the rows before and after it. */
  beforeRefraction(step: number, row: Float64Array): void {
    this.#held[step % HELD_STEPS].set(row);
  }

  /** Gives the columns that lie short of the step before. */
  *afterRefraction(step: number, row: Float64Array): Generator<FieldBlock, void> {
    const mean = this.#held[step % HELD_STEPS];
    for (let i = 0; i < mean.length; i++) mean[i] = (mean[i] + row[i]) / 2;
    const { rangesM, depthsM } = this.#job.grid;
    const isReady = (column: number): boolean => rangesM[column] / this.#plan.stepM < step - 1;
    while (isReady(this.#written)) {
      let count = 1;
      while (count * depthsM.length < BLOCK_POINTS && isReady(this.#written + count)) count++;
      yield this.#block(step, count);
    }
  }

  #block(step: number, count: number): FieldBlock {
    const { rangesM, depthsM } = this.#job.grid;
    const firstColumn = this.#written;
    const ranges = rangesM.subarray(firstColumn, firstColumn + count);
    const pressure = new Float32Array(2 * count * depthsM.length);
    for (const [i, rangeM] of ranges.entries()) this.#fill(step, rangeM, pressure.subarray(2 * i * depthsM.length));
    const lossDb = lossOfComplex(pressure);
    for (const [i, rangeM] of ranges.entries()) this.#near.fill(rangeM, depthsM, i * depthsM.length, lossDb, pressure);
    this.#written += count;
    return { kind: "field", firstColumn, lossDb, ...(this.#job.pressure && { pressure }) };
  }

  #fill(step: number, rangeM: number, pressure: Float32Array): void {
    const { k0, stepM } = this.#plan;
    const envelope = this.#envelope.fill(0);
    for (const [n, weight] of lagrangeWeights(HELD_STEPS, rangeM / stepM - (step + 1 - HELD_STEPS)).entries()) {
      const held = this.#held[(step + 1 + n) % HELD_STEPS];
      for (let i = 0; i < envelope.length; i++) envelope[i] += weight * held[i];
    }
    const values = this.#sampler.sample(envelope, this.#surroundings.placeOf(rangeM, 0));
    const [cos, sin] = [Math.cos(k0 * rangeM), Math.sin(k0 * rangeM)];
    for (let i = 0; i < values.length; i += 2) {
      pressure[i] = cos * values[i] - sin * values[i + 1];
      pressure[i + 1] = cos * values[i + 1] + sin * values[i];
    }
  }
}
