import { lagrangeWeights } from "../../../../numerics/approximation/lagrange.ts";
import { lossOfComplex } from "../../../../numerics/decibels.ts";
import type { Job } from "../../../core/contract.ts";
import type { FieldBlock } from "../../../core/results.ts";
import { NearField } from "../../near-field.ts";
import type { March } from "./march.ts";
import type { SectionPlan } from "./plan.ts";
import { RowSampler } from "./row.ts";

const HELD_STEPS = 8;
/** The envelope is interpolated on the carrier of sound at 26°, which lies between the flattest and the steepest. */
const CARRIER = 0.9;

/** The field in the plane of the track, by a polynomial in range through the last eight steps. */
export class TrackWriter {
  readonly #job: Job;
  readonly #plan: SectionPlan;
  readonly #march: March;
  readonly #sampler: RowSampler;
  readonly #near: NearField;
  readonly #held: Float64Array[];
  #written: number;

  constructor(job: Job, plan: SectionPlan, march: March, firstColumn: number) {
    this.#job = job;
    this.#plan = plan;
    this.#march = march;
    this.#written = firstColumn;
    this.#sampler = new RowSampler(march.rows[march.trackRow], job.grid.depthsM);
    this.#near = new NearField(plan.ocean, plan.zone);
    this.#held = Array.from({ length: HELD_STEPS }, () => new Float64Array(2 * job.grid.depthsM.length));
  }

  /** To be called after each step. Gives the columns that have four steps beyond them. */
  *follow(step: number): Generator<FieldBlock, void> {
    const { rangesM, depthsM } = this.#job.grid;
    const { stepM } = this.#plan;
    if (!(rangesM[this.#written] / stepM < step + HELD_STEPS / 2)) return;
    this.#sampler.sample(this.#march.track(), this.#held[step % HELD_STEPS]);
    for (; rangesM[this.#written] / stepM < step + 1 - HELD_STEPS / 2; this.#written++) {
      const rangeM = rangesM[this.#written];
      const pressure = this.#pressureAt(step, rangeM);
      const lossDb = lossOfComplex(pressure);
      this.#near.fill(rangeM, depthsM, 0, lossDb, pressure);
      yield { kind: "field", firstColumn: this.#written, lossDb, ...(this.#job.pressure && { pressure }) };
    }
  }

  #pressureAt(step: number, rangeM: number): Float32Array {
    const { k0, stepM } = this.#plan;
    const first = step + 1 - HELD_STEPS;
    const pressure = new Float32Array(this.#held[0].length);
    for (const [n, weight] of lagrangeWeights(HELD_STEPS, rangeM / stepM - first).entries()) {
      const held = this.#held[(first + n) % HELD_STEPS];
      const phase = k0 * (CARRIER * rangeM + (1 - CARRIER) * (first + n) * stepM);
      const [cos, sin] = [weight * Math.cos(phase), weight * Math.sin(phase)];
      for (let i = 0; i < pressure.length; i += 2) {
        pressure[i] += cos * held[i] - sin * held[i + 1];
        pressure[i + 1] += cos * held[i + 1] + sin * held[i];
      }
    }
    return pressure;
  }
}
