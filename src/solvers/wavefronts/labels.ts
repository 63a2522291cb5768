/**
 * Both solvers carry four functions of (x, z, θ), each constant along rays, which say where the ray began:
 *   x₀/H,   cos ψ(σ₀),   ± sin ψ(σ₀),   ± m(σ₀) sin(θ₀ − β(σ₀))
 * with H the water's thickness at the source, σ₀ the fraction of the way down it, and β a blend of the boundaries'
 * slopes there. The front is x₀ = 0, σ₀ = σ_source.
 * Unlike the depth z₀ itself they have no kink at a boundary, and cos² + sin² falls below 1 wherever the grid has
 * failed to resolve them.
 *
 * The sign changes at each reflection, which tells a source near a boundary from its image however coarse the grid.
 * But where refraction lets rays graze a boundary, the sign would jump between one that touches it and one that does
 * not. Such a boundary keeps the sign, and ψ′ and m vanish on it instead.
 */
import type { Edge, Survey } from "./survey.ts";

export type Labels = readonly [number, number, number, number];

export interface Labelling {
  /** What each label is multiplied by on reflection from the top, and from the bottom. */
  readonly parities: readonly [Labels, Labels];
  readonly source: SourceLabels;
  start(rangeM: number, sigma: number, angleRad: number): Labels;
}

/** ψ, m and β at the source. */
export interface SourceLabels {
  readonly phase: number;
  readonly taper: number;
  readonly tiltRad: number;
}

/** A source within this share of the water of a boundary needs the sign to change there: if the fan reaches it, or not. */
const NEAR = { reached: 0.3, unreached: 0.1 };

/** ψ and m. The swings 1.1 and 2 are empirical: enough for a blur to show, with little in the higher harmonics. */
function shapeAt(sigma: number, keepsAtTop: boolean, keepsAtBottom: boolean): Omit<SourceLabels, "tiltRad"> {
  const half = (Math.PI * sigma) / 2;
  const { PI, sin, cos } = Math;
  if (keepsAtTop && keepsAtBottom) return { phase: PI / 2 - 1.1 * cos(2 * half), taper: sin(2 * half) };
  if (keepsAtTop) return { phase: PI - 2 * cos(half), taper: sin(half) };
  if (keepsAtBottom) return { phase: 2 * sin(half), taper: cos(half) };
  return { phase: 2 * half, taper: 1 };
}

export function labellingOf(survey: Survey, fan: Fan): Labelling {
  const { top, bottom, sourceSigma, sourceThicknessM } = survey;
  const turningMps = survey.sourceSpeedMps / Math.cos(Math.max(Math.abs(fan.fromRad), Math.abs(fan.toRad)));
  const keepsSign = ({ grazed, slowestMps }: Edge, gap: number): boolean =>
    grazed && gap > (survey.rangeDependent || slowestMps < turningMps ? NEAR.reached : NEAR.unreached);
  const keepsAtTop = keepsSign(top, sourceSigma);
  const keepsAtBottom = keepsSign(bottom, 1 - sourceSigma);
  const parity = (keeps: boolean): Labels => (keeps ? [1, 1, 1, 1] : [1, 1, -1, -1]);
  const tiltAt = (sigma: number): number => Math.atan(top.firstSlope + sigma * (bottom.firstSlope - top.firstSlope));
  return {
    parities: [parity(keepsAtTop), parity(keepsAtBottom)],
    source: { ...shapeAt(sourceSigma, keepsAtTop, keepsAtBottom), tiltRad: tiltAt(sourceSigma) },
    start(rangeM, sigma, angleRad) {
      const { phase, taper } = shapeAt(sigma, keepsAtTop, keepsAtBottom);
      return [rangeM / sourceThicknessM, Math.cos(phase), Math.sin(phase), taper * Math.sin(angleRad - tiltAt(sigma))];
    },
  };
}

/** The labels on a grid; those of column i, row j and angle k start at i × columnStride + j × rowStride + 4k. */
export interface LabelGrid {
  readonly values: Float32Array | Float64Array;
  readonly rangesM: ArrayLike<number>;
  readonly sigmas: ArrayLike<number>;
  readonly angleCount: number;
  readonly firstAngleRad: number;
  readonly angleStepRad: number;
  readonly columnStride: number;
  readonly rowStride: number;
}

/** Launch angles, positive down. */
export interface Fan {
  readonly fromRad: number;
  readonly toRad: number;
}
