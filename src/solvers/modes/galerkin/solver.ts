import { defineSolver } from "../../core/contract.ts";
import { fluidModes } from "../fluid-modes.ts";
import { options } from "./options.ts";

export const galerkinModes = defineSolver({
  ...fluidModes,
  id: "modes-galerkin",
  title: "Legendre–Galerkin modes",
  summary:
    "Complex modes of fluid layers from one matrix eigenproblem, so no search can skip one. Use it for thick, lossy sediments, and as an independent check on other mode solvers. Its time grows as the cube of the depth in wavelengths.",
  citation:
    "Evans, A Legendre-Galerkin technique for differential eigenvalue problems with complex and discontinuous coefficients, arising in underwater acoustics (2016)",
  options,
  load: async () => (await import("./run.ts")).implementation,
});
