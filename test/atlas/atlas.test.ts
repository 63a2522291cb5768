import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { loadClimate, waterAt } from "../../src/atlas/climate.ts";
import { oceanAlong } from "../../src/atlas/ocean.ts";
import { parseMonth, parsePlace } from "../../src/atlas/spelling.ts";
import { atlasScenario, fromLink, run, runAt, studies, toLink } from "../../src/index.ts";
import { Ocean } from "../../src/ocean/ocean.ts";
import { editedParts, placeCautions } from "../../src/ocean/place.ts";
import { ensembleMember } from "../../src/studies/ensemble.ts";
import { settingsFor } from "../../src/studies/settings.ts";
import { sonocline } from "../cli/sonocline.ts";
import { CLEAR_REFUSAL, outcomeOf, worldTrack } from "../support/world-tracks.ts";

const nodes = Papa.parse(readFileSync(new URL("source-nodes.csv", import.meta.url), "utf8"), {
  header: true,
  dynamicTyping: true,
  skipEmptyLines: true,
}).data;
const cautionsOf = async (month, track) => placeCautions(await atlasScenario(month, track)).join(" ");
const climateAt = async (latDeg, lonDeg, month) => {
  await loadClimate([{ latDeg, lonDeg }]);
  return waterAt({ latDeg, lonDeg }, month);
};

test.each(nodes)("$place, month $month, at $depth_m m is as in the source data", async (row) => {
  const scenario = await atlasScenario(
    row.month === "annual" ? 5 : row.month,
    `${row.lat},${row.lon};${row.lat + 0.01},${row.lon}`,
  );
  const ocean = new Ocean(scenario);
  const speedMps = row.depth_m <= row.seafloor_depth_m ? ocean.waterAt(0)(row.depth_m).speedMps : NaN;
  expect(Math.abs(speedMps - row.speed_m_s)).toBeLessThan(0.5);
  expect(Math.abs(ocean.seafloor.value(0) / row.seafloor_depth_m - 1)).toBeLessThan(0.02);
});

test("a track is as long as the ellipsoid's meridian says", async () => {
  // One degree of latitude from the equator is 110,574 m on WGS 84.
  expect((await atlasScenario(1, "0,-30;1,-30")).receivers.ranges.toM).toBe(110_574);
});

test("the water has no seam at the antimeridian or at the pole, and does not cross Panama", async () => {
  const gap = async (a, b) =>
    Math.abs((await climateAt(...a, 8)).speedMps(50) - (await climateAt(...b, 8)).speedMps(50));
  expect(await gap([10, 179.999], [10, -179.999])).toBeLessThan(0.02);
  expect(await gap([89.99, 10], [89.99, -170])).toBeLessThan(0.02);
  // At 30 m the node in the Gulf of Panama has 33.81 psu, and its neighbour in the Caribbean 35.15.
  expect((await climateAt(8.85, -79.1, 8)).salinityPsu(30)).toBeCloseTo(33.81, 1);
});

test.each([
  ["Malta", "35.9,14.42"],
  ["the Qattara Depression", "29.8,27.3"],
  ["Lake Eyre", "-28.4,137.3"],
  ["the South Pole", "-90,0"],
])("a source on %s is refused, and the water that is named is accepted", async (_, position) => {
  const message = await atlasScenario(8, `${position};0,0`).catch((error) => error.message);
  const [, water] = /is on land\. The nearest water is .* away, at (.*)\.$/.exec(message);
  const second = await atlasScenario(8, [
    parsePlace(water),
    { ...parsePlace(water), lonDeg: parsePlace(water).lonDeg + 0.05 },
  ]).then(
    () => "",
    (error) => error.message,
  );
  expect(second).not.toMatch(/on land/);
});

test("it says what it lacks and where it is wrong", async () => {
  await expect(atlasScenario(8, "43,34;43,35")).rejects.toThrow(/no profiles for the Black Sea/);
  expect(await cautionsOf(8, "8.5,120.5;8.6,120.6")).toMatch(/false sound channel/);
  expect(await cautionsOf(8, "56.5,2.5;56.6,2.6")).toMatch(
    /40 % wrong.*GridServer\?north=56\.66&south=56\.44&east=2\.66&west=2\.44/,
  );
  expect(await cautionsOf(2, "74.5,-145.5;75,-145")).toMatch(/may be ice/);
  expect(await cautionsOf(8, "35.9,14.1;35.9,14.8")).toMatch(/meets land at 2\d/);
  const { findings } = await run(await atlasScenario(8, "32,-64;31.9,-64"), { accuracy: "preview" });
  expect(findings.map(({ message }) => message).join()).toMatch(/mean for August.*6 m\/s.*seabed is a guess/);
});

test.each(["32,-64;29,-60.1", "47.6,-6.6;44.5,-11.3", "-5.9,120;-6.2,124.5", "62,-5;66,-10"])(
  "the link of 500 km from %s is short, and whole",
  async (track) => {
    const scenario = await atlasScenario(8, track);
    expect(scenario.receivers.ranges.toM).toBeGreaterThan(495_000);
    expect(toLink(scenario).length).toBeLessThan(8000);
    expect(fromLink(toLink(scenario))).toEqual(scenario);
    expect(editedParts(fromLink(toLink(scenario)))).toEqual([]);
  },
);

test("edits stay when the track moves, and the rest follows it", async () => {
  const first = await atlasScenario(8, "32,-64;31,-64");
  const base = { ...first, surface: { ...first.surface, windMps: 17 }, source: { ...first.source, frequencyHz: 77 } };
  const [moved, fresh] = [await oceanAlong(2, "56,3;56.3,3", { base }), await atlasScenario(2, "56,3;56.3,3")];
  expect([moved.surface.windMps, moved.source.frequencyHz]).toEqual([17, 77]);
  expect([moved.water, moved.bathymetry]).toEqual([fresh.water, fresh.bathymetry]);
  expect(moved.source.depthM).toBeLessThan(moved.bathymetry.points[0].depthM);
  expect(editedParts(moved)).toEqual(["surface"]);
});

test("a grid of one's own takes the atlas's place where it has data", async () => {
  const seafloor = { name: "survey", spacingM: 500, depthAt: ({ latDeg }) => (latDeg > 31.5 ? 1234 : undefined) };
  const scenario = await oceanAlong(8, "32,-64;31,-64", { local: { seafloor } });
  const floor = new Ocean(scenario).seafloor;
  expect([floor.value(1e4), floor.value(1e5) > 4000]).toEqual([1234, true]);
  expect(scenario.place.sources.seafloor).toEqual({ name: "survey", share: 0.5 });
});

test("a cast of one's own stands near its place, over the atlas's deep water, and outlives its file", async () => {
  const cast = [
    { depthM: 0, speedMps: 1511 },
    { depthM: 90, speedMps: 1509 },
  ];
  const profilesAt = async (places) => places.map(({ latDeg }) => (latDeg > 31.8 ? cast : undefined));
  const track = "32,-64;31,-64";
  const own = await oceanAlong(8, track, { local: { water: { name: "cast", spacingM: 1e4, profilesAt } } });
  const [mixed, plain] = [own, await oceanAlong(8, track)].map((it) => new Ocean(it));
  const speedsOf = (ocean) => [ocean.waterAt(0)(4000), ocean.waterAt(1.1e5)(0)].map((it) => it.speedMps);
  expect(mixed.waterAt(0)(45).speedMps).toBeCloseTo(1510, 1);
  expect(speedsOf(mixed)).toEqual(speedsOf(plain).map((it) => expect.closeTo(it, 0)));
  const later = await oceanAlong(2, track, { base: own });
  expect([later.water, later.place.sources]).toEqual([own.water, own.place.sources]);
});

test("a lake's grid needs water of one's own", async () => {
  const local = { seafloor: { name: "lake", spacingM: 50, depthAt: () => 40 } };
  const base = await atlasScenario(8, "56.5,2.5;56.5,2.6");
  await expect(oceanAlong(8, "51.8,105;51.81,105", { local })).rejects.toThrow(/no profiles/);
  const lake = await oceanAlong(8, "51.8,105;51.81,105", { local, base, keep: ["water"] });
  expect([lake.water, lake.bathymetry.points[0].depthM]).toEqual([base.water, 40]);
});

test("a sweep over the months makes each month's water", async () => {
  const track = "56.5,2.5;56.5,2.6";
  const members = await studies.sweep(await atlasScenario(1, track), {
    parameters: [{ path: "place.month", from: 2, to: 8, count: 2 }],
  });
  const { points } = await runAt(await atlasScenario(8, track), (await atlasScenario(1, track)).receivers.probes);
  expect(members[1].lossDb[0]).toBeCloseTo(points[0].lossDb, 3);
  expect(Math.abs(members[0].lossDb[0] - members[1].lossDb[0])).toBeGreaterThan(0.5);
});

test("the ensemble starts from the atlas's errors", async () => {
  const scenario = await atlasScenario(8, "32,-64;31.9,-64");
  const settings = settingsFor(scenario, "ensemble");
  const members = Array.from({ length: 150 }, (_, i) => new Ocean(ensembleMember(scenario, settings, i)));
  const rmsOf = (of) =>
    Math.sqrt(members.reduce((sum, it) => sum + (of(it) - of(new Ocean(scenario))) ** 2, 0) / members.length);
  expect(rmsOf((it) => it.waterAt(0)(50).speedMps) / 6).toBeCloseTo(1, 0.4);
  expect(rmsOf((it) => it.waterAt(0)(2000).speedMps)).toBeCloseTo(1, 0.4);
  expect(rmsOf((it) => it.seafloor.value(0)) / scenario.bathymetry.points[0].depthM).toBeCloseTo(0.05, 1.6);
});

describe("spellings", () => {
  test.each([
    "32.5,-64.25",
    "32.5 -64.25",
    "32°30′N 64°15′W",
    "N 32 30.0 W 064 15.0",
    "64.25w, 32.5n",
    `32°30'00"N, 64°15'00"W`,
    "32 30, −64 15",
    "lat 32.5 lon -64.25",
  ])("%s", (text) => {
    expect(parsePlace(text)).toEqual({ latDeg: 32.5, lonDeg: -64.25 });
  });
  test.each(["32.5", "32,5 64,2", "95,10", "32N 64N", "32°75′N 64°W", "-32N 64W", "lon -64 lat 32", "Bermuda"])(
    "%s is refused",
    (text) => {
      expect(() => parsePlace(text)).toThrow(/position|no place/);
    },
  );
  test("months", () => {
    expect(["8", "aug", "August", 12].map(parseMonth)).toEqual([8, 8, 8, 12]);
    for (const text of ["0", "13", "ju", "8.5"]) expect(() => parseMonth(text)).toThrow(/A month is/);
  });
});

test("tracks at the awkward places give fields or clear refusals", async () => {
  const outcomes = [];
  for (let seed = 1; seed < 16; seed += 2) outcomes.push(await outcomeOf(worldTrack(seed)));
  for (const outcome of outcomes) if (outcome !== "finite") expect(outcome).toMatch(CLEAR_REFUSAL);
  expect(outcomes.filter((it) => it === "finite").length).toBeGreaterThanOrEqual(4);
});

test("the command takes the atlas as an operand", () => {
  expect(sonocline("run", "atlas:August", "--transect", "32,-64;31.9,-64").stdout).toMatch(
    /^range_m,depth_m,tl_db\n\d+,100,\d\d/,
  );
  expect(sonocline("run", "atlas:8").stderr).toMatch(/needs a track/);
});
