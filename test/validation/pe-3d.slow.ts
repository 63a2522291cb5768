import { expect, test } from "vitest";
import { exampleScenario, run } from "../../src/index.ts";
import { linspace } from "../../src/numerics/approximation/interpolation.ts";
import { fluid } from "../../src/ocean/material.ts";
import byImages from "../solvers/pe/wedge-images.json";
import { ASA_WEDGE, wedgeByImages } from "../solvers/pe/wedge-images.ts";
import { lossDifference, relativeError } from "../support/compare.ts";
import { expectError, LOSS, PRESSURE } from "../support/measured.ts";
import { halfSpace, over, pekeris, waterOf } from "../support/oceans.ts";
import { pressureOf } from "../support/runs.ts";

test("the stored field of the wedge is that of its images", () => {
  expect(relativeError(byImages, wedgeByImages(ASA_WEDGE, linspace(1000, 25_000, 121)))).toBeLessThan(1e-3);
}, 120_000);

test("on a track that also climbs the wedge, at 20° to the contours, pe-3d meets the images", async () => {
  const [cos, sin] = [Math.cos(Math.PI / 9), Math.sin(Math.PI / 9)];
  const rangesM = [3500, 5500];
  const scenario = pekeris({
    bathymetry: {
      points: [0, 10_000].map((rangeM) => ({ rangeM, depthM: 200 - 0.05 * sin * rangeM })),
      crossRange: { kind: "wedge", slopeDeg: (Math.atan(0.05 * cos) * 180) / Math.PI },
    },
    source: { depthM: 100, frequencyHz: 25 },
    receivers: { ranges: { valuesM: rangesM }, depths: { valuesM: [30] } },
  });
  const exact = rangesM.flatMap((r) => [...wedgeByImages({ ...ASA_WEDGE, inshoreM: r * sin }, [r * cos])]);
  const errorOf = async (solver) => relativeError(await pressureOf(scenario, { solver }), exact);
  // 1 dB, in phase as well.
  expectError("pe-3d", "Images in the 3-D penetrable wedge", PRESSURE, await errorOf("pe-3d"), 0.12);
  expect(await errorOf("pe")).toBeGreaterThan(0.24);
}, 120_000);

test.each(["pekeris", "asa-wedge"])(
  "pe-3d marches the whole cross-section of %s, and meets pe",
  async (id) => {
    const scenario = exampleScenario(id);
    const solver = { id: "pe-3d", settings: { "pe-3d": { step: "pade" } } };
    const [ours, peer] = [await run({ ...scenario, solver }), await run(scenario, { solver: "pe", accuracy: "fine" })];
    expectError(
      "pe-3d",
      "`pe`, introductory examples",
      LOSS,
      lossDifference(ours.field.lossDb, peer.field.lossDb).median,
      0.3,
    );
  },
  120_000,
);

test("between internal waves, over a slope, pe-3d and rays-3d find the same focus", async () => {
  const crossRange = { kind: "internal-waves", changeMps: -15, wavelengthM: 2400, depthM: 100, thicknessM: 300 };
  const scenario = pekeris({
    water: { ...waterOf([0, 1505], [300, 1495]), crossRange },
    bathymetry: {
      points: [300, 240].map((depthM, i) => ({ rangeM: 9000 * i, depthM })),
      crossRange: { kind: "wedge", slopeDeg: 0.3 },
    },
    seabed: over(halfSpace(fluid(1560, 1500, 0.5))),
    source: { depthM: 100, frequencyHz: 120 },
    receivers: { ranges: { fromM: 4000, toM: 9000, count: 100 }, depths: { fromM: 20, toM: 220, count: 21 } },
  });
  /** Intensity is averaged over depth and each kilometre, since rays misplace the fringes. */
  const levels = async (solver) => {
    const { lossDb } = (await run(scenario, { solver })).field;
    const mean = (values) => values.reduce((sum, loss) => sum + 10 ** (-loss / 10), 0) / values.length;
    return [0, 1, 2, 3, 4].map((i) => -10 * Math.log10(mean(lossDb.subarray(420 * i, 420 * (i + 1)))));
  };
  const [waves, rays, straight] = [await levels("pe-3d"), await levels("rays-3d"), await levels("pe")];
  expect(straight[4] - waves[4]).toBeGreaterThan(3);
  const worstDb = Math.max(...waves.map((level, i) => Math.abs(level - rays[i])));
  expectError("pe-3d", "`rays-3d`, internal waves over a slope", "mean level, worst dB", worstDb, 1);
}, 240_000);
