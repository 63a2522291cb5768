import type { Solver } from "../contract.ts";

export const seafloorScatterSolvers: readonly Solver[] = [];
