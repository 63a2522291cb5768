import { InputError, messageOf } from "../ocean/errors.ts";
import { restoreScenario } from "../ocean/restore.ts";
import type { InputFile, Opened, OpenOptions } from "./opened.ts";
import { CHOICE_HELP as HELP, Reading } from "./reading.ts";
import { decodeText, endingOf, stemOf } from "./text.ts";
import { Companions, GENERAL_FLP_NAMES, SIDE_ENDINGS } from "./toolbox/companions.ts";

/** The names of the Choices that readers understand, with a line of help for each. */
export const CHOICE_HELP: Readonly<Record<string, string>> = HELP;

/** Whether the file `other`, lying beside the file `name`, may belong with it. */
export const isCompanion = (name: string, other: string): boolean =>
  endingOf(name) === "env" &&
  (GENERAL_FLP_NAMES.includes(other) || (stemOf(name) === stemOf(other) && SIDE_ENDINGS.includes(endingOf(other))));

/** Opens files given together; the first is the one the user named. */
export async function openFiles(files: readonly InputFile[], options: OpenOptions = {}): Promise<Opened> {
  const { name, bytes } = files.find((file) => endingOf(file.name) === "env") ?? files[0];
  const reading = new Reading(options.choices);
  const { report, questions } = reading;
  const text = decodeText(bytes);
  if (endingOf(name) === "env") {
    const { readEnv } = await import("./toolbox/read.ts");
    return { scenario: readEnv(name, text, new Companions(name, files, reading), reading), report, questions };
  }
  if (endingOf(name) === "in") {
    const { readRam } = await import("./ram/read.ts");
    return { scenario: readRam(name, text, reading).scenario, report, questions };
  }
  try {
    return { scenario: restoreScenario(JSON.parse(text)), report };
  } catch (error) {
    throw new InputError(`${name}: ${messageOf(error)}`);
  }
}
