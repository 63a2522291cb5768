import { z } from "zod";

export const options = z.lazy(() =>
  z.strictObject({
    stepsPerMode: z.int().min(10).max(10_000).optional().meta({
      title: "Steps per mode",
      description: "Runge–Kutta steps in each half wavelength of depth.",
    }),
    leakyModes: z.boolean().default(true).meta({
      title: "Leaky modes",
      description: "Without a highest phase speed, also take the modes steeper than the critical angle.",
    }),
    evanescentModes: z.int().min(0).max(100).default(0).meta({
      title: "Evanescent modes",
      description: "How many modes beyond cutoff to add over a rigid or pressure-release bottom, for the near field.",
    }),
  }),
);

export type ImpedanceOptions = z.output<typeof options>;
