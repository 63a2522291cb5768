import { defineSolver } from "../../core/contract.ts";
import { description } from "../common.ts";
import { options } from "./options.ts";

export const levelSetWavefronts = defineSolver({
  ...description,
  id: "wavefronts",
  title: "Level-set wavefronts",
  summary:
    "The whole front of a pulse as it travels, with its folds and echoes, carried on a grid of range, depth and direction. It shows where sound is and when, not how loud: every boundary is a mirror. In a long ocean it follows the sound launched near the horizontal.",
  citation: "Martinelli (2012), Commun. Comput. Phys. 12, 1359–1391",
  options,
  load: async () => (await import("./run.ts")).implementation,
});
