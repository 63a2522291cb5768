// Small files in the published layouts of models and atlases.
import { expect, test } from "vitest";
import { hdf5Bytes } from "./hdf5.ts";
import { failureOf, open, profileIn } from "./support.ts";
import { matlabHeader } from "./writers.ts";

// Mackenzie (1981) gives 1550.744 m/s at 25 °C, 35 psu and 1000 m, and the speed falls by 1.34 - 0.01025 T for each psu.
const CHECK = 1550.744;
const AT_34_PSU = CHECK - (1.34 - 0.010_25 * 25);
const deepest = async (files, choices) =>
  profileIn(await open(files, { equation: "mackenzie", ...choices })).find(([depthM]) => depthM === 1000)[1];

const GOTM = {
  "tprof.dat": "1976/03/25 12:00:00  2 1\n -1000 5\n -0 9\n1976/07/25 12:00:00\t2\t2\n -0.0 27\n -1000.0 25\n",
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

test("a subset whose values are still packed is not taken for water", async () => {
  const packed = subset([
    [14, 0, 15_000, 7000],
    [14, 100, 15_100, 30],
    [14, 1000, 14_900, -15_000],
    [14, 5000, -30_000, -30_000],
  ]);
  expect((await failureOf(open({ "hycom.csv": packed }))).message).toMatch(/hycom\.csv/);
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
