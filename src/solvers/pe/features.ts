/** What the parabolic equations in fluids share of the scenario, under a surface that is a plain mirror. */
import type { Feature } from "../../ocean/features.ts";
import {
  ALWAYS_COHERENT,
  CHANGING_OCEAN,
  EVERY_ANGLE,
  EVERY_MODE,
  FLUID_SEABED,
  HARD_WALLS,
  SMOOTH_FACES,
} from "../core/approximations.ts";

export const FLUID_HONOURS: readonly Feature[] = [
  ...CHANGING_OCEAN,
  ...HARD_WALLS,
  "line-source",
  "buried-source",
  "beam-pattern",
];

export const FLUID_APPROXIMATES = {
  ...FLUID_SEABED,
  ...SMOOTH_FACES,
  ...ALWAYS_COHERENT,
  ...EVERY_ANGLE,
  ...EVERY_MODE,
};
