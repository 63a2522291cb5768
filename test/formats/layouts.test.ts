// Small files in the published layouts of models, atlases and archives.
import { File, ready } from "h5wasm";
import { expect, test } from "vitest";
import { hdf5Bytes } from "./hdf5.ts";
import { failureOf, open, profileIn, reportText } from "./support.ts";
import { geotiff, matlab, matlabHeader, netcdf } from "./writers.ts";

// Mackenzie (1981) gives 1550.744 m/s at 25 °C, 35 psu and 1000 m, and the speed falls by 1.34 - 0.01025 T for each psu.
const CHECK = 1550.744;
const AT_34_PSU = CHECK - (1.34 - 0.010_25 * 25);
const deepest = async (files, choices) =>
  profileIn(await open(files, { equation: "mackenzie", ...choices })).find(([depthM]) => depthM === 1000)[1];

const GOTM = {
  "tprof.dat": "1976/03/25 12:00:00  2 1\n -1000 5\n -0 9\n1976/07/25\t12:00:00\t2\t2\n -0.0 27\n -1000.0 25\n",
  "s_prof.dat": "1976-03-01 00:00:00 2 2\n0 35\n-1000 35\n1976-08-01 00:00:00 2 2\n0 34\n-1000 34\n",
};

test("GOTM's temperature at a time takes the salinity nearest in time", async () => {
  expect(await deepest(GOTM, { time: "1976-07-20" })).toBeCloseTo(AT_34_PSU, 2);
});

test("GOTM's series asks what it holds if its name does not say, and must have the levels that it counts", async () => {
  const files = { "obs.dat": GOTM["tprof.dat"] };
  expect((await failureOf(open(files))).question.choice).toBe("variable");
  expect(await deepest(files, { variable: "temperature", "cast-number": "2" })).toBeCloseTo(CHECK, 2);
  await expect(open({ "tprof.dat": GOTM["tprof.dat"].replace("  2 1", " 3 1") })).rejects.toThrow(/fewer than its 3/);
});

test("a MATLAB box with two equal sides asks for the order of its indices", async () => {
  const vector = (values) => ({ data: Float64Array.from(values), shape: [values.length, 1] });
  // speed(k, i, j) = 1500 + k + 10 i + 20 j, counted from 0.
  const data = Float64Array.from({ length: 12 }, (_, n) => 1500 + (n % 3) + 10 * Math.floor(n / 3));
  const arrays = {
    speed: { data, shape: [2, 2, 3] },
    depth: vector([0, 50, 100]),
    lat: vector([40, 41]),
    lon: vector([5, 6]),
  };
  const files = { box: Buffer.concat([matlabHeader("7.3", 512), await hdf5Bytes(arrays)]) };
  const { question } = await failureOf(open(files));
  expect(question.answers.map(({ value }) => value).sort()).toEqual(["depth,lat,lon", "depth,lon,lat"]);
  expect(profileIn(await open(files, { layout: "depth,lat,lon", position: "41,5" }))[0]).toEqual([0, 1510]);
  expect(profileIn(await open(files, { layout: "depth,lon,lat", position: "41,5" }))[0]).toEqual([0, 1520]);
});

const subset = (rows, more = "") =>
  `time,${more && "station,"}latitude[unit="degrees_north"],longitude[unit="degrees_east"],${more || "vertCoord"}[unit="m"],water_u[unit="m/s"],salinity[unit="psu"],water_temp[unit="degC"]\n${rows
    .map(
      ([day, depth, salinity, temperature]) =>
        `2024-07-${day}T00:00:00Z,${more && "GridPointRequestedAt[36.500N_70.000W],"}36.5,290.0,${depth}.0,0.1,${salinity},${temperature}\n`,
    )
    .join("")}`;
const TWO_DAYS = [
  [14, 0, 35, 20],
  [14, 1000, 35, 5],
  [14, 5000, NaN, NaN],
  [15, 0, 34, 27],
  [15, 1000, 34, 25],
  [15, 5000, NaN, NaN],
];

test("HYCOM's subset service gives the profile of a day", async () => {
  expect(await deepest({ "hycom.csv": subset(TWO_DAYS) }, { time: "2024-07-15" })).toBeCloseTo(AT_34_PSU, 2);
});

test("a subset whose levels are headed alt asks, since an altitude may be an altimeter's", async () => {
  const files = { "hycom.csv": subset(TWO_DAYS, "alt") };
  expect((await failureOf(open(files))).question.choice).toBe("columns");
  const columns = "time,-,latitude,longitude,depth,-,salinity,temperature";
  expect(await deepest(files, { columns, time: "2024-07-15" })).toBeCloseTo(AT_34_PSU, 2);
});

test("HYCOM's subset is unpacked where it is still whole thousandths from 20", async () => {
  const packed = subset([
    [14, 0, 14_000, 7000],
    [14, 100, 14_000, 6030],
    [14, 1000, 14_000, 5000],
    [14, 5000, -30_000, -30_000],
  ]);
  expect(await deepest({ "hycom.csv": packed })).toBeCloseTo(AT_34_PSU, 2);
});

test("the World Ocean Atlas's rows may end early or have gaps", async () => {
  const atlas = (quantity, rows) =>
    `#WOA18 Annual objectively analyzed ${quantity} on one-degree grid\r\n#COMMA SEPARATED LATITUDE, LONGITUDE, AND VALUES AT DEPTHS (M):0,5,1000,1050\r\n${rows.join("\r\n")}\r\n`;
  const files = {
    "woa18_decav_t00an01.csv": atlas("temperature", [
      "-77.500,-178.500,-0.5,-0.6",
      "36.500,-70.500,27.000,,25.000,",
      "36.500,-69.500,,,,",
    ]),
    "woa18_decav_s00an01.csv": atlas("salinity", ["-77.500,-178.500,35,35", "36.500,-70.500,34.000,34.000,34.000"]),
  };
  expect(await deepest(files, { position: "36.5,-70.5" })).toBeCloseTo(AT_34_PSU, 2);
});

test("FVCOM's levels, named after their first dimension, are found in NetCDF 4", async () => {
  const { FS } = await ready;
  const file = new File("mesh.nc", "w");
  const add = (name, values, shape, attributes) => {
    const dataset = file.create_dataset({ name, data: Float64Array.from(values), shape });
    for (const [key, value] of Object.entries(attributes)) dataset.create_attribute(key, value);
    return dataset;
  };
  add("node", [0, 1, 2], [3], { _Netcdf4Dimid: 0 }).make_scale("This is a netCDF dimension but not a netCDF variable.");
  add("siglay", [-0.1, -0.1, -0.1, -0.5, -0.5, -0.5], [2, 3], {
    _Netcdf4Dimid: 1,
    _Netcdf4Coordinates: [1, 0],
  }).make_scale("siglay");
  for (const [name, values] of Object.entries({ h: [900, 2000, 700], lat: [40, 41, 42], lon: [5, 6, 5] }))
    add(name, values, [3], {}).attach_scale(0, "/node");
  const temp = add("temp", [9, 27, 9, 5, 25, 5], [2, 3], {});
  temp.attach_scale(0, "/siglay");
  temp.attach_scale(1, "/node");
  file.close();
  expect(await deepest({ "mesh.nc": FS.readFile("mesh.nc") }, { position: "41,6" })).toBeCloseTo(CHECK, 2);
});

test("water that has no depths is named when only the seafloor is read", async () => {
  const grid = netcdf(
    { lat: 2, lon: 2, k: 3 },
    {
      lat: ["lat", [40, 40.1]],
      lon: ["lon", [5, 5.1]],
      elevation: ["lat lon", [-90, -90, -80, -80]],
      temp: ["k lat lon", Array(12).fill(10)],
    },
  );
  expect(reportText(await open({ grid }))).toMatch(/no depths were found for temp/);
});

test("ODF's rows may be folded over two lines", async () => {
  const header = ["DEPH", "TEMP", "FLOR", "PSAL"].map((code) => `PARAMETER_HEADER,\n WMO_CODE='${code}',\n`).join("");
  const odf = `ODF_HEADER,\n${header} -- DATA --\n 1.0 27.0\n 0.5 34.0\n 1000.0 25.0\n 0.1 34.0\n`;
  expect(await deepest({ odf })).toBeCloseTo(AT_34_PSU, 2);
});

test("a bottle sheet's note on the depth, and its marks of samples taken, give way to the measurements", async () => {
  const sheet =
    "Depth Note,Sal,Depth,CTD.Temperature0,CTD.Salinity00\n1000,1,1000,25,34\n500,,498,26,34\nsurf,1,2,27,34\n";
  expect(await deepest({ sheet })).toBeCloseTo(AT_34_PSU, 2);
});

const IN_KILOMETRES = Array.from({ length: 4 }, () => [-4.5, -4.5]);

test.each([
  ["GeoTIFF", geotiff(IN_KILOMETRES, [150, -10], 3, { GTModelTypeGeoKey: 2, GeographicTypeGeoKey: 4326 })],
  ["ESRI grid", `ncols 2\nnrows 4\nxllcorner 150\nyllcorner -22\ncellsize 3\n${IN_KILOMETRES.flat().join(" ")}`],
])("an ocean's %s in kilometres is asked about", async (_, grid) => {
  expect((await failureOf(open({ grid }))).message).toMatch(/Are the depths kilometres/);
  expect((await open({ grid }, { "depth-unit": "km" })).scenario.bathymetry.points[0].depthM).toBe(4500);
});

test("light water under heavy is a warning in an instrument's record, and a question in a table", async () => {
  const rows = [10, 20, 30, 40].map((depth) => `${depth} 2.0 ${depth < 40 ? 33 : 26}\n`).join("");
  const header = "* Sea-Bird SBE 9\n# name 0 = depSM: Depth\n# name 1 = t090C: T\n# name 2 = sal00: S\n*END*\n";
  expect(reportText(await open({ "a.cnv": header + rows }))).toMatch(/at 40 m is much lighter than that at 10 m/);
  expect((await failureOf(open({ table: `depth temperature salinity\n${rows}` }))).question.choice).toBe("doubts");
});

test("vectors that are offered together as a variable can be chosen", async () => {
  const files = {
    arrays: matlab({
      aa: [0, 50, 100],
      bb: [1520, 1500, 1490],
      other: [
        [1, 2],
        [3, 4],
      ],
    }),
  };
  const { question } = await failureOf(open(files));
  expect(profileIn(await open(files, { variable: question.answers[0].value }))[1]).toEqual([50, 1500]);
});
