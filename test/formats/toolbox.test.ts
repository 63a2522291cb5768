import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { isCompanion } from "../../src/formats/open.ts";
import { materialAt, Ocean } from "../../src/ocean/ocean.ts";
import { BELLHOP_BTY, BELLHOP_ENV, BELLHOP_SSP, KRAKEN_ENV, KRAKEN_FLP } from "./fixtures.ts";
import { file, open, pairs, profileIn, reportText } from "./support.ts";

const TAIL = "0 2000\n5\n1\n25 /\n1\n30 /\n";
const pekeris = (top, halfSpace, extra = "") =>
  `'t'\n100\n1\n'${top}'\n${extra}0 0 100\n0 1500 /\n100 1500 /\n'A' 0\n100 ${halfSpace} /\n${TAIL}`;
const basementOf = ({ scenario }) => scenario.seabed.segments[0].basement;

test("KRAKEN's .env and .flp give the ocean, the request and the receivers", async () => {
  const { scenario } = await open({ "a.env": KRAKEN_ENV, "a.flp": KRAKEN_FLP });
  expect(scenario.title).toBe("Harbour's mouth");
  expect(profileIn({ scenario })).toEqual([
    [0, 1510],
    [20, 1505],
    [60, 1495],
  ]);
  // The second row carries over the density and the attenuation.
  const bottom = { speedMps: 1650, densityKgM3: 1600, attenuationDbPerWavelength: 0.4 };
  expect(scenario.seabed.segments).toMatchObject([
    {
      layers: [{ thicknessM: 10, roughnessM: 0.3, bottom }],
      basement: { material: { shearSpeedMps: 600, shearAttenuationDbPerWavelength: 0.5 } },
    },
  ]);
  expect(scenario.source).toEqual({ depthM: 30, frequencyHz: 200, geometry: "line" });
  expect(scenario.selection).toEqual({ coherence: "incoherent", maxModes: 4, maxPhaseSpeedMps: 1900 });
  expect(scenario.receivers).toMatchObject({
    ranges: { fromM: 1000, toM: 5000, count: 5 },
    depths: { valuesM: [15, 45] },
  });
  expect(scenario.solver.id).toBe("modes");
});

test("a missing .flp is named, and SCOOTER's is told from KRAKEN's", async () => {
  expect((await open({ "a.env": KRAKEN_ENV })).report.missing[0]).toMatch(/^a\.flp/);
  for (const flp of ["'RP'\n3\n1 2 /\n", "'RP'\n1 2 3\n"]) {
    const { scenario } = await open({ "a.env": KRAKEN_ENV, "a.flp": flp });
    expect([scenario.solver.id, scenario.receivers.ranges]).toEqual([
      "wavenumber",
      { fromM: 1000, toM: 2000, count: 3 },
    ]);
  }
});

test.each([
  ["repeats, nulls and D exponents", "0 1.51D3 2*, 2*0\n2+1,1505,,,/\n60.000001 1495/"],
  ["rows that run over lines", "0 1510 0\n\n1 0 0 ignored\n20\n1505 /\n60 1495 /"],
  ["short rows with no slash", "0 1510\n20 1505 ! thermocline\n60 1495"],
])("list-directed input with %s", async (_, rows) => {
  const env = KRAKEN_ENV.replace("  0 1510 /\n 20 1505/\n 60 1495 /", rows).replaceAll("\n", "\r\n");
  expect(profileIn(await open({ unnamed: env }))).toEqual([
    [0, 1510],
    [20, 1505],
    [60, 1495],
  ]);
});

// At 100 Hz and 2000 m/s the wavelength is 20 m, and 1 dB per wavelength is 0.05 dB/m or 5.7565e-3 Np/m.
test.each([
  ["W", 1],
  ["M", 0.05],
  ["N", 5.75646e-3],
  ["F", 0.5],
  ["Q", 27.2875],
  ["L", 0.0183234],
])("attenuation in unit %s", async (unit, value) => {
  const { material } = basementOf(await open({ "a.env": pekeris(`CV${unit}`, `2000 0 2 ${value}`) }));
  expect(material.attenuationDbPerWavelength).toBeCloseTo(1, 5);
});

test("the power law holds up to its transition frequency, and is linear beyond", async () => {
  const env =
    "'t'\n100\n1\n'CVm  B'\n0 0 100 1 1\n0 1500 /\n100 1500 /\n'A' 0 2 300\n100 2000 0 2 0.05 /\n0 2000\n5\n1\n25 /\n1\n30 /\n3\n100 200 600 /\n";
  const loss = async (number) =>
    basementOf(await open({ "a.env": env }, { "frequency-number": number })).material.attenuationDbPerWavelength;
  expect([await loss("1"), await loss("2"), await loss("3")]).toEqual([1, 2, 3]);
});

test("volume loss goes to the water once, and into the seabed's own attenuation", async () => {
  const thorp = await open({ "a.env": pekeris("CVWT", "2000 0 2 0.5") });
  expect(thorp.scenario.water.absorption.kind).toBe("thorp");
  expect(thorp.scenario.water.profiles[0].points[0].attenuationDbPerWavelength).toBeUndefined();
  expect(basementOf(thorp).material.attenuationDbPerWavelength).toBeCloseTo(0.5 + 0.004499e-3 * 20, 7);
  // At resonance a fish layer adds a0 Q² dB/km.
  const fish = await open({ "a.env": pekeris("CVWB", "2000 0 2 0.5", "1\n0 50 100 5 0.04\n") });
  expect(fish.scenario.water.profiles[0].points.map((it) => it.attenuationDbPerWavelength)).toEqual([0.015, undefined]);
});

test("ice, further water and a curved sediment are told apart", async () => {
  const parabola = (z) => 1600 + 0.2 * (z - 100) ** 2;
  const sediment = [100, 110, 120, 130].map((z) => `${z} ${parabola(z)} 0 1.7 0.3 /`).join("\n");
  const env = `'t'\n50\n4\n'SVW'\n0 0 0\n-3 3000 1500 0.9 0.3 1\n0 /\n0 0.5 40\n0 1440 0 1 0 0\n40 1445 /\n0 0 100\n40 1445 /\n100 1460 /\n0 0 130\n${sediment}\n'R' 0\n${TAIL}`;
  const { scenario } = await open({ "a.env": env });
  expect(scenario.surface).toMatchObject({ ice: [{ thicknessM: 3, roughnessM: 0.5 }], elevation: [] });
  expect(profileIn({ scenario })).toEqual([
    [3, 1440],
    [43, 1445],
    [103, 1460],
  ]);
  expect(scenario.source.depthM).toBe(28);
  const column = new Ocean(scenario).columnAt(0);
  for (const z of [103.3, 115.1, 127.7])
    expect(Math.abs(materialAt(column, z + 3).speedMps - parabola(z))).toBeLessThan(0.021);
});

test("several profiles lie at the .flp's ranges, over one level layer", async () => {
  const at = (h) =>
    `'t'\n25\n2\n'CVW'\n0 0 ${h}\n0 1500 /\n${h} 1500 /\n0 0 900\n${h} 1700 0 1.5 0.5 /\n900 /\n'V' 0\n${TAIL}`;
  const flp = "'t'\n'RC'\n9999\n3\n0 2 /\n2\n1 2 /\n1\n25 /\n1\n30 /\n1\n0 /\n";
  const { scenario } = await open({ "w.env": [200, 150, 100].map(at).join(""), "other.flp": flp });
  expect(pairs(scenario.bathymetry.points)).toEqual([
    [0, 200],
    [1000, 150],
    [2000, 100],
  ]);
  expect(scenario.seabed.segments).toMatchObject([
    { fixedTopDepthM: 100, layers: [{ thicknessM: 800 }], basement: { kind: "free" } },
  ]);
  expect(scenario.solver).toMatchObject({
    id: "modes-coupled",
    settings: { "modes-coupled": { coupling: "pressure", sections: "profiles" } },
  });
});

test("BOUNCE's media are the seabed, under water of the upper half-space's speed", async () => {
  const { scenario } = await open({
    "b.env": "'b'\n250\n1\n'CAW'\n0 1520 0 1 0 0\n0 0 8\n0 1600 0 1.6 0.3 /\n8 /\n'R' 0\n1400 1e9\n3\n",
  });
  expect(scenario.water.profiles[0].points[0].speedMps).toBe(1520);
  expect(scenario.seabed.segments).toMatchObject([
    { layers: [{ thicknessM: 8, top: { speedMps: 1600 } }], basement: { kind: "rigid" } },
  ]);
});

test("BELLHOP's files open from a zip, with every receiver of an arrivals run a probe", async () => {
  const contents = {
    "run/b.env": BELLHOP_ENV,
    "run/b.ssp": BELLHOP_SSP,
    "run/b.bty": BELLHOP_BTY,
    "run/b.prt": "1 2\n3 4\n",
  };
  const opened = await open({
    "run.zip": zipSync(
      Object.fromEntries(Object.entries(contents).map(([name, text]) => [name, file(name, text).bytes])),
    ),
  });
  const { water, bathymetry, seabed, receivers, selection, solver } = opened.scenario;
  expect(water.profiles.map((it) => [it.rangeM, pairs(it.points)])).toEqual([
    [
      -1000,
      [
        [0, 1500],
        [100, 1490],
      ],
    ],
    [
      3000,
      [
        [0, 1510],
        [100, 1485],
      ],
    ],
  ]);
  expect(pairs(bathymetry.points)).toEqual([
    [0, 100],
    [1200, 70],
    [2000, 90],
  ]);
  expect(seabed.segments.map((it) => [it.rangeM, it.basement.material.shearSpeedMps])).toEqual([
    [0, 0],
    [2000, 900],
  ]);
  expect(receivers.probes).toHaveLength(4);
  expect(selection).toMatchObject({ minLaunchDeg: -30, maxLaunchDeg: 40 });
  expect(solver).toMatchObject({
    id: "rays",
    settings: { rays: { beamType: "gaussian", curvedBoundaries: true } },
    fileSettings: { rays: { beamCount: 501, stepM: 2 } },
  });
  expect(reportText(opened)).toContain("run/b.prt");
});

test("a reflection table's phase changes sign with the time factor", async () => {
  const env = pekeris("CVW", "").replace("'A' 0\n100  /", "'F' 0");
  expect(basementOf(await open({ "a.env": env, "a.brc": "2\n0 1 180 90\n0.3 20\n" })).rows).toEqual([
    { grazingDeg: 0, magnitude: 1, phaseDeg: -180 },
    { grazingDeg: 90, magnitude: 0.3, phaseDeg: -20 },
  ]);
});

test("a grain size of 1.5 phi is the medium sand of APL-UW TR 9407, Table 2", async () => {
  const env = BELLHOP_ENV.replace("QVWT", "CVW").replace("'A~' 0\n100 1700 0 1.8 0.6 /", "'G' 0\n100 1.5");
  const { material } = basementOf(await open({ "b.env": env }));
  expect(material.speedMps / 1500).toBeCloseTo(1.1782, 4);
  expect(material.densityKgM3).toBeCloseTo(1845, 0);
});

test.each([
  [
    { "a.env": KRAKEN_ENV.replace("20 1505", "70 1505") },
    /a\.env, line 7: the profile passes the medium's bottom at 60 m/,
  ],
  [{ "a.env": KRAKEN_ENV.replace("CVW", "CV") }, /a\.env, line 4: the attenuation unit/],
  [{ "a.env": KRAKEN_ENV, "a.flp": KRAKEN_FLP.replace("1 5 /", "1 2 3 /") }, /a\.flp, line 7: .*5 numbers, not 3/],
  [{ "b.env": BELLHOP_ENV, "b.ssp": BELLHOP_SSP }, /b\.env: the bathymetry is in b\.bty, which is missing/],
  [{ "a.flp": KRAKEN_FLP }, /goes with an \.env/],
])("a broken or incomplete input is refused with its place and cause", async (files, message) => {
  await expect(open(files)).rejects.toThrow(message);
});

test("companions share the stem, but for FIELD's default and RAM's input", () => {
  const beside = ["a.flp", "a.BTY", "b.bty", "a.prt", "a.shd", "field.flp", "a.env", "ram.in"];
  expect(beside.filter((other) => other !== "a.env" && isCompanion("a.env", other))).toEqual([
    "a.flp",
    "a.BTY",
    "field.flp",
  ]);
  expect(beside.filter((other) => isCompanion("tl.grid", other))).toEqual(["ram.in"]);
});
