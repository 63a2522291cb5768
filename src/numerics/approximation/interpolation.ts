import { solveTridiagonal } from "../linear/tridiagonal.ts";

/** A piecewise cubic through knots, constant beyond the first and the last. */
export class PiecewiseCubic {
  readonly knots: Float64Array;
  /** Four per interval: y = a + b t + c t² + d t³, t measured from the interval's start. */
  readonly #coefficients: Float64Array;
  readonly #first: number;
  readonly #last: number;

  /** Cubic Hermite with the given slopes at the knots; straight lines without them. */
  constructor(x: ArrayLike<number>, y: ArrayLike<number>, slopes?: ArrayLike<number>) {
    this.knots = new Float64Array(x);
    this.#coefficients = new Float64Array(4 * (x.length - 1));
    this.#first = y[0];
    this.#last = y[y.length - 1];
    for (let i = 0; i < x.length - 1; i++) {
      const h = x[i + 1] - x[i];
      const secant = (y[i + 1] - y[i]) / h;
      const overLeft = slopes ? slopes[i] - secant : 0;
      const overRight = slopes ? slopes[i + 1] - secant : 0;
      this.#coefficients[4 * i] = y[i];
      this.#coefficients[4 * i + 1] = slopes ? slopes[i] : secant;
      this.#coefficients[4 * i + 2] = -(2 * overLeft + overRight) / h;
      this.#coefficients[4 * i + 3] = (overLeft + overRight) / (h * h);
    }
  }

  value(x: number): number {
    const { knots } = this;
    if (x <= knots[0]) return this.#first;
    if (x >= knots[knots.length - 1]) return this.#last;
    const i = intervalOf(knots, x);
    const t = x - knots[i];
    const c = this.#coefficients;
    return c[4 * i] + t * (c[4 * i + 1] + t * (c[4 * i + 2] + t * c[4 * i + 3]));
  }

  /** The first or second derivative; at a knot, that of the interval starting there. */
  derivative(x: number, order: 1 | 2 = 1): number {
    const { knots } = this;
    if (x < knots[0] || x >= knots[knots.length - 1]) return 0;
    const i = intervalOf(knots, x);
    const t = x - knots[i];
    const c = this.#coefficients;
    if (order === 2) return 2 * c[4 * i + 2] + 6 * t * c[4 * i + 3];
    return c[4 * i + 1] + t * (2 * c[4 * i + 2] + 3 * t * c[4 * i + 3]);
  }
}

/** Straight lines through the rows of a table, against one of its columns. */
export function linesThrough<Key extends string, Row extends Record<Key, number>>(
  rows: readonly Row[],
  x: Key,
  y: (row: Row) => number,
): PiecewiseCubic {
  const knots = rows.map((row) => row[x]);
  return new PiecewiseCubic(knots, rows.map(y));
}

/** The last i with knots[i] ≤ x, held to 0 … length − 2. */
export function intervalOf(knots: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = knots.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

export function linspace(from: number, to: number, count: number): Float64Array {
  const values = new Float64Array(count).fill(from);
  for (let i = 1; i < count; i++) values[i] = i === count - 1 ? to : from + ((to - from) * i) / (count - 1);
  return values;
}

export const clamp = (x: number, low: number, high: number): number => Math.min(high, Math.max(low, x));

function differences(x: readonly number[], y: readonly number[]): { h: number[]; secant: number[] } {
  const h = x.slice(1).map((value, i) => value - x[i]);
  return { h, secant: h.map((step, i) => (y[i + 1] - y[i]) / step) };
}

/** The slope at the outer end of two intervals of the parabola through their three points. */
const parabolaEndSlope = (h0: number, h1: number, s0: number, s1: number): number =>
  ((2 * h0 + h1) * s0 - h0 * s1) / (h0 + h1);

/** The end's parabolic slope, held within what keeps its interval monotone. */
const monotoneEndSlope = (h: ArrayLike<number>, s: ArrayLike<number>, a: number, b: number): number =>
  clamp(parabolaEndSlope(h[a], h[b], s[a], s[b]), Math.min(0, 3 * s[a]), Math.max(0, 3 * s[a]));

/** The equation on three slopes that makes the curvature continuous at point i. */
const smoothRow = (h: ArrayLike<number>, s: ArrayLike<number>, i: number): number[] => [
  h[i],
  2 * (h[i - 1] + h[i]),
  h[i - 1],
  3 * (h[i] * s[i - 1] + h[i - 1] * s[i]),
];

/** The cubic spline with not-a-knot ends (de Boor, A Practical Guide to Splines, ch. IV). */
export function spline(x: readonly number[], y: readonly number[]): PiecewiseCubic {
  const n = x.length;
  if (n < 3) return new PiecewiseCubic(x, y);
  const { h, secant: s } = differences(x, y);
  if (n === 3) {
    const [first, last] = [parabolaEndSlope(h[0], h[1], s[0], s[1]), parabolaEndSlope(h[1], h[0], s[1], s[0])];
    return new PiecewiseCubic(x, y, [first, 2 * s[0] - first, last]);
  }
  const endValue = (a: number, b: number): number =>
    ((3 * h[a] + 2 * h[b]) * h[b] * s[a] + h[a] ** 2 * s[b]) / (h[a] + h[b]);
  const row = (i: number): number[] => {
    if (i === 0) return [0, h[1], h[0] + h[1], endValue(0, 1)];
    if (i === n - 1) return [h[n - 2] + h[n - 3], h[n - 3], 0, endValue(n - 2, n - 3)];
    return smoothRow(h, s, i);
  };
  return new PiecewiseCubic(x, y, solveTridiagonal(n, row));
}

/** The monotone cubic Hermite interpolant, with the weighted harmonic slopes of Fritsch and Butland (1984). */
export function pchip(x: readonly number[], y: readonly number[]): PiecewiseCubic {
  const n = x.length;
  if (n < 3) return new PiecewiseCubic(x, y);
  const { h, secant: s } = differences(x, y);
  const slopes = x.map((_, i) => {
    if (i === 0) return monotoneEndSlope(h, s, 0, 1);
    if (i === n - 1) return monotoneEndSlope(h, s, n - 2, n - 3);
    if (s[i - 1] * s[i] <= 0) return 0;
    const before = 2 * h[i] + h[i - 1];
    const after = h[i] + 2 * h[i - 1];
    return (before + after) / (before / s[i - 1] + after / s[i]);
  });
  return new PiecewiseCubic(x, y, slopes);
}

/** A spline with parabolic end slopes, whose slopes are then limited so that no interval overshoots (Hyman, 1983). */
export function monotoneSpline(x: readonly number[], y: readonly number[]): PiecewiseCubic {
  const n = x.length;
  if (n < 3) return new PiecewiseCubic(x, y);
  const { h, secant: s } = differences(x, y);
  const slopes = solveTridiagonal(n, (i) => {
    if (i > 0 && i < n - 1) return smoothRow(h, s, i);
    return [0, 1, 0, i ? monotoneEndSlope(h, s, n - 2, n - 3) : monotoneEndSlope(h, s, 0, 1)];
  });
  for (let i = 1; i < n - 1; i++)
    slopes[i] = clamp(slopes[i], Math.min(0, 3 * Math.max(s[i - 1], s[i])), Math.max(0, 3 * Math.min(s[i - 1], s[i])));
  return new PiecewiseCubic(x, y, slopes);
}
