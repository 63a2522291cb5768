import { complex, sqrt } from "../../../numerics/complex/complex.ts";
import type { Track } from "../classic/track.ts";
import { Sample } from "../strata.ts";
import type { FourierPlan } from "./plan.ts";

/** A smoothed jump is complete, to 1e-7, this many smoothing lengths away. */
const RAMP_REACH = 16;

/** The fluid at the nodes. A node takes the mean speed, density and loss of the half steps either side of it. */
export class NodalMedium {
  /** n = k/k₀; where density is smoothed, the effective index. */
  readonly indexRe: Float64Array;
  readonly indexIm: Float64Array;
  /** Over the water's; smoothed if a length is given. */
  readonly density: Float64Array;
  readonly #plan: FourierPlan;
  readonly #track: Track;
  /** In steps. */
  readonly #smoothing: number | undefined;

  constructor(plan: FourierPlan, track: Track, smoothingLengthM?: number) {
    const { nodes, stepM } = plan.mesh;
    this.#plan = plan;
    this.#track = track;
    this.#smoothing = smoothingLengthM && smoothingLengthM / stepM;
    this.indexRe = new Float64Array(nodes).fill(1);
    this.indexIm = new Float64Array(nodes);
    this.density = new Float64Array(nodes).fill(1);
  }

  /** Returns the first and last nodes that changed, if any did. */
  moveTo(rangeM: number): readonly [number, number] | undefined {
    const changed = this.#track.moveTo(rangeM, true);
    if (!changed) return undefined;
    const reach = 1 + RAMP_REACH * (this.#smoothing ?? 0);
    const first = Math.max(1, Math.floor(changed[0] - reach));
    const last = Math.min(this.#plan.intervals + 1, Math.ceil(changed[1] + reach));
    if (first > last) return undefined;
    this.#sample(first, last);
    if (this.#smoothing) this.#smooth(first, last, this.#smoothing);
    return [first, last];
  }

  #sample(first: number, last: number): void {
    const { k0, stepM } = this.#plan.mesh;
    const sums = new Float64Array(4);
    const add = ({ k, qIm, density }: Sample, thickness: number): void => {
      sums[0] += thickness;
      sums[1] += thickness / k;
      sums[2] += (thickness * qIm) / (2 * k * k);
      sums[3] += thickness * density;
    };
    for (let node = first; node <= last; node++) {
      sums[0] = sums[1] = sums[2] = sums[3] = 0;
      this.#track.forEachPiece(node - 0.5, node + 0.5, add);
      // Below a hard bottom that no sound reaches, the last fluid goes on.
      const isFluid = sums[0] > 0;
      this.indexRe[node] = isFluid ? sums[0] / (sums[1] * k0 * stepM) : this.indexRe[node - 1];
      this.indexIm[node] = isFluid ? (this.indexRe[node] * sums[2]) / sums[0] : this.indexIm[node - 1];
      this.density[node] = isFluid ? sums[3] / sums[0] : this.density[node - 1];
    }
  }

  /** The density under the surface and its jumps below, a gradient being a jump every smoothing length. */
  #jumps(length: number): { top: number; jumps: { at: number; size: number }[] } {
    const { stack } = this.#track.strata;
    const fluid = new Sample();
    const levels: { at: number; density: number }[] = [];
    for (let i = 1; i < stack.length && !stack[i].silent; i++) {
      const top = stack[i - 1].bottom;
      const thickness = Math.min(stack[i].bottom, this.#plan.mesh.nodes) - top;
      const pieces = i === 1 || i === stack.length - 1 ? 1 : Math.ceil(thickness / length);
      for (let piece = 0; piece < pieces && thickness > 0; piece++) {
        stack[i].sample(top + ((piece + 0.5) * thickness) / pieces, fluid);
        levels.push({ at: top + (piece * thickness) / pieces, density: fluid.density });
      }
    }
    const jumps = levels.slice(1).map(({ at, density }, i) => ({ at, size: density - levels[i].density }));
    return { top: levels[0]?.density ?? 1, jumps: jumps.filter((jump) => jump.size) };
  }

  /**
   * Each jump becomes (1 + tanh(ζ/2L))/2, and p/√ρ sees ñ² = n² + [ρ″/ρ − (3/2)(ρ′/ρ)²] / 2k₀².
   * Only the density is smoothed, as in Erdim's thesis; volume/medium.ts smooths the index too.
   */
  #smooth(first: number, last: number, length: number): void {
    const { k0, stepM } = this.#plan.mesh;
    const { top, jumps } = this.#jumps(length);
    const reach = RAMP_REACH * length;
    for (let node = first, passed = 0, base = top; node <= last; node++) {
      for (; passed < jumps.length && jumps[passed].at < node - reach; passed++) base += jumps[passed].size;
      let density = base;
      let slope = 0;
      let bend = 0;
      for (let i = passed; i < jumps.length && jumps[i].at < node + reach; i++) {
        const tanh = Math.tanh((node - jumps[i].at) / (2 * length));
        const rate = (jumps[i].size * (1 - tanh * tanh)) / (4 * length);
        density += (jumps[i].size * (1 + tanh)) / 2;
        slope += rate;
        bend -= (rate * tanh) / length;
      }
      this.density[node] = density;
      if (!slope && !bend) continue;
      const added = (bend / density - 1.5 * (slope / density) ** 2) / (2 * (k0 * stepM) ** 2);
      const squared = complex(
        this.indexRe[node] ** 2 - this.indexIm[node] ** 2 + added,
        2 * this.indexRe[node] * this.indexIm[node],
      );
      ({ re: this.indexRe[node], im: this.indexIm[node] } = sqrt(squared));
    }
  }
}
