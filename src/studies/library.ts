/** The studies as the library offers them, run on the calling thread. Settings left out come from the scenario's own. */
import type { z } from "zod";
import { restoreScenario } from "../ocean/restore.ts";
import type { Position, Scenario, ScenarioInput } from "../ocean/scenario.ts";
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
import { type SettingsOf, type STUDY_SCHEMAS, type StudyName, settingsFor } from "./settings.ts";
import type { SonarResult } from "./sonar.ts";
import { sonarStudy } from "./sonar-study.ts";
import { sweep as runSweep, type SweepMember } from "./sweep.ts";
import { type Workforce, workforceHere } from "./workforce.ts";

export { rangeAverage } from "./averages.ts";
export { envelopeOf as envelope } from "./listening/synthesis.ts";

export interface StudyOptions extends Pick<RunOptions, "accuracy" | "signal"> {
  readonly onProgress?: (fraction: number) => void;
}

type Given<Name extends StudyName> = Partial<z.input<(typeof STUDY_SCHEMAS)[Name]>>;

type Study<Name extends StudyName, Value> = (
  input: ScenarioInput,
  given?: Given<Name>,
  options?: StudyOptions,
) => Promise<Value>;

/** `work` on a scenario as it was written, with the settings `name`. */
function study<Name extends StudyName, Value>(
  name: Name,
  work: (
    workforce: Workforce,
    scenario: Scenario,
    settings: SettingsOf<Name>,
    onProgress: StudyOptions["onProgress"],
  ) => Promise<Value>,
): Study<Name, Value> {
  return async (input, given = {}, options = {}) => {
    const scenario = restoreScenario(input);
    return work(workforceHere(options), scenario, settingsFor(scenario, name, given), options.onProgress);
  };
}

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

export const sweep: Study<"sweep", SweepMember[]> = study("sweep", (workforce, scenario, settings, onProgress) =>
  runSweep(workforce, scenario, settings, { onProgress }),
);

export const ensemble: Study<"ensemble", Ensemble> = study("ensemble", runEnsemble);

export const bandAverage: Study<"band", BandAverage> = study("band", (workforce, scenario, settings, onProgress) =>
  averageOverBand(workforce, scenario, bandOf(scenario, settings), undefined, onProgress),
);

/** The transfer function to the first probe; `envelope` turns it into arrivals in time. */
export const response: Study<"band", ChannelResponse> = study("band", channelResponse);

export const sonar: Study<"sonar", SonarResult> = study("sonar", sonarStudy);

export const bearings: Study<"bearings", Fan> = study("bearings", bearingFan);

/** How far a source's noise carries all round it, against hearing thresholds. */
export async function footprint(
  input: ScenarioInput,
  given: Given<"footprint"> = {},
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
  given: Given<"footprint"> = {},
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
