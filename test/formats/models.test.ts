import { expect, test } from "vitest";
import { inSituTemperature, potentialFromConservative } from "../../src/formats/casts/in-situ.ts";
import { cfClock, timeText } from "../../src/formats/places/time.ts";
import { mackenzie } from "../../src/ocean/water/seawater.ts";
import { atlasTable } from "./fixtures.ts";
import { failureOf, open, profileIn, reportText } from "./support.ts";
import { netcdf } from "./writers.ts";

// The water is linear in every coordinate, so that interpolation is exact.
const temperatureAt = (lat, lon, z, step = 0) => 20 - 2 * (lat - 40) + (lon + 70) - z / 100 - 5 * step;
const salinityAt = (lat) => 34 + (lat - 40);
const speedAt = (lat, lon, z, step) => mackenzie(temperatureAt(lat, lon, z, step), salinityAt(lat), z);
const openWith = (files, choices) => open(files, { equation: "mackenzie", ...choices });

function expectWater(points, lat, lon, step) {
  expect(points.length).toBeGreaterThan(2);
  for (const { depthM, speedMps } of points) expect(speedMps).toBeCloseTo(speedAt(lat, lon, depthM, step), 1);
}

const [LATS, LONS, DEPTHS] = [
  [41, 40],
  [290, 291],
  [0, 500, 1000],
];
const box = (variables) =>
  netcdf(
    { t: 2, k: 3, j: 2, i: 2 },
    {
      t: ["t", [0, 31], { units: "days since 2024-07-01" }],
      k: ["k", DEPTHS, { units: "m", positive: "down" }],
      j: ["j", LATS, { units: "degrees_north" }],
      i: ["i", LONS, { units: "degrees_east" }],
      ...variables,
    },
  );
const KELVIN = { standard_name: "sea_water_temperature", units: "K" };
const warm = { a: ["t k j i", (t, k, j, i) => 273.15 + temperatureAt(LATS[j], LONS[i] - 360, DEPTHS[k], t), KELVIN] };
const salty = {
  b: ["t k j i", (_t, _k, j) => salinityAt(LATS[j]), { standard_name: "sea_water_salinity", units: "1e-3" }],
};

const longRows = [0, 1].flatMap((step) =>
  DEPTHS.flatMap((z) =>
    LATS.flatMap((lat) =>
      [-70, -69].map((lon) => [
        `2024-0${7 + step}-01T00:00:00Z`,
        z,
        lat,
        lon,
        temperatureAt(lat, lon, z, step),
        salinityAt(lat),
      ]),
    ),
  ),
);
const [NAMES, UNITS] = [
  "time,depth,latitude,longitude,water_temp,salinity",
  "UTC,m,degrees_north,degrees_east,degC,1e-3",
];

const BOXES = {
  NetCDF: { "box.nc": box({ ...warm, ...salty }) },
  "two NetCDF files": { "s.nc": box(salty), "t.nc": box(warm) },
  "ERDDAP's CSV": { "box.csv": [NAMES, UNITS, ...longRows].join("\n") },
  "ERDDAP's JSON": {
    "box.json": JSON.stringify({
      table: { columnNames: NAMES.split(","), columnUnits: UNITS.split(","), rows: longRows },
    }),
  },
};

test.each(Object.keys(BOXES))("a box in %s gives a profile at a place and time, and a section", async (kind) => {
  const { scenario } = await openWith(BOXES[kind], { position: "40.25,-69.4", time: "2024-07-28" });
  expectWater(scenario.water.profiles[0].points, 40.25, -69.4, 1);
  const { profiles } = (await openWith(BOXES[kind], { transect: "40,-69.5;41,-69.5" })).scenario.water;
  expect(profiles.at(-1).rangeM).toBeCloseTo(111_195, 0);
  for (const { rangeM, points } of profiles) expectWater(points, 40 + rangeM / 111_195, -69.5, 0);
});

test("an atlas's two tables are joined, at a position or at their first place", async () => {
  const files = { "t.csv": atlasTable("temperature", temperatureAt), "s.csv": atlasTable("salinity", salinityAt) };
  expectWater((await openWith(files, { position: "40.5,-69.25" })).scenario.water.profiles[0].points, 40.5, -69.25);
  expectWater((await openWith(files, { "cast-number": "4" })).scenario.water.profiles[0].points, 41, -69);
  await expect(open({ "s.csv": files["s.csv"] })).rejects.toThrow(/salinity but no temperature/);
});

test("a place outside the box or on its land, and a time outside its span, are not served from elsewhere", async () => {
  await expect(open(BOXES.NetCDF, { position: "45,-69.5" })).rejects.toThrow(/45,-69.5 lies outside the grid/);
  const coast = { "c.nc": box({ a: ["t k j i", (_t, _k, j) => (j ? 280 : NaN), KELVIN] }) };
  await expect(open(coast, { position: "41,-69.5" })).rejects.toThrow(/is land or has no data/);
  expect((await failureOf(open(BOXES.NetCDF, { time: "2023-01-01" }))).message).toMatch(
    /runs from 2024-07-01 to 2024-08-01/,
  );
  expect(reportText(await open(BOXES.NetCDF))).toMatch(
    /The position is .*middle[\s\S]*The time is 2024-07-01, the first of 2/,
  );
});

test("longitudes may start again within a box, whose outside stays outside", async () => {
  const lons = [0.5, 345.5, 350.5, 355.5];
  const speeds = ["depth lat lon", (_k, _j, i) => 1500 + (((lons[i] + 180) % 360) - 180)];
  const axes = { depth: ["depth", [0, 50]], lat: ["lat", [1, 2]], lon: ["lon", lons] };
  const files = { "b.nc": netcdf({ depth: 2, lat: 2, lon: 4 }, { ...axes, sound_speed: speeds }) };
  for (const lon of [-14.5, -12, -1, 0.25])
    expect(profileIn(await open(files, { position: `1,${lon}` }))[0][1]).toBeCloseTo(1500 + lon, 6);
  for (const lon of [-20, 10, 170])
    await expect(open(files, { position: `1,${lon}` })).rejects.toThrow(/outside the grid/);
});

test("positions repeated at every level are no lattice, and a model's stretching is no salinity", async () => {
  const casts = netcdf(
    { profile: 2, z: 2 },
    {
      z: ["z", [0, 50]],
      latitude: ["profile z", (i) => 10 + i],
      longitude: ["profile z", () => 5],
      speed: ["profile z", (i) => 1500 + i],
    },
  );
  expect(profileIn(await open({ casts }, { position: "11,5" }))).toEqual([
    [0, 1501],
    [50, 1501],
  ]);
  const currents = netcdf(
    { s_rho: 2, eta: 2, xi: 2 },
    {
      s_rho: ["s_rho", [-0.75, -0.25], { standard_name: "ocean_s_coordinate_g2" }],
      Cs_r: ["s_rho", [-0.7, -0.2], { long_name: "S-coordinate stretching curves" }],
      lat_rho: ["eta xi", (j) => j],
      lon_rho: ["eta xi", (_, i) => i],
      h: ["eta xi", () => 80],
    },
  );
  expect((await open({ currents })).scenario.bathymetry.points[0].depthM).toBe(80);
});

// A lattice turned by 27°, over a floor that deepens to the north.
const latOf = (j, i) => 40 + 0.1 * j + 0.05 * i;
const lonOf = (j, i) => -70 + 0.1 * i - 0.05 * j;
const floorAt = (lat) => 200 + 1000 * (lat - 40);
const [S, C, HC] = [[-0.9, -0.5, -0.1], [-0.8, -0.3, -0.02], 20];

test.each([
  [1, (k, h) => -(HC * S[k] + (h - HC) * C[k])],
  [2, (k, h) => (-h * (HC * S[k] + h * C[k])) / (HC + h)],
])("ROMS's transform %i places its levels, on a turned lattice with its own seafloor", async (transform, depthOf) => {
  const depthAt = (k, j, i) => depthOf(k, floorAt(latOf(j, i)));
  const bytes = netcdf(
    { s_rho: 3, eta: 5, xi: 5 },
    {
      s_rho: ["s_rho", S],
      Cs_r: ["s_rho", C],
      hc: ["", [HC]],
      Vtransform: ["", [transform]],
      lat_rho: ["eta xi", latOf],
      lon_rho: ["eta xi", lonOf],
      h: ["eta xi", (j, i) => floorAt(latOf(j, i)), { units: "meter" }],
      temp: ["s_rho eta xi", (k, j, i) => temperatureAt(latOf(j, i), lonOf(j, i), depthAt(k, j, i))],
      salt: ["s_rho eta xi", (_, j, i) => salinityAt(latOf(j, i))],
    },
  );
  const atNode = (await openWith({ "his.nc": bytes }, { position: "40.3,-69.9" })).scenario;
  expect(atNode.water.profiles[0].points.map((point) => point.depthM)).toEqual(
    [2, 1, 0].map((k) => expect.closeTo(depthOf(k, 500), 2)),
  );
  expectWater(atNode.water.profiles[0].points, 40.3, -69.9);
  expect(atNode.bathymetry.points).toEqual([{ rangeM: 0, depthM: 500 }]);
  const { water, bathymetry } = (await openWith({ "his.nc": bytes }, { transect: "40.15,-69.9;40.45,-69.9" })).scenario;
  for (const { rangeM, depthM } of bathymetry.points) expect(depthM).toBeCloseTo(floorAt(40.15 + rangeM / 111_195), 1);
  expect(water.profiles.length).toBeGreaterThan(3);
  for (const { rangeM, points } of water.profiles)
    expect(points[1].speedMps).toBeCloseTo(speedAt(40.15 + rangeM / 111_195, -69.9, points[1].depthM), 1);
});

test("an indexed ragged array is sorted into its casts, less what its own flags call bad", async () => {
  const bytes = netcdf(
    { profile: 2, obs: 5 },
    {
      which: ["obs", [1, 0, 1, 0, 1], { instance_dimension: "profile" }],
      lat: ["profile", [10, 20]],
      lon: ["profile", [5, 5]],
      depth: ["obs", [0, 0, 40, 50, 80], { units: "m" }],
      c: [
        "obs",
        [1510, 1500, 1400, 1490, 1505],
        { standard_name: "speed_of_sound_in_sea_water", ancillary_variables: "check" },
      ],
      check: [
        "obs",
        [7, 7, 2, 7, 7],
        { standard_name: "status_flag", flag_values: "2 7", flag_meanings: "failed passed" },
      ],
    },
  );
  expect(profileIn(await open({ "r.nc": bytes }, { position: "20,5" }))).toEqual([
    [0, 1510],
    [80, 1505],
  ]);
});

test("temperatures in situ meet UNESCO's check value and TEOS-10's library", () => {
  expect(1.00024 * inSituTemperature(36.89073 / 1.00024, 40, 10_000)).toBeCloseTo(40, 3);
  // gsw 3.6.16, pt_from_CT, for water of reference composition.
  expect(potentialFromConservative(20, 35)).toBeCloseTo(20.0071, 2);
  expect(potentialFromConservative(18, 8)).toBeCloseTo(17.2912, 2);
});

test.each([
  ["hours since 2000-01-01 00:00:00", "", 36, "2000-01-02T12:00"],
  ["days since 2023-02-01", "noleap", 365 + 28, "2024-03-01"],
  ["days since 2000-01-01", "360_day", 390, "2001-02-01"],
  ["months since 1955-01-01", "", 6, "1955-07-01"],
  // NCEP's reanalysis starts on this hour of the Julian calendar's count.
  ["hours since 1-1-1 00:00:0.0", "standard", 17_067_072, "1948-01-01"],
])("%s in the calendar %j is dated", (units, calendar, value, date) => {
  expect(timeText(cfClock(units, calendar)(value))).toBe(date);
});
