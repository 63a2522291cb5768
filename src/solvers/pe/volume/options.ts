import { z } from "zod";
import { positive, referenceSpeed } from "../../core/settings.ts";

export const MOST_RANK = 256;

export const volumeOptions = z.lazy(() =>
  z.strictObject({
    step: z.enum(["pade", "fourier"]).optional().meta({
      title: "Step",
      description:
        "Padé is accurate over real seabeds. Fourier is the paper's, which can be of low rank; its own settings choose it too.",
    }),
    rankMode: z.enum(["full", "fixed", "adaptive"]).optional().meta({
      title: "Rank mode",
      description:
        "How a cross-section is stored. By default fixed if a rank is given, or else the quicker of full and adaptive.",
    }),
    rank: z.int().min(1).max(MOST_RANK).optional().meta({
      title: "Rank",
      description: "The number of products kept at fixed rank, and the ceiling of an adaptive rank.",
    }),
    angleThresholdRad: z.number().positive().max(1.5).optional().meta({
      title: "Angle threshold",
      unit: "rad",
      description: "An adaptive rank rises when a step points out of the present rank by more than this.",
    }),
    droppedTail: z.number().min(0).max(0.5).optional().meta({
      title: "Dropped tail",
      description: "An adaptive rank falls when its last product holds less than this share of the field's norm.",
    }),
    diffraction: z.enum(["wide-angle", "narrow-angle"]).default("wide-angle").meta({
      title: "Diffraction",
      description: "Wide-angle takes a square root in depth and another across the track.",
    }),
    halfWidthM: positive(
      "Half-width",
      "m",
      "How far the field reaches to each side of the track. Sound that leaves is lost.",
    ),
    rangeStepM: positive("Range step", "m", "The length of every step along the track."),
    crossRangeStepM: positive(
      "Cross-range step",
      "m",
      "The spacing across the track, which limits the horizontal angles.",
    ),
    depthStepM: positive("Depth step", "m", "The spacing of the depth nodes."),
    smoothingLengthM: positive(
      "Smoothing length",
      "m",
      "L in the ramp tanh(z/2L) of a jump in density; by default λ/8.",
    ),
    referenceSpeedMps: referenceSpeed("The speed at which the equation is exact"),
  }),
);

export type VolumeOptions = z.output<typeof volumeOptions>;

export const adapts = ({ angleThresholdRad, droppedTail }: VolumeOptions): boolean =>
  (angleThresholdRad ?? droppedTail) !== undefined;

export const setsFourier = (options: VolumeOptions): boolean =>
  (options.rankMode ?? options.rank ?? options.smoothingLengthM) !== undefined ||
  adapts(options) ||
  options.diffraction === "narrow-angle";

export const takesFourier = (options: VolumeOptions): boolean =>
  options.step ? options.step === "fourier" : setsFourier(options);
