import type { Solver } from "../contract.ts";

export const wavenumberSolvers: readonly Solver[] = [];
