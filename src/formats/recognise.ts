/** The kind of a file: from its structure first, then from the marks in its header, and last from its name. */
import type { InputFile } from "./opened.ts";
import { baseName, decodeText, endingOf } from "./text.ts";
import { SIDE_ENDINGS } from "./toolbox/companions.ts";
import { unreadKindOf } from "./unread.ts";

export type FileKind =
  | "zip"
  | "gzip"
  | "netcdf"
  | "matlab"
  | "workbook"
  | "geotiff"
  | "shade"
  | "paths"
  | "tl-grid"
  | "binary"
  | "empty"
  | "scenario"
  | "link"
  | "env"
  | "env-side"
  | "ram"
  | "tl-line"
  | "esri"
  | "sea-bird"
  | "edf"
  | "valeport-mini"
  | "caris"
  | "kongsberg"
  | "odf"
  | "ios"
  | "wod-csv"
  | "wod-native"
  | "atlas-table"
  | "gotm"
  | "erddap-json"
  | "CastAway"
  | "RBR"
  | "Valeport"
  | "table";

const HEAD_BYTES = 8192;

const SIGNATURES: readonly (readonly [FileKind, readonly number[]])[] = [
  ["zip", [0x50, 0x4b, 3, 4]],
  ["zip", [0x50, 0x4b, 5, 6]],
  ["gzip", [0x1f, 0x8b]],
  ["netcdf", [0x43, 0x44, 0x46, 1]],
  ["netcdf", [0x43, 0x44, 0x46, 2]],
  ["netcdf", [0x89, 0x48, 0x44, 0x46]],
  ["geotiff", [0x49, 0x49, 42, 0]],
  ["geotiff", [0x49, 0x49, 43, 0]],
  ["geotiff", [0x4d, 0x4d, 0, 42]],
  ["geotiff", [0x4d, 0x4d, 0, 43]],
  ["tl-grid", [4, 0, 0, 0]],
];

const MARKS: readonly (readonly [FileKind, RegExp])[] = [
  ["erddap-json", /^\s*\{\s*"table"\s*:/],
  ["scenario", /^\s*\{\s*(?:"|\}|$)/],
  ["link", /^[^\n]{0,2000}#ocean=\d/],
  ["esri", /^\s*(?:n(?:cols|rows)[ \t]+\d|\d+[ \t]+ncols\b)/i],
  // An IOS header may quote the instrument's own.
  ["ios", /^\*IOS HEADER VERSION/m],
  ["sea-bird", /^(?:\* Sea-Bird.*\n\*|# name 0 =|\*END\*)/m],
  ["edf", /^\/\/.*EXPORT DATA FILE[\s\S]*^[^\n:]{1,60}:/im],
  ["odf", /^\s*ODF_HEADER\s*,?$/m],
  ["wod-csv", /^CAST *,,\s*\d+,/m],
  ["wod-native", /^[ABCQ][1-9]\d{4,}[A-Z\d]{2}[^\n,;\t]{50,}\n/],
  ["atlas-table", /^"?#.*VALUES\sAT\sDEPTHS\s\(M\)\s?:/im],
  [
    "gotm",
    /^(?:[#!].*\n|\s)*\d{4}[-/]\d\d[-/]\d\d[ \t]+\d\d:\d\d:\d\d[ \t]+\d+[ \t]+[12][ \t\r]*\n\s*[-+]?[\d.]+(?:e[-+]?\d+)?[ \t]/i,
  ],
  ["caris", /^\s*\[SVP_VERSION/i],
  ["kongsberg", /^\s*\( *SoundVelocity/i],
  [
    "valeport-mini",
    /^(?:Now:|Battery Level:|Pressure units:)[\s\S]*^(?:Mini|Rapid)(?:SV|CTD)\w*:|^Pressure units:.*\n\s*[-\d]/im,
  ],
  ["CastAway", /^"?% ?(?:Device|Cast time)/m],
  ["Valeport", /^(?:\[HEADER\]|Model Name ?:)/m],
  ["RBR", /^(?:Model=RBR|RBR +\w+-?\d+ |"?Time"?,.*Sea pressure)/m],
];

const BY_ENDING: Readonly<Record<string, FileKind | undefined>> = {
  json: "scenario",
  env: "env",
  cnv: "sea-bird",
  shd: "shade",
};

const leadingNumbers = (line = ""): number =>
  /^(?:[\s,]*[-+]?\.?\d[\d.ed+-]*(?=[\s,/!]|$))*/i.exec(line.slice(0, 200))?.[0].match(/[^\s,]+/g)?.length ?? 0;

function modelInputKind(head: string): FileKind | undefined {
  const [, ...afterTitle] = head.split("\n");
  const lines = afterTitle.filter((line) => line.trim() && !/^\s*[!#]/.test(line));
  const counts = lines.slice(0, 5).map(leadingNumbers);
  if (counts[0] >= 1 && counts[1] >= 1 && /^\s*['"]?[CNSPAQH][VRAFPW][NMmFWQL](?![a-z]{3})/.test(lines[2] ?? ""))
    return "env";
  return counts.join() === "3,3,4,4,2" ? "ram" : undefined;
}

/** Some programs pad the fields of a text header with NULs. Binary data have other control characters too. */
const isPaddedText = (head: string): boolean =>
  !/[^\t\n\r\P{Cc}]/u.test(head.replaceAll("\0", "")) &&
  50 * head.split("\0").length < head.length &&
  head.split("\n").length > 20;

/** Sea-Bird's marks over plain rows, whose columns only a table's reader can name. */
const isUnnamedSeaBird = (head: string): boolean =>
  !/^# name 0 =/m.test(head) && /^\*END\*\s*[-\d.]+(?:[ \t,]+[-\d.]+)+/m.test(head);

/** A zip lists its files at its end. */
const isWorkbook = (bytes: Uint8Array): boolean =>
  /PK..[\s\S]{42}xl\/workbook\.xml/.test(new TextDecoder("latin1").decode(bytes.subarray(-16 * HEAD_BYTES)));

export function kindOfFile({ name, bytes }: InputFile): FileKind {
  const signed = SIGNATURES.find(([, signature]) => signature.every((byte, i) => bytes[i] === byte));
  const ending = endingOf(name);
  const head = decodeText(bytes.subarray(0, HEAD_BYTES));
  if (/^MATLAB \d\.\d MAT-file/.test(head) && head.includes("\0")) return "matlab";
  if (signed?.[0] === "zip" && isWorkbook(bytes)) return "workbook";
  // Some formats are a zip or HDF5 inside.
  const mayBeOther = !signed || signed[0] === "zip" || ending === "bag";
  if (mayBeOther && unreadKindOf({ name, bytes })) return "binary";
  if (signed) return signed[0];
  // A model's input starts with a title, which may be anything.
  const marked = modelInputKind(head) ?? MARKS.find(([, mark]) => mark.test(head))?.[0];
  if (marked) return marked === "sea-bird" && isUnnamedSeaBird(head) ? "table" : marked;
  if (head.includes("\0") && !isPaddedText(head)) {
    // A .shd file starts with its record length in words, and a title.
    const words = bytes[0] + 256 * bytes[1] + 65_536 * bytes[2];
    const shade =
      bytes[3] === 0 && words >= 41 && 40 * words <= bytes.length && bytes.subarray(4, 84).every((byte) => byte >= 32);
    return shade || ending === "shd" ? "shade" : "binary";
  }
  if (!head.trim() && bytes.length <= HEAD_BYTES) return "empty";
  if (Object.hasOwn(BY_ENDING, ending)) return BY_ENDING[ending] as FileKind;
  if (["arr", "ray"].includes(ending) && /^\s*'/.test(head)) return "paths";
  if (ending === "in") return "ram";
  if (ending === "line" || /^tl\.line/i.test(baseName(name))) return "tl-line";
  // An .ssp is as often a plain table as BELLHOP's matrix, which starts with a lone count.
  const first = head.trimStart().split("\n", 1)[0];
  return SIDE_ENDINGS.includes(ending) &&
    (!["ssp", "bty"].includes(ending) || /^(?:['"]?[LC][LS]?\b|\d+\s*(?:[!/]|$))/.test(first))
    ? "env-side"
    : "table";
}
