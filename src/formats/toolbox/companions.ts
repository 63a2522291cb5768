import { type ListReader, readListDirected } from "../list-directed.ts";
import type { InputFile } from "../opened.ts";
import type { Reading } from "../reading.ts";
import { baseName, decodeText, endingOf, FileError, stemOf } from "../text.ts";

export const SIDE_ENDINGS = ["flp", "bty", "ati", "ssp", "brc", "trc", "sbp"];

/** What FIELD and the transform after SCOOTER read when an .env has no .flp of its own. */
export const GENERAL_FLP_NAMES = ["field.flp", "fields.flp"];

/** The files given with an .env. */
export class Companions {
  readonly used = new Set<InputFile>();
  readonly #envName: string;
  readonly #files: readonly InputFile[];
  readonly #reading: Reading;

  constructor(envName: string, files: readonly InputFile[], reading: Reading) {
    this.#envName = envName;
    this.#files = files;
    this.#reading = reading;
  }

  nameOf(ending: string): string {
    return `${stemOf(baseName(this.#envName))}.${ending}`;
  }

  /** The file of the same stem; else the only one with that ending, unless it belongs to another .env. */
  #find(ending: string): InputFile | undefined {
    const key = (name: string): string => stemOf(name).toLowerCase();
    const candidates = this.#files.filter(({ name }) => endingOf(name) === ending);
    const own = candidates.find(({ name }) => key(name) === key(this.#envName));
    const taken = new Set(this.#files.filter(({ name }) => endingOf(name) === "env").map(({ name }) => key(name)));
    const general = GENERAL_FLP_NAMES.flatMap((it) =>
      candidates.filter(({ name }) => baseName(name).toLowerCase() === it),
    );
    const free = candidates.filter((file) => !taken.has(key(file.name)) && !general.includes(file));
    return own ?? (free.length === 1 ? free[0] : general[0]);
  }

  optional<Value>(ending: string, parse: (reader: ListReader) => Value): Value | undefined {
    const file = this.#find(ending);
    if (!file) return undefined;
    this.used.add(file);
    this.#reading.note("read", `${file.name}.`);
    return readListDirected(file.name, decodeText(file.bytes), parse, this.#reading.report.assumed);
  }

  /** A file without which the ocean would be another one. */
  required<Value>(ending: string, what: string, parse: (reader: ListReader) => Value): Value {
    const value = this.optional(ending, parse);
    if (value !== undefined) return value;
    throw new FileError(
      this.#envName,
      undefined,
      `${what} is in ${this.nameOf(ending)}, which is missing. Open the two together.`,
    );
  }
}
