import { z } from "zod";
import { positive } from "../../core/settings.ts";

export const options = z.lazy(() =>
  z.strictObject({
    rangeStepM: positive("Range step", "m", "The length of a step."),
    depthStepM: positive(
      "Depth step",
      "m",
      "The largest spacing of the depth nodes; it shortens to put a node on the seafloor.",
    ),
    scheme: z.enum(["centred", "paper"]).default("centred").meta({
      title: "Scheme",
      description:
        "The centred scheme converges on any solid. The paper's needs both of the solid's speeds near the water's.",
    }),
    removeGrowth: z.boolean().default(true).meta({
      title: "Remove growing waves",
      description: "Projects the scheme's unstable waves out at every step. Without it a growing march is refused.",
    }),
  }),
);

export type PotentialsOptions = z.output<typeof options>;
