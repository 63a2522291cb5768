/**
 * The ray equations in spherical coordinates and travel time: Reilly, Potty and Goodrich (2012), (1)–(6).
 * The track is the equator of a sphere of radius R = 1/κ: x = R × longitude, y = R × latitude, z = R − r. With
 * h = 1 − κz, χ = κy and the slowness p = ∇t, they are Hamilton's for c² (p_x²/(h cos χ)² + p_y²/h² + p_z²)/2.
 */
import { DEGREE } from "../../../numerics/angles.ts";
import { Departure, type WaterAcross } from "../../../ocean/water/cross-water.ts";
import { Speed, type WaterSlab } from "../plane/water.ts";

/** The numbers of a ray's state. */
export const X = 0;
export const Y = 1;
export const Z = 2;
export const PX = 3;
export const PY = 4;
export const PZ = 5;
/** Absorbed in the water so far. */
export const NEPERS = 6;
export const STATE = 7;

/** The Gaussian mean radius of the WGS-84 ellipsoid. */
export function earthRadiusM(latitudeDeg: number): number {
  const e2 = 0.081819190842622 ** 2;
  return (6_378_137 * Math.sqrt(1 - e2)) / (1 - e2 * Math.sin(latitudeDeg * DEGREE) ** 2);
}

/** A point that moves with a ray through one cell of smooth water. */
export class Motion extends Speed {
  readonly state = new Float64Array(STATE);
  /** d/dt of the position and the slowness, as of the last `feel` or `step`. */
  readonly rates = new Float64Array(6);
  readonly curvaturePerM: number;
  /** ∂c/∂y */
  cy = 0;
  water: WaterSlab;
  cell = 0;
  readonly #trial = new Float64Array(6);
  readonly #sum = new Float64Array(6);
  readonly #across: WaterAcross | undefined;
  readonly #departure = new Departure();

  constructor(water: WaterSlab, curvaturePerM: number, across?: WaterAcross) {
    super();
    this.#across = across;
    this.water = water;
    this.curvaturePerM = curvaturePerM;
  }

  /** Metres in a unit of y, and of x. */
  get scaleY(): number {
    return 1 - this.curvaturePerM * this.state[Z];
  }

  get scaleX(): number {
    return this.curvaturePerM ? this.scaleY * Math.cos(this.curvaturePerM * this.state[Y]) : 1;
  }

  /** Elevation is positive down and azimuth positive to the left of the track, rad. */
  aim(elevation: number, azimuth: number): void {
    this.feel();
    const level = Math.cos(elevation) / this.c;
    this.state[PX] = level * Math.cos(azimuth) * this.scaleX;
    this.state[PY] = level * Math.sin(azimuth) * this.scaleY;
    this.state[PZ] = Math.sin(elevation) / this.c;
    this.feel();
  }

  feel(s: Float64Array = this.state): void {
    const { rates, curvaturePerM: kappa } = this;
    this.water.sample(this.cell, s[X], s[Z], this);
    if (this.#across) {
      const departure = this.#across.departure(s[X], s[Y], s[Z], this.#departure);
      this.c += departure.c;
      this.cr += departure.cx;
      this.cy = departure.cy;
      this.cz += departure.cz;
    }
    const c2 = this.c * this.c;
    rates[X] = c2 * s[PX];
    rates[Y] = c2 * s[PY];
    rates[Z] = c2 * s[PZ];
    rates[PX] = -this.cr / this.c;
    rates[PY] = -this.cy / this.c;
    rates[PZ] = -this.cz / this.c;
    if (!kappa) return;
    const h = 1 - kappa * s[Z];
    const tan = Math.tan(kappa * s[Y]);
    rates[X] *= (1 + tan * tan) / (h * h);
    rates[Y] /= h * h;
    rates[PY] -= kappa * tan * rates[X] * s[PX];
    rates[PZ] -= (kappa / h) * (rates[X] * s[PX] + rates[Y] * s[PY]);
  }

  /** The classical Runge–Kutta step. */
  step(dt: number): void {
    const { state, rates } = this;
    if (!this.curvaturePerM && !this.#across && this.water.bendPerM[this.cell] === 0) {
      for (let i = X; i <= Z; i++) state[i] += dt * rates[i];
      return;
    }
    const trial = this.#trial;
    const sum = this.#sum;
    for (let stage = 0; stage < 3; stage++) {
      const reach = stage < 2 ? dt / 2 : dt;
      for (let i = 0; i < 6; i++) {
        sum[i] = stage ? sum[i] + 2 * rates[i] : rates[i];
        trial[i] = state[i] + reach * rates[i];
      }
      this.feel(trial);
    }
    for (let i = 0; i < 6; i++) state[i] += (dt / 6) * (sum[i] + rates[i]);
    this.settle();
  }

  /** Feels the water and restores c|p| = 1. By Fermat's principle the delay is then right to second order. */
  settle(): void {
    const { state, rates } = this;
    this.feel();
    const scale = 1 / Math.sqrt(rates[X] * state[PX] + rates[Y] * state[PY] + rates[Z] * state[PZ]);
    for (let i = X; i <= Z; i++) {
      state[PX + i] *= scale;
      rates[i] *= scale;
    }
  }

  /** p ← p − 2 (p·ŝ) ŝ in a boundary of slopes ∂z/∂x and ∂z/∂y, (15). Gives the sine of the grazing angle. */
  reflect(slopeX: number, slopeY: number): number {
    const { state } = this;
    const gx = slopeX / this.scaleX ** 2;
    const gy = slopeY / this.scaleY ** 2;
    const norm2 = 1 + gx * slopeX + gy * slopeY;
    const normal = (state[PZ] - gx * state[PX] - gy * state[PY]) / norm2;
    state[PX] += 2 * normal * slopeX;
    state[PY] += 2 * normal * slopeY;
    state[PZ] -= 2 * normal;
    this.feel();
    return Math.min(1, Math.abs(normal) * Math.sqrt(norm2) * this.c);
  }
}
