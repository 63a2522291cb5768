/** A MATLAB file's arrays as variables, whose dimensions are told by their lengths. */
import { dimensionsBySize, type Stored, type StoredVariable } from "../netcdf/stored.ts";
import type { InputFile } from "../opened.ts";
import { level5Arrays } from "./level5.ts";

/** With MATLAB's own order of a matrix's rows and columns, and with no dimension of length 1. */
function asWritten(array: StoredVariable): StoredVariable[] {
  const stored = array.shape.filter((size) => size !== 1);
  const isNumbers =
    array.numeric &&
    !["char", "logical"].includes(String(array.attributes.MATLAB_class)) &&
    !array.attributes.MATLAB_empty;
  if (!isNumbers || stored.includes(0)) return [];
  if (stored.length !== 2) return [{ ...array, shape: stored, dimensions: dimensionsBySize(stored) }];
  const [columns, rows] = stored;
  const read = (): Float64Array => {
    const values = array.read();
    return Float64Array.from(
      { length: values.length },
      (_, i) => values[(i % columns) * rows + Math.floor(i / columns)],
    );
  };
  return [{ ...array, shape: [rows, columns], dimensions: dimensionsBySize([rows, columns]), read }];
}

/** Structures may have fields of one name, which then get a number. */
function distinct(arrays: readonly StoredVariable[]): StoredVariable[] {
  const seen = new Map<string, number>();
  return arrays.map((array) => {
    const count = (seen.get(array.name) ?? 0) + 1;
    seen.set(array.name, count);
    return count > 1 ? { ...array, name: `${array.name}_${count}` } : array;
  });
}

export async function withMatlab<Value>(file: InputFile, read: (stored: Stored) => Value): Promise<Value> {
  const withArrays = (arrays: readonly StoredVariable[]): Value =>
    read({ attributes: {}, variables: distinct(arrays.flatMap(asWritten)) });
  // Version 7.3 is HDF5 behind MATLAB's header.
  if (!new TextDecoder().decode(file.bytes.subarray(0, 10)).endsWith("7.3")) return withArrays(level5Arrays(file));
  const { withStored } = await import("../netcdf/hdf5.ts");
  return withStored(file.bytes, ({ variables }) => withArrays(variables));
}
