// Workbooks, MATLAB files, GeoTIFF, bare matrices and soundings.
import { deflateSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { depthAtPlace } from "../../src/formats/bathymetry/grid.ts";
import { fromUtm, toUtm } from "../../src/formats/places/utm.ts";
import { hdf5Bytes } from "./hdf5.ts";
import { failureOf, open, pairs, profileIn, reportText } from "./support.ts";
import { geotiff, matlab, matlabHeader, netcdf, workbook } from "./writers.ts";

const PROFILE = [
  [0, 1520],
  [50, 1500],
  [100, 1490],
];
const [z, c] = [0, 1].map((j) => PROFILE.map((row) => row[j]));

test.each([
  [
    "a sheet after one of remarks",
    async () =>
      workbook({
        About: [["Cruise", 12]],
        Cast: [["Title"], [], [null, "Depth (m)", "SV"], ...PROFILE.map((row) => [null, ...row])],
      }),
  ],
  ["a sheet of unsplit text", async () => workbook({ A: [["depth;speed"], ...PROFILE.map((row) => [row.join(";")])] })],
  ["vectors", async () => matlab({ z, c, f: [50] })],
  ["a compressed structure", async () => matlab({ ctd: { depth: z, svel: c } }, true)],
  ["vectors of unknown names", async () => matlab({ aa: c, bb: z })],
  [
    "cells of casts",
    async () => matlab({ z: { cells: [z, [0, 9]] }, c: { cells: [c, [1470, 1471]] }, depth: [120, 15] }),
  ],
  ["a matrix", async () => matlab({ ssp: PROFILE })],
  ["depths beside a matrix of speeds", async () => matlab({ z, c: c.map((speed) => [speed, 1480]) })],
  [
    "version 7.3",
    async () =>
      Buffer.concat([
        matlabHeader("7.3", 512),
        await hdf5Bytes({ ssp: { data: Float64Array.from([...z, ...c]), shape: [2, 3] } }),
      ]),
  ],
])("%s gives the profile", async (_, bytes) => {
  expect(profileIn(await open({ file: await bytes() }))).toEqual(PROFILE);
});

test("a sheet's shared strings, dates and formulas are read as they show", async () => {
  const rows = [
    [45_474, 0],
    [45_474, 50],
    [45_672, 0],
    [45_672, 90],
  ].map(
    ([day, depth]) =>
      `<x:row><x:c s="1"><x:v>${day}</x:v></x:c><x:c><x:v>${depth}</x:v></x:c><x:c><x:f>A1</x:f><x:v>1500</x:v></x:c></x:row>`,
  );
  const texts = {
    "xl/sharedStrings.xml":
      "<sst><si><t>Date</t></si><si><r><t>Depth</t></r><r><t> (ft)</t></r></si><si><t>c &lt;m/s&gt;</t></si></sst>",
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    "xl/worksheets/sheet0.xml": `<x:worksheet><x:row>${[0, 1, 2].map((i) => `<x:c t="s"><x:v>${i}</x:v></x:c>`).join("")}</x:row>${rows.join("")}</x:worksheet>`,
  };
  const parts = Object.fromEntries(Object.entries(texts).map(([name, xml]) => [name, Buffer.from(xml)]));
  const opened = await open({ book: zipSync({ ...unzipSync(workbook({ A: [] })), ...parts }) }, { time: "2025-01-15" });
  expect([profileIn(opened)[1], opened.report.read[0]]).toEqual([
    [27.432, 1500],
    expect.stringContaining("Date 2025-01-15"),
  ]);
});

test("another sheet or variable can be chosen, and one of several matrices must be", async () => {
  const book = workbook({
    July: [["z", "c"], ...PROFILE],
    March: [
      ["z", "c"],
      [0, 1470],
      [9, 1471],
    ],
  });
  expect(reportText(await open({ book }))).toContain("All of the 2 sheets but number 1, July");
  expect(profileIn(await open({ book }, { "sheet-number": "2" }))[0]).toEqual([0, 1470]);
  const arrays = matlab({
    first: [
      [1, 2],
      [3, 4],
    ],
    second: PROFILE,
  });
  expect((await failureOf(open({ arrays }))).question.choice).toBe("variable");
  expect(profileIn(await open({ arrays }, { variable: "second" }))).toEqual(PROFILE);
});

/** North first: 100 m in the south-west, 10 m deeper with each column and 100 m with each row northward. */
const plane = (rows, columns) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => -100 * (rows - i) - 10 * j));
const text = (rows) => rows.map((row) => row.join(" ")).join("\n");
const [lat, lon] = [
  [50.3, 50.2, 50.1, 50],
  [10, 10.1, 10.2, 10.3],
];
const scattered = Array.from({ length: 80 }, (_, i) => [
  9.95 + 0.4 * ((i * 0.618) % 1),
  49.95 + 0.4 * ((i * 0.755) % 1),
]);

test.each([
  ["GeoTIFF", geotiff(plane(4, 4), [9.95, 50.35], 0.1, { GTModelTypeGeoKey: 2, GeographicTypeGeoKey: 4326 }), {}],
  [
    "NetCDF with a wrong standard name",
    netcdf(
      { j: 4, i: 4 },
      {
        topo_lat: ["j", lat],
        topo_lon: ["i", lon],
        elevation: ["j i", plane(4, 4).flat(), { standard_name: "geoid_height_above_reference_ellipsoid" }],
        elevation_max: ["j i", () => -1],
      },
    ),
    {},
  ],
  [
    "bathymetry that is mostly land",
    `lon lat bathy\n${text([...lat, 49.9, 49.8, 49.7, 49.6, 49.5, 49.4].flatMap((y) => lon.map((x) => [x, y, -100 - 100 * (x - 10) - 1000 * (y - 50)])))}`,
    {},
  ],
  ["a bare matrix", text(plane(4, 4)), { corners: "50.3,10;50,10.3" }],
  [
    "a matrix with its axes",
    `,${lon}\n${plane(4, 4)
      .map((row, i) => `${lat[i]},${row}`)
      .join("\n")}`,
    {},
  ],
  ["MATLAB's vectors and matrix", matlab({ lon, lat, Z: plane(4, 4) }), {}],
  [
    "MATLAB's meshgrid",
    matlab({ lon: lat.map(() => lon), lat: lat.map((it) => lon.map(() => it)), depth: plane(4, 4) }),
    {},
  ],
  ["soundings", `x y z\n${text(scattered.map(([x, y]) => [x, y, 100 + 100 * (x - 10) + 1000 * (y - 50)]))}`, {}],
])("a plane in %s has its depth at every place", async (_, content, choices) => {
  const { map } = await open({ grid: content }, choices);
  expect(depthAtPlace(map, { x: 10.05, y: 50.1 })).toBeCloseTo(205, 1);
  expect(depthAtPlace(map, { x: 10.25, y: 50.22 })).toBeCloseTo(345, 1);
  expect(depthAtPlace(map, { x: 11, y: 50 })).toBeUndefined();
});

test("a bare matrix asks for its cells' size", async () => {
  const files = { "m.txt": text(plane(6, 5)) };
  expect((await failureOf(open(files))).question.choice).toBe("cell-size");
  const { scenario } = await open(files, { "cell-size": "50,20", transect: "0,0;0,40" });
  expect(pairs(scenario.bathymetry.points)).toEqual([
    [0, 100],
    [20, 110],
    [40, 120],
  ]);
});

// From PROJ 9.
test.each([
  [18, -73.2, 40.3, 652_977.117, 4_462_609.637],
  [-56, 151.4, -33.9, 352_063.226, 6_247_779.483],
  [33, 20.5, 71, 699_608.687, 7_886_463.776],
])("UTM zone %i maps there and back", (zone, x, y, east, north) => {
  expect(toUtm({ x, y }, zone)).toEqual({ x: expect.closeTo(east, 2), y: expect.closeTo(north, 2) });
  expect(fromUtm({ x: east, y: north }, zone)).toEqual({ x: expect.closeTo(x, 7), y: expect.closeTo(y, 7) });
});

test("a UTM GeoTIFF takes its transect in metres or in degrees, and leaves out its gaps", async () => {
  const rows = plane(4, 4).with(3, [-32_768, -110, -120, -130]);
  const keys = { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 32_618, GDAL_NODATA: "-32768" };
  const files = { "u.tif": geotiff(rows, [652_977.117 - 50, 4_462_609.637 + 50], 100, keys) };
  const inDegrees = await open(files, { transect: "40.3,-73.2;40.3,-73.198" });
  expect(inDegrees.scenario.bathymetry.points[0].depthM).toBeCloseTo(400, 1);
  expect(inDegrees.map.elevationM[0]).toBeNaN();
  const [{ x, y }] = inDegrees.transect;
  const { points } = (await open(files, { transect: `${y},${x};${y - 200},${x}` })).scenario.bathymetry;
  expect(points.at(-1)).toEqual({ rangeM: 200, depthM: expect.closeTo(200, 1) });
});

test.each([
  [3857, 8_399_737.89],
  [3395, 8_362_698.549],
])("Mercator %i becomes latitude and longitude", async (code, north) => {
  const { map } = await open({
    m: geotiff(plane(4, 4), [1_113_194.908 - 50, north + 50], 100, {
      GTModelTypeGeoKey: 1,
      ProjectedCSTypeGeoKey: code,
    }),
  });
  expect([map.x[0], map.y[3]]).toEqual([expect.closeTo(10, 6), expect.closeTo(60, 6)]);
});

test("sizes past the limits are refused from what the file declares", async () => {
  const tiff = geotiff(plane(2, 2), [0, 0], 1, { GTModelTypeGeoKey: 2 });
  const view = new DataView(tiff.buffer);
  // The first two entries of the directory are the width and the height.
  for (const at of [18, 30]) view.setUint16(at, 60_000);
  await expect(open({ "big.tif": tiff })).rejects.toThrow(/3600 million values, over the limit of 150 million/);

  const row = '<row><c r="XFD1"><v>1</v></c></row>';
  const parts = {
    ...unzipSync(workbook({ A: [] })),
    "xl/worksheets/sheet0.xml": Buffer.from(`<worksheet>${row.repeat(2000)}</worksheet>`),
  };
  await expect(open({ "big.xlsx": zipSync(parts) })).rejects.toThrow(/over the limit of 20 million/);

  const sizes = { depth: 100, lat: 2000, lon: 2000 };
  const axes = Object.fromEntries(Object.keys(sizes).map((name) => [name, [name, (i) => i / 100]]));
  await expect(open({ "big.nc": netcdf(sizes, { ...axes, temp: ["depth lat lon", [1]] }) })).rejects.toThrow(
    /400 million values/,
  );

  const bomb = deflateSync(Buffer.alloc(401e6), { level: 1 });
  const file = Buffer.concat([matlabHeader("5.0"), new Uint8Array(Uint32Array.of(15, bomb.length).buffer), bomb]);
  await expect(open({ "big.mat": file })).rejects.toThrow(/unpacks to more than the limit of 400 MB/);
});

test("a GeoTIFF of heights is not taken for a sea, unless its name says so", async () => {
  const hills = geotiff(
    [
      [80, 80],
      [90, 90],
    ],
    [5e5, 4e6],
    900,
    { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 32_618 },
  );
  expect((await failureOf(open({ "area.tif": hills }))).question.choice).toBe("positive");
  expect((await open({ "bathymetry.tif": hills })).scenario.bathymetry.points[0].depthM).toBe(90);
});

test("of several depths, the one declared to be the axis is taken", async () => {
  const dive = netcdf(
    { n: 3 },
    {
      eng_depth: ["n", [0, 5100, 10_200], { standard_name: "depth", units: "cm" }],
      depth: ["n", z, { standard_name: "depth", units: "m", axis: "Z" }],
      sound_velocity: ["n", c],
    },
  );
  expect(profileIn(await open({ dive }))).toEqual(PROFILE);
});

test("MATLAB's graticule places a matrix of any name", async () => {
  const grid = matlab({ longrat: lat.map(() => lon), latgrat: lat.map((it) => lon.map(() => it)), mat: plane(4, 4) });
  expect(depthAtPlace((await open({ grid })).map, { x: 10.05, y: 50.1 })).toBeCloseTo(205, 1);
});

test("a MATLAB box with equal sides and no vectors for them says so", async () => {
  const arrays = await hdf5Bytes({ speed: { data: new Float64Array(12).fill(1500), shape: [2, 2, 3] } });
  await expect(open({ box: Buffer.concat([matlabHeader("7.3", 512), arrays]) })).rejects.toThrow(
    /two sides of one length/,
  );
});
