import type { Solver } from "../contract.ts";

export const ray3dSolvers: readonly Solver[] = [];
