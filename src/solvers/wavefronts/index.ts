import type { Solver } from "../contract.ts";
import { levelSetWavefronts, spectralWavefronts } from "./solvers.ts";

export const wavefrontSolvers: readonly Solver[] = [levelSetWavefronts, spectralWavefronts];
