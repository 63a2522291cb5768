import type { Solver } from "../contract.ts";
import { generalizedAdams } from "./adams/solver.ts";
import { elasticPe } from "./elastic/solver.ts";
import { splitStepFourier } from "./fourier/solver.ts";
import { implicitFiniteDifferences } from "./ifd/solver.ts";
import { splitStepPade } from "./pade/solver.ts";
import { potentialsPe } from "./potentials/solver.ts";
import { threeDimensionalPe } from "./volume/solver.ts";

export const peSolvers: readonly Solver[] = [
  splitStepPade,
  elasticPe,
  potentialsPe,
  splitStepFourier,
  implicitFiniteDifferences,
  generalizedAdams,
  threeDimensionalPe,
];
