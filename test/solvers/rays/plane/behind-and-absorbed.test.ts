import { expect, test } from "vitest";
import { run, runAt } from "../../../../src/index.ts";
import { fluid } from "../../../../src/ocean/material.ts";
import { halfSpace, over, pekeris, seafloorOf } from "../../../support/oceans.ts";
import { hardDeck } from "../../hard-oceans/index.ts";

test.each(["rays", "rays-3d"])("%s: a straight ray loses the mean of the attenuation along it", async (solver) => {
  const scenario = await hardDeck("lossy.env");
  const points = [
    { rangeM: 1000, depthM: 310 },
    { rangeM: 2000, depthM: 510 },
  ];
  const result = await runAt(scenario, points, { solver });
  // 20 log R + (R/λ) × the mean dB per wavelength on the path.
  expect(result.points.map(({ lossDb }) => lossDb)).toEqual([expect.closeTo(62.6, 1), expect.closeTo(73.43, 1)]);
});

test("rays launched backwards return from a bank behind the source, as in BELLHOP", async () => {
  const { field } = await run(await hardDeck("behind.env", "behind.bty"));
  expect([...field.lossDb]).toEqual([expect.closeTo(57.6, 1), expect.closeTo(62.1, 1)]);
});

test("a rigid wall behind the source gives the echo of its image", async () => {
  const scenario = pekeris({
    bathymetry: seafloorOf([-200.001, 0], [-200, 5000]),
    seabed: {
      segments: [
        { rangeM: -1000, basement: { kind: "rigid" } },
        { ...over(halfSpace(fluid(1500, 1000))).segments[0], rangeM: -199 },
      ],
    },
    source: { depthM: 300, frequencyHz: 1000 },
    receivers: { ...pekeris().receivers, probes: [{ rangeM: 500, depthM: 420 }] },
  });
  const [{ arrivals }] = (await run(scenario, { solver: "rays", kinds: ["arrivals"] })).arrivals;
  const images = [
    [500, 120],
    [500, 720],
    [900, 120],
    [900, 720],
  ].map((path) => Math.hypot(...path) / 1500);
  expect(arrivals.map(({ delayS }) => delayS)).toEqual(images.sort().map((delayS) => expect.closeTo(delayS, 5)));
});
