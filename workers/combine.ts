import { lossOfComplex } from "../src/numerics/decibels.ts";
import type { Grid } from "../src/ocean/receivers.ts";
import { type FieldBlock, intensityOf, lossOf, SILENCE_DB } from "../src/solvers/core/results.ts";

const termOf = (lossDb: number): number => (lossDb > SILENCE_DB - 0.01 ? 0 : intensityOf(lossDb));

/** The field of a run whose parts each give a term of it at every point. */
export class FieldSum {
  readonly #ofPressures: boolean;
  readonly #depths: number;
  readonly #sum: Float32Array;

  constructor({ rangesM, depthsM }: Grid, terms: "pressure" | "intensity") {
    this.#ofPressures = terms === "pressure";
    this.#depths = depthsM.length;
    this.#sum = new Float32Array((this.#ofPressures ? 2 : 1) * rangesM.length * depthsM.length);
  }

  add({ firstColumn, lossDb, pressure }: FieldBlock): void {
    const term = this.#ofPressures ? pressure : lossDb.map(termOf);
    if (!term) throw new Error("A part of the run gave no pressure");
    const sum = this.#sum.subarray((this.#ofPressures ? 2 : 1) * firstColumn * this.#depths);
    for (let i = 0; i < term.length; i++) sum[i] += term[i];
  }

  whole(keepPressure: boolean): FieldBlock {
    const sum = this.#sum;
    const lossDb = this.#ofPressures ? lossOfComplex(sum) : sum.map(lossOf);
    return { kind: "field", firstColumn: 0, lossDb, pressure: this.#ofPressures && keepPressure ? sum : undefined };
  }
}
