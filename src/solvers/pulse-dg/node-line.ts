/** The nodes on one upright line of the mesh. */
import type { Column } from "../../ocean/ocean.ts";
import type { Material, SeabedSegment } from "../../ocean/scenario.ts";
import { cellEndsM } from "./absorber.ts";
import type { Layout } from "./layout.ts";

export interface NodeLine {
  readonly depthsM: readonly number[];
  /**
   * For the elements behind the line and ahead of it: the node on each boundary between two bands, from the top.
   * A band is a medium or an absorbing cell, and is empty where two boundaries share a node.
   */
  readonly boundaries: readonly (readonly number[])[];
  /** Whether a layer was too thin for nodes of its own. */
  readonly merged: boolean;
}

export interface Side {
  readonly column: Column;
  readonly segment: SeabedSegment;
}

/** A contrast |ln ρ′/ρ| + |ln c′/c| that is kept down to the thinnest slab; a weaker one needs more room. */
const STRONG_CONTRAST = 0.2;
const HAIR_M = 1e-6;

/** The material at a depth, or that of the nearest medium beyond a free or rigid boundary; none on bare land. */
export function nearestMaterial({ media, above, below, topM, bottomM }: Column, depthM: number): Material | undefined {
  if (depthM < topM && above.kind === "half-space") return above.material;
  if (depthM >= bottomM && below.kind === "half-space") return below.material;
  const z = Math.min(bottomM, Math.max(topM, depthM));
  return (media.find((medium) => z <= medium.bottomM) ?? media.at(-1))?.at(z);
}

/** Each band's boundary with its contrast, which is infinite where the mesh ends or starts to absorb. */
function boundariesOf({ above, below }: Layout, { column, segment }: Side): { depthM: number; contrast: number }[] {
  const fixed = (depthM: number) => ({ depthM, contrast: Infinity });
  let layerEndM = segment.fixedTopDepthM ?? column.seafloorM;
  const layerEndsM = segment.layers.map(({ thicknessM }) => {
    layerEndM += thicknessM;
    return Math.max(column.seafloorM, layerEndM);
  });
  const isOpen = below && column.below.kind === "half-space";
  const faces = [column.topM, column.seafloorM, ...layerEndsM].map((depthM) => {
    const [a, b] = [-HAIR_M, HAIR_M].map((offsetM) => nearestMaterial(column, depthM + offsetM));
    const isWall = (depthM <= column.topM && !above) || (depthM >= column.bottomM - HAIR_M && !isOpen);
    if (isWall || !a || !b) return fixed(depthM);
    const contrast = Math.abs(Math.log(a.densityKgM3 / b.densityKgM3)) + Math.abs(Math.log(a.speedMps / b.speedMps));
    return { depthM, contrast };
  });
  return [
    ...(above ? [...cellEndsM(above).reverse(), above.faceM].map(fixed) : []),
    ...faces,
    ...(isOpen ? [below.faceM, ...cellEndsM(below)].map(fixed) : []),
  ];
}

export function nodeLineOf(layout: Layout, sides: readonly Side[]): NodeLine {
  const { thinnestM, sizeM } = layout;
  const bySide = sides.map((side) => boundariesOf(layout, side));
  const keptM: number[] = [];
  const nearestTo = (depthM: number): number =>
    keptM.reduce((best, z) => (Math.abs(z - depthM) < Math.abs(best - depthM) ? z : best), Infinity);
  let merged = false;
  // Contrasts that differ only by rounding must not trade places from line to line.
  const rank = (contrast: number): number => Math.min(1e3, Math.round(50 * contrast));
  for (const { depthM, contrast } of bySide.flat().sort((a, b) => rank(b.contrast) - rank(a.contrast))) {
    const roomM = Math.max(thinnestM, Math.min(sizeM / 2, thinnestM * Math.sqrt(STRONG_CONTRAST / contrast)));
    const gapM = Math.abs(nearestTo(depthM) - depthM);
    if (gapM >= roomM) keptM.push(depthM);
    else merged ||= gapM > layout.toleranceM && contrast > 0;
  }
  keptM.sort((a, b) => a - b);

  const depthsM = [keptM[0]];
  const nodeAt = new Map([[keptM[0], 0]]);
  for (const [i, depthM] of keptM.slice(1).entries()) {
    const count = Math.ceil((depthM - keptM[i]) / sizeM - 1e-9);
    for (let k = 1; k < count; k++) depthsM.push(keptM[i] + ((depthM - keptM[i]) * k) / count);
    nodeAt.set(depthM, depthsM.push(depthM) - 1);
  }
  const boundaries = bySide.map((side) => side.map(({ depthM }) => nodeAt.get(nearestTo(depthM)) as number));
  return { depthsM, boundaries, merged };
}
