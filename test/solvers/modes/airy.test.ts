// Gordon's time factor is exp(+iωt), so his complex values are the conjugates of ours.
import { describe, expect, test } from "vitest";
import {
  abs,
  add,
  complex,
  conj,
  div,
  mul,
  scale,
  sqrt,
  square,
  sub,
  timesI,
} from "../../../src/numerics/complex/complex.ts";
import { gaussLegendre } from "../../../src/numerics/quadrature/gauss-legendre.ts";
import { fluid, LOSS_TANGENT_PER_DB } from "../../../src/ocean/material.ts";
import { Ocean } from "../../../src/ocean/ocean.ts";
import { airyProblem } from "../../../src/solvers/modes/airy/layers.ts";
import { findModes } from "../../../src/solvers/modes/finder/find-modes.ts";
import { relativeError } from "../../support/compare.ts";
import { flat, halfSpace, over, pekeris, randomLayeredOcean, waterOf } from "../../support/oceans.ts";
import { gridAt, messagesOf, solvedBy } from "../../support/runs.ts";
import { solid } from "../../support/solids.ts";
import { finish } from "../../support/steps.mjs";
import gordon from "./gordon.json" with { type: "json" };
import { largestGap, naglOcean, solve, wavenumbersOf } from "./support.ts";

const solveAiry = (scenario, options = {}) => solve(scenario, { solver: "modes-airy", ...options });
const withAiry = (scenario, settings) => solvedBy(scenario, "modes-airy", settings);

function modesOfColumn(column, frequencyHz, window, gradientPerS) {
  const { guide, method } = airyProblem(column, 2 * Math.PI * frequencyHz, window, gradientPerS);
  return finish(findModes(guide, { tolerancePerM: 1e-10, shapeTolerance: 1e-9 }, method));
}
const modesOf = (scenario, gradientPerS) =>
  modesOfColumn(new Ocean(scenario).columnAt(0), scenario.source.frequencyHz, scenario.selection, gradientPerS);

/** Shapes in double precision: for each mode asked for, its complex values at the depths. */
function shapesAt(modes, depthsM) {
  const sample = modes.samplerAt(Float64Array.from(depthsM));
  return (mode) => {
    const [re, im] = [new Float64Array(depthsM.length), new Float64Array(depthsM.length)];
    sample(mode, re, im);
    return depthsM.map((_, j) => complex(re[j], im[j]));
  };
}

const phaseSpeed = (k, frequencyHz) => conj(div(complex(2 * Math.PI * frequencyHz), k));

describe("Gordon's surface duct", () => {
  const baseMps = Math.sqrt(1520 ** 3 / (1520 - 2 * 0.017 * 100));
  const duct = (frequencyHz, maxPhaseSpeedMps = 1525) =>
    withAiry(
      pekeris({
        water: { ...waterOf([0, 1520], [100, baseMps]), depthInterpolation: "inverse-square" },
        seabed: over(halfSpace(fluid(baseMps, 1000))),
        source: { depthM: 10, frequencyHz },
        selection: { maxPhaseSpeedMps },
      }),
      { basementGradientPerS: -0.1 },
    );

  test("gives all 60 printed losses", async () => {
    const rangesM = Array.from({ length: 20 }, (_, i) => 5000 * (i + 1));
    const { field } = await solveAiry(duct(500), { grid: gridAt(rangesM, [30, 60, 90]) });
    // His equation 2 has a spare factor of the density, 1.02, and adds Thorp's loss along the range.
    for (const [j, printed] of gordon.printedLossDb.entries()) {
      for (const [i, rangeM] of rangesM.entries()) {
        const lossDb = field.lossDb[3 * i + j] - 20 * Math.log10(1.02) + 0.0245392e-3 * rangeM;
        expect(Math.abs(lossDb - printed[i])).toBeLessThan(0.06);
      }
    }
  });

  test("has five roots in its window, with the printed phase speeds and normaliser", () => {
    const modes = modesOf(duct(500), -0.1);
    const all = modes.wavenumbers.map((k) => phaseSpeed(k, 500));
    const speeds = all.filter(({ re, im }) => re > 1520 && im < 3);
    expect(speeds).toHaveLength(5);
    expect(modes.findings).toEqual([]);
    expect(abs(sub(speeds[3], complex(1523.3048329, 0.5093484)))).toBeLessThan(1e-6);
    expect(abs(sub(speeds[4], complex(1524.7283934, 0.8800824)))).toBeLessThan(1e-6);
    // His shape has the slope −aρW at the surface, so D = ρ³a²W²/ψ′(0)².
    const slope = conj(scale(shapesAt(modes, [1e-4])(all.indexOf(speeds[2]))[0], 1e4));
    const a = Math.cbrt((2 * 0.017 * (1000 * Math.PI) ** 2) / 1520 ** 3);
    const normaliser = div(complex(-(1.02 ** 3) * (a * 1.45749544104) ** 2), square(slope));
    expect(abs(sub(normaliser, complex(-24.57285, 8.311493))) / abs(normaliser)).toBeLessThan(1e-5);
  });

  test("keeps the tail of mode 1 at 3 kHz, into the half-space", () => {
    const [near, ...tail] = shapesAt(modesOf(duct(3000, 1520.5), -0.1), [10, 71, 90, 120])(0);
    for (const [j, expected] of [2.97271e-8, 3.49245e-12, 1.28095e-16].entries()) {
      expect(Math.abs(abs(tail[j]) / abs(near) / expected - 1)).toBeLessThan(1e-3);
    }
  });

  test("has the published group speeds on its followed curves", async () => {
    const { curves } = await solveAiry(withAiry(duct(500), { basementGradientPerS: -0.1, followedModes: 5 }), {
      kinds: ["curves"],
    });
    const at = curves[1].x.values.indexOf(500);
    expect(Math.abs(curves[1].series[0].values[at] - 1520.291)).toBeLessThan(0.005);
    expect(Math.abs(curves[1].series[1].values[at] - 1520.41)).toBeLessThan(0.005);
    expect(curves[0].series.every(({ values }) => values.every(Number.isFinite))).toBe(true);
  });
});

test("Gordon's absorbing sediments give the exact roots and reflection losses", () => {
  const lossy = (speedMps, lossDbPerKmHz) => {
    const limit = 27287.52708 / lossDbPerKmHz;
    return complex(speedMps, Math.sqrt(limit ** 2 - speedMps ** 2) - limit);
  };
  const materialOf = (c, density) => fluid(c.re, density, -c.im / c.re / LOSS_TANGENT_PER_DB);
  const baseOf = (c, gradient, thicknessM) => sqrt(div(mul(c, square(c)), sub(c, complex(2 * gradient * thicknessM))));
  const layer = (kind, topM, bottomM, top, base, density) => {
    const [first, last] = [top, base].map((c) => div(complex(1), square(c)));
    const speedAt = (z) => div(complex(1), sqrt(add(first, scale(sub(last, first), (z - topM) / (bottomM - topM)))));
    return {
      kind,
      topM,
      bottomM,
      knotsM: [topM, bottomM],
      elastic: false,
      roughnessM: 0,
      at: (z) => materialOf(speedAt(z), density),
    };
  };
  const [crust, sediment] = [lossy(1606, 0.12), lossy(1684, 0.73)];
  const media = [
    layer("water", 0, 51, complex(1542.2), complex(1536.8), 1020),
    layer("water", 51, 73, complex(1536.8), complex(1523.42), 1020),
    layer("seabed", 73, 73.3, crust, baseOf(crust, 1.5, 0.3), 1680),
    layer("seabed", 73.3, 373.3, sediment, baseOf(sediment, 1.5, 300), 1910),
  ];
  const below = halfSpace(materialOf(lossy(2467.43825, 0.73), 1910));
  const column = {
    above: { kind: "free" },
    media,
    below,
    belowRoughnessM: 0,
    topM: 0,
    waterTopM: 0,
    seafloorM: 73,
    bottomM: 373.3,
  };
  const modes = modesOfColumn(column, 1500, { maxPhaseSpeedMps: 1535 }, -0.1);
  const expected = [complex(1527.479628, 0.022713), complex(1530.899888, 0.021941), complex(1533.715609, 0.021355)];
  expect(
    largestGap(
      modes.wavenumbers.map((k) => phaseSpeed(k, 1500)),
      expected,
    ),
  ).toBeLessThan(1e-5);
  const shapes = shapesAt(modes, [73 - 1e-6, 73]);
  for (const [m, lossDb] of [-0.278, -0.372, -0.426].entries()) {
    const [above, psi] = shapes(m);
    const slope = scale(sub(psi, above), 1e6);
    const wave = timesI(mul(sqrt(sub(complex(((3000 * Math.PI) / 1523.42) ** 2), square(modes.wavenumbers[m]))), psi));
    expect(Math.abs(20 * Math.log10(abs(sub(wave, slope)) / abs(add(wave, slope))) - lossDb)).toBeLessThan(0.002);
  }
});

describe("the deep ocean of Nagl, Zarur and Überall", () => {
  test("has 743 modes at 250 Hz, with tails 204 decades down", () => {
    const modes = modesOf(naglOcean({ frequencyHz: 250, densityKgM3: 1000 }));
    expect(modes.wavenumbers).toHaveLength(743);
    for (const [number, k] of [
      [1, 1.0466843579],
      [100, 1.0285858076],
      [500, 0.9544492852],
    ]) {
      expect(Math.abs(modes.wavenumbers[number - 1].re - k)).toBeLessThan(1e-9);
    }
    const shape = shapesAt(modes, [100, 1000, 3900])(0);
    for (const [j, expected] of [2.225298e-63, 0.1128731, 4.770162e-204].entries()) {
      expect(Math.abs(abs(shape[j]) / expected - 1)).toBeLessThan(1e-4);
    }
    expect(modesOf(naglOcean({ frequencyHz: 250, densityKgM3: 1000, speedMps: 1545 })).wavenumbers).toHaveLength(216);
  });

  test.each([
    [1500, 0.0955278361],
    [1000, 0.0955074753],
  ])("has 74 orthonormal modes at 25 Hz over %d kg/m³", (densityKgM3, k50) => {
    const modes = modesOf(naglOcean({ densityKgM3 }));
    expect(modes.wavenumbers).toHaveLength(74);
    expect(Math.abs(modes.wavenumbers[49].re - k50)).toBeLessThan(1e-9);
    const { nodes, weights } = gaussLegendre(20);
    const depthsM = Array.from({ length: 60 }, (_, panel) =>
      Array.from(nodes, (x) => 100 * panel + 50 * (1 + x)),
    ).flat();
    const shapes = modes.wavenumbers.map((_, m) => m).map(shapesAt(modes, depthsM));
    const weightAt = depthsM.map((z, j) => 50 * weights[j % 20] * (z > 4000 ? 1000 / densityKgM3 : 1));
    const overlap = (a, b) => a.reduce((sum, value, j) => sum + weightAt[j] * mul(value, b[j]).re, 0);
    const errors = shapes.flatMap((a, p) =>
      shapes.slice(0, p + 1).map((b, q) => Math.abs(overlap(a, b) - Number(p === q))),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-8);
  });
});

describe("against the other solvers", () => {
  test.each([1, 2, 3, 4])("trapped modes and their field agree with `modes` on random ocean %d", async (seed) => {
    const scenario = randomLayeredOcean(seed);
    const [airy, reference] = [await solveAiry(scenario), await solve(scenario)];
    const allowed = 0.01 / scenario.receivers.ranges.toM;
    expect(largestGap(wavenumbersOf(airy), wavenumbersOf(reference))).toBeLessThan(allowed);
    expect(relativeError(airy.field.pressure, reference.field.pressure)).toBeLessThan(3e-3);
  });

  test.each([5, 6, 7, 8])("with leaky modes the pressure is that of `wavenumber` on random ocean %d", async (seed) => {
    const scenario = withAiry(randomLayeredOcean(seed), { leakyModes: true });
    const [airy, reference] = [
      await solveAiry(scenario),
      await solve(scenario, { solver: "wavenumber", kinds: ["field"] }),
    ];
    expect(messagesOf(airy)).not.toMatch(/could not account/);
    expect(relativeError(airy.field.pressure, reference.field.pressure)).toBeLessThan(5e-3);
  });
});

describe("the follower", () => {
  const lossless = (frequencyHz, depthM, speedMps) =>
    pekeris({
      bathymetry: flat(depthM),
      seabed: over(halfSpace(fluid(speedMps, 1500))),
      source: { depthM: 36, frequencyHz },
    });

  test.each([
    ["frequency", (x) => [x, 100, 1700]],
    ["water-depth", (x) => [100, x, 1700]],
    ["seabed-speed", (x) => [100, 100, 17 * x]],
  ])("keeps each Pekeris mode's number against %s, down to its cutoff", async (follow, valuesAt) => {
    const result = await solveAiry(withAiry(lossless(100, 100, 1700), { follow }), { kinds: ["curves"] });
    const [{ x, series }] = result.curves;
    expect(series).toHaveLength(6);
    for (const [m, { values }] of series.entries()) {
      for (const [i, speed] of values.entries()) {
        const [frequencyHz, depthM, speedMps] = valuesAt(x.values[i]);
        const vertical = (slow, fast) => 2 * Math.PI * frequencyHz * Math.sqrt(slow ** -2 - fast ** -2);
        expect(Number.isFinite(speed)).toBe(vertical(1500, speedMps) * depthM > (m + 0.5) * Math.PI);
        if (Number.isNaN(speed)) continue;
        const phase =
          vertical(1500, speed) * depthM + Math.atan((1.5 * vertical(1500, speed)) / vertical(speed, speedMps));
        expect(phase / Math.PI).toBeCloseTo(m + 1, 7);
      }
    }
    expect(messagesOf(result)).toMatch(/A curve ends/);
  });
});

test("a gradient is refused in a half-space that is solid", async () => {
  const scenario = withAiry(pekeris({ seabed: over(halfSpace(solid(3000, 1700, 2200))) }), {
    basementGradientPerS: -0.1,
  });
  await expect(solveAiry(scenario)).rejects.toThrow(/needs a fluid half-space/);
});
