import { z } from "zod";
import { commonOptions } from "../classic/common.ts";

export const options = z.lazy(() =>
  commonOptions.unwrap().extend({
    integrator: z.enum(["implicit", "explicit"]).default("implicit").meta({
      title: "Integrator",
      description: "Explicit is Adams–Bashforth alone; implicit corrects it by Adams–Moulton and controls the step.",
    }),
    stepNumber: z.int().min(1).max(3).optional().meta({
      title: "Step number",
      description: "How many past ranges a step uses. The order is this, or one more if implicit.",
    }),
    tolerance: z.number().min(1e-10).optional().meta({
      title: "Tolerance",
      description: "The relative change at which the corrector has converged. The step is halved if it does not.",
    }),
  }),
);

export type AdamsOptions = z.output<typeof options>;
