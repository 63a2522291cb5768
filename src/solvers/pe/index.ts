import type { Solver } from "../contract.ts";
import { splitStepPade } from "./pade/description.ts";

export const peSolvers: readonly Solver[] = [splitStepPade];
