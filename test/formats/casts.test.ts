import fc from "fast-check";
import { expect, test } from "vitest";
import { exampleScenario } from "../../src/examples/index.ts";
import { netcdfBytes } from "../../src/formats/netcdf/write.ts";
import { PiecewiseCubic } from "../../src/numerics/approximation/interpolation.ts";
import { thinnedIndices } from "../../src/numerics/approximation/thin.ts";
import { problemsOf } from "../../src/ocean/checks/problems.ts";
import { CARIS, CASTAWAY, EDF, KONGSBERG, RBR, SEA_BIRD, VALEPORT } from "./fixtures.ts";
import { hdf5Bytes } from "./hdf5.ts";
import { open, profileIn, reportText } from "./support.ts";

// Expected speeds and depths are the check values of UNESCO Technical Paper 44, whose 10 °C is 9.9976 °C on ITS-90.

test("a Sea-Bird cast loses its air, flagged, repeated and upward samples, and counts each", async () => {
  const opened = await open({ "cast.txt": SEA_BIRD });
  const points = profileIn(opened);
  expect(points.map(([depthM]) => Math.round(depthM))).toEqual([0, 298, 496, 991]);
  expect(points[0][1]).toBeCloseTo(1510.314, 1);
  for (const line of [
    "10 rows, of which 4",
    "1 sample flagged",
    "2 samples in air",
    "2 samples on the way up",
    "1 sample at a depth already passed",
    "latitude -30°",
  ]) {
    expect(reportText(opened)).toContain(line);
  }
  expect(opened.questions.find(({ choice }) => choice === "equation").current).toBe("chen-millero");
  expect(profileIn(await open({ "cast.cnv": SEA_BIRD }, { direction: "up" })).map(([z]) => Math.round(z))).toEqual([
    5, 397, 991,
  ]);
});

test("an XBT loses a glitch and everything from its failure on", async () => {
  const opened = await open({ "drop.edf": EDF });
  expect(profileIn(opened).map(([depthM]) => depthM)).toEqual([0, 1, 2, 3, 4, 5, 7, 8, 9]);
  expect(reportText(opened)).toContain("6 samples where the probe had failed");
  // Mackenzie at 20 °C and the header's 36 psu.
  expect(profileIn(await open({ "drop.edf": EDF }, { equation: "mackenzie" }))[0][1]).toBe(1522.598);
});

test("loggers' pressures, conductivities and latitudes are understood", async () => {
  expect(profileIn(await open({ v: VALEPORT })).at(-1)).toEqual([9674.231, 1630]);
  expect(profileIn(await open({ r: RBR }))).toEqual([
    [0, 1449.139],
    [4902.081, 1573.409],
  ]);
  // 42.914 mS/cm at 15 °C (IPTS-68) is 35 psu by definition.
  const bySalinity = await open({ t: "pressure,temperature,salinity\n0,14.9964,35\n9,9,35\n" });
  expect(profileIn(await open({ c: CASTAWAY }))[0]).toEqual(profileIn(bySalinity)[0]);
});

test("a spike in pressure is not the bottom of the cast, and an untared probe loses the atmosphere", async () => {
  const rows = Array.from(
    { length: 200 },
    (_, i) => `${i === 60 || i === 61 ? 7000 : 10.1325 + Math.max(0, i - 3) / 10}\t10\t${i < 3 ? 0 : 1490}`,
  );
  const opened = await open({ v: VALEPORT.replace(/00\.010.*/s, rows.join("\n")) });
  expect(opened.samples.depthsM).toHaveLength(195);
  expect(opened.samples.depthsM[0]).toBe(0);
  expect(reportText(opened)).toContain("2 samples with a spike in depth");
});

test("one of several casts is picked, or all are laid along the track", async () => {
  expect(profileIn(await open({ s: CARIS }, { "cast-number": "2" }))).toEqual([
    [0.4, 1492],
    [35, 1487],
  ]);
  const { scenario } = await open({ s: CARIS, k: KONGSBERG }, { "cast-ranges": "900,0,2000" });
  expect(scenario.water.profiles.map((it) => [it.rangeM, it.points[1].depthM])).toEqual([
    [0, 35],
    [900, 20],
    [2000, 80],
  ]);
  expect(scenario.bathymetry.points[0].depthM).toBe(80);
});

test("a cast goes into the base scenario and is extended to its seabed, with a word of it", async () => {
  const base = exampleScenario("munk");
  const opened = await open({ s: CARIS }, {}, { base });
  expect({ ...opened.scenario, water: base.water }).toEqual(base);
  expect(opened.scenario.water.profiles[0].gradientBelowPerS).toBe(0.017);
  expect(reportText(opened)).toMatch(/from its last point at 20 m to the seafloor at 5000 m/);
  expect(problemsOf(opened.scenario)).toEqual([]);
});

test("Argo's adjusted values and their flags are used", async () => {
  const levels = (...values) => ({ data: Float32Array.from(values), shape: [1, 4], attributes: { _FillValue: 99999 } });
  const flags = (text) => ({ data: [...text], shape: [1, 4], dtype: "S1" });
  const bytes = await hdf5Bytes({
    DATA_MODE: { data: ["D"], shape: [1], dtype: "S1" },
    LATITUDE: { data: Float64Array.of(45), shape: [1] },
    PRES: levels(3, 103, 5003, 99999),
    PRES_ADJUSTED: levels(0, 100, 5000, 99999),
    TEMP: levels(0, 5, 9.9976, 99999),
    PSAL: levels(30, 30, 30, 99999),
    PSAL_ADJUSTED: levels(35, 35, 35, 99999),
    PSAL_ADJUSTED_QC: flags("142 "),
  });
  expect(profileIn(await open({ "float.nc": bytes }))).toEqual([
    [0, 1449.139],
    [4902.081, 1573.409],
  ]);
});

test("a cast in plain NetCDF is found by its variables' names", async () => {
  const variable = (name, attributes, ...values) => ({
    name,
    dimensions: ["n"],
    attributes,
    values: Float64Array.from(values),
  });
  const bytes = netcdfBytes({ n: 2 }, {}, [
    variable("depth", { units: "m" }, 0, 1000),
    variable("v1", { standard_name: "sea_water_temperature", units: "degree_C" }, 25, 25),
  ]);
  expect(profileIn(await open({ "ctd.nc": bytes }, { equation: "mackenzie" }))[1]).toEqual([1000, 1550.744]);
});

test("a cast of 200,000 rows is thinned to within the stated error of every sample", async () => {
  const rows = Array.from({ length: 200_000 }, (_, i) => `${i / 50},${(1500 + 20 * Math.cos(i / 9000)).toFixed(3)}`);
  const opened = await open({ "long.csv": `depth,speed\n${rows.join("\n")}` });
  const points = profileIn(opened);
  const curve = new PiecewiseCubic(
    points.map(([z]) => z),
    points.map(([, c]) => c),
  );
  const { depthsM, speedsMps } = opened.samples;
  expect([depthsM.length, points.length < 200]).toEqual([200_000, true]);
  expect(
    speedsMps.reduce((worst, c, i) => Math.max(worst, Math.abs(c - curve.value(depthsM[i]))), 0),
  ).toBeLessThanOrEqual(0.1 + 1e-9);
  expect(reportText(opened)).toContain("within 0.1 m/s");
});

test("thinning keeps both ends and its tolerance, whatever the samples", () => {
  const values = fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 1, maxLength: 60 });
  const property = fc.property(values, fc.integer({ min: 1, max: 20 }), (y, tolerance) => {
    const x = y.map((_, i) => i ** 1.3);
    const kept = thinnedIndices(x, y, tolerance);
    const curve = new PiecewiseCubic(
      kept.map((i) => x[i]),
      kept.map((i) => y[i]),
    );
    expect([kept[0], kept.at(-1)]).toEqual([0, y.length - 1]);
    expect(Math.max(...y.map((value, i) => Math.abs(value - curve.value(x[i]))))).toBeLessThanOrEqual(tolerance + 1e-9);
  });
  fc.assert(property, { seed: 3 });
});
