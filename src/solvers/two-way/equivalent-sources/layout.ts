/** Where the equivalent sources lie, and which unknown each one carries. */
import type { Complex } from "../../../numerics/complex/complex.ts";
import { type Boundary, boundaryOf, type Place } from "./boundary.ts";
import type { Stack } from "./stack.ts";

export interface Emitter extends Place {
  /** The index of its strength. That of the true source follows all the unknowns. */
  readonly unknown: number;
  /** Of a source in a window's inflow, which together stand for the true source. */
  readonly strength?: Complex;
}

/** A row of sources behind a boundary, which makes part of the field of the medium on the boundary's other side. */
interface SourceLine {
  readonly boundary: number;
  readonly first: number;
  readonly count: number;
}

export interface Layout {
  readonly stack: Stack;
  readonly boundaries: readonly Boundary[];
  readonly lines: readonly SourceLine[];
  /** For each medium, by rising range, with the true source and any mirror images. */
  readonly emitters: readonly (readonly Emitter[])[];
  readonly unknowns: number;
  readonly sourceMedium: number;
}

/** The medium at a point, the upper one on a boundary; −1 or the number of media if there is none. */
export function mediumAt(boundaryDepthsM: readonly number[], depthM: number): number {
  return depthM < boundaryDepthsM[0] ? -1 : boundaryDepthsM.filter((z, i) => i > 0 && z < depthM).length;
}

export function layoutOf(stack: Stack, shapes: readonly ((rangeM: number) => number)[]): Layout {
  const boundaries = shapes.map((shape) => boundaryOf(shape, stack));
  const emitters = stack.media.map((): Emitter[] => []);
  const lines: SourceLine[] = [];
  let unknowns = 0;
  for (const [boundary, { nodes }] of boundaries.entries()) {
    for (const medium of [boundary - 1, boundary].filter((i) => emitters[i])) {
      lines.push({ boundary, first: unknowns, count: nodes.length });
      for (const { x, xIm, z, nx, nz, standoffM } of nodes) {
        const shiftM = medium < boundary ? standoffM : -standoffM;
        const emitter = { x: x + shiftM * nx, xIm, z: z + shiftM * nz, unknown: unknowns++ };
        emitters[medium].push(emitter);
        if (stack.mirrored) emitters[medium].push({ ...emitter, x: -emitter.x, xIm: -xIm });
      }
    }
  }
  const facesM = boundaries.map((it) => it.depthAt(0));
  const sourceMedium = mediumAt(facesM, stack.sourceDepthM);
  for (const { depthM, ...given } of stack.inflow?.sources ?? [{ depthM: stack.sourceDepthM }])
    emitters[mediumAt(facesM, depthM)]?.push({ x: 0, xIm: 0, z: depthM, unknown: unknowns, ...given });
  for (const list of emitters) list.sort((a, b) => a.x - b.x);
  return { stack, boundaries, lines, emitters, unknowns, sourceMedium };
}

/** The boundaries, and a short dash at each equivalent source. */
export function meshOf({ boundaries, emitters, unknowns, stack }: Layout): Float32Array {
  const isShown = ({ x, xIm }: Place): boolean => x >= 0 && xIm === 0;
  const dashM = stack.spacingM / 8;
  return Float32Array.from([
    ...boundaries.flatMap(({ nodes }) =>
      nodes.flatMap((node, i) => (i && isShown(node) ? [nodes[i - 1].x, nodes[i - 1].z, node.x, node.z] : [])),
    ),
    ...emitters
      .flat()
      .flatMap((it) => (isShown(it) && it.unknown < unknowns ? [it.x - dashM, it.z, it.x + dashM, it.z] : [])),
  ]);
}
