import {
  ALWAYS_COHERENT,
  DRAWN_ROUGHNESS,
  EVERY_ANGLE,
  EVERY_MODE,
  EXTRUDED_SEAFLOOR,
  FLUID_SEABED,
  HARD_WALLS,
  OCEAN_AT_START,
} from "../../core/approximations.ts";
import { defineSolver } from "../../core/contract.ts";
import { windowPart } from "../window/frame.ts";
import { options } from "./options.ts";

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
  honours: [...HARD_WALLS, "sloping-seafloor", "shaped-surface", "half-space-above", "line-source", "buried-source"],
  approximates: {
    ...OCEAN_AT_START,
    ...EXTRUDED_SEAFLOOR,
    ...FLUID_SEABED,
    ...DRAWN_ROUGHNESS,
    ...ALWAYS_COHERENT,
    ...EVERY_ANGLE,
    ...EVERY_MODE,
  },
  partOf: windowPart,
  load: async () => (await import("./run.ts")).implementation,
});
