import type { Solver } from "../contract.ts";
import { generalizedAdams } from "./adams/description.ts";
import { splitStepFourier } from "./fourier/description.ts";
import { implicitFiniteDifferences } from "./ifd/description.ts";

export const peVariantSolvers: readonly Solver[] = [splitStepFourier, implicitFiniteDifferences, generalizedAdams];
