/**
 * Hermite's cubic, a fraction t of the way from the value y₀ to y₁.
 * The slopes at the two ends are by t: the derivatives times the interval's length.
 */
export function hermite(t: number, y0: number, y1: number, slope0: number, slope1: number): number {
  const change = y1 - y0;
  return y0 + t * (change + (1 - t) * ((1 - t) * (slope0 - change) - t * (slope1 - change)));
}
