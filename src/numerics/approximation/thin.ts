/**
 * The indices of points such that straight lines between them pass within `tolerance` of all the others.
 * One pass: from each kept point, the slopes that satisfy the points since then form a narrowing fan.
 */
export function thinnedIndices(x: readonly number[], y: readonly number[], tolerance: number): number[] {
  if (tolerance === 0) return x.map((_, i) => i);
  const kept = [0];
  let anchor = 0;
  let low = -Infinity;
  let high = Infinity;
  for (let i = 1; i < x.length; i++) {
    const slope = (y[i] - y[anchor]) / (x[i] - x[anchor]);
    if (slope < low || slope > high) {
      [anchor, low, high] = [i - 1, -Infinity, Infinity];
      kept.push(anchor);
    }
    low = Math.max(low, (y[i] - tolerance - y[anchor]) / (x[i] - x[anchor]));
    high = Math.min(high, (y[i] + tolerance - y[anchor]) / (x[i] - x[anchor]));
  }
  return x.length > 1 ? [...kept, x.length - 1] : kept;
}

/** Thins within `tolerance`, or within as many doublings of it as it takes to leave `most` points. */
export function thinTo(
  x: readonly number[],
  y: readonly number[],
  tolerance: number,
  most: number,
): { indices: number[]; tolerance: number } {
  const indices = thinnedIndices(x, y, tolerance);
  return indices.length <= most ? { indices, tolerance } : thinTo(x, y, 2 * tolerance || 0.005, most);
}
