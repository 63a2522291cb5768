import { InputError } from "../ocean/errors.ts";
import { AmbiguousInput, type Choices, emptyReport, type Question, type TablePreview, type Topic } from "./opened.ts";
import { quoted } from "./text.ts";

/** The names of the Choices that readers understand, with a line of help for each. */
export const CHOICE_HELP = {
  "file-number": "which of several input files to open, counted from 1",
  program: "the program an input file is for: kraken, scooter, bounce, bellhop, ram or ramgeo",
  "source-number": "which of a file's sources to take, counted from 1",
  "frequency-number": "which of a file's frequencies to take, counted from 1",
  columns: 'what a table\'s columns hold, such as "depth,speed"; "-" skips one',
  layout:
    "whether a table has a sample in each of its rows or columns, or is a grid of depths: rows, columns or grid; or the order of a MATLAB box's indices",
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
  position: 'where to take the profile from an ocean model, an atlas or a set of casts, "lat,lon"',
  time: "when to take it: a date such as 2024-07-15 or 2024-07-15T12:00, or a model's step counted from 1",
  "sheet-number": "which sheet of a workbook to read, counted from 1",
  variable: "which variable of a NetCDF or MATLAB file to read, or what a table of an atlas or of GOTM holds",
  roles: 'what the variables of a NetCDF or MATLAB file hold, such as "zt=depth,t1=temperature (F)"',
  "quality-flags": "what a file's flags mean: argo, woce, odv, zero-good, one-good or ignore",
  "temperature-kind": "in-situ, potential or conservative",
  soundings: "whether positions with depths follow a track or cover an area: track or area",
  coordinates: "the unit of a grid's coordinates: degrees, m, km or ft",
  "cell-size": 'the spacing in metres of a bare matrix of depths, or "north,east" spacings; its first row is northmost',
  corners: 'where the first and the last value of a bare matrix of depths lie, "lat,lon;lat,lon"',
  encoding: "of text that is not UTF-8 or UTF-16, such as windows-1252, gbk or shift_jis",
  atlas:
    "what the atlas adds to a cast with a position: none, water (deep water and salinity) or all (the seafloor too)",
  doubts: "accept, to take a result that the import has doubts about",
} as const;

export type ChoiceName = keyof typeof CHOICE_HELP;

/** Labels by value. */
export type Answers<Value extends string> = Readonly<Partial<Record<Value, string>>>;

const listed = (answers: Answers<string>): Question["answers"] =>
  Object.entries(answers).map(([value, label = value]) => ({ value, label }));

/** One import under way: the user's choices, and the report and questions that it builds up. */
export class Reading {
  readonly report = emptyReport();
  /** By line of the report. */
  readonly topics = new Map<string, Topic | undefined>();
  readonly questions: Question[] = [];
  /** What looks wrong, for the gate to ask about. */
  readonly doubts: string[] = [];
  /** The choice that would settle the first doubt that has one. */
  remedy?: Question;
  /** The first rows of the table being read, shown with a question that stops the import. */
  preview: readonly (readonly string[])[] = [];
  /** That table with the meaning of its columns, once they have been looked at. */
  table?: TablePreview;
  /** Whether the track will be drawn on a map, in place of the choice transect. */
  readonly onMap: boolean;
  readonly #choices: Choices;
  readonly #used = new Set<string>();

  constructor(choices: Choices = {}, onMap = false) {
    this.onMap = onMap;
    this.#choices = choices;
  }

  /** The user's answer, which then counts as used. */
  given(choice: ChoiceName): string | undefined {
    this.#used.add(choice);
    return this.#choices[choice]?.trim() || undefined;
  }

  has(choice: ChoiceName): boolean {
    return Boolean(this.#choices[choice]?.trim());
  }

  /** The answers that nothing has asked for, by name. */
  unused(): [choice: string, value: string][] {
    return Object.entries(this.#choices).filter(([choice, value]) => value?.trim() && !this.#used.has(choice));
  }

  /** A reading with the same choices, for a trial or a repetition whose notes are not wanted. */
  aside(): Reading {
    return new Reading(this.#choices, this.onMap);
  }

  /** Does work whose notes would only repeat, with other figures, those already made. */
  quietly<Value>(work: () => Value): Value {
    const lengths = Object.values(this.report).map((lines) => lines.length);
    const value = work();
    for (const [i, lines] of Object.values(this.report).entries()) lines.length = lengths[i];
    return value;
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
    throw new AmbiguousInput(cause, question, this.preview, this.table);
  }

  doubt(cause: string, remedy?: Question): void {
    this.remedy ??= remedy;
    if (!this.doubts.includes(cause)) this.doubts.push(cause);
  }

  record(question: Question): void {
    if (!this.questions.some(({ choice }) => choice === question.choice)) this.questions.push(question);
  }

  /** Says what the lines that were added since the last call are about. */
  fileUnder(topic: Topic | undefined): void {
    for (const line of Object.values(this.report).flat()) if (!this.topics.has(line)) this.topics.set(line, topic);
  }

  /** Adds a line to the report unless it is there already. */
  note(heading: keyof Reading["report"], line: string): void {
    if (!this.report[heading].includes(line)) this.report[heading].push(line);
  }
}
