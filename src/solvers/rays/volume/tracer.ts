/** Carries a ray over the relief. Steps end on ticks and on the walls of the water's cells, so each sees smooth water. */
import { hermite } from "../../../numerics/approximation/hermite.ts";
import { clamp } from "../../../numerics/approximation/interpolation.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import { type Relief, reliefOf } from "../../../ocean/relief.ts";
import { type WaterAcross, waterAcross } from "../../../ocean/water/cross-water.ts";
import type { Fate } from "../plane/ray.ts";
import type { Reflectors } from "../plane/reflectors.ts";
import { NO_REFLECTION } from "../plane/tracer.ts";
import type { Span, Track } from "../plane/track.ts";
import { Water } from "../plane/water.ts";
import { Motion, NEPERS, PX, PZ, STATE, X, Y, Z } from "./motion.ts";
import { endOf, type Hit, type Leg, type Ray } from "./ray.ts";

export interface Tracing {
  readonly curvaturePerM: number;
  /** A step, as a fraction of the distance over which the water bends a ray much. */
  readonly stepFraction: number;
  /** Short enough not to step over a feature of the relief. */
  readonly longestStepM: number;
  /** The water's form is stepped over as if no detail along or across the track were finer than this. */
  readonly finestM: number;
  /** Where the seafloor cuts level layers, they reflect as at the nearest multiple of this depth. */
  readonly levelM: number;
  readonly weakestGain: number;
  readonly mostBounces: number;
  readonly mostSteps: number;
}

const [SURFACE, SEAFLOOR, ABOVE, BELOW, AHEAD, BEHIND, NONE] = [0, 1, 2, 3, 4, 5, 6];
/** A ray this near a wall is on it. */
const ON_WALL_M = 1e-8;
const ON_ICE_M = 1e-2;
/** Half the base over which the seafloor's slope is measured. */
const SLOPE_BASE_M = 1e-3;
/** At standard accuracy a step crosses half of the water form's finest detail, as if tilted by at least this slope. */
export const FORM_STEPS = 5;
const LEAST_TILT = 0.05;

export class Tracer3d {
  readonly ocean: Ocean;
  readonly track: Track;
  readonly relief: Relief;
  readonly tracing: Tracing;
  readonly #reflectors: Reflectors;
  readonly #water: Water;
  readonly #across: WaterAcross | undefined;
  readonly #motion: Motion;
  /** The state and its rates at the start of the step. */
  readonly #before = new Float64Array(STATE);
  readonly #ratesBefore = new Float64Array(6);
  #ticks = new Float64Array(0);
  #span: Span;
  #spanIndex = 0;
  #wall = NONE;

  constructor(ocean: Ocean, track: Track, reflectors: Reflectors, tracing: Tracing) {
    this.ocean = ocean;
    this.track = track;
    this.relief = reliefOf(ocean);
    this.tracing = tracing;
    this.#reflectors = reflectors;
    this.#water = new Water(ocean);
    this.#span = track.span(0);
    this.#across = waterAcross(ocean.scenario);
    this.#motion = new Motion(this.#span.water, tracing.curvaturePerM, this.#across);
  }

  /** Elevation is positive down and azimuth positive to the left of the track, rad. */
  trace(elevation: number, azimuth: number, tickS: number, lastTick: number): Ray {
    const it = this.#motion;
    if (this.#ticks.length <= STATE * lastTick) this.#ticks = new Float64Array(STATE * (lastTick + 1));
    this.#spanIndex = 0;
    this.#span = this.track.span(0);
    it.water = this.#span.water;
    it.state.fill(0);
    it.state[Z] = this.ocean.scenario.source.depthM;
    it.cell = it.water.cellAt(it.state[Z]);
    it.aim(elevation, azimuth);
    this.#ticks.set(it.state);
    const from = endOf(it);
    const legs: Leg[] = [{ hit: undefined, family: 0, gain: 1, phase: 0, fromS: 0, from, toS: 0, to: from }];
    let timeS = 0;
    let tick = 0;
    let fate: Fate | undefined;
    for (let steps = 0; !fate; steps++) {
      const dueS = (tick + 1) * tickS - timeS;
      const takenS = this.#advance(dueS);
      timeS += takenS;
      if (takenS >= dueS) {
        timeS = ++tick * tickS;
        for (let i = 0; i < STATE; i++) this.#ticks[STATE * tick + i] = it.state[i];
      }
      const wall = this.#wall;
      if (wall <= SEAFLOOR) fate = this.#reflect(legs, timeS, wall === SEAFLOOR);
      else if (wall <= BELOW) this.#changeCell(wall === BELOW ? 1 : -1);
      else if (wall <= BEHIND) fate = this.#changeSpan(wall === AHEAD ? 1 : -1);
      if (tick === lastTick || steps > this.tracing.mostSteps + lastTick) fate ??= "abandoned";
    }
    const last = legs[legs.length - 1];
    last.toS = timeS;
    last.to = endOf(it);
    return { tickS, ticks: this.#ticks.slice(0, STATE * (tick + 1)), legs, fate };
  }

  /** How far inside a wall a point is. */
  #gap(wall: number, x: number, y: number, z: number): number {
    const { top, fromM, toM, water } = this.#span;
    if (wall === SURFACE) return z - top.depthM - top.slope * (x - fromM);
    if (wall === SEAFLOOR) {
      const floorM = this.relief(clamp(x, fromM, toM), y);
      // A step that ends above land has gone through the shore.
      const ashore = floorM === 0 && z < 0 && top.depthM + top.slope * (x - fromM) >= 0;
      return ashore ? z : floorM + this.#overrun(x) - z;
    }
    if (wall === ABOVE) return z - water.facesM[this.#motion.cell];
    if (wall === BELOW) return water.facesM[this.#motion.cell + 1] - z;
    return wall === AHEAD ? toM - x : x - fromM;
  }

  /** The seafloor goes straight on past the span's ends, so that a step that overruns still sees a crest. */
  #overrun(x: number): number {
    const { floor, fromM, toM } = this.#span;
    return floor.slope * (x - clamp(x, fromM, toM));
  }

  /** Hermite's cubic for a coordinate, a fraction t through the step just taken. */
  #within(i: number, t: number, dt: number): number {
    const { state, rates } = this.#motion;
    return hermite(t, this.#before[i], state[i], dt * this.#ratesBefore[i], dt * rates[i]);
  }

  /** The fraction of the step at which it crossed a wall: by false position, or by halving if it started on that wall. */
  #crossing(wall: number, dt: number, endGap: number): number {
    const before = this.#before;
    let low = 0;
    let high = 1;
    let inside = this.#gap(wall, before[X], before[Y], before[Z]);
    let outside = endGap;
    for (let i = 0; i < 40; i++) {
      const halve = inside < 1e3 * ON_WALL_M || i % 4 === 3;
      const t = low + (high - low) * (halve ? 0.5 : inside / (inside - outside));
      const gap = this.#gap(wall, this.#within(X, t, dt), this.#within(Y, t, dt), this.#within(Z, t, dt));
      if (Math.abs(gap) < ON_WALL_M) return t;
      if (gap > 0) [low, inside] = [t, gap];
      else [high, outside] = [t, gap];
    }
    return low;
  }

  /** Takes one step of at most `dueS`, notes the wall on which it ended, and gives its duration. */
  #advance(dueS: number): number {
    const it = this.#motion;
    const { state, rates, water, cell, c } = it;
    const before = this.#before;
    const { longestStepM, stepFraction } = this.tracing;
    let dt = Math.min(dueS, Math.min(longestStepM, stepFraction / water.bendPerM[cell]) / c);
    if (this.#across) dt = Math.min(dt, this.#acrossS(this.#across));
    // Ending at a turning point keeps a step from passing through a wall and back.
    const turnS = -state[PZ] / rates[PZ];
    if (turnS > 1e-3 * dt && turnS < dt) dt = turnS;
    for (let i = 0; i < 6; i++) {
      before[i] = state[i];
      this.#ratesBefore[i] = rates[i];
    }
    it.step(dt);
    let fraction = 1;
    this.#wall = NONE;
    for (let wall = SURFACE; wall < NONE; wall++) {
      const gap = this.#gap(wall, state[X], state[Y], state[Z]);
      if (gap >= -ON_WALL_M) continue;
      const t = this.#crossing(wall, dt, gap);
      // A boundary comes before a cell's face that it lies on.
      if (this.#wall !== NONE && t > fraction - 1e-7) continue;
      fraction = t;
      this.#wall = wall;
    }
    if (fraction < 1) {
      const x = this.#within(X, fraction, dt);
      const y = this.#within(Y, fraction, dt);
      const z = this.#within(Z, fraction, dt);
      for (let i = PX; i <= PZ; i++) state[i] = this.#within(i, fraction, dt);
      state[X] = x;
      state[Y] = y;
      state[Z] = z;
      it.settle();
      dt *= fraction;
    }
    const own = water.attenuation(cell, (before[X] + state[X]) / 2, (before[Z] + state[Z]) / 2);
    state[NEPERS] += dt * (own * this.#water.nepersPerSecondPerDb + (this.#water.nepersPerM * (c + it.c)) / 2);
    return dt;
  }

  /** The water's form has no cells, so a step may cross only a part of its finest detail. */
  #acrossS({ alongM, acrossM, thicknessM }: WaterAcross): number {
    const { rates, c } = this.#motion;
    const { stepFraction, finestM } = this.tracing;
    const level = Math.abs(rates[X]) / Math.max(finestM, alongM) + Math.abs(rates[Y]) / Math.max(finestM, acrossM);
    // A level ray soon turns up or down.
    return (FORM_STEPS * stepFraction) / (level + (Math.abs(rates[Z]) + LEAST_TILT * c) / thicknessM);
  }

  #changeCell(by: number): void {
    const it = this.#motion;
    it.cell = clamp(it.cell + by, 0, it.water.bendPerM.length - 1);
    it.feel();
  }

  #changeSpan(by: number): Fate | undefined {
    const index = this.#spanIndex + by;
    if (index < 0 || index >= this.track.spanCount) return "left";
    const it = this.#motion;
    const next = this.track.span(index);
    // The edge of thicker ice.
    if (it.state[Z] < next.top.depthM + next.top.slope * (it.state[X] - next.fromM) - ON_ICE_M) return "absorbed";
    if (next.water !== it.water) {
      const { water, cell, c, state } = it;
      it.water = next.water;
      it.cell = next.water.cellAt(state[Z]);
      it.feel();
      // Snell's law at an upright front, which may turn a ray back.
      const px2 = state[PX] ** 2 + (it.c ** -2 - c ** -2) * it.scaleX ** 2;
      state[PX] = px2 > 0 ? by * Math.sqrt(px2) : -state[PX];
      if (px2 <= 0) [it.water, it.cell] = [water, cell];
      it.feel();
      if (px2 <= 0) return undefined;
    }
    this.#spanIndex = index;
    this.#span = next;
    return undefined;
  }

  #reflect(legs: Leg[], timeS: number, atFloor: boolean): Fate | undefined {
    const it = this.#motion;
    const last = legs[legs.length - 1];
    last.toS = timeS;
    last.to = endOf(it);
    const x = it.state[X];
    const y = it.state[Y];
    const d = SLOPE_BASE_M;
    const slopeX = atFloor
      ? (this.#gap(SEAFLOOR, x + d, y, 0) - this.#gap(SEAFLOOR, x - d, y, 0)) / (2 * d)
      : this.#span.top.slope;
    const slopeY = atFloor ? (this.relief(x, y + d) - this.relief(x, y - d)) / (2 * d) : 0;
    const sinGrazing = it.reflect(slopeX, slopeY);
    const floorM = this.tracing.levelM * Math.round(it.state[Z] / this.tracing.levelM);
    const reflector = atFloor
      ? this.#reflectors.seabed(this.#span.seabed, floorM)
      : this.#reflectors.surface(this.#span.fromM);
    const { re, im } = reflector.coefficient(sinGrazing, it.c);
    const magnitude = Math.sqrt(re * re + im * im);
    const hit: Hit = { boundary: atFloor ? "seafloor" : "surface", sinGrazing, speedMps: it.c, reflector };
    const family = (Math.imul(last.family, 31) + (atFloor ? 2 : 1)) & 0x3fffffff;
    const gain = last.gain * magnitude;
    const phase = last.phase + Math.atan2(im, re);
    const from = endOf(it);
    legs.push({ hit, family, gain, phase, fromS: timeS, from, toS: timeS, to: from });
    if (!(magnitude > NO_REFLECTION)) return "absorbed";
    if (gain < this.tracing.weakestGain) return "faded";
    return legs.length > this.tracing.mostBounces ? "abandoned" : undefined;
  }
}
