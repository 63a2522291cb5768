import type { Solver } from "../contract.ts";
import { adiabaticModes } from "./adiabatic/solver.ts";
import { airyModes } from "./airy/solver.ts";
import { coupledModes } from "./coupled/solver.ts";
import { galerkinModes } from "./galerkin/solver.ts";
import { impedanceModes } from "./impedance/solver.ts";
import { normalModes } from "./solver.ts";

export const modeSolvers: readonly Solver[] = [
  normalModes,
  adiabaticModes,
  coupledModes,
  galerkinModes,
  airyModes,
  impedanceModes,
];
