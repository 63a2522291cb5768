import type { Solver } from "../contract.ts";
import { threeDimensionalPe } from "./volume/description.ts";

export const peVolumeSolvers: readonly Solver[] = [threeDimensionalPe];
