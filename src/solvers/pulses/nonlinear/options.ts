import { z } from "zod";
import { positive } from "../../core/settings.ts";

export const options = z.lazy(() =>
  z.strictObject({
    nonlinearity: z.number().min(0).max(100).default(3.5).meta({
      title: "Nonlinearity β",
      description: "3.5 in sea water; it is used in the seabed too.",
    }),
    windowM: positive("Window", "m", "The length that travels with the pulse. Later arrivals fall out of it."),
    startRangeM: positive("Start range", "m", "The pulse is linear up to here."),
    rangeStepM: positive("Range step", "m", "A shock is about three of these thick."),
    depthStepM: positive("Depth step", "m", "The spacing of the rows."),
    timeStepS: positive("Time step", "s", "Rows in which the pulse drifts fast divide it further."),
  }),
);

export type NonlinearOptions = z.output<typeof options>;
