import type { Solver } from "../contract.ts";
import { airyModes } from "./airy/solver.ts";
import { galerkinModes } from "./galerkin/solver.ts";
import { impedanceModes } from "./impedance/solver.ts";
import { adiabaticModes, coupledModes } from "./range/solvers.ts";
import { normalModes } from "./solver.ts";

export const modeSolvers: readonly Solver[] = [
  normalModes,
  adiabaticModes,
  coupledModes,
  galerkinModes,
  airyModes,
  impedanceModes,
];
