import type { Solver } from "../contract.ts";
import { equivalentSources } from "./solver.ts";

export const equivalentSourceSolvers: readonly Solver[] = [equivalentSources];
