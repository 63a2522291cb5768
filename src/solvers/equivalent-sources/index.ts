import type { Solver } from "../contract.ts";

export const equivalentSourceSolvers: readonly Solver[] = [];
