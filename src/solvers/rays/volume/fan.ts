/** The fan in elevation and azimuth. Its rays are traced when first asked for, and only near the receivers' plane. */
import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { STATE, X, Y } from "./motion.ts";
import type { Ray } from "./ray.ts";
import type { Tracer3d } from "./tracer.ts";
import type { Tube } from "./tube.ts";

export interface Launch {
  /** Ascending, rad, for each sector of launch angles. */
  readonly elevations: readonly Float64Array[];
  readonly azimuths: Float64Array;
  readonly tickS: number;
  readonly lastTick: number;
  /** How many times over a torn tube is halved. */
  readonly splits: number;
  /** The receivers lie in the plane y = planeM, out to farthestM. */
  readonly planeM: number;
  readonly farthestM: number;
}

/** Tubes are kept or dropped in blocks of this many a side, as the rays at the block's corners foretell. */
export const BLOCK = 4;
/** Tears between weaker rays than this are left open. */
export const LEAST_TORN_GAIN = 0.05;
/** A block may bulge beyond its corners by this fraction of its width. */
const BULGE = 0.3;
/** Bounds the rays held at once, counted in ticks; a leg weighs about as much as eight. */
const MOST_TICKS_HELD = 6e5;
export const FAN_BYTES = 2 * 8 * STATE * MOST_TICKS_HELD;

/** One sector of a Launch. Tube (j, k) lies between elevations j and j + 1 and azimuths k and k + 1. */
export class Fan {
  readonly elevations: Float64Array;
  readonly azimuths: Float64Array;
  /** The least range at which a ray was given up, and whether any was given up while strong. */
  lostAtM = Infinity;
  cutShort = false;
  readonly #tracer: Tracer3d;
  readonly #launch: Launch;
  #recent = new Map<number, Ray>();
  #older = new Map<number, Ray>();
  #held = 0;

  constructor(tracer: Tracer3d, launch: Launch, elevations: Float64Array) {
    this.#tracer = tracer;
    this.#launch = launch;
    this.elevations = elevations;
    this.azimuths = launch.azimuths;
  }

  /** None beyond the fan's edges. */
  tube(j: number, k: number): Tube | undefined {
    if (j < 0 || k < 0 || j + 1 >= this.elevations.length || k + 1 >= this.azimuths.length) return undefined;
    return [this.#ray(j, k), this.#ray(j + 1, k), this.#ray(j, k + 1), this.#ray(j + 1, k + 1)];
  }

  /** Tube (j, k) halved in elevation, and in azimuth unless the fan is one tube wide, with the parts that near the plane. */
  split(j: number, k: number): { parts: Fan; tubes: [j: number, k: number][] } {
    const halves = this.azimuths.length > 2 ? 2 : 1;
    const azimuths = linspace(this.azimuths[k], this.azimuths[k + 1], halves + 1);
    const elevations = linspace(this.elevations[j], this.elevations[j + 1], 3);
    const parts = new Fan(this.#tracer, { ...this.#launch, azimuths }, elevations);
    const tubes: [number, number][] = [];
    if (!this.#nearsPlane(this.tube(j, k) as Tube)) return { parts, tubes };
    for (let i = 0; i < 2 * halves; i++) tubes.push([i & 1, i >> 1]);
    for (const [i, ray] of (this.tube(j, k) as Tube).entries()) {
      parts.#recent.set(2 * (i & 1) * azimuths.length + halves * (i >> 1), ray);
    }
    return { parts, tubes };
  }

  /** Δ(sin μ) Δφ, sr. */
  solidAngle(j: number, k: number): number {
    const { elevations, azimuths } = this;
    return (Math.sin(elevations[j + 1]) - Math.sin(elevations[j])) * (azimuths[k + 1] - azimuths[k]);
  }

  /** The tubes in the row of blocks from elevation `first` that may meet the plane; `undefined` for a block dropped. */
  *row(first: number): Generator<[j: number, k: number] | undefined, void> {
    const end = Math.min(first + BLOCK, this.elevations.length - 1);
    for (let left = 0; left < this.azimuths.length - 1; left += BLOCK) {
      const right = Math.min(left + BLOCK, this.azimuths.length - 1);
      const corners = [this.#ray(first, left), this.#ray(end, left), this.#ray(first, right), this.#ray(end, right)];
      if (!this.#nearsPlane(corners)) yield undefined;
      else for (let j = first; j < end; j++) for (let k = left; k < right; k++) yield [j, k];
    }
  }

  #nearsPlane(rays: readonly Ray[]): boolean {
    const { planeM, farthestM } = this.#launch;
    const longest = Math.max(...rays.map((ray) => ray.ticks.length));
    let side = -Math.sign(planeM);
    for (let at = STATE; at <= longest; at += STATE) {
      let low = Infinity;
      let high = -Infinity;
      let nearest = Infinity;
      for (const { ticks, legs } of rays) {
        const ended = at >= ticks.length;
        const y = ended ? legs[legs.length - 1].to[Y] : ticks[at + Y];
        low = Math.min(low, y);
        high = Math.max(high, y);
        nearest = Math.min(nearest, ticks[Math.min(at, ticks.length) - STATE + X]);
      }
      const bulge = BULGE * (high - low);
      const now = low - bulge > planeM ? 1 : high + bulge < planeM ? -1 : 0;
      if (nearest <= farthestM && (now === 0 || now === -side)) return true;
      side = now;
    }
    return false;
  }

  #ray(j: number, k: number): Ray {
    const key = j * this.azimuths.length + k;
    let ray = this.#recent.get(key);
    if (ray) return ray;
    ray = this.#older.get(key) ?? this.#trace(j, k);
    this.#held += ray.ticks.length / STATE + 8 * ray.legs.length;
    if (this.#held > MOST_TICKS_HELD) [this.#older, this.#recent, this.#held] = [this.#recent, new Map(), 0];
    this.#recent.set(key, ray);
    return ray;
  }

  #trace(j: number, k: number): Ray {
    const { tickS, lastTick, farthestM } = this.#launch;
    const ray = this.#tracer.trace(this.elevations[j], this.azimuths[k], tickS, lastTick);
    const { to, gain } = ray.legs[ray.legs.length - 1];
    if (ray.fate === "faded" || ray.fate === "abandoned") this.lostAtM = Math.min(this.lostAtM, to[X]);
    const trapped = ray.legs.length > 4 && gain > 0.1 && Math.abs(this.azimuths[k]) < 0.1;
    this.cutShort ||= ray.fate === "abandoned" && trapped && to[X] < farthestM;
    return ray;
  }
}
