import type { Solver } from "../contract.ts";
import { galerkinModes } from "../modes/galerkin/solver.ts";
import { impedanceModes } from "../modes/impedance/solver.ts";
import { wavenumberIntegration } from "./solver.ts";

export const wavenumberSolvers: readonly Solver[] = [wavenumberIntegration, galerkinModes, impedanceModes];
