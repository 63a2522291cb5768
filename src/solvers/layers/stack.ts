/**
 * A stack of fluid and solid layers as the fluid beside it sees it, at any complex λ = kᵣ². The motions that the far
 * boundary allows are carried inwards, the direction in which they grow, and made orthonormal again after every
 * step, so that layers of any thickness are stable.
 */
import {
  abs2,
  add,
  type Complex,
  complex,
  div,
  mul,
  neg,
  ONE,
  scale,
  square,
  sub,
  ZERO,
} from "../../numerics/complex/complex.ts";
import { wavenumber } from "../../ocean/material.ts";
import { type BasementWave, basementWaves } from "./basement.ts";
import { decayBy, decayRate } from "./half-space.ts";
import type { Side } from "./side.ts";
import { crossing, type Motion } from "./slab.ts";
import { type PlacedSlab, type Slicing, slabsOf } from "./slabs.ts";

/**
 * The field at the face, up to a factor: p, and v = (ρ₀/ρ) ∂p/∂n with n pointing into the fluid. Times e^logScale
 * both are analytic in λ, without poles, apart from the half-space's branch cuts (see `decayRate`).
 */
export interface Face {
  readonly p: Complex;
  readonly v: Complex;
  readonly logScale: number;
}

/** A point of the march: the motions there, and the weights of the previous point's motions that give a sum of these. */
interface Station {
  readonly motions: readonly Motion[];
  readonly distanceM?: number;
  back(weights: readonly Complex[]): Complex[];
}

const SLIDING: Motion = [ONE, ZERO, ZERO, ZERO];

const combine = (a: Complex, x: Motion, b: Complex, y: Motion): Motion => {
  const at = (i: number): Complex => add(mul(a, x[i]), mul(b, y[i]));
  return [at(0), at(1), at(2), at(3)];
};
const norm = (y: Motion): number => Math.sqrt(abs2(y[0]) + abs2(y[1]) + abs2(y[2]) + abs2(y[3]));
const scaled = (y: Motion, by: number): Motion => [scale(y[0], by), scale(y[1], by), scale(y[2], by), scale(y[3], by)];

function overlap(x: Motion, y: Motion): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < 4; i++) {
    re += x[i].re * y[i].re + x[i].im * y[i].im;
    im += x[i].re * y[i].im - x[i].im * y[i].re;
  }
  return complex(re, im);
}

export class LayerStack {
  readonly #side: Side;
  readonly #slicing: Slicing;
  readonly #distancesM: readonly number[];
  readonly #slabs: readonly PlacedSlab[];
  readonly #basement: (lambda: Complex) => BasementWave[];

  /** @param distancesM from the face, outwards, where `profile` gives the field */
  constructor(side: Side, slicing: Slicing, distancesM: readonly number[] = []) {
    this.#side = side;
    this.#slicing = slicing;
    this.#distancesM = distancesM;
    this.#slabs = slabsOf(side, slicing, distancesM).reverse();
    this.#basement = basementWaves(side, slicing);
  }

  face(lambda: Complex): Face {
    return this.#march(lambda, this.#basement(lambda));
  }

  /** The plane-wave reflection coefficient at the face, for kᵣ = k cos(grazing angle) in the fluid there. */
  reflection(lambda: Complex): Complex {
    const { speedMps, attenuationDbPerWavelength, densityKgM3 } = this.#side.inside;
    const k = wavenumber(this.#slicing.omega, speedMps, attenuationDbPerWavelength);
    const { p, v } = this.face(lambda);
    const matched = scale(mul(decayRate(sub(lambda, square(k))), p), this.#slicing.densityKgM3 / densityKgM3);
    return div(sub(matched, v), add(matched, v));
  }

  /** The pressure at each of the distances, −σzz in a solid, as a multiple of the pressure at the face. */
  profile(lambda: Complex): Complex[] {
    const waves = this.#basement(lambda);
    const stations: Station[] = [];
    const { p } = this.#march(lambda, waves, stations);
    const inLayers = new Map<number | undefined, Complex>();
    let weights = [abs2(p) ? div(ONE, p) : ZERO];
    for (const { motions, distanceM, back } of stations.reverse()) {
      inLayers.set(
        distanceM,
        motions.reduce((sum, motion, i) => sub(sum, mul(weights[i], motion[1])), ZERO),
      );
      weights = back(weights);
    }
    const last = this.#side.media.at(-1);
    const endM = last ? Math.abs((this.#side.direction > 0 ? last.bottomM : last.topM) - this.#side.faceM) : 0;
    const beyond = (d: number): Complex =>
      waves.reduce((sum, { motion, kappa }, i) => {
        if (!kappa && d > 0) return sum;
        const decay = kappa ? decayBy(scale(kappa, d)) : ONE;
        return sub(sum, mul(mul(weights[i], motion[1]), decay));
      }, ZERO);
    return this.#distancesM.map((d) => inLayers.get(d) ?? beyond(d - endM));
  }

  #march(lambda: Complex, waves: readonly BasementWave[], stations?: Station[]): Face {
    let motions: readonly Motion[] = waves.map((wave) => wave.motion);
    let logScale = 0;
    /** A fluid slides freely on a solid, so there is no shear stress between them. */
    const enter = (solid: boolean): void => {
      const [a, b] = motions;
      if (solid === Boolean(b)) return;
      const [, s, w] = b ? combine(b[3], a, neg(a[3]), b) : a;
      motions = solid ? [a, SLIDING] : [[ZERO, s, w, ZERO]];
      stations?.push({ motions, back: ([x]) => (solid ? [x] : [mul(x, b[3]), neg(mul(x, a[3]))]) });
    };
    const orthonormalise = (first: Motion, second: Motion | undefined, distanceM?: number): void => {
      const size = norm(first) || 1;
      const unit = scaled(first, 1 / size);
      const along = second ? overlap(unit, second) : ZERO;
      const rest = second && combine(ONE, second, neg(along), unit);
      const restSize = rest ? norm(rest) : 1;
      motions = rest ? [unit, scaled(rest, 1 / restSize)] : [unit];
      logScale += Math.log(size * restSize);
      stations?.push({
        motions,
        distanceM,
        back: ([x, y = ZERO]) => [scale(sub(x, scale(mul(along, y), 1 / restSize)), 1 / size), scale(y, 1 / restSize)],
      });
    };
    for (const slab of this.#slabs) {
      enter(slab.solid);
      const { count, advance } = crossing(slab, lambda);
      for (let i = 1; i <= count; i++) {
        orthonormalise(
          advance(motions[0]),
          motions[1] && advance(motions[1]),
          i === count ? slab.distanceM : undefined,
        );
      }
    }
    enter(false);
    return { p: neg(motions[0][1]), v: neg(motions[0][2]), logScale };
  }
}
