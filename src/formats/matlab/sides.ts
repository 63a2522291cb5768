/** MATLAB names no dimensions, so where a box has two sides of one length the user says which is which. */
import { type Described, variablesOf } from "../netcdf/describe.ts";
import type { NetcdfFile } from "../netcdf/file.ts";
import type { Reading } from "../reading.ts";
import { FileError } from "../text.ts";

const OF_WATER = ["speed", "temperature", "salinity"];
const OF_AXES = ["depth", "pressure", "elevation", "latitude", "longitude", "time"];
/** Depth, latitude, longitude and time. */
const MOST_SIDES = 4;

/** Every way to give each side a vector of its length, and of a quantity that no other side has. */
function orders(sizes: readonly number[], vectors: readonly Described[]): Described[][] {
  if (!sizes.length) return [[]];
  return vectors
    .filter((vector) => vector.sizes[0] === sizes[0])
    .flatMap((vector) => {
      const others = vectors.filter((it) => it.heading.quantity !== vector.heading.quantity);
      return orders(sizes.slice(1), others).map((rest) => [vector, ...rest]);
    });
}

/** The file with each axis's vector along its own side of the box. */
export function withSidesTold(file: NetcdfFile, reading: Reading): NetcdfFile {
  const all = variablesOf(file);
  const wanted = reading.has("variable") ? reading.given("variable") : undefined;
  const waters = all.filter((it) => OF_WATER.includes(it.heading.quantity ?? "") && (!wanted || it.name === wanted));
  const box = waters.find(({ sizes }) => sizes.length > 2 && new Set(sizes).size < sizes.length);
  if (!box) return file;
  const vectors = OF_AXES.flatMap(
    (quantity) => all.find((it) => it.heading.quantity === quantity && it.sizes.length === 1) ?? [],
  );
  const possible = box.sizes.length > MOST_SIDES ? [] : orders(box.sizes, vectors);
  const cause = `${box.name} has two sides of one length, and nothing tells which is which.`;
  if (!possible.length) {
    const others = all.filter((it) => it.long.join() !== box.long.join());
    if (others.some((it) => waters.includes(it)))
      return { ...file, variables: new Map(others.map((it) => [it.name, it])) };
    throw new FileError(file.name, undefined, `${cause} Save a vector for each side: depth, lat, lon and time.`);
  }
  // MATLAB stores its first index fastest, so its own order is the reverse of the stored one.
  const texts = possible.map((order) =>
    order
      .map((it) => it.name)
      .toReversed()
      .join(),
  );
  const answers = Object.fromEntries(texts.map((text) => [text, `${box.name}(${text})`]));
  const chosen = reading.demand("layout", "In which order are its indices?", answers, `${file.name}: ${cause}`);
  const variables = new Map(file.variables);
  for (const [side, vector] of possible[texts.indexOf(chosen)].entries())
    variables.set(vector.name, { ...vector, dimensions: [box.long[side]] });
  return { ...file, variables };
}
