/** The tube between four neighbouring rays, and the cell that it cuts from each wavefront. */
import { PX, PY, PZ, STATE, X, Y, Z } from "./motion.ts";
import { type Ray, stateAt } from "./ray.ts";

/** Corner i is at the higher elevation if bit 0 is set, and at the higher azimuth if bit 1 is. */
export type Tube = readonly [Ray, Ray, Ray, Ray];

/** Rays whose directions have a smaller cosine than this between them have parted, as at a corner of the seafloor. */
const LEAST_COSINE = 0.85;

export class Cell {
  /** STATE numbers for each corner. */
  readonly corners = new Float64Array(4 * STATE);
  /** The mean edges towards higher elevation and higher azimuth, m, and the mean slowness. */
  readonly alongElevation = new Float64Array(3);
  readonly alongAzimuth = new Float64Array(3);
  readonly slowness = new Float64Array(3);
  /** Across the rays. Its sign changes at a caustic and not at a bounce. */
  areaM2 = 0.5;
  speedMps = 0.5;
  /** Whether the corners hold together; nothing else means anything if they do not. */
  whole = false;

  /** All four rays must have the leg. */
  cut(tube: Tube, leg: number, tick: number): boolean {
    const { corners: s, alongElevation: u, alongAzimuth: v, slowness: p } = this;
    let whole = true;
    for (let i = 0; i < 4; i++) whole = stateAt(tube[i], tube[i].legs[leg], tick, s, i * STATE) && whole;
    for (let i = 0; i < 3; i++) {
      const diagonal = s[3 * STATE + i] - s[i];
      const other = s[STATE + i] - s[2 * STATE + i];
      u[i] = (diagonal + other) / 2;
      v[i] = (diagonal - other) / 2;
      p[i] = (s[PX + i] + s[STATE + PX + i] + s[2 * STATE + PX + i] + s[3 * STATE + PX + i]) / 4;
    }
    const own2 = s[PX] * s[PX] + s[PY] * s[PY] + s[PZ] * s[PZ];
    const mean2 = p[X] * p[X] + p[Y] * p[Y] + p[Z] * p[Z];
    this.speedMps = 1 / Math.sqrt(own2);
    this.areaM2 = ((leg & 1 ? -1 : 1) * triple(v, u, p)) / Math.sqrt(mean2);
    this.whole = whole && 2 * mean2 > (1 + LEAST_COSINE) * own2;
    return this.whole;
  }

  /** The mean of the corners' coordinate. */
  centre(i: number): number {
    const s = this.corners;
    return (s[i] + s[STATE + i] + s[2 * STATE + i] + s[3 * STATE + i]) / 4;
  }

  /** The offset of a point from the centre, in units of the two edges and in seconds. */
  locate(point: readonly number[]): [elevation: number, azimuth: number, timeS: number] {
    const { alongElevation: u, alongAzimuth: v } = this;
    const velocity = this.slowness.map((p) => p * this.speedMps ** 2);
    const d = Float64Array.from(point, (value, i) => value - this.centre(i));
    const volume = triple(u, v, velocity);
    return [triple(d, v, velocity) / volume, triple(u, d, velocity) / volume, triple(u, v, d) / volume];
  }
}

/** (a × b)·c */
const triple = (a: Float64Array, b: Float64Array, c: Float64Array): number =>
  (a[Y] * b[Z] - a[Z] * b[Y]) * c[X] + (a[Z] * b[X] - a[X] * b[Z]) * c[Y] + (a[X] * b[Y] - a[Y] * b[X]) * c[Z];

export const lengthOf = (a: Float64Array): number => Math.sqrt(a[X] * a[X] + a[Y] * a[Y] + a[Z] * a[Z]);

export function sharesLeg(tube: Tube, leg: number, family: number): boolean {
  for (const { legs } of tube) if (leg >= legs.length || legs[leg].family !== family) return false;
  return true;
}

/**
 * The first leg that a tube's rays do not share, if they part before a range while stronger than a gain: as about a ray
 * that grazes a boundary or meets a corner. No cell spans such a tear.
 */
export function tearOf(tube: Tube, rangeM: number, leastGain: number): number | undefined {
  let leg = 1;
  while (leg < tube[0].legs.length && sharesLeg(tube, leg, tube[0].legs[leg].family)) leg++;
  const parted = tube.flatMap(({ legs }) => legs[leg] ?? []).filter((it) => it.from[X] < rangeM && it.gain > leastGain);
  const partingS = Math.min(...parted.map((it) => it.fromS));
  // A ray that was given up at about that time has not parted from the others.
  const followed = ({ legs, fate }: Ray): boolean =>
    leg < legs.length || fate === "left" || legs[leg - 1].toS > 1.2 * partingS;
  return parted.length && tube.every(followed) ? leg : undefined;
}

/** The first and the last tick of the time in which some ray of the tube is on a leg. */
export function ticksOf(tube: Tube, leg: number): [first: number, last: number] {
  let fromS = Infinity;
  let toS = 0;
  for (const { legs } of tube) {
    fromS = Math.min(fromS, legs[leg].fromS);
    toS = Math.max(toS, legs[leg].toS);
  }
  return [Math.floor(fromS / tube[0].tickS), Math.ceil(toS / tube[0].tickS)];
}

/** A tube's leg from one tick to the next. It is overwritten by the following one. */
export class Stretch {
  from = new Cell();
  to = new Cell();
  leg = 0;
  /** That of `from`. */
  tick = 0;
  /** Passed before `from`. */
  caustics = 0;
  /** The fraction of the stretch at which it passes another; infinite if it does not. */
  causticAt = Infinity;

  /** Calls `visit` at each whole stretch of the tube, leg by leg. */
  walk(tube: Tube, visit: (stretch: Stretch) => void): void {
    const { legs, tickS } = tube[0];
    let sign = 1;
    this.caustics = 0;
    for (let leg = 0; leg < legs.length && sharesLeg(tube, leg, legs[leg].family); leg++) {
      const [first, last] = ticksOf(tube, leg);
      // Legs overlap while a cell reflects; a caustic counts on the one that the tube's middle is on.
      let fromS = 0;
      let toS = 0;
      for (const ray of tube) {
        fromS += ray.legs[leg].fromS / 4;
        toS += ray.legs[leg].toS / 4;
      }
      this.leg = leg;
      this.to.cut(tube, leg, first);
      for (let tick = first; tick < last; tick++) {
        const from = this.to;
        const to = this.from;
        this.from = from;
        this.to = to;
        if (!to.cut(tube, leg, tick + 1) || !from.whole) continue;
        this.tick = tick;
        this.causticAt = Infinity;
        const early = Math.max(0, fromS / tickS - tick);
        const late = Math.min(1, toS / tickS - tick);
        if (late > early && sign * (from.areaM2 + late * (to.areaM2 - from.areaM2)) < 0) {
          this.causticAt = sign * from.areaM2 > 0 ? from.areaM2 / (from.areaM2 - to.areaM2) : -Infinity;
        }
        visit(this);
        if (this.causticAt === Infinity) continue;
        this.caustics++;
        sign = -sign;
      }
    }
  }
}
