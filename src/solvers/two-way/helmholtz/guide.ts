import type { Fluid } from "../layers.ts";

/** A smooth curve, level at both ends of the guide. */
export interface Face {
  depth(rangeM: number): number;
  slope(rangeM: number): number;
}

export interface GuideLayer {
  /** Even, and at least 4. */
  readonly intervals: number;
  /** `fraction` is the way from the layer's top to its bottom. */
  at(rangeM: number, depthM: number, fraction: number): Fluid;
}

/** Fluid layers between curved faces, and the grid to lay on them. Each layer is one strip of the preconditioner. */
export interface Guide {
  readonly startM: number;
  readonly endM: number;
  readonly rangeIntervals: number;
  /** Symmetric about range 0, or else plane. */
  readonly axial: boolean;
  /** Whether the near end lies round the axis, through which echoes pass, or else lets them leave as the paper does. */
  readonly holdsAxis?: boolean;
  /** Columns cross the faces at right angles, or else stand upright. */
  readonly orthogonal: boolean;
  /** From the top; one more than the layers. */
  readonly faces: readonly Face[];
  readonly layers: readonly GuideLayer[];
  readonly rigidTop: boolean;
  readonly rigidFloor: boolean;
}

/** The layer that holds a depth, the upper one on a face, and the fraction of the way through it. */
export function locate(
  faceDepthsM: readonly number[],
  depthM: number,
): { layer: number; fraction: number } | undefined {
  const slackM = 1e-9;
  if (depthM < faceDepthsM[0] - slackM) return undefined;
  const layer = faceDepthsM.findIndex((faceM, i) => i > 0 && depthM <= faceM + slackM) - 1;
  if (layer < 0) return undefined;
  return { layer, fraction: (depthM - faceDepthsM[layer]) / (faceDepthsM[layer + 1] - faceDepthsM[layer]) };
}

export const rangeStepOf = ({ startM, endM, rangeIntervals }: Guide): number => (endM - startM) / rangeIntervals;

export const faceDepths = (guide: Guide, rangeM: number): number[] => guide.faces.map((face) => face.depth(rangeM));
