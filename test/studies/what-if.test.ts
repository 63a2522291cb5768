import { expect, test } from "vitest";
import { exampleScenario, run, runAt, studies } from "../../src/index.ts";
import { fluid } from "../../src/ocean/material.ts";
import { Ocean } from "../../src/ocean/ocean.ts";
import { withValue } from "../../src/ocean/paths.ts";
import { alongBearing } from "../../src/ocean/radial.ts";
import { reliefOf } from "../../src/ocean/relief.ts";
import { ensembleSchema } from "../../src/ocean/study-settings.ts";
import { ensembleMember } from "../../src/studies/ensemble.ts";
import { seabedReflection } from "../../src/studies/reflection.ts";
import { ambientNoiseDb } from "../../src/studies/sonar.ts";
import { lossDifference } from "../support/compare.ts";
import { halfSpace, over, pekeris, seafloorOf } from "../support/oceans.ts";

const WATER = halfSpace(fluid(1500, 1000));

test.each([
  [{ sourceLevelDb: 125 }, 10 ** (65 / 20)],
  [{ sourceLevelDb: 190, targetStrengthDb: -5 }, 10 ** (125 / 40)],
])("the free-field detection range for %j is the closed form's", async (given, expectedM) => {
  const receivers = { ...pekeris().receivers, depths: { valuesM: [36] }, probes: [{ rangeM: 100, depthM: 36 }] };
  const scenario = pekeris({
    seabed: over(WATER),
    surface: { boundary: WATER },
    receivers,
    solver: { id: "wavenumber" },
  });
  // The threshold is met at a received level of 50 + 20 − 15 + 5 = 60 dB.
  const result = await studies.sonar(scenario, {
    noiseLevelDb: 50,
    bandwidthHz: 100,
    arrayGainDb: 15,
    thresholdDb: 5,
    ...given,
  });
  expect(result.continuousRangeM / expectedM).toBeCloseTo(1, 2);
  expect([result.farthestRangeM, result.reachesEnd]).toEqual([result.continuousRangeM, false]);
});

test("ambient noise is the wind's at 10 kHz and thermal at 1 MHz", () => {
  expect(ambientNoiseDb(1e4, 9, 0.5)).toBeCloseTo(50 + 22.5 + 20 - 40 * Math.log10(10.4), 1);
  expect(ambientNoiseDb(1e6, 0, 0.5)).toBeCloseTo(45, 1);
});

test("a comparison measures a known change of level, and lists it", async () => {
  const before = pekeris({ solver: { id: "modes" } });
  const after = withValue(before, ["source", "beamPattern"], [{ angleDeg: 0, levelDb: -6 }]);
  const { pointwise, averaged, changes } = await studies.compare(before, after);
  expect([pointwise.medianDb, averaged.p90Db]).toEqual([expect.closeTo(6, 2), expect.closeTo(6, 2)]);
  expect(changes).toContain("Source beam pattern 1 level: none → -6 dB");
});

test("a sweep gives each member's own run, and says why one cannot be run", async () => {
  const scenario = pekeris();
  const parameters = [
    { path: "source.frequencyHz", from: 50, to: 200, count: 3, logarithmic: true },
    { path: "source.depthM", from: 0, to: 60, count: 2 },
  ];
  const members = await studies.sweep(scenario, { parameters });
  expect(members.map(({ values }) => values.join())).toEqual(["50,0", "50,60", "100,0", "100,60", "200,0", "200,60"]);
  expect(members[2].refusal).toMatch(/free surface/);
  const { points } = await runAt(withValue(scenario, ["source", "depthM"], 60), scenario.receivers.probes);
  expect(members[3].lossDb).toEqual([points[0].lossDb]);
  await expect(studies.sweep(scenario, { parameters: [{ ...parameters[0], path: "source.pitch" }] })).rejects.toThrow(
    /no number at source.pitch/,
  );
});

test("an ensemble's oceans have the spread and correlation asked for", () => {
  const settings = ensembleSchema.parse({ speedSigmaMps: 2, correlationM: 20, seabedSpeedSigmaMps: 30 });
  const members = Array.from({ length: 2000 }, (_, i) => ensembleMember(pekeris(), settings, i));
  const mean = (of) => members.reduce((sum, member) => sum + of(member), 0) / members.length;
  const anomaly = (member, z) => new Ocean(member).waterAt(0)(z).speedMps - 1500;
  // Sampling errors are about 3 %.
  expect(mean((it) => anomaly(it, 50) ** 2) / 4).toBeCloseTo(1, 0.7);
  expect(mean((it) => anomaly(it, 50) * anomaly(it, 75)) / 4).toBeCloseTo(Math.exp(-0.5 * (25 / 20) ** 2), 0.7);
  expect(mean((it) => (it.seabed.segments[0].basement.material.speedMps - 1700) ** 2) / 900).toBeCloseTo(1, 0.7);
});

test("an ensemble is repeatable by seed, and collapses without uncertainty", async () => {
  const bands = async (settings) => (await studies.ensemble(pekeris(), { members: 6, ...settings })).percentilesDb;
  const [first, again, other] = [await bands({ seed: 4 }), await bands({ seed: 4 }), await bands({ seed: 5 })];
  expect(again).toEqual(first);
  expect(lossDifference(first[2], other[2]).median).toBeGreaterThan(0.1);
  const certain = await bands({ speedSigmaMps: 0, seabedSpeedSigmaMps: 0, seabedAttenuationSigmaPercent: 0 });
  expect(certain[0]).toEqual(certain[4]);
});

test("a radial across a wedge has the slope of its bearing", async () => {
  const wedge = withValue(pekeris(), ["bathymetry", "crossRange"], { kind: "wedge", slopeDeg: 1 });
  const riseM = 5000 * Math.sin(Math.PI / 6) * Math.tan(Math.PI / 180);
  const upslope = pekeris({ bathymetry: seafloorOf([0, 100], [5000, 100 - riseM]) });
  const fan = await studies.bearings(wedge, { bearings: 3, spanDeg: 60 });
  const { field } = await run(upslope, { grid: { rangesM: fan.rangesM, depthsM: Float64Array.of(fan.depthM) } });
  expect(lossDifference(fan.lossDb[2], field.lossDb).median).toBeLessThan(0.1);
  expect(lossDifference(fan.lossDb[0], field.lossDb).median).toBeGreaterThan(1);
});

test("a front along the track is met later on an oblique radial, and never behind", () => {
  const front = new Ocean(exampleScenario("shelf-front"));
  const surfaceSpeed = (bearingDeg, rangeM) => new Ocean(alongBearing(front, bearingDeg)).waterAt(rangeM)(0).speedMps;
  expect([
    surfaceSpeed(0, 9000),
    surfaceSpeed(60, 18_000),
    surfaceSpeed(90, 18_000),
    surfaceSpeed(180, 18_000),
  ]).toEqual([1508, 1508, 1494, 1494].map((c) => expect.closeTo(c, 6)));
});

test.each([
  [{ kind: "ridge", heightM: 40, widthM: 100, offsetM: 1000 }, 1000, 40],
  [{ kind: "canyon", heightM: 40, widthM: 100, offsetM: 0 }, 2000, 40],
  [{ kind: "seamount", widthM: 500, offsetM: 0 }, 500, 100 - 20 / Math.E],
  [
    {
      kind: "grid",
      rangesM: [0, 4000],
      crossRangesM: [-10, 10],
      depthsM: [
        [0, 20],
        [0, 60],
      ],
    },
    5,
    90,
  ],
])("the form %j keeps the track's depth", (crossRange, leftM, expectedM) => {
  const { points } = seafloorOf([0, 100], [2000, 80]);
  const relief = reliefOf(new Ocean(pekeris({ bathymetry: { points, crossRange } })));
  expect([relief(2000, 0), relief(2000, leftM)]).toEqual([80, expect.closeTo(expectedM, 9)]);
});

test("reflection from a fluid half-space is Rayleigh's, with its critical angle", () => {
  const { magnitude, criticalAngles } = seabedReflection(
    pekeris({ seabed: over(halfSpace(fluid(1800, 2000))) }),
    [10, 60, 90],
  );
  const rayleigh = (theta) => {
    const [above, below] = [2 * Math.sin(theta), Math.sqrt((1500 / 1800) ** 2 - Math.cos(theta) ** 2)];
    return (above - below) / (above + below);
  };
  expect([...magnitude]).toEqual([1, rayleigh(Math.PI / 3), rayleigh(Math.PI / 2)].map((it) => expect.closeTo(it, 9)));
  expect(criticalAngles).toEqual([{ name: "Critical", grazingDeg: expect.closeTo(33.557, 3) }]);
});
