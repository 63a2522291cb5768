import { axisOf } from "../numerics/arrays.ts";
import { gridOf } from "../ocean/receivers.ts";
import type { Scenario } from "../ocean/scenario.ts";
import type { SonarSettings } from "../ocean/study-settings.ts";
import type { Field, Finding } from "../solvers/core/results.ts";
import { partOf } from "./slices.ts";
import { type SonarResult, sonarEquation } from "./sonar.ts";
import { approveRuns, type OnProgress, probeOf, type Workforce } from "./workforce.ts";

/** The sonar equation on the scenario's receivers, with its ranges taken along the probe's own depth. */
export async function sonarStudy(
  workforce: Workforce,
  scenario: Scenario,
  settings: SonarSettings,
  onProgress?: OnProgress<never>,
): Promise<SonarResult & { findings: readonly Finding[] }> {
  const { depthM } = probeOf(scenario);
  const receivers = gridOf(scenario);
  const grid = { ...receivers, depthsM: axisOf([...receivers.depthsM, depthM]) };
  await approveRuns(workforce, workforce.size, scenario, { kinds: ["field"], grid });
  const { field, findings } = await workforce.run(scenario, {
    kinds: ["field"],
    grid,
    onProgress: onProgress && ((fraction) => onProgress(fraction)),
  });
  const result = sonarEquation(field as Field, scenario.source.frequencyHz, settings, depthM);
  return {
    ...result,
    receivedLevel: partOf(result.receivedLevel, receivers),
    signalExcess: partOf(result.signalExcess, receivers),
    findings,
  };
}
