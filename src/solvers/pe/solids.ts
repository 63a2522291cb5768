import type { Solver } from "../contract.ts";

export const peSolidSolvers: readonly Solver[] = [];
