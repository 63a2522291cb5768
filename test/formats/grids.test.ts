import { randomBytes } from "node:crypto";
import { gzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { exampleScenario } from "../../src/examples/index.ts";
import { sampleTransect } from "../../src/formats/bathymetry/grid.ts";
import { netcdfBytes } from "../../src/formats/netcdf/write.ts";
import { cutTransect } from "../../src/formats/transect.ts";
import { problemsOf } from "../../src/ocean/checks/problems.ts";
import { ESRI } from "./fixtures.ts";
import { hdf5Bytes } from "./hdf5.ts";
import { file, open, pairs } from "./support.ts";

const METRES_PER_DEGREE = (6_371_000 * Math.PI) / 180;
const [lat, lon] = [Float64Array.of(50.2, 50.1, 50), Float64Array.of(10, 10.1, 10.2)];
const northFirst = [-500, -600, -700, -300, -400, -500, -100, -200, -300];

const grids = {
  "ESRI ASCII": async () => ESRI,
  "gzipped ESRI ASCII": async () => gzipSync(file("", ESRI).bytes),
  "x, y, z rows": async () =>
    `lon,lat,elevation\n${northFirst.map((z, i) => `${lon[i % 3]},${lat[Math.floor(i / 3)]},${z}`).join("\n")}`,
  "NetCDF 3, of depths, longitude first": async () =>
    netcdfBytes({ lon: 3, lat: 3 }, {}, [
      { name: "lat", dimensions: ["lat"], attributes: {}, values: lat },
      { name: "lon", dimensions: ["lon"], attributes: {}, values: lon },
      {
        name: "depth",
        dimensions: ["lon", "lat"],
        attributes: {},
        values: Float32Array.from(northFirst, (_, i) => -northFirst[3 * (i % 3) + Math.floor(i / 3)]),
      },
    ]),
  "NetCDF 4, packed and compressed": () =>
    hdf5Bytes({
      lat: { data: lat },
      lon: { data: lon },
      elevation: {
        data: Int16Array.from(northFirst, (z) => z / 10),
        shape: [3, 3],
        chunks: [2, 2],
        compression: "gzip",
        attributes: { scale_factor: 10 },
      },
    }),
};

test.each(Object.keys(grids))("a plane in %s is cut exactly", async (kind) => {
  const { scenario, map } = await open({ grid: await grids[kind]() }, { transect: "50,10.05;50.2,10.05" });
  const points = pairs(scenario.bathymetry.points);
  expect(points.map(([, depthM]) => depthM)).toEqual([150, 350, 550]);
  expect(points[2][0]).toBeCloseTo(0.2 * METRES_PER_DEGREE, 2);
  expect([map.geographic, map.elevationM[0]]).toEqual([true, -100]);
  expect(problemsOf(scenario)).toEqual([]);
});

test("with no transect given, one is suggested and can be redrawn into any scenario", async () => {
  const { map, questions, transect } = await open({ "g.asc": ESRI });
  expect(questions.map(({ choice }) => choice)).toContain("transect");
  expect(transect).toHaveLength(2);
  expect(map.elevationM[8]).toBeNaN();
  const { scenario } = cutTransect(
    map,
    [
      { x: 10, y: 50 },
      { x: 10, y: 50.1 },
      { x: 10.1, y: 50.1 },
    ],
    exampleScenario("munk"),
  );
  expect(scenario.bathymetry.points.map((point) => point.depthM)).toEqual([100, 300, 400]);
  expect(problemsOf(scenario)).toEqual([]);
});

test("a transect follows the great circle, across the date line", () => {
  const [x, y] = [Float64Array.of(90, 135, 180, 225, 270), Float64Array.of(40, 60, 80)];
  const elevationM = Float32Array.from({ length: 15 }, (_, i) => -100 * y[Math.floor(i / 5)]);
  const points = sampleTransect({ x, y, geographic: true, elevationM }, [
    { x: 135, y: 45 },
    { x: -135, y: 45 },
  ]);
  // The arc is 60° long, and its vertex lies at arctan √2.
  expect(points[2].rangeM).toBeCloseTo(60 * METRES_PER_DEGREE, 2);
  expect(points[1].depthM).toBeCloseTo((100 * Math.atan(Math.SQRT2) * 180) / Math.PI, 1);
});

test.each([
  [ESRI, { transect: "10,50;10.1,50" }, /leaves the grid at 10,50\. The grid spans 50,10 to 50\.2,10\.2/],
  [ESRI, { transect: "50,10" }, /two or more positions/],
  [ESRI.slice(0, -10), {}, /line 9: the file ends before its 3 rows/],
  [ESRI.replace("-400", "deep"), {}, /line 8: "deep" is not a number/],
  [ESRI.replace("ncols 3", "ncols 90000000"), {}, /over the limit of 150 million/],
])("a bad grid or transect is refused with its cause", async (grid, choices, message) => {
  await expect(open({ "g.asc": grid }, choices)).rejects.toThrow(message);
});

test("an archive that would unpack past the limit is refused by its directory", async () => {
  const zip = zipSync({ "a.csv": randomBytes(600_000) });
  const view = new DataView(zip.buffer);
  view.setUint32(view.getUint32(zip.length - 6, true) + 24, 5e8, true);
  await expect(open({ "big.zip": zip })).rejects.toThrow(/big\.zip: unpacked, it is 500 MB, over the limit of 400 MB/);
  await expect(open({ "book.xlsx": zipSync({ "[Content_Types].xml": new Uint8Array(1) }) })).rejects.toThrow(
    /Save the sheet as CSV/,
  );
});
