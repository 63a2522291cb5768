import type { Solver } from "../contract.ts";
import { wavenumberIntegration } from "./solver.ts";

export const wavenumberSolvers: readonly Solver[] = [wavenumberIntegration];
