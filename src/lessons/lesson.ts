/** A lesson is data: steps, each a scene with text and perhaps a task. Stored lessons must open for ever. */
import { z } from "zod";
import { CONTROL_IDS } from "../ocean/controls.ts";
import { InputError } from "../ocean/errors.ts";
import { formatPath, valueAt } from "../ocean/paths.ts";
import { restoreScenario } from "../ocean/restore.ts";
import { THEORIES, type TheoryName } from "./theory.ts";

/** Version 2 added the veil, hints, hidden values, and every task but the experiment. */
export const LESSON_VERSION = 2;
export const MAX_STEPS = 100;
export const MAX_TEXT_LENGTH = 10_000;
export const MAX_LIST_LENGTH = 8;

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
  "normal-loss": ["Seabed loss straight down", "dB"],
  "echo-delay": ["Delay of the second arrival after the first", "ms"],
  "ray-landing": ["Range at which the level ray meets a boundary", "km"],
  "turning-depth": ["Depth at which the level ray turns up", "m"],
  "zone-range": ["Range at which the level ray has come back up", "km"],
  "cutoff-depth": ["Least depth of water that traps a mode", "m"],
  "beat-length": ["Beat length of modes 1 and 2", "m"],
  "received-level": ["Level of the noise at the probe", "dB"],
  "porpoise-exposure": ["Exposure of a porpoise at the probe", "dB"],
  mismatch: ["Median difference from the hidden ocean's field", "dB"],
} as const;

export type MeasureName = keyof typeof MEASURES;

const text = z.string().max(MAX_TEXT_LENGTH);
const line = z.string().max(500);

const measure = z.enum(Object.keys(MEASURES) as MeasureName[]);
const tolerance = z.number().min(0);
/** The figure that the explanation states, and how nearly the solver must give it. */
const stated = z.strictObject({ value: z.number(), within: tolerance }).optional();
/** A value, and its place in the scene. */
const setting = z.strictObject({ path: line, value: z.union([z.number(), z.string().max(100)]) });
const list = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).max(MAX_LIST_LENGTH);

const experimentSchema = z.strictObject({
  question: line,
  /** The right one is whichever the computed answer falls in, so none is marked. A hint is shown if it proves wrong. */
  choices: list(
    z.strictObject({ label: line, from: z.number().optional(), to: z.number().optional(), hint: line.optional() }),
  ).min(2),
  /** What the student changes: the value at `path` must come to `value`, or within `within` of it. */
  change: setting.extend({ instruction: line, within: tolerance.default(0) }),
  measure,
  /** Whether the answer is the measure's change from the scene's own, rather than its value. */
  relative: z.boolean().default(false),
  explanation: text.default(""),
  stated,
});

/** A number worked out by hand, which is right within `within` of the scene's measure. */
const calculationSchema = z.strictObject({
  question: line,
  measure,
  within: tolerance,
  /** What the usual mistakes come to. */
  slips: list(z.strictObject({ value: z.number(), hint: line })).default([]),
  /** For any other wrong number. */
  hint: line.default(""),
  explanation: text.default(""),
  stated,
});

/** The student brings the measure between `from` and `to`, both included, by any means on offer. */
const goalSchema = z.strictObject({
  question: line,
  measure,
  from: z.number().optional(),
  to: z.number().optional(),
  /** The paths of what must stay as the scene has it. */
  keep: list(line).default([]),
  hint: line.default(""),
  /** One way to meet it. */
  solution: list(setting).default([]),
  explanation: text.default(""),
});

/** Answered in words, which nothing marks. The explanation is shown afterwards. */
const essaySchema = z.strictObject({ question: line, explanation: text.default("") });

export const TASKS = { experiment: "Predict", calculation: "Work out", essay: "Explain", goal: "Goal" } as const;
export type TaskKind = keyof typeof TASKS;
export const TASK_KINDS = Object.keys(TASKS) as TaskKind[];

const stepSchema = z
  .strictObject({
    title: line,
    /** Markdown, with maths between dollar signs. */
    text: text.default(""),
    scene: z.unknown().transform((stored) => restoreScenario(stored)),
    controls: z.array(z.enum(CONTROL_IDS)).default([]),
    theory: z.enum(Object.keys(THEORIES) as TheoryName[]).optional(),
    /** Until the student has answered, the controls wait. So may the open view, and the field from a range on. */
    veil: z.strictObject({ view: z.boolean().optional(), fromRangeM: z.number().min(0).optional() }).optional(),
    /** How an ocean that the student must find differs from the scene. Its field is shown as a measurement. */
    hidden: list(setting).optional(),
    experiment: experimentSchema.optional(),
    calculation: calculationSchema.optional(),
    essay: essaySchema.optional(),
    goal: goalSchema.optional(),
  })
  .refine((step) => TASK_KINDS.filter((kind) => step[kind]).length < 2, "a step holds one task at most");

const lessonSchema = z.strictObject({
  lesson: z.literal([1, LESSON_VERSION]),
  title: line,
  summary: line.default(""),
  steps: z.array(stepSchema).min(1).max(MAX_STEPS),
});

export type Lesson = z.output<typeof lessonSchema>;
export type Step = z.output<typeof stepSchema>;
export type StepInput = z.input<typeof stepSchema>;
export type Setting = z.output<typeof setting>;
export type Experiment = z.output<typeof experimentSchema>;
export type Calculation = z.output<typeof calculationSchema>;
export type Goal = z.output<typeof goalSchema>;
export type Essay = z.output<typeof essaySchema>;

/** Stored data that names its format in its first field, or a sentence on why it cannot be opened. */
export function restored<Value>(
  schema: z.ZodType<Value>,
  stored: unknown,
  { name, field, version }: { name: string; field: string; version: number },
): Value {
  const format = valueAt(stored, [field]);
  if (typeof format === "number" && format > version)
    throw new InputError(`This ${name} was made by a newer Sonocline (format ${format}).`);
  const parsed = schema.safeParse(stored);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`The ${name} is not valid at ${formatPath(path) || "its top level"}: ${message}.`);
}

export const restoreLesson = (stored: unknown): Lesson =>
  restored(lessonSchema, stored, { name: "lesson", field: "lesson", version: LESSON_VERSION });

export const taskKindOf = (step: Step): TaskKind | undefined => TASK_KINDS.find((kind) => step[kind]);
