import type { Solver } from "../contract.ts";
import { elasticPe } from "./elastic/description.ts";
import { potentialsPe } from "./potentials/description.ts";

export const peSolidSolvers: readonly Solver[] = [elasticPe, potentialsPe];
