import { add, type Complex, scale, sqrt } from "../../../numerics/complex/complex.ts";
import type { Side } from "../../layers/side.ts";
import type { Slicing } from "../../layers/slabs.ts";
import { type End, endOf } from "./ends.ts";
import { buildMesh, type Mesh, type Resolution, remesh, type Stepping } from "./mesh.ts";
import { Shooter } from "./shooting.ts";
import type { Waveguide } from "./waveguide.ts";

/** A mode at distances beyond a side's face, over its value on the face. */
export type Continuation = (side: Side, slicing: Slicing, distancesM: number[]) => (lambda: Complex) => Complex[];

export interface Method {
  readonly stepping: Stepping;
  /** What lies below the fluid, in place of the waveguide's own side. */
  readonly basement?: { end(slicing: Slicing): End; readonly continuation: Continuation };
}

/** The relative change of frequency over which group speeds are differenced. */
const DETUNING = 1e-7;

/** A waveguide made ready to be solved at any λ. */
export class DepthEquation {
  readonly guide: Waveguide;
  readonly method: Method;
  readonly mesh: Mesh;
  readonly slicing: Slicing;
  readonly top: End;
  readonly bottom: End;
  readonly shooter: Shooter;
  readonly #resolution: Resolution;
  #detuned: DepthEquation | undefined;

  constructor(
    guide: Waveguide,
    resolution: Resolution,
    method: Method,
    mesh = buildMesh(guide, resolution, method.stepping),
  ) {
    const { omega, densityKgM3, thicknessM } = guide;
    this.guide = guide;
    this.method = method;
    this.mesh = mesh;
    this.#resolution = resolution;
    // An error φ in the phase of a reflection shifts a wavenumber by φ over the distance between bounces, 2D or more.
    this.slicing = { omega, densityKgM3, tolerance: 2 * thicknessM * resolution.tolerancePerM };
    this.top = endOf(guide.above, this.slicing);
    this.bottom = method.basement?.end(this.slicing) ?? endOf(guide.below, this.slicing);
    this.shooter = new Shooter(mesh.steps, method.stepping.table(mesh.steps), this.top, this.bottom);
  }

  /** What takes λ nearer to an eigenvalue, with an error of second order. */
  correction(lambda: Complex): Complex {
    return this.shooter.correction(lambda, new Float64Array(4 * this.mesh.nodesM.length)).step;
  }

  /** dω/d(Re k) of the mode with this eigenvalue, m/s. */
  groupSpeedMps(lambda: Complex): number {
    const { omega } = this.guide;
    if (!this.#detuned) {
      const guide = { ...this.guide, omega: omega * (1 + DETUNING) };
      this.#detuned = new DepthEquation(
        guide,
        this.#resolution,
        this.method,
        remesh(guide, this.mesh, this.method.stepping),
      );
    }
    const scaled = scale(lambda, (1 + DETUNING) ** 2);
    const here = add(lambda, this.correction(lambda));
    const there = add(scaled, this.#detuned.correction(scaled));
    return (omega * DETUNING) / (sqrt(there).re - sqrt(here).re);
  }
}
