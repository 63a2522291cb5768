import type { Solver } from "../contract.ts";
import { targetScattering } from "./solver.ts";

export const targetSolvers: readonly Solver[] = [targetScattering];
