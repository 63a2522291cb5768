import { choosing, raysAndWaves, sonar } from "./course/in-practice.ts";
import { lloyd, spreading } from "./course/open-water.ts";
import { matching, seasons, shipNoise } from "./course/real-seas.ts";
import { deepChannel, ducts, refraction } from "./course/refraction.ts";
import { dispersion, modes, seabed, slopes } from "./course/shallow-water.ts";
import type { Lesson } from "./lesson.ts";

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
  seasons,
  shipNoise,
  matching,
];
