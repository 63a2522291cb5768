import type { Solver } from "../contract.ts";

export const pulseDgSolvers: readonly Solver[] = [];
