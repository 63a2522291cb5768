/** The adaptive range step of Robertson, Arney, Jacobson and Siegmann (1989), equations (5) to (10). */

/** The indicator is kept between this share of the tolerance and the whole. */
export const BAND = 0.7;
/** An absolute tolerance means nothing to a field weaker than this many times itself. */
export const WEAKEST_FIELD = 10;

export interface Level {
  readonly rangeM: number;
  readonly u: Float64Array;
}

/** E = Δr² RMS(u_rr) from three levels, and RMS(u), over the nodes `first` … `last`. */
export function errorIndicator(
  [oldest, older, newest]: readonly Level[],
  first: number,
  last: number,
): { indicator: number; size: number } {
  const ratio = (newest.rangeM - older.rangeM) / (older.rangeM - oldest.rangeM);
  const a = oldest.u;
  const b = older.u;
  const c = newest.u;
  let bend = 0;
  let size = 0;
  for (let i = 2 * first; i < 2 * last + 2; i++) {
    const difference = c[i] - b[i] - ratio * (b[i] - a[i]);
    bend += difference * difference;
    size += c[i] * c[i];
  }
  const count = Math.max(1, last - first + 1);
  return { indicator: Math.sqrt(bend / count), size: Math.sqrt(size / count) };
}

/** E grows as Δr²: from above the band aim at its bottom, and from below at its top. */
export function adaptedStepM(stepM: number, indicator: number, tolerance: number): number {
  if (indicator > tolerance) return stepM * Math.sqrt((BAND * tolerance) / indicator);
  return indicator < BAND * tolerance ? stepM * Math.sqrt(tolerance / indicator) : stepM;
}

/** Two equal steps, and no sliver, land on a vertical interface `gapM` ahead. */
export function landingStepM(stepM: number, gapM: number): number {
  if (gapM <= stepM * (1 + 1e-9)) return gapM;
  return gapM < 2 * stepM ? gapM / 2 : stepM;
}
