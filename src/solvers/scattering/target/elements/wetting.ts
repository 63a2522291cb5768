/** Q = ∮ N ψ, which couples the grid's shape functions N to the targets' surface functions ψ. */
import type { Steps } from "../../../../numerics/steps.ts";
import { inOcean, type Point, point, surfaceRule } from "../body.ts";
import type { Box } from "../box.ts";
import { visitSurfaceBasis } from "./polynomials.ts";
import type { Solid } from "./solid.ts";
import { numbering } from "./stencils.ts";

/** The fewest points of the surface's quadrature to a side of a cell. */
const SAMPLES_PER_CELL = 3;
/** Bit n is set if n has an odd number of bits. */
const ODD_BITS = 0x96;

export const rankOf = (solids: readonly Solid[]): number =>
  solids.reduce((sum, it) => sum + it.surfaceScales.length, 0);

/** From values in the first octant to those in another. */
function mirror(to: Float64Array, values: Float64Array, parities: Uint8Array, octant: number): void {
  for (let s = 0; s < values.length; s++) to[s] = (1 - 2 * ((ODD_BITS >> (parities[s] & octant)) & 1)) * values[s];
}

function addToRealParts(to: Float64Array, first: number, factor: number, values: Float64Array): void {
  for (let s = 0, at = 2 * first; s < values.length; s++, at += 2) to[at] += factor * values[s];
}

/** Visits the corners of the cell that holds a position, with their shape functions there. */
function visitShapes(box: Box, atM: Point, visit: (node: number, shape: number) => void): void {
  const indices = point((axis) => box.intervalAt(axis, atM[axis]));
  const [x, y, z] = point((axis) => {
    const nodesM = box.axesM[axis];
    const i = indices[axis];
    return (atM[axis] - nodesM[i]) / (nodesM[i + 1] - nodesM[i]);
  });
  const cell = box.nodeAt(indices[0], indices[1], indices[2]);
  for (let c = 0; c < 8; c++)
    visit(cell + box.corners[c], (c & 1 ? x : 1 - x) * (c & 2 ? y : 1 - y) * (c & 4 ? z : 1 - z));
}

/** @param wetting a complex row for each node of the shell, with the columns of one solid after another */
export function* addWetting(wetting: Float64Array, box: Box, shell: Int32Array, solids: readonly Solid[]): Steps<void> {
  const rowOf = numbering(box, shell);
  const rank = rankOf(solids);
  const spacingM = box.sidesM(0)[0] / SAMPLES_PER_CELL;
  for (const [n, { body, degrees, surfaceScales }] of solids.entries()) {
    const firstColumn = rankOf(solids.slice(0, n));
    const [axial, section] = [body.halfLengthM, body.radiusM].map((it) => Math.ceil((Math.PI * it) / (2 * spacingM)));
    const [values, mirrored] = [surfaceScales.slice(), surfaceScales.slice()];
    const parities = new Uint8Array(values.length);
    const addRow = (node: number, shape: number): void => {
      if (rowOf[node] >= 0) addToRealParts(wetting, rowOf[node] * rank + firstColumn, shape, mirrored);
    };
    const rule = surfaceRule(body, Math.max(axial, degrees.axial), Math.max(section, degrees.section));
    for (const [q, sample] of rule.entries()) {
      visitSurfaceBasis(body, degrees, sample, (s, parity, value) => {
        values[s] = value * surfaceScales[s] * sample.weight;
        parities[s] = parity;
      });
      for (let octant = 0; octant < 8; octant++) {
        const ownM = point((d) => ((octant >> d) & 1 ? -1 : 1) * sample.atM[d]);
        mirror(mirrored, values, parities, octant);
        visitShapes(box, inOcean(body, ownM), addRow);
      }
      if (q % 32 === 0) yield;
    }
  }
}
