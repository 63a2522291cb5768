/** The depths at which the field is handed from one stair to the next. */

import { ascending } from "../../../numerics/arrays.ts";
import { gaussLegendre } from "../../../numerics/quadrature/gauss-legendre.ts";
import { type Column, materialAt } from "../../../ocean/ocean.ts";

/** A quadrature over depth, with its weights divided by the density before the riser and after it. */
export interface Riser {
  readonly depthsM: readonly number[];
  readonly weightsBefore: readonly number[];
  readonly weightsAfter: readonly number[];
}

/** k times the length of a panel. Panels lie on one lattice, so that two risers share all but a few of their depths. */
const PANEL_RADIANS = 40;
/** A product of two shapes needs kL/2 nodes in a length L; this many times the cube root of kL more leave about 1e-7. */
const SPARE_NODES = 2.4;
/** Tails in a half-space are smooth exponentials, so their panels may double in length. */
const TAIL_PANELS = 16;
const TAIL_NODES = 5;
/** k times the distance beyond a rigid boundary to which shapes are continued. */
const RIGID_REACH = 1.5;

const nodeCount = (radians: number): number => Math.ceil(radians / 2 + SPARE_NODES * Math.cbrt(radians) + 0.5);

export const riserSize = ({ topM, bottomM, media, below }: Column, k: number): number =>
  Math.ceil((k * (bottomM - topM)) / PANEL_RADIANS) * nodeCount(PANEL_RADIANS) +
  10 * media.length +
  (below.kind === "half-space" ? TAIL_PANELS * TAIL_NODES : 0);

/** @param k the largest wavenumber in either column, 1/m */
export function riserBetween(before: Column, after: Column, k: number): Riser {
  const faces = [before, after].flatMap(({ topM, media }) => [topM, ...media.map((medium) => medium.bottomM)]);
  const [topM, bottomM] = [Math.min(...faces), Math.max(...faces)];
  const panelM = 2 ** Math.round(Math.log2(PANEL_RADIANS / k));
  for (let z = Math.ceil(topM / panelM) * panelM; z < bottomM; z += panelM) faces.push(z);
  const edges = ascending(faces);

  const riser = { depthsM: [] as number[], weightsBefore: [] as number[], weightsAfter: [] as number[] };
  const addPanel = (fromM: number, toM: number, count: number): void => {
    const { nodes, weights } = gaussLegendre(count);
    const halfM = (toM - fromM) / 2;
    for (let i = 0; i < count; i++) {
      const z = fromM + halfM * (1 + nodes[i]);
      riser.depthsM.push(z);
      riser.weightsBefore.push((halfM * weights[i]) / (materialAt(before, z)?.densityKgM3 ?? Infinity));
      riser.weightsAfter.push((halfM * weights[i]) / (materialAt(after, z)?.densityKgM3 ?? Infinity));
    }
  };
  for (const [i, toM] of edges.slice(1).entries()) addPanel(edges[i], toM, nodeCount(k * (toM - edges[i])));
  if ([before, after].some(({ below }) => below.kind === "half-space")) {
    for (let i = 0; i < TAIL_PANELS; i++)
      addPanel(bottomM + (2 ** i - 1) / k, bottomM + (2 ** (i + 1) - 1) / k, TAIL_NODES);
  }
  return riser;
}

/** Where to read a shape for a depth. A rigid boundary is a very dense medium, so the pressure carries on into it. */
export function readingDepthM({ above, below, topM, bottomM }: Column, depthM: number, k: number): number {
  if (below.kind === "rigid" && depthM > bottomM && k * (depthM - bottomM) < RIGID_REACH) return bottomM;
  return above.kind === "rigid" && depthM < topM ? topM : depthM;
}
