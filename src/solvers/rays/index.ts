import type { Solver } from "../contract.ts";

export const raySolvers: readonly Solver[] = [];
