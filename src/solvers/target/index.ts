import type { Solver } from "../contract.ts";

export const targetSolvers: readonly Solver[] = [];
