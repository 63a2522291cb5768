import type { Solver } from "../contract.ts";
import { boundaryElements } from "./solver.ts";

export const boundaryElementSolvers: readonly Solver[] = [boundaryElements];
