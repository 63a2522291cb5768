import { expect, test } from "vitest";
import { exampleScenario, run, runAt } from "../../../src/index.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { absorptionDbPerKm } from "../../../src/ocean/water/absorption.ts";
import { chenMillero, pressureFromDepth } from "../../../src/ocean/water/seawater.ts";
import { lossDifference, relativeError, sampleField } from "../../support/compare.ts";
import { expectError } from "../../support/measured.ts";
import { flat, halfSpace, over, pekeris, waterOf } from "../../support/oceans.ts";

const R = 6_371_000;
const chordM = (rangeM, a, b) => Math.sqrt((a - b) ** 2 + 4 * (R - a) * (R - b) * Math.sin(rangeM / (2 * R)) ** 2);
const openWater = (parts) =>
  pekeris({
    bathymetry: flat(4000),
    seabed: over(halfSpace(fluid(1500, 1000))),
    surface: { boundary: halfSpace(fluid(1500, 1000)) },
    ...parts,
  });

test.each(["rays", "pe", "wavenumber"])("%s: in uniform water sound follows the chord", async (solver) => {
  const scenario = openWater({
    roundEarth: true,
    source: { depthM: 2000, frequencyHz: 100 },
    receivers: { ranges: { fromM: 1e4, toM: 3e4, count: 9 }, depths: { valuesM: [1500, 2500] } },
  });
  const exact = (r, z) => {
    const phase = (2 * Math.PI * chordM(r, 2000, z)) / 15;
    return { re: Math.cos(phase) / chordM(r, 2000, z), im: Math.sin(phase) / chordM(r, 2000, z) };
  };
  const [round, level] = await Promise.all(
    [scenario, { ...scenario, roundEarth: false }].map((it) => run(it, { solver, pressure: true })),
  );
  const { pressure } = sampleField(round.field, exact);
  expect(relativeError(round.field.pressure, pressure)).toBeLessThan(0.02);
  expect(relativeError(level.field.pressure, pressure)).toBeGreaterThan(1);
});

test("flattened rays arrive when rays traced over the sphere do", async () => {
  const munk = exampleScenario("munk");
  const scenario = {
    ...munk,
    roundEarth: true,
    selection: { minLaunchDeg: -12, maxLaunchDeg: 12 },
    receivers: { ...munk.receivers, probes: [{ rangeM: 2e5, depthM: 1100 }] },
  };
  const arrivalsBy = async (solver, it = scenario) => (await run(it, { solver, kinds: ["arrivals"] })).arrivals[0];
  const [flattened, sphere, level] = [
    await arrivalsBy("rays"),
    await arrivalsBy("rays-3d"),
    await arrivalsBy("rays", { ...scenario, roundEarth: false }),
  ];
  expect(flattened.depthM).toBe(1100);
  expect(flattened.arrivals.length).toBe(sphere.arrivals.length);
  expect(sphere.arrivals.length).toBeGreaterThan(2);
  const gapsS = sphere.arrivals.map(({ delayS }, i) => Math.abs(delayS - flattened.arrivals[i].delayS));
  expectError("rays", "`rays-3d` on a round Earth, 200 km", "delay, ms", 1000 * Math.max(...gapsS), 0.2);
  expect(level.arrivals[0].delayS - sphere.arrivals[0].delayS).toBeGreaterThan(0.02);
});

test("a mode's sound converges again as the great circles do", async () => {
  const scenario = pekeris({ seabed: over(halfSpace(fluid(1700, 1500))), selection: { modeNumbers: [1] } });
  const lossAt = async (roundEarth) =>
    (await runAt({ ...scenario, roundEarth }, [{ rangeM: (Math.PI * R) / 2, depthM: 50 }], { solver: "modes" }))
      .points[0].lossDb;
  expect((await lossAt(false)) - (await lossAt(true))).toBeCloseTo(10 * Math.log10(Math.PI / 2), 1);
});

test.each([
  [200, 20, 36],
  [3000, 2, 34.5],
])("absorption at %d m is that of the water there", async (depthM, temperatureC, salinityPsu) => {
  const speedMps = chenMillero(temperatureC, salinityPsu, pressureFromDepth(depthM, 45));
  const water = {
    profiles: [{ points: [{ depthM, speedMps, salinityPsu }] }],
    absorption: { kind: "down-the-column" },
  };
  const scenario = openWater({
    water,
    source: { depthM, frequencyHz: 2e4 },
    selection: { minLaunchDeg: -1, maxLaunchDeg: 1 },
  });
  const [{ lossDb }] = (await runAt(scenario, [{ rangeM: 5000, depthM }], { solver: "rays" })).points;
  const dbPerKm = absorptionDbPerKm({ kind: "francois-garrison", temperatureC, salinityPsu, ph: 8, depthM }, 2e4);
  expect(lossDb).toBeCloseTo(20 * Math.log10(5000) + 5 * dbPerKm, 1);
});

test("wave methods absorb down the column alike", async () => {
  const scenario = pekeris({
    water: { ...waterOf([0, 1535], [20, 1535], [30, 1480]), absorption: { kind: "down-the-column" } },
    bathymetry: flat(40),
    source: { depthM: 30, frequencyHz: 4000 },
    receivers: { ranges: { fromM: 5000, toM: 15_000, count: 20 }, depths: { valuesM: [28, 32, 36] } },
  });
  const lossBy = async (solver, it = scenario) => (await run(it, { solver })).field.lossDb;
  const modes = await lossBy("modes");
  expect(lossDifference(await lossBy("pe"), modes).median).toBeLessThan(0.2);
  expect(
    lossDifference(
      await lossBy("modes", { ...scenario, water: { ...scenario.water, absorption: { kind: "none" } } }),
      modes,
    ).median,
  ).toBeGreaterThan(2);
});
