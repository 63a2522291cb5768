import type { Solver } from "../contract.ts";
import { rays3d } from "./solver.ts";

export const ray3dSolvers: readonly Solver[] = [rays3d];
