/** A grid of elevation in NetCDF, as GEBCO, ETOPO, EMODnet and GMT write it. */
import type { NetcdfFile, Variable } from "../netcdf/file.ts";
import type { BathymetryGrid } from "../opened.ts";
import type { Reading } from "../reading.ts";
import { headingOf } from "../tables/headings.ts";
import { FileError } from "../text.ts";
import { looksGeographic } from "./grid.ts";
import { downwardSign } from "./track.ts";

const ELEVATION_NAMES = /^(?:elev|z$|depth|bath|topo|height|altitude|band1$|rose$)/i;

const describes = ({ name, attributes }: Variable, pattern: RegExp): boolean =>
  [name, attributes.standard_name, attributes.units, attributes.axis].some((text) => pattern.test(String(text ?? "")));

/** The values, with both axes ascending and x varying fastest. */
function arranged(
  x: Float64Array,
  y: Float64Array,
  values: Float32Array,
  xFirst: boolean,
): Omit<BathymetryGrid, "geographic"> {
  const [flipX, flipY] = [x[0] > x[1], y[0] > y[1]];
  if (!flipX && !flipY && !xFirst) return { x, y, elevationM: values };
  const elevationM = new Float32Array(values.length);
  for (let i = 0; i < y.length; i++) {
    const row = flipY ? y.length - 1 - i : i;
    for (let j = 0; j < x.length; j++) {
      const column = flipX ? x.length - 1 - j : j;
      elevationM[i * x.length + j] = values[xFirst ? column * y.length + row : row * x.length + column];
    }
  }
  return { x: flipX ? x.reverse() : x, y: flipY ? y.reverse() : y, elevationM };
}

/** The older layout of GEBCO and GMT: one long row of values, north first, with the extent in other variables. */
function flatGrid({ variables }: NetcdfFile): [Float64Array, Float64Array, Variable] | undefined {
  const [xRange, yRange, size] = ["x_range", "y_range", "dimension"].map((key) => variables.get(key)?.numbers());
  const z = variables.get("z");
  if (!xRange || !yRange || !size || !z || size[0] * size[1] !== z.shape[0]) return undefined;
  const half = z.attributes.node_offset === 1 ? 0.5 : 0;
  const axis = (from: number, to: number, length: number): Float64Array =>
    Float64Array.from({ length }, (_, i) => from + ((to - from) * (i + half)) / (length - 1 + 2 * half));
  return [axis(xRange[0], xRange[1], size[0]), axis(yRange[1], yRange[0], size[1]), z];
}

/** Undefined if the file holds no such grid. */
export function readNetcdfGrid(file: NetcdfFile, reading: Reading): BathymetryGrid | undefined {
  const all = [...file.variables.values()].filter((variable) => variable.numeric);
  const planes = all.filter(
    ({ shape }) =>
      shape.length >= 2 && shape.slice(0, -2).every((size) => size === 1) && shape.slice(-2).every((size) => size > 1),
  );
  const unnamed = planes.length === 1 && !headingOf(planes[0].name).quantity ? planes[0] : undefined;
  const plane = planes.find((variable) => describes(variable, ELEVATION_NAMES)) ?? unnamed;
  const axisNamed = (pattern: RegExp): Variable | undefined =>
    all.find(
      (variable) =>
        variable.shape.length === 1 && plane?.shape.includes(variable.shape[0]) && describes(variable, pattern),
    );
  const [east, north] = [axisNamed(/^(?:lon|x$|east|degrees?_e)/i), axisNamed(/^(?:lat|y$|north|degrees?_n)/i)];
  const found = plane && east && north ? ([east.numbers(), north.numbers(), plane] as const) : flatGrid(file);
  if (!found) return undefined;
  const [x, y, variable] = found;
  const ordered = (axis: Float64Array): boolean =>
    axis.length > 1 && axis.every((value, i) => i === 0 || (value - axis[i - 1]) * (axis[1] - axis[0]) > 0);
  const values = variable.singles();
  if (!ordered(x) || !ordered(y) || values.length !== x.length * y.length) {
    throw new FileError(
      file.name,
      undefined,
      `the coordinates of ${variable.name} are out of order, or do not match its size.`,
    );
  }
  const xFirst =
    x.length === y.length
      ? variable.dimensions.at(-2) === east?.dimensions[0] && east !== undefined
      : variable.shape.at(-2) === x.length;
  const grid = arranged(x, y, values, xFirst);
  const stated =
    variable.attributes.positive === "down" || describes(variable, /depth/i)
      ? "down"
      : describes(variable, /elev|height|altitude/i)
        ? "up"
        : undefined;
  const scale = -downwardSign(values, stated, reading) * (describes(variable, /^(?:ft|feet)$/i) ? 0.3048 : 1);
  if (scale !== 1) for (let i = 0; i < grid.elevationM.length; i++) grid.elevationM[i] *= scale;
  return {
    ...grid,
    geographic: (north !== undefined && describes(north, /^(?:lat|degree)/i)) || looksGeographic(grid.x, grid.y),
  };
}
