import type { z } from "zod";
import type { Complex } from "../../numerics/complex/complex.ts";
import type { Feature } from "../../ocean/features.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import type { Grid } from "../../ocean/receivers.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import type { Memo } from "./memo.ts";
import type { Accuracy, Block, Finding, ResultKind } from "./results.ts";

/** The median error in loss, dB, against the method's own converged answer, that each accuracy aims at. */
export const TARGET_ERROR_DB: Readonly<Record<Accuracy, number>> = { preview: 0.5, standard: 0.1, fine: 0.02 };

/** A run that would need more is refused. */
export const MEMORY_LIMIT_BYTES = 2e9;

/** About how many points of a field to gather into one block. */
export const BLOCK_POINTS = 16_384;

/** A quicker sum gives its field in one block, which reaches the caller without a copy. */
export const ONE_BLOCK_BELOW_S = 0.04;

/** The question a user comes with; the page groups solvers by it. */
export type Question = "loss" | "modes" | "paths" | "pulses" | "scattering";

/** One run, on a scenario that has no errors and nothing the solver cannot do. */
export interface Job<Options = unknown> {
  readonly scenario: Scenario;
  readonly ocean: Ocean;
  readonly options: Options;
  readonly accuracy: Accuracy;
  /** A subset of what the solver gives; it computes no more than this. */
  readonly kinds: readonly ResultKind[];
  /** Where the field is wanted; use it rather than the scenario's receivers. */
  readonly grid: Grid;
  /** Whether field blocks must carry complex pressure. */
  readonly pressure: boolean;
  /** Whether a sum of modes should also give its terms at the grid's first point. */
  readonly modeTerms?: boolean;
  /** Set if the plan only decides whether to suggest this solver. It may then stop at a finding this harmful, and offers nothing. */
  readonly rivalHarmDb?: number;
  /** This worker's share of a plan that has a `division`; otherwise part 0 of 1. */
  readonly part: { readonly index: number; readonly count: number };
  readonly memo: Memo;
  /** For `pe` with a line source: the pressure at range 0, which it marches on in place of the source. */
  readonly startingField?: (depthM: number) => Complex;
}

/** Sound that a method leaves out, or noise that it adds: a field that is not well above it cannot be trusted. */
export interface Floor {
  /** The greatest loss that can be trusted at a range, dB, apart from the water's absorption. */
  lossDbAt(rangeM: number): number;
  /** Given if much of the field turns out to be quieter. */
  readonly finding: Finding;
}

export interface Cost {
  readonly seconds: number;
  /** Working memory, apart from the result. */
  readonly bytes: number;
}

export interface Estimate extends Cost {
  /** The numerical settings chosen, for the user to read: { "Depth step": "0.5 m" }. */
  readonly resolution: Readonly<Record<string, string>>;
  /** Findings that depend on the resolution chosen. */
  readonly findings?: readonly Finding[];
  readonly floor?: Floor;
  /** How the fields of several parts combine: they hold different columns, or their pressures or intensities add. */
  readonly division?: "columns" | "pressure" | "intensity";
}

/** The plan of a run that cannot be made. */
export const refused = (...findings: Finding[]): Estimate => ({ resolution: {}, seconds: 0, bytes: 0, findings });

export interface Implementation<Options = unknown, Plan extends Estimate = Estimate> {
  /** Quick whatever the scenario's size, and allocates nothing large: the memory limit is judged from it. */
  plan(job: Job<Options>): Plan;
  /** Yields every few milliseconds, if only progress. Cancelling closes the generator: release kernels in `finally`. */
  run(job: Job<Options>, plan: Plan): Generator<Block, void>;
}

/** The stretch of a scenario that a solver does itself, leaving the rest to `pe`. */
export interface Part {
  readonly fromM: number;
  readonly toM: number;
  /** The boundaries that a span of depth cuts off. */
  readonly leftOut: readonly ("surface" | "seafloor")[];
  readonly scenario: Scenario;
}

/** Lazy, because building every solver's schema would take a tenth of a short command. */
type OptionsSchema = z.ZodLazy<z.ZodObject>;

export interface Solver<Schema extends OptionsSchema = OptionsSchema> {
  /** Stored in links: never renamed. */
  readonly id: string;
  readonly title: string;
  readonly question: Question;
  /** One paragraph on when to use it. */
  readonly summary: string;
  readonly citation: string;
  /** The first is its main result. */
  readonly gives: readonly ResultKind[];
  /**
   * In `z.lazy`, a flat strict object of numbers, enums and booleans, each optional (automatic) or with a default,
   * and each with `.meta({ title, description, unit? })`. The settings form, the flags and the reference docs are
   * made from it.
   */
  readonly options: Schema;
  readonly honours: readonly Feature[];
  /** What is done instead, as a sentence. A feature named in neither place cannot be run. */
  readonly approximates?: Readonly<Partial<Record<Feature, string>>>;
  /** Findings beyond the features: limits of validity, and combinations that fail. Runs on every edit: keep it light. */
  check?(scenario: Scenario, options: z.output<Schema>): Finding[];
  /** If the settings ask for a window. The features and `check` are then judged on that part alone. */
  partOf?(scenario: Scenario, options: z.output<Schema>): Part | undefined;
  load(): Promise<Implementation<z.output<Schema>>>;
}

export const defineSolver = <Schema extends OptionsSchema>(solver: Solver<Schema>): Solver<Schema> => solver;

/** The range of the furthest receiver or probe. */
export const furthestOf = ({ scenario, grid }: Pick<Job, "scenario" | "grid">): number =>
  scenario.receivers.probes.reduce((most, it) => Math.max(most, it.rangeM), grid.rangesM.at(-1) ?? 0);
