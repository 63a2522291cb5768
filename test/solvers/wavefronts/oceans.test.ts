import { describe, expect, test } from "vitest";
import { prepare } from "../../../src/solvers/core/prepare.ts";
import { expectError } from "../../support/measured.ts";
import { flat, seafloorOf, waterOf } from "../../support/oceans.ts";
import { messagesOf, plannedMessages, solvedBy } from "../../support/runs.ts";
import { chooseSimd } from "../../support/simd.ts";
import { basin, distanceToFront, endsOf, mismatch, RADIANS, rayAt, solve, steps } from "./support.ts";

/** Fronts are held to 1 % of the water's depth, which is finer than they are drawn. */
const TOLERANCE_M = 10;
const launches = (halfDeg, count = 301) => steps(-halfDeg * RADIANS, halfDeg * RADIANS, count);
const limits = (halfDeg) => ({ minLaunchDeg: -halfDeg, maxLaunchDeg: halfDeg });

describe.each(["wavefronts", "wavefronts-spectral"])("%s", (id) => {
  function expectMatch(front, exact, visible) {
    const errors = mismatch(front, exact, visible);
    const errorM = Math.max(errors.missing, errors.false);
    expectError(id, "Rays and images in 1000 m of water", "distance of the front, m", errorM, TOLERANCE_M);
  }

  test("follows rays through a caustic in a sound channel", async () => {
    const speed = (_, z) => 1500 + 300 * (z / 500 - 1) ** 2;
    const water = { ...waterOf(...steps(0, 1000, 5).map((z) => [z, speed(0, z)])), depthInterpolation: "spline" };
    const scenario = basin(4000, { water, source: { depthM: 400, frequencyHz: 1000 }, selection: limits(25) });
    const { wavefronts } = await solve(scenario, id, { frames: 10 });
    const raysAt = ({ timeS }) =>
      launches(25).map((launch) => rayAt({ speed, floor: () => 1000 }, 400, launch, timeS, 300));
    // Neighbouring rays change places at the caustic.
    const [before, after] = [3, 7].map((n) => raysAt(wavefronts[n])).map((rays) => rays[151][1] - rays[149][1]);
    expect(before * after).toBeLessThan(0);
    for (const front of wavefronts.slice(3, 8)) expectMatch(front, raysAt(front));
  });

  test("gives image circles after four reflections, from a source near the surface", async () => {
    const { wavefronts } = await solve(basin(4000, { source: { depthM: 30, frequencyHz: 1000 } }), id, { frames: 10 });
    const fold = (z) => Math.abs(((z + 9000) % 2000) - 1000);
    for (const front of [wavefronts[2], wavefronts[8]]) {
      const radiusM = 1500 * front.timeS;
      expectMatch(
        front,
        launches(90, 1501).map((a) => [radiusM * Math.cos(a), fold(30 + radiusM * Math.sin(a))]),
      );
    }
  });

  test("follows rays between a sloping surface and seafloor, in water that changes with range", async () => {
    const sea = { speed: (x, z) => 1500 + 0.03 * z + 0.02 * x, top: (x) => 0.02 * x, floor: (x) => 1000 - 0.08 * x };
    const profiles = [0, 3000].map((rangeM) => ({
      rangeM,
      ...waterOf(...[0, 1000].map((z) => [z, sea.speed(rangeM, z)])).profiles[0],
    }));
    const scenario = basin(3000, {
      water: { profiles },
      bathymetry: { points: [0, 3000].map((rangeM) => ({ rangeM, depthM: sea.floor(rangeM) })) },
      surface: { elevation: [0, 3000].map((rangeM) => ({ rangeM, elevationM: 0 - sea.top(rangeM) })) },
      selection: limits(40),
    });
    const accuracy = id === "wavefronts" ? "preview" : "standard";
    const front = (await solve(scenario, id, { frames: 10 }, { accuracy })).wavefronts[7];
    expectMatch(
      front,
      launches(40, 601).map((launch) => rayAt(sea, 500, launch, front.timeS, 300)),
    );
  });

  test("is the same without SIMD", async () => {
    const scenario = basin(600, {
      water: waterOf([0, 1500], [1000, 1600]),
      bathymetry: seafloorOf([0, 700], [600, 650]),
      selection: limits(50),
    });
    const run = async () =>
      (await solve(scenario, id, { frames: 2, depthCells: 4 }, { accuracy: "preview" })).wavefronts[0];
    const withSimd = await run();
    chooseSimd(false);
    const without = await run();
    expect(withSimd.segmentsM.length).toBeGreaterThan(40);
    expect(Math.max(...endsOf(without).map((point) => distanceToFront(withSimd, point)))).toBeLessThan(0.01);
  });

  test("streams a growing film until the front has crossed the window, and cancels", async () => {
    const { start } = await prepare(basin(1000), { solver: id, accuracy: "preview" });
    const films = [...start()].filter((block) => block.kind === "results").map((block) => block.results.wavefronts);
    expect(films.map((film) => film.length)).toEqual([10, 20, 30, 40, 50, 60, 70, 80]);
    expect(1500 * films.at(-1).at(-1).timeS).toBeGreaterThan(Math.hypot(1000, 500));
    const stop = new AbortController();
    await expect(solve(basin(5000), id, {}, { signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow(
      /abort/,
    );
  });

  test("says when the frequency is too low, and what it leaves out of a long ocean", async () => {
    const said = (rangeM, frequencyHz) =>
      plannedMessages(solvedBy(basin(rangeM, { source: { depthM: 500, frequencyHz } }), id, { markers: false }));
    expect(await said(2000, 1000)).toBe("");
    expect(await said(2000, 10)).toMatch(/too low for ray theory/);
    expect(await said(200_000, 1000)).toMatch(/Only sound launched from|followed only to/);
  });

  test("leaves out a front that its grid cannot hold, and says so", async () => {
    const settings =
      id === "wavefronts" ? { depthCells: 4 } : { fourierOrder: 6, depthCells: 1, polynomialDegree: 1, reachM: 40_000 };
    const result = await solve(basin(40_000), id, { frames: 10, ...settings }, { accuracy: "preview" });
    expect(messagesOf(result)).toMatch(/Parts of the front are left out/);
  });

  test("refuses a source in the seabed, and an empty fan", async () => {
    await expect(solve(basin(1000, { bathymetry: flat(400) }), id)).rejects.toThrow(/source in the seabed/);
    await expect(solve(basin(1000, { selection: { minLaunchDeg: 100, maxLaunchDeg: 120 } }), id)).rejects.toThrow(
      /aunch/,
    );
  });
});
