/** How far a level reaches, from its curves along the radials. Levels are linear in the logarithm of range. */

/** Along one radial, which stands for a sector of the circle. */
export interface Curve {
  readonly rangesM: Float64Array;
  readonly levelsDb: Float64Array;
}

export interface Extent {
  /** The farthest point at or above the threshold, even beyond a gap. */
  readonly rmaxM: number;
  /** The radius that holds 95 % of the area. */
  readonly r95M: number;
  readonly areaKm2: number;
  /** Whether the level still reaches the threshold at the edge, so that the three figures are only lower bounds. */
  readonly beyond: boolean;
}

type Span = readonly [fromM: number, toM: number];

/** Inside the first range, sound spreads spherically. */
function spansAbove({ rangesM, levelsDb }: Curve, thresholdDb: number): Span[] {
  const spans: Span[] = [[0, rangesM[0] * Math.min(1, 10 ** ((levelsDb[0] - thresholdDb) / 20))]];
  for (let i = 1; i < rangesM.length; i++) {
    const near = levelsDb[i - 1] - thresholdDb;
    const far = levelsDb[i] - thresholdDb;
    if (near < 0 && far < 0) continue;
    const crossingM = rangesM[i - 1] * (rangesM[i] / rangesM[i - 1]) ** (near / (near - far));
    spans.push([near < 0 ? crossingM : rangesM[i - 1], far < 0 ? crossingM : rangesM[i]]);
  }
  return spans;
}

export function extentOf(curves: readonly Curve[], thresholdDb: number): Extent {
  const spans = curves.flatMap((curve) => spansAbove(curve, thresholdDb));
  const areaWithin = (radiusM: number): number =>
    (Math.PI / curves.length) *
    spans.reduce((sum, [fromM, toM]) => sum + Math.min(toM, radiusM) ** 2 - Math.min(fromM, radiusM) ** 2, 0);
  const rmaxM = spans.reduce((most, [, toM]) => Math.max(most, toM), 0);
  const areaM2 = areaWithin(rmaxM);
  let low = 0;
  let high = rmaxM;
  while (high - low > 1e-6 * rmaxM) {
    if (areaWithin((low + high) / 2) < 0.95 * areaM2) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  const beyond = curves.some(({ levelsDb }) => levelsDb[levelsDb.length - 1] >= thresholdDb);
  return { rmaxM, r95M: high, areaKm2: areaM2 / 1e6, beyond };
}
