/**
 * The mean intensity in many bands from one fan of rays, whose paths are the same in all. A ray between launch angles
 * dθ apart carries the power cos θ dθ; the intensity in a cell is ∫ power ds over its volume ∫ r dr dz. The surface's
 * echo keeps its phase with the direct path near the source and near a receiver, which makes a shallow source a dipole.
 */
import { DEGREE } from "../../numerics/angles.ts";
import { intervalOf, linspace } from "../../numerics/approximation/interpolation.ts";
import { abs2 } from "../../numerics/complex/complex.ts";
import { flattened } from "../../ocean/flattening.ts";
import { Ocean } from "../../ocean/ocean.ts";
import type { Grid } from "../../ocean/receivers.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { beamPatternOf } from "../../ocean/source.ts";
import { launchSectors } from "../../solvers/rays/plane/emission.ts";
import { offLevel } from "../../solvers/rays/plane/launch-angles.ts";
import { DEPTH, JOINED, NODE, RANGE, type Ray, SPEED } from "../../solvers/rays/plane/ray.ts";
import { Reflectors } from "../../solvers/rays/plane/reflectors.ts";
import { Tracer } from "../../solvers/rays/plane/tracer.ts";
import { atFrequency } from "../workforce.ts";
import { BAND_SHARE } from "./bands.ts";
import { FluxCells } from "./flux-cells.ts";

/** The rays are even in asinh(α/this), rad, so that the flat ones, which go far, are many. */
const CROWDING = 0.08;
const LIMITS = { weakestGain: 1e-3, mostSteps: 1e5, mostBounces: 2000 };
const DETAIL = { tolerance: 0.005, mostWavelengths: 12 };
/** A step is drawn as a straight line, so it is at most this share of the radial. */
const LONGEST_STEP = 0.02;
/** Beyond this phase between a path and its echo, their interference averages out over a band, rad. */
const WASHED_OUT = (2 * Math.PI) / BAND_SHARE;

/** The mean of cos(phase) over a band. */
function fringe(phase: number): number {
  const half = (phase * BAND_SHARE) / 2;
  return phase > WASHED_OUT ? 0 : Math.cos(phase) * (half ? Math.sin(half) / half : 1);
}

class Fan {
  readonly cells: FluxCells;
  readonly #ocean: Ocean;
  readonly #reflectors: Reflectors[];
  readonly #wavenumbers: number[];
  /** Of power, per metre, by row and then band. */
  readonly #absorption: Float64Array;
  readonly #power: Float64Array;
  /** 2 Re R/(1 + |R|²) of the surface for the present ray: −1 for a perfect mirror. */
  readonly #mirror: Float64Array;

  constructor(ocean: Ocean, frequenciesHz: readonly number[], grid: Grid, deepestM: number) {
    const oceans = frequenciesHz.map((frequencyHz) => new Ocean(atFrequency(ocean.scenario, frequencyHz)));
    const speedMps = ocean.waterAt(0)(0).speedMps;
    this.cells = new FluxCells(ocean, grid, deepestM, frequenciesHz.length);
    this.#ocean = ocean;
    this.#reflectors = oceans.map((it) => new Reflectors(it, DETAIL));
    this.#wavenumbers = frequenciesHz.map((frequencyHz) => (2 * Math.PI * frequencyHz) / speedMps);
    const edges = this.cells.depthEdgesM;
    const halfwayM = grid.rangesM[grid.rangesM.length - 1] / 2;
    this.#absorption = Float64Array.from(
      edges.flatMap((topM, row) =>
        oceans.map((it, band) => {
          const water = it.waterAt(halfwayM)((topM + (edges[row + 1] ?? topM)) / 2);
          return (0.1 * Math.LN10 * water.attenuationDbPerWavelength * frequenciesHz[band]) / water.speedMps;
        }),
      ),
    );
    this.#power = new Float64Array(frequenciesHz.length);
    this.#mirror = new Float64Array(frequenciesHz.length);
  }

  /** Those of the lowest band, which as a rule loses least, say when a ray may be dropped. */
  get reflectors(): Reflectors {
    return this.#reflectors[0];
  }

  add({ nodes, end, hits, launch }: Ray, power: number, sourceMps: number): void {
    const ocean = this.#ocean;
    const surfaceMps = ocean.waterAt(0)(ocean.waterTopAt(0)).speedMps;
    const sine = Math.abs(Math.sin(launch));
    const atSurface = Math.sqrt(Math.max(0, 1 - ((Math.cos(launch) * surfaceMps) / sourceMps) ** 2));
    const reaches = hits.some(({ boundary }) => boundary === "surface") || atSurface > 0;
    const belowM = ocean.scenario.source.depthM - ocean.waterTopAt(0);
    for (const [band, reflectors] of this.#reflectors.entries()) {
      const reflection = reflectors.surface(0).coefficient(sine, sourceMps);
      // A ray that the water turns short of the surface has no echo.
      this.#mirror[band] = reaches ? (2 * reflection.re) / (1 + abs2(reflection)) : 0;
      this.#power[band] =
        power * (1 + this.#mirror[band] * fringe(this.#wavenumbers[band] * belowM * (sine + atSurface)));
    }
    for (let at = NODE, hit = 0; at < end; at += NODE) {
      for (; hits[hit]?.node <= at - NODE; hit++) {
        const { boundary, sinGrazing, node } = hits[hit];
        const [rangeM, depthM] = [nodes[node + RANGE], nodes[node + DEPTH]];
        for (const [band, reflectors] of this.#reflectors.entries()) {
          if (this.#power[band] < 1e-12 * power) continue;
          const reflector =
            boundary === "surface" ? reflectors.surface(rangeM) : reflectors.seabed(ocean.segmentAt(rangeM), depthM);
          this.#power[band] *= Math.min(1, abs2(reflector.coefficient(sinGrazing, nodes[node + SPEED])));
        }
      }
      if (nodes[at + JOINED])
        this.#cross(nodes[at - NODE + RANGE], nodes[at - NODE + DEPTH], nodes[at + RANGE], nodes[at + DEPTH]);
    }
  }

  /** Carries the power along a straight step, cell by cell. */
  #cross(r0: number, z0: number, r1: number, z1: number): void {
    const { rangeEdgesM, depthEdgesM, sums } = this.cells;
    const dr = r1 - r0;
    const dz = z1 - z0;
    const lengthM = Math.hypot(dr, dz);
    if (!lengthM) return;
    const sine = Math.abs(dz) / lengthM;
    const topM = this.#ocean.waterTopAt(r0);
    const bands = this.#power.length;
    let column =
      r0 < 0 ? -1 : r0 >= rangeEdgesM[rangeEdgesM.length - 1] ? rangeEdgesM.length - 1 : intervalOf(rangeEdgesM, r0);
    let row = intervalOf(depthEdgesM, z0);
    for (let t = 0; t < 1; ) {
      const isInside = column >= 0 && column < rangeEdgesM.length - 1;
      const nextColumn = ((rangeEdgesM[dr > 0 ? column + 1 : column] ?? dr * Infinity) - r0) / dr;
      const lastRow = dz > 0 ? row === depthEdgesM.length - 2 : row === 0;
      const nextRow = lastRow || !dz ? Infinity : (depthEdgesM[dz > 0 ? row + 1 : row] - z0) / dz;
      const next = Math.max(t, Math.min(1, nextColumn || (dr ? 0 : 1), nextRow));
      const pieceM = (next - t) * lengthM;
      const belowM = z0 + ((t + next) / 2) * dz - topM;
      const offset = this.cells.offsetOf(column, row);
      for (let band = 0; band < bands; band++) {
        const nepers = this.#absorption[row * bands + band] * pieceM;
        const kept = nepers < 0.1 ? 1 - nepers * (1 - nepers / 2) : Math.exp(-nepers);
        const echo = this.#mirror[band] * fringe(2 * this.#wavenumbers[band] * belowM * sine);
        if (isInside)
          sums[offset + band] += this.#power[band] * (nepers > 1e-6 ? (1 - kept) / nepers : 1) * pieceM * (1 + echo);
        this.#power[band] *= kept;
      }
      if (next === 1) return;
      if (nextRow <= next) row += Math.sign(dz);
      else column += Math.sign(dr);
      t = next;
    }
  }
}

/** For each frequency, the intensity at the grid's points, re that at 1 m. */
export function rayIntensities(
  scenario: Scenario,
  frequenciesHz: readonly number[],
  grid: Grid,
  deepestM: number,
  rays: number,
): Float64Array[] {
  const ocean = scenario.roundEarth ? flattened(new Ocean(scenario)) : new Ocean(scenario);
  const fan = new Fan(ocean, frequenciesHz, grid, deepestM);
  const endM = fan.cells.rangeEdgesM[fan.cells.rangeEdgesM.length - 1];
  const tracer = new Tracer(ocean, {
    endM,
    curvedBoundaries: false,
    stepFraction: 0.05,
    longestStepM: LONGEST_STEP * endM,
    mostCells: 300,
    reflectors: fan.reflectors,
  });
  const pattern = beamPatternOf(scenario.source);
  const sectors = launchSectors(scenario, tracer.sourceSpeedMps);
  const edges = linspace(-1, 1, rays + 1).map((u) => CROWDING * Math.sinh(u * Math.asinh(Math.PI / 2 / CROWDING)));
  for (let i = 0; i < rays; i++) {
    const angle = offLevel((edges[i] + edges[i + 1]) / 2);
    if (!sectors.some(([from, to]) => from <= angle && angle <= to)) continue;
    const power = (Math.sin(edges[i + 1]) - Math.sin(edges[i])) * pattern.value(angle / DEGREE) ** 2;
    fan.add(tracer.trace(angle, LIMITS), power, tracer.sourceSpeedMps);
  }
  return fan.cells.intensities();
}
