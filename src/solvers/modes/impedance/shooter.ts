import {
  add,
  type Complex,
  complex,
  div,
  mul,
  ONE,
  scale,
  square,
  sub,
  ZERO,
} from "../../../numerics/complex/complex.ts";
import { type LogValue, logValue } from "../../../numerics/roots/complex-zeros.ts";
import { wavenumber } from "../../../ocean/material.ts";
import { decayRate } from "../../layers/half-space.ts";
import { type EndState, FREE_END, RIGID_END } from "../finder/ends.ts";
import { RESCALE, Sweep } from "../finder/sweep.ts";
import type { Waveguide } from "../finder/waveguide.ts";
import { PROPAGATOR, writePropagators } from "./propagators.ts";
import { type DepthSteps, SAMPLE } from "./steps.ts";

/** The marches from the surface and the floor, joined where the mode is largest. Valid until the next shot. */
export interface Shot {
  /** v and F = ρ₀v′/ρ at every node, interleaved. */
  readonly shape: Float64Array;
  /** γ in the half-space's e^(−γz), if there is one. */
  readonly decay?: Complex;
  /** ∫ v² ρ₀/ρ dz and ∫ k²v² ρ₀/ρ dz, half-space included. */
  readonly norm: Complex;
  readonly waveNorm: Complex;
  /** Newton's change of λ. */
  readonly step: Complex;
}

const at = (values: Float64Array, i: number): Complex => complex(values[i], values[i + 1]);
const lift = (levels: number): number => (levels ? RESCALE ** levels : 1);

/** The floor is v′/v = μ = −γ/m, with γ² = λ − k_b² and m the ratio of densities: a fluid half-space. */
export class Shooter {
  readonly steps: DepthSteps;
  /** k_b², and ρ₀/ρ_b. */
  readonly #bottom: { readonly kSquared: Complex; readonly lightness: number } | undefined;
  readonly #propagators: Float64Array;
  readonly #down: Sweep;
  readonly #up: Sweep;
  readonly #starts: readonly EndState[];
  readonly #shape: Float64Array;

  constructor({ column: { above, below }, omega, densityKgM3 }: Waveguide, steps: DepthSteps) {
    const count = steps.nodesM.length;
    this.steps = steps;
    this.#propagators = new Float64Array(PROPAGATOR * (count - 1));
    this.#down = new Sweep(count - 1, 1, PROPAGATOR);
    this.#up = new Sweep(count - 1, -1, PROPAGATOR);
    this.#shape = new Float64Array(4 * count);
    this.#starts = [above, below].map(({ kind }) => (kind === "free" ? FREE_END : RIGID_END));
    if (below.kind !== "half-space") return;
    const { speedMps, attenuationDbPerWavelength, densityKgM3: density } = below.material;
    const kSquared = square(wavenumber(omega, speedMps, attenuationDbPerWavelength));
    this.#bottom = { kSquared, lightness: densityKgM3 / density };
  }

  /** −F/v at the floor for a real λ, without loss; the floor is rigid for modes that are not trapped. */
  losslessAdmittance(lambda: number): number {
    return this.#bottom ? this.#bottom.lightness * Math.sqrt(Math.max(0, lambda - this.#bottom.kSquared.re)) : 0;
  }

  /** The Wronskian, which vanishes at a mode. Its slope is ∫ u v ρ₀/ρ dz over the two marches. */
  wronskian(lambda: Complex): LogValue {
    const { tail, node } = this.#marchBoth(lambda);
    const down = this.#down;
    const up = this.#up;
    const level = down.levels[node] + up.levels[node];
    const { nodesM, samples } = this.steps;
    const last = nodesM.length - 1;
    let re = 0;
    let im = 0;
    // By the trapezoid rule, since neighbouring nodes may differ in level.
    for (let i = 0, n = 0; i <= last; i++, n += 4) {
      const above = i > 0 ? (nodesM[i] - nodesM[i - 1]) / samples[SAMPLE * i - 3] : 0;
      const below = i < last ? (nodesM[i + 1] - nodesM[i]) / samples[SAMPLE * i] : 0;
      const weight = (lift(down.levels[i] + up.levels[i] - level) * (above + below)) / 2;
      re += weight * (down.states[n] * up.states[n] - down.states[n + 1] * up.states[n + 1]);
      im += weight * (down.states[n] * up.states[n + 1] + down.states[n + 1] * up.states[n]);
    }
    const atFloor = scale(at(down.states, 4 * last), lift(down.levels[last] - level));
    const slope = add(complex(re, im), mul(tail, atFloor));
    return logValue(this.#mismatch(node), slope, level * Math.log(RESCALE));
  }

  shoot(lambda: Complex): Shot {
    const { decay, tail, node } = this.#marchBoth(lambda);
    const shape = this.#shape;
    const [down, up] = [this.#down, this.#up].map((sweep) => sweep.at(node)[0]);
    this.#down.write(node, div(ONE, down), shape);
    this.#up.write(node, div(ONE, up), shape);
    const [inside, waveInside] = this.#integrals(shape);
    const beyond = mul(tail, square(at(shape, shape.length - 4)));
    const norm = add(inside, beyond);
    const kink = div(this.#mismatch(node), mul(down, up));
    const waveNorm = add(waveInside, mul(beyond, this.#bottom?.kSquared ?? ZERO));
    return { shape, decay, norm, waveNorm, step: scale(div(kink, norm), -1) };
  }

  /** `tail` is the half-space's integral for v = 1 at the floor; `node` is where the marches' product is largest. */
  #marchBoth(lambda: Complex): { decay?: Complex; tail: Complex; node: number } {
    const down = this.#down;
    const up = this.#up;
    const bottom = this.#bottom;
    const decay = bottom && decayRate(sub(lambda, bottom.kSquared));
    const [top, floor] = this.#starts;
    writePropagators(this.steps, lambda.re, lambda.im, this.#propagators);
    down.run(this.#propagators, top);
    up.run(this.#propagators, decay ? { ...floor, v: scale(decay, bottom.lightness) } : floor);
    let node = 0;
    let largest = 0;
    for (let i = 0, level = down.levels[0] + up.levels[0]; i < down.levels.length; i++) {
      const size =
        (Math.abs(down.states[4 * i]) + Math.abs(down.states[4 * i + 1])) *
        (Math.abs(up.states[4 * i]) + Math.abs(up.states[4 * i + 1]));
      if (!(size * lift(down.levels[i] + up.levels[i] - level) > largest)) continue;
      node = i;
      largest = size;
      level = down.levels[i] + up.levels[i];
    }
    return { decay, tail: decay ? div(complex(bottom.lightness / 2), decay) : ZERO, node };
  }

  #mismatch(node: number): Complex {
    const [down, downFlux] = this.#down.at(node);
    const [up, upFlux] = this.#up.at(node);
    return add(mul(downFlux, up), mul(upFlux, down));
  }

  /** ∫ x² ρ₀/ρ dz and ∫ k²x² ρ₀/ρ dz by Simpson's rule, with Hermite's cubic for the middle of each step. */
  #integrals(x: Float64Array): [Complex, Complex] {
    const { nodesM, samples } = this.steps;
    let re = 0;
    let im = 0;
    let waveRe = 0;
    let waveIm = 0;
    for (let i = 0, s = 0; s < samples.length; i++, s += SAMPLE) {
      const h = nodesM[i + 1] - nodesM[i];
      const n = 4 * i;
      const top = (h * samples[s]) / 8;
      const bottom = (h * samples[s + 6]) / 8;
      const xRe = (x[n] + x[n + 4]) / 2 + top * x[n + 2] - bottom * x[n + 6];
      const xIm = (x[n + 1] + x[n + 5]) / 2 + top * x[n + 3] - bottom * x[n + 7];
      const w0 = h / (6 * samples[s]);
      const wm = (4 * h) / (6 * samples[s + 3]);
      const w1 = h / (6 * samples[s + 6]);
      const partRe =
        w0 * (x[n] ** 2 - x[n + 1] ** 2) + wm * (xRe ** 2 - xIm ** 2) + w1 * (x[n + 4] ** 2 - x[n + 5] ** 2);
      const partIm = 2 * (w0 * x[n] * x[n + 1] + wm * xRe * xIm + w1 * x[n + 4] * x[n + 5]);
      re += partRe;
      im += partIm;
      waveRe += partRe * samples[s + 4] - partIm * samples[s + 5];
      waveIm += partRe * samples[s + 5] + partIm * samples[s + 4];
    }
    return [complex(re, im), complex(waveRe, waveIm)];
  }
}
