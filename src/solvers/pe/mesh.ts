import type { Ocean } from "../../ocean/ocean.ts";
import type { SeabedSegment } from "../../ocean/scenario.ts";

/** Even depth nodes from just above the surface to below everything that matters, then the absorbing layer's. */
export interface Mesh {
  /** The depth of node 0. Cell c lies between nodes c − 1 and c. */
  readonly topM: number;
  readonly stepM: number;
  readonly physicalNodes: number;
  /** With those of the absorbing layer; odd. */
  readonly nodes: number;
  /** The reference wavenumber k₀, 1/m. */
  readonly k0: number;
}

/** A depth in steps below node 0. */
export const positionOn = ({ topM, stepM }: Mesh, depthM: number): number => (depthM - topM) / stepM;

/** Where the basement starts or, if sooner, where sound going straight down has lost `lossDb` in the seabed. */
export function depthReached(
  segment: SeabedSegment,
  seafloorM: number,
  frequencyHz: number,
  lossDb: number,
): { depthM: number; remainingDb: number } {
  let depthM = seafloorM;
  let remainingDb = lossDb;
  let layerBottomM = segment.fixedTopDepthM ?? seafloorM;
  for (const { thicknessM, top, bottom = top } of segment.layers) {
    layerBottomM += thicknessM;
    if (layerBottomM <= depthM) continue;
    const least = Math.min(...[top, bottom].map((it) => it.attenuationDbPerWavelength / it.speedMps));
    const dbPerM = least * frequencyHz;
    if (dbPerM * (layerBottomM - depthM) >= remainingDb)
      return { depthM: depthM + remainingDb / dbPerM, remainingDb: 0 };
    remainingDb -= dbPerM * (layerBottomM - depthM);
    depthM = layerBottomM;
  }
  return { depthM, remainingDb };
}

/** An echo from below this one-way loss is too faint to matter, and a receiver below the second hears nothing. */
const ECHO_LOSS_DB = 40;
const SILENT_LOSS_DB = 300;

/** The depth down to which the mesh must follow the ocean. */
export function windowBottomM(
  { scenario }: Ocean,
  segments: readonly SeabedSegment[],
  deepestSeafloorM: number,
  deepestReceiverM: number,
): number {
  const { frequencyHz, depthM: sourceM } = scenario.source;
  let bottomM = sourceM;
  for (const segment of segments) {
    const echo = depthReached(segment, deepestSeafloorM, frequencyHz, ECHO_LOSS_DB);
    let { depthM: audibleM, remainingDb } = depthReached(segment, deepestSeafloorM, frequencyHz, SILENT_LOSS_DB);
    if (segment.basement.kind === "half-space" && remainingDb > 0) {
      const { speedMps, attenuationDbPerWavelength } = segment.basement.material;
      audibleM = Math.max(audibleM, sourceM) + (remainingDb * speedMps) / (attenuationDbPerWavelength * frequencyHz);
    }
    bottomM = Math.max(bottomM, echo.depthM, Math.min(audibleM, deepestReceiverM));
  }
  return bottomM;
}
