import type { Solver } from "../contract.ts";

export const wavefrontSolvers: readonly Solver[] = [];
