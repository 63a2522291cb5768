import { expect, test } from "vitest";
import { run } from "../../../src/index.ts";
import { complex } from "../../../src/numerics/complex/complex.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { directAndImage } from "../../../src/ocean/source.ts";
import { lossDifference, relativeError, sampleField } from "../../support/compare.ts";
import { halfSpace, over, pekeris, seafloorOf } from "../../support/oceans.ts";
import { plannedMessages } from "../../support/runs.ts";
import { solid } from "../../support/solids.ts";
import fullWave from "./solid-slopes.json" with { type: "json" };
import { basalt, overRidge, SOLID_SLOPES, sandOf } from "./solid-slopes.ts";

const solve = (scenario, accuracy = "standard") => run(scenario, { solver: "pe-elastic", accuracy, pressure: true });
const harmOf = ({ findings }, cause) => findings.find((it) => cause.test(it.message))?.harmDb ?? 0;

// The 0.1 dB of standard accuracy, and twice as much again for the echoes that a one-way march leaves out.
test.each(Object.keys(SOLID_SLOPES))("over %s it is within 0.3 dB of the full-wave field", async (name) => {
  const { field } = await solve(SOLID_SLOPES[name]);
  expect(lossDifference(field.lossDb, fullWave.lossDb[name]).median).toBeLessThan(0.3);
});

test.each(["preview", "standard", "fine"])("a ridge made of water leaves Lloyd's mirror, at %s", async (accuracy) => {
  const scenario = overRidge(fluid(1500, 1000), 50);
  const { field } = await solve(scenario, accuracy);
  const k = complex((2 * Math.PI * 50) / 1500);
  const exact = sampleField(field, (rangeM, depthM) => directAndImage(scenario.source, k, -1, rangeM, depthM));
  expect(lossDifference(field.lossDb, exact.lossDb).median).toBeLessThan(0.1);
});

test.each([100, 1])("with %d m/s of shear it is within 0.5 dB of the fluid equation", async (shearMps) => {
  const { field } = await solve(overRidge(sandOf(shearMps), 30));
  const fluidField = (await run(overRidge(sandOf(0), 30), { solver: "pe", accuracy: "fine" })).field;
  expect(lossDifference(field.lossDb, fluidField.lossDb).median).toBeLessThan(0.5);
});

test("over a ridge of rock it converges as the steps shrink", async () => {
  const pressures = [];
  for (const rangeStepM of [8, 2, 0.5]) {
    const solver = { settings: { "pe-elastic": { rangeStepM } } };
    pressures.push((await solve(overRidge(basalt, 15, { solver }))).field.pressure);
  }
  const [coarse, fine] = [0, 1].map((i) => relativeError(pressures[i], pressures[i + 1]));
  // A staircase is of first order, which would make it a quarter.
  expect(fine).toBeLessThan(coarse / 3);
});

test.each([
  ["lossy", solid(3200, 1700, 2400, 0.2, 0.4)],
  ["lossless", solid(3200, 1700, 2400)],
])("over corrugated %s rock the sound in the water only fades, and the echoes are reported", async (_, rock) => {
  const corners = Array.from({ length: 40 }, (_, i) => [600 + 200 * i, i % 2 ? 180 : 120]);
  const result = await solve(
    pekeris({
      bathymetry: seafloorOf([400, 150], ...corners),
      seabed: over(halfSpace(rock)),
      source: { depthM: 40, frequencyHz: 25, geometry: "line" },
      receivers: { ranges: { fromM: 100, toM: 8000, count: 80 }, depths: { fromM: 5, toM: 115, count: 12 } },
    }),
    "preview",
  );
  const { lossDb } = result.field;
  const quarters = [0, 1, 2, 3].map((i) =>
    lossDb.slice((i * lossDb.length) / 4, ((i + 1) * lossDb.length) / 4).reduce((sum, it) => sum + 10 ** (-it / 10), 0),
  );
  expect(quarters).toEqual(quarters.toSorted((a, b) => b - a));
  expect(harmOf(result, /throw much sound back/)).toBeGreaterThan(3);
  // The stairs did that by themselves: no energy had to be taken out.
  expect(harmOf(result, /taken out/)).toBe(0);
});

test("where a cliff of rock would make energy, that is taken out and reported", async () => {
  const bathymetry = seafloorOf([300, 210], [400, 30], [500, 210], [600, 30], [700, 210], [800, 30], [900, 210]);
  const result = await solve(overRidge(solid(5000, 2500, 2600), 25, { bathymetry }));
  expect(harmOf(result, /taken out/)).toBeGreaterThan(1);
  // No more than the source gives at all: it is spread over a cylinder as deep as the water, and doubled by its image.
  const intensity = result.field.lossDb.reduce((sum, it) => sum + 10 ** (-it / 10), 0) / result.field.lossDb.length;
  expect(intensity).toBeLessThan(2 / (1900 * 210));
});

test("a smooth slope of rock has no finding of harm", async () => {
  expect(harmOf(await solve(SOLID_SLOPES["basalt that rises 3°"], "preview"), /back|taken out/)).toBe(0);
});

test("shear loss that is added on a steep slope is told, and a gentle slope adds none", async () => {
  const layers = [{ thicknessM: 10, top: solid(1700, 400, 1800, 0.3, 0.1) }];
  const told = (riseM) => {
    const scenario = pekeris({
      seabed: { segments: [{ layers, basement: halfSpace(solid(3200, 1700, 2400, 0.1, 0.2)) }] },
      bathymetry: seafloorOf([0, 100], [200, 100 - riseM]),
    });
    return plannedMessages(scenario, { solver: "pe-elastic" });
  };
  // 25 s² dB, for slopes s of 0.2 and 0.05.
  expect(await told(40)).toContain("a shear loss of up to 1 dB per wavelength");
  expect(await told(10)).not.toContain("shear loss");
});
