import { z } from "zod";
import { depthWindow, rangeWindow } from "../window/options.ts";

const schurMethod = z.enum(["exact", "approximate", "iterative"]);

export const options = z.lazy(() =>
  z.strictObject({
    pointsPerWavelength: z.number().min(6).max(1000).optional().meta({
      title: "Points per wavelength",
      description:
        "Grid steps in the shortest wavelength. If absent, chosen from the phase error over the whole range.",
    }),
    gridColumns: z.enum(["upright", "orthogonal"]).optional().meta({
      title: "Grid columns",
      description: "Upright columns follow any slope. Orthogonal ones need fewer iterations, but gentle bends.",
    }),
    schurMethod: schurMethod.optional().meta({
      title: "Schur complement",
      description:
        "How the preconditioner joins the layers: by a matrix built from every mode, by one built from the travelling modes, or by an inner iteration that stores none.",
    }),
    tolerance: z.number().min(1e-12).max(0.01).optional().meta({
      title: "Tolerance",
      description: "The relative residual at which the iteration stops.",
    }),
    ...rangeWindow,
    ...depthWindow,
  }),
);

export type HelmholtzOptions = z.output<typeof options>;
export type SchurMethod = z.output<typeof schurMethod>;
