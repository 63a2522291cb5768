/** Standard output and error. Node's streams for them take a twentieth of a short run to load, so they are a last resort. */
import { fstatSync, writeSync } from "node:fs";

/** Those that have had to queue something: the rest must follow it. */
const queued = new Set<NodeJS.WriteStream>();

/** A reader such as `head` may close the output early. Remarks that nobody reads are no reason to lose the result. */
function onFailure(descriptor: 1 | 2, { code }: NodeJS.ErrnoException): void {
  if (descriptor === 1) process.exit(code === "EPIPE" ? 0 : 1);
}

/** A console there needs the stream, which knows its encoding. */
const IS_WINDOWS = process.platform === "win32";

function write(descriptor: 1 | 2, text: string): void {
  let bytes = Buffer.from(text);
  try {
    while (bytes.length && !queued.size && !IS_WINDOWS) bytes = bytes.subarray(writeSync(descriptor, bytes));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") {
      onFailure(descriptor, error as Error);
      return;
    }
  }
  if (!bytes.length) return;
  const stream = descriptor === 1 ? process.stdout : process.stderr;
  if (!queued.has(stream)) queued.add(stream.on("error", (error) => onFailure(descriptor, error)));
  stream.write(bytes);
}

export const print = (text: string): void => write(1, text);

/** A line on standard error. Control characters from files could otherwise drive the terminal. */
export const tell = (line: string): void => write(2, `${line.replace(/\p{Cc}+/gu, " ")}\n`);

export const isWatched = (): boolean => (IS_WINDOWS || fstatSync(2).isCharacterDevice()) && process.stderr.isTTY;
