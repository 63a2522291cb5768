import { z } from "zod";
import { positive, referenceSpeed } from "../../core/settings.ts";
import { padeOptions } from "../pade/options.ts";

export const options = z.lazy(() =>
  padeOptions.unwrap().extend({
    depthStepM: positive("Depth step", "m", "The largest mean spacing of the depth nodes; an element spans six steps."),
    referenceSpeedMps: referenceSpeed("The speed of the carrier wave"),
    stabilityConstraints: z.int().min(0).max(2).optional().meta({
      title: "Stability constraints",
      description:
        "2 keeps each step from amplifying even the least likely waves of solid layers; 0 and 1 go by the seabed.",
    }),
  }),
);
