/** A lesson is data: steps, each a scene with text and perhaps an experiment. Stored lessons must open for ever. */
import { z } from "zod";
import { CONTROL_IDS } from "../ocean/controls.ts";
import { InputError } from "../ocean/errors.ts";
import { formatPath, parsePath, valueAt, withValue } from "../ocean/paths.ts";
import { restoreScenario } from "../ocean/restore.ts";
import type { Scenario } from "../ocean/scenario.ts";

export const LESSON_VERSION = 1;
export const MAX_STEPS = 100;
export const MAX_TEXT_LENGTH = 10_000;

export const MEASURES = {
  loss: ["Loss at the probe", "dB"],
  "mean-loss": ["Loss near the probe, averaged over range", "dB"],
  "mode-count": ["Number of trapped modes", ""],
  "group-speed": ["Group speed of mode 1", "m/s"],
  "critical-angle": ["Critical angle", "°"],
  "reflection-loss": ["Seabed loss at 10° grazing", "dB"],
  "first-arrival": ["Delay of the first arrival", "s"],
  "ray-error": ["Median difference of rays from the exact field", "dB"],
  "solver-error": ["Median difference from the exact field", "dB"],
  "detection-range": ["Farthest detection", "km"],
} as const;

export const THEORIES = {
  spherical: "Spherical spreading, with absorption",
  cylindrical: "Cylindrical spreading",
  lloyd: "Lloyd's mirror",
  "ideal-guide": "Ideal waveguide",
} as const;

export type MeasureName = keyof typeof MEASURES;
export type TheoryName = keyof typeof THEORIES;

const text = z.string().max(MAX_TEXT_LENGTH);
const line = z.string().max(500);

const experimentSchema = z.strictObject({
  question: line,
  /** The right one is whichever the computed answer falls in, so none is marked. */
  choices: z
    .array(z.strictObject({ label: line, from: z.number().optional(), to: z.number().optional() }))
    .min(2)
    .max(8),
  /** What the student changes: the value at `path` must come to `value`, or within `within` of it. */
  change: z.strictObject({
    instruction: line,
    path: line,
    value: z.union([z.number(), z.string().max(100)]),
    within: z.number().min(0).default(0),
  }),
  measure: z.enum(Object.keys(MEASURES) as MeasureName[]),
  /** Whether the answer is the measure's change from the scene's own, rather than its value. */
  relative: z.boolean().default(false),
  explanation: text.default(""),
  /** The figure that the explanation states, and how nearly the solver must give it. */
  stated: z.strictObject({ value: z.number(), within: z.number().min(0) }).optional(),
});

const stepSchema = z.strictObject({
  title: line,
  /** Markdown, with maths between dollar signs. */
  text: text.default(""),
  scene: z.unknown().transform((stored) => restoreScenario(stored)),
  controls: z.array(z.enum(CONTROL_IDS)).default([]),
  theory: z.enum(Object.keys(THEORIES) as TheoryName[]).optional(),
  experiment: experimentSchema.optional(),
});

const lessonSchema = z.strictObject({
  lesson: z.literal(LESSON_VERSION),
  title: line,
  summary: line.default(""),
  steps: z.array(stepSchema).min(1).max(MAX_STEPS),
});

export type Lesson = z.output<typeof lessonSchema>;
export type Step = z.output<typeof stepSchema>;
export type StepInput = z.input<typeof stepSchema>;
export type Experiment = z.output<typeof experimentSchema>;

export function restoreLesson(stored: unknown): Lesson {
  const version = valueAt(stored, ["lesson"]);
  if (typeof version === "number" && version > LESSON_VERSION)
    throw new InputError(`This lesson was made by a newer Sonocline (format ${version}).`);
  const parsed = lessonSchema.safeParse(stored);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`The lesson is not valid at ${formatPath(path) || "its top level"}: ${message}.`);
}

export function changeIsMade({ change }: Experiment, scenario: Scenario): boolean {
  const now = valueAt(scenario, parsePath(change.path));
  return typeof now === "number" && typeof change.value === "number"
    ? Math.abs(now - change.value) <= change.within
    : now === change.value;
}

/** Only a value that the scenario has can be changed, and only into another valid scenario. */
export function withChange({ change }: Experiment, scenario: Scenario): Scenario {
  const path = parsePath(change.path);
  if (typeof valueAt(scenario, path) !== typeof change.value)
    throw new InputError(`The scene has no such value at ${change.path}.`);
  return restoreScenario(withValue(scenario, path, change.value));
}

export const rightChoice = ({ choices }: Experiment, answer: number): number =>
  choices.findIndex(({ from = -Infinity, to = Infinity }) => answer >= from && answer < to);
