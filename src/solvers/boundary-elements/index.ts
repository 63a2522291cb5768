import type { Solver } from "../contract.ts";

export const boundaryElementSolvers: readonly Solver[] = [];
