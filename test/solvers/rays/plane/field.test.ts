import { expect, test } from "vitest";
import { add, complex, scale } from "../../../../src/numerics/complex/complex.ts";
import { fluid } from "../../../../src/ocean/material.ts";
import { directAndImage, freeField } from "../../../../src/ocean/source.ts";
import { absorptionDbPerKm } from "../../../../src/ocean/water/absorption.ts";
import { prepare } from "../../../../src/solvers/core/prepare.ts";
import { SILENCE_DB } from "../../../../src/solvers/core/results.ts";
import { runHere } from "../../../../src/solvers/core/run.ts";
import { lossDifference, relativeError, sampleField } from "../../../support/compare.ts";
import { beamOf, halfSpace, over, waterOf } from "../../../support/oceans.ts";
import { chooseSimd } from "../../../support/simd.ts";
import { solid } from "../../../support/solids.ts";
import { arrivalsOf, DEGREE, fieldOf, noSeabed, probing, rayOcean } from "./support.ts";

const receivers = { ranges: { fromM: 200, toM: 2000, count: 37 }, depths: { fromM: 0, toM: 100, count: 41 } };
const source = { depthM: 36, frequencyHz: 1000 };
const k = complex((2 * Math.PI * 1000) / 1500);
const open = (parts, settings) => rayOcean({ seabed: noSeabed, receivers, ...parts }, settings);

test.each([
  ["point", "free", true],
  ["point", "rigid", true],
  ["line", "free", true],
  ["point", "free", false],
])("Lloyd's mirror in complex pressure: %s source, %s surface, SIMD %s", async (geometry, kind, simd) => {
  chooseSimd(simd);
  const scenario = open({ source: { ...source, geometry }, surface: { boundary: { kind } } });
  const field = await fieldOf(scenario);
  const exact = sampleField(field, (r, z) => directAndImage(scenario.source, k, kind === "free" ? -1 : 1, r, z));
  expect(relativeError(field.pressure, exact.pressure)).toBeLessThan(2e-3);
});

test("the field is right straight below the source, and silent in the seabed", async () => {
  const scenario = open();
  const grid = { rangesM: Float64Array.of(0, 1), depthsM: Float64Array.of(10, 60, 90) };
  const field = await fieldOf(scenario, { grid, accuracy: "fine" });
  const exact = sampleField(grid, (r, z) => directAndImage(scenario.source, k, -1, r, z));
  expect(relativeError(field.pressure, exact.pressure)).toBeLessThan(0.02);
  const buried = await fieldOf(scenario, { grid: { rangesM: Float64Array.of(500), depthsM: Float64Array.of(100.1) } });
  expect(buried.lossDb[0]).toBeCloseTo(SILENCE_DB, 2);
});

test("Gaussian beams give Lloyd's mirror where they are narrow beside the water", async () => {
  const scenario = open({ source: { ...source, frequencyHz: 20_000 } }, { beamType: "gaussian" });
  const grid = { rangesM: Float64Array.of(500, 1000, 2000), depthsM: Float64Array.of(20, 33, 47, 61, 80) };
  const field = await fieldOf(scenario, { grid, accuracy: "fine" });
  const exact = sampleField(grid, (r, z) => directAndImage(scenario.source, scale(k, 20), -1, r, z));
  expect(relativeError(field.pressure, exact.pressure)).toBeLessThan(0.01);
});

test("a beam pattern, a rough tabulated surface and absorption each scale their path", async () => {
  const beamPattern = beamOf([-90, -20], [90, 0]);
  const rows = [0, 90].map((grazingDeg) => ({ grazingDeg, magnitude: 0.5, phaseDeg: 90 }));
  const absorption = { kind: "thorp" };
  const scenario = open({
    source: { ...source, beamPattern },
    surface: { boundary: { kind: "table", rows }, roughnessM: 0.5 },
    water: { profiles: [{ points: [{ depthM: 0, speedMps: 1500, attenuationDbPerWavelength: 0.002 }] }], absorption },
    seabed: over({ kind: "table", rows: [{ grazingDeg: 0, magnitude: 0, phaseDeg: 0 }] }),
  });
  const lossy = complex(k.re, (absorptionDbPerKm(absorption, 1000) / 1000 + 0.002 / 1.5) / (20 * Math.LOG10E));
  const path = (r, dz) =>
    scale(freeField(scenario.source, lossy, Math.hypot(r, dz)), 0.55 + Math.atan2(dz, r) / DEGREE / 200);
  const field = await fieldOf(scenario);
  const exact = sampleField(field, (r, z) => {
    const image = path(r, -z - 36);
    const coherent = Math.exp(-2 * ((k.re * 0.5 * (z + 36)) / Math.hypot(r, z + 36)) ** 2);
    return add(path(r, z - 36), scale(complex(-image.im, image.re), 0.5 * coherent));
  });
  expect(relativeError(field.pressure, exact.pressure)).toBeLessThan(2e-3);
});

test.each(["incoherent", "semi-coherent"])("the %s sum adds the two paths' intensities", async (coherence) => {
  const field = await fieldOf(open({ source: { ...source, depthM: 3 }, selection: { coherence } }));
  const intensity = (r, dz) =>
    (coherence === "incoherent" ? 1 : 2 * Math.sin((k.re * 3 * dz) / Math.hypot(r, dz)) ** 2) / (r * r + dz * dz);
  const exact = sampleField(field, (r, z) => complex(Math.sqrt(intensity(r, z - 3) + intensity(r, z + 3))));
  expect(field.pressure).toBeUndefined();
  expect(lossDifference(field.lossDb, exact.lossDb).median).toBeLessThan(0.02);
});

test("limits on launch angle and on phase speed leave sharp edges", async () => {
  const depthsM = Float64Array.from([4.9, 5.1, 9.9, 10.1], (angle) => 36 + 200 * Math.tan(angle * DEGREE));
  const selection = { minLaunchDeg: 0, maxLaunchDeg: 10, minPhaseSpeedMps: 1500 / Math.cos(5 * DEGREE) };
  const { lossDb } = await fieldOf(open({ selection }), { grid: { rangesM: Float64Array.of(200), depthsM } });
  const spherical = (j) => 20 * Math.log10(Math.hypot(200, depthsM[j] - 36));
  expect([...lossDb]).toEqual([SILENCE_DB, spherical(1), spherical(2), SILENCE_DB].map((it) => expect.closeTo(it, 1)));
});

// Ray theory leaves out the beam's shift along the seabed, whose effect on the phase falls as 1/frequency.
test.each([
  ["sand", {}],
  ["refracting water", { water: waterOf([0, 1510], [100, 1500]) }],
  [
    "a layer on rock",
    { seabed: over(halfSpace(solid(2400, 900, 2100, 0.4, 0.8)), [{ thicknessM: 0.25, top: fluid(1560, 1500, 0.3) }]) },
  ],
  ["ice", { surface: { ice: [{ thicknessM: 0.125, top: solid(3500, 1800, 900, 0.4, 0.8) }] } }],
])("rays agree with wavenumber integration at high frequency: %s", async (_, parts) => {
  const window = { ranges: { fromM: 200, toM: 600, count: 21 }, depths: { fromM: 10, toM: 90, count: 9 } };
  const scenario = rayOcean({ source: { depthM: 36, frequencyHz: 6000 }, receivers: window, ...parts });
  const [ours, exact] = [await fieldOf(scenario), await fieldOf(scenario, { solver: "wavenumber" })];
  expect(lossDifference(ours.lossDb, exact.lossDb).median).toBeLessThan(0.3);
  expect(relativeError(ours.pressure, exact.pressure)).toBeLessThan(0.1);
});

test("each bounce meets the seabed of its own range and depth", async () => {
  const layers = [50, 50].map((thicknessM, i) => ({ thicknessM, top: fluid(1500, 2000 + 2000 * i, 0) }));
  const basement = halfSpace(fluid(1500, 4000));
  const segments = [{ basement: halfSpace(fluid(1500, 3000)) }, { rangeM: 300, layers, fixedTopDepthM: 30, basement }];
  const found = await arrivalsOf(rayOcean({ seabed: { segments }, receivers: probing([400, 36], [800, 36]) }));
  // With equal speeds R = (ρ₂ − ρ₁)/(ρ₂ + ρ₁) at every angle; at 100 m the first level layer is cut away.
  for (const [i, reflection] of [2 / 4, 3 / 5].entries()) {
    const echo = found[i].arrivals.find((it) => it.bottomBounces === 1 && it.surfaceBounces === 0);
    expect(echo.amplitude * echo.delayS * 1500).toBeCloseTo(reflection, 4);
  }
});

test("the workers' shares add up to the whole, and the settings are obeyed", async () => {
  const scenario = rayOcean({ receivers }, { beamCount: 500, stepM: 20 });
  const { outline, start } = await prepare(scenario);
  expect(outline.resolution).toMatchObject({ Beams: "500 (hat)", "Longest step": "20 m" });
  const [a, b] = [0, 1].map((index) => [...start({ index, count: 2 })].find((it) => it.kind === "field").pressure);
  const whole = await fieldOf(scenario);
  expect(relativeError(a, whole.pressure)).toBeGreaterThan(0.3);
  expect(
    relativeError(
      a.map((value, i) => value + b[i]),
      whole.pressure,
    ),
  ).toBeLessThan(1e-5);
});

test("a low frequency is pointed out and a source out of the water is refused", async () => {
  const messages = async (frequencyHz) =>
    (await runHere(rayOcean({ source: { ...source, frequencyHz } }), { kinds: ["rays"] })).findings.map(
      (it) => it.message,
    );
  expect(await messages(50)).toEqual([expect.stringMatching(/too low for ray theory.*300 Hz/)]);
  expect(await messages(400)).toEqual([]);
  await expect(runHere(rayOcean({ source: { ...source, depthM: 110 } }))).rejects.toThrow(/source in the/);
});
