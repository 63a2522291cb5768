import type { Solver } from "../contract.ts";
import { normalModes } from "./solver.ts";

export const modeSolvers: readonly Solver[] = [normalModes];
