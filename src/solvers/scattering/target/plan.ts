import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { hasWater } from "../../../ocean/ocean.ts";
import { type Cost, type Estimate, type Job, refused } from "../../core/contract.ts";
import { bodyOf } from "./body.ts";
import { incidentCost, radiatingCost, solvingCost } from "./cost.ts";
import { BEARINGS_DEG, stationsAt } from "./echo.ts";
import { radialGridOf, trackOf, volumeGridOf } from "./fields.ts";
import { boundsOf, type Layout, layoutOf } from "./layout.ts";
import { LevelOcean } from "./level-ocean.ts";
import { obstacleOf, oceanObstacle, resolutionOf, simplificationsOf } from "./limits.ts";
import type { Options } from "./options.ts";

export type Stage = "incident" | "solving" | "echo" | "fields" | "sweep";

export interface Plan extends Estimate {
  readonly ocean: LevelOcean;
  /** Absent without a target. */
  readonly layout?: Layout;
  /** Of the echo, ascending to the source's; none if it is against angle. */
  readonly frequenciesHz: Float64Array;
  /** Seconds, in the order of the run. */
  readonly stages: Readonly<Partial<Record<Stage, number>>>;
}

const FREQUENCY_COUNT = { preview: 8, standard: 20, fine: 40 } as const;
const FREE: Cost = { seconds: 0, bytes: 0 };

export const wantsTrack = ({ kinds }: Job): boolean => kinds.includes("field") || kinds.includes("maps");

/** The same grid at a lower frequency. */
export const layoutAt = ({ scenario, options, accuracy }: Job<Options>, frequencyHz: number): Layout =>
  layoutOf(
    { ...scenario, source: { ...scenario.source, frequencyHz } },
    options,
    accuracy,
    scenario.source.frequencyHz,
  );

function frequenciesOf({ scenario, options, accuracy, kinds }: Job<Options>): Float64Array {
  if (options.echoAgainst === "angle" || !kinds.includes("curves")) return new Float64Array(0);
  const { frequencyCount = FREQUENCY_COUNT[accuracy], lowestFrequencyHz } = options;
  const { frequencyHz } = scenario.source;
  return linspace(lowestFrequencyHz ?? frequencyHz / frequencyCount, frequencyHz, frequencyCount);
}

const together = (...costs: Cost[]): Cost => ({
  seconds: costs.reduce((sum, cost) => sum + cost.seconds, 0),
  bytes: Math.max(...costs.map((cost) => cost.bytes)),
});

function costsOf(
  job: Job<Options>,
  ocean: LevelOcean,
  frequenciesHz: Float64Array,
  layout?: Layout,
): Record<Stage, Cost & Pick<Estimate, "findings">> {
  const { grid, accuracy, kinds } = job;
  const volume = kinds.includes("volume") ? volumeGridOf(job, layout) : undefined;
  const incident = wantsTrack(job) ? ocean.estimate(grid, accuracy) : FREE;
  const inVolume = volume ? ocean.estimate(radialGridOf(volume), accuracy) : FREE;
  if (!layout) return { incident, solving: FREE, echo: FREE, fields: inVolume, sweep: FREE };
  const tracks = Number(wantsTrack(job)) + Number(kinds.includes("maps") && layout.relief !== undefined);
  const sets = [...Array.from({ length: tracks }, () => trackOf(grid)), ...(volume ? [volume] : [])];
  const echoing = (at: Layout): Cost => incidentCost(at, [[0, 0]]);
  const typical = frequenciesHz.length ? layoutAt(job, frequenciesHz[frequenciesHz.length >> 1]) : undefined;
  const each = typical ? together(solvingCost(typical), echoing(typical), echoing(typical)) : FREE;
  return {
    incident,
    solving: together(solvingCost(layout), echoing(layout)),
    echo: kinds.includes("curves") ? incidentCost(layout, stationsAt(layout, typical ? [0] : BEARINGS_DEG)) : FREE,
    fields: together(inVolume, radiatingCost(layout, grid, sets)),
    sweep: { ...each, seconds: each.seconds * Math.max(0, frequenciesHz.length - 1) },
  };
}

export function plan(job: Job<Options>): Plan {
  const { scenario, options, accuracy, grid } = job;
  const bodies = (scenario.targets ?? []).map(bodyOf);
  const rangeM = bodies.length ? boundsOf(bodies).reduce((sum, corner) => sum + corner[0] / 2, 0) : 0;
  const plain = new LevelOcean(scenario, rangeM, job.ocean.seafloor.value(rangeM));
  const isWet = hasWater(plain.column);
  const layout = bodies.length && isWet ? layoutOf(scenario, options, accuracy) : undefined;
  const ocean = layout?.ocean ?? plain;
  const frequenciesHz = frequenciesOf(job);
  const obstacle = layout
    ? obstacleOf(job, layout, frequenciesHz[0] ?? scenario.source.frequencyHz)
    : oceanObstacle(ocean.column, scenario.source.depthM);
  if (obstacle) return { ...refused({ kind: "cannot", message: obstacle }), ocean, frequenciesHz, stages: {} };
  const costs = costsOf(job, ocean, frequenciesHz, layout);
  const { seconds, bytes } = together(...Object.values(costs));
  return {
    ocean,
    layout,
    frequenciesHz,
    stages: Object.fromEntries(Object.entries(costs).map(([stage, cost]) => [stage, cost.seconds])),
    resolution: layout ? resolutionOf(layout) : {},
    seconds,
    bytes: bytes + (wantsTrack(job) ? 8 * grid.rangesM.length * grid.depthsM.length : 0),
    findings: [...(layout ? simplificationsOf(job, layout) : []), ...(costs.incident.findings ?? [])],
  };
}
