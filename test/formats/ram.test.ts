import { expect, test } from "vitest";
import { materialAt, Ocean } from "../../src/ocean/ocean.ts";
import { RAM_IN } from "./fixtures.ts";
import { failureOf, open, pairs, reportText } from "./support.ts";

const HEAD = "t\n25 30 40\n1000 5 2\n600 0.5 4 100\n1500 8 1 0\n";
const blocks = (...rows) => rows.map((block) => `${block}\n-1 -1\n`).join("");
const seabedAt = ({ scenario }, rangeM, depthM) => materialAt(new Ocean(scenario).columnAt(rangeM), depthM);

test("ram.in gives stepwise profiles, level layers and its own output grid", async () => {
  const opened = await open({ "ram.in": RAM_IN });
  const { water, receivers, solver, seabed } = opened.scenario;
  expect([water.rangeInterpolation, water.profiles.map((it) => it.rangeM)]).toEqual(["stepwise", [0, 3000]]);
  expect([199, 201].map((z) => Math.round(seabedAt(opened, 2000, z).speedMps))).toEqual([1600, 1750]);
  expect(receivers).toMatchObject({
    ranges: { fromM: 50, toM: 6000, count: 120 },
    depths: { fromM: 3, toM: 195, count: 49 },
    probes: [{ depthM: 55 }],
  });
  expect(solver.fileSettings.pe).toEqual({
    rangeStepM: 10,
    depthStepM: 1,
    padeTerms: 6,
    referenceSpeedMps: 1500,
    stabilityConstraints: 1,
  });
  expect(seabed.segments[1]).toMatchObject({ rangeM: 3000, layers: [], basement: { material: { speedMps: 1700 } } });
});

test("the absorber goes, and a gradient of speed through it stays", async () => {
  const opened = await open({ "ram.in": RAM_IN });
  expect(seabedAt(opened, 0, 650)).toMatchObject({ speedMps: 1930, attenuationDbPerWavelength: 0.4 });
  expect(reportText(opened)).toMatch(/absorber.*500 m/);
});

test("ramgeo.in counts its layers from the seafloor, by its name or by choice", async () => {
  for (const opened of [await open({ "ramgeo.in": RAM_IN }), await open({ deck: RAM_IN }, { program: "ramgeo" })]) {
    expect([359, 361].map((z) => Math.round(seabedAt(opened, 2000, z).speedMps))).toEqual([1600, 1750]);
  }
});

test("the number of blocks tells RAMS, RAMSurf and lossy water apart", async () => {
  const rams = await open({ "a.in": HEAD + blocks("0 90", "0 1500", "0 2400", "0 1000", "0 2", "0 0.3", "0 0.6") });
  expect(rams.scenario.solver.id).toBe("pe-elastic");
  expect(seabedAt(rams, 0, 95)).toMatchObject({
    shearSpeedMps: 1000,
    densityKgM3: 2000,
    shearAttenuationDbPerWavelength: 0.6,
  });
  const surf = await open({ "a.in": HEAD + blocks("0 0\n500 4", "0 90", "0 1500", "0 1600\n10 1700", "0 2", "0 0.3") });
  expect(surf.scenario.surface.elevation).toEqual([
    { rangeM: 0, elevationM: 0 },
    { rangeM: 500, elevationM: -4 },
  ]);
  expect(seabedAt(surf, 0, 95).speedMps).toBe(1650);
  const lossy = await open({ "a.in": HEAD + blocks("0 90", "0 1500", "0 0.001", "0 1600", "0 2", "0 0.3") });
  expect(lossy.scenario.water.profiles[0].points).toEqual([
    { depthM: 0, speedMps: 1500, attenuationDbPerWavelength: 0.001 },
  ]);
});

test("a jump in the water is spread over one step, and a row below zmax acts at zmax", async () => {
  const { scenario } = await open({
    "a.in": HEAD + blocks("0 90", "0 1500\n20 1500\n20 1480\n3000 1530", "0 1600", "0 2", "0 0.3"),
  });
  expect(pairs(scenario.water.profiles[0].points)).toEqual([
    [0, 1500],
    [20, 1500],
    [20.5, 1480],
    [600, 1530],
  ]);
});

test("a block with no end is refused at its line", async () => {
  await expect(open({ "ram.in": RAM_IN.replace("6000 120\n-1 -1", "6000 120") })).rejects.toThrow(
    /ram\.in, line 8: .*-1 -1/,
  );
});

test("tl.grid takes its axes from its input, one node above the multiples of ndz", async () => {
  const [depths, ranges] = [49, 120];
  const view = new DataView(new ArrayBuffer(12 + ranges * (4 * depths + 8)));
  for (const [i, word] of [4, depths, 4].entries()) view.setInt32(4 * i, word, true);
  for (let i = 0, at = 12; i < ranges; i++, at += 4 * depths + 8) {
    for (const offset of [0, 4 * depths + 4]) view.setInt32(at + offset, 4 * depths, true);
    for (let j = 0; j < depths; j++) view.setFloat32(at + 4 + 4 * j, i + j / 64, true);
  }
  const grid = new Uint8Array(view.buffer);
  const { field } = (await open({ "tl.grid": grid, "ram.in": RAM_IN })).reference;
  expect([field.rangesM[2], field.depthsM[1], field.lossDb[2 * depths + 1]]).toEqual([150, 7, 2 + 1 / 64]);
  await expect(open({ "tl.grid": grid })).rejects.toThrow(/ram\.in.*missing/);
});

test("tl.line lies at its input's receiver depth, which is asked for if there is no input", async () => {
  const line = "   10.0000   20.1\n   20.0000   26.2\n";
  expect([...(await open({ "tl.line": line, "ram.in": RAM_IN })).reference.field.depthsM]).toEqual([55]);
  expect((await failureOf(open({ "tl.line": line }))).question.choice).toBe("receiver-depth");
  expect([...(await open({ "tl.line": line }, { "receiver-depth": "12" })).reference.field.rangesM]).toEqual([10, 20]);
});
