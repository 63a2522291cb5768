/** A traced ray: its state at each tick of a clock that all rays share, so that the ticks are wavefronts. */
import type { Fate } from "../plane/ray.ts";
import type { Reflection } from "../reports.ts";
import { type Motion, NEPERS, PX, STATE, X, Y, Z } from "./motion.ts";

/** A leg is continued beyond its ends only until it has turned by this angle, rad. */
const MOST_TURN = 0.2;

/** The state at one end of a leg, then the rates of position and slowness, then the acceleration. */
export type End = readonly number[];
const RATE = STATE;
const ACCELERATION = RATE + 6;
const TURN_RATE = ACCELERATION + 3;

export function endOf({ state: s, rates: r, c, cr, cy, cz }: Motion): End {
  const growth = (2 * (cr * r[X] + cy * r[Y] + cz * r[Z])) / c;
  const c2 = c * c;
  const ax = c2 * r[3] + growth * r[X];
  const ay = c2 * r[4] + growth * r[Y];
  const az = c2 * r[5] + growth * r[Z];
  const turnRate = Math.sqrt(ax * ax + ay * ay + az * az) / c;
  return [s[0], s[1], s[2], s[3], s[4], s[5], s[6], r[0], r[1], r[2], r[3], r[4], r[5], ax, ay, az, turnRate];
}

export interface Hit extends Reflection {
  readonly speedMps: number;
}

/** The ray between two bounces. */
export interface Leg {
  /** What started it; none for the first. */
  readonly hit: Hit | undefined;
  /** Tells apart the legs that different sequences of bounces lead to. */
  readonly family: number;
  /** Of the product of the reflection coefficients. */
  readonly gain: number;
  readonly phase: number;
  readonly fromS: number;
  readonly from: End;
  toS: number;
  to: End;
}

export interface Ray {
  readonly tickS: number;
  /** STATE numbers for each tick. */
  readonly ticks: Float64Array;
  readonly legs: readonly Leg[];
  readonly fate: Fate;
}

/**
 * Writes a leg's state at a tick. Outside the leg's own time this is an image point beyond the boundary, from a
 * second-order Taylor series, which keeps a cell of the wavefront flat while it reflects. False if that is too far.
 */
export function stateAt(ray: Ray, leg: Leg, tick: number, into: Float64Array, at: number): boolean {
  const timeS = tick * ray.tickS;
  if (timeS > leg.fromS && timeS < leg.toS) {
    for (let i = 0; i < STATE; i++) into[at + i] = ray.ticks[tick * STATE + i];
    return true;
  }
  const early = timeS <= leg.fromS;
  const end = early ? leg.from : leg.to;
  const dt = timeS - (early ? leg.fromS : leg.toS);
  for (let i = 0; i < 3; i++) {
    into[at + i] = end[i] + dt * (end[RATE + i] + 0.5 * dt * end[ACCELERATION + i]);
    into[at + PX + i] = end[PX + i] + dt * end[RATE + PX + i];
  }
  into[at + NEPERS] = end[NEPERS];
  return (Math.abs(dt) - ray.tickS) * end[TURN_RATE] < MOST_TURN;
}
