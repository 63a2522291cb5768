/** The channel from the source to the first probe over a band of frequencies. */

import { DEGREE } from "../../numerics/angles.ts";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { least } from "../../numerics/arrays.ts";
import { add, type Complex, complex, mul, polar, ZERO } from "../../numerics/complex/complex.ts";
import { DB_PER_NEPER } from "../../numerics/units.ts";
import { coversOf } from "../../ocean/cover.ts";
import { InputError } from "../../ocean/errors.ts";
import { uses } from "../../ocean/features.ts";
import { materialsOf } from "../../ocean/material.ts";
import { materialAt, Ocean } from "../../ocean/ocean.ts";
import { withUnit } from "../../ocean/quantities.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import type { BandSettings } from "../../ocean/study-settings.ts";
import { TARGET_ERROR_DB } from "../../solvers/core/contract.ts";
import type { Finding } from "../../solvers/core/results.ts";
import {
  approveRuns,
  atFrequency,
  distinctFindings,
  type OnProgress,
  probeOf,
  solverOf,
  spread,
  type Workforce,
} from "../workforce.ts";
import { followModes, type Sample } from "./followed-modes.ts";
import { envelopeOf, type Response } from "./synthesis.ts";

export interface ChannelResponse extends Response {
  readonly findings: readonly Finding[];
}

const MOST_FREQUENCIES = 2 ** 14;
const MOST_FREQUENCIES_FROM_ARRIVALS = 2 ** 19;
const MOST_DOUBLINGS = 3;
/** Room at each end of the window for the band's own ringing, in units of 1/bandwidth. */
const RINGING = 8;
/** The window is long enough once its last fifth holds less than this share of the energy. */
const TAIL_ENERGY = 1e-3;
const STEEPEST_COSINE = 0.5;
/** A head wave that has lost this much along the seabed is not heard. */
const FADED_DB = 40;
/** Automatic chooses once, for some hundreds of runs. */
const PATIENCE_PER_FREQUENCY_S = 0.5;

/** An octave about the source's frequency, unless given. */
export function bandOf({ source }: Scenario, settings: BandSettings = {}): { lowHz: number; highHz: number } {
  const { lowHz = (2 / 3) * source.frequencyHz, highHz = (4 / 3) * source.frequencyHz } = settings;
  if (highHz <= lowHz) throw new InputError(`The band must end above its start at ${withUnit(lowHz, "Hz")}.`);
  return { lowHz, highHz };
}

/** From the fastest direct path to the slower of the surface echo and the path at the seabed's critical angle. */
function arrivalSpanS(scenario: Scenario): [number, number] {
  const { rangeM, depthM } = probeOf(scenario);
  const ocean = new Ocean(scenario);
  const column = ocean.columnAt(0);
  const speeds = ocean.profiles
    .flatMap((curve) => [...linspace(0, column.seafloorM, 50)].map((z) => curve.speed(z)))
    .sort((a, b) => a - b);
  const slowest = speeds[0];
  const fastest = speeds[speeds.length - 1];
  const seabedMps = materialAt(column, column.bottomM + 1)?.speedMps ?? Infinity;
  const cosine = Math.max(STEEPEST_COSINE, slowest / Math.max(fastest, seabedMps));
  const pathsM = [rangeM / cosine, Math.hypot(rangeM, depthM + scenario.source.depthM)];
  const echoM = seabedMps === fastest ? 0 : Math.hypot(rangeM, 2 * column.seafloorM);
  return [Math.hypot(rangeM, depthM - scenario.source.depthM) / fastest, Math.max(...pathsM, echoM) / slowest];
}

/** When the first head wave worth hearing arrives: it runs down at its critical angle, along the seabed, and up. */
function headWaveS(scenario: Scenario, lowHz: number): number {
  const { rangeM, depthM } = probeOf(scenario);
  const ocean = new Ocean(scenario);
  const waterMps = ocean.waterAt(0)(scenario.source.depthM).speedMps;
  const floorsM = [0, rangeM].map((atM) => ocean.seafloor.value(atM));
  const legsM = Math.max(0, floorsM[0] - scenario.source.depthM) + Math.max(0, floorsM[1] - depthM);
  const materials = [
    ...scenario.seabed.segments.flatMap(materialsOf),
    ...coversOf(scenario).flatMap(({ ice }) => ice.map(({ top }) => top)),
  ];
  const waves = materials.flatMap((it) => [
    [it.speedMps, it.attenuationDbPerWavelength],
    [it.shearSpeedMps, it.shearAttenuationDbPerWavelength],
  ]);
  const heard = waves.filter(([c, loss]) => c > waterMps && (loss * rangeM * lowHz) / c < FADED_DB);
  const inIce = uses(scenario, "ice");
  return least(heard.map(([c]) => rangeM / c + (inIce ? 0 : legsM * Math.sqrt(waterMps ** -2 - c ** -2))));
}

function tailShare(response: Response): number {
  const { values } = envelopeOf(response);
  const energy = (from: number): number =>
    values.subarray(Math.floor(from * values.length)).reduce((sum, it) => sum + it * it, 0);
  return energy(0.8) / energy(0) || 0;
}

/**
 * One run for each frequency, spaced to suit the time window, which doubles until the sound has died away inside it.
 * A solver that gives arrivals is run once, and its paths are summed at each frequency. Modes are followed between a few.
 */
export async function channelResponse(
  workforce: Workforce,
  scenario: Scenario,
  settings: BandSettings = {},
  onProgress?: OnProgress<ChannelResponse>,
): Promise<ChannelResponse> {
  const probe = probeOf(scenario);
  const { lowHz, highHz } = bandOf(scenario, settings);
  const centre = atFrequency(
    { ...scenario, receivers: { ...scenario.receivers, probes: [probe] } },
    (lowHz + highHz) / 2,
  );
  const grid = { rangesM: Float64Array.of(probe.rangeM), depthsM: Float64Array.of(probe.depthM) };
  await workforce.outline(centre, { grid }); // refuses a scenario with errors before it is looked at
  const solver = await solverOf(workforce, centre, { grid, patienceS: PATIENCE_PER_FREQUENCY_S });
  const request = { solver: solver.id, kinds: ["field"], pressure: true, modeTerms: true, grid } as const;
  const findings: Finding[] = [];
  let [firstS, lastS] = arrivalSpanS(scenario);

  const runs = new Map<number, Promise<Sample>>();
  const runAt = async (frequencyHz: number): Promise<Sample> => {
    const { field, modeTerms, ...result } = await workforce.run(atFrequency(scenario, frequencyHz), request);
    if (!field?.pressure) throw new InputError("A pulse needs the field's phase: choose a coherent sum.");
    findings.push(...result.findings);
    return { pressure: complex(field.pressure[0], field.pressure[1]), terms: modeTerms };
  };
  const sampleAt = (frequencyHz: number): Promise<Sample> => {
    if (!runs.has(frequencyHz)) runs.set(frequencyHz, runAt(frequencyHz));
    return runs.get(frequencyHz) as Promise<Sample>;
  };
  /** The pressure wherever it is known without a run of its own. */
  let shared = (_frequencyHz: number): Complex | undefined => undefined;
  const fromPaths = solver.gives.includes("arrivals");
  if (fromPaths) {
    await approveRuns(workforce, workforce.size, centre, { solver: solver.id, kinds: ["arrivals"] });
    const result = await workforce.run(centre, { solver: solver.id, kinds: ["arrivals"] });
    const paths = result.arrivals?.[0].arrivals ?? [];
    findings.push(...result.findings, {
      kind: "approximates",
      message: "Each path keeps the loss and phase shift that it has at the band's centre.",
    });
    if (paths.length) [firstS, lastS] = [paths[0].delayS, paths[paths.length - 1].delayS];
    shared = (f) =>
      paths.reduce(
        (sum, it) => add(sum, mul(polar(it.amplitude, it.phaseDeg * DEGREE), polar(1, 2 * Math.PI * f * it.delayS))),
        ZERO,
      );
  }

  const ringingS = RINGING / (highHz - lowHz);
  const intervalsFrom = (startS: number): number =>
    Math.max(8, Math.ceil((settings.durationS ?? 1.3 * (lastS - startS + 2 * ringingS)) * (highHz - lowHz)));
  const most = fromPaths ? MOST_FREQUENCIES_FROM_ARRIVALS : MOST_FREQUENCIES;
  const headS = fromPaths ? Infinity : headWaveS(scenario, lowHz);
  if (headS < firstS) {
    const fits = (settings.durationS ?? Infinity) > lastS - headS + 2 * ringingS && intervalsFrom(headS) <= most;
    if (fits) firstS = headS;
    else {
      const message = `A head wave through the seabed arrives at ${withUnit(headS, "s", 3)}, before the time window, and wraps round into it as a false late arrival. Lengthen the window or narrow the band.`;
      findings.push({ kind: "approximates", message });
    }
  }
  let intervals = intervalsFrom(firstS);
  if (intervals > most)
    throw new InputError(
      `This needs ${intervals} frequencies, and the limit is ${most}. Narrow the band or the time window.`,
    );
  if (solver.gives.includes("modes")) {
    const stepHz = (highHz - lowHz) / intervals;
    const { accuracy } = await workforce.outline(centre, request);
    const followed = await followModes(
      intervals,
      probe.rangeM,
      TARGET_ERROR_DB[accuracy] / DB_PER_NEPER,
      async (places) => {
        await approveRuns(workforce, places.length, centre, request);
        return spread(workforce, places, (n) => sampleAt(lowHz + n * stepHz));
      },
    );
    shared = (f) => followed((f - lowHz) / stepHz);
  }
  let values: Complex[] = [];
  for (let doublings = 0; ; doublings++, intervals *= 2) {
    const stepHz = (highHz - lowHz) / intervals;
    const known = Array.from({ length: intervals + 1 }, (_, n) => values[n / 2] ?? shared(lowHz + n * stepHz));
    const unknown = known.filter((value) => !value).length;
    if (unknown) await approveRuns(workforce, unknown, centre, request);
    const sample = async (n: number): Promise<Complex> => known[n] ?? (await sampleAt(lowHz + n * stepHz)).pressure;
    const every = Math.ceil(intervals / 50);
    values = await spread(workforce, [...Array(intervals + 1).keys()], sample, (fraction) => {
      if (Math.round(fraction * (intervals + 1)) % every === 0) onProgress?.(fraction);
    });
    const response = { lowHz, stepHz, startS: firstS - ringingS, values };
    const wraps = tailShare(response) > TAIL_ENERGY;
    if (wraps && !settings.durationS && doublings < MOST_DOUBLINGS && 2 * intervals <= most) {
      onProgress?.(0, { ...response, findings: distinctFindings(findings) });
      continue;
    }
    if (wraps)
      findings.push({
        kind: "approximates",
        message: "The sound outlasts the time window, and its end wraps round to the start. Lengthen the window.",
      });
    return { ...response, findings: distinctFindings(findings) };
  }
}
