/**
 * A link holds the whole scenario in its fragment, which browsers never send to a server:
 * "#ocean=" (or "#lesson=", "#answers=") + format number + "." + base64url(gzip(JSON)).
 * The gzip trailer shows damage and truncation.
 */
import { Gunzip, gzipSync, strFromU8, strToU8 } from "fflate";
import { InputError } from "../ocean/errors.ts";
import { restoreScenario } from "../ocean/restore.ts";
import type { Scenario } from "../ocean/scenario.ts";

const MARKERS = { ocean: "#ocean=", lesson: "#lesson=", answers: "#answers=" };
type Cargo = keyof typeof MARKERS;

const LINK_FORMAT = 1;
export const MAX_LINK_UNPACKED_BYTES = 32e6;
/** Deflate expands at most about 1000-fold, so a step this small cannot overshoot the limit by much. */
const INFLATE_STEP_BYTES = 4096;

/** The address `npm run dev` serves. */
export const LOCAL_ADDRESS = "http://localhost:5173/";

export const isLink = (text: string, cargo: Cargo = "ocean"): boolean => text.includes(MARKERS[cargo]);

export const toLink = (scenario: Scenario, pageAddress = LOCAL_ADDRESS): string =>
  packLink("ocean", scenario, pageAddress);

export function fromLink(link: string): Scenario {
  if (!isLink(link)) throw new InputError("This link holds no Sonocline scenario.");
  return restoreScenario(unpackLink("ocean", link));
}

export const packLink = (cargo: Cargo, value: object, pageAddress: string): string =>
  `${pageAddress.split("#")[0]}${MARKERS[cargo]}${LINK_FORMAT}.${toBase64Url(pack(strToU8(JSON.stringify(value))))}`;

export function unpackLink(cargo: Cargo, link: string): unknown {
  // Mail programs wrap long links and end sentences after them.
  const payload = link.slice(link.indexOf(MARKERS[cargo]) + MARKERS[cargo].length).replace(/\s|%20|%0[AD]/gi, "");
  const [, format, data] = /^(\d+)\.([\w-]*)[.,;)>\]]*$/.exec(payload) ?? [];
  if (Number(format) > LINK_FORMAT) {
    throw new InputError(
      `This link was made by a newer Sonocline (link format ${format}). Update, then open it again.`,
    );
  }
  let stored: unknown;
  try {
    stored = JSON.parse(strFromU8(unpack(fromBase64Url(data))));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("This link is cut off or damaged. Ask for it again, or for the scenario as a file.");
  }
  return stored;
}

const pack = (bytes: Uint8Array, level: 0 | 9 = 9): Uint8Array => gzipSync(bytes, { level, mtime: 0 });

function unpack(packed: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    if (size > MAX_LINK_UNPACKED_BYTES) {
      throw new InputError(`This link unpacks to more than the limit of ${MAX_LINK_UNPACKED_BYTES / 1e6} MB.`);
    }
    chunks.push(chunk);
  });
  for (let at = 0; at < packed.length; at += INFLATE_STEP_BYTES) {
    stream.push(packed.subarray(at, at + INFLATE_STEP_BYTES), at + INFLATE_STEP_BYTES >= packed.length);
  }
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  // fflate writes the CRC and length but does not check them, so write them again and compare.
  if (pack(bytes, 0).subarray(-8).join() !== packed.subarray(-8).join()) throw new Error("Checksum mismatch");
  return bytes;
}

const toBase64Url = (bytes: Uint8Array): string =>
  btoa(strFromU8(bytes, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");

const fromBase64Url = (text: string): Uint8Array => strToU8(atob(text.replaceAll("-", "+").replaceAll("_", "/")), true);
