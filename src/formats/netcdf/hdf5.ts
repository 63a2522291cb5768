/** NetCDF 4, which is HDF5 inside. */
import { Dataset, File, ready } from "h5wasm";
import type { Attributes, StoredVariable } from "./stored.ts";

/** In the library's own file system, which is in memory. */
const PATH = "input.nc";
/** HDF5's classes of integers, reals and strings. */
const [INTEGER, REAL, STRING] = [0, 1, 3];

function attributesOf(dataset: Dataset): Attributes {
  const plain = Object.entries(dataset.attrs).filter(([, { metadata }]) =>
    [INTEGER, REAL, STRING].includes(metadata.type),
  );
  return Object.fromEntries(
    plain.map(([key, { json_value: value }]) => [key, (Array.isArray(value) ? value[0] : value) as string | number]),
  );
}

function storedVariable(name: string, dataset: Dataset): StoredVariable {
  const shape = dataset.shape ?? [];
  const read = (): ArrayLike<number> => {
    const { value } = dataset;
    if (value instanceof BigInt64Array || value instanceof BigUint64Array) return Array.from(value, Number);
    if (ArrayBuffer.isView(value)) return value;
    return [value].flat().map((item) => (typeof item === "string" ? item.charCodeAt(0) || 0 : Number(item)));
  };
  const dimensions = shape.map((_, i) => dataset.get_attached_scales(i)[0]?.slice(1) ?? name);
  return { name, dimensions, shape, attributes: attributesOf(dataset), numeric: dataset.metadata.type <= REAL, read };
}

export async function withVariables<Value>(
  bytes: Uint8Array,
  use: (variables: StoredVariable[]) => Value,
): Promise<Value> {
  const library = await ready;
  // Otherwise the library prints its errors and carries on.
  library.activate_throwing_error_handler();
  library.FS.writeFile(PATH, bytes);
  let file: File | undefined;
  try {
    file = new File(PATH, "r");
    return use(
      Array.from(file.items()).flatMap(([name, item]) => (item instanceof Dataset ? [storedVariable(name, item)] : [])),
    );
  } finally {
    file?.close();
    library.FS.unlink(PATH);
  }
}
