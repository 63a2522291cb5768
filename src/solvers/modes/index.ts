import type { Solver } from "../contract.ts";

export const modeSolvers: readonly Solver[] = [];
