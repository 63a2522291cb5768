/** The studies as the library offers them, run on the calling thread. Settings left out come from the scenario's own. */
import type { z } from "zod";
import { restoreScenario } from "../ocean/restore.ts";
import type { Position, ScenarioInput } from "../ocean/scenario.ts";
import type * as schemas from "../ocean/study-settings.ts";
import type { Result } from "../solvers/core/results.ts";
import type { RunOptions } from "../solvers/core/run.ts";
import { bandAverage as averageOverBand, type BandAverage } from "./averages.ts";
import { bearingFan, type Fan } from "./bearings.ts";
import { compareOceans, type OceanComparison } from "./compare.ts";
import { type ErrorEstimate, estimateError as estimate } from "./convergence.ts";
import { type Ensemble, ensemble as runEnsemble } from "./ensemble.ts";
import { bandOf, type ChannelResponse, channelResponse } from "./listening/response.ts";
import type { Footprint, ReceivedPoints } from "./noise/footprint.ts";
import type { PropagationOptions } from "./noise/propagation.ts";
import { settingsFor } from "./settings.ts";
import type { SonarResult } from "./sonar.ts";
import { sonarStudy } from "./sonar-study.ts";
import { sweep as runSweep, type SweepMember } from "./sweep.ts";
import { workforceHere } from "./workforce.ts";

export { rangeAverage } from "./averages.ts";
export { envelopeOf as envelope } from "./listening/synthesis.ts";

export interface StudyOptions extends Pick<RunOptions, "accuracy" | "signal"> {
  readonly onProgress?: (fraction: number) => void;
}

type Given<Name extends keyof typeof schemas> = z.input<(typeof schemas)[Name]>;

/** How far a finished run's field is from a finer one, and from a second method. */
export const estimateError = async (
  scenario: ScenarioInput,
  result: Result,
  options: StudyOptions = {},
): Promise<ErrorEstimate | undefined> =>
  estimate(workforceHere(options), restoreScenario(scenario), result, options.onProgress);

export const compare = async (
  before: ScenarioInput,
  after: ScenarioInput,
  options: StudyOptions = {},
): Promise<OceanComparison> =>
  compareOceans(workforceHere(options), restoreScenario(before), restoreScenario(after), options.onProgress);

export async function sweep(
  input: ScenarioInput,
  given: Partial<Given<"sweepSchema">> = {},
  options: StudyOptions = {},
): Promise<SweepMember[]> {
  const scenario = restoreScenario(input);
  return runSweep(workforceHere(options), scenario, settingsFor(scenario, "sweep", given), {
    onProgress: options.onProgress,
  });
}

export async function ensemble(
  input: ScenarioInput,
  given: Given<"ensembleSchema"> = {},
  options: StudyOptions = {},
): Promise<Ensemble> {
  const scenario = restoreScenario(input);
  return runEnsemble(workforceHere(options), scenario, settingsFor(scenario, "ensemble", given), options.onProgress);
}

export async function bandAverage(
  input: ScenarioInput,
  given: Given<"bandSchema"> = {},
  options: StudyOptions = {},
): Promise<BandAverage> {
  const scenario = restoreScenario(input);
  return averageOverBand(
    workforceHere(options),
    scenario,
    bandOf(scenario, settingsFor(scenario, "band", given)),
    undefined,
    options.onProgress,
  );
}

/** The transfer function to the first probe; `envelope` turns it into arrivals in time. */
export async function response(
  input: ScenarioInput,
  given: Given<"bandSchema"> = {},
  options: StudyOptions = {},
): Promise<ChannelResponse> {
  const scenario = restoreScenario(input);
  return channelResponse(workforceHere(options), scenario, settingsFor(scenario, "band", given), options.onProgress);
}

export async function sonar(
  input: ScenarioInput,
  given: Given<"sonarSchema"> = {},
  options: StudyOptions = {},
): Promise<SonarResult> {
  const scenario = restoreScenario(input);
  return sonarStudy(workforceHere(options), scenario, settingsFor(scenario, "sonar", given), options.onProgress);
}

export async function bearings(
  input: ScenarioInput,
  given: Given<"bearingsSchema"> = {},
  options: StudyOptions = {},
): Promise<Fan> {
  const scenario = restoreScenario(input);
  return bearingFan(workforceHere(options), scenario, settingsFor(scenario, "bearings", given), options.onProgress);
}

/** How far a source's noise carries all round it, against hearing thresholds. */
export async function footprint(
  input: ScenarioInput,
  given: Given<"footprintSchema"> = {},
  options: StudyOptions = {},
): Promise<Footprint> {
  const scenario = restoreScenario(input);
  const noise = await import("./noise/footprint.ts");
  return noise.footprint(
    workforceHere(options),
    scenario,
    settingsFor(scenario, "footprint", given),
    noiseOptions(options),
  );
}

/** The same source's level and spectrum at points along the track. */
export async function receivedAt(
  input: ScenarioInput,
  points: readonly Position[],
  given: Given<"footprintSchema"> = {},
  options: StudyOptions = {},
): Promise<ReceivedPoints> {
  const scenario = restoreScenario(input);
  const noise = await import("./noise/footprint.ts");
  return noise.receivedAt(
    workforceHere(options),
    scenario,
    settingsFor(scenario, "footprint", given),
    points,
    noiseOptions(options),
  );
}

const noiseOptions = ({ accuracy, signal, onProgress }: StudyOptions): PropagationOptions => ({
  effort: accuracy,
  onProgress(fraction) {
    signal?.throwIfAborted();
    onProgress?.(fraction);
  },
});
