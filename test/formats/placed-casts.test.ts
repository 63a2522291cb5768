import { expect, test } from "vitest";
import { failureOf, open, reportText } from "./support.ts";
import { netcdf } from "./writers.ts";

const lines = (rows) => rows.map((row) => row.join(",")).join("\n");
const LEVELS = Array.from({ length: 11 }, (_, i) => [5 * i, 10 - i / 2]);
const inColumns = (lat, lon) => `lat,lon,depth,temperature\n${lines(LEVELS.map((row) => [lat, lon, ...row]))}`;
const inHeader = (lat, lon) => `Latitude: ${lat}\nLongitude: ${lon}\ndepth,temperature\n${lines(LEVELS)}`;

test.each([
  ["Lake Superior", inColumns(47.7, -87.5), /land or a lake/],
  ["Lake Superior, in a header", inHeader("47 42.0 N", "087 30.0 W"), /land or a lake/],
  ["the Baltic", inColumns(57.3, 20), /about [678] psu/],
  ["the Baltic, before the first fix", inColumns(57.3, 20).replace("57.3", ""), /about [678] psu/],
  ["the Black Sea", inColumns(43, 34), /Black Sea is far fresher/],
])("a cast with no salinity in %s asks for it", async (_, cast, cause) => {
  const failure = await failureOf(open({ cast }));
  expect(failure.message).toMatch(cause);
  expect(failure.question.or.choice).toBe("salinity");
  // Pure water at 10 °C: 1447.27 m/s (Del Grosso and Mader 1972).
  expect((await open({ cast }, { salinity: "0" })).samples.speedsMps[0]).toBeCloseTo(1447.27, 0);
});

test("the open ocean and a quay keep the usual salinity, and the Levant is told its own", async () => {
  for (const cast of [inColumns(50, -30), inHeader("50 22.2 N", "4 08.5 W")])
    expect(reportText(await open({ cast }))).not.toMatch(/atlas/);
  expect(reportText(await open({ cast: inColumns(34, 30) }))).toMatch(/about 39 psu/);
});

const probe = (position, temperatureAt) =>
  `XBT\n${position}\ndepth,temperature\n${lines(Array.from({ length: 400 }, (_, z) => [z + 1, temperatureAt(z + 1)]))}`;

test("a probe that counts on under the seabed is asked about", async () => {
  // The Campeche Bank is some 50 m deep here; the Sigsbee Plain, over 3000 m.
  const aground = probe("Latitude: 22.0 N\nLongitude: 90.0 W", (z) => (27 - Math.min(z, 50) / 25).toFixed(2));
  const { question, message } = await failureOf(open({ aground }));
  expect(message).toMatch(/lying on the seabed/);
  const kept = await open({ aground }, { [question.or.choice]: question.or.answers[0].value });
  expect(kept.samples.depthsM.at(-1)).toBeLessThan(80);
  const afloat = probe("Latitude: 24.0 N\nLongitude: 92.0 W", (z) => (27 - z / 25).toFixed(2));
  expect((await open({ afloat })).samples.depthsM.at(-1)).toBe(400);
});

test("a table that names its expendable probe ends where the wire broke", async () => {
  const broken = probe("", (z) => (z > 380 ? 35.5 : z > 379 ? -2.5 : (20 - z / 40).toFixed(2)));
  expect((await open({ broken })).samples.depthsM.at(-1)).toBe(379);
});

test("a short record from a deep mooring is no profile", async () => {
  const moored = `depth,speed\n${lines([0, 0.2, 0.4, 0.6].map((heave) => [1500 + heave, 1493]))}`;
  expect((await failureOf(open({ moored }))).message).toMatch(/span only 0.6 m/);
});

test("positive bathymetry that nothing calls a depth is said to be perhaps upside down", async () => {
  const floor = (heading) => `range (km),${heading} (m)\n0,300\n10,200\n20,150\n`;
  expect(reportText(await open({ floor: floor("bathymetry") }))).toMatch(/upside down/);
  expect(reportText(await open({ floor: floor("depth") }))).not.toMatch(/upside down/);
});

test("a coarse dive after a long wait at the surface keeps its deepest samples", async () => {
  const depths = [...Array(30).fill([1.2, 1.3]).flat(), 9, 17, 25, 33, 41, 48, 42, 34, 26, 18, 10, 2];
  const glider = `depth,speed\n${lines(depths.map((z) => [z, 1500 - z / 10]))}`;
  expect([...(await open({ glider })).samples.depthsM].slice(-6)).toEqual([9, 17, 25, 33, 41, 48]);
});

test("a probe's own speeds under the seabed are kept, with a warning", async () => {
  const rows = lines(Array.from({ length: 400 }, (_, z) => [z + 1, (1538 + z / 60).toFixed(2)]));
  const aground = `XSV\nLatitude: 22.0 N\nLongitude: 90.0 W\ndepth,speed\n${rows}`;
  expect(reportText(await open({ aground }))).toMatch(/probably lay on the seabed/);
});

test("a dummy probe's 1.5 °C is asked about in the tropics, and is water in the Antarctic", async () => {
  const dummy = (latitude) => probe(`Latitude: ${latitude}\nLongitude: 30.0 W`, () => 1.5);
  expect((await failureOf(open({ cast: dummy("5.0 N") }))).message).toMatch(/test of the launcher/);
  expect((await open({ cast: dummy("58.0 S") })).samples.depthsM.length).toBe(400);
});

test("a week of tides over a logger is no profile", async () => {
  const row = (hour) => [
    new Date(Date.UTC(2020, 3, 1, hour)).toISOString(),
    (1.5 + (hour / 200) * Math.sin(hour / 2)).toFixed(1),
    (12 + hour / 30).toFixed(1),
  ];
  const logger = `time,depth (m),temperature\n${lines(Array.from({ length: 168 }, (_, hour) => row(hour)))}`;
  expect((await failureOf(open({ logger }))).message).toMatch(/moored logger/);
});

test("mountains in stated metres are asked about, and a lake that reaches its shore is not", async () => {
  const grid = (z) =>
    netcdf(
      { lat: 3, lon: 2 },
      { lat: ["lat", [47.4, 47.6, 47.8]], lon: ["lon", [-87.6, -87.4]], z: ["lat lon", z, { units: "m" }] },
    );
  expect((await failureOf(open({ hills: grid([400, 410, 900, 910, 700, 710]) }))).message).toMatch(/heights of land/);
  const { scenario } = await open({ lake: grid([5, 5, 250, 250, 8, 8]) });
  expect(Math.max(...scenario.bathymetry.points.map(({ depthM }) => depthM))).toBe(250);
});
