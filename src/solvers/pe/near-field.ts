import { abs2, type Complex, complex, ZERO } from "../../numerics/complex.ts";
import { wavenumber } from "../../ocean/material.ts";
import { type Column, materialAt, type Ocean } from "../../ocean/ocean.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import type { Grid } from "../../ocean/receivers.ts";
import { angularFrequency, directAndImage } from "../../ocean/source.ts";
import { type Finding, SILENCE_DB } from "../results.ts";
import { sourceWavenumber } from "./starter.ts";

/** Where a one-way march says nothing: within its first wavelengths, and steeply above and below the source. */
export interface NearZone {
  readonly rangeM: number;
  /** The tangent of the steepest angle that the march carries. */
  readonly steepestSlope: number;
}

export function nearZoneNote({ rangeM, steepestSlope }: NearZone, sourceDepthM: number, grid: Grid): Finding[] {
  const [nearestM, deepestM] = [grid.rangesM[0], grid.depthsM[grid.depthsM.length - 1]];
  if (nearestM >= rangeM && deepestM + sourceDepthM <= steepestSlope * nearestM) return [];
  const degrees = Math.round((Math.atan(steepestSlope) * 180) / Math.PI);
  const message =
    `Within ${formatDistance(rangeM, 2)} of the source in range, and more than ${degrees}° above or below it, ` +
    "the field is the direct path and its surface echo alone, without refraction or echoes from the seabed.";
  return [{ kind: "note", message }];
}

/** The direct path and its image in the surface, for the points of a near zone. */
export class NearField {
  readonly #ocean: Ocean;
  readonly #zone: NearZone;
  readonly #k: Complex;

  constructor(ocean: Ocean, zone: NearZone) {
    this.#ocean = ocean;
    this.#zone = zone;
    this.#k = sourceWavenumber(ocean);
  }

  /** Overwrites those points of a column, which starts at `offset` in its block, that lie in the zone. */
  fill(rangeM: number, depthsM: Float64Array, offset: number, lossDb: Float32Array, pressure?: Float32Array): void {
    const sourceM = this.#ocean.scenario.source.depthM;
    const reachM = rangeM < this.#zone.rangeM ? -1 : this.#zone.steepestSlope * rangeM;
    if (Math.max(sourceM - depthsM[0], depthsM[depthsM.length - 1] - sourceM) <= reachM) return;
    const column = this.#ocean.columnAt(rangeM);
    for (let j = 0; j < depthsM.length; j++) {
      if (Math.abs(depthsM[j] - sourceM) <= reachM) continue;
      const p = this.#pressureAt(column, rangeM, depthsM[j]);
      lossDb[offset + j] = Math.min(SILENCE_DB, -10 * Math.log10(abs2(p)));
      if (!pressure) continue;
      pressure[2 * (offset + j)] = p.re;
      pressure[2 * (offset + j) + 1] = p.im;
    }
  }

  #pressureAt(column: Column, rangeM: number, depthM: number): Complex {
    const { source, surface } = this.#ocean.scenario;
    const { topM, seafloorM } = column;
    if (depthM < topM) return ZERO;
    const belowSurface = topM === 0 ? source : { ...source, depthM: source.depthM - topM };
    const reflection = surface.boundary.kind === "rigid" ? 1 : -1;
    if (depthM <= seafloorM && source.depthM <= seafloorM) {
      return directAndImage(belowSurface, this.#k, reflection, rangeM, depthM - topM);
    }
    const material = materialAt(column, depthM);
    if (!material) return ZERO;
    // A straight path through the seafloor fades as each side does, over its share of the way.
    const there = wavenumber(angularFrequency(source), material.speedMps, material.attenuationDbPerWavelength);
    const crosses = (depthM - seafloorM) * (source.depthM - seafloorM) <= 0;
    const share = crosses ? (depthM - seafloorM) / (depthM - source.depthM) : 0;
    const k = complex(this.#k.re, this.#k.im + share * (there.im - this.#k.im));
    return directAndImage(belowSurface, k, reflection, rangeM, depthM - topM);
  }
}
