import {
  CHANGING_OCEAN,
  DRAWN_ROUGHNESS,
  EVERY_ANGLE,
  EXTRUDED_SEAFLOOR,
  FLUID_SEABED,
  HARD_WALLS,
} from "../../core/approximations.ts";
import { defineSolver } from "../../core/contract.ts";
import { windowPart } from "../window/frame.ts";
import { options } from "./options.ts";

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
  honours: [...CHANGING_OCEAN, ...HARD_WALLS, "line-source", "buried-source"],
  approximates: {
    ...FLUID_SEABED,
    ...EXTRUDED_SEAFLOOR,
    ...DRAWN_ROUGHNESS,
    ...EVERY_ANGLE,
  },
  partOf: windowPart,
  load: async () => (await import("./run.ts")).implementation,
});
