import { describe, expect, test } from "vitest";
import { exampleScenario } from "../../../src/examples/index.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { evaluateAt } from "../../../src/solvers/core/points.ts";
import { runHere } from "../../../src/solvers/core/run.ts";
import { lossDifference, relativeError } from "../../support/compare.ts";
import { halfSpace, over, pekeris, profileAt, randomLayeredOcean, seafloorOf } from "../../support/oceans.ts";
import { gridAt, messagesOf } from "../../support/runs.ts";
import { solid } from "../../support/solids.ts";
import wedge from "./field-wedge.json" with { type: "json" };
import { naglOcean, solve, wavenumbersOf } from "./support.ts";

const BOTH = ["modes-adiabatic", "modes-coupled"];
const along = (solver, scenario, options = {}) => solve(scenario, { solver, kinds: ["field", "curves"], ...options });
const settings = (id, values) => ({ id, settings: { [id]: values } });
const energyIn = ({ curves }, name) => curves[0].series.find((line) => line.name === name).values;
const spread = (values, expected) => Math.max(...values.map((value) => Math.abs(value - expected)));

describe("the track of Nagl, Zarur and Überall's ocean", () => {
  // The reference has 1/c² linear in depth at every range, which a blend of two distant profiles has not.
  const rising = Array.from({ length: 21 }, (_, i) => [1000 * i, 1500 + 0.75 * i]);
  const track = (selection, axis = rising, parts = {}) =>
    naglOcean({ axis, selection: { maxPhaseSpeedMps: 1600, maxModes: 20, ...selection }, ...parts });
  const grid = gridAt([20_000], [200, 500, 1000, 2000]);

  test("adiabatic loss and the phase of mode 1", async () => {
    const { field } = await along("modes-adiabatic", track(), { grid });
    for (const [j, lossDb] of [104.69, 97.15, 75.11, 87.03].entries())
      expect(Math.abs(field.lossDb[j] - lossDb)).toBeLessThan(0.05);
    const [re, im] = (await along("modes-adiabatic", track({ modeNumbers: [1] }), { grid })).field.pressure.slice(4);
    const error = Math.atan2(im, re) - Math.PI / 4 - 2079.87619;
    expect(Math.abs(Math.atan2(Math.sin(error), Math.cos(error)))).toBeLessThan(1e-3);
  });

  test("coupled loss, with the energy conserved", async () => {
    const result = await along("modes-coupled", track(), { grid });
    for (const [j, lossDb] of [92.76, 90.48, 75.03, 86.58].entries())
      expect(Math.abs(result.field.lossDb[j] - lossDb)).toBeLessThan(0.1);
    // Each stair sheds a little into the modes left out, so the balance is taken with those beyond the 20th kept.
    const launched = { maxModes: undefined, modeNumbers: Array.from({ length: 20 }, (_, m) => m + 1) };
    const whole = await along("modes-coupled", track(launched), { grid, kinds: ["curves"] });
    expect(spread(energyIn(whole, "All modes"), 1)).toBeLessThan(1e-4);
  });

  test("mode 1 alone feeds modes 2 to 4", async () => {
    const axis = Array.from({ length: 201 }, (_, i) => [100 * i, 1500 + 0.075 * i]);
    const solver = settings("modes-coupled", { sections: "profiles" });
    const result = await along("modes-coupled", track({ modeNumbers: [1] }, axis, { solver }), { grid });
    for (const [i, share] of [0.999254, 0.000170209, 0.000506233, 0.0000420033].entries()) {
      expect(energyIn(result, `Mode ${i + 1}`).at(-1) / share).toBeCloseTo(1, 2);
    }
  });

  test("one stair across range 0 moves (B₁₂ Δr)² of mode 2 into mode 1", async () => {
    const solver = settings("modes-coupled", { sections: "profiles" });
    const scenario = track(
      { modeNumbers: [2] },
      [
        [0, 1499.925],
        [200, 1500.075],
      ],
      { solver },
    );
    const result = await along("modes-coupled", scenario, { grid: gridAt([200], [1000]) });
    expect(Math.abs(Math.sqrt(energyIn(result, "Mode 1").at(-1)) / 200 / 1.219199e-6 - 1)).toBeLessThan(1e-3);
  });
});

describe.each(BOTH)("%s", (solver) => {
  test.each([
    ["a point source", {}],
    ["a line source", { source: { depthM: 36, frequencyHz: 100, geometry: "line" } }],
    [
      "an incoherent sum of a few modes",
      { selection: { coherence: "incoherent", modeNumbers: [2, 3], minPhaseSpeedMps: 1505 } },
    ],
    [
      "identical profiles",
      { water: { profiles: [0, 2000].map((rangeM) => profileAt(rangeM, [0, 1510], [100, 1490])) } },
    ],
  ])("is the plain mode sum on a flat ocean, for %s", async (_, parts) => {
    const [result, plain] = [
      await along(solver, pekeris(parts), { kinds: ["field", "modes"] }),
      await solve(pekeris(parts)),
    ];
    expect(lossDifference(result.field.lossDb, plain.field.lossDb).p90).toBeLessThan(1e-3);
    expect(wavenumbersOf(result)).toEqual(wavenumbersOf(plain));
  });

  test.each(["point", "line"])("is reciprocal over a slope, for a %s source", async (geometry) => {
    const pressure = async (depths, fromM, toM) => {
      const scenario = pekeris({
        bathymetry: seafloorOf([0, depths[0]], [4000, depths[1]]),
        source: { depthM: fromM, frequencyHz: 50, geometry },
      });
      return (await along(solver, scenario, { grid: gridAt([4000], [toM]), accuracy: "standard" })).field.pressure;
    };
    expect(relativeError(await pressure([100, 130], 30, 70), await pressure([130, 100], 70, 30))).toBeLessThan(0.01);
  });

  test.each(["free", "rigid"])("keeps the energy of a low mode down a slope with a %s bottom", async (kind) => {
    const scenario = pekeris({
      bathymetry: seafloorOf([0, 100], [5000, 150]),
      seabed: over({ kind }),
      selection: { modeNumbers: [2] },
    });
    expect(spread(energyIn(await along(solver, scenario, { kinds: ["curves"] }), "All modes"), 1)).toBeLessThan(5e-3);
  });

  test("gives finite values from range 0, over land and beyond", async () => {
    const scenario = pekeris({
      bathymetry: seafloorOf([0, 60], [500, 0], [700, 0], [1000, 40]),
      source: { depthM: 30, frequencyHz: 40 },
    });
    const { field } = await along(solver, scenario, {
      grid: gridAt([0, 100, 600, 1200], [10, 30]),
      accuracy: "preview",
    });
    expect(field.lossDb[3]).toBeLessThan(50);
    expect(field.lossDb[7] < 200).toBe(solver === "modes-coupled");
  });
});

test("a step in the seabed is an adiabatic mode's only change", async () => {
  const segments = [
    { basement: halfSpace(fluid(1700, 1500)) },
    { rangeM: 2000, basement: halfSpace(fluid(1700, 1500, 0.5)) },
  ];
  const scenario = pekeris({ seabed: { segments }, selection: { modeNumbers: [3] } });
  const energy = energyIn(await along("modes-adiabatic", scenario), "Mode 3");
  const k = wavenumbersOf(await solve(pekeris()))[2];
  expect(spread(energy.slice(0, 161), 1)).toBeLessThan(1e-9);
  expect(energy.at(-1)).toBeCloseTo(Math.exp(-2 * k.im * 3000), 4);
});

describe("coupled modes", () => {
  const seabedStep = pekeris({
    seabed: {
      segments: [
        { basement: halfSpace(fluid(1800, 1800, 0.3)) },
        { rangeM: 2000, basement: halfSpace(fluid(1600, 1500, 0.5)) },
      ],
    },
  });
  test.each([
    ["the ASA wedge", exampleScenario("asa-wedge"), 150],
    ["the shelf front", exampleScenario("shelf-front"), 195],
    [
      "a downslope",
      pekeris({ bathymetry: seafloorOf([0, 50], [5000, 150]), source: { depthM: 25, frequencyHz: 50 } }),
      50,
    ],
    ["a step in the seabed", seabedStep, 95],
  ])("agree with the parabolic equation on %s", async (_, scenario, toM) => {
    const receivers = { ...scenario.receivers, depths: { fromM: 5, toM, count: 10 } };
    const [coupled, pe] = await Promise.all(
      ["modes-coupled", "pe"].map((solver) => runHere({ ...scenario, receivers }, { solver })),
    );
    const { median, p90 } = lossDifference(coupled.field.lossDb, pe.field.lossDb);
    // Each solver aims at a median of 0.1 dB.
    expect(median).toBeLessThan(0.15);
    expect(p90).toBeLessThan(0.6);
  });

  test.each([1, 2, 3])("with their false bottom give the pressure of `wavenumber` on random ocean %d", async (seed) => {
    const level = randomLayeredOcean(seed);
    const [{ depthM }] = level.bathymetry.points;
    const barelySloping = { ...level, bathymetry: seafloorOf([0, depthM], [10 * depthM, depthM * (1 + 1e-8)]) };
    const [coupled, exact] = [
      await along("modes-coupled", barelySloping),
      await along("wavenumber", level, { kinds: ["field"] }),
    ];
    expect(coupled.resolution).toHaveProperty("False bottom");
    expect(relativeError(coupled.field.pressure, exact.field.pressure)).toBeLessThan(5e-3);
  });

  test("refuse a solid seabed and name the adiabatic solver", async () => {
    const scenario = pekeris({
      bathymetry: seafloorOf([0, 100], [5000, 90]),
      seabed: over(halfSpace(solid(3000, 1700, 2200))),
    });
    await expect(along("modes-coupled", scenario)).rejects.toThrow(/cannot handle shear in the seabed/);
  });
});

test.each([
  ["adiabatic", {}, over(halfSpace(fluid(1700, 1500, 0.5))), 1700, [0.15, 0.7]],
  [
    "coupled",
    { coupling: "pressure" },
    {
      segments: [
        { fixedTopDepthM: 0, layers: [{ thicknessM: 1500, top: fluid(1700, 1500, 0.5) }], basement: { kind: "free" } },
      ],
    },
    5000,
    [0.3, 1.2],
  ],
])(
  "%s modes at a file's own profiles give FIELD's loss on the ASA wedge",
  async (name, values, seabed, maxPhaseSpeedMps, limits) => {
    const scenario = pekeris({
      bathymetry: seafloorOf(...Array.from({ length: 199 }, (_, i) => [20 * i, 200 - i])),
      seabed,
      source: { depthM: 100, frequencyHz: 25 },
      selection: { maxPhaseSpeedMps },
      solver: settings(`modes-${name}`, { ...values, sections: "profiles" }),
    });
    const result = await evaluateAt(
      runHere,
      scenario,
      wedge[name].map(([rangeM, depthM]) => ({ rangeM, depthM })),
    );
    const { median, p90 } = lossDifference(
      result.points.map((point) => point.lossDb),
      wedge[name].map((row) => row[2]),
    );
    expect(median).toBeLessThan(limits[0]);
    expect(p90).toBeLessThan(limits[1]);
    expect(messagesOf(result)).toMatch(name === "coupled" ? /first order/ : /cutoff/);
  },
);
