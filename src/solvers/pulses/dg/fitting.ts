/** What would fit, when a run is too large or very long. */
import { Ocean } from "../../../ocean/ocean.ts";
import { waveformOf } from "../../../ocean/pulse.ts";
import { formatDistance, rounded, withUnit } from "../../../ocean/quantities.ts";
import { fieldWindow, gridOf } from "../../../ocean/receivers.ts";
import { furthestOf, MEMORY_LIMIT_BYTES } from "../../core/contract.ts";
import { withRemedy } from "../../core/remedy.ts";
import type { Finding, Remedy } from "../../core/results.ts";
import { type Cost, costOf, MOST_NODES_DOWN } from "./cost.ts";
import type { PulseJob } from "./region.ts";

const MOST_TRIES = 10;
/** The part that is offered takes up to this long, and is offered for a run of over twice that. */
const OFFERED_S = 30;

/** Above 1 if the run does not fit. */
export const excessOf = ({ bytes, nodesDown = 0 }: Cost): number =>
  Math.max(bytes / MEMORY_LIMIT_BYTES, nodesDown / MOST_NODES_DOWN);

/** A round value below `value` with no excess, given the power of it that the excess follows at most. */
function fitting(value: number, power: number, excessAt: (value: number) => number): number | undefined {
  let tried = value;
  let excess = excessAt(value);
  for (let i = 0; i < MOST_TRIES && Number.isFinite(excess); i++) {
    tried = rounded(tried * Math.min(0.85, 0.9 * excess ** (-1 / power)), 2);
    excess = excessAt(tried);
    if (excess <= 1) return tried;
  }
  return undefined;
}

/** Receivers out to a range. Where the seafloor is far below them, the film ends without waiting for its echo. */
function nearPart(job: PulseJob, rangeM: number): { remedy: Remedy; job: PulseJob } {
  const { scenario, ocean, grid, options } = job;
  const { source } = scenario;
  const reachM = rounded(source.depthM + rangeM / 2, 2);
  const isDeep = ocean.seafloor.value(0) > source.depthM + rangeM;
  const bottomM = isDeep ? reachM : grid.depthsM[grid.depthsM.length - 1];
  const topM = isDeep ? Math.max(0, rounded(source.depthM - rangeM / 2, 2)) : 0;
  const { ranges } = fieldWindow(rangeM, bottomM);
  const depths = { fromM: topM, toM: Math.max(bottomM, source.depthM), count: 201 };
  const receivers = { ranges, depths, probes: [{ rangeM: rounded(0.8 * rangeM, 2), depthM: source.depthM }] };
  const crossingS = (1.2 * rangeM) / ocean.waterAt(0)(source.depthM).speedMps;
  const durationS = isDeep ? rounded(waveformOf(source).durationS + crossingS, 2) : undefined;
  const zoom = isDeep ? [depths.fromM, depths.toM] : undefined;
  const remedy = {
    label: `Film the first ${formatDistance(rangeM)}`,
    changes: [
      { path: ["receivers"], value: receivers },
      { path: ["solver", "settings", "pulse-dg", "durationS"], value: durationS },
      { path: ["view", "depthZoomM"], value: zoom },
      { path: ["view", "rangeZoomM"], value: undefined },
    ],
  };
  const near = withRemedy(scenario, remedy);
  return { remedy, job: { ...job, scenario: near, grid: gridOf(near), options: { ...options, durationS } } };
}

/** The largest part near the source that fits, and is quick. */
function nearRemedy(job: PulseJob): Remedy | undefined {
  const costAt = (rangeM: number): Cost => costOf(nearPart(job, rangeM).job);
  const rangeM = fitting(furthestOf(job), 2, (metres) => {
    const cost = costAt(metres);
    return Math.max(excessOf(cost), cost.seconds / OFFERED_S);
  });
  return rangeM ? { ...nearPart(job, rangeM).remedy, seconds: costAt(rangeM).seconds } : undefined;
}

export function longRunFindings(job: PulseJob, { seconds }: Cost): Finding[] {
  const remedy = seconds > 2 * OFFERED_S && nearRemedy(job);
  return remedy
    ? [{ kind: "note", message: "The whole track takes long. Receivers nearer the source take less.", remedy }]
    : [];
}

export function refusal(job: PulseJob, cost: Cost): Finding {
  const { scenario, grid, options } = job;
  const { source, receivers } = scenario;
  const frequencyHz = fitting(source.frequencyHz, options.space === "volume" ? 3 : 2, (hertz) => {
    const { pulse } = source;
    const bandwidthHz = pulse?.bandwidthHz && Math.min(hertz, pulse.bandwidthHz);
    const lower = { ...scenario, source: { ...source, frequencyHz: hertz, pulse: pulse && { ...pulse, bandwidthHz } } };
    return excessOf(costOf({ ...job, scenario: lower, ocean: new Ocean(lower) }));
  });
  const furthestM = furthestOf(job);
  const rangeM = fitting(furthestM, 1, (metres) => {
    const probes = receivers.probes.filter((it) => it.rangeM <= metres);
    const rangesM = grid.rangesM.map((r) => (r * metres) / furthestM);
    return excessOf(
      costOf({ ...job, grid: { ...grid, rangesM }, scenario: { ...scenario, receivers: { ...receivers, probes } } }),
    );
  });
  const need = cost.nodesDown
    ? `over ${MOST_NODES_DOWN} elements down the water`
    : `about ${withUnit(cost.bytes / 1e9, "GB", 2)} of memory, and the limit is ${withUnit(MEMORY_LIMIT_BYTES / 1e9, "GB")}`;
  const ways = [
    ...(frequencyHz ? [`at ${withUnit(frequencyHz, "Hz")}`] : []),
    ...(rangeM ? [`with receivers and probes out to ${formatDistance(rangeM)}`] : []),
  ];
  const advice = ways.length
    ? `It would fit ${ways.join(", or ")}.`
    : "Shorten the duration, use fewer probes, or return the settings to automatic.";
  return { kind: "cannot", message: `Following this pulse would need ${need}. ${advice}`, remedy: nearRemedy(job) };
}
