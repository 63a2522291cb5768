import type { Solver } from "../contract.ts";
import { rays } from "./solver.ts";

export const raySolvers: readonly Solver[] = [rays];
