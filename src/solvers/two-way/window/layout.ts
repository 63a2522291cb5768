/** Where a windowed run needs the pressure, and the two-way method's job. */
import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { axisOf } from "../../../numerics/arrays.ts";
import { Ocean } from "../../../ocean/ocean.ts";
import type { Job } from "../../core/contract.ts";
import type { TwoWayJob } from "../job.ts";
import type { Frame } from "./frame.ts";
import { plannedInflow } from "./inflow.ts";

/** Of a column that is handed over: cubics then follow sound at 30° to 2e-4, and vertical sound to 2e-3. */
const POINTS_PER_WAVELENGTH = 12;
/** Water far shallower than a wavelength still gets this many. */
const FEWEST_POINTS = 40;
/** A quarter of the wavelength in range of sound at 22°: see `echoOf`. */
const ENTRY_WAVELENGTHS = 0.27;
/** A receiver this near an edge counts as inside, since a march cannot take so short a step. */
const EDGE_WAVELENGTHS = 1 / 100;

export interface Layout {
  readonly frame: Frame;
  /** Where the echo is handed back, just before the window. */
  readonly entryM: number;
  /** The receivers' ranges before, in and beyond the window. */
  readonly beforeM: Float64Array;
  readonly withinM: Float64Array;
  readonly beyondM: Float64Array;
  /** Those within, the entry and the two edges. */
  readonly rangesM: Float64Array;
  /** Evenly spaced, for the columns that are handed over. Sound fades over the last `fadeM` of them. */
  readonly evenM: Float64Array;
  readonly fadeM: number;
  /** Those and the receivers' depths; the two-way method gives the rows from `firstRow` to before `endRow`. */
  readonly depthsM: Float64Array;
  readonly firstRow: number;
  readonly endRow: number;
}

/** Cut off at this many Fresnel radii, the sound in a seabed slower than the water errs by under 1 % in the water beyond. */
const FRESNEL_RADII = 4;
/** A path in the seabed that loses more brings nothing back to the water. */
const SPENT_DB = 40;

/**
 * How much deeper a half-space is handed over, since the sound in it still feeds the water. In a window that holds the
 * source those depths are solved both ways, so they are spared if a mode is well trapped, with k D sin θ_c > π.
 */
function leakingDepthM(ocean: Ocean, { originM, toM }: Frame, lastM: number): number {
  const { frequencyHz } = ocean.scenario.source;
  const depthsM = [originM, toM].map((rangeM) => {
    const { below, waterTopM, seafloorM } = ocean.columnAt(rangeM);
    if (below.kind !== "half-space") return 0;
    const { speedMps, attenuationDbPerWavelength } = below.material;
    const waterMps = ocean.waterAt(rangeM)((waterTopM + seafloorM) / 2).speedMps;
    const halfWaves =
      2 * frequencyHz * (seafloorM - waterTopM) * Math.sqrt(Math.max(0, waterMps ** -2 - speedMps ** -2));
    const wavelengthM = speedMps / frequencyHz;
    const reachM = Math.min(lastM - originM, (SPENT_DB * wavelengthM) / attenuationDbPerWavelength);
    return !originM && halfWaves > 1 ? 0 : FRESNEL_RADII * Math.sqrt(wavelengthM * reachM);
  });
  return Math.max(...depthsM);
}

export function layoutOf({ grid, ocean }: Job, frame: Frame): Layout {
  const { fromM, toM, originM, wavelengthM } = frame;
  const edgeM = EDGE_WAVELENGTHS * wavelengthM;
  const entryM = originM && fromM - ENTRY_WAVELENGTHS * wavelengthM;
  const withinM = grid.rangesM.filter((rangeM) => rangeM >= entryM - edgeM && rangeM <= toM + edgeM);
  const { topM, bottomM, bottomFadeM } = frame.uncut;
  const deeperM = leakingDepthM(ocean, frame, Math.max(toM, grid.rangesM[grid.rangesM.length - 1]));
  const fadeM = bottomFadeM + deeperM / 2;
  const lowestM = fadeM ? Math.max(bottomM + deeperM, grid.depthsM[grid.depthsM.length - 1] + fadeM) : bottomM;
  const stepM = Math.min(wavelengthM / POINTS_PER_WAVELENGTH, ocean.seafloor.value(originM) / FEWEST_POINTS);
  const evenM = linspace(topM, lowestM, Math.ceil((lowestM - topM) / stepM) + 1);
  const depthsM = axisOf([...evenM, ...grid.depthsM]);
  return {
    frame,
    entryM,
    beforeM: grid.rangesM.filter((rangeM) => rangeM < entryM - edgeM),
    withinM,
    beyondM: grid.rangesM.filter((rangeM) => rangeM > toM + edgeM),
    rangesM: axisOf([...withinM, ...(originM ? [entryM, fromM] : []), toM]),
    evenM,
    fadeM,
    depthsM,
    firstRow: originM ? depthsM.findIndex((depthM) => depthM >= frame.topM) : 0,
    endRow: originM ? depthsM.findLastIndex((depthM) => depthM <= frame.bottomM) + 1 : depthsM.length,
  };
}

export function twoWayJobOf<Options>(
  job: Job<Options>,
  { frame, rangesM, depthsM, firstRow, endRow }: Layout,
): TwoWayJob<Options> {
  const { scenario, originM } = frame;
  return {
    ...job,
    scenario,
    ocean: new Ocean(scenario),
    kinds: [...new Set(["field" as const, ...job.kinds.filter((kind) => kind !== "volume")])],
    grid: { rangesM: rangesM.map((rangeM) => rangeM - originM), depthsM: depthsM.slice(firstRow, endRow) },
    pressure: true,
    isWindow: true,
    inflow: originM ? plannedInflow(frame) : undefined,
  };
}
