import { expect, onTestFinished, test } from "vitest";
import { exampleScenario, run } from "../../../../src/index.ts";
import { PiecewiseCubic } from "../../../../src/numerics/approximation/interpolation.ts";
import { complex } from "../../../../src/numerics/complex/complex.ts";
import { fluid } from "../../../../src/ocean/material.ts";
import { Ocean } from "../../../../src/ocean/ocean.ts";
import { waveformOf } from "../../../../src/ocean/pulse.ts";
import { gridOf } from "../../../../src/ocean/receivers.ts";
import { sourceStrength } from "../../../../src/ocean/source.ts";
import { MOST_MOVIE_VALUES } from "../../../../src/solvers/core/results.ts";
import { layoutOf } from "../../../../src/solvers/pulses/nonlinear/layout.ts";
import { March } from "../../../../src/solvers/pulses/nonlinear/march.ts";
import { normalOfRow } from "../../../../src/solvers/pulses/nonlinear/medium.ts";
import { relativeError } from "../../../support/compare.ts";
import { expectError, TRACE } from "../../../support/measured.ts";
import { flat, halfSpace, over, seafloorOf, waterOf } from "../../../support/oceans.ts";
import { synthesizePulse, traceError } from "../../../support/pulse-synthesis.ts";
import { tracesOf } from "../../../support/runs.ts";
import { chooseSimd } from "../../../support/simd.ts";
import { finish } from "../../../support/steps.mjs";
import { early, expectFullWave, ID, thesis } from "./support.ts";

/** The exact solution of p_tt/c² − ∇²p = s(t) δ(x) δ(z − 50), × 10⁵, each millisecond from r/c₀. */
const FULL_WAVE = [
  [
    500,
    20,
    "2 1 196 928 1843 1689 -139 -2312 -2856 -1426 442 1350 1521 1689 1566 560 -903 -1765 -1514 -750 -621 -1324 -1778 -1114 319 1383",
  ],
  [
    500,
    50,
    "37 193 825 1902 2573 2102 800 -165 -237 -497 -1875 -3323 -3284 -1704 32 701 526 306 212 154 117 93 74 61 53 40",
  ],
  [
    1000,
    20,
    "21 39 290 791 891 148 -797 -1009 -635 -696 -1503 -2123 -1619 -199 1119 1560 1086 254 -349 -633 -599 -2 998 1684 1623 1208",
  ],
  [
    1000,
    50,
    "-86 -60 327 1075 1610 1044 -952 -3200 -3905 -2677 -787 308 268 -201 -712 -1224 -984 520 2348 3034 2145 733 -15 -93 -47 -55",
  ],
];

test("the thesis's Pekeris pulse follows the full wave for 25 ms", async () => {
  const scenario = thesis(FULL_WAVE, { settings: { startRangeM: 195 } });
  const layout = layoutFor(scenario);
  expect([layout.grid.columnStepM, layout.grid.rowStepM, 1000 * layout.grid.timeStepS]).toEqual(
    [0.225, 1, 0.5].map((step) => expect.closeTo(step, 1)),
  );
  const traces = await tracesOf(scenario);
  for (const [n, [rangeM, , samples]] of FULL_WAVE.entries()) {
    const ours = withUnitStrength(traces[n], scenario.source);
    const exact = samples.split(" ").map((value) => (value * 1e-5) / (Math.sqrt(27) / 4));
    const error = relativeError(
      exact.map((_, ms) => ours(rangeM / 1500 + ms / 1000)),
      exact,
    );
    expectError(ID, "Exact Pekeris pulse, first 25 ms", TRACE, error, 0.2);
  }
});

/** Our line source is 1 at 1 m at each frequency; the reference's has unit strength. */
function withUnitStrength({ timesS, linearPa }, source) {
  const [stepS, periodS] = [timesS[1] - timesS[0], 4 * (timesS.at(-1) - timesS[0])];
  const lines = Array.from({ length: Math.ceil(500 * periodS) }, (_, n) => {
    const omega = (2 * Math.PI * (n + 0.5)) / periodS;
    const part = (wave) => linearPa.reduce((sum, p, i) => sum + p * wave(omega * timesS[i]) * stepS, 0);
    return { omega, cos: part(Math.cos), sin: part(Math.sin), strength: sourceStrength(source, complex(omega / 1500)) };
  });
  return (t) =>
    lines.reduce(
      (sum, { omega, cos, sin, strength }) => sum + (cos * Math.cos(omega * t) + sin * Math.sin(omega * t)) / strength,
      0,
    ) *
    (2 / periodS);
}

test.each([
  ["a line source over sand", {}, {}],
  [
    "a point source in refracting water over a lossy layer",
    { geometry: "point", depthM: 30 },
    {
      water: waterOf([0, 1510], [100, 1490]),
      seabed: over(halfSpace(fluid(1620, 1800, 0.5)), [{ thicknessM: 12, top: fluid(1530, 1400, 0.2) }]),
    },
  ],
])("the linear twin agrees with Fourier synthesis: %s", async (_, source, parts) => {
  const probes = [
    [1000, 20],
    [1000, 50],
  ];
  const scenario = thesis(probes, { ...parts, source: { frequencyHz: 60, pulse: { shape: "ricker" }, ...source } });
  const exact = await synthesizePulse(scenario, { periodS: 0.5, accuracy: "preview" });
  for (const [n, trace] of (await tracesOf(scenario)).entries()) {
    const error = traceError(early(trace, 0.025 + waveformOf(scenario.source).durationS / 2), exact[n]);
    expectError(ID, "Synthesis from `wavenumber`, to 25 ms after the direct peak", TRACE, error, 0.2);
  }
});

function layoutFor(scenario) {
  const options = { nonlinearity: 0, ...scenario.solver.settings[ID] };
  return layoutOf({ scenario, ocean: new Ocean(scenario), options, accuracy: "standard", grid: gridOf(scenario) });
}

/** A pulse in the first mode over a rigid base, and the share of its ∫∫Q² that is left. */
function modeOneMarch(bathymetry, seconds = 0.5) {
  const scenario = thesis([[1000, 20]], {
    bathymetry,
    seabed: over({ kind: "rigid" }),
    settings: { windowM: 90, startRangeM: 60 },
  });
  const [layout, ocean] = [layoutFor(scenario), new Ocean(scenario)];
  const { columns, rows, timeStepS } = layout.grid;
  const march = new March(ocean, layout);
  onTestFinished(() => march.window.release());
  const { at } = waveformOf({ frequencyHz: 100, pulse: { shape: "ricker", peakPressurePa: 1 } });
  for (let n = 0; n < columns * rows; n++) {
    const alongM = march.alongOf(Math.floor(n / rows));
    const { depthM, slopeRad } = layout.axes.footAt(alongM);
    const height = (-normalOfRow(layout, n % rows) * Math.cos(slopeRad)) / depthM;
    const shape = height < 1 ? Math.cos((Math.PI / 2) * height) : 0;
    march.window.field.fill(shape * at((march.alongOf(columns - 1) - alongM) / 1500), 2 * n, 2 * n + 2);
  }
  const energy = () => march.window.field.reduce((sum, q) => sum + q * q, 0);
  const before = energy();
  for (let n = 0; n < seconds / timeStepS; n++) finish(march.advance());
  return { kept: energy() / before, field: march.window.field };
}

test.each([2, -2])("a pulse in the first mode keeps its energy over a rigid slope of %d°", (degrees) => {
  const { kept } = modeOneMarch(seafloorOf([0, 100], [1000, 100 - 1000 * Math.tan((degrees * Math.PI) / 180)]));
  expectError(ID, "Energy over a rigid 2° slope", "relative change", Math.abs(kept - 1), 0.01);
});

test("a vanishing slope gives the level seafloor's pulse to round-off", () => {
  const [level, tilted] = [flat(100), seafloorOf([0, 100], [1000, 100 - 1e-11])].map(
    (it) => modeOneMarch(it, 0.05).field,
  );
  expect(relativeError(tilted, level)).toBeLessThan(1e-9);
});

test("over a ridge the linear twin agrees with the full wave", () =>
  expectFullWave({ bathymetry: seafloorOf([0, 80], [200, 80], [400, 66], [600, 74]) }));

test("a strong pulse arrives early, steeper and with less energy, the same without SIMD", async () => {
  const source = { pulse: { shape: "cycle", peakPressurePa: 2e8 } };
  const scenario = thesis([[300, 50]], { source, seabed: over({ kind: "rigid" }) });
  const { traces, movie } = await run(scenario, { kinds: ["traces", "movie"], accuracy: "preview" });
  const [{ pressurePa, linearPa }] = traces;
  const energy = (values) => values.reduce((sum, p) => sum + p * p, 0);
  const half = Math.max(...linearPa) / 2;
  const steepest = (values) => Math.max(...values.map((p, i) => (i ? p - values[i - 1] : 0)));
  expect(pressurePa.findIndex((p) => p > half)).toBeLessThan(linearPa.findIndex((p) => p > half));
  expect(steepest(pressurePa)).toBeGreaterThan(1.5 * steepest(linearPa));
  expect(energy(movie.at(-1).pressurePa)).toBeLessThan(energy(movie.at(-1).linearPa));
  chooseSimd(false);
  expect(relativeError((await tracesOf(scenario, "preview"))[0].pressurePa, pressurePa)).toBeLessThan(1e-3);
});

test("the movie is bounded, and shows at a probe what its trace does", async () => {
  const scenario = exampleScenario("shock-wave");
  const { movie, traces, curves } = await run(scenario, { kinds: ["movie", "traces", "curves"], accuracy: "preview" });
  expect(2 * movie.length * movie[0].pressurePa.length).toBeLessThan(MOST_MOVIE_VALUES);
  const { rangeM, depthM, timesS, linearPa } = traces[0];
  const trace = new PiecewiseCubic(timesS, linearPa);
  const passing = movie.filter(({ rangesM }) => rangesM[0] < rangeM && rangeM < rangesM.at(-1));
  const shown = passing.map(({ rangesM, depthsM, linearPa: values }) => {
    const down = (i) => new PiecewiseCubic(depthsM, values.subarray(i * depthsM.length, (i + 1) * depthsM.length));
    return new PiecewiseCubic(
      rangesM,
      rangesM.map((_, i) => down(i).value(depthM)),
    ).value(rangeM);
  });
  expect(
    relativeError(
      shown,
      passing.map(({ timeS }) => trace.value(timeS)),
    ),
  ).toBeLessThan(0.05);
  expect(curves.map(({ x }) => x.values.at(-1))).toEqual([1000, 1000]);
});

test.each([
  ["too short a track", thesis([[50, 50]]), /must reach 120 m/],
  ["too strong a pulse", thesis([[500, 50]], { source: { pulse: { peakPressurePa: 1e11 } } }), /below \d+ MPa/],
  ["too high a frequency", thesis([[5000, 50]], { source: { frequencyHz: 2e4 } }), /about \d+ Hz would fit/],
])("%s is refused, with what would do", (_, scenario, message) => expect(run(scenario)).rejects.toThrow(message));
