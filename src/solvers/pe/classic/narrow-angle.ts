/**
 * The narrow-angle equation u_r = iTu, T = [ρ ∂z (ρ⁻¹ ∂z) + k² − k₀²] / 2k₀, by three-point differences that keep u and
 * u_z/ρ continuous. A cell conducts 1/∫ρ dz, and gives each of its nodes ∫ φ/ρ dz of mass, where φ rises as ∫ρ dz.
 */
import { ROW } from "../../../numerics/linear/tridiagonal.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import type { Job } from "../../core/contract.ts";
import { ON_NODE } from "../depth-operator.ts";
import type { Mesh } from "../mesh.ts";
import { Sample } from "../strata.ts";
import type { CommonOptions } from "./common.ts";
import {
  type ClassicPlan,
  type Course,
  fittedStep,
  meanVerticalPower,
  meshOf,
  PHASE_ERROR,
  spongeDecayAt,
} from "./layout.ts";
import type { Track } from "./track.ts";

/** Sound that leaves the source at 90° travels at 45° in this equation. */
export const NARROW_STEEPEST_DEG = 40;
/** A free boundary nearer to a node than this, in steps, is moved back to it: the operator's norm grows as 1/distance. */
const NEAREST_FREE_FACE = 0.2;
/** A cell's conductance, then the mass, Re and Im of mass × (k² − k₀²) h² that it gives to its upper and lower node. */
const CELL = { CONDUCTANCE: 0, UPPER: 1, LOWER: 4, SIZE: 7 } as const;

/** Differences put the phase out by k_z⁴ h² r / 24k. */
export function narrowAngleMesh(job: Job<CommonOptions>, course: Course): Mesh {
  const { survey, spectrum, k0 } = course;
  const error = PHASE_ERROR[job.accuracy];
  const rangeM = survey.rangeM / 2;
  const forPhase = Math.sqrt((24 * k0 * error) / (meanVerticalPower(course, 4, rangeM) * rangeM));
  const forShape = Math.sqrt(8 * error) * Math.min(1 / spectrum.k, Math.max(survey.seafloorM.most, 0.1 / k0) / 8);
  return meshOf(course, job.options.depthStepM ?? fittedStep(job, course, Math.min(forPhase, forShape)));
}

export class NarrowAngleOperator {
  /** T, 1/m. The rows of nodes beyond a free or rigid boundary are zero. */
  readonly rows: Float64Array;
  /** The first and last nodes in the fluid. */
  first = 0;
  last = -1;
  readonly #ocean: Ocean;
  readonly #plan: ClassicPlan;
  readonly #track: Track;
  readonly #cells: Float64Array;
  readonly #sample = new Sample();
  #rigidBelow = false;

  constructor(ocean: Ocean, plan: ClassicPlan, track: Track) {
    this.#ocean = ocean;
    this.#plan = plan;
    this.#track = track;
    this.rows = new Float64Array(ROW.SIZE * plan.mesh.nodes);
    this.#cells = new Float64Array(CELL.SIZE * (plan.mesh.nodes + 1));
  }

  /** Returns whether T changed. */
  moveTo(rangeM: number, holdWater: boolean): boolean {
    const changed = this.#track.moveTo(rangeM, holdWater);
    if (!changed) return false;
    const { nodes } = this.#plan.mesh;
    const { stack } = this.#track.strata;
    const { basement } = this.#ocean.segmentAt(rangeM);
    const floor = basement.kind === "half-space" ? nodes : stack[stack.length - 2].bottom;
    this.#rigidBelow = basement.kind === "rigid";
    this.first = Math.ceil(stack[0].bottom + (this.#rigidAbove ? -ON_NODE : ON_NODE));
    this.last = Math.min(nodes - 2, Math.floor(floor + (this.#rigidBelow ? ON_NODE : -ON_NODE)));
    const from = Math.max(1, Math.floor(changed[0]));
    const to = Math.min(nodes - 1, Math.ceil(changed[1]) + 1);
    for (let cell = from; cell <= to; cell++) this.#fillCell(cell, floor);
    for (let node = from - 1; node <= to; node++) this.#fillRow(node);
    return true;
  }

  /** Continues a field beyond the boundaries, for nodes that a slope uncovers: level if rigid, zero if free. */
  extend(u: Float64Array): void {
    const first = 2 * this.first;
    const last = 2 * this.last;
    const isDry = last < first;
    for (let i = 0; i < first; i++) u[i] = this.#rigidAbove && !isDry ? u[first + (i & 1)] : 0;
    for (let i = last + 2; i < u.length; i++) u[i] = this.#rigidBelow && !isDry ? u[last + (i & 1)] : 0;
  }

  get #rigidAbove(): boolean {
    return this.#ocean.scenario.surface.boundary.kind === "rigid";
  }

  #fillCell(cell: number, floor: number): void {
    const { strata } = this.#track;
    const cells = this.#cells;
    const at = cell * CELL.SIZE;
    cells.fill(0, at, at + CELL.SIZE);
    const index = strata.indexAt(cell - 1 + ON_NODE);
    if (strata.stack[index].bottom >= cell && !strata.stack[index].silent) {
      strata.stack[index].sample(cell - 0.5, this.#sample);
      cells[at + CELL.CONDUCTANCE] = 1 / this.#sample.density;
      this.#share(at, this.#sample, 1, 0.5);
      return;
    }
    const rigidAbove = this.#rigidAbove && strata.stack[0].bottom > cell - 1 + ON_NODE;
    const rigidBelow = this.#rigidBelow && floor < cell - ON_NODE;
    let resistance = 0;
    let height = 0;
    let risen = 0;
    this.#track.forEachPiece(cell - 1, cell, ({ density }, thickness) => {
      resistance += density * thickness;
      height += thickness;
    });
    if (height && !rigidAbove && !rigidBelow) {
      cells[at + CELL.CONDUCTANCE] = Math.min(1, height / NEAREST_FREE_FACE) / resistance;
    }
    this.#track.forEachPiece(cell - 1, cell, (fluid, thickness) => {
      const middle = (risen + (fluid.density * thickness) / 2) / resistance;
      this.#share(at, fluid, thickness, rigidAbove ? 1 : rigidBelow ? 0 : middle);
      risen += fluid.density * thickness;
    });
  }

  #share(at: number, { density, qRe, qIm }: Sample, thickness: number, lowerShare: number): void {
    for (let to = at + CELL.UPPER, share = 1 - lowerShare; to <= at + CELL.LOWER; to += 3, share = lowerShare) {
      const mass = (share * thickness) / density;
      this.#cells[to] += mass;
      this.#cells[to + 1] += mass * qRe;
      this.#cells[to + 2] += mass * qIm;
    }
  }

  #fillRow(node: number): void {
    const { mesh, course } = this.#plan;
    const cells = this.#cells;
    const rows = this.rows;
    const at = node * ROW.SIZE;
    const above = node * CELL.SIZE;
    const below = above + CELL.SIZE;
    const mass = cells[above + CELL.LOWER] + cells[below + CELL.UPPER];
    rows.fill(0, at, at + ROW.SIZE);
    if (node < this.first || node > this.last || !mass) return;
    const scale = 1 / (2 * mesh.k0 * mesh.stepM ** 2 * mass);
    const up = scale * cells[above + CELL.CONDUCTANCE];
    const down = scale * cells[below + CELL.CONDUCTANCE];
    if (node > this.first) rows[at + ROW.LOWER] = up;
    if (node < this.last) rows[at + ROW.UPPER] = down;
    rows[at + ROW.RE] = scale * (cells[above + CELL.LOWER + 1] + cells[below + CELL.UPPER + 1]) - up - down;
    rows[at + ROW.IM] =
      scale * (cells[above + CELL.LOWER + 2] + cells[below + CELL.UPPER + 2]) +
      spongeDecayAt(course, mesh.topM + node * mesh.stepM);
  }
}
