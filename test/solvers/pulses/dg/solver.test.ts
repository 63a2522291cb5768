import { describe, expect, test } from "vitest";
import { spline } from "../../../../src/numerics/approximation/interpolation.ts";
import { fluid } from "../../../../src/ocean/material.ts";
import { prepare } from "../../../../src/solvers/core/prepare.ts";
import { MOST_MOVIE_VALUES } from "../../../../src/solvers/core/results.ts";
import { runHere } from "../../../../src/solvers/core/run.ts";
import { flat, halfSpace, over } from "../../../support/oceans.ts";
import { traceError } from "../../../support/pulse-synthesis.ts";
import { tracesOf } from "../../../support/runs.ts";
import {
  FLAT_OCEANS,
  frameError,
  fromImages,
  pulseOcean,
  randomRuggedOcean,
  SLOPING_OCEAN,
  synthesisErrors,
  withSteadyLoss,
} from "./oceans.ts";

const transparent = over(halfSpace(fluid(1500, 1000)));
const LLOYD = [
  [1, 0, 0, 25],
  [-1, 0, 0, -25],
];
const messagesOf = async (scenario, accuracy = "preview") =>
  (await runHere(scenario, { kinds: ["elements"], accuracy })).findings.map(({ message }) => message).join("\n");

describe("a point source under a free surface gives its pulse and the inverted image", () => {
  test.each([
    ["preview", 0.1],
    ["standard", 0.01],
    ["fine", 0.001],
  ])("in the traces and the frames at %s, within %f", async (accuracy, error) => {
    const scenario = pulseOcean({ seabed: transparent, source: { pulse: { peakPressurePa: 5000 } } });
    const { traces, movie } = await runHere(scenario, { kinds: ["traces", "movie"], accuracy });
    expect(traceError(traces[0], fromImages(scenario.source, LLOYD, 150, 0, 40))).toBeLessThan(error);
    const frame = movie.find(({ timeS }) => timeS > 0.11);
    expect(frameError(frame, scenario.source, LLOYD)).toBeLessThan(2 * error);
  });

  test("in a volume, on the track and off it", async () => {
    const settings = { space: "volume", halfWidthM: 20, durationS: 0.1 };
    const scenario = pulseOcean({ seabed: transparent, bathymetry: flat(45), probes: [[50, 40]], settings });
    const { traces, movie, elements } = await runHere(scenario, {
      kinds: ["traces", "movie", "elements"],
      accuracy: "preview",
    });
    expect(traceError(traces[0], fromImages(scenario.source, LLOYD, 50, 0, 40))).toBeLessThan(0.1);
    const frame = movie.find(({ timeS }) => timeS > 0.07);
    expect([frame.crossRangesM[0], frame.crossRangesM.at(-1)]).toEqual([-20, 20]);
    expect(frameError(frame, scenario.source, LLOYD)).toBeLessThan(0.1);
    expect(coverOf(elements)).toBeCloseTo(1, 5);
  });
});

describe("the pulse agrees with Fourier synthesis to 1 %", () => {
  test.each(["a line source", "a thermocline over a graded layer"])("from wavenumber integration: %s", async (name) => {
    expect((await synthesisErrors(pulseOcean(FLAT_OCEANS[name])))[0]).toBeLessThan(0.01);
  });

  test("from wavenumber integration: a lossy seabed, under the same law of loss", async () => {
    const scenario = pulseOcean(FLAT_OCEANS["a lossy seabed"]);
    expect((await synthesisErrors(scenario, { adapt: withSteadyLoss(30) }))[0]).toBeLessThan(0.01);
  });
});

test("a slope under a swell scatters as in the equivalent-source solver, at preview", async () => {
  const scenario = pulseOcean({ ...SLOPING_OCEAN, source: { geometry: "line", frequencyHz: 12 } });
  const options = { accuracy: "preview", solver: "equivalent-sources", periodS: 0.5, reference: "preview" };
  expect((await synthesisErrors(scenario, options))[0]).toBeLessThan(0.1);
});

// From a separate staggered-grid program in the time domain, extrapolated from steps of 1 and 0.5 m.
test("a front in the water and a step in the seabed are within 1 % of finite differences", async () => {
  const expectedPa = [
    0.00148, 0.00126, -0.00666, -0.03731, -0.07566, -0.03562, 0.10291, 0.15958, 0.04923, -0.04489, -0.02662, -0.0054,
    -0.0518, -0.08068, -0.024, 0.02491, 0.0101, 0.00362, 0.0233, 0.01105,
  ];
  const profile = (rangeM, speedMps) => ({ rangeM, points: [{ depthM: 0, speedMps }] });
  const [basement, layers] = [halfSpace(fluid(2000, 2000)), [{ thicknessM: 15, top: fluid(1550, 1400) }]];
  const scenario = pulseOcean({
    water: { profiles: [profile(30, 1540), profile(110, 1460)] },
    seabed: { segments: [{ basement }, { rangeM: 70, layers, basement }] },
    source: { geometry: "line" },
  });
  const [trace] = await tracesOf(scenario);
  const own = spline([...trace.timesS], [...trace.pressurePa]);
  const pressurePa = expectedPa.map((_, i) => own.value(0.11 + 0.005 * i));
  expect(traceError({ timesS: [...expectedPa.keys()], pressurePa }, (i) => expectedPa[i])).toBeLessThan(0.01);
});

test("a head wave arrives at x/c₂ + (h + h′) cos θc/c₁, ahead of the direct pulse", async () => {
  const seabed = over(halfSpace(fluid(3000, 2000)));
  const source = { depthM: 45, geometry: "point", pulse: { shape: "cycle" }, frequencyHz: 20 };
  const [{ timesS, pressurePa }] = await tracesOf(pulseOcean({ seabed, source, probes: [[300, 45]] }), "standard");
  const peakBefore = (timeS) => Math.max(...pressurePa.filter((_, i) => timesS[i] < timeS).map(Math.abs));
  const headS = 300 / 3000 + (30 * Math.sqrt(0.75)) / 1500;
  expect(peakBefore(headS)).toBeLessThan(0.01 * peakBefore(headS + 0.05));
  expect(peakBefore(headS + 0.025)).toBeGreaterThan(0.01 * peakBefore(1));
});

test("an upright rigid cliff returns the sound of the source's image", async () => {
  const parts = { seabed: over({ kind: "rigid" }), source: { geometry: "line" }, settings: { durationS: 0.25 } };
  const points = [0, 120, 120.01].map((rangeM, i) => ({ rangeM, depthM: i < 2 ? 60 : 0 }));
  const probes = [80, 160].map((rangeM) => [rangeM, 40]);
  const [echoed, ...buried] = await tracesOf(pulseOcean({ ...parts, probes, bathymetry: { points } }));
  const open = await tracesOf(pulseOcean({ ...parts, probes }));
  const [direct, image] = open.map((it) => spline([...it.timesS], [...it.pressurePa]));
  expect(buried).toEqual([]);
  expect(traceError(echoed, (t) => direct.value(t) + image.value(t))).toBeLessThan(0.01);
});

test.each([1, 10, 54])("in rugged ocean %i the energy only falls", async (seed) => {
  const { curves } = await runHere(randomRuggedOcean(seed), { kinds: ["curves"], accuracy: "preview" });
  const energies = curves[0].series[0].values;
  expect(Math.max(...energies)).toBeLessThan(1.02 * energies[0]);
  expect(energies.at(-1)).toBeLessThan(energies[0]);
});

// 4π/ρc ∫ p² dt at 1 m, and ∫ (1 − 2b)² e^(−2b) dt = 3/(4f √(2π)) for the Ricker pulse.
test("the energy in a closed basin is what the source sends into free space", async () => {
  const points = [0, 100, 100.01].map((rangeM, i) => ({ rangeM, depthM: i < 2 ? 160 : 0 }));
  const parts = { bathymetry: { points }, seabed: over({ kind: "rigid" }), settings: { durationS: 0.12 } };
  const scenario = pulseOcean({ ...parts, source: { depthM: 80, pulse: { peakPressurePa: 10 } } });
  const { curves } = await runHere(scenario, { kinds: ["curves"] });
  const sentJ = ((4 * Math.PI) / 1.5e6) * 100 * (3 / (120 * Math.sqrt(2 * Math.PI)));
  expect(Math.abs(curves[0].series[0].values.at(-1) / sentJ - 1)).toBeLessThan(0.01);
});

/** The triangles' area over that of the box around them. */
function coverOf({ cornersM, orders }) {
  const area = orders.reduce((sum, _, i) => {
    const [ax, az, bx, bz, cx, cz] = cornersM.subarray(6 * i, 6 * i + 6);
    return sum + Math.abs((bx - ax) * (cz - az) - (cx - ax) * (bz - az)) / 2;
  }, 0);
  const [rangesM, depthsM] = [0, 1].map((axis) => cornersM.filter((_, i) => i % 2 === axis));
  return area / (Math.max(...rangesM) - Math.min(...rangesM)) / (Math.max(...depthsM) - Math.min(...depthsM));
}

test("the triangles tile the section, with lower orders in a fast seabed unless one order is set", async () => {
  const parts = { bathymetry: SLOPING_OCEAN.bathymetry, seabed: over(halfSpace(fluid(4000, 2500))) };
  const elementsOf = async (settings) =>
    (await runHere(pulseOcean({ ...parts, settings }), { kinds: ["elements"] })).elements;
  const elements = await elementsOf({});
  const ordersWhere = (test) => elements.orders.filter((_, i) => test(elements.cornersM[6 * i + 1]));
  expect(coverOf(elements)).toBeCloseTo(1, 5);
  expect(Math.max(...ordersWhere((z) => z > 80))).toBeLessThan(Math.min(...ordersWhere((z) => z === 0)));
  expect(new Set((await elementsOf({ order: 3 })).orders)).toEqual(new Set([3]));
});

test("frames stream before the end, and stay within their bound however many receivers there are", async () => {
  const scenario = pulseOcean();
  scenario.receivers.ranges.count = scenario.receivers.depths.count = 5000;
  const { outline, start } = await prepare(scenario, { accuracy: "preview" });
  let [fraction, first] = [0, undefined];
  for (const block of start()) {
    fraction = block.fraction ?? fraction;
    first = block.snapshot;
    if (first) break;
  }
  expect(fraction).toBeLessThan(0.05);
  expect(first.pressurePa).toHaveLength(first.rangesM.length * first.depthsM.length);
  expect(first.pressurePa.length * Number(outline.resolution.Frames)).toBeLessThanOrEqual(MOST_MOVIE_VALUES);
});

test("a run that will not fit is refused with a frequency and a range that do", async () => {
  const sized = (frequencyHz, rangeM) => pulseOcean({ source: { frequencyHz }, probes: [[rangeM, 40]] });
  const { message } = await prepare(sized(1000, 5000)).catch((error) => error);
  const [, hertz, range, unit] = message.match(/It would fit at ([\d.]+) Hz, or with .* out to ([\d.]+) (k?m)/);
  for (const scenario of [sized(Number(hertz), 5000), sized(1000, range * (unit === "km" ? 1000 : 1))]) {
    expect((await prepare(scenario)).outline.seconds).toBeGreaterThan(100);
  }
});

test.each([
  [{ source: { geometry: "line" }, settings: { space: "volume" } }, /volume needs a point source/],
  [{ source: { frequencyHz: 1e5 } }, /GB of memory.*It would fit at/],
])("what cannot be run is refused with its cause: %j", async (parts, cause) => {
  await expect(prepare(pulseOcean(parts))).rejects.toThrow(cause);
});

test.each([
  [/turned about the point source/, { bathymetry: SLOPING_OCEAN.bathymetry }],
  [/level beyond 80 m/, { bathymetry: SLOPING_OCEAN.bathymetry, probes: [[80, 20]] }],
  [/Set the space to "volume"/, { bathymetry: { ...flat(60), crossRange: { kind: "wedge", slopeDeg: 5 } } }],
  [/loses as much per metre as 30 Hz/, FLAT_OCEANS["a lossy seabed"]],
  [/blended/, FLAT_OCEANS["a thin layer"]],
  [/too large for their order/, { settings: { order: 1, elementWavelengths: 1 } }],
  [/not accurate within/, { probes: [[5, 25]] }],
  [/have no trace/, { seabed: over({ kind: "free" }), probes: [[150, 70]] }],
  [/sends a Ricker pulse/, { source: { pulse: undefined } }],
  [
    /moves a boundary by up to/,
    {
      bathymetry: { ...flat(60), crossRange: { kind: "ridge", heightM: 9, widthM: 4, offsetM: 9 } },
      settings: { space: "volume" },
    },
  ],
])("the run says %s", async (message, parts) => {
  expect(await messagesOf(pulseOcean(parts))).toMatch(message);
  expect(await messagesOf(pulseOcean())).not.toMatch(message);
});
