import { expect, test } from "vitest";
import { run } from "../../../src/index.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { fieldWindow } from "../../../src/ocean/receivers.ts";
import { directAndImage } from "../../../src/ocean/source.ts";
import { lossDifference, relativeError, sampleField } from "../../support/compare.ts";
import { beamOf, flat, halfSpace, over, pekeris, profileAt } from "../../support/oceans.ts";
import { messagesOf, withSettings } from "../../support/runs.ts";

const solve = (scenario, settings = {}, request = {}) =>
  run({ ...scenario, ...withSettings("pe-3d", settings) }, { pressure: true, ...request });
const window = (fromM, toM, depthM = 95) => ({
  ranges: { fromM, toM, count: 31 },
  depths: { fromM: 5, toM: depthM, count: 10 },
});
const VOLUME = { kinds: ["field", "volume", "curves"] };

/** The volume's values at the points that `keep` accepts, with their positions. */
function pointsOf({ rangesM, crossRangesM, depthsM, lossDb, radialLossDb }, keep) {
  const points = [];
  for (let n = 0; n < lossDb.length; n++) {
    const row = Math.floor(n / depthsM.length);
    const [x, y] = [rangesM[Math.floor(row / crossRangesM.length)], crossRangesM[row % crossRangesM.length]];
    const z = depthsM[n % depthsM.length];
    if (keep(x, y, z)) points.push({ x, y, z, loss: lossDb[n], radial: radialLossDb[n] });
  }
  return points;
}
const column = (points, key) => points.map((point) => point[key]);

const bottomless = (parts) =>
  pekeris({ seabed: over(halfSpace(fluid(1500, 1000))), receivers: window(300, 900), ...parts });
const K = { re: (2 * Math.PI * 100) / 1500, im: 0 };

const STEPS = ["pade", "fourier"];

test.each(
  STEPS.flatMap((step) => [
    [step, "free", -1],
    [step, "rigid", 1],
  ]),
)(
  "%s: under a %s surface the field is the source and its image, on the track and beside it",
  async (step, kind, sign) => {
    const scenario = bottomless({ surface: { boundary: { kind } } });
    const { field, volume } = await solve(scenario, { step }, VOLUME);
    const exactAt = (r, z) => directAndImage(scenario.source, K, sign, r, z);
    // 0.1 dB, the aim of standard accuracy.
    expect(relativeError(field.pressure, sampleField(field, exactAt).pressure)).toBeLessThan(0.012);
    const points = pointsOf(volume, (x, y, z) => x > 600 && Math.abs(y) > 100 && Math.abs(y) < 150 && z > 0);
    const exact = points.map(
      ({ x, y, z }) => -20 * Math.log10(Math.hypot(...Object.values(exactAt(Math.hypot(x, y), z)))),
    );
    // Off the track the split is out by 1 − cos θ, 3 % or 0.26 dB at 14°, in the depth pattern and in the level.
    expect(lossDifference(column(points, "loss"), exact).median).toBeLessThan(0.52);
  },
);

test.each(STEPS)("%s: a beam pattern weights the direct path and the echo by their own angles", async (step) => {
  const beamPattern = beamOf([-60, -20], [60, 0]);
  const scenario = bottomless({ source: { depthM: 36, frequencyHz: 100, beamPattern } });
  const { field } = await solve(scenario, { step });
  const exact = sampleField(field, (r, z) => {
    const path = (dropM, sign) => {
      const distanceM = Math.hypot(r, dropM);
      const size = (sign * (0.55 + (0.45 * Math.atan2(dropM, r)) / (Math.PI / 3))) / distanceM;
      return [size * Math.cos(K.re * distanceM), size * Math.sin(K.re * distanceM)];
    };
    const [direct, echo] = [path(z - 36, 1), path(-z - 36, -1)];
    return { re: direct[0] + echo[0], im: direct[1] + echo[1] };
  });
  expect(relativeError(field.pressure, exact.pressure)).toBeLessThan(0.012);
});

test("with no relief across the track the rank is 1 and the radials are the 3-D field", async () => {
  const points = [
    { rangeM: 0, depthM: 100 },
    { rangeM: 1500, depthM: 70 },
  ];
  const scenario = pekeris({
    bathymetry: { points },
    source: { depthM: 36, frequencyHz: 30 },
    receivers: window(500, 1500),
  });
  const { volume, curves } = await solve(scenario, { rankMode: "adaptive" }, VOLUME);
  expect(Math.max(...curves[0].series[0].values)).toBe(1);
  expect(lossDifference(volume.lossDb, volume.radialLossDb).p90).toBeLessThan(1e-3);
});

test.each(STEPS)(
  "%s: a canyon focuses its one mode as a parabolic lens does",
  async (step) => {
    const [heightM, widthM, rangeM] = [20, 2000, 22_000];
    const level = (depthM) =>
      pekeris({
        seabed: over(halfSpace(fluid(1700, 1000, 0.1))),
        bathymetry: flat(depthM),
        source: { depthM: 60, frequencyHz: 20 },
      });
    const [shallow, deep] = await Promise.all(
      [99, 101].map(async (depthM) => (await run(level(depthM), { solver: "modes", kinds: ["modes"] })).modes),
    );
    const [k, perDepth] = [deep.wavenumberRePerM[0], (deep.wavenumberRePerM[0] - shallow.wavenumberRePerM[0]) / 2];
    // k(y) = k (1 − Ω²y²/2) near the axis, where a point source's intensity gains Ωx / sin Ωx.
    const omega = Math.sqrt((2 * heightM * perDepth) / (widthM ** 2 * k));
    const bathymetry = { ...flat(100), crossRange: { kind: "canyon", heightM, widthM } };
    const { volume } = await solve(
      { ...level(100), bathymetry: pekeris({ bathymetry }).bathymetry, receivers: fieldWindow(rangeM, 100, 5, 5) },
      { step },
      VOLUME,
    );
    const points = pointsOf(volume, (x, y, z) => x > 0.9 * rangeM && y === 0 && z > 30 && z < 80);
    const exact = points.map(({ x }) => 10 * Math.log10((omega * x) / Math.sin(omega * x)));
    expect(Math.min(...exact)).toBeGreaterThan(2);
    // A tenth of the gain: the canyon is a parabola to 10 % over the Fresnel zone.
    expect(
      lossDifference(
        points.map(({ loss, radial }) => radial - loss),
        exact,
      ).p90,
    ).toBeLessThan(0.3);
  },
  60_000,
);

const wedge = pekeris({
  bathymetry: { ...flat(100), crossRange: { kind: "wedge", slopeDeg: 6 } },
  source: { depthM: 40, frequencyHz: 25 },
  receivers: window(500, 3000),
});

test("in a wedge the three rank modes agree", async () => {
  const { field } = await solve(wedge, { rankMode: "full" }, { accuracy: "preview" });
  for (const settings of [{ rank: 14 }, { rankMode: "adaptive" }]) {
    const low = await solve(wedge, settings, { accuracy: "preview" });
    // 0.5 dB, the aim of preview accuracy.
    expect(relativeError(low.field.pressure, field.pressure)).toBeLessThan(0.06);
  }
}, 60_000);

// In an ideal wedge mode 1 has left the track for good by 2 y₀ k/k_z = 6.3 km, y₀ being the distance to the shore.
// A soft seabed acts as a third more depth, so by 11 km.
test.each(STEPS)(
  "%s: far along a wedge the track and the shore are in a shadow that radials lack",
  async (step) => {
    const { volume } = await solve(
      { ...wedge, receivers: window(500, 14_000) },
      { step },
      { ...VOLUME, accuracy: "preview" },
    );
    const gainDb = (fromM, toM) => {
      const points = pointsOf(volume, (x, y, z) => x > 13_000 && y >= fromM && y < toM && z < 100);
      const total = (key) => points.reduce((sum, point) => sum + 10 ** (-point[key] / 10), 0);
      return 10 * Math.log10(total("loss") / total("radial"));
    };
    expect(gainDb(0, 300)).toBeLessThan(-10);
    expect(gainDb(-3500, -2000)).toBeGreaterThan(0);
  },
  60_000,
);

test.each(STEPS)(
  "%s: water, seafloor, layers and seabed that change with range give the field of `pe`",
  async (step) => {
    const layer = { thicknessM: 20, top: fluid(1505, 1050, 0.2), bottom: fluid(1512, 1080, 0.2) };
    const scenario = pekeris({
      water: { profiles: [profileAt(0, [0, 1500], [100, 1492]), profileAt(2000, [0, 1494], [100, 1503])] },
      bathymetry: { points: [flat(100).points[0], { rangeM: 2000, depthM: 70 }] },
      seabed: {
        segments: [
          { layers: [layer], basement: halfSpace(fluid(1514, 1100, 0.3)) },
          { rangeM: 1000, basement: halfSpace(fluid(1510, 1100, 0.1)) },
        ],
      },
      receivers: window(600, 2000, 120),
    });
    for (const depthM of [36, 110]) {
      const placed = { ...scenario, source: { ...scenario.source, depthM } };
      const peer = await run(placed, { solver: "pe", accuracy: "fine", pressure: true });
      // The Fourier split drops terms of order (n² − 1)²/8 from the wavenumber: k r × 0.02²/8 at 180 wavelengths.
      expect(relativeError((await solve(placed, { step })).field.pressure, peer.field.pressure)).toBeLessThan(0.057);
    }
  },
);

test("it says when the rank meets its ceiling, a setting has no effect or a step is too long", async () => {
  const near = { ...wedge, receivers: pekeris({ receivers: window(400, 800) }).receivers };
  expect(messagesOf(await solve(near, { rankMode: "adaptive", rank: 2 }))).toMatch(/ceiling of 2/);
  const careless = messagesOf(await solve(near, { rankMode: "full", rank: 3, droppedTail: 0.1, rangeStepM: 100 }));
  expect(careless).toMatch(/rank setting has no effect/);
  expect(careless).toMatch(/dropped tail have no effect/);
  expect(careless).toMatch(/range step above 30 m/);
  await expect(solve(pekeris({ seabed: over({ kind: "rigid" }) }))).rejects.toThrow(/rigid bottom/);
});
