/** Fourth-order first derivative at the first of five points a unit apart. */
export const ONE_SIDED = [-25 / 12, 4, -3, 4 / 3, -1 / 4] as const;
const NEXT_TO_END = [-1 / 4, -5 / 6, 3 / 2, -1 / 2, 1 / 12] as const;

/** Adds to `to` the fourth-order derivative of `count` ≥ 5 values a unit apart, held `stride` apart from `start`. */
export function addDerivative(to: Float64Array, f: Float64Array, start: number, stride: number, count: number): void {
  const end = start + (count - 1) * stride;
  for (let j = 0; j < 5; j++) {
    to[start] += ONE_SIDED[j] * f[start + j * stride];
    to[start + stride] += NEXT_TO_END[j] * f[start + j * stride];
    to[end] -= ONE_SIDED[j] * f[end - j * stride];
    to[end - stride] -= NEXT_TO_END[j] * f[end - j * stride];
  }
  for (let at = start + 2 * stride; at < end - stride; at += stride) {
    to[at] += (2 / 3) * (f[at + stride] - f[at - stride]) - (1 / 12) * (f[at + 2 * stride] - f[at - 2 * stride]);
  }
}

/** The weights that interpolate five values at 0 … 4 to t, written out for hot loops. */
export function quarticWeights(t: number, weights: Float64Array): void {
  const [a, b, c, d] = [t - 1, t - 2, t - 3, t - 4];
  weights[0] = (a * b * c * d) / 24;
  weights[1] = (-t * b * c * d) / 6;
  weights[2] = (t * a * c * d) / 4;
  weights[3] = (-t * a * b * d) / 6;
  weights[4] = (t * a * b * c) / 24;
}
