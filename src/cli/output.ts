/** Writing files so that a failure loses nothing. */
import {
  accessSync,
  closeSync,
  constants,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import type { Saved } from "../formats/saving/save.ts";
import { InputError } from "../ocean/errors.ts";
import { onDisk } from "./files.ts";
import { tell } from "./terminal.ts";

/** For use before a run, so that its result is not lost. */
export function checkWritable(path: string): void {
  const existing = onDisk(path, () => statSync(path, { throwIfNoEntry: false }));
  if (existing?.isDirectory()) throw new InputError(`${path}: this is a folder.`);
  onDisk(path, () => accessSync(existing ? path : dirname(path), constants.W_OK));
}

/** Writes beside the file and then renames, so that the old file outlives a failure. A pipe or device is written as it is. */
export function replaceFile(path: string, parts: Iterable<string | Uint8Array>): void {
  onDisk(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    const isSpecial = existing && !existing.isFile();
    const target = existing && !isSpecial ? realpathSync(path) : path;
    const draft = isSpecial ? path : `${target}.${process.pid}.part`;
    const file = openSync(draft, "w", existing?.mode);
    try {
      for (const part of parts) writeFileSync(file, part);
    } catch (error) {
      if (!isSpecial) rmSync(draft);
      throw error;
    } finally {
      closeSync(file);
    }
    if (!isSpecial) renameSync(draft, target);
  });
}

/** Writes the files into the folder of `path`. */
export function writeSaved({ files, notes }: Saved, path: string): void {
  for (const { name, bytes } of files) replaceFile(join(dirname(path), name), [bytes]);
  for (const note of notes) tell(`Note: ${note}`);
}
