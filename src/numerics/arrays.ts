/** Arrays of real numbers. */

/** The distinct values, in order. */
export const ascending = (values: Iterable<number>): number[] => [...new Set(values)].sort((a, b) => a - b);

/** The same as an axis of a grid. */
export const axisOf = (values: Iterable<number>): Float64Array => Float64Array.from(new Set(values)).sort();

/** Unlike `Math.min(...values)`, safe for a list of any length. */
export const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

export const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Σ aᵢ bᵢ, in two sums that do not wait for each other. */
export function dot(a: Float64Array, b: Float64Array): number {
  let even = a.length % 2 ? a[0] * b[0] : 0;
  let odd = 0;
  for (let i = a.length % 2; i < a.length; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd;
}

export function squaredNorm(vector: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i] * vector[i];
  return sum;
}

/** The greatest magnitude. */
export function peakOf(values: Float32Array | Float64Array): number {
  let peak = 0;
  for (let i = 0; i < values.length; i++) peak = Math.max(peak, Math.abs(values[i]));
  return peak;
}
