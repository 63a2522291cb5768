import { z } from "zod";

const step = (title: string, unit: string, description: string): z.ZodOptional<z.ZodNumber> =>
  z.number().positive().optional().meta({ title, unit, description });

export const options = z.lazy(() =>
  z.strictObject({
    nonlinearity: z.number().min(0).max(100).default(3.5).meta({
      title: "Nonlinearity β",
      description: "3.5 in sea water; it is used in the seabed too.",
    }),
    windowM: step("Window", "m", "The length that travels with the pulse. Later arrivals fall out of it."),
    startRangeM: step("Start range", "m", "The pulse is linear up to here."),
    rangeStepM: step("Range step", "m", "A shock is about three of these thick."),
    depthStepM: step("Depth step", "m", "The spacing of the rows."),
    timeStepS: step("Time step", "s", "Rows in which the pulse drifts fast divide it further."),
  }),
);

export type NonlinearOptions = z.output<typeof options>;
