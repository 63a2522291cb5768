import { DEGREE } from "../../numerics/angles.ts";
import type { PiecewiseCubic } from "../../numerics/approximation/interpolation.ts";
import { type Complex, complex, ONE } from "../../numerics/complex/complex.ts";
import { hankel1 } from "../../numerics/special/hankel.ts";
import { wavenumber } from "../../ocean/material.ts";
import { type Column, materialAt, type Ocean } from "../../ocean/ocean.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import type { Grid } from "../../ocean/receivers.ts";
import { angularFrequency, beamPatternOf, NEAREST_DISTANCE_M, sourceStrength } from "../../ocean/source.ts";
import { TELLING_SHARE, wetPoints } from "../core/audit.ts";
import { type Finding, SILENCE_DB } from "../core/results.ts";
import { sourceWavenumber } from "./starter.ts";

/** Where a one-way march says nothing: within its first wavelengths, and steeply above and below the source. */
export interface NearZone {
  readonly rangeM: number;
  /** The tangent of the steepest angle that the march carries. */
  readonly steepestSlope: number;
  /** The surface's reflection coefficient by the sine of the grazing angle, if it is no mirror. */
  reflectionAt?(sine: number): Complex;
}

/** Evanescent waves, which the march only damps, still count out to this multiple of the zone's range. */
const NEAR_MARGIN = 2;

/** A note if the grid touches the zone, and a warning if the zone, or the seabed's echo through it, holds much of it. */
export function nearZoneNote(
  { rangeM, steepestSlope }: NearZone,
  sourceDepthM: number,
  grid: Grid,
  ocean?: Ocean,
): Finding[] {
  const nearestM = grid.rangesM[0];
  const deepestM = grid.depthsM[grid.depthsM.length - 1];
  const degrees = Math.round(Math.atan(steepestSlope) / DEGREE);
  const message =
    `The march leaves out what lies within ${formatDistance(rangeM, 2)} of the source in range, and also all sound steeper than ${degrees}°. ` +
    "Receivers there get the direct path and its surface echo alone, without refraction or echoes from the seabed.";
  const points = ocean ? wetPoints(ocean, grid) : [];
  const echoM = 2 * (ocean?.seafloor.value(0) ?? 0) - sourceDepthM;
  const near = points.filter((it) => it.rangeM < NEAR_MARGIN * rangeM || echoM + it.depthM > steepestSlope * it.rangeM);
  if (near.length > TELLING_SHARE * points.length) {
    return [
      {
        kind: "approximates",
        message: `Many receivers are too near the source. ${message}`,
        alternative: "wavenumber",
        harmDb: 3,
      },
    ];
  }
  return nearestM >= rangeM && deepestM + sourceDepthM <= steepestSlope * nearestM ? [] : [{ kind: "note", message }];
}

/** The direct path and its image in the surface, for the points of a near zone. */
export class NearField {
  readonly #ocean: Ocean;
  readonly #zone: NearZone;
  readonly #k: Complex;
  readonly #pattern: PiecewiseCubic | undefined;
  readonly #strength: number;
  #re = 0;
  #im = 0;

  constructor(ocean: Ocean, zone: NearZone) {
    const { source } = ocean.scenario;
    this.#ocean = ocean;
    this.#zone = zone;
    this.#k = sourceWavenumber(ocean);
    this.#strength = sourceStrength(source, this.#k);
    this.#pattern = source.beamPattern && beamPatternOf(source);
  }

  /** Overwrites those points of a column, which starts at `offset` in its block, that lie in the zone. */
  fill(rangeM: number, depthsM: Float64Array, offset: number, lossDb: Float32Array, pressure?: Float32Array): void {
    const { source, surface } = this.#ocean.scenario;
    const sourceM = source.depthM;
    const reachM = rangeM < this.#zone.rangeM ? -1 : this.#zone.steepestSlope * rangeM;
    if (Math.max(sourceM - depthsM[0], depthsM[depthsM.length - 1] - sourceM) <= reachM) return;
    const column = this.#ocean.columnAt(rangeM);
    const mirror = complex(surface.boundary.kind === "rigid" ? 1 : -1);
    for (let j = 0; j < depthsM.length; j++) {
      const depthM = depthsM[j];
      if (Math.abs(depthM - sourceM) <= reachM) continue;
      this.#re = this.#im = 0;
      const decay = this.#decayTowards(column, depthM);
      if (decay !== undefined) {
        this.#addPath(rangeM, depthM - sourceM, decay, ONE);
        const riseM = depthM + sourceM - 2 * column.waterTopM;
        this.#addPath(rangeM, -riseM, decay, this.#zone.reflectionAt?.(Math.sin(Math.atan2(riseM, rangeM))) ?? mirror);
      }
      lossDb[offset + j] = Math.min(SILENCE_DB, -10 * Math.log10(this.#re ** 2 + this.#im ** 2));
      if (!pressure) continue;
      pressure[2 * (offset + j)] = this.#re;
      pressure[2 * (offset + j) + 1] = this.#im;
    }
  }

  /** Im k along a straight path, each side of the seafloor having its share; none beyond a free or rigid boundary. */
  #decayTowards(column: Column, depthM: number): number | undefined {
    const { source } = this.#ocean.scenario;
    const { waterTopM, seafloorM } = column;
    if (depthM < waterTopM) return undefined;
    if (depthM <= seafloorM && source.depthM <= seafloorM) return this.#k.im;
    const material = materialAt(column, depthM);
    if (!material) return undefined;
    const there = wavenumber(angularFrequency(source), material.speedMps, material.attenuationDbPerWavelength);
    const crosses = (depthM - seafloorM) * (source.depthM - seafloorM) <= 0;
    const share = crosses ? (depthM - seafloorM) / (depthM - source.depthM) : 0;
    return this.#k.im + share * (there.im - this.#k.im);
  }

  /** Adds the path that leaves the source towards a point `dropM` below it. */
  #addPath(rangeM: number, dropM: number, decay: number, reflection: Complex): void {
    const distanceM = Math.max(NEAREST_DISTANCE_M, Math.sqrt(rangeM * rangeM + dropM * dropM));
    const amplitude = this.#pattern?.value(Math.atan2(dropM, rangeM) / DEGREE) ?? 1;
    const { source } = this.#ocean.scenario;
    if (source.geometry === "line") {
      // S (i/4) H₀⁽¹⁾(kR)
      const { re, im } = hankel1(0, complex(this.#k.re * distanceM, decay * distanceM));
      this.#add(reflection, (-amplitude * this.#strength * im) / 4, (amplitude * this.#strength * re) / 4);
      return;
    }
    // e^(ikR)/R in plain numbers: a deep ocean has many thousands of these points.
    const size = (amplitude * Math.exp(-decay * distanceM)) / distanceM;
    this.#add(reflection, size * Math.cos(this.#k.re * distanceM), size * Math.sin(this.#k.re * distanceM));
  }

  #add(factor: Complex, re: number, im: number): void {
    this.#re += factor.re * re - factor.im * im;
    this.#im += factor.re * im + factor.im * re;
  }
}
