/** The linear pulse a few wavelengths from the source, by Fourier synthesis from the parabolic equation. */

import { clamp, linspace } from "../../../numerics/approximation/interpolation.ts";
import { lagrangeWeights } from "../../../numerics/approximation/lagrange.ts";
import { abs, type Complex, complex, mul, polar } from "../../../numerics/complex/complex.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { Ocean } from "../../../ocean/ocean.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import type { Job } from "../../core/contract.ts";
import type { PadeOptions } from "../../pe/pade/options.ts";
import { implementation as pe } from "../../pe/pade/run.ts";
import type { Layout } from "./layout.ts";

/** The synthesis repeats after this many start times, by when only sound steeper than 70° is still arriving. */
const PERIOD = 2.5;
const FAINTEST_LINE = 0.01;
const POINTS_PER_WAVELENGTH = 4;
/** Sound at an angle θ has come cos θ as far; it is faded out between these cosines, of 55° and 35°. */
const FADE = [0.57, 0.82];
const STENCIL = [0, 1, 2, 3, 4, 5];

interface Line {
  readonly job: Job<PadeOptions>;
  /** What the line's pressure is multiplied by before its real part is taken. */
  readonly weight: Complex;
}

function starterGrid({ ocean }: Job, { grid, waveform, startRangeM, startS, wavelengthM, waterRows }: Layout): Grid {
  const stepM = grid.speedMps / waveform.topHz / POINTS_PER_WAVELENGTH;
  const nearM = FADE[0] * startRangeM;
  const farM = 1.1 * grid.speedMps * startS + wavelengthM;
  const floorM = Math.max(...linspace(0, farM, 20).map((rangeM) => ocean.seafloor.value(rangeM)));
  const reachM = Math.min(floorM + (grid.rows - waterRows + 1) * grid.rowStepM, ocean.scenario.source.depthM + farM);
  const topM = Math.max(0, ocean.scenario.source.depthM - farM);
  const axis = (fromM: number, toM: number, step: number): Float64Array =>
    linspace(fromM, toM, Math.max(STENCIL.length, Math.ceil((toM - fromM) / step) + 1));
  return {
    rangesM: axis(nearM, farM, stepM),
    depthsM: axis(topM, Math.max(reachM, topM + stepM), Math.min(stepM, floorM / 10)),
  };
}

/** p(t) = (1/π) Re ∫ S(ω) P(ω) exp(−iωt) dω by the midpoint rule. */
function starterLines(job: Job, layout: Layout): Line[] {
  const { waveform, startS } = layout;
  const periodS = PERIOD * startS;
  const grid = starterGrid(job, layout);
  const lines = Array.from({ length: Math.ceil(1.1 * waveform.topHz * periodS) }, (_, n) => {
    const frequencyHz = (n + 0.5) / periodS;
    const omega = 2 * Math.PI * frequencyHz;
    return { frequencyHz, weight: mul(waveform.spectrum(complex(omega)), polar(2 / periodS, -omega * startS)) };
  });
  const strongest = lines.reduce((most, { weight }) => Math.max(most, abs(weight)), 0);
  return lines
    .filter(({ weight }) => abs(weight) > FAINTEST_LINE * strongest)
    .map(({ frequencyHz, weight }) => {
      const source = { ...job.scenario.source, frequencyHz };
      const scenario = { ...job.scenario, source, selection: { coherence: "coherent" as const } };
      const accuracy = job.accuracy === "fine" ? "standard" : "preview";
      const request = { options: {}, accuracy, kinds: ["field"], grid, pressure: true } as const;
      return { weight, job: { ...job, ...request, scenario, ocean: new Ocean(scenario) } };
    });
}

function stencilOn(axis: Float64Array, value: number): [first: number, weights: ArrayLike<number>] {
  const place = (value - axis[0]) / (axis[1] - axis[0]);
  const first = clamp(Math.floor(place) - 2, 0, axis.length - STENCIL.length);
  return [first, lagrangeWeights(STENCIL.length, place - first)];
}

/** The pressure at the start time, as a function of range and depth. */
export function* startingPulse(job: Job, layout: Layout): Steps<(rangeM: number, depthM: number) => number> {
  const { rangesM, depthsM } = starterGrid(job, layout);
  const values = new Float64Array(rangesM.length * depthsM.length);
  for (const { job: steady, weight } of starterLines(job, layout)) {
    for (const block of pe.run(steady, pe.plan(steady))) {
      if (block.kind === "field" && block.pressure) {
        const { pressure, firstColumn } = block;
        for (let i = 0, at = firstColumn * depthsM.length; i < pressure.length; i += 2, at++)
          values[at] += weight.re * pressure[i] - weight.im * pressure[i + 1];
      }
      yield;
    }
  }
  return (rangeM, depthM) => {
    const fade = clamp((rangeM / layout.startRangeM - FADE[0]) / (FADE[1] - FADE[0]), 0, 1);
    if (!fade || rangeM > rangesM[rangesM.length - 1] || depthM < depthsM[0] || depthM > depthsM[depthsM.length - 1])
      return 0;
    const [[column, along], [row, down]] = [stencilOn(rangesM, rangeM), stencilOn(depthsM, depthM)];
    let sum = 0;
    for (const i of STENCIL)
      for (const j of STENCIL) sum += along[i] * down[j] * values[(column + i) * depthsM.length + row + j];
    return sum * Math.sin((Math.PI / 2) * fade) ** 2;
  };
}
