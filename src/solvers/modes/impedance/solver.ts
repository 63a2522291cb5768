import { defineSolver } from "../../core/contract.ts";
import { fluidModes } from "../fluid-modes.ts";
import { options } from "./options.ts";

export const impedanceModes = defineSolver({
  ...fluidModes,
  id: "modes-impedance",
  title: "Modes over an impedance bottom",
  summary:
    "Trapped and leaky modes of shallow water over a bottom known by its impedance and critical angle. Use it at low frequency to see which modes stay trapped and how fast the others leak.",
  citation:
    "Cantley, A Numerical Method for Solving for Normal Modes with Impedance Bottom, M.S. thesis, Naval Postgraduate School (1986)",
  options,
  load: async () => (await import("./run.ts")).implementation,
});
