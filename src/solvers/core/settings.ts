/** Kinds of setting that several solvers have. Each is automatic when absent. */
import { z } from "zod";

export const positive = (title: string, unit: string, description: string): z.ZodOptional<z.ZodNumber> =>
  z.number().positive().optional().meta({ title, unit, description });

export const referenceSpeed = (what: string): z.ZodOptional<z.ZodNumber> =>
  z
    .number()
    .min(20)
    .max(20_000)
    .optional()
    .meta({
      title: "Reference speed",
      unit: "m/s",
      description: `${what}; by default the mean speed of the water.`,
    });
