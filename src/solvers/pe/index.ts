import type { Solver } from "../contract.ts";

export const peSolvers: readonly Solver[] = [];
