import { describe, expect, test } from "vitest";
import { exampleScenario } from "../../../../src/index.ts";
import { absorptionDbPerKm } from "../../../../src/ocean/water/absorption.ts";
import { prepare } from "../../../../src/solvers/core/prepare.ts";
import { runHere } from "../../../../src/solvers/core/run.ts";
import { flat, waterOf } from "../../../support/oceans.ts";
import { plannedMessages } from "../../../support/runs.ts";
import { MUD, medium, rough, roughHalfSpace, SAND } from "./cases.mjs";
import { greatestGap, levelsAt, scenarioOf } from "./echo.ts";

const SMALL = { heightM: 100, frequencyHz: 200, bandwidthHz: 20 };
const sand = (setting = {}, parts = {}) => scenarioOf(roughHalfSpace(SAND), { ...SMALL, ...setting }, parts);

test("the example gives the sonar equation first, then drafts that near the echo", async () => {
  const { outline, start } = await prepare(exampleScenario("rough-layered-seabed"));
  expect(outline.seconds).toBeLessThan(6);
  const shown = [...start()].filter(({ kind }) => kind === "results").map(({ results }) => results);
  expect(shown[0].curves[0].series.map(({ name }) => name)).toEqual(["Sonar equation"]);
  expect(shown.length).toBeGreaterThan(2);
  const [draft, last] = shown.slice(-2).map((it) => levelsAt(it, [0.8, 1, 1.4]));
  expect(greatestGap(draft, last)).toBeLessThan(1);
  expect(shown.at(-1).curves[1].series.map(({ name }) => name)).toEqual(["Total", "Seafloor", "30 m down"]);
});

test("a run that is cancelled leaves the next one as it would be", async () => {
  const before = await runHere(sand({ bandwidthHz: 5 }));
  const blocks = (await prepare(sand({ integration: "direct", heightM: 4000 }))).start();
  for (let i = 0; i < 16; i++) blocks.next();
  expect(blocks.return().done).toBe(true);
  expect((await runHere(sand({ bandwidthHz: 5 }))).curves).toEqual(before.curves);
});

test("the water's absorption takes its toll over the whole way", async () => {
  const setting = { heightM: 1000, frequencyHz: 5000, bandwidthHz: 0.5 };
  const lossy = sand(setting, { water: { ...waterOf([0, 1500]), absorption: { kind: "thorp" } } });
  const [clear, absorbed] = [
    await runHere(sand(setting), { accuracy: "preview" }),
    await runHere(lossy, { accuracy: "preview" }),
  ];
  const lossDb = levelsAt(clear, [2])[0] - levelsAt(absorbed, [2])[0];
  expect(lossDb).toBeCloseTo(3 * absorptionDbPerKm({ kind: "thorp" }, 5000), 3);
  expect(await plannedMessages(lossy)).toMatch(/water absorbs 0\.\d+ dB\/km/);
});

describe("what is simplified is said", () => {
  const probeAt = (rangeM) => ({ receivers: { ...sand().receivers, probes: [{ rangeM, depthM: 4950 }] } });
  test.each([
    [sand(), /sea surface are left out; scattered sound would come that way from 6\.667 s/],
    [sand({}, { water: waterOf([0, 1500], [4900, 1400], [5000, 1500]) }), /does not refract.*0\.1333 s.*0\.138 s/],
    [sand({}, probeAt(300)), /probe's range is not used/],
    [sand({}, { source: { depthM: 4900, frequencyHz: 50 } }), /Ricker pulse/],
    [sand({ frequencyHz: 4000 }), /"Seafloor" has an rms height of 0\.079 m/],
    [scenarioOf(roughHalfSpace({ ...SAND, shearSpeedMps: 300 }), SMALL), /Shear is left out/],
    [sand({}, { bathymetry: { points: [...flat(5000).points, { rangeM: 900, depthM: 4990 }] } }), /taken to be level/],
  ])("%#", async (scenario, words) => {
    expect(await plannedMessages(scenario)).toMatch(words);
  });

  test("and nothing else", async () => {
    expect((await prepare(sand({}, probeAt(0)))).outline.findings.map(({ kind }) => kind)).toEqual(["note"]);
  });
});

describe("what cannot be done is refused", () => {
  const cutAway = {
    fixedTopDepthM: 100,
    layers: [{ thicknessM: 5, top: MUD, roughnessSpectrum: rough(1e-4) }],
    basement: { kind: "rigid" },
  };
  test.each([
    [scenarioOf({ basement: { kind: "rigid" } }, SMALL), /nothing scatters\. Turn on "Roughness spectrum"/],
    [scenarioOf(cutAway, SMALL), /cuts away every rough layer/],
    [sand({ heightM: 0 }), /source must be in the water/],
    [sand({ receiverHeightM: -3 }), /first probe must be in the water.*5\.003 km/],
    [sand({ lastTimeS: 0.1 }), /must be after 0\.1333 s/],
  ])("%#", async (scenario, words) => {
    await expect(prepare(scenario)).rejects.toThrow(words);
  });

  test("with a bandwidth that would fit", async () => {
    const setting = { heightM: 4900, frequencyHz: 200_000 };
    const { message } = await prepare(sand({ ...setting, pulse: { shape: "ricker" } })).catch((error) => error);
    const bandwidthHz = Number(/bandwidth of (\S+) Hz/.exec(message)[1]);
    expect((await prepare(sand({ ...setting, bandwidthHz }))).outline.bytes).toBeLessThan(2e9);
  });
});

test("a face with no contrast is silent", async () => {
  const { curves } = await runHere(scenarioOf(roughHalfSpace(medium(1, 1, 0)), SMALL));
  expect(curves[0].series.flatMap(({ values }) => [...values]).every((level) => level <= -180)).toBe(true);
});

test("an echo that sinks towards the numerical noise says when", async () => {
  const { findings } = await runHere(sand({ heightM: 1, lastTimeS: 0.5 }), { accuracy: "preview" });
  expect(findings.at(-1).message).toMatch(/At 0\.\d+ s the echo has fallen 60 dB/);
  expect((await runHere(sand())).findings).toHaveLength(1);
});
