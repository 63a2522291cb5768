import { lagrangeWeights } from "../../../../numerics/approximation/lagrange.ts";
import { complex, polar } from "../../../../numerics/complex/complex.ts";
import { addScaled } from "../../../../numerics/complex/complex-array.ts";
import type { Job } from "../../../core/contract.ts";
import type { FieldBlock } from "../../../core/results.ts";
import { ColumnWriter } from "../../columns.ts";
import type { VolumePlan } from "./plan.ts";
import { DepthSampler } from "./sampler.ts";
import type { Surroundings } from "./surroundings.ts";

const HELD_STEPS = 4;

/** The field in the plane of the track, by a cubic in range through the envelope at the last four steps. */
export class TrackWriter {
  readonly #plan: VolumePlan;
  readonly #surroundings: Surroundings;
  readonly #sampler: DepthSampler;
  readonly #writer: ColumnWriter;
  readonly #held: Float64Array[];
  readonly #envelope: Float64Array;

  constructor(job: Job, plan: VolumePlan, surroundings: Surroundings) {
    this.#plan = plan;
    this.#surroundings = surroundings;
    this.#sampler = new DepthSampler(plan.z, job.grid.depthsM, surroundings);
    this.#writer = new ColumnWriter(job, plan.zone);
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
    const writer = this.#writer;
    const { k0, stepM } = this.#plan;
    while (writer.rangeM / stepM < step - 1)
      yield* writer.write(this.#envelopeAt(step, writer.rangeM), polar(1, k0 * writer.rangeM));
    yield* writer.flush();
  }

  #envelopeAt(step: number, rangeM: number): Float64Array {
    const { stepM } = this.#plan;
    const envelope = this.#envelope.fill(0);
    for (const [n, weight] of lagrangeWeights(HELD_STEPS, rangeM / stepM - (step + 1 - HELD_STEPS)).entries()) {
      addScaled(envelope, this.#held[(step + 1 + n) % HELD_STEPS], complex(weight));
    }
    return this.#sampler.sample(envelope, this.#surroundings.placeOf(rangeM, 0));
  }
}
