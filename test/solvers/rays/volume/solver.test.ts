import { expect, test } from "vitest";
import { prepare } from "../../../../src/solvers/core/prepare.ts";
import { runHere } from "../../../../src/solvers/core/run.ts";
import { relativeError } from "../../../support/compare.ts";
import { flat, pekeris, seafloorOf, waterOf } from "../../../support/oceans.ts";
import { collected } from "../../../support/runs.ts";
import { channel, expectPlaneRays, shallow, window } from "./plane-rays.ts";
import { expectWedgeImages } from "./wedge.ts";

const solver = "rays-3d";
const upslope = seafloorOf([0, 140], [3000, 80]);

const forwards = { minLaunchDeg: -25, maxLaunchDeg: 25 };

test.each([
  ["uniform water", { ...shallow, selection: forwards }],
  [
    "a gradient over a slope",
    { ...shallow, water: waterOf([0, 1508], [140, 1500]), bathymetry: upslope, selection: forwards },
  ],
  ["an incoherent sum", { ...shallow, selection: { ...forwards, coherence: "incoherent" } }],
  ["a sound channel with caustics", { ...channel, selection: { minLaunchDeg: -16, maxLaunchDeg: 16 } }],
])("agrees with plane rays in %s", (_, parts) => expectPlaneRays(parts));

test("gives the image sources of a 45° wedge, off the track", () => expectWedgeImages(4, -100));

test("a round earth shortens the direct path to its chord", async () => {
  const scenario = pekeris({
    bathymetry: flat(4000),
    source: { depthM: 1000, frequencyHz: 500 },
    selection: { minLaunchDeg: -2, maxLaunchDeg: 2 },
    receivers: window(50_000, 4000, [{ rangeM: 50_000, depthM: 1000 }]),
    solver: { settings: { [solver]: { earthCurvature: true, latitudeDeg: 0 } } },
  });
  const [direct] = (await runHere(scenario, { solver, kinds: ["arrivals"] })).arrivals[0].arrivals;
  const R = 6356752.314;
  expect(direct.delayS).toBeCloseTo((2 * (R - 1000) * Math.sin(25_000 / R)) / 1500, 6);
  expect(direct.launchDeg).toBeCloseTo((25_000 / R) * (180 / Math.PI), 4);
});

test("the parts of a divided run add up to the whole", async () => {
  const { outline, start } = await prepare(pekeris({ ...shallow, selection: forwards }), {
    solver,
    accuracy: "preview",
    pressure: true,
  });
  const [whole, a, b] = [undefined, { index: 0, count: 2 }, { index: 1, count: 2 }].map(
    (part) => collected(outline, start(part)).field.pressure,
  );
  expect(outline.division).toBe("pressure");
  expect(relativeError(a, whole)).toBeGreaterThan(0.1);
  expect(
    relativeError(
      a.map((value, i) => value + b[i]),
      whole,
    ),
  ).toBeLessThan(1e-6);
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
