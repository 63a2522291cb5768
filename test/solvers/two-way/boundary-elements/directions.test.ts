import { expect, test } from "vitest";
import { exampleScenario, run } from "../../../../src/index.ts";
import { windSea } from "../../../../src/ocean/wind-sea.ts";
import { along, ridge, steps } from "../../../support/canyon.ts";
import { relativeError } from "../../../support/compare.ts";
import { flat } from "../../../support/oceans.ts";
import { pressureOf } from "../../../support/runs.ts";

const solver = "boundary-elements";
const split = async (scenario, request = {}) => {
  const { field, maps } = await run(scenario, { solver, kinds: ["field", "maps"], pressure: true, ...request });
  expect(maps.map(({ name }) => name)).toEqual(["Outgoing", "Returning"]);
  return [field, ...maps.map((map) => map.field)].map(({ pressure }) => pressure);
};

// The bounds are those to which `helmholtz` is held.
test("in front of a ridge the returning field is what a level guide lacks, and behind it there is none", async () => {
  const grid = { rangesM: Float64Array.of(250, 275, 300, 700, 750, 800), depthsM: Float64Array.of(30, 50, 70) };
  const scenario = exampleScenario("steep-ridge");
  const [whole, outgoing, returning] = await split(scenario, { grid });
  const level = await run({ ...scenario, bathymetry: flat(100) }, { solver: "wavenumber", grid, pressure: true });
  const echo = level.field.pressure.subarray(0, 18).map((value, i) => whole[i] - value);
  expect(relativeError(returning.subarray(0, 18), echo)).toBeLessThan(0.1);
  expect(relativeError(outgoing.subarray(18), whole.subarray(18))).toBeLessThan(0.01);
  expect(
    relativeError(
      outgoing.map((value, i) => value + returning[i]),
      whole,
    ),
  ).toBeLessThan(1e-6);
});

test("a level guide returns nothing from a point source, in the water or the seabed, out to the last receiver", async () => {
  const scenario = ridge({
    bathymetry: flat(100),
    source: { depthM: 36, frequencyHz: 25 },
    receivers: along(steps(400, 600, 25), steps(10, 130, 20)),
  });
  const [whole, outgoing] = await split(scenario);
  expect(relativeError(outgoing, whole)).toBeLessThan(0.01);
  const { maps } = await run(scenario, { solver, kinds: ["maps"], pressure: true });
  expect(maps[0].field.pressure).toEqual(outgoing);
});

test("under a wind sea the field is that of equivalent sources, and far from a calm sea's", async () => {
  /** The 0.1 dB that standard accuracy aims at. */
  const standard = 1.2e-2;
  const calm = ridge({
    bathymetry: flat(60),
    source: { depthM: 36, frequencyHz: 50, geometry: "line" },
    receivers: along(steps(50, 450, 25), steps(10, 70, 10)),
  });
  const rough = { ...calm, surface: { ...calm.surface, elevation: windSea(15, 3, 450) } };
  const pressure = await pressureOf(rough, { solver });
  expect(relativeError(pressure, await pressureOf(rough, { solver: "equivalent-sources" }))).toBeLessThan(standard);
  expect(relativeError(pressure, await pressureOf(calm, { solver: "wavenumber" }))).toBeGreaterThan(5 * standard);
});
