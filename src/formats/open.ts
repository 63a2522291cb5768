import type { InputFile, Opened, OpenOptions } from "./opened.ts";
import { CHOICE_HELP as HELP } from "./reading.ts";
import { endingOf, stemOf } from "./text.ts";
import { GENERAL_FLP_NAMES, SIDE_ENDINGS } from "./toolbox/companions.ts";

/** The names of the Choices that readers understand, with a line of help for each. */
export const CHOICE_HELP: Readonly<Record<string, string>> = HELP;

/** Whether the file `other`, lying beside the file `name`, may belong with it. */
export function isCompanion(name: string, other: string): boolean {
  const [ending, otherEnding] = [endingOf(name), endingOf(other)];
  if (ending === "grid" || ending === "line") return /^ram(?:geo|s|surf)?\.in$/i.test(other);
  if (ending === "env" && GENERAL_FLP_NAMES.includes(other)) return true;
  const sameStem = stemOf(name).toLowerCase() === stemOf(other).toLowerCase();
  return sameStem && ["env", "shd", ...SIDE_ENDINGS].includes(ending) && ["env", ...SIDE_ENDINGS].includes(otherEnding);
}

/** Opens files given together; the first is the one the user named. */
export async function openFiles(files: readonly InputFile[], options: OpenOptions = {}): Promise<Opened> {
  const { importFiles } = await import("./import.ts");
  return (await importFiles(files, options)).opened;
}
