// Reference losses come from an independent NumPy computation of the paper's cases.
import { describe, expect, test } from "vitest";
import { exampleScenario, run } from "../../../../src/index.ts";
import {
  abs,
  add,
  complex,
  mul,
  polar,
  scale,
  sqrt,
  square,
  sub,
  ZERO,
} from "../../../../src/numerics/complex/complex.ts";
import { hankel1 } from "../../../../src/numerics/special/hankel.ts";
import { fluid } from "../../../../src/ocean/material.ts";
import { Ocean } from "../../../../src/ocean/ocean.ts";
import { gridOf } from "../../../../src/ocean/receivers.ts";
import { windSea } from "../../../../src/ocean/wind-sea.ts";
import { prepare } from "../../../../src/solvers/core/prepare.ts";
import { layoutOf } from "../../../../src/solvers/two-way/equivalent-sources/layout.ts";
import { ModalGreen } from "../../../../src/solvers/two-way/equivalent-sources/modal-green.ts";
import { basisSize, openModes } from "../../../../src/solvers/two-way/equivalent-sources/open-modes.ts";
import { TRANSVERSE_STEP } from "../../../../src/solvers/two-way/equivalent-sources/plan.ts";
import { equivalentSources } from "../../../../src/solvers/two-way/equivalent-sources/solver.ts";
import { shapesOf, stackOf } from "../../../../src/solvers/two-way/equivalent-sources/stack.ts";
import {
  inPlaneNodes,
  offPlaneNodes,
  weightAt,
} from "../../../../src/solvers/two-way/equivalent-sources/transverse.ts";
import { along, canyon, exactPressure, paperLoss, ridge, SEABED, steps, tableOne } from "../../../support/canyon.ts";
import { lossDifference, quantile, relativeError, sampleField } from "../../../support/compare.ts";
import { flat, halfSpace, over, seafloorOf, waterOf } from "../../../support/oceans.ts";
import { pressureOf } from "../../../support/runs.ts";
import { finish } from "../../../support/steps.mjs";

const PAPER = { sourcesPerWavelength: 4, standoffWavelengths: 0.4 };
const POINT = { depthM: 40, frequencyHz: 25, geometry: "point" };
const mapOf = ({ maps }, name) => maps.find((map) => map.name === name).field.lossDb;
const intensity = (lossDb) => 10 ** (-lossDb / 10);

describe("a flat guide", () => {
  const receivers = along(steps(250, 1000, 25));

  test("matches wavenumber integration at the paper's sampling, and fails at half of it or a quarter of its standoff", async () => {
    const exact = await exactPressure(tableOne({ receivers }));
    const error = async (settings) =>
      relativeError(await pressureOf(tableOne({ receivers }, { ...PAPER, ...settings })), exact);
    expect(await error({})).toBeLessThan(0.015);
    expect(await error({ sourcesPerWavelength: 2 })).toBeGreaterThan(0.1);
    expect(await error({ standoffWavelengths: 0.1 })).toBeGreaterThan(0.1);
  });

  test("says so when the sampling is too coarse, and only then", async () => {
    const notes = async (settings) => JSON.stringify((await run(tableOne({ receivers }, settings))).findings);
    expect(await notes({ sourcesPerWavelength: 2 })).toMatch("doubtful");
    expect(await notes({})).not.toMatch("doubtful");
  });

  test("with a layer of water on the seabed is a deeper guide", async () => {
    const receivers = along(steps(250, 1200, 25));
    const seabed = over(SEABED, [{ thicknessM: 40, top: fluid(1500, 1000) }]);
    const { field } = await run(tableOne({ bathymetry: flat(70), seabed, receivers }, PAPER), { pressure: true });
    expect(
      relativeError(field.pressure, await exactPressure(tableOne({ bathymetry: flat(110), receivers }))),
    ).toBeLessThan(0.01);
    for (const [i, lossDb] of [4.6, 5.56, 7.09, 1.73].entries()) {
      expect(Math.abs(paperLoss(field, 250 * (i + 1)) - lossDb)).toBeLessThan(0.1);
    }
  });

  // 1.2 % is the 0.1 dB that standard accuracy aims at.
  test.each([
    ["a rigid surface", { surface: { boundary: { kind: "rigid" } } }],
    ["a rigid bottom", { seabed: over({ kind: "rigid" }, [{ thicknessM: 20, top: SEABED.material }]) }],
    ["a free bottom", { seabed: over({ kind: "free" }, [{ thicknessM: 20, top: SEABED.material }]) }],
    ["a buried source", { source: { ...POINT, depthM: 60 } }],
    ["a source just under the surface", { source: { ...POINT, depthM: 1 } }],
    ["a point source in refracting water", { source: POINT, water: waterOf([0, 1540], [50, 1470]) }],
  ])("with %s matches wavenumber integration", async (_, parts) => {
    const scenario = tableOne({ receivers: along(steps(50, 300, 25), steps(1, 69, 2)), ...parts });
    expect(relativeError(await pressureOf(scenario), await exactPressure(scenario))).toBeLessThan(0.012);
  });
});

test("refracting water 21 wavelengths deep, whose modes rounding can spoil, agrees with wavenumber integration", async () => {
  const scenario = tableOne({
    water: exampleScenario("summer-shelf").water,
    bathymetry: flat(80),
    source: { depthM: 50, frequencyHz: 400, geometry: "line" },
    receivers: along([30, 60], steps(5, 75, 10)),
  });
  expect(relativeError(await pressureOf(scenario), await exactPressure(scenario))).toBeLessThan(0.012);
});

test("the modal Green's function of uniform water is (i/4) H₀", () => {
  const [k, span] = [complex(Math.PI / 15), { topM: -30, bottomM: 230, wavelengthM: 30 }];
  const [modes] = finish(openModes([() => k], span));
  const green = new ModalGreen(modes, [{ x: 0, xIm: 0, z: 100 }], ZERO, 1);
  const depthsM = Float64Array.from(steps(-30, 230, 5));
  const error = (rangesM) => {
    const found = rangesM.flatMap((x) => {
      const column = new Float64Array(2 * depthsM.length);
      green.addColumn(x, depthsM, [Float64Array.of(0, -4)], [column]);
      return [...column];
    });
    const exact = sampleField({ rangesM, depthsM }, (x, z) => hankel1(0, complex(k.re * Math.hypot(x, z - 100))));
    return relativeError(found, exact.pressure);
  };
  expect(basisSize(span)).toBe(88);
  expect(error(steps(1000, 4000, 250))).toBeLessThan(1e-3);
  expect(error(steps(7.5, 30, 2.5))).toBeLessThan(1e-2);
});

test.each([
  ["on the track", 0, (layout) => inPlaneNodes(layout, TRANSVERSE_STEP.standard)],
  ["70 m off it", 70, (layout) => offPlaneNodes(layout, 70)],
])("with no boundaries, line sources sum to e^(ikR)/R at 100 m, %s", async (_, y, nodesOf) => {
  const scenario = tableOne({ source: { ...POINT, frequencyHz: 50 }, receivers: along([100]) });
  const options = equivalentSources.options.parse({});
  const job = { scenario, ocean: new Ocean(scenario), options, accuracy: "standard", grid: gridOf(scenario) };
  const stack = stackOf(job);
  const k = complex(Math.PI / 15);
  const lineSource = (ky) => mul(complex(0, Math.PI), hankel1(0, scale(sqrt(sub(square(k), square(ky))), 100)));
  const terms = nodesOf(layoutOf(stack, shapesOf(job, stack, 0))).map((node) =>
    mul(weightAt(node, y), lineSource(node.ky)),
  );
  const distanceM = Math.hypot(100, y);
  expect(abs(sub(scale(terms.reduce(add), distanceM), polar(1, k.re * distanceM)))).toBeLessThan(0.01);
});

test("off the track, a point source over a transparent seabed is e^(ikR)/R less its image", async () => {
  const scenario = tableOne(
    {
      seabed: over(halfSpace(fluid(1500, 1000))),
      source: { ...POINT, frequencyHz: 50 },
      receivers: along([100], [20, 80]),
    },
    { halfWidthM: 70 },
  );
  const { volume } = await run(scenario, { kinds: ["volume"] });
  // At 80 m, under the seafloor, the direct path too comes from the transform.
  const exact = sampleField({ rangesM: volume.crossRangesM, depthsM: volume.depthsM }, (y, z) => {
    const [direct, image] = [Math.hypot(100, y, z - 40), Math.hypot(100, y, z + 40)];
    const part = (wave) => wave((Math.PI * direct) / 15) / direct - wave((Math.PI * image) / 15) / image;
    return complex(part(Math.cos), part(Math.sin));
  });
  expect(volume.crossRangesM.at(-1)).toBe(70);
  expect(Math.max(...volume.lossDb.map((lossDb, i) => Math.abs(lossDb - exact.lossDb[i])))).toBeLessThan(
    20 * Math.log10(1.01),
  );
});

test("off the track, a flat guide is the same as on it at the same distance", async () => {
  const scenario = tableOne({ source: POINT, receivers: along([200], [15, 40]) }, { halfWidthM: 300 });
  const { volume } = await run(scenario, { kinds: ["volume"] });
  const rangesM = volume.crossRangesM.filter((y) => y >= 0).map((y) => Math.hypot(200, y));
  const { field } = await run(scenario, {
    solver: "wavenumber",
    accuracy: "fine",
    grid: { rangesM, depthsM: volume.depthsM },
  });
  expect(lossDifference(volume.lossDb.subarray(-field.lossDb.length), field.lossDb).p90).toBeLessThan(0.1);
});

test("the canyon under a swell has the reference losses", async () => {
  const { field } = await run(canyon(1500, 7.5));
  expect(Math.abs(paperLoss(field, 500) - 7.12)).toBeLessThan(0.15);
  expect(Math.abs(paperLoss(field, 1000) - 12.86)).toBeLessThan(0.15);
});

test("the ASA wedge, which returns next to nothing, agrees with the parabolic equation", async () => {
  const wedge = ridge({
    bathymetry: seafloorOf([0, 200], [4000, 0]),
    source: { depthM: 100, frequencyHz: 25, geometry: "line" },
    receivers: along(steps(200, 4000, 50), [30, 150]),
  });
  const [twoWay, oneWay] = [await run(wedge), await run(wedge, { solver: "pe", accuracy: "fine" })];
  // Each aims at 0.1 dB or better.
  expect(lossDifference(twoWay.field.lossDb, oneWay.field.lossDb).median).toBeLessThan(0.2);
});

describe("a steep ridge", () => {
  test("agrees with finite differences, where the parabolic equation does not", async () => {
    const lossBy = async (solver) => (await run(ridge(), { solver })).field.lossDb;
    const ours = await lossBy("equivalent-sources");
    expect(lossDifference(ours, await lossBy("helmholtz")).median).toBeLessThan(0.1);
    expect(lossDifference(ours, await lossBy("pe")).p90).toBeGreaterThan(1);
  });

  test("is reciprocal in refracting water", async () => {
    // The ridge is symmetric about 450 m, so swapping the depths at 0 and 900 m swaps source and receiver.
    const water = waterOf([0, 1520], [50, 1480], [100, 1520]);
    const from = (depthM, toM) =>
      pressureOf(
        ridge({ water, source: { depthM, frequencyHz: 25, geometry: "line" }, receivers: along([900], [toM]) }),
      );
    expect(relativeError(await from(30, 70), await from(70, 30))).toBeLessThan(0.012);
  });

  test("returns sound before it and not behind it, and a flat guide returns none", async () => {
    const returned = async (parts, rangesM) => {
      const result = await run(ridge({ ...parts, receivers: along([...rangesM, 800], steps(15, 85, 10)) }), {
        kinds: ["maps"],
      });
      const [back, out] = [mapOf(result, "Returning"), mapOf(result, "Outgoing")];
      return quantile(
        out.subarray(0, -8).map((lossDb, i) => lossDb - back[i]),
        0.5,
      );
    };
    expect(await returned({}, steps(250, 350, 25))).toBeGreaterThan(-25);
    expect(await returned({}, steps(700, 775, 25))).toBeLessThan(-40);
    expect(await returned({ bathymetry: flat(100) }, steps(400, 600, 25))).toBeLessThan(-40);
  });
});

describe("random surfaces", () => {
  const receivers = along(steps(200, 400, 25), [20, 40]);

  test("average to the means over the same seas given as shapes", async () => {
    const scenario = tableOne({ receivers }, { windMps: 20, surfaceCount: 2, surfaceSeed: 7 });
    const result = await run(scenario, { kinds: ["field", "maps"], pressure: true });
    const [a, b] = await Promise.all(
      [7, 8].map((seed) => pressureOf(tableOne({ receivers, surface: { elevation: windSea(20, seed, 400) } }))),
    );
    const lossOf = (sign) =>
      result.field.lossDb.map(
        (_, i) => -20 * Math.log10(Math.hypot(a[2 * i] + sign * b[2 * i], a[2 * i + 1] + sign * b[2 * i + 1]) / 2),
      );
    const total = lossOf(1).map((lossDb, i) => -10 * Math.log10(intensity(lossDb) + intensity(lossOf(-1)[i])));
    expect(
      relativeError(
        result.field.pressure,
        a.map((value, i) => (value + b[i]) / 2),
      ),
    ).toBeLessThan(1e-5);
    expect(lossDifference(mapOf(result, "Incoherent part"), lossOf(-1)).p90).toBeLessThan(1e-3);
    expect(lossDifference(mapOf(result, "Mean intensity"), total).p90).toBeLessThan(1e-3);
  });

  test("scatter more of the sound as the wind rises", async () => {
    const scattered = async (windMps) => {
      const result = await run(tableOne({ receivers }, { windMps, surfaceCount: 3 }), {
        kinds: ["maps"],
        accuracy: "preview",
      });
      return quantile(
        mapOf(result, "Mean intensity").map((lossDb, i) => lossDb - mapOf(result, "Incoherent part")[i]),
        0.5,
      );
    };
    expect(await scattered(32)).toBeGreaterThan((await scattered(16)) + 3);
  });
});

test("a run that will not fit names a frequency, and a source on a boundary is refused", async () => {
  const source = { depthM: 40, frequencyHz: 5000 };
  const { message } = await prepare(tableOne({ source })).catch((error) => error);
  const frequencyHz = Number(message.match(/highest frequency that fits is about (\d+) Hz/)[1]);
  const { outline } = await prepare(tableOne({ source: { ...source, frequencyHz } }));
  expect(outline.bytes).toBeGreaterThan(0.8e9);
  await expect(run(tableOne({ source: { ...POINT, depthM: 50 } }))).rejects.toThrow("from every boundary");
});
