/** Entries of arrays that interleave real and imaginary parts. */
import { type Complex, complex } from "./complex.ts";

export const entry = (values: Float64Array, i: number): Complex => complex(values[2 * i], values[2 * i + 1]);

export function setEntry(values: Float64Array, i: number, { re, im }: Complex): void {
  values[2 * i] = re;
  values[2 * i + 1] = im;
}

export function addToEntry(values: Float64Array, i: number, { re, im }: Complex, factor = 1): void {
  values[2 * i] += factor * re;
  values[2 * i + 1] += factor * im;
}

/** Σ weights[j] values[first + stride j] */
export function weightedSum(weights: Float64Array, values: Float64Array, first: number, stride: number): Complex {
  let re = 0;
  let im = 0;
  for (let j = 0, at = 2 * first; j < weights.length; j++, at += 2 * stride) {
    re += weights[j] * values[at];
    im += weights[j] * values[at + 1];
  }
  return complex(re, im);
}
