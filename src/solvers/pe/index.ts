import type { Solver } from "../contract.ts";
import { generalizedAdams } from "./adams/description.ts";
import { elasticPe } from "./elastic/description.ts";
import { splitStepFourier } from "./fourier/description.ts";
import { implicitFiniteDifferences } from "./ifd/description.ts";
import { splitStepPade } from "./pade/description.ts";
import { potentialsPe } from "./potentials/description.ts";
import { threeDimensionalPe } from "./volume/description.ts";

export const peSolvers: readonly Solver[] = [
  splitStepPade,
  elasticPe,
  potentialsPe,
  splitStepFourier,
  implicitFiniteDifferences,
  generalizedAdams,
  threeDimensionalPe,
];
