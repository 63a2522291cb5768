/**
 * GMRES with the domain-decomposition preconditioner of Ito, Qiao and Toivanen (2008), sections 4.1 and 4.5.
 * Outside the near field the pressure is y = incident + C⁻¹v, with C the separable operator of the level ocean. The
 * loads v vanish except on the sparse nodes, next to the near field or on the relief, where
 *   v + (A − C) y + A₂₁ (y₁ − y) = 0,   A₁₁ y₁ = −A₁₂ y.
 */

import { squaredNorm } from "../../../numerics/arrays.ts";
import { gmres } from "../../../numerics/linear/gmres.ts";
import type { SeparableSolver } from "../../../numerics/linear/separable-solver.ts";
import { type CompressedRows, SparseMatrix } from "../../../numerics/linear/sparse-matrix.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { relabelled } from "../../../numerics/steps.ts";
import type { Box } from "./box.ts";
import type { Cuts } from "./elements/cut-cells.ts";
import { elementMatrix, type Filling } from "./elements/element.ts";
import type { Solid } from "./elements/solid.ts";
import { Stencils } from "./elements/stencils.ts";
import type { Quadrature } from "./lines.ts";
import { NearField } from "./near-field.ts";

export interface Problem {
  readonly box: Box;
  readonly quadrature: Quadrature;
  /** What fills each layer of cells in the level ocean, and the cells that the relief fills otherwise. */
  readonly level: readonly Filling[];
  readonly relief: ReadonlyMap<number, Filling>;
  readonly cuts: Cuts;
  readonly solids: readonly Solid[];
  /** What turns each solid's compliance into its term of the fluid's equation. */
  readonly gains: readonly number[];
}

/** Complex arrays are interleaved. */
export interface Scattering {
  /** The sparse nodes and then the shell, and the loads on them that radiate the scattered sound in the level ocean. */
  readonly nodes: Int32Array;
  readonly loads: Float64Array;
  readonly shell: Int32Array;
  /** On the shell; the loads give the field outside it only. */
  readonly shellScattered: Float64Array;
  /** ∮ ψ p for one solid after another. */
  readonly surfaceLoads: Float64Array;
  /** The relative residual at the start and after each iteration. */
  readonly residuals: readonly number[];
  /** Judged from the true residual, computed afresh. */
  readonly converged: boolean;
}

const TOLERANCE = 1e-6;
/** A residual this small beside the incident field's own flux is rounding. */
const ROUNDING = 1e-13;
export const RESTART = 80;
const MOST_ITERATIONS = 400;
/**
 * Loads on the sparse nodes alone cannot radiate every field at a frequency where the fluid that they enclose would
 * resonate. Loads in quadrature on the shell, of relative size η, damp those resonances by η/(1 + η²).
 */
const DAMPING = 1;

const norm = (values: Float64Array): number => Math.sqrt(squaredNorm(values));

function cornersOf(box: Box, cells: Iterable<number>): Set<number> {
  const nodes = new Set<number>();
  for (const cell of cells) for (const corner of box.corners) nodes.add(cell + corner);
  return nodes;
}

function partition({ box, cuts, relief }: Problem): { shell: Int32Array; sparse: Int32Array; cells: Set<number> } {
  const near = cornersOf(box, cuts.keys());
  const cells = new Set<number>();
  for (const node of near)
    for (const corner of box.corners) if (cuts.get(node - corner) !== "whole") cells.add(node - corner);
  const wet = [...cornersOf(box, cells)];
  const shell = wet.filter((node) => near.has(node));
  // Slices across the longest direction keep the skyline low.
  const extents = [0, 1, 2].map((axis) => new Set(shell.map((node) => box.indexOf(node, axis))).size);
  const longest = extents.indexOf(Math.max(...extents));
  shell.sort((a, b) => box.indexOf(a, longest) - box.indexOf(b, longest) || a - b);
  const sparse = new Set([...wet, ...cornersOf(box, relief.keys())].filter((node) => !near.has(node)));
  return { shell: Int32Array.from(shell), sparse: Int32Array.from(sparse).sort(), cells };
}

/** i DAMPING A₁₂, with each row scaled to a unit sum of magnitudes. */
function dampingOf(inward: CompressedRows): CompressedRows {
  const { starts } = inward;
  const values = new Float64Array(inward.values.length);
  for (let row = 0; row + 1 < starts.length; row++) {
    let sum = 0;
    for (let e = starts[row]; e < starts[row + 1]; e++) sum += Math.abs(inward.values[2 * e]);
    for (let e = starts[row]; e < starts[row + 1]; e++)
      values[2 * e + 1] = (DAMPING * inward.values[2 * e]) / (sum || 1);
  }
  return { ...inward, values };
}

/** A₁₁'s fluid part, A₁₂, A₂₁, and A − C on the sparse rows. */
type Blocks = Record<"fluid" | "inward" | "outward" | "excess", CompressedRows>;

function* assemble(problem: Problem): Steps<Blocks & Record<"shell" | "sparse" | "nodes", Int32Array>> {
  const { box, quadrature, level, relief, cuts } = problem;
  const { shell, sparse, cells } = partition(problem);
  yield;
  const nodes = Int32Array.from([...sparse, ...shell]);
  const regular = level.map((filling, k) => elementMatrix(box.sidesM(box.nodeAt(0, 0, k)), filling, quadrature));
  const [inner, outer, excess] = [shell, sparse, sparse].map((rows) => new Stencils(box, rows));
  yield;
  let done = 0;
  for (const cell of new Set([...cells, ...relief.keys()])) {
    const cut = cuts.get(cell);
    const filling = relief.get(cell);
    const k = box.indexOf(cell, 2);
    if (cut === "whole") continue;
    const element = cut || filling ? elementMatrix(box.sidesM(cell), filling ?? level[k], quadrature, cut) : regular[k];
    if (cells.has(cell)) for (const rows of [inner, outer]) rows.add(cell, element);
    if (filling) {
      excess.add(cell, element);
      excess.add(cell, regular[k], -1);
    }
    if (++done % 512 === 0) yield;
  }
  const [fluid, inward] = [inner.block(shell), inner.block(sparse)];
  yield;
  const outward = outer.block(shell);
  yield;
  return { shell, sparse, nodes, fluid, inward, outward, excess: excess.block(nodes) };
}

/** @param levelField the level ocean's, at every node */
export function* scatter(
  problem: Problem,
  separable: SeparableSolver,
  levelField: ArrayLike<number>,
): Steps<Scattering> {
  const { shell, sparse, nodes, ...blocks } = yield* assemble(problem);
  const incident = Float64Array.from({ length: 2 * nodes.length }, (_, i) => levelField[2 * nodes[i >> 1] + (i & 1)]);
  const split = 2 * sparse.length;
  const active = separable.nodeSet(nodes);
  const near = new NearField(blocks.fluid, problem.solids);
  const [inward, damping] = [blocks.inward, dampingOf(blocks.inward)].map((it) => new SparseMatrix(it, sparse.length));
  const [outward, excess] = [
    new SparseMatrix(blocks.outward, shell.length),
    new SparseMatrix(blocks.excess, nodes.length),
  ];
  const inShell = (y: Float64Array): ReturnType<NearField["solve"]> =>
    near.solve(inward.times(y.subarray(0, split)).map((value) => -value));
  /** (A − C) y + A₂₁ (y₁ − y) */
  function* imbalance(y: Float64Array): Steps<Float64Array> {
    const { pressure } = yield* inShell(y);
    const fromShell = outward.times(pressure.map((value, i) => value - y[split + i]));
    const sum = excess.times(y).slice();
    for (let i = 0; i < split; i++) sum[i] += fromShell[i];
    return sum;
  }
  const loadsOf = (v: Float64Array): Float64Array => {
    const loads = new Float64Array(2 * nodes.length);
    loads.set(v);
    loads.set(damping.times(v), split);
    return loads;
  };
  function* apply(v: Float64Array, image: Float64Array): Steps<void> {
    if (v.every((value) => value === 0)) return void image.fill(0);
    const rest = yield* imbalance(yield* separable.solve(active, loadsOf(v), active));
    for (let i = 0; i < split; i++) image[i] = v[i] + rest[i];
  }
  const v = new Float64Array(split);
  const residuals = [1];
  try {
    yield* near.factor(problem.box, shell, problem.gains);
    const right = (yield* imbalance(incident)).map((value) => -value);
    const tolerance = Math.max(
      TOLERANCE,
      (ROUNDING * norm(inward.times(incident.subarray(0, split)))) / norm(right) || 0,
    );
    const iteration = gmres(apply, right, v, { tolerance, restart: RESTART, mostIterations: MOST_ITERATIONS });
    const residual = yield* relabelled(iteration, (latest): undefined => {
      if (latest !== undefined) residuals.push(latest);
    });
    const loads = loadsOf(v);
    const total = (yield* separable.solve(active, loads, active)).map((value, i) => value + incident[i]);
    const { pressure, surfaceLoads } = yield* inShell(total);
    const shellScattered = pressure.map((value, i) => value - incident[split + i]);
    return {
      nodes,
      loads,
      shell,
      shellScattered,
      surfaceLoads,
      residuals,
      converged: residual < 10 * tolerance,
    };
  } finally {
    for (const part of [near, inward, damping, outward, excess]) part.release();
  }
}
