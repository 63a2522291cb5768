/** The nodes on one upright line of the mesh. */
import { clamp, linspace } from "../../../numerics/approximation/interpolation.ts";
import type { Column } from "../../../ocean/ocean.ts";
import type { Material, SeabedSegment } from "../../../ocean/scenario.ts";
import type { Layout } from "./layout.ts";
import { cellEndsM } from "./scheme/absorber.ts";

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

/** A band's boundary. Its contrast is infinite where the mesh ends or starts to absorb. */
interface Face {
  readonly depthM: number;
  readonly contrast: number;
}

/** A contrast |ln ρ′/ρ| + |ln c′/c| that is kept down to the thinnest slab; a weaker one needs more room. */
const STRONG_CONTRAST = 0.2;
const FAINTEST_CONTRAST = 1e-4;
const HAIR_M = 1e-6;

/** The material at a depth, or that of the nearest medium beyond a free or rigid boundary; none on bare land. */
export function nearestMaterial({ media, above, below, topM, bottomM }: Column, depthM: number): Material | undefined {
  if (depthM < topM && above.kind === "half-space") return above.material;
  if (depthM >= bottomM && below.kind === "half-space") return below.material;
  const z = Math.min(bottomM, Math.max(topM, depthM));
  return (media.find((medium) => z <= medium.bottomM) ?? media.at(-1))?.at(z);
}

function boundariesOf({ above, below }: Layout, { column, segment }: Side): Face[] {
  const fixed = (depthM: number): Face => ({ depthM, contrast: Infinity });
  let layerEndM = segment.fixedTopDepthM ?? column.seafloorM;
  const layerEndsM = segment.layers.map(({ thicknessM }) => {
    layerEndM += thicknessM;
    return Math.max(column.seafloorM, layerEndM);
  });
  const isOpen = below && column.below.kind === "half-space";
  const faces = [column.topM, column.seafloorM, ...layerEndsM].map((trueM) => {
    // Relief between the surveyed points may reach into the absorbing layer.
    const depthM = isOpen ? Math.min(trueM, below.faceM) : trueM;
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

/** The least spacing of the nodes that are added for the sake of the material. */
const roomOf = ({ thinnestM, sizeM }: Layout): number => Math.max(thinnestM, sizeM / 4);

/** The depths at which to cut a span so that 1/ρc² and ρ are nearly linear in each part, and their reciprocals too. */
function cutsWithin(layout: Layout, column: Column, topM: number, bottomM: number): number[] {
  const roomM = roomOf(layout);
  const middleM = (topM + bottomM) / 2;
  const medium = column.media.find((it) => it.topM <= middleM && middleM < it.bottomM);
  if (!medium || bottomM - topM < 2 * roomM) return [];
  const propertiesAt = (depthM: number): number[] => {
    const { speedMps, densityKgM3 } = medium.at(clamp(depthM, medium.topM, medium.bottomM));
    return [1 / (densityKgM3 * speedMps ** 2), densityKgM3];
  };
  const [top, bottom] = [topM, bottomM].map(propertiesAt);
  let cutM = middleM;
  let worst = 0;
  for (const depthM of [middleM, ...medium.knotsM.filter((z) => z > topM && z < bottomM)]) {
    const t = (depthM - topM) / (bottomM - topM);
    const bends = propertiesAt(depthM).map((value, i) => {
      const rise = (bottom[i] - top[i]) / value;
      return Math.abs(top[i] / value + t * rise - 1) + t * (1 - t) * rise ** 2;
    });
    if (Math.max(...bends) > worst) [cutM, worst] = [clamp(depthM, topM + roomM, bottomM - roomM), Math.max(...bends)];
  }
  if (worst <= layout.bend) return [];
  return [...cutsWithin(layout, column, topM, cutM), cutM, ...cutsWithin(layout, column, cutM, bottomM)];
}

/** Where a node goes that stands for several faces: to their centre by contrast, but a third of the way to the next at most. */
function centreOf(faces: readonly Face[], keptM: readonly number[], index: number): number {
  const depthM = keptM[index];
  const weight = faces.reduce((sum, it) => sum + it.contrast, 0);
  if (!(weight > 0 && weight < Infinity)) return depthM;
  const shiftM = faces.reduce((sum, it) => sum + it.contrast * (it.depthM - depthM), 0) / weight;
  return (
    depthM + clamp(shiftM, ((keptM[index - 1] ?? depthM) - depthM) / 3, ((keptM[index + 1] ?? depthM) - depthM) / 3)
  );
}

export function nodeLineOf(layout: Layout, sides: readonly Side[]): NodeLine {
  const { thinnestM, sizeM, toleranceM } = layout;
  const bySide = sides.map((side) => boundariesOf(layout, side));
  const faces = bySide.flat();
  const keptM: number[] = [];
  const nearestTo = (depthM: number): number =>
    keptM.reduce((best, z, i) => (Math.abs(z - depthM) < Math.abs(keptM[best] - depthM) ? i : best), 0);
  let merged = false;
  // Contrasts that differ only by rounding must not trade places from line to line.
  const rank = (contrast: number): number => Math.min(1e3, Math.round(50 * contrast));
  for (const { depthM, contrast } of faces.toSorted((a, b) => rank(b.contrast) - rank(a.contrast))) {
    const roomM = Math.max(thinnestM, Math.min(sizeM / 2, thinnestM * Math.sqrt(STRONG_CONTRAST / contrast)));
    const gapM = keptM.length ? Math.abs(keptM[nearestTo(depthM)] - depthM) : Infinity;
    if (gapM >= roomM) keptM.push(depthM);
    else merged ||= gapM > HAIR_M && contrast > FAINTEST_CONTRAST;
  }
  keptM.sort((a, b) => a - b);
  const shares = keptM.map((): Face[] => []);
  for (const face of faces) shares[nearestTo(face.depthM)].push(face);

  const centresM = shares.map((shared, index) => centreOf(shared, keptM, index));
  // A blended layer is spread over the elements that touch it, so those are kept thin.
  const guardsM = shares.map((shared, index) => {
    const offsetsM = shared.map((it) => Math.min(1, it.contrast) * Math.abs(it.depthM - centresM[index]));
    return Math.max(...offsetsM) > STRONG_CONTRAST * toleranceM ? roomOf(layout) : 0;
  });
  const depthsM = [centresM[0]];
  const fillTo = (bottomM: number): void => {
    const topM = depthsM[depthsM.length - 1];
    const evenM = linspace(topM, bottomM, Math.ceil((bottomM - topM) / sizeM - 1e-9) + 1);
    for (let k = 1; k < evenM.length; k++) {
      depthsM.push(...cutsWithin(layout, sides[1].column, evenM[k - 1], evenM[k]), evenM[k]);
    }
  };
  const nodes = centresM.map((bottomM, index) => {
    if (index === 0) return 0;
    for (const guardM of [centresM[index - 1] + guardsM[index - 1], bottomM - guardsM[index]]) {
      if (Math.min(guardM - depthsM[depthsM.length - 1], bottomM - guardM) > 0.99 * roomOf(layout)) fillTo(guardM);
    }
    fillTo(bottomM);
    return depthsM.length - 1;
  });
  return { depthsM, boundaries: bySide.map((side) => side.map(({ depthM }) => nodes[nearestTo(depthM)])), merged };
}
