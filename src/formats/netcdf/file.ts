/** NetCDF 3 and 4, and MATLAB's files, behind one face. Each library is loaded when a file first needs it. */
import { InputError, messageOf } from "../../ocean/errors.ts";
import { checkCells } from "../limits.ts";
import type { InputFile } from "../opened.ts";
import { FileError } from "../text.ts";
import type { Attributes, Stored, StoredVariable } from "./stored.ts";

export interface Variable extends Omit<StoredVariable, "read"> {
  /** What the user says it holds, as a column's heading would; empty if it is not to be used. */
  readonly role?: string;
  /** Unpacked by scale_factor and add_offset; NaN where missing or outside the valid range. */
  numbers(): Float64Array;
  singles(): Float32Array;
  /** The same values one at a time, for a large variable of which little is needed. It outlives the open file. */
  lookup(): (index: number) => number;
}

export interface NetcdfFile {
  readonly name: string;
  readonly format: string;
  readonly attributes: Attributes;
  readonly variables: ReadonlyMap<string, Variable>;
}

/** NetCDF's default fill value for reals is 9.97e36. */
const LEAST_FILL = 1e35;
const DEFAULT_FILLS = [
  [Int16Array, -32_767],
  [Uint16Array, 65_535],
  [Int32Array, -2_147_483_647],
  [Uint32Array, 4_294_967_295],
] as const;
const SAMPLED_VALUES = 10_000;

/** An attribute's numbers, which some writers give as text. */
export const numbersIn = (value: Attributes[string]): number[] =>
  typeof value === "string"
    ? (value.match(/[-+]?\.?\d[\d.]*(?:e[-+]?\d+)?/gi) ?? []).map(Number)
    : [value ?? []].flat();

/** CF gives the valid range in packed values, but many files give it in unpacked ones: it is the one that the data keep to. */
function validRange(attributes: Attributes, raw: ArrayLike<number>, scale: number, offset: number): number[] {
  const [low = numbersIn(attributes.valid_min)[0] ?? -Infinity, high = numbersIn(attributes.valid_max)[0] ?? Infinity] =
    numbersIn(attributes.valid_range);
  // Longitudes count from -180 or from 0, whatever range they declare.
  if (!(low < high) || /^degrees?_?e/i.test(String(attributes.units))) return [-Infinity, Infinity];
  const repacked = [low, high].map((end) => (end - offset) / scale).sort((a, b) => a - b);
  const stride = Math.ceil(raw.length / SAMPLED_VALUES);
  const sample = Array.from({ length: Math.ceil(raw.length / stride) }, (_, i) => raw[i * stride]);
  const inside = ([from, to]: number[]): number => sample.filter((value) => value >= from && value <= to).length;
  return inside(repacked) > inside([low, high]) ? repacked : [low, high];
}

/** From a stored value to its meaning: CF conventions 2.5.1 and 8.1. */
function unpacker(attributes: Attributes, raw: ArrayLike<number>): (value: number) => number {
  const [[scale = 1], [offset = 0]] = [numbersIn(attributes.scale_factor), numbersIn(attributes.add_offset)];
  const stated = numbersIn(attributes._FillValue);
  const usual = DEFAULT_FILLS.flatMap(([Type, fill]) => (raw instanceof Type && !stated.length ? [fill] : []));
  const [a = NaN, b = NaN, c = NaN] = [...stated, ...usual, ...numbersIn(attributes.missing_value)].map((fill) =>
    raw instanceof Float32Array ? Math.fround(fill) : fill,
  );
  const [low, high] = validRange(attributes, raw, scale, offset);
  const wrap = attributes._Unsigned === "true" ? 2 ** (8 * ((raw as Int8Array).BYTES_PER_ELEMENT ?? 0)) : 0;
  return (stored) => {
    const value = stored < 0 ? stored + wrap : stored;
    const missing =
      stored === a || stored === b || stored === c || value < low || value > high || Math.abs(value) > LEAST_FILL;
    return missing ? NaN : scale * value + offset;
  };
}

function variableOf(fileName: string, stored: StoredVariable): Variable {
  const lookup = (): ((index: number) => number) => {
    checkCells(fileName, count);
    const raw = stored.read();
    const unpack = stored.numeric ? unpacker(stored.attributes, raw) : Number;
    return (index) => unpack(raw[index]);
  };
  const count = stored.shape.reduce((a, b) => a * b, 1);
  const all = <Values extends Float32Array | Float64Array>(Type: new (length: number) => Values): Values => {
    const at = lookup();
    const values = new Type(count);
    for (let i = 0; i < count; i++) values[i] = at(i);
    return values;
  };
  return { ...stored, lookup, numbers: () => all(Float64Array), singles: () => all(Float32Array) };
}

async function readerOf(
  { bytes }: InputFile,
  format: string,
): Promise<<Value>(file: InputFile, use: (stored: Stored) => Value) => Promise<Value>> {
  if (format === "MATLAB") return (await import("../matlab/file.ts")).withMatlab;
  const { withStored } = bytes[0] === 0x43 ? await import("./classic.ts") : await import("./hdf5.ts");
  return (file, use) => withStored(file.bytes, use);
}

/** Opens the file for as long as `use` runs. */
export async function withVariables<Value>(
  file: InputFile,
  format: "NetCDF" | "MATLAB",
  use: (file: NetcdfFile) => Value,
): Promise<Value> {
  const { name } = file;
  const read = await readerOf(file, format);
  try {
    return await read(file, ({ attributes, variables }) =>
      use({ name, format, attributes, variables: new Map(variables.map((it) => [it.name, variableOf(name, it)])) }),
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = messageOf(error).split("\n")[0].slice(0, 120);
    throw new FileError(name, undefined, `the ${format} file is cut off or damaged (${cause}).`);
  }
}
