import type { Solver } from "../contract.ts";

export const peVolumeSolvers: readonly Solver[] = [];
