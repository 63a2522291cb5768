/** What a student has answered, as it is kept and handed in. It stands without its lesson, and must open for ever. */
import { z } from "zod";
import { packLink, unpackLink } from "../formats/link.ts";
import { type Cell, toCsv } from "../formats/saving/csv.ts";
import { InputError } from "../ocean/errors.ts";
import { type Lesson, MAX_TEXT_LENGTH, restored, TASK_KINDS, TASKS, taskKindOf } from "./lesson.ts";

export const ANSWERS_VERSION = 1;

const line = z.string().max(500);
const given = z.union([z.string().max(MAX_TEXT_LENGTH), z.number()]);

const answerSchema = z.strictObject({
  /** Counted from 1. */
  step: z.int().min(1),
  title: line,
  kind: z.enum(TASK_KINDS),
  question: line,
  /** The label chosen, the number, the words, or the measure that was reached for a goal. */
  given: given.optional(),
  first: given.optional(),
  tries: z.int().min(0),
  /** Absent until the solver has judged, and for words. */
  right: z.boolean().optional(),
  /** Whether the student was shown the answer before finding it. */
  shown: z.boolean().optional(),
  /** The scenario as the student left it. It is checked only when it is opened. */
  ocean: z.looseObject({}).optional(),
});

const handInSchema = z.strictObject({
  answers: z.literal(ANSWERS_VERSION),
  student: line,
  lessons: z.array(z.strictObject({ title: line, steps: z.array(answerSchema) })),
});

export type Answer = z.output<typeof answerSchema>;
export type HandIn = z.output<typeof handInSchema>;

export const restoreHandIn = (stored: unknown): HandIn =>
  restored(handInSchema, stored, { name: "set of answers", field: "answers", version: ANSWERS_VERSION });

/** A step's answer before anything is given, if it has a task. */
export function blankAnswer({ steps }: Lesson, index: number): Answer | undefined {
  const step = steps[index];
  const kind = taskKindOf(step);
  return kind && { step: index + 1, title: step.title, kind, question: step[kind]?.question ?? "", tries: 0 };
}

/** A lesson may be rewritten under its title, and an answer holds only for the question that was asked. */
export const isSameTask = (a: Answer, b: Answer): boolean =>
  a.step === b.step && a.kind === b.kind && a.question === b.question;

export function isFinished({ kind, given, right, shown }: Answer): boolean {
  if (kind === "essay") return given !== undefined;
  return kind === "experiment" ? right !== undefined : Boolean(right || shown);
}

export function resultOf(answer: Answer): string {
  if (answer.shown) return "shown";
  if (answer.right !== undefined) return answer.right ? "right" : "wrong";
  return isFinished(answer) ? "to read" : "unfinished";
}

/** Mail programs wrap a link. A last line that is one short word may be its end, or the letter's next word. */
function linked(lines: string, spare = 3): unknown {
  try {
    return unpackLink("answers", lines);
  } catch (error) {
    if (!spare || !lines.includes("\n")) throw error;
    return linked(lines.slice(0, lines.lastIndexOf("\n")).trimEnd(), spare - 1);
  }
}

/** Those in a file of answers, or in a text with any number of links to answers. */
export function handInsIn(text: string): HandIn[] {
  if (!text.trimStart().startsWith("{")) {
    const links = text.match(/#answers=[\w.-]*(?:\r?\n[\w-]+\.?$)*/gm);
    if (!links) throw new InputError("It holds neither answers nor a link to them.");
    return links.map((link) => restoreHandIn(linked(link)));
  }
  let stored: object;
  try {
    stored = JSON.parse(text.trimStart());
  } catch {
    throw new InputError("It is cut off or damaged.");
  }
  if (!("answers" in stored)) throw new InputError("It holds no answers.");
  return [restoreHandIn(stored)];
}

export interface Row extends Answer {
  readonly student: string;
  readonly file: string;
  readonly lesson: string;
}

export const rowsOf = ({ student, lessons }: HandIn, file: string): Row[] =>
  lessons.flatMap(({ title, steps }) =>
    steps.toSorted((a, b) => a.step - b.step).map((answer) => ({ ...answer, student, file, lesson: title })),
  );

const COLUMNS = "student file lesson step title kind question first_answer last_answer tries result ocean_link";

/** A row for each answer. The oceans are links to the page at `address`. */
export const answersCsv = (rows: readonly Row[], address: string): string =>
  toCsv(
    COLUMNS.split(" "),
    rows.map((row): Cell[] => [
      row.student,
      row.file,
      row.lesson,
      row.step,
      row.title,
      TASKS[row.kind],
      row.question,
      row.first ?? "",
      row.given ?? "",
      row.tries,
      resultOf(row),
      row.ocean ? packLink("ocean", row.ocean, address) : "",
    ]),
  );
