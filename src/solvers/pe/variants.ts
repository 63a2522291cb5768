import type { Solver } from "../contract.ts";

export const peVariantSolvers: readonly Solver[] = [];
