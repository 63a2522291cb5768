import { z } from "zod";
import { DRAWN_ROUGHNESS, EVERY_ANGLE, EXTRUDED_SEAFLOOR, FLUID_SEABED } from "../../core/approximations.ts";
import { defineSolver } from "../../core/contract.ts";
import { windowPart } from "../window/frame.ts";
import { depthWindow, rangeWindow } from "../window/options.ts";

const schurMethod = z.enum(["exact", "approximate", "iterative"]);

const options = z.strictObject({
  pointsPerWavelength: z.number().min(6).max(1000).optional().meta({
    title: "Points per wavelength",
    description: "Grid steps in the shortest wavelength. If absent, chosen from the phase error over the whole range.",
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
});

export type HelmholtzOptions = z.output<typeof options>;
export type SchurMethod = z.output<typeof schurMethod>;

export const helmholtz = defineSolver({
  id: "helmholtz",
  title: "Two-way finite differences",
  question: "scattering",
  summary:
    "The full wave equation on a grid fitted to the surface, the seafloor and its layers. It gives the sound that steep slopes send back, in water that may change with depth and range, for up to a few hundred wavelengths.",
  citation:
    "Otto and Larsson, A flexible solver of the Helmholtz equation for layered media; Larsson and Holmgren, A parallel domain decomposition method for the Helmholtz equation, Uppsala University",
  gives: ["field", "maps", "mesh", "curves"],
  options,
  honours: [
    "range-dependent-water",
    "sloping-seafloor",
    "range-dependent-seabed",
    "rigid-basement",
    "free-basement",
    "rigid-surface",
    "shaped-surface",
    "line-source",
    "buried-source",
  ],
  approximates: {
    ...FLUID_SEABED,
    ...EXTRUDED_SEAFLOOR,
    ...DRAWN_ROUGHNESS,
    ...EVERY_ANGLE,
  },
  partOf: windowPart,
  load: async () => (await import("./run.ts")).implementation,
});
