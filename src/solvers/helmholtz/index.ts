import type { Solver } from "../contract.ts";
import { helmholtz } from "./solver.ts";

export const helmholtzSolvers: readonly Solver[] = [helmholtz];
