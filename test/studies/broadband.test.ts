import { expect, test } from "vitest";
import { readWav, wavBytes } from "../../src/formats/saving/wav.ts";
import { run, studies } from "../../src/index.ts";
import { polar } from "../../src/numerics/complex/complex.ts";
import { fluid } from "../../src/ocean/material.ts";
import { fieldWindow } from "../../src/ocean/receivers.ts";
import { heard, synthesise } from "../../src/studies/listening/sounds.ts";
import { spectrogramOf } from "../../src/studies/listening/synthesis.ts";
import { lossDifference, relativeError, sampleField } from "../support/compare.ts";
import { flat, halfSpace, over, pekeris } from "../support/oceans.ts";

const openWater = (parts) => pekeris({ seabed: over(halfSpace(fluid(1500, 1000))), bathymetry: flat(400), ...parts });
const probed = (rangeM, depthM) => ({ ...fieldWindow(rangeM, depthM), probes: [{ rangeM, depthM }] });

function peakNear({ startS, rateHz, values }, timeS, withinS) {
  const near = [...values.keys()].filter((n) => Math.abs(startS + n / rateHz - timeS) < withinS);
  const top = near.reduce((best, n) => (values[n] > values[best] ? n : best));
  return { timeS: startS + top / rateHz, amplitude: values[top] };
}

test.each(["pe", "wavenumber"])("%s: a pulse arrives at the images' times with their amplitudes", async (id) => {
  const scenario = openWater({
    source: { depthM: 150, frequencyHz: 100 },
    receivers: probed(900, 300),
    solver: { id },
  });
  const envelope = studies.envelope(await studies.response(scenario, { lowHz: 40, highHz: 160 }));
  for (const distanceM of [Math.hypot(900, 150), Math.hypot(900, 450)]) {
    const { timeS, amplitude } = peakNear(envelope, distanceM / 1500, 0.02);
    expect(Math.abs(timeS - distanceM / 1500)).toBeLessThan(1 / envelope.rateHz); // one sample, under 1 ms
    expect(amplitude * distanceM).toBeCloseTo(1, 1);
  }
});

test("a mode arrives at its group speed, in the pulse and in the spectrogram", async () => {
  // Between two free faces, mode m has the group speed c √(1 − (m c / 2 f D)²).
  const delayS = (m, frequencyHz) => 20_000 / (1500 * Math.sqrt(1 - ((m * 7.5) / frequencyHz) ** 2));
  const guide = (modeNumbers) =>
    pekeris({
      seabed: over({ kind: "free" }),
      receivers: probed(20_000, 20),
      selection: { modeNumbers },
      solver: { id: "modes" },
    });
  const envelope = studies.envelope(await studies.response(guide([3]), { lowHz: 58, highHz: 62, durationS: 8 }));
  const one = await studies.response(guide([2]), { lowHz: 40, highHz: 80, durationS: 3 });
  expect(peakNear(envelope, 15, 4).timeS).toBeCloseTo(delayS(3, 60), 1);
  const { timesS, frequenciesHz, levelsDb } = spectrogramOf(one);
  for (const [row, levels] of levelsDb.entries()) {
    expect(Math.abs(timesS[levels.indexOf(Math.max(...levels))] - delayS(2, frequenciesHz[row]))).toBeLessThan(0.03);
  }
});

test("a window that is too short says so", async () => {
  const scenario = pekeris({ receivers: probed(5000, 50), solver: { id: "modes" } });
  const wraps = async (band) =>
    (await studies.response(scenario, band)).findings.some(({ message }) => /wraps round/.test(message));
  expect([await wraps({ durationS: 0.17 }), await wraps({})]).toEqual([true, false]);
});

test.each([1, 4])("a channel that only delays and halves does that to a sound (speed-up %d)", (speedUp) => {
  const values = Array.from({ length: 201 }, (_, n) => polar(0.5, 2 * Math.PI * (200 + 2 * n) * 3.1));
  const response = { lowHz: 200, stepHz: 2, startS: 3, values };
  const sent = synthesise("whale", response, speedUp, 12_000);
  const received = heard(sent, response, speedUp, 12_000).subarray(1200 / speedUp);
  expect(
    relativeError(
      received.subarray(0, sent.length),
      sent.map((x) => x / 2),
    ),
  ).toBeLessThan(0.01);
});

test("a WAV file holds the sound", () => {
  const sound = Float64Array.from({ length: 1200 }, (_, n) => 0.9 * Math.sin((Math.PI * n) / 8));
  expect(relativeError(readWav({ name: "a.wav", bytes: wavBytes(sound, 12_000) }, 12_000), sound)).toBeLessThan(1e-3);
});

test("band and range averages of Lloyd's mirror follow the closed form", async () => {
  const receivers = { ranges: { fromM: 600, toM: 1000, count: 401 }, depths: { fromM: 200, toM: 300, count: 3 } };
  const scenario = openWater({ source: { depthM: 150, frequencyHz: 300 }, receivers });
  // The mean of cos kΔ over a band is cos k₀Δ sinc(δk Δ/2).
  const exact = (r, z) => {
    const [a, b] = [Math.hypot(r, z - 150), Math.hypot(r, z + 150)];
    const [centre, half] = [300, 35].map((f) => ((2 * Math.PI * f) / 1500) * (b - a));
    return { re: Math.sqrt(1 / a ** 2 + 1 / b ** 2 - (2 * Math.cos(centre) * Math.sin(half)) / half / (a * b)), im: 0 };
  };
  const { field } = await studies.bandAverage(scenario, { lowHz: 265, highHz: 335 });
  const { lossDb } = sampleField(field, exact);
  expect(lossDifference(field.lossDb, lossDb).p90).toBeLessThan(0.1);
  const single = (await run(scenario)).field;
  expect(lossDifference(studies.rangeAverage(single).lossDb, lossDb).median).toBeLessThan(0.5);
  expect(lossDifference(single.lossDb, lossDb).median).toBeGreaterThan(2);
});
