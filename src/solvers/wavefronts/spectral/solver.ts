import { defineSolver } from "../../core/contract.ts";
import { description } from "../common.ts";
import { options } from "./options.ts";

export const spectralWavefronts = defineSolver({
  ...description,
  id: "wavefronts-spectral",
  title: "Spectral level-set wavefronts",
  summary:
    "The same fronts on a mesh of triangles, with direction as a Fourier series. It keeps every direction and reflects from steep slopes at full order, so it suits basins, wedges and harbours a few water depths long.",
  citation: "Cockburn, Qian, Reitich and Wang (2005), J. Comput. Phys. 208, 175–195",
  options,
  load: async () => (await import("./run.ts")).implementation,
});
