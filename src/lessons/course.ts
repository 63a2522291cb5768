import { choosing, raysAndWaves, sonar } from "./in-practice.ts";
import type { Lesson } from "./lesson.ts";
import { deepChannel, ducts, lloyd, refraction, spreading } from "./open-water.ts";
import { dispersion, modes, seabed, slopes } from "./shallow-water.ts";

/** In the order in which they are taught. */
export const course: readonly Lesson[] = [
  spreading,
  lloyd,
  refraction,
  deepChannel,
  ducts,
  seabed,
  modes,
  dispersion,
  slopes,
  raysAndWaves,
  choosing,
  sonar,
];
