/** The files inside zip and gzip archives. */
import { Decompress, unzipSync } from "fflate";
import { InputError } from "../ocean/errors.ts";
import { checkSize, MAX_ARCHIVE_FILES, MAX_UNPACKED_BYTES } from "./limits.ts";
import type { InputFile } from "./opened.ts";
import { FileError, stemOf } from "./text.ts";

/** Folders, and what operating systems leave in them. */
const CLUTTER = /\/$|(?:^|\/)(?:__MACOSX\/|\.|Thumbs\.db$)/;
/** Deflate expands at most about 1000-fold, so a step this small cannot overshoot the limit by much. */
const INFLATE_STEP_BYTES = 16_384;

function unzip({ name, bytes }: InputFile, room: number): InputFile[] {
  let size = MAX_UNPACKED_BYTES - room;
  let count = 0;
  // The directory is checked as a whole before anything is inflated; no entry can outgrow the size it declares there.
  unzipSync(bytes, {
    filter(entry) {
      if (++count > MAX_ARCHIVE_FILES)
        throw new FileError(name, undefined, `it holds more than the limit of ${MAX_ARCHIVE_FILES} files.`);
      size += Math.max(entry.originalSize, entry.size);
      return false;
    },
  });
  checkSize(name, size, MAX_UNPACKED_BYTES, "unpacked, it");
  const entries = Object.entries(
    unzipSync(bytes, { filter: (entry) => !CLUTTER.test(entry.name.replace(/^\.\//, "")) }),
  );
  return entries.map(([path, content]) => ({ name: path, bytes: content }));
}

/** A gzip or zlib stream. */
export function inflated({ name, bytes }: InputFile, room: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Decompress((chunk) => {
    size += chunk.length;
    if (size > room)
      throw new FileError(name, undefined, `it unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 1e6} MB.`);
    chunks.push(chunk);
  });
  for (let at = 0; at < bytes.length; at += INFLATE_STEP_BYTES) {
    stream.push(bytes.subarray(at, at + INFLATE_STEP_BYTES), at + INFLATE_STEP_BYTES >= bytes.length);
  }
  const content = new Uint8Array(size);
  chunks.reduce((at, chunk) => {
    content.set(chunk, at);
    return at + chunk.length;
  }, 0);
  return content;
}

/** @param room how many more bytes may be unpacked */
export function unpack(archive: InputFile, kind: "zip" | "gzip", room: number): InputFile[] {
  try {
    return kind === "zip" ? unzip(archive, room) : [{ name: stemOf(archive.name), bytes: inflated(archive, room) }];
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new FileError(archive.name, undefined, "the archive is cut off, damaged or encrypted.");
  }
}
