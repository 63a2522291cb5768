import { expect, test } from "vitest";
import { exampleScenario, run } from "../../../../src/index.ts";
import { fluid } from "../../../../src/ocean/material.ts";
import { prepare } from "../../../../src/solvers/core/prepare.ts";
import { relativeError } from "../../../support/compare.ts";
import { flat, halfSpace, over, pekeris, seafloorOf } from "../../../support/oceans.ts";
import { messagesOf } from "../../../support/runs.ts";
import { chooseSimd } from "../../../support/simd.ts";

const receivers = { ranges: { fromM: 25, toM: 500, count: 39 }, depths: { fromM: 5, toM: 115, count: 12 } };
const small = (parts = {}) => pekeris({ source: { depthM: 36, frequencyHz: 25 }, receivers, ...parts });
const solve = (scenario, request = {}) => run(scenario, { solver: "helmholtz", pressure: true, ...request });
const sediment = { thicknessM: 30, top: fluid(1600, 1400, 0.5), bottom: fluid(1700, 1700, 0.5) };
/** The 0.1 dB that standard accuracy aims at, once for the level and once for the phase. */
const STANDARD = 0.023;

test.each([
  ["a line source", { source: { depthM: 36, frequencyHz: 25, geometry: "line" } }],
  [
    "a buried source",
    { source: { depthM: 110, frequencyHz: 25 }, seabed: over(halfSpace(fluid(1800, 1900, 0.5)), [sediment]) },
  ],
  [
    "a rigid surface and floor",
    { surface: { boundary: { kind: "rigid" } }, seabed: over({ kind: "rigid" }, [sediment]) },
  ],
  ["a free floor", { seabed: over({ kind: "free" }, [sediment]) }],
])("agrees with wavenumber integration for %s", async (_, parts) => {
  const exact = await solve(small(parts), { solver: "wavenumber", accuracy: "fine" });
  expect(relativeError((await solve(small(parts))).field.pressure, exact.field.pressure)).toBeLessThan(STANDARD);
});

// 14 is the bound on the iterations for the thick layers of Larsson and Holmgren's problem 1.
test.each([[[0.05]], [[0.3, 1, 0.2]]])(
  "thin layers of graded density, %j m thick, converge as thick ones do",
  async (thicknessesM) => {
    const layers = thicknessesM.map((thicknessM) => ({
      thicknessM,
      top: fluid(1550, 1200, 0.3),
      bottom: fluid(1650, 2000, 0.3),
    }));
    const scenario = small({ seabed: over(halfSpace(fluid(1800, 2000, 0.5)), layers) });
    const { field, curves } = await solve(scenario, { kinds: ["field", "curves"] });
    const exact = await solve(scenario, { solver: "wavenumber", accuracy: "fine" });
    expect(curves[0].series[0].values.length).toBeLessThanOrEqual(14);
    expect(relativeError(field.pressure, exact.field.pressure)).toBeLessThan(STANDARD);
  },
);

test("the scalar kernels give the same field", async () => {
  const { field } = await solve(small(), { accuracy: "preview" });
  chooseSimd(false);
  expect(relativeError((await solve(small(), { accuracy: "preview" })).field.pressure, field.pressure)).toBeLessThan(
    1e-6,
  );
});

test("upright and orthogonal columns give one field over a slope", async () => {
  const bathymetry = seafloorOf([0, 100], [100, 100], [400, 94]);
  const [upright, orthogonal] = await Promise.all(
    ["upright", "orthogonal"].map((columns) =>
      solve(small({ bathymetry, solver: { settings: { helmholtz: { gridColumns: columns } } } })),
    ),
  );
  expect(orthogonal.resolution["Grid columns"]).toBe("orthogonal");
  expect(relativeError(orthogonal.field.pressure, upright.field.pressure)).toBeLessThan(STANDARD);
});

test("the ridge sends sound back, and the user is told what was changed", async () => {
  const grid = { rangesM: Float64Array.of(250, 275, 300, 700, 725, 750), depthsM: Float64Array.of(30, 50, 70) };
  const kinds = ["field", "maps", "mesh", "curves"];
  const ridge = exampleScenario("steep-ridge");
  const result = await solve(ridge, { accuracy: "preview", grid, kinds });
  const level = { ...ridge, bathymetry: flat(100) };
  const direct = (await solve(level, { solver: "wavenumber", grid })).field.pressure.subarray(0, 18);
  const [outgoing, returning] = result.maps.map(({ field }) => field.pressure);
  // In front of the ridge the echo is whatever the level guide lacks; behind it there is none.
  const echo = direct.map((value, i) => result.field.pressure[i] - value);
  expect(relativeError(returning.subarray(0, 18), echo)).toBeLessThan(0.1);
  expect(relativeError(outgoing.subarray(18), result.field.pressure.subarray(18))).toBeLessThan(0.01);
  expect(messagesOf(result)).toMatch(/half-space is closed off.*Corners are rounded/s);
  expect(result.curves[0].series[0].values.at(-1)).toBeLessThan(1e-3);
  const nearCrest = (value, i) => i % 2 === 0 && Math.hypot(value - 450, result.mesh[i + 1] - 40) < 3;
  expect(result.mesh.some(nearCrest)).toBe(true);
});

test("a corner that is moved by far less than a wavelength raises no warning", async () => {
  const bent = small({ bathymetry: seafloorOf([0, 100], [250, 100], [500, 99]) });
  expect(messagesOf(await solve(bent, { accuracy: "preview" }))).not.toMatch(/Corners/);
});

test("a grid that will not fit is refused, with a frequency that does", async () => {
  const at = (frequencyHz) => prepare(small({ source: { depthM: 36, frequencyHz } }), { solver: "helmholtz" });
  const { message } = await at(20_000).catch((error) => error);
  const highest = Number(message.match(/highest frequency that fits .* is (\d+) Hz/)[1]);
  expect((await at(highest)).outline.solver).toBe("helmholtz");
  await expect(at(1.5 * highest)).rejects.toThrow(/highest frequency/);
});
