import { type Complex, ONE, polar } from "../../numerics/complex/complex.ts";
import { lossOfComplex } from "../../numerics/decibels.ts";
import type { Job } from "../core/contract.ts";
import { BLOCK_POINTS } from "../core/contract.ts";
import type { FieldBlock } from "../core/results.ts";
import { NearField, type NearZone } from "./near-field.ts";
import { outputScale } from "./starter.ts";

/** Gathers a march's values at the receivers' depths, one range after another, into blocks of the field. */
export class ColumnWriter {
  readonly #job: Job;
  readonly #near: NearField;
  readonly #pressure: Float32Array;
  #firstColumn: number;
  #held = 0;

  constructor(job: Job, zone: NearZone, firstColumn = 0) {
    const depths = job.grid.depthsM.length;
    this.#job = job;
    this.#near = new NearField(job.ocean, zone);
    this.#firstColumn = firstColumn;
    this.#pressure = new Float32Array(2 * Math.ceil(BLOCK_POINTS / depths) * depths);
  }

  /** Of the next column; NaN after the last. */
  get rangeM(): number {
    return this.#job.grid.rangesM[this.#firstColumn + this.#held] ?? Number.NaN;
  }

  /** The next column, times a factor; without values it is the near field alone. Yields a block if that fills one. */
  *write(values?: Float64Array, factor = ONE): Generator<FieldBlock, void> {
    const { depthsM } = this.#job.grid;
    const offset = 2 * this.#held++ * depthsM.length;
    if (values) this.#put(values, offset, factor);
    if (offset + 2 * depthsM.length === this.#pressure.length || Number.isNaN(this.rangeM)) yield* this.flush();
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

/** The factor from a self-started march's values to pressure, if its delta has unit area in the length `stepM`. */
export function toPressure({ ocean }: Job, k0: number, stepM: number): (rangeM: number) => Complex {
  const { sizeAt, phaseAt } = outputScale(ocean, { topM: 0, stepM, physicalNodes: 1, nodes: 1, k0 });
  return (rangeM) => polar(sizeAt(rangeM), phaseAt(rangeM));
}
