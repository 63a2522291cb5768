import { z } from "zod";

export const options = z.lazy(() =>
  z.strictObject({
    pointsPerWavelength: z.number().positive().max(10_000).optional().meta({
      title: "Points per wavelength",
      description: "The fewest depth steps in a wavelength. Steps are made shorter wherever the accuracy needs it.",
    }),
    leakyModes: z.boolean().default(false).meta({
      title: "Leaky modes",
      description: "Without a highest phase speed, also take the modes that radiate into the half-space.",
    }),
  }),
);

export type ModesOptions = z.output<typeof options>;
