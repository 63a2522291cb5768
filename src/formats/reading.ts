import { InputError } from "../ocean/errors.ts";
import { AmbiguousInput, type Choices, emptyReport, type Question } from "./opened.ts";
import { quoted } from "./text.ts";

/** The names of the Choices that readers understand, with a line of help for each. */
export const CHOICE_HELP = {
  "file-number": "which of several input files to open, counted from 1",
  program: "the program an input file is for: kraken, scooter, bounce, bellhop, ram or ramgeo",
  "source-number": "which of a file's sources to take, counted from 1",
  "frequency-number": "which of a file's frequencies to take, counted from 1",
  columns: 'what a table\'s columns hold, such as "depth,speed"; "-" skips one',
  layout: "whether a table has a sample in each of its rows or its columns: rows or columns",
  "decimal-mark": "point or comma",
  "depth-unit": "m, km, ft or fathom",
  "range-unit": "m, km, ft, yd, kyd, mi or nmi",
  "speed-unit": "m/s, km/s or ft/s",
  "pressure-unit": "dbar, bar, Pa, kPa, MPa or psi",
  "pressure-zero": "what a cast's pressure counts from: surface or vacuum",
  "temperature-unit": "C, F or K",
  "conductivity-unit": "mS/cm, S/m, uS/cm or mS/m",
  positive: "which way a seafloor's values count: down (depth) or up (elevation)",
  "cast-number": "which of several casts to take, counted from 1",
  "cast-ranges": 'the range in metres of every cast, such as "0,5000", to lay them along the track',
  direction: "which half of a two-way cast to take: down or up",
  latitude: "the latitude in degrees, for depth from pressure",
  salinity: "the salinity in psu of a cast that has none",
  equation: "for sound speed: file, chen-millero, del-grosso or mackenzie",
  "max-depth": "the depth in metres below which a cast's samples are dropped",
  "speed-tolerance": "the error in m/s within which a cast is thinned; 0 keeps every sample",
  "receiver-depth": "the depth in metres of a tl.line that comes without its input file",
  surroundings: "keep or drop the seafloor about a transect, which 3-D solvers and bearings use",
  transect: 'the track across a grid, "lat,lon;lat,lon", or "north,east;north,east" on a projected one',
} as const;

export type ChoiceName = keyof typeof CHOICE_HELP;

/** Labels by value. */
export type Answers<Value extends string> = Readonly<Partial<Record<Value, string>>>;

const listed = (answers: Answers<string>): Question["answers"] =>
  Object.entries(answers).map(([value, label = value]) => ({ value, label }));

/** One import under way: the user's choices, and the report and questions that it builds up. */
export class Reading {
  readonly report = emptyReport();
  readonly questions: Question[] = [];
  /** The first rows of the table being read, shown with a question that stops the import. */
  preview: readonly (readonly string[])[] = [];
  readonly #choices: Choices;

  constructor(choices: Choices = {}) {
    this.#choices = choices;
  }

  given(choice: ChoiceName): string | undefined {
    return this.#choices[choice]?.trim() || undefined;
  }

  /** The user's answer, else `fallback`; either way the question is recorded. */
  choose<Value extends string>(
    choice: ChoiceName,
    prompt: string,
    answers: Answers<Value>,
    fallback: NoInfer<Value>,
  ): Value {
    const given = this.given(choice) ?? fallback;
    const current = Object.keys(answers).find((value) => value.toLowerCase() === given.toLowerCase());
    if (current === undefined) {
      throw new InputError(`The choice ${choice} is one of ${Object.keys(answers).join(", ")}, not ${quoted(given)}.`);
    }
    this.record({ choice, prompt, answers: listed(answers), current });
    return current as Value;
  }

  /** The user's answer; without one, the import stops and asks. */
  demand<Value extends string>(choice: ChoiceName, prompt: string, answers: Answers<Value>, cause: string): Value {
    const given = this.given(choice);
    if (given === undefined) this.ask({ choice, prompt, answers: listed(answers) }, cause);
    return this.choose(choice, prompt, answers, given as Value);
  }

  chooseNumber(choice: ChoiceName, prompt: string, fallback: number, least: number, most: number): number {
    const given = this.given(choice);
    const value = given === undefined ? fallback : Number(given.replace(",", "."));
    if (!(value >= least && value <= most)) {
      throw new InputError(`The choice ${choice} is a number from ${least} to ${most}, not ${quoted(given ?? "")}.`);
    }
    this.record({ choice, prompt, current: String(value) });
    return value;
  }

  /** The index of one of several things, which the user counts from 1. */
  chooseIndex(choice: ChoiceName, prompt: string, labels: readonly string[], fallback = 0): number {
    if (labels.length === 1 && (this.given(choice) ?? "1") === "1") return 0;
    if (labels.length > 50) return Math.round(this.chooseNumber(choice, prompt, fallback + 1, 1, labels.length)) - 1;
    const answers = Object.fromEntries(labels.map((label, i) => [String(i + 1), label]));
    return Number(this.choose(choice, prompt, answers, String(fallback + 1))) - 1;
  }

  /** Stops the import with a question. */
  ask(question: Question, cause: string): never {
    throw new AmbiguousInput(cause, question, this.preview);
  }

  record(question: Question): void {
    if (!this.questions.some(({ choice }) => choice === question.choice)) this.questions.push(question);
  }

  /** Adds a line to the report unless it is there already. */
  note(heading: keyof Reading["report"], line: string): void {
    if (!this.report[heading].includes(line)) this.report[heading].push(line);
  }
}
