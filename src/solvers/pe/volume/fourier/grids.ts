import type { NearZone } from "../../near-field.ts";
import type { Axis, Scheme } from "../operators.ts";
import type { RankRule } from "../slices/low-rank-slice.ts";
import type { ScreenPlan } from "./screen.ts";

export interface Grids extends Scheme {
  readonly rangeM: number;
  readonly stepM: number;
  readonly steps: number;
  /** The track is the middle row. */
  readonly y: Axis;
  readonly z: Axis;
  /** The sponges lie beyond these. */
  readonly halfWidthM: number;
  readonly spongeTopM: number;
  /** The deepest seafloor, and its largest rise across the track at one range. */
  readonly deepestM: number;
  readonly reliefM: number;
  /** Twice the smoothing length: a jump in density becomes tanh(z / smoothingM). */
  readonly smoothingM: number;
  /** The spacing of the seafloor depths for which refraction is tabulated. */
  readonly tableStepM: number;
  /** How many stairs lead from each profile to the next. */
  readonly waterStairs: readonly number[];
  /** Present if the water changes across the track. */
  readonly screen?: ScreenPlan;
  readonly rule: RankRule;
  readonly zone: NearZone;
}
