import { InputError } from "../ocean/errors.ts";
import { AmbiguousInput, type Choices, emptyReport, type Question } from "./opened.ts";
import { quoted } from "./text.ts";

/** The names of the Choices that readers understand, with a line of help for each. */
export const CHOICE_HELP = {
  program: "the program an input file is for: kraken, scooter, bounce, bellhop, ram or ramgeo",
  "source-number": "which of a file's sources to take, counted from 1",
  "frequency-number": "which of a file's frequencies to take, counted from 1",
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
    if (given === undefined)
      throw new AmbiguousInput(cause, { choice, prompt, answers: listed(answers) }, this.preview);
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

  record(question: Question): void {
    if (!this.questions.some(({ choice }) => choice === question.choice)) this.questions.push(question);
  }

  /** Adds a line to the report unless it is there already. */
  note(heading: keyof Reading["report"], line: string): void {
    if (!this.report[heading].includes(line)) this.report[heading].push(line);
  }
}
