import { lagrangeWeights } from "../../../../numerics/approximation/lagrange.ts";
import { polar } from "../../../../numerics/complex/complex.ts";
import { addScaled } from "../../../../numerics/complex/complex-array.ts";
import type { Job } from "../../../core/contract.ts";
import type { FieldBlock } from "../../../core/results.ts";
import { ColumnWriter } from "../../columns.ts";
import type { March } from "./march.ts";
import type { SectionPlan } from "./plan.ts";
import { RowSampler } from "./row.ts";

const HELD_STEPS = 8;
/** The envelope is interpolated on the carrier of sound at 26°, which lies between the flattest and the steepest. */
const CARRIER = 0.9;

/** The field in the plane of the track, by a polynomial in range through the last eight steps. */
export class TrackWriter {
  readonly #plan: SectionPlan;
  readonly #march: March;
  readonly #sampler: RowSampler;
  readonly #writer: ColumnWriter;
  readonly #held: Float64Array[];

  constructor(job: Job, plan: SectionPlan, march: March, firstColumn: number) {
    this.#plan = plan;
    this.#march = march;
    this.#sampler = new RowSampler(march.rows[march.trackRow], job.grid.depthsM);
    this.#writer = new ColumnWriter({ ...job, ocean: plan.ocean }, plan.zone, firstColumn);
    this.#held = Array.from({ length: HELD_STEPS }, () => new Float64Array(2 * job.grid.depthsM.length));
  }

  /** To be called after each step. Gives the columns that have four steps beyond them. */
  *follow(step: number): Generator<FieldBlock, void> {
    const writer = this.#writer;
    const { stepM } = this.#plan;
    if (!(writer.rangeM / stepM < step + HELD_STEPS / 2)) return;
    this.#sampler.sample(this.#march.track(), this.#held[step % HELD_STEPS]);
    while (writer.rangeM / stepM < step + 1 - HELD_STEPS / 2)
      yield* writer.write(this.#pressureAt(step, writer.rangeM));
    yield* writer.flush();
  }

  #pressureAt(step: number, rangeM: number): Float64Array {
    const { k0, stepM } = this.#plan;
    const first = step + 1 - HELD_STEPS;
    const pressure = new Float64Array(this.#held[0].length);
    for (const [n, weight] of lagrangeWeights(HELD_STEPS, rangeM / stepM - first).entries()) {
      const phase = k0 * (CARRIER * rangeM + (1 - CARRIER) * (first + n) * stepM);
      addScaled(pressure, this.#held[(first + n) % HELD_STEPS], polar(weight, phase));
    }
    return pressure;
  }
}
