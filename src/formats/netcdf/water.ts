/** The water in a NetCDF or MATLAB file: a model's box, a collection of casts, or one long table. */
import { greatest, least } from "../../numerics/arrays.ts";
import { median } from "../assemble.ts";
import type { Cast, CastLabel, ListedCast, Provenance } from "../casts/cast.ts";
import { castsIn } from "../casts/from-table.ts";
import { castOf } from "../casts/measure.ts";
import { checkRows } from "../limits.ts";
import type { WaterBox } from "../models/box.ts";
import { placeText } from "../places/sphere.ts";
import { timeText } from "../places/time.ts";
import type { Reading } from "../reading.ts";
import type { Quantity } from "../tables/headings.ts";
import { kindOf } from "../tables/name-columns.ts";
import type { Table } from "../tables/table.ts";
import { FileError } from "../text.ts";
import { type Arrangement, asArray, asRagged, indexIn } from "./arrangement.ts";
import { cellOf, clockOf, columnTables } from "./columns.ts";
import { type Described, isAlong, variablesOf } from "./describe.ts";
import type { NetcdfFile } from "./file.ts";
import { trianglesAmong } from "./mesh.ts";
import { terrainDepths, terrainLevels } from "./terrain.ts";

const OF_WATER: readonly (Quantity | undefined)[] = ["speed", "temperature", "salinity", "conductivity"];
const LABELS: readonly (Quantity | undefined)[] = ["station", "time", "latitude", "longitude", "range"];

const SAMPLED_LINES = 9;

const isVertical = ({ heading: { quantity, variety }, numeric }: Described): boolean =>
  numeric && (quantity === "depth" || quantity === "pressure" || quantity === "elevation") && variety !== "seafloor";

/** The variable that the profiles are made from, and how the others lie about it. */
interface Source {
  readonly file: NetcdfFile;
  readonly all: readonly Described[];
  readonly main: Described;
  readonly arrangement: Arrangement;
  /** Longitude and latitude, if they span a lattice. */
  readonly lattice?: readonly Described[];
  /** Set if they are those of a mesh's nodes. */
  readonly triangles?: readonly number[];
}

const coordinateOf = (
  all: readonly Described[],
  quantity: Quantity,
  dimensions: readonly string[],
): Described | undefined =>
  all
    .filter((it) => it.heading.quantity === quantity && it.numeric && isAlong(it, dimensions))
    .sort((a, b) => b.long.length - a.long.length || Number(!clockOf(a)) - Number(!clockOf(b)))[0];

/** The side of an array of depths along which they sweep farthest; the likely one, unless that sweeps under half as far. */
function steepestSide(depths: Described, likely: string): string {
  const at = depths.lookup();
  const sweepAlong = (side: string): number => {
    const lines = asArray(
      depths,
      side,
      depths.long.filter((it) => it !== side),
    );
    const count = lines.sizes.reduce((a, b) => a * b, 1);
    const sweeps = Array.from({ length: SAMPLED_LINES }, (_, k) => {
      const values = lines
        .levels(depths, Math.floor((k * count) / SAMPLED_LINES))
        .map(at)
        .filter((it) => Number.isFinite(it) && it);
      return values.length ? greatest(values) - least(values) : NaN;
    });
    return median(sweeps) || 0;
  };
  const steepest = depths.long.reduce((a, b) => (sweepAlong(b) > sweepAlong(a) ? b : a));
  return 2 * sweepAlong(likely) < sweepAlong(steepest) ? steepest : likely;
}

/** The levels lie along the dimension that is neither of place nor of time. */
function sourceOf(file: NetcdfFile, all: readonly Described[], main: Described, asCasts: boolean): Source | undefined {
  const ragged = asRagged(file.name, main, all);
  if (ragged)
    return all.some((it) => isVertical(it) && ragged.hasLevels(it))
      ? { file, all, main, arrangement: ragged }
      : undefined;
  const [east, north] = (["longitude", "latitude"] as const).map((quantity) => coordinateOf(all, quantity, main.long));
  const level = [...new Set([...(north?.long ?? []), ...(east?.long ?? [])])];
  const times = all.filter((it) => it.heading.quantity === "time" && it.long.length === 1).map((it) => it.long[0]);
  const isAxis = (dimension: string): boolean => all.some((it) => it.name === dimension && isVertical(it));
  const free = main.long.filter((it) => isAxis(it) || (!level.includes(it) && !times.includes(it)));
  const isTable =
    main.long.length === 1 || (file.attributes.featureType !== undefined && level.length === main.long.length);
  const verticals = all.filter((it) => isVertical(it) && isAlong(it, main.long));
  const candidates = (free.length ? free : isTable ? main.long : []).toReversed();
  // In MATLAB a matrix of depths has a cast in each column, and a vector beside it is the seafloor's depth at each.
  const byMatrix = file.format === "MATLAB" && verticals.some(({ long }) => long.length > 1);
  const likely =
    (byMatrix ? [] : candidates).find(
      (it) => verticals.some(({ long }) => long.join() === it) || it === "s_rho" || terrainLevels(all, main, it),
    ) ??
    (file.format === "MATLAB" ? candidates.toReversed() : candidates).find((it) =>
      verticals.some(({ long }) => long.includes(it)),
    );
  if (!likely) return undefined;
  const matrix = byMatrix ? verticals.find(({ long }) => long.length > 1 && long.includes(likely)) : undefined;
  const down = matrix ? steepestSide(matrix, likely) : likely;
  const triangles = east && north && !asCasts && !level.includes(down) ? trianglesAmong(all, east, north) : undefined;
  const isLattice =
    east &&
    north &&
    (level.length === 2 || triangles) &&
    !level.includes(down) &&
    east.long.length === north.long.length &&
    east.long.length > 0;
  const others = main.long.filter((dimension) => dimension !== down && !(isLattice && level.includes(dimension)));
  const arrangement = asArray(main, down, isLattice ? [...others, ...level] : others);
  return { file, all, main, arrangement, lattice: isLattice ? [east, north] : undefined, triangles };
}

function tablesOf({ file, all, main, arrangement }: Source, reading: Reading): (column: number) => Table {
  const depthsOf = terrainDepths(file, all, main, arrangement);
  if (depthsOf) reading.note("changed", "The levels follow the terrain, and are placed under a sea surface at rest.");
  // The variable that the user names has no rival, and its temperature is not overruled by a speed.
  const isRival = (it: Described): boolean =>
    reading.has("variable") && it !== main && [main.heading.quantity, "speed"].includes(it.heading.quantity);
  const isWanted = (it: Described): boolean =>
    OF_WATER.includes(it.heading.quantity)
      ? !isRival(it)
      : isVertical(it)
        ? !depthsOf
        : !arrangement.across.length && LABELS.includes(it.heading.quantity);
  const wanted = all.filter((it) => it.numeric && arrangement.hasLevels(it) && isWanted(it));
  return columnTables(file, all, wanted, arrangement, reading, depthsOf);
}

/** One value for each column of water, if a variable gives the quantity so. */
function perColumn(
  { all, arrangement }: Source,
  quantity: Quantity,
  dimensions = [...arrangement.across, ...(arrangement.across.length && arrangement.down ? [arrangement.down] : [])],
): (column: number) => number | undefined {
  const variable = coordinateOf(all, quantity, dimensions);
  const at = variable?.lookup();
  const clock = variable && clockOf(variable);
  if (!variable || !at || (quantity === "time" && !clock)) return () => undefined;
  return (column) => {
    const value = at(indexIn(variable, column, arrangement));
    return Number.isNaN(value) ? undefined : (clock?.(value) ?? Number(cellOf(value)));
  };
}

function provenanceOf({ format }: NetcdfFile, table: Table, origin: Cast["origin"]): Provenance {
  const adjusted = (table.headings[table.columnsOf("temperature")[0]]?.rank ?? 0) < 0;
  return { format: adjusted ? `${format} (adjusted values)` : format, origin };
}

function boxOf(source: Source, [east, north]: readonly Described[], reading: Reading): WaterBox {
  const { file, all, main, arrangement, triangles } = source;
  const sides = triangles ? 1 : 2;
  const [columns, rows = 1] = arrangement.sizes.slice(-sides).reverse();
  const steps = arrangement.sizes.slice(0, -sides).reduce((a, b) => a * b, 1);
  checkRows(file.name, steps, "times");
  const tableAt = tablesOf(source, reading);
  const valueAt = main.lookup();
  const timeAt = perColumn(source, "time", arrangement.across.slice(0, -sides));
  const mask = all
    .find((it) => /^mask(?:_rho)?$/.test(it.name) && it.long.join() === arrangement.across.slice(-sides).join())
    ?.lookup();
  const curved = east.long.length > 1 || Boolean(triangles);
  const [x, y] = [east, north].map((it) =>
    curved ? it.numbers() : it.numbers().map((value) => Number(cellOf(value) || NaN)),
  );
  return {
    name: file.name,
    lattice: { rows, columns, x, y, curved, triangles },
    timesMs: Array.from({ length: steps }, (_, step) => timeAt(step * rows * columns)),
    salinityOnly: main.heading.quantity === "salinity",
    // Some models write zeros on land.
    isWet: (node) => mask?.(node) !== 0 && arrangement.levels(main, node).some((index) => Boolean(valueAt(index))),
    castAt: (node, step) =>
      castOf(
        tableAt(step * rows * columns + node),
        { name: file.name, format: `a model in ${file.format}`, origin: "typed" },
        reading,
      ),
  };
}

function castsOf(source: Source, reading: Reading): ListedCast[] {
  const { file, main, arrangement } = source;
  const count = arrangement.sizes.reduce((a, b) => a * b, 1);
  checkRows(file.name, count, "casts");
  if (arrangement.down) checkRows(file.name, main.sizes[main.long.indexOf(arrangement.down)]);
  const tableAt = tablesOf(source, reading);
  const [x, y, timeAt, stationAt] = (["longitude", "latitude", "time", "station"] as const).map((it) =>
    perColumn(source, it),
  );
  const labelOf = (column: number): CastLabel & { latitudeDeg?: number } => {
    const [east, north = NaN, timeMs, station] = [x(column), y(column), timeAt(column), stationAt(column)];
    const place = east !== undefined && Math.abs(north) <= 90 ? { x: east, y: north } : undefined;
    const parts = [
      station === undefined ? "" : `no. ${station}`,
      timeMs === undefined ? "" : timeText(timeMs),
      place ? placeText(place, 5) : "",
    ];
    const label = parts.filter(Boolean).join(", ") || (count > 1 ? `cast ${column + 1}` : undefined);
    return { name: file.name, label, place, timeMs, ...(Math.abs(north) <= 90 && { latitudeDeg: north }) };
  };
  const table = count === 1 ? tableAt(0) : undefined;
  if (table && kindOf(table)) {
    const own = labelOf(0);
    return castsIn(table, provenanceOf(file, table, "lowered"), reading).map((cast) => {
      const label = cast.place || cast.label ? {} : own;
      return { ...cast, ...label, read: () => ({ ...cast.read(), ...label }) };
    });
  }
  return Array.from({ length: count }, (_, column) => {
    const label = labelOf(column);
    const read = (): Cast => {
      const own = tableAt(column);
      return { ...castOf(own, { ...label, ...provenanceOf(file, own, "lowered") }, reading), ...label };
    };
    return { ...label, salinityOnly: main.heading.quantity === "salinity", read };
  });
}

/** Undefined if the file has no speed, temperature or salinity against depth. */
export function readNetcdfWater(
  file: NetcdfFile,
  reading: Reading,
): { box: WaterBox } | { casts: ListedCast[] } | undefined {
  const all = variablesOf(file);
  const wanted = reading.given("variable");
  // Vectors that make a table together are named as "z+c".
  if (wanted && !file.variables.has(wanted) && !wanted.split("+").every((name) => file.variables.has(name)))
    throw new FileError(file.name, undefined, `it has no variable ${wanted}. Its variables are: ${namesIn(file)}.`);
  const order = ({ heading }: Described): number => 10 * OF_WATER.indexOf(heading.quantity) + (heading.rank ?? 0);
  const mains = all
    .filter((it) => it.numeric && OF_WATER.slice(0, 3).includes(it.heading.quantity) && (!wanted || it.name === wanted))
    .sort((a, b) => order(a) - order(b));
  for (const main of mains) {
    const isTrackWanted = reading.onMap || reading.has("transect");
    const asCasts = !isTrackWanted || reading.has("cast-number") || reading.has("cast-ranges");
    const source = sourceOf(file, all, main, asCasts);
    if (source)
      return source.lattice ? { box: boxOf(source, source.lattice, reading) } : { casts: castsOf(source, reading) };
  }
  return undefined;
}

/** For a file that gave only a seafloor. */
export function noteUnplacedWater(file: NetcdfFile, reading: Reading): void {
  const waters = variablesOf(file).filter((it) => it.numeric && OF_WATER.includes(it.heading.quantity));
  if (!waters.length || reading.has("variable")) return;
  const names = waters.slice(0, 4).map((it) => it.name);
  reading.note("leftOut", `${file.name}: no depths were found for ${names.join(", ")}, so only its seafloor is read.`);
}

export const namesIn = ({ variables }: NetcdfFile): string => [...variables.keys()].slice(0, 12).join(", ") || "none";
