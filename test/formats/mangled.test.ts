import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { exampleScenario } from "../../src/examples/index.ts";
import { openFiles } from "../../src/formats/open.ts";
import { saveResult, scenarioJson } from "../../src/formats/saving/save.ts";
import { InputError } from "../../src/ocean/errors.ts";
import { restoreScenario } from "../../src/ocean/restore.ts";
import * as fixtures from "./fixtures.ts";
import { hdf5Bytes } from "./hdf5.ts";
import { file } from "./support.ts";
import { geotiff, matlab, netcdf, workbook } from "./writers.ts";

const pekeris = exampleScenario("pekeris");
const field = { rangesM: Float64Array.of(1, 2), depthsM: Float64Array.of(3, 4), lossDb: Float32Array.of(5, 6, 7, 8) };
const saved = async (name) =>
  (await saveResult({ field, solver: "pe", accuracy: "fine" }, pekeris, name)).files[0].bytes;
const axis = { data: Float64Array.of(1, 2) };

const SETS = [
  { "a.env": fixtures.KRAKEN_ENV, "a.flp": fixtures.KRAKEN_FLP },
  { "b.env": fixtures.BELLHOP_ENV, "b.ssp": fixtures.BELLHOP_SSP, "b.bty": fixtures.BELLHOP_BTY },
  { "ram.in": fixtures.RAM_IN },
  { "a.cnv": fixtures.SEA_BIRD },
  { "a.edf": fixtures.EDF },
  { "a.svp": fixtures.CARIS },
  { "a.asvp": fixtures.KONGSBERG },
  { "valeport.txt": fixtures.VALEPORT },
  { "castaway.csv": fixtures.CASTAWAY },
  { "rbr.txt": fixtures.RBR },
  { "a.btl": fixtures.BOTTLES },
  { "a.ctd": fixtures.IOS },
  { "a.odf": fixtures.ODF },
  { "wod.csv": fixtures.WOD_CSV },
  { "wod.dat": fixtures.WOD_NATIVE },
  { "atlas.csv": fixtures.atlasTable("temperature", (lat, _, z) => 50 - lat - z / 200) },
  {
    "casts.csv":
      "site,date,lat,lon,pres,temp,temp_qc\nA,2024-07-01,4,5,0,9,1\nA,2024-07-01,4,5,90,8,1\nB,2024-07-02,5,5,0,7,4\n",
  },
  { "matrix.csv": ",10,10.1,10.2\n50,-1,-2,-3\n50.1,-4,-5,-6\n50.2,-7,-8,-9\n" },
  {
    "area.xyz": `lon lat depth\n${Array.from({ length: 12 }, (_, i) => `${(i * 7) % 12} ${(i * i) % 11} ${10 + i}`).join("\n")}`,
  },
  { "a.mat": matlab({ ctd: { z: [0, 50], c: [1500, 1490] } }) },
  {
    "packed.mat": matlab(
      {
        ssp: [
          [0, 1500],
          [50, 1490],
        ],
      },
      true,
    ),
  },
  {
    "a.xlsx": workbook({
      A: [
        ["z", "c"],
        [0, 1500],
        [50, 1490],
      ],
    }),
  },
  {
    "a.tif": geotiff(
      [
        [-1, -2],
        [-3, -4],
      ],
      [5e5, 4e6],
      10,
      { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 32_618 },
    ),
  },
  {
    "box.nc": netcdf(
      { time: 1, depth: 2, lat: 2, lon: 2 },
      {
        time: ["time", [0], { units: "days since 2024-01-01" }],
        depth: ["depth", [0, 50]],
        lat: ["lat", [1, 2]],
        lon: ["lon", [1, 2]],
        thetao: ["time depth lat lon", (_, k) => 10 - k],
      },
    ),
  },
  {
    "ragged.nc": netcdf(
      { cast: 2, obs: 4 },
      {
        size: ["cast", [2, 2], { sample_dimension: "obs" }],
        z: ["obs", [0, 50, 0, 60]],
        temp: ["obs", [9, 8, 7, 6]],
      },
    ),
  },
  { "a.asc": fixtures.ESRI },
  { "track.csv": "lat;lon;depth (ft)\n50,1;-4,2;120\n50,2;-4,3;180\n50,3;-4,4;210\n" },
  { "bare.txt": "0 1500\n50 1490\n200 1495\n" },
  { "a.json": scenarioJson(pekeris) },
  { "a.zip": zipSync({ "a.env": file("", fixtures.KRAKEN_ENV).bytes }, { mtime: 1e12 }) },
  { "a.shd": await saved("a.shd") },
  { "a.nc": await saved("a.nc") },
  {
    "grid.nc": await hdf5Bytes({ lat: axis, lon: axis, z: { data: Int16Array.of(-10, -20, -30, -40), shape: [2, 2] } }),
  },
];

const words = [
  "",
  "\n",
  "/",
  "'",
  '"',
  ",",
  "-",
  "0",
  " -1 ",
  "1e999",
  "999999999",
  "99999999*",
  "NaN",
  "\0",
  "é",
  "__proto__",
];
const edit = fc.record({
  place: fc.nat(9999),
  removed: fc.oneof(fc.nat(12), fc.constant(Infinity)),
  added: fc.oneof(
    fc.constantFrom(...words).map((word) => [...file("", word).bytes]),
    fc.array(fc.nat(255), { maxLength: 4 }),
  ),
  inPlace: fc.boolean(),
});

function mangle(bytes, { place, removed, added, inPlace }) {
  const at = Math.floor((bytes.length * place) / 10_000);
  return Uint8Array.from([
    ...bytes.subarray(0, at),
    ...added,
    ...bytes.subarray(at + (inPlace ? added.length : removed)),
  ]);
}

test.each(SETS.map((set) => [Object.keys(set)[0], set]))(
  "%s, cut off or mangled, opens or gives an error that names a file",
  async (_, set) => {
    const whole = Object.entries(set).map(([name, content]) => file(name, content));
    await openFiles(whole);
    let refusals = 0;
    const property = fc.asyncProperty(
      fc.nat(whole.length - 1),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      async (which, edits) => {
        const files = whole.with(which, { ...whole[which], bytes: edits.reduce(mangle, whole[which].bytes) });
        const outcome = await openFiles(files).catch((error) => error);
        if (!(outcome instanceof Error))
          return void expect(restoreScenario(outcome.scenario)).toEqual(outcome.scenario);
        if (!(outcome instanceof InputError)) throw outcome;
        expect(outcome.message).toMatch(/^[^:]*\.\w+(, line \d+)?(:| has)|^a[^:]*:/);
        refusals++;
      },
    );
    await fc.assert(property, { seed: 5, numRuns: Number(process.env.MANGLED_RUNS ?? 120) });
    expect(refusals).toBeGreaterThan(10);
  },
);
