import { z } from "zod";
import { positive } from "../../core/settings.ts";
import { commonOptions } from "../classic/common.ts";

export const options = z.lazy(() =>
  commonOptions.unwrap().extend({
    rangeStepM: positive("Range step", "m", "The first step, or every step if they are fixed."),
    stepControl: z.enum(["adaptive", "fixed"]).default("adaptive").meta({
      title: "Step control",
      description: "Whether the range step follows its error indicator.",
    }),
    tolerance: z.number().positive().optional().meta({
      title: "Tolerance",
      description: "The absolute bound on the error indicator; by default the bound follows the size of the field.",
    }),
    cutInRangeM: z.number().min(0).optional().meta({
      title: "Cut-in range",
      unit: "m",
      description: "The step adapts only beyond this range.",
    }),
  }),
);

export type IfdOptions = z.output<typeof options>;
