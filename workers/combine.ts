import { lossOfComplex } from "../src/numerics/decibels.ts";
import { type FieldBlock, type Result, SILENCE_DB } from "../src/solvers/results.ts";

/** The field of a run whose parts each gave a term of it at every point. */
export function sumFields(
  parts: readonly Result[],
  division: "pressure" | "intensity",
  keepPressure: boolean,
): FieldBlock {
  const terms = parts.map(({ field }) => (division === "pressure" ? field?.pressure : field?.lossDb.map(intensityOf)));
  const sum = terms.reduce((total, term) => {
    if (!total || !term) throw new Error(`A part of the run gave no ${division}`);
    for (let i = 0; i < total.length; i++) total[i] += term[i];
    return total;
  }) as Float32Array;
  if (division === "intensity") {
    return { kind: "field", firstColumn: 0, lossDb: sum.map((value) => Math.min(SILENCE_DB, -10 * Math.log10(value))) };
  }
  return { kind: "field", firstColumn: 0, lossDb: lossOfComplex(sum), pressure: keepPressure ? sum : undefined };
}

const intensityOf = (lossDb: number): number => (lossDb > SILENCE_DB - 0.01 ? 0 : Math.exp(-0.1 * Math.LN10 * lossDb));
