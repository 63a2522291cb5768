import { ascending } from "../../numerics/arrays.ts";
import type { Position } from "../../ocean/scenario.ts";
import { guessRangeUnit } from "../casts/from-table.ts";
import type { BathymetryGrid, MapPoint } from "../opened.ts";
import type { Reading } from "../reading.ts";
import type { Quantity } from "../tables/headings.ts";
import type { Table } from "../tables/table.ts";
import { FileError } from "../text.ts";
import { distanceM, downwardSign, seafloorPoints } from "./track.ts";

export type Seafloor = { readonly name: string } & (
  | { readonly points: Position[] }
  | { readonly grid: BathymetryGrid }
);

/** Rows that fill a lattice are a grid written out as x, y, z, and not a track. */
function latticeOf(
  places: readonly MapPoint[],
  depthsM: readonly number[],
  geographic: boolean,
): BathymetryGrid | undefined {
  const [x, y] = [ascending(places.map((it) => it.x)), ascending(places.map((it) => it.y))];
  if (Math.min(x.length, y.length) < 3 || x.length * y.length > 1.5 * places.length || [...x, ...y].some(Number.isNaN))
    return undefined;
  const [columns, rows] = [x, y].map((axis) => new Map(axis.map((value, i) => [value, i])));
  const elevationM = new Float32Array(x.length * y.length).fill(NaN);
  for (const [i, place] of places.entries())
    elevationM[(rows.get(place.y) ?? 0) * x.length + (columns.get(place.x) ?? 0)] = -depthsM[i];
  return { x: Float64Array.from(x), y: Float64Array.from(y), geographic, elevationM };
}

export function seafloorIn(table: Table, reading: Reading): Seafloor {
  const { name } = table;
  const first = (quantity: Quantity): number => table.columnsOf(quantity)[0];
  const values = table.measured(first("depth") ?? first("elevation"), "depth", () => "m");
  const sign = downwardSign(values, table.has("depth") ? "down" : "up", reading);
  const depthsM = values.map((value) => sign * value + 0);
  if (table.has("range") && !table.has("y")) {
    const rangesM = table.measured(first("range"), "range", guessRangeUnit);
    return {
      name,
      points: seafloorPoints(
        name,
        rangesM.map((rangeM, i) => ({ rangeM, depthM: depthsM[i] })),
        reading,
      ),
    };
  }
  const geographic = table.has("latitude", "longitude");
  const columns = geographic
    ? [first("longitude"), first("latitude")]
    : [first("easting") ?? first("range"), first("northing") ?? first("y")];
  const [x, y] = columns.map((column) =>
    geographic ? table.numbers(column) : table.measured(column, "range", guessRangeUnit),
  );
  const polar = geographic ? y.findIndex((latitude) => Math.abs(latitude) > 90) : -1;
  if (polar >= 0)
    throw new FileError(
      name,
      table.rows[polar].line,
      `${y[polar]} is not a latitude. Are latitude and longitude the other way round?`,
    );
  const places = x.map((value, i) => ({ x: value, y: y[i] }));
  const grid = latticeOf(places, depthsM, geographic);
  if (grid) return { name, grid };
  let [rangeM, last] = [0, places.find((place) => Number.isFinite(place.x + place.y)) ?? places[0]];
  const points = places.map((place, i) => {
    if (!Number.isFinite(place.x + place.y)) return { rangeM: NaN, depthM: NaN };
    rangeM += distanceM(last, place, geographic);
    last = place;
    return { rangeM: Math.round(1e3 * rangeM) / 1e3, depthM: depthsM[i] };
  });
  reading.note(
    "changed",
    `Range is the distance from the first position, from point to point${geographic ? " on a sphere of radius 6371 km" : ""}.`,
  );
  return { name, points: seafloorPoints(name, points, reading) };
}
