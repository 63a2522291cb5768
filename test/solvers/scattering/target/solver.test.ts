import { describe, expect, test } from "vitest";
import { abs, add, complex, scale } from "../../../../src/numerics/complex/complex.ts";
import { fluid } from "../../../../src/ocean/material.ts";
import { prepare } from "../../../../src/solvers/core/prepare.ts";
import { runHere } from "../../../../src/solvers/core/run.ts";
import { lossDifference, relativeError, sampleField } from "../../../support/compare.ts";
import { flat, halfSpace, over } from "../../../support/oceans.ts";
import { plannedMessages } from "../../../support/runs.ts";
import { caseB, halfBuriedError, imageError, iterationsOf, pillarError } from "./exact.ts";
import {
  ALUMINIUM,
  exactEchoDb,
  exactScattered,
  formFunction,
  hertzAt,
  openWater,
  partialWave,
  SAND,
  sphereAt,
  sphereField,
} from "./sphere.ts";

const ALL = ["field", "maps", "volume", "curves", "mesh"];
const set = (settings) => ({ solver: { id: "target", settings: { target: settings } } });
const sphere = (parts) => openWater(2, ALUMINIUM, parts);

test.each([
  [1, 0.580344],
  [2, 0.951967],
  [3, 1.038326],
])("the series for an aluminium sphere at ka = %d has |f| = %d and conserves energy", (ka, size) => {
  expect(Math.abs(abs(formFunction(ka, ALUMINIUM)) - size)).toBeLessThan(1e-5);
  for (const n of [0, 1, 2, 3])
    expect(abs(add(complex(1), scale(partialWave(n, ka, ALUMINIUM).c, 2)))).toBeCloseTo(1, 10);
});

test("a distant sphere's echo is its target strength, 20 log₁₀(a |f| / 2)", async () => {
  const scenario = openWater(1, ALUMINIUM, { targets: [sphereAt(300, 6)] });
  const [{ x, series }] = (await runHere(scenario, { kinds: ["curves"] })).curves;
  for (const { values } of series) {
    expect(Math.abs(values[x.values.indexOf(0)] - 20 * Math.log10(0.580344 / 2))).toBeLessThan(0.1);
  }
});

test("every result for a sphere beside the track is that of the exact series", async () => {
  const scenario = sphere({
    source: { depthM: 6, frequencyHz: hertzAt(2) },
    targets: [sphereAt(12, 6, ALUMINIUM, 0.4)],
  });
  const { field, maps, volume, curves, mesh } = await runHere(scenario, { kinds: ALL, pressure: true });
  const direct = (r) => complex(Math.cos(2 * r) / r, Math.sin(2 * r) / r);
  const [scattered, incident] = [
    exactScattered(scenario, field),
    sampleField(field, (x, z) => direct(Math.hypot(x, z - 6))),
  ];
  const total = scattered.map((it, i) => it + incident.pressure[i]);
  // The surface is resolved to second order, and (h/a)² = 3 %.
  expect(relativeError(maps[0].field.pressure, scattered)).toBeLessThan(0.03);
  expect(relativeError(maps[1].field.pressure, incident.pressure)).toBeLessThan(1e-3);
  expect(relativeError(field.pressure, total)).toBeLessThan(0.005);

  const [{ x, series }] = curves;
  const exact = x.values.map(
    (degrees) => 10 ** (exactEchoDb(scenario, hertzAt(2), Math.cos((degrees * Math.PI) / 180)) / 20),
  );
  expect(
    relativeError(
      series[0].values.map((it) => 10 ** (it / 20)),
      exact,
    ),
  ).toBeLessThan(0.03);

  const sourceM = Math.hypot(12, 0.4);
  const [fieldAt, own, wanted] = [sphereField(2, ALUMINIUM, sourceM), [], []];
  const [ny, nz] = [volume.crossRangesM.length, volume.depthsM.length];
  for (let n = 0; n < volume.lossDb.length; n += 37) {
    const [r, y, z] = [
      volume.rangesM[Math.floor(n / (ny * nz))],
      volume.crossRangesM[Math.floor(n / nz) % ny],
      volume.depthsM[n % nz],
    ];
    const distanceM = Math.hypot(r - 12, y - 0.4, z - 6);
    const echo = fieldAt(distanceM, -(12 * (r - 12) + 0.4 * (y - 0.4)) / (distanceM * sourceM));
    own.push(volume.lossDb[n]);
    wanted.push(-20 * Math.log10(abs(distanceM < 1 ? echo : add(echo, direct(Math.hypot(r, y, z - 6))))));
  }
  expect(lossDifference(own, wanted).p90).toBeLessThan(0.05);
  expect([Math.min(...mesh), Math.max(...mesh)].map(Math.round)).toEqual([4, 14]);
});

test("the echo against frequency follows the series for a fluid sphere", async () => {
  const scenario = openWater(1.5, fluid(900, 600), set({ echoAgainst: "frequency", frequencyCount: 3 }));
  const [{ x, series }] = (await runHere(scenario, { kinds: ["curves"], accuracy: "preview" })).curves;
  expect([...x.values]).toEqual([0.5, 1, 1.5].map((ka) => expect.closeTo(hertzAt(ka), 6)));
  for (const [n, hertz] of x.values.entries())
    expect(Math.abs(series[0].values[n] - exactEchoDb(scenario, hertz))).toBeLessThan(0.5);
});

// At preview (h/a)² = 6 %. The image shares the grid's error, and leaves that of the boundary and the Green's function.
test("a half-buried sphere scatters as the exact images say", async () => {
  expect(await halfBuriedError(2, "preview")).toBeLessThan(0.06);
});

test("a pillar between rigid walls scatters as an infinite elastic cylinder", async () => {
  expect(await pillarError(2, "preview")).toBeLessThan(0.06);
});

test("a sphere that rests on a rigid bottom scatters as two spheres do", async () => {
  expect(await imageError(2, "rigid", 0, "preview")).toBeLessThan(0.005);
});

test("case B converges on a coarse grid as the paper's does", async () => {
  const [withTarget, without] = await iterationsOf(caseB(5000, { reliefReachM: 0.5 }), "preview");
  expect(withTarget.count).toBeLessThanOrEqual(35);
  expect(without.count).toBeLessThanOrEqual(25);
  expect(Math.max(withTarget.residual, without.residual)).toBeLessThan(1e-6);
});

test("the incident field is whole before the targets are solved, and the run can be cancelled there", async () => {
  const abort = new AbortController();
  let shown;
  const onProgress = (_, partial) => {
    if (partial.field.lossDb.some(Number.isNaN)) return;
    shown = partial;
    abort.abort();
  };
  await expect(runHere(sphere(), { kinds: ALL, signal: abort.signal, onProgress })).rejects.toMatchObject({
    name: "AbortError",
  });
  expect(shown.field.lossDb[0]).toBeCloseTo(20 * Math.log10(Math.hypot(5.1, 3.4)), 2);
  expect(shown.mesh).toBeUndefined();
});

test("without a target it gives the ocean's field and says so", async () => {
  const { field, findings } = await runHere(sphere({ targets: [] }), { kinds: ALL });
  expect(field.lossDb[0]).toBeCloseTo(20 * Math.log10(Math.hypot(5.1, 3.4)), 2);
  expect(findings[0].message).toMatch(/no target.*Add a sphere/);
});

test("what is simplified is told", async () => {
  const told = (parts) => plannedMessages(sphere(parts));
  const rock = over(halfSpace({ ...fluid(3000, 2400), shearSpeedMps: 1500 }));
  const bathymetry = { points: [0, 24].map((rangeM) => ({ rangeM, depthM: 11 + rangeM / 12 })) };
  expect(await told({})).toBe("");
  expect(await told({ seabed: rock })).not.toMatch(/left out everywhere/);
  expect(await told({ seabed: rock, targets: [sphereAt(12, 11)] })).toMatch(
    /shear in the seabed is left out everywhere/,
  );
  expect(await told({ bathymetry })).toMatch(/fades out 9.42 m before and behind.*level at 12 m/);
  expect(await told({ bathymetry: flat(500) })).toMatch(
    /returns from the seafloor.*not scattered by the targets again/,
  );
  expect(await told(set({ reliefReachM: 3 }))).toMatch(/reach of the relief has no effect/);
});

describe("refusals", () => {
  const ice = [{ thicknessM: 4.5, top: { ...fluid(3000, 900), shearSpeedMps: 1400 } }];
  test.each([
    [{ targets: [sphereAt(12, 0.5)] }, /breaks the surface.*at least 1 m deep/],
    [{ targets: [sphereAt(12, 11.5)], seabed: over({ kind: "rigid" }) }, /below the bottom/],
    [{ targets: [sphereAt(12, 6), sphereAt(13.9, 6)] }, /Targets 1 and 2 overlap/],
    [{ targets: [sphereAt(12, 6), sphereAt(5000, 6)] }, /share one grid.*one at a time/],
    [{ targets: [sphereAt(1.2, 4)] }, /too close to the source/],
    [{ surface: { ice }, source: { depthM: 8, frequencyHz: 400 } }, /from the ice/],
    [{ source: { depthM: 4, frequencyHz: 0.1 } }, /too small.*lowest frequency for it is 0.7/],
    [{ source: { depthM: 4, frequencyHz: 400, geometry: "line" } }, /line source/],
    [{ targets: [sphereAt(12, 6, { ...fluid(1500, 1100), shearSpeedMps: 20 })] }, /shear speed of 0/],
    [{ bathymetry: flat(0), seabed: over(halfSpace(SAND)) }, /water|depth/i],
    [set({ echoAgainst: "frequency", lowestFrequencyHz: 9000 }), /must be below the source's/],
  ])("case %#", async (parts, message) => {
    await expect(prepare(sphere(parts), { kinds: ALL })).rejects.toThrow(message);
  });

  test("a target that is too large is refused with a frequency and a radius that just fit", async () => {
    const at = (frequencyHz, radiusM) =>
      prepare(sphere({ source: { depthM: 4, frequencyHz }, targets: [{ ...sphereAt(12, 6), radiusM }] }));
    const { message } = await at(50_000, 1).catch((error) => error);
    const [hertz, radiusM] = message
      .match(/fits is ([\d.]+) Hz.* is ([\d.]+) m/)
      .slice(1)
      .map(Number);
    await at(hertz, 1);
    await at(50_000, radiusM);
    await expect(at(1.15 * hertz, 1)).rejects.toThrow(/too large/);
  });
});
