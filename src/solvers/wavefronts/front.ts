import { clamp } from "../../numerics/approximation/interpolation.ts";
import { type CornerWeights, commonZerosInCell } from "../../numerics/roots/common-zeros.ts";
import type { Fan, LabelGrid, SourceLabels } from "./labels.ts";
import type { Survey } from "./survey.ts";
import { depthAt } from "./waterway.ts";

export interface FrontPoint {
  readonly rangeM: number;
  readonly sigma: number;
  /** Its direction of travel. */
  readonly angleRad: number;
  readonly launchRad: number;
}

export interface FrontPiece {
  readonly from: FrontPoint;
  readonly to: FrontPoint;
}

/** Labels that have faded below this share of their size are a blur of unrelated rays, and their zeros false fronts. */
const FAINTEST = 0.8;
/** The least cos(ψ − ψ_source) between nodes; it is −1 on the other zero of the sine, and 0 across a jump. */
const ALIGNED = 0.5;

const between = (a: FrontPoint, b: FrontPoint, t: number): FrontPoint => ({
  rangeM: a.rangeM + t * (b.rangeM - a.rangeM),
  sigma: a.sigma + t * (b.sigma - a.sigma),
  angleRad: a.angleRad + t * (b.angleRad - a.angleRad),
  launchRad: a.launchRad + t * (b.launchRad - a.launchRad),
});

/** The parts of the pieces on which one coordinate is within limits. */
function clipped(
  pieces: readonly FrontPiece[],
  of: (point: FrontPoint) => number,
  low: number,
  high: number,
): FrontPiece[] {
  const kept: FrontPiece[] = [];
  for (const piece of pieces) {
    const a = of(piece.from);
    const b = of(piece.to);
    if (Math.max(a, b) < low || Math.min(a, b) > high) continue;
    if (Math.min(a, b) >= low && Math.max(a, b) <= high) kept.push(piece);
    else {
      const [from, to] = [a, b].map((end) => between(piece.from, piece.to, (clamp(end, low, high) - a) / (b - a)));
      kept.push({ from, to });
    }
  }
  return kept;
}

export const inWater = (pieces: readonly FrontPiece[]): FrontPiece[] => clipped(pieces, (it) => it.sigma, 0, 1);

export const launchedIn = (pieces: readonly FrontPiece[], fan: Fan): FrontPiece[] =>
  clipped(pieces, (it) => it.launchRad, fan.fromRad, fan.toRad);

export const withinRange = (pieces: readonly FrontPiece[], endM: number): FrontPiece[] =>
  clipped(pieces, (it) => it.rangeM, 0, endM);

/** Where nothing changes with range cos θ / c is kept along a ray, which gives launch angles that no blur can reach. */
export function withSnellAngles(pieces: readonly FrontPiece[], { water, sourceSpeedMps }: Survey): FrontPiece[] {
  const aimed = (point: FrontPoint, sign: number): FrontPoint => {
    const cosine = (Math.cos(point.angleRad) * sourceSpeedMps) / water.speed(0, depthAt(water, 0, point.sigma));
    return { ...point, launchRad: sign * Math.acos(clamp(cosine, -1, 1)) };
  };
  return pieces.map(({ from, to }) => {
    const sign = from.launchRad + to.launchRad < 0 ? -1 : 1;
    return { from: aimed(from, sign), to: aimed(to, sign) };
  });
}

/** The front between columns i and i + 1: where x₀ and sin(ψ − ψ_source) vanish, for each sign of the labels. */
export function frontInColumn(grid: LabelGrid, i: number, source: SourceLabels, pieces: FrontPiece[]): void {
  const { values, rangesM, sigmas, angleCount, columnStride, rowStride } = grid;
  const [cosSource, sinSource] = [Math.cos(source.phase), Math.sin(source.phase)];
  const corners = Int32Array.from(
    { length: 8 },
    (_, c) => (c & 1) * columnStride + ((c >> 1) & 1) * rowStride + (c & 4),
  );
  const [f, g] = [new Float64Array(8), new Float64Array(8)];
  let j = 0;
  let k = 0;
  let cell = 0;
  let sign = 1;

  const label = (weights: CornerWeights, index: number): number => {
    let sum = 0;
    for (let c = 0; c < 8; c++) sum += weights[c] * values[cell + corners[c] + index];
    return sum;
  };
  const strength = (w: CornerWeights): number => label(w, 1) * cosSource + sign * label(w, 2) * sinSource;
  const size = (weights: CornerWeights): number => {
    let sum = 0;
    for (let c = 0; c < 8; c++) {
      const at = cell + corners[c];
      sum += weights[c] * Math.sqrt(values[at + 1] ** 2 + values[at + 2] ** 2);
    }
    return sum;
  };
  const genuine = (w: CornerWeights): boolean => strength(w) > ALIGNED && size(w) > FAINTEST;
  const point = (w: CornerWeights): FrontPoint => ({
    rangeM: rangesM[i] + (w[1] + w[3] + w[5] + w[7]) * (rangesM[i + 1] - rangesM[i]),
    sigma: sigmas[j] + (w[2] + w[3] + w[6] + w[7]) * (sigmas[j + 1] - sigmas[j]),
    angleRad: grid.firstAngleRad + (k + w[4] + w[5] + w[6] + w[7]) * grid.angleStepRad,
    launchRad: source.tiltRad + Math.asin(clamp((sign * label(w, 3)) / source.taper, -1, 1)),
  });
  const keep = (from: CornerWeights, to: CornerWeights): void => {
    if (genuine(from) && genuine(to)) {
      pieces.push({ from: point(from), to: point(to) });
    }
  };
  /** How many of the four corners at one angle began beyond the source. */
  const ahead = (at: number): number =>
    +(values[at] > 0) +
    +(values[at + columnStride] > 0) +
    +(values[at + rowStride] > 0) +
    +(values[at + columnStride + rowStride] > 0);

  for (j = 0; j + 1 < sigmas.length; j++) {
    const start = i * columnStride + j * rowStride;
    let before = ahead(start);
    for (k = 0; k + 1 < angleCount; k++) {
      const after = ahead(start + 4 * k + 4);
      const crossed = (before + after) % 8 !== 0;
      before = after;
      if (!crossed) continue;
      cell = start + 4 * k;
      for (sign = 1; sign >= -1; sign -= 2) {
        let positive = 0;
        for (let c = 0; c < 8; c++) {
          const at = cell + corners[c];
          f[c] = values[at];
          g[c] = sign * values[at + 2] * cosSource - values[at + 1] * sinSource;
          positive += +(g[c] > 0);
        }
        const facing = values[cell + 1] * cosSource + sign * values[cell + 2] * sinSource > -ALIGNED;
        if (positive % 8 !== 0 && facing) commonZerosInCell(f, g, keep);
      }
    }
  }
}
