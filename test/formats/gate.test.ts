import { expect, test } from "vitest";
import { AmbiguousInput } from "../../src/formats/opened.ts";
import { columnsText } from "../../src/formats/tables/roles.ts";
import { BOTTLES, ESRI, IOS, ODF, WOD_CSV, WOD_NATIVE } from "./fixtures.ts";
import { failureOf, open, profileIn, reportText } from "./support.ts";

const rows = (count, row) => Array.from({ length: count }, (_, i) => row(i)).join("\n");
const castCount = ({ questions }) => questions.find(({ choice }) => choice === "cast-number")?.answers.length ?? 1;
const PLAIN = "depth,speed\n0,1500\n50,1490\n";

test.each([
  ["most rows dropped", "depth,speed\n0,1500\n5,15\n10,15\n20,15\n30,1490\n", {}, /3 of its 5 samples/],
  ["one point left", "depth,speed\n0,1500\n5,\n", {}, /only one point/],
  ["a survey of the surface", "station,depth,temp\nA,2,10\nB,1,12\nC,3,9\n", {}, /only one point/],
  ["a mooring", `time,depth,temp\n${rows(60, (i) => `${i},${20 + (i % 3) / 10},10`)}`, {}, /span only/],
  [
    "a deep mooring",
    `depth,temp\n${rows(400, (i) => `${180 + Math.round(9 * Math.sin(i / 5)) / 3},8`)}`,
    {},
    /span only/,
  ],
  ["shuffled casts", `depth,speed\n${rows(12, (i) => `${(i * 50) % 120},${i % 2 ? 1480 : 1520}`)}`, {}, /zigzag/],
  ["a ship's log", `lat,lon,depth,temp\n${rows(9, (i) => `${40 + i / 10},-70,${100 + 10 * i},15`)}`, {}, /apart/],
  ["one seafloor point", "range (m),depth\n0,100\n0,300\n", {}, /only one point of the seafloor/],
  ["a track round the world", "lat,lon,depth\n0,0,100\n1,50,200\n2,100,300\n", {}, /track of 11120 km/],
  ["feet taken for metres", `depth,speed\n${rows(20, (i) => `${500 * i},${1490 + 2 * i}`)}`, {}, /no sea has 1528/],
  ["a warm abyss", `depth,temp\n${rows(20, (i) => `${200 * i},${28 - i / 5}`)}`, {}, /no sea has/],
  ["a cast upside down", "depth,temp\n5,4\n100,12\n200,25\n", {}, /200 m is much lighter/],
  ["a salinity of nought", "depth,temp,sal\n5,9,35\n100,8,0\n200,7,35\n", {}, /100 m is much lighter/],
  ["siemens for salinity", "depth,temp,sal\n0,20,4.8\n500,8,3.6\n", {}, /a conductivity/],
  ["levels for depths", "depth,temp,sal\n1,25,36\n20,12,35\n40,2,34.9\n", {}, /numbers of levels/],
  ["a speed of other water", "depth,temp,sal,speed\n0,20,35,1482\n50,20,35,1483\n", {}, /39 m\/s from/],
  ["a slip of the pen", `depth,speed\n${rows(20, (i) => `${5 * i},${i === 9 ? 1590 : 1509}`)}`, {}, /leaps to 1590/],
  ["kilometres of range", `range (m),depth\n${rows(9, (i) => `${5 * i},${100 + 40 * i}`)}`, {}, /320 m within 40 m/],
  ["kilometres of depth", "range (km),depth\n0,4.2\n300,5.1\n", {}, /at most 5.1 m deep/],
  ["a transect with no grid", PLAIN, { transect: "1,2;3,4" }, /transect \(1,2;3,4\) applies to nothing/],
  ["a position with no places", PLAIN, { position: "1,2" }, /position \(1,2\) applies to nothing/],
  [
    "a far position",
    "lat,lon,depth,speed\n9,9,0,1500\n9,9,50,1490\n",
    { position: "40,9" },
    /nearest cast lies 3447 km/,
  ],
])("%s stops the import until the doubt is accepted", async (_, table, choices, cause) => {
  const error = await failureOf(open({ "t.csv": table }, choices));
  expect([error instanceof AmbiguousInput, error.question?.choice, error.message]).toEqual([
    true,
    "doubts",
    expect.stringMatching(cause),
  ]);
  expect(reportText(await open({ "t.csv": table }, { ...choices, doubts: "accept" }))).toMatch(cause);
});

test.each([
  ["dry land", "range (m),elevation\n0,20\n900,30\n", "positive", "down"],
  ["a close guess of the sign", ESRI.replace(/-(\d00)/g, "$1").replace("100", "-9"), "positive", "down"],
  [
    "a coast called depth",
    `lon,lat,depth\n${rows(9, (i) => `${i % 3},${Math.floor(i / 3)},${200 * i - 700}`)}`,
    "positive",
    "up",
  ],
  ["the cold of the abyss", "depth,temp\n1,4.4\n3,1.7\n6,1.8\n", "depth-unit", "km"],
  ["cold Fahrenheit", "depth,temp\n0,38\n50,36\n", "temperature-unit", "F"],
  ["flags of no known scheme", "depth,speed,flag\n0,1500,0\n5,1520,1\n9,1490,0\n", "quality-flags", "zero-good"],
  ["a winding track", "lat,lon,depth\n0,0,9\n0,0.1,9\n0.1,0.1,9\n0.1,0,9\n0.01,0,9\n", "soundings", "track"],
  ["a counter or an upcast", rows(9, (i) => `${i},${40 - 5 * i},${1490 + i}`), "columns", "-,depth,speed"],
])("%s is asked about", async (_, table, choice, answer) => {
  const { question } = await failureOf(open({ t: table }));
  expect([question.choice, question.answers.map(({ value }) => value)]).toEqual([
    choice,
    expect.arrayContaining([answer]),
  ]);
  await open({ t: table }, { [choice]: answer });
});

test.each([
  ["the Red Sea", (z) => [22 + 10 * Math.exp(-z / 80), 40.6], 2800],
  ["the Mediterranean", (z) => [14.3 + 12 * Math.exp(-z / 50), 38.8], 5000],
  ["the Arctic", (z) => [-1.8 + z / 3000, 34.9 - 5 * Math.exp(-z / 90)], 4200],
  ["the Black Sea in winter", (z) => [9 - 4 * Math.exp(-z / 90), 22.3 - 4 * Math.exp(-z / 90)], 2200],
  ["Baikal under ice", (z) => [3.4 - 3.4 * Math.exp(-z / 90), 0.1], 1600],
  ["a trench", (z) => [2 + 27 * Math.exp(-z / 400), 34.7], 10_900],
])("%s raises no doubt, and keeps its salinity", async (_, waterAt, deepestM) => {
  const table = `depth,temp,sal\n${rows(41, (i) => [(i * deepestM) / 40, ...waterAt((i * deepestM) / 40)])}`;
  const { points } = (await open({ t: table })).scenario.water.profiles[0];
  expect([points.length, points[40].salinityPsu]).toEqual([41, expect.closeTo(waterAt(deepestM)[1], 1)]);
});

test("a long shoal whose unit is stated raises no doubt", async () => {
  const { scenario } = await open({ t: "range (km),depth (m)\n0,4.2\n300,5.1\n" });
  expect(scenario.bathymetry.points[1].depthM).toBe(5.1);
});

test("a salinity that the user gives is the profile's", async () => {
  const { points } = (await open({ t: "depth,temp\n0,9\n20,5\n" }, { salinity: "0" })).scenario.water.profiles[0];
  expect(points.map((it) => it.salinityPsu)).toEqual([0, 0]);
});

test.each(["-,depth,temperature,salinity,-", "-,depth,temperature"])(
  "a short wide table stays upright as %s",
  async (columns) => {
    const opened = await open({ t: "1 5 12 35 80\n2 20 11 35 70\n3 50 9 35 60\n4 90 8 35 50\n" }, { columns });
    expect([...opened.samples.depthsM]).toEqual([5, 20, 50, 90]);
  },
);

test("a fact that no file needed is noted, and the import goes on", async () => {
  expect((await open({ t: PLAIN }, { latitude: "10" })).report.leftOut).toEqual([
    "The choice latitude (10) applies to nothing in these files.",
  ]);
});

const dive = (bottom, step = 1) => [
  ...rows(bottom / step, (i) => i * step).split("\n"),
  ...rows(bottom / step, (i) => bottom - i * step).split("\n"),
];
const record = (depths, label = () => "") =>
  `time,depth,speed\n${depths.map((z, i) => `${label(i)},${z},${1520 - z / 10}`).join("\n")}`;

test.each([
  ["stacked with no label", "depth,speed\n0,1500\n10,1499\n50,1490\n0,1480\n10,1480\n90,1481\n", 2, 50],
  [
    "under a station with no unit",
    "Station_ID,depth,speed\nn.a.,m,m/s\n1,50,1490\n1,5,1500\n2,70,1480\n2,60,1481\n",
    2,
    50,
  ],
  ["stacked from the bottom up", "depth,speed\n50,1490\n10,1499\n1,1500\n90,1481\n10,1480\n2,1480\n", 2, 50],
  ["interleaved by a column of no known name", "kind,depth,speed\nx,0,1500\ny,0,1480\nx,50,1490\ny,50,1481\n", 2, 50],
  ["lowered three times", record([...dive(100), ...dive(60), ...dive(80)]), 3, 100],
  ["soaked first", record([...dive(10), ...dive(100)]), 1, 100],
  ["lowered across midnight", record(dive(100), (i) => (i < 70 ? "2024-07-01" : "2024-07-02")), 1, 100],
  ["timed by the second", record(dive(100, 0.25), (i) => `10:${i >> 2}`), 1, 100],
  [
    "with a noisy sensor",
    `depth,speed,glow\n${dive(100)
      .map((z, i) => `${z},1500,${(i * i) % 97}`)
      .join("\n")}`,
    1,
    100,
  ],
  [
    "with a jittering position",
    `depth,speed,lat,lon\n${dive(100)
      .map((z, i) => `${z},1500,4.000${i % 3},5`)
      .join("\n")}`,
    1,
    100,
  ],
  ["sampled twice at one stop", "depth,speed\n140,1480\n70,1481\n41.9,1482\n42.2,1482\n17,1490\n2,1499\n", 1, 140],
  ["merely out of order", "depth,speed\n50,1490\n0,1500\n100,1485\n20,1497\n", 1, 100],
])("casts %s are counted right", async (_, table, count, deepestM) => {
  const opened = await open({ "t.csv": table });
  expect([castCount(opened), opened.samples.depthsM.at(-1)]).toEqual([count, deepestM]);
});

test.each([
  ["QARTOD", "depth,temp,temp_qartod", [1, 3, 2]],
  ["WOCE", "DEPTH,CTDTMP,CTDTMP_FLAG_W", [2, 5, 6]],
  ["ODV", "Depth [m],Temperature [C],QF", [0, 8, 1]],
  ["SeaDataNet", "DEPHPR01 [m],TEMPPR01 [C],QV:SEADATANET", [1, 4, 8]],
  ["the World Ocean Database", "z,Temperature,Temperature_WODflag", [0, 1, 0]],
  ["an aggregate with long names", "Depth [m],ITS-90 water temperature [degrees C],QV:SEADATANET", [1, 4, 1]],
  ["words", "depth,temp,quality", ["good", "suspect", "good"]],
])("the flags of %s drop the bad row alone", async (_, headings, flags) => {
  const opened = await open({ t: `${headings}\n${flags.map((flag, i) => `${50 * i},10,${flag}`).join("\n")}` });
  expect([...opened.samples.depthsM]).toEqual([0, 100]);
});

test("a flag on something else drops nothing, and any can be ignored", async () => {
  const table = "depth,temp,temp_qc,oxygen,oxygen_qc\n0,10,1,5,4\n50,10,4,5,4\n90,10,1,5,4\n";
  expect((await open({ t: table })).samples.depthsM).toHaveLength(2);
  expect((await open({ t: table }, { "quality-flags": "ignore" })).samples.depthsM).toHaveLength(3);
});

test.each([
  ["ODF", ODF],
  ["IOS", IOS],
  ["IOS that quotes its instrument", IOS.replace("*END OF", "* Sea-Bird SBE37 Data File:\n* ds\n*END OF")],
  ["Sea-Bird's bottle file", BOTTLES],
  [
    "one with the bottles' numbers",
    BOTTLES.replace("Bottle", "Bottle     Bottle").replace(/ {4}Jul/g, "     488275 Jul"),
  ],
])("the columns and gaps of %s are understood", async (_, cast) => {
  expect(profileIn(await open({ cast }))).toEqual([
    [0, 1449.139],
    [4902.081, 1573.409],
  ]);
});

test.each([
  ["CSV", WOD_CSV],
  ["native text", WOD_NATIVE],
])("the World Ocean Database's %s gives each cast, less its flagged levels", async (_, text) => {
  const points = profileIn(await open({ wod: text }, { equation: "mackenzie" }));
  expect([points.length, points[1]]).toEqual([2, [1000, 1550.744]]);
  expect(profileIn(await open({ wod: text }, { position: "41.1,-70" })).at(-1)[0]).toBe(90);
});

test("a table shows its roles and units, and opens the same when they are given back", async () => {
  const files = { t: "Site,Depth (ft),Temp,Temp QC,Remark\nA,0,50,1,x\nA,100,41,4,y\nA,200,41,1,z\n" };
  const opened = await open(files);
  expect(columnsText(opened.table.columns)).toBe("station,depth (ft),temperature (F),flag,-");
  expect(profileIn(await open(files, { columns: columnsText(opened.table.columns) }))).toEqual(profileIn(opened));
  expect(profileIn(await open(files, { columns: "-,depth (m),temperature" })).map(([z]) => z)).toEqual([0, 200]);
});

test.each([
  ["old.xls", [0xd0, 0xcf, 0x11, 0xe0, 0], /old format.*Save it as \.xlsx/],
  ["wind.grb2", [...Buffer.from("GRIB"), 0, 0, 0, 2], /GRIB.*cdo/],
  ["big.nc", [...Buffer.from("CDF"), 5, 0], /CDF-5.*nccopy/],
  ["grid.nc", [...Buffer.from("version https://git-lfs.github.com/spec/v1\n")], /Git LFS pointer/],
])("%s is named, with the way to convert it", async (name, bytes, message) => {
  await expect(open({ [name]: Uint8Array.from(bytes) })).rejects.toThrow(message);
});

test.each([
  ["blanks and commas mixed", "0.0 1500.5\n10.0,1499.5\n 20.0 ,1498.5\n30.0 1497.5\n40.0 1496.5\n50.0 1495.5\n", 6],
  ["a formula that failed", "depth,speed\n0,1500.5\n5,#DIV/0!\n10,1499.5\n", 2],
])("a table with %s keeps its good rows", async (_, table, count) => {
  const points = profileIn(await open({ t: table }));
  expect([points.length, points[1]]).toEqual([count, [10, 1499.5]]);
});

test("metres under the heading latitude ask for the columns", async () => {
  const { question } = await failureOf(open({ t: "lat,lon,depth\n5801136,363421,5\n5801114,363419,6\n" }));
  expect(question.choice).toBe("columns");
});

test("commas between decimals stay the delimiter, and an empty cell keeps its column", async () => {
  const table = "depth,glow,speed\n0.5,NaN,1500.5\n1.5,2.5,1499.5\n2.5,2.5,1498.5\n3.5,2.5,1497.5\n4.5,,1496.5\n";
  expect([...(await open({ t: table })).samples.speedsMps]).toEqual([1500.5, 1499.5, 1498.5, 1497.5, 1496.5]);
});
