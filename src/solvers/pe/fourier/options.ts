import { z } from "zod";
import { positive } from "../../core/settings.ts";
import { commonOptions } from "../classic/common.ts";

export const options = z.lazy(() =>
  commonOptions.unwrap().extend({
    density: z.enum(["hybrid", "hybrid-corrected", "smoothed", "ignored"]).default("hybrid").meta({
      title: "Density jumps",
      description: "A finite-difference step at each jump, alone or with its cross term; a smooth ramp; or nothing.",
    }),
    smoothingLengthM: positive(
      "Smoothing length",
      "m",
      "L in the ramp tanh(z/2L) of a smoothed jump; by default a wavelength over 2π.",
    ),
  }),
);

export type FourierOptions = z.output<typeof options>;
