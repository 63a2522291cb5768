// Solid layers hold waves that a fluid cannot: backward ones, and steep ones that leak less than the trapped modes.
import { describe, expect, test } from "vitest";
import { run } from "../../../src/index.ts";
import { lossDifference } from "../../support/compare.ts";
import { flat, halfSpace, over, pekeris, waterOf } from "../../support/oceans.ts";
import { solid } from "../../support/solids.ts";

const shallow = (seabed, depthM, frequencyHz, parts = {}) =>
  pekeris({
    water: waterOf([0, 1500], [depthM, 1500]),
    bathymetry: flat(depthM),
    seabed,
    source: { depthM: 0.75 * depthM, frequencyHz },
    receivers: { ranges: { fromM: 500, toM: 2500, count: 21 }, depths: { fromM: 5, toM: depthM - 5, count: 4 } },
    ...parts,
  });
const closed = (loss, frequencyHz, parts) =>
  shallow(
    over({ kind: "rigid" }, [{ thicknessM: 40, top: solid(2400, 1200, 2000, loss, loss) }]),
    40,
    frequencyHz,
    parts,
  );
const warningsOf = ({ findings }) => findings.filter(({ kind }) => kind !== "note").map(({ message }) => message);

describe("a backward wave in a solid layer on a rigid floor", () => {
  // So many samples bring the integral's path nearer the axis than the wave's pole.
  const closeToAxis = { solver: { settings: { wavenumber: { wavenumberSamples: 20_000 } } } };

  test.each([36.5, 37.1])("is summed rightly by `modes` at %s Hz", async (frequencyHz) => {
    const truth = await run(closed(0.02, frequencyHz, closeToAxis), { solver: "wavenumber" });
    const result = await run(closed(0.02, frequencyHz), { solver: "modes" });
    expect(lossDifference(result.field.lossDb, truth.field.lossDb).p90).toBeLessThan(0.1);
  });

  test("has its phase running inward and its energy outward, with loss or without", async () => {
    for (const loss of [0, 0.02]) {
      const { modes } = await run(closed(loss, 37.1), { solver: "modes", kinds: ["modes"] });
      expect([...modes.phaseSpeedMps].filter((speed) => speed < 0)).toHaveLength(1);
      expect(Math.min(...modes.groupSpeedMps)).toBeGreaterThan(0);
    }
  });

  test("is warned of by the solvers that mistake it, and Automatic takes `modes`", async () => {
    for (const solver of ["wavenumber", "pe-elastic"])
      expect(warningsOf(await run(closed(0.02, 30), { solver })).join()).toMatch(/rigid or free floor/);
    expect((await run(closed(0.02, 37.1), { solver: "auto" })).solver).toBe("modes");
  });

  test("makes `pe-elastic` grow, and such a field is refused", async () => {
    await expect(run(closed(0.02, 36.5), { solver: "pe-elastic" })).rejects.toThrow(/broke down/);
  });
});

test("`modes` warns where the corners of a reflection table outlast the modes", async () => {
  const rows = [1, 0.6, 0.5, 0.4].map((magnitude, i) => ({ grazingDeg: 30 * i, magnitude, phaseDeg: 60 * i - 180 }));
  const scenario = shallow(over({ kind: "table", rows }), 20, 37);
  const [result, truth] = [await run(scenario, { solver: "modes" }), await run(scenario, { solver: "wavenumber" })];
  expect(lossDifference(result.field.lossDb, truth.field.lossDb).median).toBeGreaterThan(3);
  expect(warningsOf(result).join()).toMatch(/is left out, and at many/);
});

test("`modes` warns where a leaky mode over solids outlasts the trapped ones", async () => {
  const layer = { thicknessM: 78, top: solid(2595, 1233, 2000, 0.8, 1.4) };
  const scenario = shallow(over(halfSpace(solid(4477, 1896, 2500, 0.8, 1.4)), [layer]), 32, 43.7);
  const [result, truth] = [await run(scenario, { solver: "modes" }), await run(scenario, { solver: "wavenumber" })];
  expect(lossDifference(result.field.lossDb, truth.field.lossDb).median).toBeGreaterThan(3);
  expect(warningsOf(result).join()).toMatch(/too steep to be trapped/);
});

test("`pe` warns of ice on water under a wavelength deep, and Automatic takes the exact solver", async () => {
  const surface = { ice: [{ thicknessM: 2, top: solid(3600, 1800, 900, 0.3, 0.7) }] };
  const sand = over(halfSpace(solid(1700, 0, 1800, 0.5)));
  const [thin, deeper] = [40, 120].map((frequencyHz) => shallow(sand, 20, frequencyHz, { surface }));
  expect(warningsOf(await run(thin, { solver: "pe" })).join()).toMatch(/runs in the ice/);
  expect(warningsOf(await run(deeper, { solver: "pe" })).join()).not.toMatch(/runs in the ice/);
  expect((await run(thin, { solver: "auto" })).solver).toBe("wavenumber");
});
