/** Carries a ray from cell to cell. Every step ends on the first wall it meets, so each sees smooth water. */
import { clamp } from "../../../numerics/approximation/interpolation.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import { Particle } from "./particle.ts";
import { type Fate, Ray } from "./ray.ts";
import type { Reflectors } from "./reflectors.ts";
import { type Span, Track } from "./track.ts";
import { Water } from "./water.ts";

export interface Tracing {
  readonly endM: number;
  readonly curvedBoundaries?: boolean;
  /** A step, as a fraction of the distance over which the water bends or focuses a ray. */
  readonly stepFraction: number;
  readonly longestStepM?: number;
  readonly mostCells?: number;
  readonly reflectors: Reflectors;
}

/** When to stop following a ray. */
export interface Limits {
  readonly weakestGain: number;
  readonly mostSteps: number;
  readonly mostBounces: number;
}

const [NONE, SURFACE, SEAFLOOR, ABOVE, BELOW, AHEAD, BEHIND] = [0, 1, 2, 3, 4, 5, 6];
/** A reflection weaker than this is the rounding error of a boundary that matches the water. */
export const NO_REFLECTION = 1e-6;
/** A boundary comes before a cell's face that it lies on. */
const TIE = 1 + 1e-9;
/** A ray no further than this beyond a face is on it. */
const ON_FACE_M = 1e-2;
/** The track runs on to this multiple of its end, for the beams that reflect just beyond it. */
const OVERRUN = 1.5;

/** The first h ≥ 0 at which v h + a h²/2 closes a gap, if that can be before `limit`. */
function timeToClose(gap: number, v: number, a: number, limit: number): number {
  if (gap > limit * (Math.abs(v) + 0.5 * Math.abs(a) * limit)) return Infinity;
  const open = Math.max(gap, 0);
  const discriminant = v * v + 2 * a * open;
  if (v > 0) return discriminant < 0 ? Infinity : (2 * open) / (v + Math.sqrt(discriminant));
  return a > 0 ? (Math.sqrt(discriminant) - v) / a : Infinity;
}

export class Tracer {
  readonly ocean: Ocean;
  readonly track: Track;
  readonly reflectors: Reflectors;
  readonly sourceSpeedMps: number;
  readonly #tracing: Required<Tracing>;
  readonly #water: Water;
  readonly #ray = new Ray();
  readonly #particle = new Particle();
  readonly #ghost = new Particle();
  #span: Span;
  #spanIndex = 0;
  #cell = 0;

  constructor(ocean: Ocean, tracing: Tracing) {
    this.ocean = ocean;
    this.#tracing = { curvedBoundaries: false, longestStepM: tracing.endM + 1e5, mostCells: Infinity, ...tracing };
    this.#water = new Water(ocean, tracing.mostCells);
    this.track = new Track(ocean, this.#water, OVERRUN * tracing.endM, this.#tracing.curvedBoundaries);
    this.reflectors = tracing.reflectors;
    this.#span = this.track.span(0);
    this.#launch(0);
    this.sourceSpeedMps = this.#particle.c;
  }

  /**
   * The ray launched at an angle in radians, positive down. It is overwritten by the next.
   * @param beamAngle the half-width of a beam around it, whose edge is followed through each reflection
   * @param stopM a range beyond which it is not wanted
   */
  trace(angle: number, limits: Limits, beamAngle = 0, stopM = this.#tracing.endM): Ray {
    const ray = this.#ray;
    ray.end = 0;
    ray.hits = [];
    ray.launch = angle;
    this.#launch(angle);
    this.#particle.record(ray, 0);
    let fate: Fate | undefined;
    for (let steps = 0; !fate; steps++) {
      const wall = this.#advance(stopM);
      if (wall === ABOVE || wall === BELOW) this.#changeCell(wall === BELOW ? 1 : -1);
      else if (wall === AHEAD || wall === BEHIND) fate = this.#changeSpan(wall === AHEAD ? 1 : -1);
      else if (wall !== NONE) fate = this.#reflect(wall === SEAFLOOR, beamAngle, limits.weakestGain);
      if (this.#particle.r > stopM && !this.#grazes(beamAngle)) fate ??= "left";
      if (steps >= limits.mostSteps || ray.hits.length > limits.mostBounces) fate ??= "abandoned";
    }
    ray.fate = fate;
    return ray;
  }

  /** Whether the beam's edge touches a boundary, so that its reflection may reach back to where it is. */
  #grazes(beamAngle: number): boolean {
    const { r, z, q, xi, c } = this.#particle;
    const { top, floor, fromM } = this.#span;
    const clearM = Math.min(z - top.depthM - top.slope * (r - fromM), floor.depthM + floor.slope * (r - fromM) - z);
    return beamAngle > 0 && clearM * Math.abs(xi * c) < beamAngle * Math.abs(q);
  }

  #launch(angle: number): void {
    const it = this.#particle;
    this.#spanIndex = 0;
    this.#span = this.track.span(0);
    const { water } = this.#span;
    it.r = it.tau = it.q = it.nepers = it.phase = 0;
    it.z = this.ocean.scenario.source.depthM;
    it.gain = 1;
    this.#cell = water.cellAt(it.z);
    water.sample(this.#cell, 0, it.z, it);
    it.xi = Math.cos(angle) / it.c;
    it.zeta = Math.sin(angle) / it.c;
    it.p = 1 / it.c;
    it.feel(water, this.#cell);
  }

  /** Takes one step, and says on which wall it ended. */
  #advance(stopM: number): number {
    const it = this.#particle;
    const { water, top, floor, fromM, toM } = this.#span;
    const cell = this.#cell;
    const { r, z, xi, zeta, fr, fz, c, q, tau } = it;
    const x = r - fromM;
    let h = c * Math.min(this.#tracing.longestStepM, this.#tracing.stepFraction / water.bendPerM[cell]);
    // A step that ends just past the range wanted is interpolated there with least error.
    if (r <= stopM && r + h * xi > stopM) h = Math.min(h, (1.01 * (stopM - r) + 1e-3) / xi);
    let wall = NONE;
    let t = timeToClose(z - top.depthM - top.slope * x, top.slope * xi - zeta, top.slope * fr - fz, h);
    if (t < h) {
      h = t;
      wall = SURFACE;
    }
    t = timeToClose(floor.depthM + floor.slope * x - z, zeta - floor.slope * xi, fz - floor.slope * fr, h);
    if (t < h) {
      h = t;
      wall = SEAFLOOR;
    }
    const up = timeToClose(z - water.facesM[cell], -zeta, -fz, h);
    const down = timeToClose(water.facesM[cell + 1] - z, zeta, fz, h);
    t = Math.min(up, down);
    if (t * TIE < h) {
      h = t;
      wall = up < down ? ABOVE : BELOW;
    }
    t = xi > 0 ? timeToClose(toM - r, xi, fr, h) : timeToClose(x, -xi, -fr, h);
    if (t < h) {
      h = t;
      wall = xi > 0 ? AHEAD : BEHIND;
    }
    if (h === 0) return wall;
    it.step(h, water, cell);
    if (wall !== NONE && !this.#land(wall, h)) wall = NONE;
    const own = water.attenuation(cell, (r + it.r) / 2, (z + it.z) / 2) * this.#water.nepersPerSecondPerDb;
    it.nepers += (it.tau - tau) * (own + (this.#water.nepersPerM * (c + it.c)) / 2);
    if (it.q * q < 0) it.phase -= Math.PI / 2; // a caustic
    it.record(this.#ray, 1);
    return wall;
  }

  /** The step was aimed with a constant force: one Newton step lands it. False if the ray only came near the wall. */
  #land(wall: number, h: number): boolean {
    const it = this.#particle;
    const { water, top, floor, fromM, toM } = this.#span;
    if (wall >= AHEAD) {
      const edgeM = wall === AHEAD ? toM : fromM;
      const rest = (edgeM - it.r) / it.xi;
      if (!(Math.abs(rest) < 0.05 * h + 1e-3)) return false;
      it.coast(rest);
      it.r = edgeM;
      return true;
    }
    const facet = wall === SURFACE ? top : floor;
    const slope = wall >= ABOVE ? 0 : facet.slope;
    const startM = wall >= ABOVE ? water.facesM[this.#cell + wall - ABOVE] : facet.depthM;
    const closing = it.zeta - slope * it.xi;
    let rest = (startM + slope * (it.r - fromM) - it.z) / closing;
    if (!(Math.abs(rest) < 0.05 * h + 1e-3)) return false;
    rest -= clamp((0.5 * rest * (it.fz - slope * it.fr)) / closing, -0.5, 0.5) * rest;
    it.coast(rest);
    it.z = startM + slope * (it.r - fromM);
    return true;
  }

  #changeCell(by: number): void {
    const it = this.#particle;
    const { water } = this.#span;
    it.feel(water, this.#cell);
    const gradient = it.cz;
    it.meet(1, 0);
    this.#cell = clamp(this.#cell + by, 0, water.bendPerM.length - 1);
    it.feel(water, this.#cell);
    if (Math.abs(it.cz - gradient) < 1e-9) return;
    it.leave(1, 0);
    it.record(this.#ray, 0);
  }

  #changeSpan(by: number): Fate | undefined {
    const index = this.#spanIndex + by;
    if (index < this.track.firstSpan || index >= this.track.spanCount) return "left";
    const it = this.#particle;
    const next = this.track.span(index);
    // The edge of thicker ice.
    if (it.z < next.top.depthM + next.top.slope * (it.r - next.fromM) - ON_FACE_M) return "absorbed";
    if (next.water !== this.#span.water) {
      it.feel(this.#span.water, this.#cell);
      it.meet(0, 1);
      const before = it.c;
      const cell = next.water.cellAt(it.z);
      it.feel(next.water, cell);
      // Snell's law at an upright front, which may turn a steep ray back.
      const xi2 = it.xi ** 2 + it.c ** -2 - before ** -2;
      it.xi = xi2 > 0 ? by * Math.sqrt(xi2) : -it.xi;
      if (xi2 > 0) this.#cell = cell;
      it.feel(xi2 > 0 ? next.water : this.#span.water, this.#cell);
      it.leave(0, 1);
      it.record(this.#ray, 0);
      if (xi2 <= 0) return undefined;
    }
    this.#spanIndex = index;
    this.#span = next;
    return undefined;
  }

  #reflect(atFloor: boolean, beamAngle: number, weakestGain: number): Fate | undefined {
    const it = this.#particle;
    const span = this.#span;
    const { slope, tilt, tiltPerM } = atFloor ? span.floor : span.top;
    it.feel(span.water, this.#cell);
    let er = 1 / Math.sqrt(1 + slope * slope);
    let ez = slope * er;
    let curving = 0;
    if (tiltPerM) {
      const angle = tilt + tiltPerM * (it.r - span.fromM);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const turn = 2 * (cos * it.zeta - sin * it.xi);
      const leaves = (it.zeta - turn * cos - slope * (it.xi + turn * sin)) * (it.zeta - slope * it.xi) < 0;
      // The smooth tilt could send a grazing ray into the facet.
      if (leaves) [er, ez, curving] = [cos, sin, tiltPerM];
    }
    const sinGrazing = Math.abs(er * it.zeta - ez * it.xi) * it.c;
    if (beamAngle) this.#overhang(beamAngle, slope, 1);
    it.reflect(er, ez, slope, curving);
    const reflector = atFloor ? this.reflectors.seabed(span.seabed, it.z) : this.reflectors.surface(span.fromM);
    const { re, im } = reflector.coefficient(sinGrazing, it.c);
    const magnitude = Math.sqrt(re * re + im * im);
    it.gain *= magnitude;
    it.phase += Math.atan2(im, re);
    if (beamAngle) this.#overhang(beamAngle, slope, -1);
    this.#ray.hits.push({ node: this.#ray.end, boundary: atFloor ? "seafloor" : "surface", sinGrazing, reflector });
    it.record(this.#ray, beamAngle ? 1 : 0);
    if (!(magnitude > NO_REFLECTION)) return "absorbed";
    return it.gain < weakestGain ? "faded" : undefined;
  }

  /**
   * A beam's edge is still in the water after its centre has met the boundary, and its reflection's edge is there
   * before. This adds the node beyond the boundary, forwards (+1) or backwards (−1), at which the edge leaves too.
   */
  #overhang(beamAngle: number, slope: number, direction: number): void {
    const ghost = this.#ghost;
    ghost.copy(this.#particle);
    const normal = Math.abs(ghost.zeta - slope * ghost.xi);
    const depthPerQ = (1.1 * beamAngle) / Math.max(0.1, Math.abs(ghost.xi * ghost.c));
    const widening = Math.max(0, direction * Math.sign(ghost.q) * ghost.p) * depthPerQ;
    const untilClear = (depthPerQ * Math.abs(ghost.q)) / Math.max(0, normal - widening);
    const untilTurning = normal / Math.abs(ghost.fz - slope * ghost.fr);
    const travelled = ghost.tau * ghost.c * ghost.c;
    ghost.coast(direction * (Math.min(untilClear, untilTurning, 0.9 * travelled) || 0));
    if (direction < 0 && ghost.q * this.#particle.q < 0) ghost.phase += Math.PI / 2;
    ghost.record(this.#ray, direction > 0 ? 1 : 0);
  }
}
