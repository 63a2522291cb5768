import { complex, mul, polar } from "../../src/numerics/complex/complex.ts";
import { waveformOf } from "../../src/ocean/pulse.ts";
import { evaluateAt } from "../../src/solvers/core/points.ts";
import { runHere } from "../../src/solvers/core/run.ts";
import { relativeError } from "./compare.ts";

/**
 * The pulse at the scenario's probes by Fourier synthesis from `wavenumber`, or another `solver`:
 *   p(t) = (1/π) Re ∫ S(ω) P(ω) exp(−iωt) dω,
 * by the midpoint rule, which repeats the pulse every `periodS` with its sign changed: so the period must outlast the
 * echoes. `adapt(scenario)` may alter the ocean at each frequency. Returns, for each probe, the pressure against time.
 */
export async function synthesizePulse(scenario, options) {
  const { periodS, accuracy = "standard", solver = "wavenumber", adapt = (steady) => steady } = options;
  const waveform = waveformOf(scenario.source);
  const { probes } = scenario.receivers;
  const lines = [];
  // A quarter beyond `topHz`, the spectrum of a Ricker or Gaussian pulse is below 0.1 % of its peak.
  for (let frequencyHz = 0.5 / periodS; frequencyHz < 1.25 * waveform.topHz; frequencyHz += 1 / periodS) {
    const { pulse: _, ...source } = { ...scenario.source, frequencyHz };
    const { points } = await evaluateAt(runHere, adapt({ ...scenario, source }), probes, {
      solver,
      accuracy,
      pressure: true,
    });
    const omega = 2 * Math.PI * frequencyHz;
    const spectrum = waveform.spectrum(complex(omega));
    lines.push({ omega, values: points.map(({ pressure }) => mul(spectrum, pressure)) });
  }
  return probes.map(
    (_, i) => (timeS) =>
      (2 / periodS) * lines.reduce((sum, { omega, values }) => sum + mul(values[i], polar(1, -omega * timeS)).re, 0),
  );
}

/** The rms difference between sampled pressures and a function of time, over the rms of the function. */
export const traceError = ({ timesS, pressurePa }, exactAt) =>
  relativeError(
    pressurePa,
    Array.from(timesS, (timeS) => exactAt(timeS)),
  );
