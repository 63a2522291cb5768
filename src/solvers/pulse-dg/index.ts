import type { Solver } from "../contract.ts";
import { pulseDg } from "./solver.ts";

export const pulseDgSolvers: readonly Solver[] = [pulseDg];
