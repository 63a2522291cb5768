/** The method of lines: u′ = iT(rₙ) u + g, with T frozen at the step's start and g = i [T(r) − T(rₙ)] u. */

import { multiplyTridiagonal } from "../../../numerics/linear/tridiagonal.ts";
import {
  chebyshevDegree,
  MOST_DAMPING,
  TridiagonalExponential,
} from "../../../numerics/linear/tridiagonal-exponential.ts";
import { predictAndCorrect } from "../../../numerics/quadrature/generalized-adams.ts";
import type { Implementation, Job } from "../../core/contract.ts";
import type { Curve } from "../../core/results.ts";
import { History } from "../classic/history.ts";
import {
  type ClassicPlan,
  courseOf,
  meanVerticalPower,
  PHASE_ERROR,
  planOf,
  spongeDecayAt,
} from "../classic/layout.ts";
import { evenStepM, march, type Stepper } from "../classic/march.ts";
import { NARROW_STEEPEST_DEG, NarrowAngleOperator, narrowAngleMesh } from "../classic/narrow-angle.ts";
import { startingField } from "../classic/starters.ts";
import { SAME_RANGE_M, Track } from "../classic/track.ts";
import { cornersOf } from "../survey.ts";
import type { AdamsOptions } from "./options.ts";

interface AdamsPlan extends ClassicPlan {
  /** The longest step where the ocean changes. */
  readonly changingStepM: number;
}

const USUAL_STEP_NUMBER = 2;
const MOST_CORRECTIONS = 3;
/** A step that was halved is doubled again after this many successes. */
const SUCCESSES_TO_DOUBLE = 3;
/** Past ranges are of no use to a step this many times longer than the one before. */
const MOST_LENGTHENING = 2.5;
const RISE_CELLS = 0.5;
/** Nodes × products with T in one step, so that a run yields often. */
const MOST_WORK = 3e6;
const SECONDS_PER_PRODUCT = 2e-9;
const SECONDS_PER_STEP = 2e-5;
/** The corrections and their further vectors make a step this much dearer where the ocean changes. */
const CHANGING_COST = 4;

/** g turns with the envelope, by κ = k_z²/2k a metre, and a polynomial must follow it. */
function plan(job: Job<AdamsOptions>): AdamsPlan {
  const { ocean, grid, options } = job;
  const course = courseOf(job);
  const { k0, survey, spectrum } = course;
  const mesh = narrowAngleMesh(job, course);
  const turning = (meanVerticalPower(course, 2, survey.rangeM / 8) + Math.abs(spectrum.k ** 2 - k0 ** 2)) / (2 * k0);
  const changingStepM = options.rangeStepM ?? (2 * Math.cbrt(PHASE_ERROR[job.accuracy])) / turning;
  let rises = 0;
  let changingM = survey.profileChangesMps.some(Boolean) ? survey.rangeM : 0;
  for (const boundary of [ocean.seafloor, ocean.surface]) {
    const corners = cornersOf(boundary, survey.rangeM);
    for (let i = 1; i < corners.length; i++) {
      const fromM = corners[i - 1];
      const toM = corners[i];
      const riseM = Math.abs(boundary.value(toM) - boundary.value(fromM));
      if (riseM) [rises, changingM] = [rises + riseM / (RISE_CELLS * mesh.stepM), changingM + toM - fromM];
    }
  }
  const dampedSteps = course.closed ? 0 : (survey.rangeM * spongeDecayAt(course, course.bottomM)) / MOST_DAMPING;
  const share = Math.min(1, changingM / survey.rangeM);
  const steps = Math.max(grid.rangesM.length, rises, dampedSteps, (share * survey.rangeM) / changingStepM);
  const products = steps * chebyshevDegree((1.2 * survey.rangeM) / (steps * k0 * mesh.stepM ** 2));
  const seconds =
    (SECONDS_PER_PRODUCT * mesh.nodes * products + SECONDS_PER_STEP * steps) * (1 + CHANGING_COST * share);
  const rangeStepM = options.rangeStepM ?? survey.rangeM / steps;
  return { ...planOf(job, course, mesh, { rangeStepM, seconds, steepestDeg: NARROW_STEEPEST_DEG }), changingStepM };
}

/** A range that has been passed, with T u there. */
interface Passed {
  readonly rangeM: number;
  readonly u: Float64Array;
  readonly product: Float64Array;
}

class AdamsMarch implements Stepper {
  rangeM = 0;
  readonly #options: AdamsOptions;
  readonly #plan: AdamsPlan;
  readonly #track: Track;
  readonly #operator: NarrowAngleOperator;
  readonly #exponential = new TridiagonalExponential();
  readonly #frozen: Float64Array;
  readonly #history = new History();
  #u: Float64Array;
  #passed: Passed[] = [];
  #isStale = true;
  #halvings = 0;
  #successes = 0;

  constructor(job: Job<AdamsOptions>, plan: AdamsPlan) {
    this.#options = job.options;
    this.#plan = plan;
    this.#track = new Track(job.ocean, plan, 0);
    this.#operator = new NarrowAngleOperator(job.ocean, plan, this.#track);
    this.#frozen = new Float64Array(this.#operator.rows.length);
    this.#u = startingField(job, plan.mesh);
  }

  advance(towardsM: number): void {
    const { rangeM } = this;
    const operator = this.#operator;
    const exponential = this.#exponential;
    if (operator.moveTo(rangeM + SAME_RANGE_M / 4, false) || this.#isStale) {
      this.#frozen.set(operator.rows);
      exponential.freeze(this.#frozen);
    }
    const stopM = this.#track.nextStopM(rangeM);
    const gapM = Math.min(towardsM, stopM) - rangeM;
    const affordableM = MOST_WORK / (this.#plan.mesh.nodes * exponential.radius);
    const longestM = Math.min(this.#options.rangeStepM ?? gapM, exponential.longestStep, affordableM);
    let stepM = evenStepM(gapM, longestM);
    this.#isStale = operator.moveTo(rangeM + stepM - SAME_RANGE_M / 4, false);
    if (this.#isStale) {
      const wantedM = Math.min(longestM, this.#plan.changingStepM);
      const stairM = this.#options.rangeStepM ? wantedM : this.#track.stairM(rangeM, wantedM, RISE_CELLS);
      stepM = evenStepM(gapM, stairM / 2 ** this.#halvings);
      if (!this.#tryAdamsStep(stepM)) return;
    } else {
      this.#u = exponential.phiSum(stepM, [this.#u]);
      this.#passed = [];
    }
    operator.extend(this.#u);
    this.rangeM += stepM;
    if (this.rangeM > stopM - SAME_RANGE_M) [this.rangeM, this.#passed] = [stopM, []];
    this.#history.note(this.rangeM, stepM);
  }

  envelopeAt(): Float64Array {
    return this.#u;
  }

  curves(): Curve[] {
    return [this.#history.curve("Range step", { label: "Step", unit: "m" }, { Step: 0 })];
  }

  /** g, given T u. */
  #remainder(product: Float64Array, u: Float64Array): Float64Array {
    const g = multiplyTridiagonal(this.#frozen, u);
    for (let i = 0; i < g.length; i += 2) {
      const re = product[i] - g[i];
      g[i] = g[i + 1] - product[i + 1];
      g[i + 1] = re;
    }
    return g;
  }

  /** Returns whether the step was taken; if not, the next is half as long. */
  #tryAdamsStep(stepM: number): boolean {
    const { rangeM } = this;
    const { integrator, stepNumber = USUAL_STEP_NUMBER, tolerance = this.#plan.error / 40 } = this.#options;
    const u = this.#u;
    const operator = this.#operator;
    const lastM = rangeM - (this.#passed.at(-1)?.rangeM ?? rangeM);
    const here = { rangeM, u, product: multiplyTridiagonal(this.#frozen, u) };
    const passed = [...(stepM < MOST_LENGTHENING * lastM ? this.#passed : []), here].slice(-stepNumber);
    const past = passed.map((it) => ({ t: it.rangeM, g: this.#remainder(it.product, it.u) }));
    operator.moveTo(rangeM + stepM - SAME_RANGE_M / 4, false);
    const result = predictAndCorrect(this.#exponential.phiSum, rangeM, stepM, u, past, {
      g: (_, y) => this.#remainder(multiplyTridiagonal(operator.rows, y), y),
      mostCorrections: integrator === "implicit" ? MOST_CORRECTIONS : 0,
      tolerance,
    });
    // Below this length h ‖∂g/∂u‖ is small, and the corrector has converged as far as it needs to.
    if (!result.converged && stepM * this.#exponential.radius > 0.1) {
      [this.#halvings, this.#successes] = [this.#halvings + 1, 0];
      return false;
    }
    if (++this.#successes % SUCCESSES_TO_DOUBLE === 0) this.#halvings = Math.max(0, this.#halvings - 1);
    [this.#u, this.#passed] = [result.y, passed];
    return true;
  }
}

export const implementation: Implementation<AdamsOptions, AdamsPlan> = {
  plan,
  run: (job, plan) => march(job, plan, new AdamsMarch(job, plan)),
};
