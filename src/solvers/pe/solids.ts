import type { Solver } from "../contract.ts";
import { elasticPe } from "./elastic/description.ts";

export const peSolidSolvers: readonly Solver[] = [elasticPe];
