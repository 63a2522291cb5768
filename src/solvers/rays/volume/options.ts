import { z } from "zod";

export const options = z.lazy(() =>
  z.strictObject({
    receiverCrossRangeM: z.number().min(-1e6).max(1e6).default(0).meta({
      title: "Receivers' offset",
      description: "Moves the field's plane and the probes this far to the left of the track; negative to the right.",
      unit: "m",
    }),
    earthCurvature: z.boolean().default(false).meta({
      title: "Round earth",
      description:
        "Trace over a sphere, with the track as a great circle. This is always so if the scenario's own Earth is round.",
    }),
    latitudeDeg: z.number().min(-90).max(90).default(45).meta({
      title: "Latitude",
      description: "Sets the radius of a round earth.",
      unit: "°",
    }),
  }),
);

export type Ray3dOptions = z.output<typeof options>;
