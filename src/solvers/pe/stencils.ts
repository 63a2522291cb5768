/** The pressure between nodes, as weights on six of them. The same weights place the source, so reciprocity holds. */

import { writeLagrangeWeights } from "../../numerics/approximation/lagrange.ts";
import { CELL, STENCIL_WIDTH } from "../../numerics/linear/pencil.ts";
import { NUDGE, transferAcross, transferMatrices } from "./cells.ts";
import { type Cells, type DepthOperator, ON_NODE } from "./depth-operator.ts";

/** A stencil depends on the ocean within this many steps of its point. */
export const STENCIL_REACH = 4;

const [above, below] = [transferMatrices(), transferMatrices()];

/** Fills `weights` for a position in steps and returns the first of their nodes. All are zero where it is silent. */
export function stencilAt(operator: DepthOperator<Cells>, position: number, weights: Float64Array): number {
  const { strata, mesh } = operator;
  for (let j = 0; j < STENCIL_WIDTH; j++) weights[j] = 0;
  if (position < 0 || position > mesh.physicalNodes - 2) return 0;
  let index = strata.indexAt(position - ON_NODE);
  if (index === 0) index = strata.indexAt(position + ON_NODE);
  if (strata.stack[index].silent) return 0;

  // Rounding may put the top of the water just above a lid's node, among rows that have no mass.
  const node = Math.max(Math.floor(position), operator.lid?.node ?? 0);
  const firstInside = Math.ceil(strata.stack[index - 1].bottom - ON_NODE);
  const lastInside = Math.min(mesh.physicalNodes - 1, Math.floor(strata.stack[index].bottom + ON_NODE));
  if (node === operator.lid?.node) {
    underLid(
      strata.lidAt - node,
      position - node,
      Math.min(STENCIL_WIDTH, Math.max(2, lastInside - node + 1)),
      weights,
    );
    return node;
  }
  if (firstInside <= node && node < lastInside && lastInside - firstInside >= STENCIL_WIDTH - 1) {
    const first = Math.max(firstInside, Math.min(node - 2, lastInside - STENCIL_WIDTH + 1));
    if (first < node && node < first + STENCIL_WIDTH - 2) {
      writeLagrangeWeights(position - first, weights);
      return first;
    }
  }
  fromDepthEquation(operator, node, position, weights);
  return node - 2;
}

/** Lagrange's weights at `at` on `count` nodes at 0, 1, 2 …, of which the first is moved to `lidAt`. */
function underLid(lidAt: number, at: number, count: number, weights: Float64Array): void {
  for (let j = 0; j < count; j++) {
    weights[j] = 1;
    for (let i = 0; i < count; i++) if (i !== j) weights[j] *= (at - (i || lidAt)) / ((j || lidAt) - (i || lidAt));
  }
}

/**
 * Beside an interface the pressure has a kink, so the depth equation is solved within the cell: p = Σ φ(y) p_node,
 * with φ(y) ≈ φ(0) + y φ′(0), and y p_node taken from the node's own row as (Ap)_node over the row sum of M.
 * The small imaginary parts that loss adds to the weights are left out.
 */
function fromDepthEquation(
  operator: DepthOperator<Cells>,
  node: number,
  position: number,
  weights: Float64Array,
): void {
  const { cells } = operator.pencil;
  transferAcross(operator.strata, node, position, above);
  transferAcross(operator.strata, position, node + 1, below);
  const whole = below[0] * above[2] + below[2] * above[6];
  const nudgedWhole = below[8] * above[10] + below[10] * above[14];
  for (let end = 0; end < 2; end++) {
    const far = end === 0 ? below : above;
    const shape = far[2] / whole;
    const before = (node + end) * CELL.SIZE;
    const after = before + CELL.SIZE;
    const diagonal = cells[before + CELL.LOWER] + cells[after + CELL.UPPER];
    const mass =
      cells[before + CELL.MASS + CELL.COUPLING] +
      cells[before + CELL.MASS + CELL.LOWER] +
      cells[after + CELL.MASS + CELL.UPPER] +
      cells[after + CELL.MASS + CELL.COUPLING];
    const slope = (far[10] / nudgedWhole - shape) / (NUDGE * mass);
    weights[end + 1] += slope * cells[before + CELL.COUPLING];
    weights[end + 2] += shape + slope * diagonal;
    weights[end + 3] += slope * cells[after + CELL.COUPLING];
  }
}
