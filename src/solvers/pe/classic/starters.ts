/**
 * Analytic starters: the delta at the source, filtered by a weight W(s) of s = k_z/k, with its images in the surface and
 * in a hard bottom. They are scaled as the self-starter is, so its output scale applies.
 */

import { DEGREE } from "../../../numerics/angles.ts";
import { lagrangeWeights } from "../../../numerics/approximation/lagrange.ts";
import { addToEntry, entry } from "../../../numerics/complex/complex-array.ts";
import { Fft } from "../../../numerics/transforms/fft.ts";
import { beamPatternOf } from "../../../ocean/source.ts";
import type { Job } from "../../core/contract.ts";
import type { Mesh } from "../mesh.ts";
import { sourceWavenumber, starterPower } from "../starter.ts";
import type { CommonOptions } from "./common.ts";

/** The starter is tabulated over this many wavelengths, which resolves a beam pattern to half a degree. */
const SPAN = 128;
const SAMPLES = 2 ** 14;
/** Beyond this s even a Gaussian is below round-off. */
const HIGHEST = 9;

/** 1 up to s = 0.75, then cos² down to 0 at s = 1. */
export const angleFilter = (s: number): number => (s >= 1 ? 0 : Math.cos(2 * Math.PI * Math.max(0, s - 0.75)) ** 2);

const WEIGHTS: Readonly<Record<CommonOptions["starter"], (s: number, power: number) => number>> = {
  "band-limited": (s, power) => (s < 1 ? angleFilter(s) * (1 - s * s) ** (power / 2) : 0),
  gaussian: (s) => Math.exp((-s * s) / 2),
  "broad-gaussian": (s) => Math.exp(-s * s),
};

/** Σ W(s) B(s) e^(iksx) at even x across the span, x = 0 first. */
function tabulate({ scenario: { source }, options }: Job<CommonOptions>): Float64Array {
  const pattern = beamPatternOf(source);
  const fft = new Fft(SAMPLES);
  for (let m = -HIGHEST * SPAN; m <= HIGHEST * SPAN; m++) {
    const s = Math.abs(m) / SPAN;
    const beam = pattern.value((Math.sign(m) * Math.asin(Math.min(1, s))) / DEGREE);
    fft.data[2 * (m & (SAMPLES - 1))] = beam * WEIGHTS[options.starter](s, starterPower(source));
  }
  fft.backward();
  const table = fft.data.slice();
  fft.release();
  return table;
}

export function startingField(job: Job<CommonOptions>, { topM, stepM, nodes, k0 }: Mesh): Float64Array {
  const { ocean, scenario } = job;
  const k = sourceWavenumber(ocean).re;
  const spanM = (SPAN * 2 * Math.PI) / k;
  const size = ((k / k0) ** starterPower(scenario.source) * stepM) / spanM;
  const table = tabulate(job);
  const column = ocean.columnAt(0);
  const floorM = column.below.kind === "half-space" ? Number.POSITIVE_INFINITY : column.bottomM;
  const u = new Float64Array(2 * nodes);

  /** Adds a source that is upright (1) or mirrored (−1), by cubic interpolation; returns whether it was within reach. */
  const add = (depthM: number, sign: number, facing: number): boolean => {
    const fromM = Math.max(column.topM, depthM - spanM / 2);
    const toM = Math.min(floorM, depthM + spanM / 2, topM + (nodes - 1) * stepM);
    for (let node = Math.ceil((fromM - topM) / stepM - 1e-9); topM + node * stepM <= toM + 1e-9; node++) {
      const x = (facing * (topM + node * stepM - depthM) * SAMPLES) / spanM;
      const first = Math.floor(x) - 1;
      for (const [j, weight] of lagrangeWeights(4, x - first).entries()) {
        addToEntry(u, node, entry(table, (first + j) & (SAMPLES - 1)), sign * size * weight);
      }
    }
    return fromM < toM;
  };

  add(scenario.source.depthM, 1, 1);
  const mirrors = [
    { depthM: column.topM, sign: column.above.kind === "rigid" ? 1 : -1 },
    { depthM: floorM, sign: column.below.kind === "rigid" ? 1 : -1 },
  ];
  for (let start = 0; start < 2; start++) {
    for (let i = start, depthM = scenario.source.depthM, sign = 1, facing = -1; ; i++, facing = -facing) {
      depthM = 2 * mirrors[i % 2].depthM - depthM;
      sign *= mirrors[i % 2].sign;
      if (!add(depthM, sign, facing)) break;
    }
  }
  return u;
}
