import { expect, test } from "vitest";
import { failureOf, open, reportText } from "./support.ts";
import { netcdf } from "./writers.ts";

/** The Sohm Abyssal Plain, near 36 N 55 W, is about 5400 m deep. */
const PLAIN_M = 5400;
const esri = (value, cell = 0.5) =>
  `ncols 2\nnrows 3\nxllcorner -55.5\nyllcorner 35.5\ncellsize ${cell}\n${`${-value} `.repeat(6)}`;
/** The North Sea's Fladen Ground, near 58.5 N 0.5 E, is about 140 m deep. */
const fladen = (value) => `lat,lon,depth\n${[58.3, 58.5, 58.7, 58.9].map((lat) => `${lat},0.5,${value}`).join("\n")}`;

test.each([
  ["kilometres", "km", esri(PLAIN_M / 1000, 0.2), PLAIN_M],
  ["fathoms", "fathom", esri(PLAIN_M / 1.8288), PLAIN_M],
  ["feet", "ft", fladen(140 / 0.3048), 140],
  ["decimetres", "dm", fladen(1400), 140],
])("depths that match the atlas in %s are asked about", async (name, unit, floor, depthM) => {
  expect((await failureOf(open({ floor }))).message).toContain(`Are the depths ${name}?`);
  expect((await open({ floor }, { "depth-unit": unit })).scenario.bathymetry.points[0].depthM).toBeCloseTo(depthM, 1);
});

test("metres open, and a patch too small for the atlas gets only a line", async () => {
  for (const floor of [esri(PLAIN_M), fladen(140)]) expect(reportText(await open({ floor }))).not.toMatch(/atlas/);
  expect(reportText(await open({ floor: esri(5.4, 0.01) }))).toMatch(/Are the depths kilometres/);
});

test("depths beyond any sea's are not dropped as fill values", async () => {
  const floor = `range (km),depth\n${Array.from({ length: 16 }, (_, i) => `${20 * i},${2100 + 1000 * i}`).join("\n")}`;
  expect((await failureOf(open({ floor }))).message).toMatch(/feet or decimetres/);
});

const cast = (row, column, cell) => {
  const rows = [1, 10, 20, 30, 40, 50, 60, 70].map((depth) => ["A", 44.5, -63, depth, 1500 - depth / 10]);
  rows[row][column] = cell;
  return `station,lat,lon,depth,speed\n${rows.join("\n")}`;
};

test.each([
  ["a station's name", cast(0, 0, "B"), 2],
  ["a station's name halfway", cast(4, 0, "B"), 6],
  ["a latitude", cast(0, 1, 4.45), 2],
  ["a word for a latitude", cast(0, 1, "north"), 2],
  ["a depth", cast(4, 3, 4), 6],
])("a slip in %s does not split a cast in silence", async (_, table, line) => {
  expect((await failureOf(open({ table }))).message).toContain(`line ${line}`);
});

test("what a file holds of the other kind is named", async () => {
  const water = "depth,speed,bottom depth\n0,1500,80\n50,1490,80\n";
  expect(reportText(await open({ water }))).toMatch(/seafloor under .bottom depth/);
  const floor = "range (m),bottom depth,temperature\n0,80,12\n500,90,13\n";
  expect(reportText(await open({ floor }))).toMatch(/water under .temperature/);
  const both = netcdf(
    { depth: 2, x: 2 },
    { depth: ["depth", [0, 50]], sound_speed: ["depth", [1500, 1490]], bathymetry: ["x", [80, 90]] },
  );
  expect(reportText(await open({ "a.nc": both }))).toMatch(/seafloor in bathymetry/);
});
