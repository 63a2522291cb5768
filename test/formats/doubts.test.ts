import { expect, test } from "vitest";
import { failureOf, open, pairs, profileIn, reportText } from "./support.ts";
import { geotiff, netcdf } from "./writers.ts";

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

test("a cast with no speeds is not replaced by its deep extension", async () => {
  const rows = `${"0.5\n".repeat(20)}500 1490\n1000 1485\n12000 1670\n`;
  const asvp = `( SoundVelocity 1.0 0 202001010000 0 0 -1 0 0 probe P 23 )\n${rows}`;
  expect((await failureOf(open({ "a.asvp": asvp }))).message).toMatch(/20 of its 23 samples/);
});

test("the temperature at the seafloor is no seafloor", async () => {
  const water = "depth,speed,sea floor temperature\n0,1500,4\n50,1490,4\n";
  expect(reportText(await open({ water }))).not.toMatch(/seafloor under/);
});

test("bottles open under Btl_Posn", async () => {
  const line = (...cells) => cells.map((cell) => String(cell).padStart(11)).join("");
  const bottle = (depth, speed) => `      1    Jan 02 2020${line(depth, speed)} (avg)\n`;
  const btl = `* Sea-Bird SBE 9\n* \n  Btl_Posn        Date${line("DepSM", "SvCM")}\n${bottle(5, 1500)}${bottle(50, 1490)}`;
  expect([...(await open({ "a.btl": btl })).samples.speedsMps]).toEqual([1500, 1490]);
});

test("a code that overruns its column does not shift the bottles' columns", async () => {
  const line = (...cells) => cells.map((cell) => String(cell).padStart(11)).join("");
  const bottle = (depth, speed) => `      1    Jan 02 2020${line(depth, 0.1, 0.2, speed, 3)} (avg)\n`;
  const btl = (...codes) =>
    `* Sea-Bird SBE 9\n* \n    Bottle        Date${line("DepSM", ...codes, "SvCM", "FlC")}\n${bottle(5, 1500)}${bottle(50, 1490)}`;
  const { samples } = await open({ "a.btl": btl("Sbeox0dOV/dT", "Sbeox1dOV/dT") });
  expect([...samples.depthsM, ...samples.speedsMps]).toEqual([5, 50, 1500, 1490]);
  expect((await failureOf(open({ "a.btl": btl("SomeLongerCode", "Par") }))).message).toMatch(/out of line/);
});

test("commas that are padded with blanks still separate the cells", async () => {
  const table =
    "ship,a,b,depth,speed,c\nX,  -999.000,  -999.000,  0,  1500.5,  2\nX,  -999.000,  -999.000,  50,  1490.5,  2\n";
  expect(profileIn(await open({ table })).flat()).toEqual([0, 1500.5, 50, 1490.5]);
});

const floorAlong = async (grid, transect) => pairs((await open({ grid }, { transect })).scenario.bathymetry.points);

test("GeoClaw's header places the centre of the first cell", async () => {
  const grid = "2 ncols\n2 nrows\n5e3 xlower\n7e3 ylower\n100 cellsize\n-9999 nodata_value\n-10\n-20\n-30\n-40\n";
  const points = await floorAlong(grid, "7000,5000;7100,5000");
  expect([points[0], points.at(-1)].flat()).toEqual([0, 30, 100, 10]);
});

test("a tank's grid from the origin is in metres", async () => {
  const grid = `ncols 2\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 0.5\n${"-0.4 ".repeat(6)}`;
  expect((await open({ grid })).map.geographic).toBe(false);
});

test("a rotated GeoTIFF keeps its plane", async () => {
  // Cells of 100 m, turned by atan(3/4), on a plane that deepens by 1 m in 100 m to the north.
  const northOf = (row, column) => 60 * (column + 0.5) + 80 * (row + 0.5);
  const rows = Array.from({ length: 9 }, (_, i) => Array.from({ length: 9 }, (_, j) => -50 - northOf(i, j) / 100));
  const ModelTransformation = [80, -60, 0, 5e5, 60, 80, 0, 4e6, 0, 0, 0, 0, 0, 0, 0, 1];
  const grid = geotiff(rows, [], 0, { ModelTransformation, GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 32_633 });
  const points = await floorAlong(grid, "4000400,500100;4000800,500100");
  expect(points[0][1]).toBeCloseTo(54, 1);
  expect(points.at(-1)[1]).toBeCloseTo(58, 1);
});
