import type { Solver } from "../contract.ts";

export const pulseNonlinearSolvers: readonly Solver[] = [];
