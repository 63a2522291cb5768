/** A table of depths: along a track, on a lattice, or scattered over an area. */
import { ascending, greatest, least } from "../../numerics/arrays.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import { median } from "../assemble.ts";
import { guessRangeUnit } from "../casts/measure.ts";
import type { MapPoint } from "../opened.ts";
import { distanceM, shortWay } from "../places/sphere.ts";
import type { Reading } from "../reading.ts";
import type { Quantity } from "../tables/headings.ts";
import type { Table } from "../tables/table.ts";
import { counted, FileError } from "../text.ts";
import { looksGeographic, type Raster, unitOfCoordinates } from "./raster.ts";
import type { Soundings } from "./soundings.ts";
import { downwardSign, isRelief, namesDepth, PLACED_POINTS, type SignClue, type Track, trackOf } from "./track.ts";

/** The length of the path through the rows, in diagonals of their area: a track stays below one, a survey passes the other. */
const WINDING = { track: 2, survey: 4 };
/** Places whose spread across their main direction is less than this much of that along it lie on a line. */
const NARROWEST_AREA = 0.02;

/** An echo sounder repeats a position with nearly the same depth; bottles on one wire lie farther apart. Empirical. */
const STACKED = { share: 0.2, apartM: 3 };

const NEAR_ORIGIN_DEG = 11;

const firstOf = (table: Table, ...quantities: Quantity[]): number | undefined =>
  quantities.map((quantity) => table.columnsOf(quantity)[0]).find((column) => column !== undefined);

/** Beside the depth of the seafloor a table may have that of an instrument. */
function reliefIn(table: Table, usual: "up" | "down"): { values: number[]; sign: SignClue } {
  const depths = table.columnsOf("depth");
  const column =
    depths.find((it) => table.headings[it].variety === "seafloor") ?? depths[0] ?? table.columnsOf("elevation")[0];
  const heading = table.headings[column];
  const sign: SignClue = heading.quantity === "elevation" ? { declared: "up" } : { named: namesDepth(heading), usual };
  return { values: table.measured(column, "depth", () => "m"), sign };
}

function placesIn(table: Table, reading: Reading): Pick<Soundings, "x" | "y" | "geographic"> {
  if (table.has("latitude", "longitude")) {
    const [x, y] = (["longitude", "latitude"] as const).map((quantity) => table.numbers(table.columnsOf(quantity)[0]));
    const polar = y.findIndex((latitude) => Math.abs(latitude) > 90);
    if (polar < 0) return { x, y, geographic: true };
    if (Math.abs(y[polar]) > 360)
      reading.ask(
        { choice: "columns", prompt: "What do the columns hold?", example: "northing,easting,depth" },
        `${table.name}: ${y[polar]} is not a latitude. If the positions are in metres, name them northing and easting.`,
      );
    const cause = `${y[polar]} is not a latitude. Are latitude and longitude the other way round?`;
    throw new FileError(table.name, table.rows[polar].line, cause);
  }
  const columns = [firstOf(table, "easting", "range"), firstOf(table, "northing", "y")] as number[];
  const [x, y] = columns.map((column) => table.numbers(column));
  const [across, up] = [x, y].map((values) => ascending(values.filter(Number.isFinite)));
  const unstated = !table.statedUnit(columns[0], "range") && !reading.has("range-unit");
  const cell = (up[up.length - 1] - up[0]) / (up.length - 1);
  const likeDegrees = unstated && cell < 1 && looksGeographic(across, up, cell) && across[0] !== 0 && up[0] !== 0;
  if (likeDegrees || reading.has("coordinates")) {
    const unit = unitOfCoordinates(undefined, "degrees", reading);
    const scaled = (values: number[]): number[] => (unit === "degrees" ? values : values.map((it) => unit * it));
    return { x: scaled(x), y: scaled(y), geographic: unit === "degrees" };
  }
  const [east, north] = columns.map((column) => table.measured(column, "range", guessRangeUnit));
  return { x: east, y: north, geographic: false };
}

/** Rows that fill a lattice, but for its land, are a grid written out as x, y, z. */
function latticeOf({ name, x, y, geographic, values, sign }: Soundings): Raster | undefined {
  const crossesDateLine = geographic && greatest(x) - least(x) > 180 && !x.some((it) => Math.abs(it) < 90);
  const east = crossesDateLine ? x.map((it) => (it + 360) % 360) : x;
  const [across, up] = [ascending(east), ascending(y)];
  const cells = across.length * up.length;
  const even = [across, up].every((axis) => {
    const steps = axis.slice(1).map((it, i) => it - axis[i]);
    return (axis[axis.length - 1] - axis[0]) / axis.length < 1.2 * median(steps) && least(steps) > median(steps) / 3;
  });
  const filled = cells <= 1.5 * x.length || (even && cells <= 20 * x.length && x.length > across.length + up.length);
  if (Math.min(across.length, up.length) < 3 || !filled) return undefined;
  const [columns, rows] = [across, up].map((axis) => new Map(axis.map((value, i) => [value, i])));
  const grid = new Float32Array(cells).fill(NaN);
  for (const [i, value] of values.entries())
    grid[(rows.get(y[i]) ?? 0) * across.length + (columns.get(east[i]) ?? 0)] = value;
  return {
    name,
    x: Float64Array.from(across),
    y: Float64Array.from(up),
    values: grid,
    sign,
    unit: geographic ? "degrees" : 1,
  };
}

/** Whether the places spread in two directions, by the eigenvalues of their covariance. */
function coverAnArea(places: readonly MapPoint[]): boolean {
  const mean = (of: (place: MapPoint) => number): number => places.reduce((sum, it) => sum + of(it), 0) / places.length;
  const [x0, y0] = [mean((it) => it.x), mean((it) => it.y)];
  const xx = mean(({ x }) => (x - x0) ** 2);
  const yy = mean(({ y }) => (y - y0) ** 2);
  const xy = mean(({ x, y }) => (x - x0) * (y - y0));
  const half = Math.hypot((xx - yy) / 2, xy);
  return (xx + yy) / 2 - half > NARROWEST_AREA ** 2 * ((xx + yy) / 2 + half);
}

function alongPlaces(soundings: Soundings, given: number, reading: Reading): Track | Raster | Soundings {
  const { name, x, y, geographic, values, sign } = soundings;
  const places = x.map((east, i) => ({ x: geographic ? x[0] + shortWay(east - x[0]) : east, y: y[i] }));
  const corner = (end: typeof least): MapPoint => ({ x: end(places.map((it) => it.x)), y: end(y) });
  const extentM = distanceM(corner(least), corner(greatest), geographic);
  let lengthM = 0;
  const rangesM = places.map((place, i) => {
    lengthM += distanceM(places[Math.max(0, i - 1)], place, geographic);
    return Math.round(1e3 * lengthM) / 1e3;
  });

  const isStacked = (depth: number, i: number): boolean =>
    rangesM[i] === rangesM[i - 1] && Math.abs(depth - values[i - 1]) > Math.max(STACKED.apartM, Math.abs(depth) / 10);
  const stacked = values.filter(isStacked).length;
  if (stacked > 2 && stacked > STACKED.share * values.length)
    reading.doubt(
      `${name}: many places have several depths, as samples of the water do. It has no speed or temperature.`,
    );

  const lattice = latticeOf(soundings);
  const mayBeArea = lattice || (coverAnArea(places) && (lengthM > WINDING.track * extentM || reading.has("transect")));
  const isArea = lattice || lengthM > WINDING.survey * extentM || reading.has("transect");
  const answers = { track: "A track, in the order of the rows", area: "An area, on which to draw a transect" };
  const prompt = "What do the positions make?";
  const cause = `${name}: the positions wind for ${formatDistance(Math.round(lengthM))} within ${formatDistance(Math.round(extentM))}, so they may be a track or a survey.`;
  if (mayBeArea || reading.has("soundings")) {
    const kind = isArea
      ? reading.choose("soundings", prompt, answers, "area")
      : reading.demand("soundings", prompt, answers, cause);
    if (kind === "area") return lattice ?? soundings;
  } else if (lengthM > WINDING.survey * extentM)
    reading.doubt(`${name}: the positions go back and forth along one line. Sort them.`);

  const sphere = geographic ? " on a sphere of radius 6371 km" : "";
  reading.note("changed", `Range is the distance from the first position, from point to point${sphere}.`);
  const downward = downwardSign(
    name,
    values,
    "usual" in sign && (sign.named || !geographic) ? { ...sign, usual: "down" } : sign,
    reading,
  );
  const points = rangesM.map((rangeM, i) => ({ rangeM, depthM: downward * values[i] + 0 }));
  const unplaced = new Array(given - points.length).fill({ rangeM: NaN, depthM: NaN });
  const stride = Math.ceil(places.length / PLACED_POINTS);
  const placed = places.flatMap((place, i) => (geographic && i % stride === 0 ? { ...place, ...points[i] } : []));
  return { ...trackOf(name, [...points, ...unplaced], reading), extentM, placed };
}

export function seafloorIn(table: Table, reading: Reading): Track | Raster | Soundings {
  const { name } = table;
  if (table.has("range") && !table.has("y") && !(reading.has("transect") && table.has("latitude", "longitude"))) {
    const { values, sign } = reliefIn(table, "down");
    const downward = downwardSign(name, values, sign, reading);
    const rangesM = table.measured(table.columnsOf("range")[0], "range", guessRangeUnit);
    return trackOf(
      name,
      rangesM.map((rangeM, i) => ({ rangeM, depthM: downward * values[i] + 0 })),
      reading,
    );
  }
  const { values, sign } = reliefIn(table, "up");
  const { x, y, geographic } = placesIn(table, reading);
  // A receiver with no fix writes 0, 0 again and again. A lone such row is left for the gate to ask about.
  const isOrigin = (i: number): boolean => x[i] === 0 && y[i] === 0;
  const isFarOff = geographic && !x.some((east, i) => !isOrigin(i) && Math.hypot(east, y[i]) < NEAR_ORIGIN_DEG);
  const atOrigin = [...x.keys()].filter(isOrigin).length;
  const unfixed = isFarOff && atOrigin > 1 ? atOrigin : 0;
  if (unfixed) reading.note("leftOut", `${counted(unfixed, "row")} at latitude and longitude 0, which is no position.`);
  const rows = [...values.keys()].filter(
    (i) => Number.isFinite(x[i] + y[i]) && isRelief(values[i]) && !(unfixed && isOrigin(i)),
  );
  if (!rows.length) throw new FileError(name, undefined, "no row has both a position and a possible depth.");
  const whole = (column: readonly number[]): number[] => rows.map((i) => column[i]);
  return alongPlaces(
    { name, x: whole(x), y: whole(y), geographic, values: whole(values), sign },
    values.length - unfixed,
    reading,
  );
}
