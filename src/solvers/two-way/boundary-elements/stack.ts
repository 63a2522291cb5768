/** The scenario as uniform layers between shaped boundaries. */

import { PiecewiseCubic } from "../../../numerics/approximation/interpolation.ts";
import { ascending } from "../../../numerics/arrays.ts";
import type { Medium, Ocean } from "../../../ocean/ocean.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import type { Finding } from "../../core/results.ts";
import { type Fluid, fluidOf, withUniformLayers } from "../layers.ts";

export interface Face {
  readonly kind: "free" | "rigid" | "interface";
  /** Level before range 0 and beyond the stack's length. */
  depthAt(rangeM: number): number;
  /** Ascending ranges, inside the stack's length, at which the slope may jump. */
  readonly verticesM: readonly number[];
}

/** Face i lies between fluids i and i + 1. There is no fluid beyond a free or rigid face. */
export interface Stack {
  readonly faces: readonly Face[];
  readonly fluids: readonly (Fluid | undefined)[];
  readonly lengthM: number;
}

/** Says which of the media at range 0 lose a gradient in being made uniform. */
function uniformityFindings(given: readonly Medium[], uniform: readonly Medium[]): Finding[] {
  const keys = ["speedMps", "densityKgM3", "attenuationDbPerWavelength"] as const;
  return given.flatMap(({ kind, topM, bottomM, knotsM, at }, i): Finding[] => {
    const mean = uniform[i].at(topM);
    const samples = [...knotsM, (topM + bottomM) / 2].map(at);
    if (samples.every((it) => keys.every((key) => Math.abs(it[key] - mean[key]) <= 1e-9 * mean[key]))) return [];
    const name = kind === "water" ? "The water" : `The seabed layer at ${formatDistance(topM)}`;
    const message = `${name} is taken as uniform, at its mean of ${withUnit(mean.speedMps, "m/s", 5)}: it does not refract.`;
    return [{ kind: "approximates", message, alternative: "helmholtz" }];
  });
}

/** The last range at which a boundary still changes depth. */
function lastChangeM(rangesM: readonly number[], { surface, seafloor }: Ocean): number {
  const changes = (rangeM: number, i: number): boolean =>
    i > 0 && [surface, seafloor].some((curve) => curve.value(rangeM) !== curve.value(rangesM[i - 1]));
  return rangesM.findLast(changes) ?? 0;
}

/**
 * No stack, and a `cannot` finding, if a layer vanishes somewhere.
 * @param originM the true range of a window's start
 */
export function stackOf(given: Ocean, farthestM: number, originM = 0): { stack?: Stack; findings: Finding[] } {
  const ocean = withUniformLayers(given);
  const { scenario } = ocean;
  const findings: Finding[] = [];
  const points = [...scenario.bathymetry.points, ...scenario.surface.elevation];
  const allM = ascending([0, ...points.map(({ rangeM }) => Math.max(0, rangeM))]);
  const first = ocean.columnAt(0);
  const shapedToM = lastChangeM(allM, ocean);
  const lengthM = Math.max(farthestM, Math.min(shapedToM, 2 * farthestM + first.bottomM));
  if (shapedToM > lengthM) {
    const message = `The boundaries are level beyond ${formatDistance(lengthM)}: echoes from farther off are left out.`;
    findings.push({ kind: "approximates", message });
  }

  const verticesM = allM.filter((rangeM) => rangeM > 0 && rangeM < lengthM);
  const rangesM = [0, ...verticesM, Math.max(lengthM, 1e-6)];
  const columns = rangesM.map((rangeM) => ocean.columnAt(rangeM));
  const pinched = columns.findIndex(({ media }) => media[0]?.kind !== "water" || media.length !== first.media.length);
  if (pinched >= 0) {
    const message = `Boundary elements need every layer at every range, but the water or a seabed layer ends by ${formatDistance(originM + rangesM[pinched])}.`;
    return { findings: [{ kind: "cannot", message, alternative: "pe" }] };
  }

  const { above, below, media } = first;
  const faces = Array.from({ length: media.length + 1 }, (_, i): Face => {
    const depthsM = columns.map((column) => (i ? column.media[i - 1].bottomM : column.topM));
    const curve = new PiecewiseCubic(rangesM, depthsM);
    const kind = i === 0 ? above.kind : i === media.length ? below.kind : "interface";
    const slope = (j: number): number => (depthsM[j + 1] - depthsM[j]) / (rangesM[j + 1] - rangesM[j]);
    return {
      kind: kind === "free" || kind === "rigid" ? kind : "interface",
      depthAt: (rangeM) => curve.value(Math.max(0, Math.min(lengthM, rangeM))),
      verticesM: verticesM.filter((_, j) => Math.abs(slope(j + 1) - slope(j)) > 1e-9),
    };
  });
  const [top, bottom] = [above, below].map((side) => (side.kind === "half-space" ? side.material : undefined));
  const materials = [top, ...media.map(({ at, topM }) => at(topM)), bottom];
  const fluids = materials.map((it) => it && fluidOf(scenario.source, it));
  findings.push(...uniformityFindings(given.columnAt(0).media, media));
  return { stack: { faces, fluids, lengthM }, findings };
}
