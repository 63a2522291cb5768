// Small inputs that were once misread or refused. The right values are from UNESCO's equations and the native programs.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { saveScenario } from "../../src/formats/saving/save.ts";
import { runAt } from "../../src/index.ts";
import { failureOf, open, pairs, profileIn, reportText } from "./support.ts";

const bytesOf = (path) => readFileSync(new URL(`faults/${path}`, import.meta.url));
const opened = (path, choices, ...more) =>
  open(Object.fromEntries([path, ...more].map((it) => [it.split("/")[1], bytesOf(it)])), choices);
const near = (points, digits = 1) => points.map((point) => point.map((value) => expect.closeTo(value, digits)));
const ends = (points) => [points[0], points.at(-1)];

const SUMMER = [
  [0, 1521.475],
  [100, 1491.491],
];
const MODEL = [
  [0, 1504.8],
  [100, 1473.3],
];

test.each([
  [
    "argo-synthetic/R0000001_001.nc",
    5,
    [
      [4.97, 1521.56],
      [496, 1490.7],
    ],
  ],
  [
    "argo-synthetic/SR0000001_001.nc",
    5,
    [
      [4.97, 1521.56],
      [496, 1490.7],
    ],
  ],
  [
    "bad-rows-kept/mvp.m1",
    18,
    [
      [5, 1510.89],
      [90, 1492],
    ],
  ],
  [
    "cnv-columns/nmea.cnv",
    4,
    [
      [9.9, 1521.64],
      [495.34, 1490.7],
    ],
  ],
  [
    "cnv-columns/ptemp.cnv",
    4,
    [
      [9.9, 1521.64],
      [495.34, 1490.7],
    ],
  ],
  ["ocean-model-products/cmems.csv", 4, MODEL],
  ["ocean-model-products/hycom.csv", 4, MODEL],
  ["ocean-model-products/cm_point.nc", 4, MODEL],
  ["ocean-model-products/cm_box.nc", 4, MODEL],
  [
    "text-and-spaces/nbsp.csv",
    6,
    [
      [0.5, 1516.8],
      [1250.5, 1487.9],
    ],
  ],
  [
    "text-and-spaces/sym.csv",
    3,
    [
      [0.5, 1516.96],
      [25, 1504.54],
    ],
  ],
  ["units-row-with-a-number/erddap.csv", 4, SUMMER],
  [
    "wrong-advice/sst.TOB",
    8,
    [
      [0.1, 1489.01],
      [0.8, 1489.08],
    ],
  ],
  [
    "wrong-advice/AML.csv",
    8,
    [
      [1.1, 1479.4],
      [8.1, 1472.4],
    ],
  ],
  [
    "wrong-column/waterdepth.csv",
    3,
    [
      [5, 1521.56],
      [400, 1489.1],
    ],
  ],
  [
    "wrong-column/pandas_nohead.txt",
    3,
    [
      [0, 1520],
      [100, 1490],
    ],
  ],
  [
    "xlsx-and-mat/ssp.xlsx",
    3,
    [
      [0, 1520],
      [100, 1490],
    ],
  ],
  [
    "xlsx-and-mat/ssp.mat",
    3,
    [
      [0, 1520],
      [100, 1490],
    ],
  ],
])("%s is one profile of %i points", async (path, count, wanted) => {
  const points = profileIn(await opened(path));
  expect([points.length, ends(points)]).toEqual([count, near(wanted)]);
});

test.each(["flags_ct1.csv", "qc.csv"])("the row of %s with flag 4 is dropped and counted", async (name) => {
  const result = await opened(`bad-rows-kept/${name}`);
  expect(profileIn(result).map(([, speed]) => speed)).toEqual(new Array(4).fill(expect.closeTo(1506.8, 0)));
  expect(reportText(result)).toContain("1 sample flagged");
});

test("a table of an XBT ends where the probe failed", async () => {
  expect(profileIn(await opened("bad-rows-kept/xbt_small.txt")).at(-1)[0]).toBe(780);
});

test.each([
  "two_date.csv",
  "odv2.txt",
  "two_site.csv",
  "two_STNNBR.csv",
  "two_month.csv",
  "pangaea.tab",
  "erddap_argo.csv",
])("%s is a summer cast and a winter one", async (name) => {
  const [first, second] = await Promise.all(
    ["", "2"].map((it) => opened(`casts-merged/${name}`, { "cast-number": it })),
  );
  expect(profileIn(first).map(([, speed]) => speed)).toEqual(near([[1521.475, 1519.005, 1504.309, 1491.491]])[0]);
  expect(reportText(first)).toContain("All of the 2 casts but number 1");
  // 8 °C and 35 psu at the surface.
  expect([profileIn(second).length, profileIn(second)[0]]).toEqual([6, near([[0, 1482.5]])[0]]);
});

test.each([
  ["casts-merged/griddap.csv", 2, SUMMER],
  [
    "ocean-model-products/insitu.nc",
    2,
    [
      [4.96, 1521.56],
      [99.16, 1491.48],
    ],
  ],
  [
    "ocean-model-products/woa18_t00mn01.csv",
    4,
    [
      [0, 1497.17],
      [15, 1493.62],
    ],
  ],
  [
    "wrong-advice/wide.csv",
    2,
    [
      [0, 1520],
      [100, 1490],
    ],
  ],
  [
    "wrong-column/bottle.csv",
    3,
    [
      [4.96, 1521.56],
      [396.5, 1489.06],
    ],
  ],
  [
    "wrong-column/wod.nc",
    2,
    [
      [0, 1515.9],
      [50, 1498.44],
    ],
  ],
])("%s holds %i casts, of which the last can be chosen too", async (path, count, wanted) => {
  const first = await opened(path);
  expect(ends(profileIn(first))).toEqual(near(wanted));
  expect(first.questions.find(({ choice }) => choice === "cast-number").answers).toHaveLength(count);
  expect(reportText(await opened(path, { "cast-number": String(count) }))).toContain(`but number ${count}`);
});

test("a model's box gives a section, and a matrix of speeds its profiles by range", async () => {
  const { profiles } = (await opened("ocean-model-products/cm_box.nc", { transect: "40,-70;42,-70" })).scenario.water;
  expect([Math.round(profiles.at(-1).rangeM), ends(pairs(profiles.at(-1).points))]).toEqual([222_390, near(MODEL)]);
  const { water } = (await opened("wrong-advice/arlpy.csv")).scenario;
  expect(water.profiles.map(({ rangeM, points }) => [rangeM, points[0].speedMps])).toEqual([
    [0, 1540],
    [100, 1539],
    [200, 1535],
  ]);
});

test("potential temperature is brought to its depth", async () => {
  const points = profileIn(await opened("potential-temperature/model.nc")).slice(1);
  expect(points).toEqual(
    near(
      [
        [1000, 1485.666],
        [3000, 1509.998],
        [5000, 1542.069],
      ],
      2,
    ),
  );
});

test.each([
  ["esri-guesses/one-degree.asc", {}, 222_390, [3000, 4000]],
  ["esri-guesses/depths.asc", { transect: "6000050,500150;6000050,500250" }, 100, [20, 40]],
  ["grid-km-axes/km5.nc", {}, 10_000, [100, 200]],
  ["grid-km-axes/km05.nc", {}, 1000, [100, 200]],
  ["grid-km-axes/km-depth.nc", {}, 1112, [3000, 4000]],
  ["grid-km-axes/cm-depth.nc", {}, 1112, [30, 40]],
  ["grid-valid-range/gap.nc", { transect: "60,5.002;60.03,5.002" }, 3336, [100, 100]],
  ["nautical-miles/track.csv", {}, 18_520, [100, 200]],
  ["ocean-model-products/roms_grid.nc", { transect: "40,-70;40,-69.95" }, 4259, [50, 75]],
  ["soundings-as-track/gaps_half.csv", { transect: "40,-69.99;40,-69.95" }, 3407, [55, 75]],
  // The plane of the soundings is 50 + 5 a, where a = (0.01 Δlon + 0.004 Δlat) / 0.000112.
  ["soundings-as-track/rotated.csv", { transect: "40.02,-69.99;40.03,-69.97" }, 2034, [58.04, 68.75]],
  ["two-row-bathymetry/seafloor.txt", { "range-unit": "m" }, 40_000, [200, 400]],
])("%s is a seafloor of the right length and depths", async (path, choices, lengthM, depthsM) => {
  const { scenario, waterAssumed } = await opened(path, choices);
  const { points } = scenario.bathymetry;
  const depths = points.map((point) => point.depthM);
  expect(points.at(-1).rangeM).toBeCloseTo(lengthM, 0);
  expect([[Math.min(...depths), Math.max(...depths)], waterAssumed]).toEqual([near([depthsM])[0], true]);
});

test("mountains stay land, and an ESRI grid's guesses are choices", async () => {
  const { scenario } = await opened("grid-land-as-sea/coast.nc", { transect: "60,5;60,5.04" });
  expect(scenario.bathymetry.points.map((point) => Math.round(point.depthM))).toEqual([80, 40, 0, 0, 0]);
  const { questions } = await opened("esri-guesses/depths.asc");
  expect(questions.map(({ choice }) => choice)).toEqual(expect.arrayContaining(["coordinates", "positive"]));
  const local = await opened("esri-guesses/one-degree.asc", { coordinates: "km" });
  expect(local.scenario.bathymetry.points.at(-1).rangeM).toBe(2000);
});

test("text in an unknown code page is noted, and its encoding can be named", async () => {
  const files = { "gbk.json": bytesOf("text-and-spaces/gbk.json.txt") };
  expect(reportText(await open(files))).toContain("taken for Windows-1252");
  expect((await open(files, { encoding: "gbk" })).scenario.title).toBe("港口");
  expect((await failureOf(open(files, { encoding: "runes" }))).message).toContain("The choice encoding");
});

test.each(["RBR cast 12", "# run 4", "{run 4}", "! run 4", "% run 4", "'From export data file 12'", "ncols 3"])(
  "the title %s does not decide what a file is",
  async (title) => {
    for (const [name, solver] of [
      ["ram.in", "pe"],
      ["hash.env", "modes"],
    ]) {
      const { scenario } = await open({ [name]: String(bytesOf(`title-decides-kind/${name}`)).replace(/.*/, title) });
      expect([scenario.solver.id, scenario.source.frequencyHz]).toEqual([solver, 50]);
    }
    expect(
      profileIn(await open({ "t.csv": `${title.replace("ncols 3", "")}\npressure,speed\n0,1500\n2,1490\n` })),
    ).toHaveLength(2);
  },
);

// Losses from BELLHOP and RAM 1.5. Ours differed from them by 3.6, 1.5 and 3.6 dB, and the last file was refused.
test.each([
  [["bellhop-fan-0-360/c.env"], 3000, 50, 57.08, 0.2],
  [["bellhop-sbp-ends/c.env", "bellhop-sbp-ends/c.sbp"], 3000, 50, 62.92, 0.2],
  [["ram-late-bathymetry/ram.in"], 3000, 50, 61.06, 0.5],
  [["ram-strong-absorber/ram.in"], 2000, 30, 63.9, 0.5],
])("%s gives its own program's loss", async ([path, ...more], rangeM, depthM, wantedDb, toleranceDb) => {
  const { points: found } = await runAt((await opened(path, {}, ...more)).scenario, [{ rangeM, depthM }]);
  expect(Math.abs(found[0].lossDb - wantedDb)).toBeLessThan(toleranceDb);
});

// The shifts were measured by running the programs on these exports.
test.each([
  ["line.json", "bellhop.env", /BELLHOP's loss will be 16\.9 dB lower/],
  ["buried.json", "kraken.env", /KRAKEN's loss will be 3\.5 dB lower/],
  ["buried.json", "ram.in", /RAM's loss will be 2\.3 dB lower/],
  ["beam.json", "kraken.env", /KRAKEN takes the beam pattern's downward half/],
])("the export of %s as %s says how the level shifts", async (name, ending, note) => {
  const { scenario } = await opened(`export-level-unannounced/${name}`);
  expect((await saveScenario(scenario, `a.${ending}`)).notes.join("\n")).toMatch(note);
});

test("KRAKEN's line source at 50 Hz is 5.1 dB louder, and a point source in water needs no note", async () => {
  const { scenario } = await opened("export-level-unannounced/line.json");
  const notesWith = async (source) =>
    (await saveScenario({ ...scenario, source: { ...scenario.source, ...source } }, "a.kraken.env")).notes.join("\n");
  expect(await notesWith({ frequencyHz: 50 })).toContain("5.1 dB lower");
  expect(await notesWith({ geometry: "point" })).not.toContain("dB");
});

test("a thin layer is written on RAM's nodes, each after the last, and leaves the ocean as it was", async () => {
  const { scenario } = await opened("ram-export-thin-layer/ocean.json");
  const [{ bytes }] = (await saveScenario(scenario, "ram.in")).files;
  const lines = new TextDecoder().decode(bytes).split("\n");
  const dz = Number(lines[3].split(" ")[1]);
  for (const block of lines.slice(5).join("\n").split("-1 -1\n").slice(1, -1)) {
    const nodes = block
      .trim()
      .split("\n")
      .map((line) => Math.round(Number.parseFloat(line) / dz));
    expect(nodes).toEqual([...new Set(nodes)].sort((a, b) => a - b));
  }
  const points = [1, 2, 3, 4, 5].map((km) => ({ rangeM: 1000 * km, depthM: 50 }));
  const { points: found } = await runAt((await open({ "ram.in": bytes })).scenario, points);
  for (const [i, wantedDb] of [53.5, 53.3, 60.3, 58.8, 56.6].entries())
    expect(Math.abs(found[i].lossDb - wantedDb)).toBeLessThan(0.3);
});
