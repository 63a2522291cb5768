import { z } from "zod";
import { options as modesOptions } from "../normal/options.ts";

export const options = z.lazy(() =>
  z.strictObject({
    leakyModes: modesOptions.unwrap().shape.leakyModes,
    basementGradientPerS: z.number().min(-100).max(-0.001).optional().meta({
      title: "Gradient in the half-space",
      description:
        "If set, the half-space's sound speed falls for ever from this gradient at its top, and every mode leaks into it.",
      unit: "1/s",
    }),
    follow: z.enum(["frequency", "water-depth", "seabed-speed"]).default("frequency").meta({
      title: "Follow the modes against",
      description: "What changes along the curves of phase speed, group speed and attenuation.",
    }),
    followSpan: z.number().min(0.001).max(0.9).optional().meta({
      title: "Span followed",
      description: "How far it changes each way, as a share of its value.",
    }),
    followedModes: z.int().min(1).max(40).default(6).meta({
      title: "Modes followed",
      description: "How many of the chosen modes are followed: the first, or among leaky modes the least attenuated.",
    }),
  }),
);

export type AiryOptions = z.output<typeof options>;
