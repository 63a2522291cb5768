import { SkylinePencil } from "../../../numerics/linear/skyline.ts";
import type { Job } from "../../core/contract.ts";
import { MOST_PADE_TERMS, type PadeOptions } from "../pade/options.ts";
import { starterPower } from "../starter.ts";
import { assemble } from "./assemble.ts";
import { basisAt, type DepthMesh, elementAt, meshAt, NODES } from "./elements.ts";
import type { Leg } from "./legs.ts";
import type { ElasticPlan } from "./plan.ts";
import type { Stair } from "./stair.ts";
import { Staircase } from "./staircase.ts";
import { type Fit, fitStep, type Step } from "./step.ts";

/** The field as it is stepped out in range, on the mesh of the stair that it has reached. */
export class March implements Stair {
  mesh: DepthMesh;
  state: Float64Array;
  rangeM = 0;
  readonly staircase: Staircase;
  readonly #job: Job<PadeOptions>;
  readonly #plan: ElasticPlan;
  readonly #pencil: SkylinePencil;
  readonly #fits = new Map<Step, Fit>();
  #factored: Fit | undefined;
  #meshAtM = 0;

  constructor(job: Job<PadeOptions>, plan: ElasticPlan) {
    this.#job = job;
    this.#plan = plan;
    this.#pencil = new SkylinePencil(plan.size);
    this.staircase = new Staircase(plan, this.#pencil);
    this.mesh = meshAt(job.ocean, plan.rule, 0);
    this.state = new Float64Array(2 * this.mesh.widths.length);
    assemble(this.#pencil, this.mesh);
  }

  /** Takes one step, and says whether it needed new factors. */
  advance({ step, treadM }: Leg): boolean {
    const pencil = this.#pencil;
    const right = this.rangeM ? this.#climb(treadM) : this.#sourceLoad();
    const fit = this.#fitOf(step);
    const isNew = right !== undefined || fit !== this.#factored;
    if (isNew) pencil.factor(fit.poles);
    this.#factored = fit;
    if (right) pencil.solve(right);
    else pencil.solve(pencil.times("m", this.state));
    this.state = pencil.combine(fit.residues, -1);
    this.rangeM += step.lengthM;
    if (right && this.staircase.needsCheck) {
      this.staircase.holdToBudget(this, this.rangeM);
      this.#factored = undefined;
    }
    return isNew;
  }

  release(): void {
    this.#pencil.release();
    this.staircase.release();
  }

  #fitOf(step: Step): Fit {
    const { rule, spectrum } = this.#plan;
    const { scenario, options } = this.#job;
    if (!this.rangeM) return fitStep(step, rule.k0, spectrum, MOST_PADE_TERMS, starterPower(scenario.source));
    const fit = this.#fits.get(step) ?? fitStep(step, rule.k0, spectrum, options.padeTerms ?? MOST_PADE_TERMS);
    this.#fits.set(step, fit);
    return fit;
  }

  /** The self-starter's delta, φ(z_s)/ρ. */
  #sourceLoad(): Float64Array {
    const { depthM } = this.#job.scenario.source;
    const element = elementAt(this.mesh.fluid, depthM);
    const { density } = this.mesh.moduliOf(element.slab.at(depthM));
    const load = new Float64Array(this.state.length);
    for (const [j, value] of basisAt(element, depthM, new Float64Array(NODES)).entries()) {
      load[2 * (element.first + j)] = value / density;
    }
    return load;
  }

  /** If the ocean halfway along the next tread is different, moves to its stair and returns M times the state there. */
  #climb(treadM: number): Float64Array | undefined {
    if (!treadM) return undefined;
    const { ocean } = this.#job;
    const { rule } = this.#plan;
    const middleM = this.rangeM + treadM / 2;
    const water = ocean.blendAt(middleM);
    const waterBefore = ocean.blendAt(this.#meshAtM);
    const dropM = ocean.seafloor.value(middleM) - ocean.seafloor.value(this.#meshAtM);
    const sameSeabed = ocean.segmentAt(middleM) === ocean.segmentAt(this.#meshAtM);
    if (sameSeabed && !dropM && water.before === waterBefore.before && water.weight === waterBefore.weight) {
      return undefined;
    }
    const from = { mesh: this.mesh, state: this.state };
    this.mesh = meshAt(ocean, rule, middleM);
    this.#meshAtM = middleM;
    const slope = ocean.seafloor.derivative(middleM);
    return this.staircase.cross(from, this.mesh, { rangeM: this.rangeM, dropM, treadM, slope, sameSeabed });
  }
}
