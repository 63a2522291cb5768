/** NetCDF 3 and 4 behind one face. Each library is loaded when a file first needs it. */
import { InputError, messageOf } from "../../ocean/errors.ts";
import { checkCells } from "../limits.ts";
import { FileError } from "../text.ts";
import type { StoredVariable } from "./stored.ts";

export interface Variable extends Omit<StoredVariable, "read"> {
  /** Unpacked by scale_factor and add_offset; NaN for the fill value. */
  numbers(): Float64Array;
  singles(): Float32Array;
  text(): string;
}

export interface NetcdfFile {
  readonly name: string;
  readonly variables: ReadonlyMap<string, Variable>;
}

/** NetCDF's default fill value for reals is 9.97e36. */
const LEAST_FILL = 1e35;

function variableOf(fileName: string, stored: StoredVariable): Variable {
  const read = (): ArrayLike<number> => {
    checkCells(
      fileName,
      stored.shape.reduce((a, b) => a * b, 1),
    );
    return stored.read();
  };
  const unpack = <Values extends Float32Array | Float64Array>(Type: new (length: number) => Values): Values => {
    const {
      _FillValue: fill,
      missing_value: missing,
      scale_factor: scale = 1,
      add_offset: offset = 0,
    } = stored.attributes;
    const raw = read();
    const values = new Type(raw.length);
    const [a, b] = [Number(scale), Number(offset)];
    for (let i = 0; i < raw.length; i++) {
      const value = raw[i];
      values[i] = value === fill || value === missing || Math.abs(value) > LEAST_FILL ? NaN : a * value + b;
    }
    return values;
  };
  const text = (): string => new TextDecoder("windows-1252").decode(Uint8Array.from(read()));
  return { ...stored, numbers: () => unpack(Float64Array), singles: () => unpack(Float32Array), text };
}

/** Opens the file for as long as `use` runs. */
export async function withNetcdf<Value>(
  name: string,
  bytes: Uint8Array,
  use: (file: NetcdfFile) => Value,
): Promise<Value> {
  const { withVariables } = bytes[0] === 0x43 ? await import("./classic.ts") : await import("./hdf5.ts");
  try {
    return await withVariables(bytes, (stored) =>
      use({ name, variables: new Map(stored.map((it) => [it.name, variableOf(name, it)])) }),
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new FileError(
      name,
      undefined,
      `the NetCDF file is cut off or damaged (${messageOf(error).split("\n")[0].slice(0, 120)}).`,
    );
  }
}
