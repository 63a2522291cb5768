/**
 * The ray equations in the parameter σ, dσ = c ds, where they are those of a particle:
 * x″ = F = −∇c/c³, τ′ = 1/c², and for the spreading q″ = −(c_nn/c³) q.
 */
import { BEND, DELAY, DEPTH, GAIN, JOINED, NEPERS, P, PHASE, Q, RANGE, type Ray, SPEED, XI, ZETA } from "./ray.ts";
import { Speed, type WaterSlab } from "./water.ts";

/** A ray that touches an interface more lightly than this is taken to cross at this sine. */
const LEAST_SINE = 1e-9;

export class Particle extends Speed {
  r = 0.5;
  z = 0.5;
  xi = 0.5;
  zeta = 0.5;
  tau = 0.5;
  q = 0.5;
  p = 0.5;
  nepers = 0.5;
  gain = 0.5;
  phase = 0.5;
  /** The force F. */
  fr = 0.5;
  fz = 0.5;
  /** −c_nn/c³ */
  focus = 0.5;
  /** What `meet` keeps for `leave`. */
  #footprint = 0.5;
  #chirp = 0.5;

  /** Reads the water at the particle's own place. */
  feel(water: WaterSlab, cell: number): void {
    water.sample(cell, this.r, this.z, this);
    this.#force(this.xi, this.zeta);
  }

  #force(xi: number, zeta: number): void {
    const slowness = 1 / this.c;
    const cube = slowness * slowness * slowness;
    this.fr = -this.cr * cube;
    this.fz = -this.cz * cube;
    this.focus = (2 * this.crz * zeta - this.czz * xi) * xi * slowness;
  }

  /** One step of Nyström's fourth-order method; the delay is by Hermite's rule. */
  step(h: number, water: WaterSlab, cell: number): void {
    const { r, z, xi, zeta, q, p, fr, fz, c } = this;
    const half = h / 2;
    const fq = this.focus * q;
    water.sample(cell, r + half * (xi + 0.25 * h * fr), z + half * (zeta + 0.25 * h * fz), this);
    this.#force(xi + half * fr, zeta + half * fz);
    const gr = this.fr;
    const gz = this.fz;
    const gq = this.focus * (q + half * (p + 0.25 * h * fq));
    const sixth = h * (1 / 6);
    this.r = r + h * (xi + sixth * (fr + 2 * gr));
    this.z = z + h * (zeta + sixth * (fz + 2 * gz));
    this.q = q + h * (p + sixth * (fq + 2 * gq));
    water.sample(cell, this.r, this.z, this);
    this.#force(xi + h * gr, zeta + h * gz);
    this.xi = xi + sixth * (fr + 4 * gr + this.fr);
    this.zeta = zeta + sixth * (fz + 4 * gz + this.fz);
    this.p = p + sixth * (fq + 4 * gq + this.focus * this.q);
    const turning = fr * xi + fz * zeta - this.fr * this.xi - this.fz * this.zeta;
    this.tau += half * (1 / (c * c) + 1 / (this.c * this.c)) + h * sixth * turning;
  }

  /** Moves on under a constant force: exact where 1/c² is linear, and good for any short way. */
  coast(h: number): void {
    const { xi, zeta, fr, fz, c, q, p } = this;
    const along = fr * xi + fz * zeta;
    const force2 = fr * fr + fz * fz;
    this.r += h * (xi + 0.5 * h * fr);
    this.z += h * (zeta + 0.5 * h * fz);
    this.xi += h * fr;
    this.zeta += h * fz;
    this.q += h * p;
    this.p += h * this.focus * q;
    const slowness2 = 1 / (c * c);
    this.tau += h * (slowness2 + h * (along + h * force2 * (1 / 3)));
    this.c = 1 / Math.sqrt(slowness2 + h * (2 * along + h * force2));
  }

  /**
   * The delay along an interface is the same on both sides to second order. With `leave`, this carries q and p through
   * a kink in the profile, a front or a reflection. The interface has the unit tangent e and the curvature κ.
   */
  meet(er: number, ez: number, kappa: number): void {
    const across = this.#across(er, ez);
    this.#footprint = this.q / across;
    this.#chirp = this.p * across + this.#footprint * this.#bend(er, ez, kappa);
  }

  leave(er: number, ez: number, kappa: number): void {
    const across = this.#across(er, ez);
    this.q = this.#footprint * across;
    this.p = (this.#chirp - this.#footprint * this.#bend(er, ez, kappa)) / across;
  }

  /** e·n */
  #across(er: number, ez: number): number {
    return (ez * this.xi - er * this.zeta) * this.c || LEAST_SINE;
  }

  /** The second derivative of the delay along the interface, less the share (p/q)(e·n)² of the wavefront's curvature. */
  #bend(er: number, ez: number, kappa: number): number {
    const { xi, zeta, c, cr, cz } = this;
    const along = er * xi + ez * zeta;
    const across = ez * xi - er * zeta;
    return -c * along * (2 * (cz * xi - cr * zeta) * across + (cr * xi + cz * zeta) * along) - kappa * across;
  }

  record(ray: Ray, joined: number): void {
    const at = ray.append();
    const { nodes } = ray;
    nodes[at + RANGE] = this.r;
    nodes[at + DEPTH] = this.z;
    nodes[at + XI] = this.xi;
    nodes[at + ZETA] = this.zeta;
    nodes[at + DELAY] = this.tau;
    nodes[at + Q] = this.q;
    nodes[at + P] = this.p;
    nodes[at + SPEED] = this.c;
    nodes[at + BEND] = this.#bend(0, 1, 0);
    nodes[at + NEPERS] = this.nepers;
    nodes[at + GAIN] = this.gain;
    nodes[at + PHASE] = this.phase;
    nodes[at + JOINED] = joined;
  }

  /** Takes another's state, to coast without focusing. */
  copy(other: Particle): void {
    this.r = other.r;
    this.z = other.z;
    this.xi = other.xi;
    this.zeta = other.zeta;
    this.tau = other.tau;
    this.q = other.q;
    this.p = other.p;
    this.nepers = other.nepers;
    this.gain = other.gain;
    this.phase = other.phase;
    this.c = other.c;
    this.cr = other.cr;
    this.cz = other.cz;
    this.fr = other.fr;
    this.fz = other.fz;
    this.focus = 0;
  }
}
