import { describe, expect, test } from "vitest";
import { run } from "../../../../src/index.ts";
import { fluid } from "../../../../src/ocean/material.ts";
import { fieldWindow } from "../../../../src/ocean/receivers.ts";
import { relativeError } from "../../../support/compare.ts";
import { flat, halfSpace, over, pekeris, seafloorOf, waterOf } from "../../../support/oceans.ts";

const solver = "boundary-elements";
const source = { depthM: 36, frequencyHz: 25, geometry: "line" };
const guide = (parts = {}) => pekeris({ source, receivers: fieldWindow(300, 120, 15, 13), ...parts });
const pressureOf = async (scenario, id = solver) =>
  (await run(scenario, { solver: id, accuracy: "fine", pressure: true })).field.pressure;
const messagesOf = async (scenario) =>
  (await run(scenario, { solver, kinds: ["mesh"] })).findings.map((it) => it.message).join(" ");
/** The 0.02 dB that fine accuracy aims at. */
const FINE = 2.3e-3;

describe("a flat guide agrees with wavenumber integration", () => {
  test.each([
    ["a half-space", {}],
    ["a source on the seafloor", { source: { ...source, depthM: 100 } }],
    ["a buried source", { source: { ...source, depthM: 115 } }],
    ["a rigid surface", { surface: { boundary: { kind: "rigid" } } }],
    ["air above", { surface: { boundary: halfSpace(fluid(700, 100)) } }],
    ["a free floor", { seabed: over({ kind: "free" }, [{ thicknessM: 30, top: fluid(1600, 1400, 0.3) }]) }],
  ])("%s", async (_, parts) => {
    const scenario = guide(parts);
    expect(relativeError(await pressureOf(scenario), await pressureOf(scenario, "wavenumber"))).toBeLessThan(FINE);
  });

  // Trapped sound is below the critical angle of 28°, where 1/√cos θ − 1 = 0.064.
  test("a point source, within the error that its finding states", async () => {
    const receivers = { ranges: { fromM: 600, toM: 1000, count: 9 }, depths: { fromM: 10, toM: 90, count: 9 } };
    const scenario = guide({ source: { ...source, geometry: "point" }, receivers });
    expect(relativeError(await pressureOf(scenario), await pressureOf(scenario, "wavenumber"))).toBeLessThan(0.064);
    expect(await messagesOf(scenario)).toMatch(/method is plane/);
  });
});

test("source and receiver can be exchanged across a steep ridge under a wave", async () => {
  const between = (fromM, toM, x) => {
    const sorted = (pairs) => pairs.map(([rangeM, value]) => [x(rangeM), value]).sort((a, b) => a[0] - b[0]);
    const wave = sorted([
      [40, 0],
      [80, 8],
      [150, 0],
    ]).map(([rangeM, elevationM]) => ({ rangeM, elevationM }));
    return guide({
      bathymetry: seafloorOf(
        ...sorted([
          [0, 100],
          [150, 100],
          [200, 40],
          [230, 80],
          [300, 80],
        ]),
      ),
      surface: { elevation: wave },
      source: { ...source, depthM: fromM },
      receivers: { ranges: { valuesM: [300] }, depths: { valuesM: [toM] } },
    });
  };
  const [there, back] = [between(36, 60, (x) => x), between(60, 36, (x) => 300 - x)];
  expect(relativeError(await pressureOf(there), await pressureOf(back))).toBeLessThan(FINE);
});

describe("the user is told", () => {
  test("that refraction is left out", async () => {
    expect(await messagesOf(guide({ water: waterOf([0, 1500], [100, 1520]) }))).toMatch(
      /uniform, at its mean of 1,?510/,
    );
  });

  test("that crowded corners are rounded", async () => {
    const ripples = Array.from({ length: 151 }, (_, i) => [2 * i, 100 + Math.sin(i / 5)]);
    expect(await messagesOf(guide({ bathymetry: seafloorOf(...ripples) }))).toMatch(/rounded/);
  });

  test("that the water may not end", async () => {
    await expect(messagesOf(guide({ bathymetry: seafloorOf([0, 100], [250, 0]) }))).rejects.toThrow(/every layer/);
  });

  test("a frequency that fits, and twice that does not", async () => {
    const at = (frequencyHz) => messagesOf(guide({ source: { ...source, frequencyHz } }));
    const message = await at(50_000).catch((error) => error.message);
    const [, figure, kilo] = /fits is about ([\d.,]+)\s(k?)Hz/.exec(message);
    const frequencyHz = Number(figure.replace(",", "")) * (kilo ? 1000 : 1);
    await expect(at(frequencyHz)).resolves.toBe("");
    await expect(at(2 * frequencyHz)).rejects.toThrow(/unknowns/);
  });

  // (5 − ½) c / 2D = 25 Hz.
  test("that mode 5 stands over a rigid floor at 135 m", async () => {
    const closed = guide({ bathymetry: flat(135), seabed: over({ kind: "rigid" }) });
    await expect(run(closed, { solver })).rejects.toThrow(/Mode 5 is standing/);
  });
});
