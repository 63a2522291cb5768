/** NetCDF 4, which is HDF5 inside. */
import type { Dataset, File, Group } from "h5wasm";
import { type Attributes, dimensionsBySize, type Stored, type StoredVariable } from "./stored.ts";

/** In the library's own file system, which is in memory. */
const PATH = "input.nc";
/** HDF5's classes of integers, reals and strings. */
const INTEGER = 0;
const REAL = 1;
const STRING = 3;
const DEEPEST_GROUP = 3;

function attributesOf(holder: Dataset | Group): Attributes {
  const plain = Object.entries(holder.attrs).filter(([, { metadata }]) =>
    [INTEGER, REAL, STRING].includes(metadata.type),
  );
  return Object.fromEntries(
    plain.map(([key, { json_value: value }]) => [
      key,
      (Array.isArray(value) && (value.length < 2 || typeof value[0] === "string")
        ? value[0]
        : value) as Attributes[string],
    ]),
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
  const attributes = attributesOf(dataset);
  const dimensions = dimensionsBySize(shape).map(
    (bySize, i) =>
      dataset.get_attached_scales(i)[0]?.split("/").at(-1) ??
      (attributes.CLASS === "DIMENSION_SCALE" && i === 0 ? name : bySize),
  );
  return { name, dimensions, shape, attributes, numeric: dataset.metadata.type <= REAL, read };
}

/** A variable that is named after its first dimension, as FVCOM's siglay is, gives its other dimensions only by number. */
function withDimensionsNamed(variable: StoredVariable, _: number, all: readonly StoredVariable[]): StoredVariable {
  const { CLASS, _Netcdf4Coordinates: numbers } = variable.attributes;
  if (CLASS !== "DIMENSION_SCALE" || !Array.isArray(numbers)) return variable;
  const scales = all.filter(({ attributes }) => attributes.CLASS === "DIMENSION_SCALE");
  const dimensions = variable.dimensions.map(
    (own, i) => scales.find(({ attributes }) => attributes._Netcdf4Dimid === numbers[i])?.name ?? own,
  );
  return { ...variable, dimensions };
}

/** Those of inner groups too. MATLAB's own groups start with #. */
function variablesIn(group: Group, depth: number): StoredVariable[] {
  return Array.from(group.items()).flatMap(([name, item]) => {
    const type = item && "type" in item ? item.type : undefined;
    if (type === "Group")
      return depth < DEEPEST_GROUP && !name.startsWith("#") ? variablesIn(item as Group, depth + 1) : [];
    return type === "Dataset" ? [storedVariable(name, item as Dataset)] : [];
  });
}

export async function withStored<Value>(bytes: Uint8Array, use: (stored: Stored) => Value): Promise<Value> {
  // The package has no CommonJS form, which the command would need for a static import.
  const h5wasm = await import("h5wasm");
  const library = await h5wasm.ready;
  // Otherwise the library prints its errors and carries on.
  library.activate_throwing_error_handler();
  library.FS.writeFile(PATH, bytes);
  let file: File | undefined;
  try {
    file = new h5wasm.File(PATH, "r");
    // A dimension with no values is stored like a variable.
    const variables = variablesIn(file, 0)
      .map(withDimensionsNamed)
      .filter(({ attributes }) => !/not a netCDF variable/.test(String(attributes.NAME)));
    return use({ attributes: attributesOf(file), variables });
  } finally {
    file?.close();
    library.FS.unlink(PATH);
  }
}
