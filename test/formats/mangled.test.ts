import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { exampleScenario } from "../../src/examples/index.ts";
import { openFiles } from "../../src/formats/open.ts";
import { saveResult, scenarioJson } from "../../src/formats/save.ts";
import { InputError } from "../../src/ocean/errors.ts";
import { restoreScenario } from "../../src/ocean/restore.ts";
import * as fixtures from "./fixtures.ts";
import { hdf5Bytes } from "./hdf5.ts";
import { file } from "./support.ts";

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
  { "a.asc": fixtures.ESRI },
  { "track.csv": "lat;lon;depth (ft)\n50,1;-4,2;120\n50,2;-4,3;180\n50,3;-4,4;210\n" },
  { "bare.txt": "0 1500\n50 1490\n200 1495\n" },
  { "a.json": scenarioJson(pekeris) },
  { "a.zip": zipSync({ "a.env": file("", fixtures.KRAKEN_ENV).bytes }, { mtime: 1e12 }) },
  { "a.shd": await saved("a.shd") },
  { "a.nc": await saved("a.nc") },
  { "grid.nc": await hdf5Bytes({ lat: axis, lon: axis, z: { data: Int16Array.of(-1, -2, -3, -4), shape: [2, 2] } }) },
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
