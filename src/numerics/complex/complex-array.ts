/** Arrays that interleave real and imaginary parts. */
import { type Complex, complex } from "./complex.ts";

export const entry = (values: Float64Array, i: number): Complex => complex(values[2 * i], values[2 * i + 1]);

export function setEntry(values: Float32Array | Float64Array, i: number, { re, im }: Complex): void {
  values[2 * i] = re;
  values[2 * i + 1] = im;
}

export function addToEntry(values: Float64Array, i: number, { re, im }: Complex, factor = 1): void {
  values[2 * i] += factor * re;
  values[2 * i + 1] += factor * im;
}

export const interleaved = (values: readonly Complex[]): Float64Array =>
  Float64Array.from(values.flatMap(({ re, im }) => [re, im]));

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

/** Σ aⱼ bⱼ over `count` entries of each from its own first, with no conjugate. */
export function sumOfProducts(
  a: Float64Array,
  b: Float64Array,
  count = a.length / 2,
  aFirst = 0,
  bFirst = aFirst,
): Complex {
  let re = 0;
  let im = 0;
  for (let i = 2 * aFirst, j = 2 * bFirst; i < 2 * (aFirst + count); i += 2, j += 2) {
    re += a[i] * b[j] - a[i + 1] * b[j + 1];
    im += a[i] * b[j + 1] + a[i + 1] * b[j];
  }
  return complex(re, im);
}

/** to += (re + i im) values, over the entries `first` to `end` − 1. */
export function addScaled(
  to: Float64Array,
  values: Float64Array,
  { re, im }: Complex,
  first = 0,
  end = values.length / 2,
): void {
  for (let i = 2 * first; i < 2 * end; i += 2) {
    to[i] += re * values[i] - im * values[i + 1];
    to[i + 1] += re * values[i + 1] + im * values[i];
  }
}
