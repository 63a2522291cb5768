import { z } from "zod";
import { rangeWindow } from "../window/options.ts";

export const options = z.lazy(() =>
  z.strictObject({
    elementsPerWavelength: z.number().min(1).max(50).optional().meta({
      title: "Elements per wavelength",
      description: "Cubic elements along each boundary, in the shorter wavelength of its two sides.",
    }),
    ...rangeWindow,
  }),
);

export type BoundaryElementOptions = z.output<typeof options>;
