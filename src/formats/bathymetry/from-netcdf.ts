/** A grid of elevation in NetCDF or MATLAB, as GEBCO, ETOPO, EMODnet, GMT and ROMS write it. */
import { type Described, isAlong, lengthUnitOf, variablesOf } from "../netcdf/describe.ts";
import type { NetcdfFile } from "../netcdf/file.ts";
import { isFaces, trianglesAmong } from "../netcdf/mesh.ts";
import { utmZoneIn } from "../places/utm.ts";
import type { Reading } from "../reading.ts";
import type { Quantity } from "../tables/headings.ts";
import { metresPer } from "../tables/units.ts";
import { inMetres, type Raster } from "./raster.ts";
import type { Soundings } from "./soundings.ts";
import { namesDepth, type SignClue } from "./track.ts";

const EASTWARD: readonly (Quantity | undefined)[] = ["longitude", "easting", "range"];
const NORTHWARD: readonly (Quantity | undefined)[] = ["latitude", "northing", "y"];

const isRelief = ({ heading }: Described): boolean => heading.quantity === "depth" || heading.quantity === "elevation";

/** A plane with no known name may be a seafloor, unless it declares itself something else. */
function mayBeRelief({ heading, attributes }: Described): boolean {
  const { standard_name: standard = "", units = "" } = attributes;
  return !heading.quantity && !String(standard).includes("_") && (!units || lengthUnitOf(attributes) !== undefined);
}

function signOf({ heading, attributes }: Described): SignClue {
  const positive = String(attributes.positive).toLowerCase();
  if (positive === "up" || positive === "down") return { declared: positive };
  if (heading.quantity === "elevation" && !/^topo/i.test(heading.text)) return { declared: "up" };
  return { named: namesDepth(heading), usual: "up" };
}

const valuesOf = (plane: Described, reading: Reading): Float32Array =>
  inMetres(plane.singles(), lengthUnitOf(plane.attributes), reading);

/** The older layout of GEBCO and GMT: one long row of values, north first, with the extent in other variables. */
function flatGrid({ name, variables }: NetcdfFile, reading: Reading): Raster | undefined {
  const z = variables.get("z");
  const [xRange, yRange, size] = ["x_range", "y_range", "dimension"].map((key) => variables.get(key)?.numbers());
  if (!xRange || !yRange || !size || !z || size[0] * size[1] !== z.shape[0]) return undefined;
  const values = inMetres(z.singles(), lengthUnitOf(z.attributes), reading);
  const half = z.attributes.node_offset === 1 ? 0.5 : 0;
  const axis = (from: number, to: number, length: number): Float64Array =>
    Float64Array.from({ length }, (_, i) => from + ((to - from) * (i + half)) / (length - 1 + 2 * half));
  return {
    name,
    x: axis(xRange[0], xRange[1], size[0]),
    y: axis(yRange[1], yRange[0], size[1]),
    values,
    sign: { usual: "up" },
  };
}

type Placing = Omit<Raster, "name" | "values" | "sign"> | Omit<Soundings, "name" | "values" | "sign">;

const unitOfAxis = ({ heading }: Described): Raster["unit"] =>
  heading.quantity === "latitude" || heading.quantity === "longitude" ? "degrees" : metresPer(heading.rest, "range");

function byAxes(plane: Described, all: readonly Described[], file: NetcdfFile, onEarth: boolean): Placing | undefined {
  // With no names for its dimensions, a square plane has both axes along the first.
  const dimensions = plane.long.map((dimension) => dimension.replace(/'+$/, ""));
  const axisOf = (quantities: readonly (Quantity | undefined)[]): Described | undefined =>
    quantities
      .slice(0, onEarth ? 1 : undefined)
      .map((quantity) =>
        all.find((it) => it.heading.quantity === quantity && it.long.length === 1 && dimensions.includes(it.long[0])),
      )
      .find(Boolean);
  const [east, north] = [axisOf(EASTWARD), axisOf(NORTHWARD)];
  if (!east || !north || (east.long[0] === north.long[0] && dimensions[0] !== dimensions[1])) return undefined;
  const mapping = file.variables.get(String(plane.attributes.grid_mapping))?.attributes ?? {};
  return {
    x: east.numbers(),
    y: north.numbers(),
    xFirst: dimensions[0] !== dimensions[1] && dimensions[0] === east.long[0],
    unit: unitOfAxis(north),
    utmZone: utmZoneIn(Object.values(mapping).join(" ")),
  };
}

/** Coordinates for every node, which are often two axes written out in full. */
function byNodes(plane: Described, all: readonly Described[]): Placing | undefined {
  const [east, north] = [EASTWARD, NORTHWARD].map((quantities) =>
    quantities
      .map((quantity) => all.find((it) => it.heading.quantity === quantity && it.long.join() === plane.long.join()))
      .find(Boolean),
  );
  if (!east || !north) return undefined;
  const x = east.numbers();
  const y = north.numbers();
  const unit = unitOfAxis(north);
  const columns = plane.sizes[1];
  const sameDown = (values: Float64Array): boolean =>
    values.every((value, i) => Math.abs(value - values[i % columns]) < 1e-6);
  const sameAcross = (values: Float64Array): boolean =>
    values.every((value, i) => Math.abs(value - values[i - (i % columns)]) < 1e-6);
  const row = (it: Float64Array) => it.slice(0, columns);
  const column = (it: Float64Array) => it.filter((_, i) => i % columns === 0);
  if (sameDown(x) && sameAcross(y)) return { x: row(x), y: column(y), unit };
  if (sameAcross(x) && sameDown(y)) return { x: column(x), y: row(y), unit, xFirst: true };
  const scaled = (values: Float64Array): number[] =>
    Array.from(values, (it) => (typeof unit === "number" ? unit * it : it));
  return { x: scaled(x), y: scaled(y), geographic: unit === "degrees", columns };
}

/** One of the seafloors that a variable holds for a series of times. */
function atStep(stack: Described, reading: Reading): Described {
  const [steps, rows, columns] = stack.sizes;
  const singles = (): Float32Array => {
    const step = Math.round(reading.chooseNumber("time", `Which of its ${steps} seafloors?`, 1, 1, steps));
    reading.note("leftOut", `All of the ${steps} seafloors in ${stack.name} but number ${step}.`);
    return stack.singles().slice((step - 1) * rows * columns, step * rows * columns);
  };
  return { ...stack, long: stack.long.slice(1), sizes: stack.sizes.slice(1), singles };
}

/** Depths at the nodes of a mesh. */
function onMesh(name: string, all: readonly Described[], reading: Reading): Soundings | undefined {
  const isFloor = (it: Described): number => Number(it.heading.variety === "seafloor");
  for (const floor of all
    .filter((it) => isRelief(it) && it.long.length === 1)
    .sort((a, b) => isFloor(b) - isFloor(a))) {
    for (const quantities of [
      ["longitude", "latitude"],
      ["easting", "northing"],
      ["range", "y"],
    ]) {
      const [east, north] = quantities.map((quantity) =>
        all.find((it) => it.heading.quantity === quantity && it.long.join() === floor.long.join()),
      );
      const triangles = east && north && trianglesAmong(all, east, north);
      if (!triangles) continue;
      const unit = unitOfAxis(north) ?? 1;
      const [x, y] = [east, north].map((axis) =>
        Array.from(axis.numbers(), (it) => (unit === "degrees" ? it : unit * it)),
      );
      const values = Array.from(valuesOf(floor, reading));
      return { name, x, y, geographic: unit === "degrees", values, triangles, sign: signOf(floor) };
    }
  }
  return undefined;
}

/** For a file that gave only water. */
export function noteUnreadRelief(file: NetcdfFile, reading: Reading): void {
  const all = variablesOf(file);
  const floor = all.find(
    ({ numeric, long, heading }) =>
      numeric && long.length > 0 && (heading.variety === "seafloor" || /^(?:bathy|topo)/i.test(heading.text)),
  );
  if (floor) reading.note("leftOut", `${file.name}: the seafloor in ${floor.name}. Only its water is read.`);
  if (all.some(isFaces) && !reading.has("transect") && !reading.onMap)
    reading.note("assumed", "The nodes of the mesh are a list of casts. A transect gives a section.");
}

/**
 * Undefined if the file holds no such grid.
 * @param ofModel whether the file also holds a model's water, which only a seafloor on the Earth can go with
 */
export function readNetcdfGrid(file: NetcdfFile, reading: Reading, ofModel = false): Raster | Soundings | undefined {
  const all = variablesOf(file).filter((variable) => variable.numeric);
  const planes = all.filter(
    ({ long, heading }) => long.length === 2 && ![...EASTWARD, ...NORTHWARD].includes(heading.quantity),
  );
  const isStack = (it: Described): boolean =>
    it.long.length === 3 && isRelief(it) && (it.heading.variety === "seafloor" || Boolean(it.role));
  if (!ofModel && !planes.some(isRelief)) planes.push(...all.filter(isStack).map((it) => atStep(it, reading)));
  const wanted = ofModel ? undefined : reading.given("variable");
  const named = planes
    .filter((it) => (wanted ? it.name === wanted : isRelief(it)))
    .sort((a, b) => a.name.length - b.name.length);
  const unnamed = !ofModel && !wanted && planes.length === 1 ? planes.filter(mayBeRelief) : [];
  for (const plane of [...named, ...unnamed]) {
    const placing =
      byAxes(plane, all, file, true) ??
      (ofModel ? byNodes(plane, all) : (byAxes(plane, all, file, false) ?? byNodes(plane, all)));
    if (!placing) continue;
    if (!isRelief(plane) && !wanted) reading.note("assumed", `The variable ${plane.name} is the seafloor.`);
    const rivals = named.filter((it) => it !== plane).map((it) => it.name);
    if (rivals.length)
      reading.note("leftOut", `${rivals.slice(0, 4).join(", ")}: the seafloor is the variable ${plane.name}.`);
    const values = valuesOf(plane, reading);
    const mask = all
      .find((it) => /^mask(?:_rho)?$/.test(it.name) && it.long.length === 2 && isAlong(it, plane.long))
      ?.singles();
    // A model gives its land a least depth, and masks it.
    if (mask && plane.heading.quantity === "depth")
      for (const [i, wet] of mask.entries()) if (wet === 0 && values[i] > 0) values[i] = 0;
    const about = { name: file.name, sign: signOf(plane) };
    return "geographic" in placing
      ? { ...about, ...placing, values: Array.from(values) }
      : { ...about, ...placing, values };
  }
  if (wanted) return undefined;
  return onMesh(file.name, all, reading) ?? (ofModel ? undefined : flatGrid(file, reading));
}
