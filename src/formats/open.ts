import { InputError, messageOf } from "../ocean/errors.ts";
import { restoreScenario } from "../ocean/restore.ts";
import { emptyReport, type InputFile, type Opened, type OpenOptions } from "./opened.ts";

/** The names of the Choices that readers understand, with a line of help for each. */
export const CHOICE_HELP: Readonly<Record<string, string>> = {};

/** Whether the file `other`, lying beside the file `name`, may belong with it. */
export const isCompanion = (_name: string, _other: string): boolean => false;

/** Opens files given together; the first is the one the user named. */
export async function openFiles(files: readonly InputFile[], _options: OpenOptions = {}): Promise<Opened> {
  const [{ name, bytes }] = files;
  try {
    return { scenario: restoreScenario(JSON.parse(new TextDecoder().decode(bytes))), report: emptyReport() };
  } catch (error) {
    throw new InputError(`${name}: ${messageOf(error)}`);
  }
}
