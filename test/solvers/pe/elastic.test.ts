import { describe, expect, test } from "vitest";
import { run } from "../../../src/index.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { lossDifference, relativeError } from "../../support/compare.ts";
import { flat, halfSpace, over, pekeris, profileAt, seafloorOf, waterOf } from "../../support/oceans.ts";
import { messagesOf } from "../../support/runs.ts";
import { chooseSimd } from "../../support/simd.ts";
import { solid } from "../../support/solids.ts";

const limestone = solid(2400, 1000, 2000, 0.3, 0.6);
const basalt = solid(3400, 1700, 2500, 0.3, 0.5);
const sand = { thicknessM: 30, top: solid(1800, 500, 1700, 0.3, 0.8) };
const mud = { thicknessM: 20, top: fluid(1550, 1500, 0.2), bottom: fluid(1650, 1700, 0.3) };
const chalk = { thicknessM: 40, top: limestone, bottom: solid(2800, 1300, 2100, 0.2, 0.3) };

const level = (seabed, parts = {}) =>
  pekeris({
    water: waterOf([0, 1520], [40, 1490], [150, 1500]),
    bathymetry: flat(150),
    seabed,
    source: { depthM: 110, frequencyHz: 42 },
    receivers: { ranges: { fromM: 500, toM: 4000, count: 36 }, depths: { fromM: 10, toM: 190, count: 10 } },
    ...parts,
  });
/** Four depths of a guide whose floor reflects everything, as the solver's note advises. */
const beyondSteepEchoes = {
  receivers: { ranges: { fromM: 1000, toM: 4000, count: 31 }, depths: { fromM: 10, toM: 190, count: 10 } },
};
const fieldOf = async (scenario, solver = "pe-elastic", accuracy = "standard") =>
  (await run(scenario, { solver, accuracy, pressure: true })).field;
const withSettings = (settings) => ({ solver: { settings: { "pe-elastic": settings } } });
const slope = (fromM, toM) => seafloorOf([500, fromM], [2500, toM]);

describe("on a flat seabed it is within 0.1 dB of wavenumber integration, in the water and the rock", () => {
  test.each([
    ["limestone", level(over(halfSpace(limestone)))],
    ["lossless basalt", level(over(halfSpace(solid(3400, 1700, 2500))))],
    ["soft sediment", level(over(halfSpace(solid(1700, 300, 1600, 0.5, 1))))],
    ["fluid mud on basalt", level(over(halfSpace(basalt), [mud]))],
    ["sand and graded chalk on basalt", level(over(halfSpace(basalt), [sand, chalk]))],
    ["a source in the mud", level(over(halfSpace(basalt), [mud]), { source: { depthM: 160, frequencyHz: 42 } })],
    ["a line source", level(over(halfSpace(basalt)), { source: { depthM: 50, frequencyHz: 42, geometry: "line" } })],
    ["a rigid surface", level(over(halfSpace(basalt)), { surface: { boundary: { kind: "rigid" } } })],
    ["sand on a rigid floor", level(over({ kind: "rigid" }, [{ ...sand, thicknessM: 100 }]))],
    ["sand on a free floor", level(over({ kind: "free" }, [{ ...sand, thicknessM: 100 }]), beyondSteepEchoes)],
    [
      "the steps of a RAMS file",
      level(
        over(halfSpace(basalt)),
        withSettings({ rangeStepM: 5, depthStepM: 2, padeTerms: 8, referenceSpeedMps: 1600, stabilityConstraints: 1 }),
      ),
    ],
  ])("%s", async (_, scenario) => {
    const [ours, exact] = [await fieldOf(scenario), await fieldOf(scenario, "wavenumber", "fine")];
    expect(lossDifference(ours.lossDb, exact.lossDb).median).toBeLessThan(0.1);
    // 0.1 dB in level and as much in phase.
    expect(relativeError(ours.pressure, exact.pressure)).toBeLessThan(0.023);
  });
});

test("the scalar kernel gives the same field", async () => {
  const scenario = level(over(halfSpace(basalt), [sand]));
  const vector = await fieldOf(scenario);
  chooseSimd(false);
  expect(relativeError((await fieldOf(scenario)).pressure, vector.pressure)).toBeLessThan(1e-6);
});

// RAMS itself misses this by half a decibel, 0.06.
test.each([
  ["limestone", over(halfSpace(limestone))],
  ["mud on basalt", over(halfSpace(basalt), [mud])],
  [
    "level layers that the seafloor cuts",
    { segments: [{ fixedTopDepthM: 100, layers: [sand, { ...chalk, thicknessM: 90 }], basement: halfSpace(basalt) }] },
  ],
])("a line source and its receiver can change places across a slope of %s", async (_, seabed) => {
  const across = (bathymetry, sourceM, receiverM) =>
    fieldOf(
      pekeris({
        bathymetry,
        seabed,
        source: { depthM: sourceM, frequencyHz: 25, geometry: "line" },
        receivers: { ranges: { valuesM: [3000] }, depths: { valuesM: [receiverM] } },
      }),
    );
  const [up, down] = [await across(slope(200, 100), 60, 30), await across(slope(100, 200), 30, 60)];
  expect(relativeError(up.pressure, down.pressure)).toBeLessThan(0.01);
});

test("down a gentle slope of basalt it follows the adiabatic modes", async () => {
  const scenario = pekeris({
    bathymetry: seafloorOf([0, 100], [12_000, 200]),
    seabed: over(halfSpace(basalt)),
    source: { depthM: 60, frequencyHz: 25 },
    receivers: { ranges: { fromM: 6000, toM: 12_000, count: 31 }, depths: { valuesM: [30, 60, 90] } },
  });
  const [ours, modes] = [await fieldOf(scenario), await fieldOf(scenario, "modes-adiabatic", "fine")];
  // The 0.1 dB of standard accuracy, and as much again for coupling at half a degree.
  expect(lossDifference(ours.lossDb, modes.lossDb).median).toBeLessThan(0.2);
});

test("over fluids that change with range it agrees with the fluid equation", async () => {
  const { profiles } = waterOf([0, 1500]);
  const scenario = pekeris({
    water: { profiles: [...profiles, profileAt(3000, [0, 1520], [200, 1490])] },
    bathymetry: slope(200, 150),
    source: { depthM: 60, frequencyHz: 50 },
    receivers: { ranges: { fromM: 500, toM: 3000, count: 26 }, depths: { valuesM: [30, 60, 90] } },
  });
  const [ours, other] = [await fieldOf(scenario), await fieldOf(scenario, "pe", "fine")];
  expect(lossDifference(ours.lossDb, other.lossDb).median).toBeLessThan(0.2);
});

test("an abrupt change of seabed is reported, and a mild one is not", async () => {
  const findingsAt = async (material) => {
    const segments = [{ basement: halfSpace(basalt) }, { rangeM: 2000, basement: halfSpace(material) }];
    return messagesOf(await run(level({ segments }), { solver: "pe-elastic" }));
  };
  expect(await findingsAt(fluid(1700, 1500, 0.5))).toMatch(/abruptly at 2 km/);
  expect(await findingsAt({ ...basalt, shearSpeedMps: 1600 })).not.toMatch(/abruptly/);
});

test("short steps over a solid layer are stable, even if no constraints are asked for", async () => {
  const seabed = over(halfSpace(basalt), [sand]);
  const scenario = level(seabed, withSettings({ rangeStepM: 2, stabilityConstraints: 0 }));
  const result = await run(scenario, { solver: "pe-elastic" });
  expect(messagesOf(result)).toMatch(/0 is taken as 1/);
  expect(lossDifference(result.field.lossDb, (await fieldOf(scenario, "wavenumber")).lossDb).median).toBeLessThan(0.1);
});

test.each([
  [level(over(halfSpace(fluid(1700, 1500)), [sand])), /fluid layer under a solid/],
  [level(over(halfSpace(basalt)), { source: { depthM: 160, frequencyHz: 42 } }), /source must be in the water/],
  [level(over(halfSpace(basalt)), withSettings({ rangeStepM: 100, padeTerms: 1 })), /too coarse/],
])("what it cannot do is refused (%#)", (scenario, reason) => expect(fieldOf(scenario)).rejects.toThrow(reason));
