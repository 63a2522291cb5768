import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { hasWater } from "../../../ocean/ocean.ts";
import type { Estimate, Job } from "../../core/contract.ts";
import { bodyOf } from "./body.ts";
import { type Cost, incidentCost, radiatingCost, solvingCost } from "./cost.ts";
import { boundsOf, type Design, designOf } from "./design.ts";
import { BEARINGS_DEG, stationsAt } from "./echo.ts";
import { radialGridOf, trackOf, volumeGridOf } from "./fields.ts";
import { LevelOcean } from "./level-ocean.ts";
import { obstacleOf, oceanObstacle, resolutionOf, simplificationsOf } from "./limits.ts";
import type { Options } from "./options.ts";

export type Stage = "incident" | "solving" | "echo" | "fields" | "sweep";

export interface Plan extends Estimate {
  readonly ocean: LevelOcean;
  /** Absent without a target. */
  readonly design?: Design;
  /** Of the echo, ascending to the source's; none if it is against angle. */
  readonly frequenciesHz: Float64Array;
  /** Seconds, in the order of the run. */
  readonly stages: Readonly<Partial<Record<Stage, number>>>;
}

const FREQUENCY_COUNT = { preview: 8, standard: 20, fine: 40 } as const;
const FREE: Cost = { seconds: 0, bytes: 0 };

export const wantsTrack = ({ kinds }: Job): boolean => kinds.includes("field") || kinds.includes("maps");

/** The same grid at a lower frequency. */
export const designAt = ({ scenario, options, accuracy }: Job<Options>, frequencyHz: number): Design =>
  designOf(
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
  design?: Design,
): Record<Stage, Cost & Pick<Estimate, "findings">> {
  const { grid, accuracy, kinds } = job;
  const volume = kinds.includes("volume") ? volumeGridOf(job, design) : undefined;
  const incident = wantsTrack(job) ? ocean.estimate(grid, accuracy) : FREE;
  const inVolume = volume ? ocean.estimate(radialGridOf(volume), accuracy) : FREE;
  if (!design) return { incident, solving: FREE, echo: FREE, fields: inVolume, sweep: FREE };
  const tracks = Number(wantsTrack(job)) + Number(kinds.includes("maps") && design.relief !== undefined);
  const sets = [...Array.from({ length: tracks }, () => trackOf(grid)), ...(volume ? [volume] : [])];
  const echoing = (at: Design): Cost => incidentCost(at, [[0, 0]]);
  const typical = frequenciesHz.length ? designAt(job, frequenciesHz[frequenciesHz.length >> 1]) : undefined;
  const each = typical ? together(solvingCost(typical), echoing(typical), echoing(typical)) : FREE;
  return {
    incident,
    solving: together(solvingCost(design), echoing(design)),
    echo: kinds.includes("curves") ? incidentCost(design, stationsAt(design, typical ? [0] : BEARINGS_DEG)) : FREE,
    fields: together(inVolume, radiatingCost(design, grid, sets)),
    sweep: { ...each, seconds: each.seconds * Math.max(0, frequenciesHz.length - 1) },
  };
}

export function planRun(job: Job<Options>): Plan {
  const { scenario, options, accuracy, grid } = job;
  const bodies = (scenario.targets ?? []).map(bodyOf);
  const rangeM = bodies.length ? boundsOf(bodies).reduce((sum, corner) => sum + corner[0] / 2, 0) : 0;
  const plain = new LevelOcean(scenario, rangeM, job.ocean.seafloor.value(rangeM));
  const isWet = hasWater(plain.column);
  const design = bodies.length && isWet ? designOf(scenario, options, accuracy) : undefined;
  const ocean = design?.ocean ?? plain;
  const frequenciesHz = frequenciesOf(job);
  const obstacle = design
    ? obstacleOf(job, design, frequenciesHz[0] ?? scenario.source.frequencyHz)
    : oceanObstacle(ocean.column, scenario.source.depthM);
  if (obstacle) {
    return {
      ...FREE,
      ocean,
      frequenciesHz,
      stages: {},
      resolution: {},
      findings: [{ kind: "cannot", message: obstacle }],
    };
  }
  const costs = costsOf(job, ocean, frequenciesHz, design);
  const { seconds, bytes } = together(...Object.values(costs));
  return {
    ocean,
    design,
    frequenciesHz,
    stages: Object.fromEntries(Object.entries(costs).map(([stage, cost]) => [stage, cost.seconds])),
    resolution: design ? resolutionOf(design) : {},
    seconds,
    bytes: bytes + (wantsTrack(job) ? 8 * grid.rangesM.length * grid.depthsM.length : 0),
    findings: [...(design ? simplificationsOf(job, design) : []), ...(costs.incident.findings ?? [])],
  };
}
