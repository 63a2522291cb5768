// Files whose names or units say too little: each opens by an answer, or says what was guessed.
import { expect, test } from "vitest";
import { failureOf, open, pairs, profileIn, reportText } from "./support.ts";
import { geotiff, matlab, netcdf, workbook } from "./writers.ts";

// Mackenzie's (1981) check value, at 25 °C, 35 psu and 1000 m.
const CHECK = 1550.744;
const at1000 = async (files, choices) =>
  profileIn(await open(files, { equation: "mackenzie", ...choices })).find(([depthM]) => depthM === 1000)[1];
const floorOf = async (files, choices) => pairs((await open(files, choices)).scenario.bathymetry.points);
const questionOf = async (files) => (await failureOf(open(files))).question;
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
const esri = (x, y, cell, value) =>
  `ncols 3\nnrows 3\nxllcenter ${x}\nyllcenter ${y}\ncellsize ${cell}\n${lines(3, (i) => `${value + i} `.repeat(3))}`;

test("a MATLAB mooring with unknown names opens by their roles", async () => {
  const mooring = matlab({
    w1: [
      [60, 50, 40],
      [80, 79, 77],
    ],
    lev1: [0, 500, 1000],
    other: [
      [1, 2],
      [3, 4],
    ],
  });
  expect((await questionOf({ mooring })).or.choice).toBe("roles");
  const roles = "lev1=depth,w1=temperature (F)";
  expect(await at1000({ mooring }, { roles, "cast-number": "2" })).toBeCloseTo(CHECK, 2);
  expect((await failureOf(open({ mooring }, { roles: "lev=depth" }))).message).toMatch(/no variable lev.*lev1 \(3\)/);
  expect((await failureOf(open({ mooring }, { roles: "lev1=deep" }))).message).toMatch(/not NAME=ROLE/);
});

test("a NetCDF grid with unknown names opens by their roles", async () => {
  const grid = netcdf({ a: 2, b: 2 }, { u: ["a", [0, 900]], v: ["b", [0, 500]], q: ["a b", [10, 30, 20, 40]] });
  expect((await questionOf({ grid })).choice).toBe("roles");
  const roles = "u=northing (m),v=easting (m),q=seafloor depth";
  const points = await floorOf({ grid }, { roles, transect: "0,500;900,500" });
  expect([points[0], points.at(-1)]).toEqual([
    [0, 30],
    [900, 40],
  ]);
});

test("a letter is no temperature if its values are a clock's", async () => {
  const survey = matlab({ range: [0, 2000, 4000], z: [30, 40, 50], t: [1.4e9, 1.5e9, 1.6e9] });
  expect((await floorOf({ survey })).at(-1)).toEqual([4000, 50]);
});

test("of several sets of vectors, the one that makes a seafloor is read", async () => {
  const run = matlab({ a: [1, 2], b: [3, 4], e: [5, 6], range: [0, 2000, 4000], depth: [30, 40, 50] });
  expect((await floorOf({ run })).at(-1)).toEqual([4000, 50]);
});

test("a mesh gives its water and its seafloor together", async () => {
  const east = [5, 5.2, 5, 5.2];
  const mesh = netcdf(
    { node: 4, nele: 2, three: 3, siglay: 2 },
    {
      lon: ["node", east],
      lat: ["node", [38, 38, 38.2, 38.2]],
      nv: ["three nele", [1, 2, 2, 4, 3, 3]],
      h: ["node", [2000, 2000, 2000, 2000], { units: "m" }],
      siglay: ["siglay node", (k) => [-0.1, -0.5][k]],
      temp: ["siglay node", (k, node) => 27 - 2 * k + 10 * (east[node] - 5.15)],
    },
  );
  expect(await at1000({ mesh }, { position: "38.12,5.15" })).toBeCloseTo(CHECK, 2);
  const { scenario } = await open({ mesh }, { transect: "38.1,5.01;38.1,5.19" });
  expect(scenario.water.profiles.length).toBeGreaterThan(1);
  expect(new Set(scenario.bathymetry.points.map(({ depthM }) => depthM))).toEqual(new Set([2000]));
  expect(reportText(await open({ mesh }, { "cast-number": "2" }))).toMatch(/4 casts but number 2/);
  expect(reportText(await open({ mesh }))).toMatch(/A transect gives a section.*4 casts but number 1/s);
});

test("a long table is read as if each quantity had a column", async () => {
  const rows = ["0,temperature,27", "1000,temperature,25", "0,nitrate,3", "1000,salinity,35", "0,salinity,33"];
  expect(await at1000({ tidy: `depth,variable,value\n${rows.join("\n")}` })).toBeCloseTo(CHECK, 2);
});

test("a logger's sheet of settings gives way to its data", async () => {
  const headings = ["Depth", "Temperature"];
  const book = workbook({ Settings: [headings, [0, 15]], Data: [headings, [0, 27], [500, 26], [1000, 25]] });
  expect(await at1000({ book })).toBeCloseTo(CHECK, 2);
});

test("a position that wanders on station does not cut a cast up", async () => {
  const row = (depthM, i) => `${depthM},${1500 - depthM / 10},40,${i % 50 < 25 ? "5.00002" : "5.00004"}`;
  const cast = `depth,speed,lat,lon\n${lines(120, (i) => row(Math.min(i, 119 - i), i))}`;
  expect([...(await open({ cast })).samples.depthsM]).toEqual(Array.from({ length: 60 }, (_, i) => i));
});

test("a remark in a column that is not needed leaves the columns to be chosen", async () => {
  const log = `a,b,e\n${lines(9, (i) => `${10 * i},${i === 4 ? "leaked" : 7},${1500 - i}`)}`;
  expect(profileIn(await open({ log }))[8]).toEqual([80, 1492]);
});

test.each([
  ["bottles", `lat,lon,depth\n${lines(15, (i) => `${40 + Math.floor(i / 3) / 10},5,${10 + 50 * (i % 3)}`)}`, "doubts"],
  ["noise", `id,score\n${lines(60, (i) => `${100 * i},${50 + ((i * i * 17) % 41)}`)}`, "columns"],
  ["mooring", `depth,temp\n${lines(400, (i) => `${(16.5 + Math.sin(i / 2)).toFixed(1)},20`)}`, "doubts"],
  ["valley_dem.asc", esri(4e5, 5e6, 10, 540), "positive"],
  ["hills.asc", esri(-84, 35, 0.5, 90), "doubts"],
  [
    "deployed",
    `depth,temp\n26,26\n${lines(900, (i) => `${(830 + 30 * Math.sin(i / 90) ** 2).toFixed(0)},9`)}`,
    "doubts",
  ],
  ["alps.asc", esri(8, 46.5, 0.01, 2400), "doubts"],
])("%s gives no ocean without a question", async (name, text, choice) => {
  expect((await questionOf({ [name]: text })).choice).toBe(choice);
});

test("a fish finder's log of depth and surface temperature offers to be a seafloor", async () => {
  // 0.001° of latitude is 111.2 m.
  const log = `lat,lon,depth,temp\n${lines(21, (i) => `${60 + i / 1000},5,${5 + i},${12 + (i % 2) / 10}`)}`;
  const { or } = await questionOf({ log });
  const [rangeM, depthM] = (await floorOf({ log }, { [or.choice]: or.answers[0].value })).at(-1);
  expect([Math.round(rangeM), depthM]).toEqual([2224, 25]);
});

test("a clock that ticks over beside an empty row does not cut a dive in two", async () => {
  const row = (i) => `2017-09-06T12:2${i < 20 ? 3 : 4},${i === 20 ? "," : `${i + 1},${1500 - i / 10}`}`;
  expect(profileIn(await open({ dive: `time,depth,speed\n${lines(30, row)}` })).at(-1)[0]).toBe(30);
});

test.each([
  ["NULs in its header", `Line | PX\0\0\nT[C] D[m]\n${lines(41, (i) => `25.0 ${-25 * i}`)}`],
  ["a list of its columns", "* Column 1: Depth (m)\n* Column 2: Temperature (deg C)\n*END*\n0 27\n500 26\n1000 25"],
])("a cast with %s is a table", async (_, cast) => {
  expect(await at1000({ cast })).toBeCloseTo(CHECK, 2);
});

test("soundings without a fix are left out", async () => {
  const log = `lat,lon,depth\n${lines(9, (i) => (i % 2 ? "0,0,7" : `${60 + i / 400},5,${10 + i}`))}`;
  const [rangeM, depthM] = (await floorOf({ log })).at(-1);
  expect([Math.round(rangeM), depthM]).toEqual([2224, 18]);
});

test("of a series of seafloors, the time picks one", async () => {
  const ages = netcdf(
    { age: 3, lat: 2, lon: 2 },
    { lat: ["lat", [40, 40.1]], lon: ["lon", [5, 5.1]], bathymetry: ["age lat lon", (k) => -100 * (k + 1)] },
  );
  expect((await floorOf({ ages }, { time: "3" }))[0][1]).toBe(300);
});

test("a log of NMEA sentences is named", async () => {
  const log = "$SDDPT,3.8,0.0*4C\r\n$SDMTW,14.8,C*19\r\n";
  expect((await failureOf(open({ log }))).message).toMatch(/NMEA.*CSV/);
});

test.each([
  ["bins of depth", 'depth,temp,sal\n"(0, 100]",27,35\n"(900, 1100]",25,35'],
  ["a wait at the surface first", "profile,depth,temp\n1,0.1,9\n1,0.15,9\n2,1,27\n2,500,26\n2,1000,25"],
  [
    "a cast in each row of MATLAB's matrices",
    matlab({
      depth: [
        [0, 500, 1000],
        [1, 501, 999],
      ],
      temp: [
        [27, 26, 25],
        [9, 8, 7],
      ],
    }),
  ],
  [
    "longitudes outside their declared range",
    netcdf(
      { depth: 2, lat: 2, lon: 2 },
      {
        depth: ["depth", [0, 1000]],
        lat: ["lat", [10, 11]],
        lon: ["lon", [-162, -161], { units: "degrees_east", valid_min: 0, valid_max: 360 }],
        speed: ["depth lat lon", () => 0.2],
        temp: ["depth lat lon", (k) => 27 - 2 * k],
      },
    ),
  ],
])("water with %s gives its profile", async (_, water) => {
  expect(await at1000({ water })).toBeCloseTo(CHECK, 2);
});

test("positions that differ in their last digit are one", async () => {
  const rows = [40, 41].flatMap((lat) =>
    [0, 100, 200].map((z) => `${z ? lat + 0.5 : `${lat}.49999999999999`},5,${z},1500`),
  );
  expect(reportText(await open({ means: `lat,lon,depth,speed\n${rows.join("\n")}` }))).toMatch(/of the 2 casts/);
});

test("a depth in fresh water makes the salinity 0", async () => {
  // Pure water at 20 °C carries sound at 1482.3 m/s (Del Grosso and Mader 1972).
  const lake = "Depth [fresh water m],Temperature\n0,20\n10,18\n20,6";
  expect(profileIn(await open({ lake }))[0][1]).toBeCloseTo(1482.3, 0);
  expect(reportText(await open({ lake: lake.replace("fresh water ", "") }))).toMatch(/If this is a lake/);
});

test("salinity beside an unknown column asks for the columns", async () => {
  expect((await questionOf({ cast: "depth,warmth,salinity\n0,20,35\n100,15,35" })).choice).toBe("columns");
});

test("a grid full of -999 is no seafloor", async () => {
  const grid = netcdf({ y: 2, x: 2 }, { x: ["x", [0, 900]], y: ["y", [0, 900]], elevation: ["y x", () => -999] });
  expect((await failureOf(open({ grid }))).message).toMatch(/no possible depth/);
});

test("a map in feet offers feet for its depths", async () => {
  const rows = [
    [-100, -100],
    [-100, -100],
  ];
  const grid = geotiff(rows, [7e5, 4e5], 50, { GTModelTypeGeoKey: 1, ProjLinearUnitsGeoKey: 9003 });
  const { or } = await questionOf({ grid });
  expect((await floorOf({ grid }, { [or.choice]: or.answers[0].value }))[0][1]).toBe(30.48);
});

test.each([
  ["a lake", esri(8, 46.5, 0.01, -40), /the atlas has no sea there/],
  ["a projected grid", esri(4e5, 5e6, 10, -40), /nothing could check them/],
])("metres are called a guess in %s, and can be changed", async (_, grid, cause) => {
  const opened = await open({ grid });
  expect(opened.report.assumed.find((line) => line.startsWith("Metres are a guess"))).toMatch(cause);
  expect(opened.questions.map(({ choice }) => choice)).toContain("depth-unit");
  expect(reportText(await open({ grid }, { "depth-unit": "ft" }))).not.toMatch(/a guess/);
});

test("a rotated GeoTIFF of over a million cells opens", async () => {
  // Cells of 10 m, turned by atan(3/4), on a plane that deepens by 1 m in 100 m to the north.
  const side = { length: 1001 };
  const rows = Array.from(side, (_, i) => Array.from(side, (_, j) => -50 - (6 * (j + 0.5) + 8 * (i + 0.5)) / 100));
  const ModelTransformation = [8, -6, 0, 5e5, 6, 8, 0, 4e6, 0, 0, 0, 0, 0, 0, 0, 1];
  const grid = geotiff(rows, [], 0, { ModelTransformation, GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 32_633 });
  const points = await floorOf({ grid }, { transect: "4002000,500500;4009000,500500", "depth-unit": "m" });
  expect([points[0][1], points.at(-1)[1]]).toEqual([70, 140]);
});
