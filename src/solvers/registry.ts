import { InputError } from "../ocean/errors.ts";
import { boundaryElementSolvers } from "./boundary-elements/index.ts";
import type { Solver } from "./contract.ts";
import { equivalentSourceSolvers } from "./equivalent-sources/index.ts";
import { helmholtzSolvers } from "./helmholtz/index.ts";
import { modeSolvers } from "./modes/index.ts";
import { peSolvers } from "./pe/index.ts";
import { pulseDgSolvers } from "./pulse-dg/index.ts";
import { pulseNonlinearSolvers } from "./pulse-nonlinear/index.ts";
import { raySolvers } from "./rays/index.ts";
import { ray3dSolvers } from "./rays-3d/index.ts";
import { seafloorScatterSolvers } from "./seafloor-scatter/index.ts";
import { targetSolvers } from "./target/index.ts";
import { wavefrontSolvers } from "./wavefronts/index.ts";
import { wavenumberSolvers } from "./wavenumber/index.ts";

const [pe, elasticPe, ...otherPes] = peSolvers;

/** Every solver, in the order in which they are recommended. */
export const solvers: readonly Solver[] = [
  pe,
  ...wavenumberSolvers,
  elasticPe,
  ...modeSolvers,
  ...raySolvers,
  ...otherPes,
  ...ray3dSolvers,
  ...wavefrontSolvers,
  ...helmholtzSolvers,
  ...boundaryElementSolvers,
  ...equivalentSourceSolvers,
  ...pulseDgSolvers,
  ...pulseNonlinearSolvers,
  ...seafloorScatterSolvers,
  ...targetSolvers,
];

export function solverById(id: string): Solver {
  const solver = solvers.find((candidate) => candidate.id === id);
  if (!solver)
    throw new InputError(`There is no solver "${id}". Choose from ${solvers.map((it) => it.id).join(", ")}.`);
  return solver;
}
