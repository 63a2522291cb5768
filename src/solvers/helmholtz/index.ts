import type { Solver } from "../contract.ts";

export const helmholtzSolvers: readonly Solver[] = [];
