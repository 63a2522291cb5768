import { type Complex, polar } from "../../../numerics/complex/complex.ts";
import { lossOfComplex } from "../../../numerics/decibels.ts";
import type { Job } from "../../core/contract.ts";
import { BLOCK_POINTS } from "../../core/contract.ts";
import type { FieldBlock } from "../../core/results.ts";
import { NearField, type NearZone } from "../near-field.ts";
import { type OutputScale, outputScale } from "../starter.ts";

/** Gathers a march's values at the receivers' depths, one range after another, into blocks of the field. */
export class ColumnWriter {
  readonly #job: Job;
  readonly #near: NearField;
  readonly #scale: OutputScale;
  readonly #pressure: Float32Array;
  #firstColumn = 0;
  #held = 0;

  /** @param stepM the length in which the starter's delta has unit area */
  constructor(job: Job, zone: NearZone, k0: number, stepM: number) {
    const depths = job.grid.depthsM.length;
    this.#job = job;
    this.#near = new NearField(job.ocean, zone);
    this.#scale = outputScale(job.ocean, { topM: 0, stepM, physicalNodes: 1, nodes: 1, k0 });
    this.#pressure = new Float32Array(2 * Math.ceil(BLOCK_POINTS / depths) * depths);
  }

  /** The next column; without values it is the near field alone. Yields a block if that fills one. */
  *write(values?: Float64Array): Generator<FieldBlock, void> {
    const { rangesM, depthsM } = this.#job.grid;
    const rangeM = rangesM[this.#firstColumn + this.#held];
    const offset = 2 * this.#held++ * depthsM.length;
    if (values) {
      this.#put(values, offset, polar(this.#scale.sizeAt(rangeM), this.#scale.phaseAt(rangeM)));
    }
    if (offset + 2 * depthsM.length === this.#pressure.length) yield* this.flush();
  }

  #put(values: Float64Array, offset: number, { re, im }: Complex): void {
    const pressure = this.#pressure;
    for (let i = 0; i < values.length; i += 2) {
      pressure[offset + i] = re * values[i] - im * values[i + 1];
      pressure[offset + i + 1] = re * values[i + 1] + im * values[i];
    }
  }

  *flush(): Generator<FieldBlock, void> {
    const { rangesM, depthsM } = this.#job.grid;
    const firstColumn = this.#firstColumn;
    const held = this.#held;
    if (!held) return;
    const pressure = this.#pressure.slice(0, 2 * held * depthsM.length);
    const lossDb = lossOfComplex(pressure);
    for (let i = 0; i < held; i++)
      this.#near.fill(rangesM[firstColumn + i], depthsM, i * depthsM.length, lossDb, pressure);
    [this.#firstColumn, this.#held] = [firstColumn + held, 0];
    yield { kind: "field", firstColumn, lossDb, ...(this.#job.pressure && { pressure }) };
  }
}
