import type { Solver } from "../contract.ts";
import { pulseNonlinear } from "./solver.ts";

export const pulseNonlinearSolvers: readonly Solver[] = [pulseNonlinear];
