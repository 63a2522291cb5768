/** Crank–Nicolson: (1 − iTΔr/2) u(r + Δr) = (1 + iTΔr/2) u(r), with T at mid-step. */

import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { weightsThrough } from "../../../numerics/approximation/lagrange.ts";
import { complex } from "../../../numerics/complex/complex.ts";
import { addScaled } from "../../../numerics/complex/complex-array.ts";
import { TridiagonalFraction } from "../../../numerics/linear/tridiagonal.ts";
import { uses } from "../../../ocean/features.ts";
import type { Implementation, Job } from "../../core/contract.ts";
import type { Curve } from "../../core/results.ts";
import { History } from "../classic/history.ts";
import { type ClassicPlan, courseOf, meanVerticalPower, PHASE_ERROR, planOf } from "../classic/layout.ts";
import { march, type Stepper } from "../classic/march.ts";
import { NARROW_STEEPEST_DEG, NarrowAngleOperator, narrowAngleMesh } from "../classic/narrow-angle.ts";
import { startingField } from "../classic/starters.ts";
import { Track } from "../classic/track.ts";
import { adaptedStepM, BAND, errorIndicator, type Level, landingStepM, WEAKEST_FIELD } from "./controller.ts";
import type { IfdOptions } from "./options.ts";

interface IfdPlan extends ClassicPlan {
  readonly firstStepM: number;
  /** The automatic tolerance, as a share of the field's RMS. */
  readonly relativeTolerance: number;
}

/** A tolerance that is given may shorten the first step by this factor; the automatic one only lengthens it. */
const MOST_SHORTENING = 16;
/** An adapted step is at most this share of the track, and on a slope rises by at most this many cells. */
const LONGEST_SHARE = 0.02;
const RISE_CELLS = 1;
const SECONDS_PER_NODE = 2e-8;
const SECONDS_PER_STEP = 1e-6;

/** A wave whose envelope turns by κ = k_z²/2k a metre gathers the phase error κ³ Δr² r/12, and has E = (κ Δr)² RMS(u). */
function plan(job: Job<IfdOptions>): IfdPlan {
  const course = courseOf(job);
  const { k0, survey, spectrum } = course;
  const mesh = narrowAngleMesh(job, course);
  const error = PHASE_ERROR[job.accuracy];
  const turning = (rangeM: number): number =>
    (Math.cbrt(meanVerticalPower(course, 6, rangeM)) + Math.abs(spectrum.k ** 2 - k0 ** 2)) / (2 * k0);
  const stepFor = (rangeM: number): number => Math.sqrt((12 * error) / (turning(rangeM) ** 3 * rangeM));
  const firstStepM =
    job.options.rangeStepM ?? Math.min(stepFor(survey.rangeM / 8), stepFor(survey.rangeM / 2), survey.rangeM / 100);
  const relativeTolerance = (12 * error) / (turning(survey.rangeM / 2) * survey.rangeM);
  const changing = uses(job.scenario, "sloping-seafloor") || uses(job.scenario, "range-dependent-water");
  const seconds =
    (survey.rangeM / firstStepM) * (SECONDS_PER_STEP + (changing ? 2 : 1) * SECONDS_PER_NODE * mesh.nodes);
  const common = planOf(job, course, mesh, { rangeStepM: firstStepM, seconds, steepestDeg: NARROW_STEEPEST_DEG });
  return { ...common, firstStepM, relativeTolerance: Math.min(relativeTolerance, error) };
}

class CrankNicolson implements Stepper {
  readonly #options: IfdOptions;
  readonly #plan: IfdPlan;
  readonly #track: Track;
  readonly #operator: NarrowAngleOperator;
  readonly #fraction: TridiagonalFraction;
  readonly #history = new History();
  readonly #between: Float64Array;
  /** The last three, oldest first. */
  readonly #levels: Level[];
  readonly #needsIndicator: boolean;
  #wantedM: number;
  #factoredM = 0;

  constructor(job: Job<IfdOptions>, plan: IfdPlan) {
    this.#options = job.options;
    this.#plan = plan;
    this.#track = new Track(job.ocean, plan, plan.firstStepM);
    this.#operator = new NarrowAngleOperator(job.ocean, plan, this.#track);
    this.#fraction = new TridiagonalFraction(this.#operator.rows);
    this.#levels = [{ rangeM: 0, u: startingField(job, plan.mesh) }];
    this.#between = new Float64Array(2 * plan.mesh.nodes);
    this.#needsIndicator = job.options.stepControl === "adaptive" || job.kinds.includes("curves");
    this.#wantedM = plan.firstStepM;
  }

  get rangeM(): number {
    return this.#levels[this.#levels.length - 1].rangeM;
  }

  advance(): void {
    const levels = this.#levels;
    const operator = this.#operator;
    const track = this.#track;
    const { rangeM, u } = levels[levels.length - 1];
    const stopM = track.nextStopM(rangeM);
    const stairM = Math.max(track.stairM(rangeM, this.#wantedM, RISE_CELLS), this.#shortestStairM);
    const stepM = landingStepM(Math.min(this.#wantedM, stairM), stopM - rangeM);
    if (operator.moveTo(rangeM + stepM / 2, true) || stepM !== this.#factoredM) {
      this.#fraction.factor(complex(0, stepM / 2), complex(0, -stepM / 2), operator.first, operator.last);
      this.#factoredM = stepM;
    }
    const next = levels.length === 3 ? (levels.shift() as Level).u : new Float64Array(u.length);
    this.#fraction.apply(u, next);
    operator.extend(next);
    levels.push({ rangeM: stepM === stopM - rangeM ? stopM : rangeM + stepM, u: next });
    if (levels.length === 3 && this.#needsIndicator) this.#control(stepM);
  }

  /** Steps do not land on receivers, which would waste their length: the last levels are interpolated. */
  envelopeAt(rangeM: number): Float64Array {
    const between = this.#between.fill(0);
    const weights = weightsThrough(
      this.#levels.map((level) => level.rangeM),
      rangeM,
    );
    for (const [n, { u }] of this.#levels.entries()) addScaled(between, u, complex(weights[n]));
    return between;
  }

  curves(): Curve[] {
    const indicator = { label: "Error indicator", unit: "", logarithmic: true };
    return [
      this.#history.curve("Range step", { label: "Step", unit: "m" }, { Step: 0 }),
      this.#history.curve("Error indicator", indicator, { Indicator: 1, Tolerance: 2, "Bottom of the band": 3 }),
    ];
  }

  /** A first step that is given is not shortened on slopes. */
  get #shortestStairM(): number {
    return this.#options.rangeStepM ?? Math.min(this.#plan.firstStepM, this.#plan.mesh.stepM);
  }

  #control(stepM: number): void {
    const { mesh, course, firstStepM, relativeTolerance } = this.#plan;
    const options = this.#options;
    // The paper's u gives a point source's pressure as u/√r.
    const scale = Math.sqrt((2 * Math.PI) / mesh.k0) / mesh.stepM;
    const measured = errorIndicator(this.#levels, this.#operator.first, this.#operator.last);
    const [indicator, size] = [scale * measured.indicator, scale * measured.size];
    const tolerance = options.tolerance ?? relativeTolerance * size;
    this.#history.note(this.rangeM, stepM, indicator, tolerance, BAND * tolerance);
    if (options.stepControl === "fixed" || this.rangeM < (options.cutInRangeM ?? 0)) return;
    if (options.tolerance && size < WEAKEST_FIELD * tolerance) return;
    // A step that an interface or a slope cut short says what the wanted one would have shown.
    const adaptedM = adaptedStepM(this.#wantedM, indicator * (this.#wantedM / stepM) ** 2, tolerance);
    const shortestM = options.tolerance ? firstStepM / MOST_SHORTENING : firstStepM;
    this.#wantedM = clamp(adaptedM, shortestM, Math.max(firstStepM, LONGEST_SHARE * course.survey.rangeM));
  }
}

export const implementation: Implementation<IfdOptions, IfdPlan> = {
  plan,
  run: (job, plan) => march(job, plan, new CrankNicolson(job, plan)),
};
