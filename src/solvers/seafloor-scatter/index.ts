import type { Solver } from "../contract.ts";
import { seafloorScatter } from "./solver.ts";

export const seafloorScatterSolvers: readonly Solver[] = [seafloorScatter];
