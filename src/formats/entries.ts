/** The files that are opened together, unpacked and sorted by the part that each plays. */
import { checkSize, MAX_FILE_BYTES, MAX_UNPACKED_BYTES } from "./limits.ts";
import type { InputFile } from "./opened.ts";
import type { Reading } from "./reading.ts";
import { type FileKind, kindOfFile } from "./recognise.ts";
import { baseName, counted, decodeText, endingOf, FileError, stemOf } from "./text.ts";
import { GENERAL_FLP_NAMES, SIDE_ENDINGS } from "./toolbox/companions.ts";
import { unpack } from "./unpack.ts";

export interface Entry {
  readonly file: InputFile;
  readonly kind: FileKind;
  /** From an archive, which may hold anything besides. */
  readonly packed: boolean;
}

const WHOLE_KINDS: readonly FileKind[] = ["scenario", "link", "env", "ram"];
const MOST_NAMES_LISTED = 5;

export function entriesOf(files: readonly InputFile[]): Entry[] {
  let room = MAX_UNPACKED_BYTES;
  return files.flatMap((file): Entry[] => {
    checkSize(file.name, file.bytes.length, MAX_FILE_BYTES);
    const kind = kindOfFile(file);
    if (kind !== "zip" && kind !== "gzip") return [{ file, kind, packed: false }];
    const inner = unpack(file, kind, room);
    if (!inner.length) throw new FileError(file.name, undefined, "the archive holds no files.");
    room -= inner.reduce((size, { bytes }) => size + bytes.length, 0);
    return inner.map((it) => {
      const innerKind = kindOfFile(it);
      return {
        file: it,
        kind: innerKind === "zip" || innerKind === "gzip" ? "binary" : innerKind,
        packed: inner.length > 1,
      };
    });
  });
}

export function noteUnused(entries: readonly Entry[], why: string, reading: Reading): void {
  if (!entries.length) return;
  const names = entries
    .slice(0, MOST_NAMES_LISTED)
    .map(({ file }) => file.name)
    .join(", ");
  const more =
    entries.length > MOST_NAMES_LISTED ? ` and ${counted(entries.length - MOST_NAMES_LISTED, "other file")}` : "";
  reading.note("leftOut", `${names}${more}: ${why}.`);
}

/** The one file that is a whole scenario, if there is any. */
export function wholeAmong(entries: readonly Entry[], reading: Reading): Entry | undefined {
  const isOtherJson = ({ kind, file, packed }: Entry): boolean =>
    packed && kind === "scenario" && !/"water"/.test(decodeText(file.bytes));
  const wholes = entries.filter((entry) => WHOLE_KINDS.includes(entry.kind) && !isOtherJson(entry));
  if (!wholes.length) return undefined;
  const names = wholes.map(({ file }) => file.name);
  const whole = wholes[reading.chooseIndex("file-number", "Which file?", names)];
  noteUnused(
    wholes.filter((entry) => entry !== whole),
    "one scenario is opened at a time",
    reading,
  );
  return whole;
}

/**
 * The files that may add casts, a seafloor or a result to the whole one.
 * @param used the side files that the whole one has read
 */
export function partsAmong(
  entries: readonly Entry[],
  whole: Entry | undefined,
  used: ReadonlySet<InputFile>,
  reading: Reading,
): Entry[] {
  let rest = entries.filter((entry) => !WHOLE_KINDS.includes(entry.kind) && !used.has(entry.file));
  if (whole?.kind === "env") {
    const isSide = ({ file, kind }: Entry): boolean =>
      kind === "env-side" || SIDE_ENDINGS.includes(endingOf(file.name));
    const idle = rest.filter((entry) => isSide(entry) && !GENERAL_FLP_NAMES.includes(baseName(entry.file.name)));
    noteUnused(idle, `the options in ${baseName(whole.file.name)} do not call for it`, reading);
    rest = rest.filter((entry) => !isSide(entry));
  }
  // A run's folder holds listings, scripts and other runs' results, none of which may alter its ocean.
  const isOwnResult = ({ file, kind }: Entry): boolean =>
    kind === "shade" || kind === "paths"
      ? stemOf(file.name) === stemOf(whole?.file.name ?? "")
      : kind === "tl-grid" || kind === "tl-line";
  const strays = whole?.packed ? rest.filter((entry) => entry.packed && !isOwnResult(entry)) : [];
  noteUnused(strays, "not part of the scenario", reading);
  return rest.filter((entry) => !strays.includes(entry));
}
