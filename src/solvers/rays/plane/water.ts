/** The water as rays need it: cells in which the speed is cubic in depth and linear in range. */
import { intervalOf } from "../../../numerics/approximation/interpolation.ts";
import { axisOf } from "../../../numerics/arrays.ts";
import { LOSS_TANGENT_PER_DB } from "../../../ocean/material.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import { absorptionDbPerKm } from "../../../ocean/water/absorption.ts";
import type { ProfileCurve } from "../../../ocean/water/profile.ts";

/** How far the first and last cells reach beyond a profile's points. */
const BEYOND_M = 1e5;
/** A cell's numbers: the speed's cubic and the attenuation's line in depth, then their rates of change with range. */
const TERMS = 6;

/** The sound speed and its derivatives at a point; c_rr is zero. */
export class Speed {
  c = 0.5;
  cr = 0.5;
  cz = 0.5;
  crz = 0.5;
  czz = 0.5;
}

/** Hermite's cubic for the speed and a line for dB per wavelength, in powers of the depth below `topM`. */
function termsOf(profile: ProfileCurve, topM: number, bottomM: number, straight: boolean): number[] {
  const h = bottomM - topM;
  const c = profile.speed(topM);
  const secant = (profile.speed(bottomM) - c) / h;
  const excess = (z: number): number => (straight ? 0 : profile.gradient(z) - secant);
  const upper = excess(topM);
  const lower = excess(bottomM - 1e-9 * h);
  const loss = profile.attenuation(topM);
  const cubic = [c, secant + upper, -(2 * upper + lower) / h, (upper + lower) / h ** 2];
  return [...cubic, loss, (profile.attenuation(bottomM) - loss) / h];
}

/** The water between two neighbouring profiles. Each cell's polynomial may be continued a little beyond it. */
export class WaterSlab {
  /** Cell i lies between faces i and i + 1. */
  readonly facesM: Float64Array;
  /** For each cell, the inverse of the shortest distance over which it bends, focuses or unevenly absorbs a ray much. */
  readonly bendPerM: Float64Array;
  readonly #terms: Float64Array;
  readonly #startM: number;

  /** @param mostCells a profile with more is sampled at this many of its points, with straight lines between them */
  constructor(ocean: Ocean, before: number, after: number, mostCells: number) {
    const [a, b] = [ocean.profiles[before], ocean.profiles[after]];
    const all = a === b ? a.knotsM : axisOf([...a.knotsM, ...b.knotsM]);
    const stride = Math.max(1, Math.ceil(all.length / mostCells));
    const knots = stride > 1 ? all.filter((_, i) => i % stride === 0 || i === all.length - 1) : all;
    const straight = stride > 1 || ocean.scenario.water.depthInterpolation === "linear";
    const faces = Float64Array.from([knots[0] - BEYOND_M, ...knots, knots[knots.length - 1] + BEYOND_M]);
    this.facesM = faces;
    this.#startM = ocean.profileRangesM[before];
    const omega = angularFrequency(ocean.scenario.source);
    const widthM = ocean.profileRangesM[after] - this.#startM;
    this.#terms = new Float64Array(2 * TERMS * (faces.length - 1));
    this.bendPerM = new Float64Array(faces.length - 1);
    for (let i = 0; i < faces.length - 1; i++) {
      const h = faces[i + 1] - faces[i];
      const first = termsOf(a, faces[i], faces[i + 1], straight);
      const last = a === b ? first : termsOf(b, faces[i], faces[i + 1], straight);
      const rates = first.map((term, j) => (a === b ? 0 : (last[j] - term) / widthM));
      this.#terms.set(first, 2 * TERMS * i);
      this.#terms.set(rates, 2 * TERMS * i + TERMS);
      for (const [c, c1, c2, c3] of [first, last]) {
        const curvature = Math.max(Math.abs(2 * c2), Math.abs(2 * c2 + 6 * c3 * h)) + Math.abs(rates[1]);
        const gradient = Math.abs(c1) + Math.abs(rates[0]);
        this.bendPerM[i] = Math.max(this.bendPerM[i], Math.sqrt(curvature / c), (4 * gradient) / c);
      }
      // Loss is taken as even along a step L, which errs by up to (dα/ds) L²/8 nepers.
      const lossGradient =
        Math.max(Math.abs(first[5]), Math.abs(last[5])) +
        Math.abs(rates[4]) +
        (i && i < knots.length ? Math.abs(rates[5]) * h : 0);
      this.bendPerM[i] = Math.max(this.bendPerM[i], Math.sqrt((lossGradient * omega * LOSS_TANGENT_PER_DB) / first[0]));
    }
  }

  cellAt(depthM: number): number {
    return intervalOf(this.facesM, depthM);
  }

  sample(cell: number, rangeM: number, depthM: number, into: Speed): void {
    const k = this.#terms;
    const i = 2 * TERMS * cell;
    const x = rangeM - this.#startM;
    const t = depthM - this.facesM[cell];
    const c1 = k[i + 1] + x * k[i + 7];
    const c2 = k[i + 2] + x * k[i + 8];
    const c3 = k[i + 3] + x * k[i + 9];
    into.c = k[i] + x * k[i + 6] + t * (c1 + t * (c2 + t * c3));
    into.cz = c1 + t * (2 * c2 + 3 * t * c3);
    into.czz = 2 * c2 + 6 * t * c3;
    into.cr = k[i + 6] + t * (k[i + 7] + t * (k[i + 8] + t * k[i + 9]));
    into.crz = k[i + 7] + t * (2 * k[i + 8] + 3 * t * k[i + 9]);
  }

  /** The profiles' own attenuation, dB per wavelength. */
  attenuation(cell: number, rangeM: number, depthM: number): number {
    const k = this.#terms;
    const i = 2 * TERMS * cell;
    const x = rangeM - this.#startM;
    return k[i + 4] + x * k[i + 10] + (depthM - this.facesM[cell]) * (k[i + 5] + x * k[i + 11]);
  }
}

export class Water {
  /** Volume absorption. */
  readonly nepersPerM: number;
  /** Turns a slab's attenuation into nepers per second of travel. */
  readonly nepersPerSecondPerDb: number;
  readonly #ocean: Ocean;
  readonly #mostCells: number;
  readonly #slabs = new Map<number, WaterSlab>();

  constructor(ocean: Ocean, mostCells = Infinity) {
    const { water, source } = ocean.scenario;
    this.#ocean = ocean;
    this.#mostCells = mostCells;
    this.nepersPerM = (absorptionDbPerKm(water.absorption, source.frequencyHz) * Math.LN10) / 20_000;
    this.nepersPerSecondPerDb = angularFrequency(source) * LOSS_TANGENT_PER_DB;
  }

  /** At a profile's own range the slab is that profile alone: ask between profiles for the one that spans them. */
  slabAt(rangeM: number): WaterSlab {
    const { before, after } = this.#ocean.blendAt(rangeM);
    let slab = this.#slabs.get(before + after);
    if (!slab) {
      slab = new WaterSlab(this.#ocean, before, after, this.#mostCells);
      this.#slabs.set(before + after, slab);
    }
    return slab;
  }
}
