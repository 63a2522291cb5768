import type { Imported } from "../src/formats/import.ts";
import { checkSize, MAX_FILE_BYTES } from "../src/formats/limits.ts";
import {
  AmbiguousInput,
  type Choices,
  type InputFile,
  type MapPoint,
  type Opened,
  type OpenOptions,
  type Question,
  type TablePreview,
} from "../src/formats/opened.ts";
import type { WaterSampler } from "../src/formats/places/located.ts";
import { type Saved, saveResult, saveScenario } from "../src/formats/saving/save.ts";
import { withValue } from "../src/ocean/paths.ts";
import { restoreScenario } from "../src/ocean/restore.ts";
import type { Scenario } from "../src/ocean/scenario.ts";
import type { Result } from "../src/solvers/core/results.ts";

/** What stopped a reading that the user can settle. */
export interface Doubt {
  readonly message: string;
  readonly question: Question;
  readonly preview: readonly (readonly string[])[];
  readonly table?: TablePreview;
}

export type Outcome = Pick<Imported, "located" | "paths" | "topics"> &
  ({ readonly opened: Opened; readonly doubt?: never } | { readonly opened?: never; readonly doubt: Doubt });

/** An error's own fields do not cross between threads, so a doubt travels as a value. */
async function outcomeOf(read: () => Promise<Imported> | Imported): Promise<Outcome> {
  try {
    const { opened, located, paths, topics } = await read();
    return { opened, located, paths, topics };
  } catch (error) {
    if (!(error instanceof AmbiguousInput)) throw error;
    return { doubt: { message: error.message, question: error.question, preview: error.preview, table: error.table } };
  }
}

async function imported(files: readonly File[], options: OpenOptions): Promise<Imported> {
  for (const { name, size } of files) checkSize(name, size, MAX_FILE_BYTES);
  const read = async (file: File): Promise<InputFile> => ({
    name: file.name,
    bytes: new Uint8Array(await file.arrayBuffer()),
  });
  const { importFiles } = await import("../src/formats/import.ts");
  return importFiles(await Promise.all(files.map(read)), options, true);
}

const keyOf = (files: readonly File[], choices: Choices = {}): string =>
  JSON.stringify([files.map(({ name, size, lastModified }) => [name, size, lastModified]), choices]);

/** Reads and writes files off the page's thread. */
export class FileService {
  /** The water that was last read, since a model's box cannot be sent to the page. */
  #water?: { readonly key: string; readonly profileAt?: WaterSampler };

  open(files: readonly File[], options: OpenOptions): Promise<Outcome> {
    return outcomeOf(async () => {
      const found = await imported(files, options);
      if (found.profileAt) this.#water = { key: keyOf(files, options.choices), profileAt: found.profileAt };
      return found;
    });
  }

  /** The files are read again if others have been opened since, or the worker has been replaced. */
  async profilesAt(
    files: readonly File[],
    choices: Choices,
    places: readonly MapPoint[],
  ): Promise<ReturnType<WaterSampler>[]> {
    const key = keyOf(files, choices);
    const water =
      this.#water?.key === key ? this.#water : { key, profileAt: (await imported(files, { choices })).profileAt };
    this.#water = water;
    return places.map((place) => water.profileAt?.(place));
  }

  /** Cells pasted into a table replace that table and nothing else. */
  async paste(text: string, table: "profile" | "bathymetry", options: Required<OpenOptions>): Promise<Outcome> {
    const { pasteBathymetry, pasteProfile } = await import("../src/formats/paste.ts");
    const { base, choices, profileIndex } = options;
    const path = table === "profile" ? ["water", "profiles", profileIndex, "points"] : ["bathymetry", "points"];
    return outcomeOf(() => {
      const { points, ...rest } = (table === "profile" ? pasteProfile : pasteBathymetry)(text, choices);
      return { opened: { scenario: restoreScenario(withValue(base, path, points)), ...rest } };
    });
  }

  async save(name: string, scenario: Scenario, result?: Result): Promise<Saved> {
    return result ? saveResult(result, scenario, name) : saveScenario(scenario, name);
  }
}
