import { readFileSync } from "node:fs";
import { NetCDFReader } from "netcdfjs";
import { expect, test } from "vitest";
import { z } from "zod";
import { exampleScenario } from "../../src/examples/index.ts";
import { openFiles } from "../../src/formats/open.ts";
import { toCsv } from "../../src/formats/saving/csv.ts";
import { RESULT_FORMATS, SCENARIO_FORMATS, saveResult, saveScenario } from "../../src/formats/saving/save.ts";
import { scenarioSchema } from "../../src/ocean/scenario.ts";
import { sediment } from "../../src/ocean/sediments.ts";

const textOf = ({ files }) => new TextDecoder().decode(files[0].bytes);
const pekeris = exampleScenario("pekeris");

const pressure = Float32Array.of(0.1, 0, 0, 0.01, -0.001, 0, 0.06, 0.08, 0, -1, 1e-4, 0);
const field = {
  rangesM: Float64Array.of(100, 250.5),
  depthsM: Float64Array.of(0.5, 10, 20),
  lossDb: Float32Array.of(20, 40, 60, 20, 0, 80),
  pressure,
};
const one = Float64Array.of(1);
const modes = {
  wavenumberRePerM: one,
  wavenumberImPerM: one,
  phaseSpeedMps: one,
  groupSpeedMps: one,
  depthsM: Float64Array.of(0, 5),
  shapeRe: Float32Array.of(0, 0.25),
  shapeIm: Float32Array.of(0, -0.5),
};
const result = { solver: "modes", accuracy: "fine", findings: [], resolution: {}, field, modes };

test("the published JSON Schema is the Scenario's (scripts/write-schema.mjs renews it)", () => {
  const { title: _, ...published } = JSON.parse(readFileSync("docs/scenario.schema.json", "utf8"));
  expect(published).toEqual({ ...z.toJSONSchema(scenarioSchema, { io: "input" }) });
});

test.each(RESULT_FORMATS.filter(({ needs }) => needs === "field"))(
  "$label opens again as the same field",
  async ({ ending }) => {
    const { reference } = await openFiles((await saveResult(result, pekeris, `field.${ending}`)).files);
    expect([reference.field.rangesM, reference.field.depthsM]).toEqual([field.rangesM, field.depthsM]);
    for (const [i, loss] of field.lossDb.entries()) expect(reference.field.lossDb[i]).toBeCloseTo(loss, 4);
  },
);

test("another reader finds the loss, the pressure and their units in the NetCDF file", async () => {
  const reader = new NetCDFReader((await saveResult(result, pekeris, "f.nc")).files[0].bytes);
  expect(reader.getDataVariable("tl")).toEqual([20, 40, 60, 20, 0, 80]);
  expect(reader.getDataVariable("pressure_imaginary")[4]).toBe(-1);
  const attributesOf = ({ attributes }) => Object.fromEntries(attributes.map(({ name, value }) => [name, value]));
  const depth = reader.variables.find(({ name }) => name === "depth");
  expect(attributesOf(depth)).toMatchObject({ units: "m", positive: "down", standard_name: "depth", axis: "Z" });
  expect(reader.getAttribute("Conventions")).toMatch(/^CF-1\./);
  for (const variable of reader.variables)
    expect(attributesOf(variable)).toMatchObject({ units: expect.any(String), long_name: expect.any(String) });
});

test("a .shd file has a record for each depth, with the pressure conjugated", async () => {
  const { bytes } = (await saveResult(result, pekeris, "f.shd")).files[0];
  const view = new DataView(bytes.buffer);
  const record = (number) => 4 * view.getInt32(0, true) * (number - 1);
  expect([bytes.length, view.getFloat64(record(10) + 8, true), view.getFloat32(record(12) + 12, true)]).toEqual([
    record(14),
    250.5,
    1,
  ]);
});

test("modes and their shapes are saved with units", async () => {
  expect(textOf(await saveResult({ ...result, field: undefined }, pekeris, "m.csv"))).toMatch(/^mode,k_re_per_m/);
  expect(textOf(await saveResult(result, pekeris, "m.shapes.csv"))).toBe(
    "depth_m,mode_1_re_per_sqrt_m,mode_1_im_per_sqrt_m\n0,0,0\n5,0.25,-0.5\n",
  );
});

test.each(SCENARIO_FORMATS.filter(({ id }) => id !== "json"))(
  "a title stays one line of text in $label",
  async ({ ending }) => {
    const seabed = {
      segments: [{ rangeM: 0, layers: [], basement: { kind: "half-space", material: sediment("Chalk") } }],
    };
    const scenario = { ...pekeris, seabed, title: "x'\n9999 1 1\r/ é" };
    const reopened = (await openFiles((await saveScenario(scenario, `a.${ending}`)).files)).scenario;
    expect([reopened.title, reopened.source]).toEqual(["x' 9999 1 1 / e", pekeris.source]);
  },
);

test("text that looks like a formula stays text in CSV, and negative numbers stay numbers", () => {
  expect(toCsv(["=1+1", "b"], [[-2, "@x"]])).toBe(`"'=1+1",b\n-2,"'@x"\n`);
});

test("what a format cannot hold is noted, or refused", async () => {
  const wedge = exampleScenario("asa-wedge");
  const notes = async (scenario, name) => (await saveScenario(scenario, name)).notes.join(" ");
  expect(await notes(wedge, "w.scooter.env")).toContain("a sloping seafloor");
  expect(await notes({ ...wedge, source: { ...wedge.source, geometry: "line" } }, "ram.in")).toContain("a line source");
  await expect(saveScenario(wedge, "rams.in")).rejects.toThrow(/needs a shear speed/);
  await expect(saveScenario(wedge, "w.txt")).rejects.toThrow(/\.json, \.env/);
});
