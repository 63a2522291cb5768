import { z } from "zod";
import { defineSolver } from "../contract.ts";

const options = z.strictObject({
  elementsPerWavelength: z.number().min(1).max(50).optional().meta({
    title: "Elements per wavelength",
    description: "Cubic elements along each boundary, in the shorter wavelength of its two sides.",
  }),
});

export type BoundaryElementOptions = z.output<typeof options>;

const COHERENT = "The field is coherent: boundary elements have no separate paths to add.";

export const boundaryElements = defineSolver({
  id: "boundary-elements",
  title: "Boundary elements",
  question: "scattering",
  summary:
    "The two-way field of uniform fluid layers with shaped boundaries, from a mesh of the boundaries alone. Use it for echoes from cliffs, ridges and waves over some tens of wavelengths, where the water does not refract.",
  citation:
    "Sundkvist and Larsson, Implementation of a collocated Boundary Element Method for acoustic wave propagation in multilayered fluid media",
  gives: ["field", "maps", "mesh"],
  options,
  honours: [
    "sloping-seafloor",
    "shaped-surface",
    "rigid-basement",
    "free-basement",
    "rigid-surface",
    "half-space-above",
    "line-source",
    "buried-source",
  ],
  approximates: {
    "range-dependent-water": "The profile at 0 km is used for all ranges.",
    "range-dependent-seabed": "The seabed's layers at 0 km are used for all ranges.",
    "cross-range-bathymetry": "The depths along the track are used to either side of it.",
    "seabed-shear": "Shear is ignored: the seabed is taken as a fluid.",
    "surface-roughness": "The rms roughness of the surface is ignored: give the surface a shape instead.",
    "seabed-roughness": "The rms roughness of the seabed is ignored: give the seafloor a shape instead.",
    incoherent: COHERENT,
    "semi-coherent": COHERENT,
    "phase-speed-limits": "Phase-speed limits are ignored: the field holds all the sound.",
    "mode-choice": "The choice of modes is ignored: the field holds all the sound.",
    "launch-limits": "Launch-angle limits are ignored: the field holds all the sound.",
  },
  load: async () => (await import("./implementation.ts")).implementation,
});
