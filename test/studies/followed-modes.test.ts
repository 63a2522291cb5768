import { expect, test } from "vitest";
import { exampleScenario } from "../../src/index.ts";
import { channelResponse } from "../../src/studies/listening/response.ts";
import { atFrequency, workforceHere } from "../../src/studies/workforce.ts";
import { realisticOcean } from "../support/realistic-oceans.ts";

const onRock = realisticOcean(114);
const farProbe = { rangeM: onRock.receivers.ranges.toM, depthM: 0.4 * onRock.bathymetry.points[0].depthM };

// Both have lossy modes that change their order across the band, which no polynomial follows.
test.each([
  ["a summer shelf", exampleScenario("summer-shelf")],
  ["rock", { ...onRock, receivers: { ...onRock.receivers, probes: [farProbe] } }],
])(
  "over %s, modes followed across a band take a third of the runs and are as good as `wavenumber`",
  async (_, ocean) => {
    const scenario = { ...ocean, solver: { ...ocean.solver, id: "modes" } };
    const workforce = workforceHere();
    let runs = 0;
    const run = (...request) => {
      runs++;
      return workforce.run(...request);
    };
    const { values, lowHz, stepHz } = await channelResponse({ ...workforce, run }, scenario);
    expect(runs).toBeLessThan(values.length / 3);

    const [{ rangeM, depthM }] = scenario.receivers.probes;
    const grid = { rangesM: Float64Array.of(rangeM), depthsM: Float64Array.of(depthM) };
    let wrong = 0;
    let power = 0;
    for (let n = 5; n < values.length; n += 41) {
      const request = { solver: "wavenumber", pressure: true, grid };
      const [re, im] = (await workforce.run(atFrequency(scenario, lowHz + n * stepHz), request)).field.pressure;
      wrong += (re - values[n].re) ** 2 + (im - values[n].im) ** 2;
      power += re * re + im * im;
    }
    // Standard accuracy aims at 0.1 dB, once for each method.
    expect(Math.sqrt(wrong / power)).toBeLessThan(0.023);
  },
);
