// What the three solvers share: boundaries, sources and range dependence, where sound is flat enough for all of them.
import { describe, expect, test } from "vitest";
import { run } from "../../../src/index.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { lossDifference, relativeError, sampleField } from "../../support/compare.ts";
import { beamOf, flat, halfSpace, over, pekeris, profileAt, seafloorOf } from "../../support/oceans.ts";
import { along, hursky, meanDifference, solve } from "./variant-cases.ts";

const IDS = ["pe-fourier", "pe-ifd", "pe-adams"];
const K = (2 * Math.PI * 100) / 1500;

/** The sum of the modes of 40 m of water between hard boundaries, each with the Gaussian's weight and the form's own phase. */
function idealGuide(id, top, bottom, rangeM, depthM) {
  const shape = top === "free" ? Math.sin : Math.cos;
  const sum = { re: 0, im: 0 };
  for (let m = 0; m < 40; m++) {
    const kz = (Math.PI * (m + (top === bottom ? 0 : 0.5))) / 40;
    const s = kz / K;
    if (id === "pe-fourier" && s > 0.75) break;
    const size = ((kz ? 2 : 1) / 40) * shape(kz * 13) * shape(kz * depthM) * Math.exp(-s * s);
    const phase = K * rangeM * (id === "pe-fourier" ? Math.sqrt(1 - s * s) : 1 - (s * s) / 2) + Math.PI / 4;
    sum.re += size * Math.sqrt((2 * Math.PI) / (K * rangeM)) * Math.cos(phase);
    sum.im += size * Math.sqrt((2 * Math.PI) / (K * rangeM)) * Math.sin(phase);
  }
  return sum;
}

describe.each(IDS)("%s", (id) => {
  test.each([
    ["free", "free"],
    ["free", "rigid"],
    ["rigid", "free"],
    ["rigid", "rigid"],
  ])("gives the modes between a %s surface and a %s bottom", async (top, bottom) => {
    const scenario = pekeris({
      bathymetry: flat(40),
      surface: { boundary: { kind: top } },
      seabed: over({ kind: bottom }),
      source: { depthM: 13, frequencyHz: 100 },
      receivers: along(100, 150, 6, 3, 17.3, 39),
    });
    const steps = {
      "pe-fourier": { rangeStepM: 0.05 },
      "pe-ifd": { depthStepM: 0.1, rangeStepM: 0.05, stepControl: "fixed" },
    };
    const { field } = await solve(scenario, id, { starter: "broad-gaussian", ...(steps[id] ?? { depthStepM: 0.1 }) });
    const exact = sampleField(field, (rangeM, depthM) => idealGuide(id, top, bottom, rangeM, depthM));
    // The mesh's k_z⁴ h² r / 24k is 0.005 at k_z = k, and a few times that for the Gaussian's tail.
    expect(relativeError(field.pressure, exact.pressure)).toBeLessThan(0.02);
  });

  test("follows a slope, a front and a change of seabed as pe does, for a tilted beam", async () => {
    const seabedAt = (rangeM, speedMps) => ({ rangeM, basement: halfSpace(fluid(speedMps, 1000, 0.1)) });
    const beamPattern = beamOf([-8, -60], [-2, -6], [3, 0], [8, -60]);
    const scenario = pekeris({
      water: { profiles: [profileAt(0, [0, 1500], [300, 1500]), profileAt(4000, [0, 1504], [300, 1500])] },
      bathymetry: seafloorOf([1000, 700], [5000, 560]),
      seabed: { segments: [seabedAt(0, 1508), seabedAt(3000, 1512)] },
      source: { depthM: 400, frequencyHz: 100, beamPattern },
      receivers: along(3000, 6000, 7, 100, 200, 300, 400, 500),
    });
    const [{ field }, reference] = [await solve(scenario, id, {}, "preview"), await solve(scenario, "pe")];
    // k r θ⁴/8 at 8° and 6 km is 0.12, and most of the beam is within half that angle.
    expect(relativeError(field.pressure, reference.field.pressure)).toBeLessThan(0.06);
  });

  test("refuses a depth step that cannot carry the sound", async () => {
    await expect(solve(pekeris(), id, { depthStepM: 10 })).rejects.toThrow(/depth step is too coarse/);
  });
});

test.each([
  ["sand", halfSpace(fluid(1700, 1500, 0.5))],
  ["a rigid bottom", { kind: "rigid" }],
  ["a free bottom", { kind: "free" }],
])("Crank–Nicolson and Adams agree on a slope over %s", async (_, basement) => {
  const scenario = pekeris({
    bathymetry: seafloorOf([100, 200], [600, 170], [1000, 190]),
    seabed: over(basement),
    source: { depthM: 100, frequencyHz: 25 },
    receivers: along(500, 1000, 11, 30, 70, 110, 150),
  });
  const [ifd, adams] = [await solve(scenario, "pe-ifd"), await solve(scenario, "pe-adams")];
  // Each aims at 0.1 dB.
  expect(lossDifference(ifd.field.lossDb, adams.field.lossDb).median).toBeLessThan(0.2);
});

test.each(["pe-ifd", "pe-adams"])("%s follows a shaped surface as pe does", async (id) => {
  const scenario = pekeris({
    surface: {
      elevation: [
        [500, 0],
        [2000, 12],
        [4000, -12],
      ].map(([rangeM, elevationM]) => ({ rangeM, elevationM })),
    },
    bathymetry: flat(200),
    seabed: over(halfSpace(fluid(1505, 1000, 0.1))),
    source: {
      depthM: 90,
      frequencyHz: 100,
      beamPattern: [-8, 0, 8].map((angleDeg) => ({ angleDeg, levelDb: angleDeg ? -60 : 0 })),
    },
    receivers: along(3000, 5000, 5, 30, 70, 110, 150),
  });
  const [{ field }, reference] = [await solve(scenario, id, {}, "preview"), await solve(scenario, "pe")];
  expect(relativeError(field.pressure, reference.field.pressure)).toBeLessThan(0.06);
});

test("the narrow-angle finding gives the error that there is", async () => {
  const scenario = hursky(along(10_000, 15_000, 501, 100));
  const { field, findings } = await solve(scenario, "pe-ifd");
  const error = meanDifference(field.lossDb, (await solve(scenario, "wavenumber")).field.lossDb);
  expect(Math.abs(Number(findings[0].message.match(/([\d.]+) dB/)[1]) - error)).toBeLessThan(0.1);
});

test("in uniform water the narrow-angle phase error is k r (1 − cos θ)²/2, and the wide-angle one is nil", async () => {
  const { curves } = await solve(pekeris({ receivers: along(300, 300, 1, 50) }), "pe-fourier");
  const [{ x, series }] = curves;
  const expected = x.values.map(
    (degrees) => ((K * 300) / 2) * (1 - Math.cos((degrees * Math.PI) / 180)) ** 2 * (180 / Math.PI),
  );
  expect(relativeError(series[0].values, expected)).toBeLessThan(1e-9);
  expect(Math.max(...series[1].values.map(Math.abs))).toBeLessThan(1e-8);
});

test("pe-fourier refuses a hard bottom that slopes", async () => {
  const scenario = pekeris({ bathymetry: seafloorOf([0, 100], [5000, 50]), seabed: over({ kind: "rigid" }) });
  await expect(run(scenario, { solver: "pe-fourier" })).rejects.toThrow(/to be level/);
});
