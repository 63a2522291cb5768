/** Ψ ← R(x) F⁻¹ D F Ψ: Strang's splitting, with the half refractions of neighbouring steps joined. */

import { DEGREE } from "../../../../numerics/angles.ts";
import type { Steps } from "../../../../numerics/steps.ts";
import type { Ocean } from "../../../../ocean/ocean.ts";
import { beamPatternOf } from "../../../../ocean/source.ts";
import { spongeDecayAt } from "../../classic/layout.ts";
import { diffraction, launch, refraction } from "../operators.ts";
import { FullSlice } from "../slices/full-slice.ts";
import type { SliceKernel } from "../slices/kernel.ts";
import { LineFilter } from "../slices/line-filter.ts";
import { LowRankSlice } from "../slices/low-rank-slice.ts";
import { Multiplier, RowPlaces } from "../slices/multiplier.ts";
import type { Slice } from "../slices/slice.ts";
import type { VolumePlan } from "./plan.ts";
import { Screen } from "./screen.ts";
import { Surroundings } from "./surroundings.ts";

/** What one step leaves at a distance from the track or the surface, in a sponge that fills `fromM` to `toM`. */
const keptBySponge = (distanceM: number, fromM: number, toM: number, stepM: number): number =>
  Math.exp(-stepM * spongeDecayAt({ windowM: fromM, spongeM: toM - fromM }, distanceM));

export class Propagator {
  readonly kernel: SliceKernel;
  readonly plan: VolumePlan;
  readonly surroundings: Surroundings;
  readonly trackRow: number;
  readonly starter: { readonly y: Float64Array; readonly z: Float64Array };
  readonly slice: Slice;
  readonly alongY: LineFilter;
  readonly alongZ: LineFilter;
  readonly multiplier: Multiplier;
  /** Of each row's seafloor in the table of columns. */
  readonly places: Float64Array;
  readonly screen: Screen | undefined;
  readonly #groups: RowPlaces;
  readonly #screenGroups: RowPlaces;

  constructor(kernel: SliceKernel, ocean: Ocean, plan: VolumePlan) {
    const { y, z, stepM, halfWidthM, spongeTopM, storage } = plan;
    [this.kernel, this.plan, this.trackRow] = [kernel, plan, y.points / 2];
    this.surroundings = new Surroundings(ocean, plan);
    this.starter = this.#pointSource(ocean);
    const rule = storage.mode === "adaptive" ? plan.rule : undefined;
    this.slice =
      storage.mode === "full"
        ? new FullSlice(kernel, this.starter.y, this.starter.z)
        : new LowRankSlice(kernel, this.starter.y, this.starter.z, storage.most, rule);

    const [edgeM, floorM] = [this.trackRow * y.stepM, z.points * z.stepM];
    const sides = (i: number): number => keptBySponge(Math.abs(i * y.stepM - edgeM), halfWidthM, edgeM, stepM);
    const below = (j: number): number => keptBySponge(j * z.stepM, spongeTopM, floorM, stepM);
    const batch = storage.mode === "full" ? 8 : 1;
    this.alongY = new LineFilter(kernel, diffraction(plan, y, stepM, sides), batch);
    this.alongZ = new LineFilter(kernel, diffraction(plan, z, stepM, below), batch);
    this.multiplier = new Multiplier(kernel, z.points, this.#refraction);
    this.places = new Float64Array(y.points);
    this.#groups = new RowPlaces(kernel, y.points);
    const screen = plan.screen && new Screen(kernel, ocean, plan.screen, z, stepM);
    this.screen = screen;
    this.#screenGroups = new RowPlaces(kernel, y.points);
    if (screen) this.#screenGroups.set(this.places.map((_, i) => screen.placeOf((i - this.trackRow) * y.stepM)));
  }

  diffract(): Steps<void> {
    return this.slice.filter(this.alongY, this.alongZ);
  }

  *refract(rangeM: number): Steps<void> {
    const { places, surroundings, trackRow, plan } = this;
    if (surroundings.moveTo(rangeM)) this.multiplier.replace(this.#refraction);
    if (!plan.reliefM) places.fill(surroundings.placeOf(rangeM, 0));
    else
      for (let i = 0; i < places.length; i++) places[i] = surroundings.placeOf(rangeM, (i - trackRow) * plan.y.stepM);
    this.#groups.set(places);
    yield* this.slice.multiply(this.multiplier, this.#groups);
    this.screen?.moveTo(rangeM);
    if (this.screen) yield* this.slice.multiply(this.screen.multiplier, this.#screenGroups);
  }

  readonly #refraction = (j: number): Float64Array =>
    refraction(this.plan, this.surroundings.column(j).squaredIndex(), this.plan.stepM);

  /**
   * e^(ikR)/R = (i/2π) ∬ e^(ik·R)/k_x dk_y dk_z, with 1/k_x split so as to be exact on the track and level with the
   * source: 1/(k₀ cos θ_y √cos θ_z). The first half refraction is that of the track.
   */
  #pointSource({ scenario: { source } }: Ocean): Propagator["starter"] {
    const { plan } = this;
    const column = this.surroundings.column(0);
    const pattern = beamPatternOf(source);
    const cosine = (sine: number): number => (plan.equation === "wide-angle" ? Math.sqrt(1 - sine * sine) : 1);
    const strength = (2 * Math.PI) / (plan.k0 * column.rootDensity(source.depthM));
    const level = (sine: number): number => strength * pattern.value(Math.asin(sine) / DEGREE);
    const y = launch(plan, plan.y, this.trackRow * plan.y.stepM, (sine) => 1 / cosine(sine));
    const z = launch(plan, plan.z, source.depthM, (sine) => level(sine) / Math.sqrt(cosine(sine)));
    const half = refraction(plan, column.squaredIndex(), plan.stepM / 2);
    for (let j = 0; j < z.length; j += 2) {
      [z[j], z[j + 1]] = [-z[j] * half[j + 1] - z[j + 1] * half[j], z[j] * half[j] - z[j + 1] * half[j + 1]];
    }
    return { y, z };
  }
}
