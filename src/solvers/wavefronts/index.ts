import type { Solver } from "../contract.ts";
import { spectralWavefronts } from "./spectral/solver.ts";
import { levelSetWavefronts } from "./weno/solver.ts";

export const wavefrontSolvers: readonly Solver[] = [levelSetWavefronts, spectralWavefronts];
