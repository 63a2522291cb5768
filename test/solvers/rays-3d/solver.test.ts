import { expect, test } from "vitest";
import { munkProfile } from "../../../src/examples/example.ts";
import { Collector } from "../../../src/solvers/collector.ts";
import { prepare } from "../../../src/solvers/prepare.ts";
import { runHere } from "../../../src/solvers/run.ts";
import { lossDifference, relativeError, sampleField } from "../../support/compare.ts";
import { flat, over, pekeris, waterOf } from "../../support/oceans.ts";

const solver = "rays-3d";
const kinds = ["field", "arrivals"];
const window = (toM, depthM, probes) => ({
  ranges: { fromM: toM / 5, toM, count: 30 },
  depths: { fromM: 0.03 * depthM, toM: 0.97 * depthM, count: 20 },
  probes,
});
const shallow = { source: { depthM: 36, frequencyHz: 1000 }, receivers: window(2000, 100, [{ rangeM: 1500, depthM: 55 }]) };
const upslope = { points: [{ rangeM: 0, depthM: 140 }, { rangeM: 3000, depthM: 80 }] };

test.each([
  ["uniform water", shallow],
  ["a gradient over a slope", { ...shallow, water: waterOf([0, 1510], [140, 1500]), bathymetry: upslope }],
  ["an incoherent sum", { ...shallow, selection: { coherence: "incoherent" } }],
  [
    "a sound channel with caustics",
    {
      water: { profiles: [munkProfile()], depthInterpolation: "spline", absorption: { kind: "thorp" } },
      bathymetry: flat(5000),
      source: { depthM: 1000, frequencyHz: 500 },
      receivers: window(70_000, 4000, [{ rangeM: 66_000, depthM: 1500 }]),
    },
  ],
])("agrees with plane rays in %s", async (_, parts) => {
  const [ours, plane] = await Promise.all([solver, "rays"].map((id) => runHere(pekeris(parts), { solver: id, kinds })));
  // Each aims at a median error of 0.1 dB.
  expect(lossDifference(ours.field.lossDb, plane.field.lossDb).median).toBeLessThan(0.2);
  const strongest = Math.max(...plane.arrivals[0].arrivals.map((it) => it.amplitude));
  const [found, expected] = [ours, plane].map((it) => it.arrivals[0].arrivals.filter((a) => a.amplitude > 0.02 * strongest));
  expect(found).toHaveLength(expected.length);
  for (const [i, arrival] of expected.entries()) {
    expect(found[i]).toMatchObject({ surfaceBounces: arrival.surfaceBounces, bottomBounces: arrival.bottomBounces });
    expect(Math.abs(found[i].delayS - arrival.delayS)).toBeLessThan(1e-5);
    expect(Math.abs(found[i].amplitude / arrival.amplitude - 1)).toBeLessThan(0.01);
    expect(Math.cos(((found[i].phaseDeg - arrival.phaseDeg) * Math.PI) / 180)).toBeGreaterThan(0.999);
    expect(found[i].arrivalDeg).toBeCloseTo(arrival.arrivalDeg, 2);
  }
});

// A wedge of angle π/n with two free faces has exactly 2n sources, on a circle about its edge, of alternating sign.
test.each([0, -150])("gives the image sources of a 15° wedge, %d m off the track", async (y) => {
  const [angle, k] = [Math.PI / 12, (2 * Math.PI * 300) / 1500];
  const edgeM = 200 / Math.tan(angle);
  const [radius, dip] = [Math.hypot(edgeM, 80), Math.atan2(80, edgeM)];
  const images = (x, z) =>
    Array.from({ length: 24 }, (_, i) => {
      const [sign, turn] = [i % 2 ? -1 : 1, 2 * angle * (i >> 1)];
      const theta = turn + sign * dip;
      return { sign, r: Math.hypot(x, edgeM - radius * Math.cos(theta) - y, radius * Math.sin(theta) - z) };
    });
  const scenario = pekeris({
    bathymetry: { ...flat(200), crossRange: { kind: "wedge", slopeDeg: 15 } },
    seabed: over({ kind: "free" }),
    source: { depthM: 80, frequencyHz: 300 },
    receivers: window(2000, 200, [{ rangeM: 1500, depthM: 50 }]),
    solver: { settings: { [solver]: { receiverCrossRangeM: y } } },
  });
  const { field, arrivals } = await runHere(scenario, { solver, kinds, pressure: true });
  const exact = images(1500, 50).sort((a, b) => a.r - b.r);
  expect(arrivals[0].arrivals).toHaveLength(24);
  for (const [i, { delayS, amplitude, phaseDeg, path }] of arrivals[0].arrivals.entries()) {
    expect(delayS).toBeCloseTo(exact[i].r / 1500, 7);
    expect(amplitude * Math.cos((phaseDeg * Math.PI) / 180) * exact[i].r).toBeCloseTo(exact[i].sign, 2);
    expect(path.crossRangesM.at(-1)).toBe(y);
  }
  const wave = sampleField(field, (x, z) => {
    const sum = (part) => images(x, z).reduce((total, { sign, r }) => total + (sign * part(k * r)) / r, 0);
    return { re: sum(Math.cos), im: sum(Math.sin) };
  });
  expect(lossDifference(field.lossDb, wave.lossDb).median).toBeLessThan(0.1);
  expect(relativeError(field.pressure, wave.pressure)).toBeLessThan(0.1);
});

test("a round earth shortens the direct path to its chord", async () => {
  const scenario = pekeris({
    bathymetry: flat(4000),
    source: { depthM: 1000, frequencyHz: 500 },
    receivers: window(50_000, 4000, [{ rangeM: 50_000, depthM: 1000 }]),
    solver: { settings: { [solver]: { earthCurvature: true, latitudeDeg: 0 } } },
  });
  const [direct] = (await runHere(scenario, { solver, kinds: ["arrivals"] })).arrivals[0].arrivals;
  const R = 6356752.314;
  expect(direct.delayS).toBeCloseTo((2 * (R - 1000) * Math.sin(25_000 / R)) / 1500, 6);
  expect(direct.launchDeg).toBeCloseTo((25_000 / R) * (180 / Math.PI), 4);
});

test("the parts of a divided run add up to the whole", async () => {
  const { outline, start } = await prepare(pekeris(shallow), { solver, accuracy: "preview", pressure: true });
  const [whole, a, b] = [undefined, { index: 0, count: 2 }, { index: 1, count: 2 }].map((part) => {
    const collector = new Collector(outline);
    for (const block of start(part)) collector.add(block);
    return collector.finish().field.pressure;
  });
  expect(outline.division).toBe("pressure");
  expect(relativeError(a, whole)).toBeGreaterThan(0.1);
  expect(relativeError(a.map((value, i) => value + b[i]), whole)).toBeLessThan(1e-6);
});

test("a probe that only faded rays could reach is none-found, and a low frequency is pointed out", async () => {
  const scenario = pekeris({ selection: { minLaunchDeg: 60 } });
  const { arrivals, findings } = await runHere(scenario, { solver, kinds: ["arrivals"] });
  expect(arrivals[0].outcome).toBe("none-found");
  expect(findings.some(({ message }) => message.includes("too low for ray theory"))).toBe(true);
});

test("the drawn fan is turned downslope", async () => {
  const scenario = pekeris({ bathymetry: { ...flat(100), crossRange: { kind: "wedge", slopeDeg: 3 } } });
  const { rays } = await runHere(scenario, { solver, kinds: ["rays"] });
  expect(rays.some(({ crossRangesM: y }) => y[1] > 0 && y.at(-1) < 0)).toBe(true);
  expect(rays.some(({ crossRangesM: y }) => y[1] < 0 && y.at(-1) > 0)).toBe(false);
});
