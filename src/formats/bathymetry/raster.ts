/** Makes a BathymetryGrid of a file's array: what the file declares of its axes and sign comes before any guess. */
import type { BathymetryGrid } from "../opened.ts";
import { shortWay } from "../places/sphere.ts";
import type { Reading } from "../reading.ts";
import { UNITS } from "../tables/units.ts";
import { FileError } from "../text.ts";
import { downwardSign, isRelief, type SignClue } from "./track.ts";

export interface Raster {
  /** The file's name. */
  readonly name: string;
  /** Each in either order. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** In metres. Index i × x.length + j is at y[i] and x[j], or the other way round if `xFirst`. */
  readonly values: Float32Array;
  readonly xFirst?: boolean;
  readonly sign: SignClue;
  /** The axes' unit, if the file gives it: degrees, or so many metres. */
  readonly unit?: "degrees" | number;
  readonly utmZone?: number;
}

const COORDINATES = { degrees: "Degrees of latitude and longitude", m: "Metres", km: "Kilometres", ft: "Feet" };
const METRES = { m: 1, km: 1000, ft: 0.3048 };
const USUAL_FILL = -999;
const COARSEST_CELL_DEG = 5;
const DEEPEST_TANK_M = 3;

/** A local grid starts at its origin and has cells of a metre or more. */
export function looksGeographic(x: ArrayLike<number>, y: ArrayLike<number>, cell: number): boolean {
  const ends = (axis: ArrayLike<number>): number[] => [Math.abs(axis[0]), Math.abs(axis[axis.length - 1])];
  const atOrigin = Math.min(...ends(x)) <= cell && Math.min(...ends(y)) <= cell;
  return (
    Math.max(...ends(x)) <= 361 && Math.max(...ends(y)) <= 90 && cell <= COARSEST_CELL_DEG && (cell < 1 || !atOrigin)
  );
}

/** "degrees", or the metres in one unit of the coordinates. */
export function unitOfCoordinates(
  stated: Raster["unit"],
  likely: keyof typeof COORDINATES,
  reading: Reading,
): "degrees" | number {
  if (stated && !reading.has("coordinates")) return stated;
  const unit = reading.choose("coordinates", "What is the unit of the coordinates?", COORDINATES, likely);
  if (!reading.has("coordinates"))
    reading.note("assumed", `The coordinates are ${COORDINATES[unit].toLowerCase()}, since the file does not say.`);
  return unit === "degrees" ? unit : METRES[unit];
}

/** @param stated the name of the depths' unit, if the file gives it */
export function inMetres(values: Float32Array, stated: string | undefined, reading: Reading): Float32Array {
  const answers = Object.fromEntries(Object.keys(UNITS.depth).map((unit) => [unit, unit]));
  const unit =
    stated && !reading.has("depth-unit")
      ? stated
      : reading.choose("depth-unit", "What is the unit of depth?", answers, "m");
  if (!stated && !reading.has("depth-unit")) reading.note("assumed", "The depth is in m.");
  const { scale } = UNITS.depth[unit as "m"];
  if (scale === 1) return values;
  reading.note("changed", `The depth is converted from ${unit}.`);
  return values.map((value) => scale * value);
}

/** A fill that the file does not declare is told from a depth by how often it comes. The values are changed. */
export function dropUsualFill(values: Float32Array | number[], reading: Reading): void {
  let count = 0;
  for (const value of values) if (value === USUAL_FILL) count++;
  if (10 * count <= values.length) return;
  reading.note("leftOut", `The values of ${USUAL_FILL}, which are too many to be depths.`);
  for (let i = 0; i < values.length; i++) if (values[i] === USUAL_FILL) values[i] = NaN;
}

/** The sea at latitude and longitude 0 is 5 km deep, so shallows that start there lie on a local grid. */
const isTank = ({ x, y, values }: Raster, cell: number): boolean =>
  [x, y].every((axis) => Math.abs(Math.min(axis[0], axis[axis.length - 1])) <= cell) &&
  !values.some((value) => isRelief(value) && Math.abs(value) > DEEPEST_TANK_M);

const isOrdered = (axis: Float64Array): boolean =>
  axis.length > 1 && axis.every((value, i) => i === 0 || (value - axis[i - 1]) * (axis[1] - axis[0]) > 0);

/** Longitudes that go on past the date line, where a file may start them again. */
function unwrapped(x: Float64Array): Float64Array {
  const values = x.slice();
  for (let i = 1; i < x.length; i++)
    if (Math.abs(x[i] - values[i - 1]) > 180) values[i] = values[i - 1] + shortWay(x[i] - values[i - 1]);
  return values;
}

/** The values with both axes ascending and x varying fastest. */
function arranged(x: Float64Array, y: Float64Array, { values, xFirst }: Raster): Float32Array {
  const flipX = x[0] > x[1];
  const flipY = y[0] > y[1];
  if (!flipX && !flipY && !xFirst) return values;
  const inOrder = new Float32Array(values.length);
  for (let i = 0; i < y.length; i++) {
    const row = flipY ? y.length - 1 - i : i;
    for (let j = 0; j < x.length; j++) {
      const column = flipX ? x.length - 1 - j : j;
      inOrder[i * x.length + j] = values[xFirst ? column * y.length + row : row * x.length + column];
    }
  }
  return inOrder;
}

/** The raster's values become the grid's, and are changed. */
export function gridOf(raster: Raster, reading: Reading): BathymetryGrid {
  const { name, utmZone } = raster;
  const cell = Math.abs(raster.y[1] - raster.y[0]);
  const likely = looksGeographic(raster.x, raster.y, cell) && !isTank(raster, cell) ? "degrees" : "m";
  const unit = unitOfCoordinates(raster.unit, likely, reading);
  const geographic = unit === "degrees";
  const [x, y] = geographic
    ? [unwrapped(raster.x), raster.y]
    : [raster.x, raster.y].map((axis) => axis.map((it) => unit * it));
  if (!isOrdered(x) || !isOrdered(y) || raster.values.length !== x.length * y.length)
    throw new FileError(name, undefined, "the grid's coordinates are out of order, or do not match its size.");
  if (geographic && y.some((latitude) => Math.abs(latitude) > 90.5))
    throw new FileError(name, undefined, "the grid's latitudes run past a pole, so they are not degrees.");
  const elevationM = arranged(x, y, raster);
  const upward = -downwardSign(name, elevationM, raster.sign, reading);
  for (let i = 0; i < elevationM.length; i++) elevationM[i] = isRelief(elevationM[i]) ? upward * elevationM[i] : NaN;
  return { x: x.toSorted(), y: y.toSorted(), geographic, elevationM, ...(utmZone && !geographic && { utmZone }) };
}
