import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import { type Estimate, type Implementation, type Job, MEMORY_LIMIT_BYTES } from "../../core/contract.ts";
import { heldAt } from "../../core/progress.ts";
import type { Block, Trace } from "../../core/results.ts";
import { findingsOn, obstacleTo } from "./findings.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { March } from "./march.ts";
import { windowBytes } from "./moving-window.ts";
import type { NonlinearOptions } from "./options.ts";
import { levelCurves, Receiver, SNAPSHOT, snapshotOf } from "./recording.ts";
import { startingPulse } from "./starter.ts";

interface Plan extends Estimate {
  readonly layout: Layout;
}

const SNAPSHOTS = 100;
const LEVEL_RANGES = 100;
const REPORTS = 20;
/** Empirical, in seconds: a node's time step, and the starter for each cube of its length in wavelengths. */
const PER_NODE_STEP = 1.2e-8;
const PER_STARTER_CUBE = 5e-4;

function costOf({ grid, steps, startS, wavelengthM }: Layout, probes: number): { seconds: number; bytes: number } {
  const starterWavelengths = (grid.speedMps * startS) / wavelengthM;
  const movieBytes = 8 * SNAPSHOT.columns * SNAPSHOT.rows * (SNAPSHOTS + 1);
  return {
    seconds: PER_NODE_STEP * grid.columns * grid.rows * steps + PER_STARTER_CUBE * starterWavelengths ** 3,
    bytes:
      windowBytes(grid) + movieBytes + 48 * grid.columns * (probes + LEVEL_RANGES) + 5000 * starterWavelengths ** 2,
  };
}

function plan(job: Job<NonlinearOptions>): Plan {
  const layout = layoutOf(job);
  const { grid, steps, startRangeM } = layout;
  const cost = costOf(layout, job.scenario.receivers.probes.length);
  // The nodes grow as the square of the frequency.
  const share = Math.sqrt(MEMORY_LIMIT_BYTES / cost.bytes);
  const message = `This run would need ${withUnit(cost.bytes / 1e9, "GB", 2)} of memory. With automatic steps, about ${withUnit(0.8 * share * job.scenario.source.frequencyHz, "Hz", 2)} would fit, as would a shorter track.`;
  const obstacle = obstacleTo(job, layout) ?? (share < 1 && ({ kind: "cannot", message } as const));
  return {
    layout,
    ...cost,
    resolution: {
      Window: `${formatDistance((grid.columns - 1) * grid.columnStepM, 3)}, ${grid.columns} × ${grid.rows} nodes`,
      "Range step": formatDistance(grid.columnStepM, 3),
      "Depth step": formatDistance(grid.rowStepM, 3),
      "Time steps": `${steps} of ${withUnit(1000 * grid.timeStepS, "ms", 3)}`,
      "Start range": formatDistance(startRangeM, 3),
      "Window speed": withUnit(grid.speedMps, "m/s", 5),
    },
    findings: obstacle ? [obstacle] : findingsOn(job, layout),
  };
}

function* run(job: Job<NonlinearOptions>, { layout }: Plan): Generator<Block, void> {
  const { scenario, kinds } = job;
  const { grid, steps, startS, endM } = layout;
  const nearestM = grid.speedMps * startS;
  const { probes } = scenario.receivers;
  const listening = kinds.includes("traces") ? probes.filter(({ rangeM }) => rangeM >= nearestM) : [];
  const { depthM } = probes[0] ?? scenario.source;
  const line = kinds.includes("curves") && nearestM < endM ? [...linspace(nearestM, endM, LEVEL_RANGES)] : [];
  const [atProbes, alongLine] = [listening, line.map((rangeM) => ({ rangeM, depthM }))].map((places) =>
    places.map((place) => new Receiver(place, layout)),
  );
  const deepestM = Math.max(job.grid.depthsM[job.grid.depthsM.length - 1], layout.waterRows * grid.rowStepM);
  const starting = yield* heldAt(0, startingPulse(job, layout));
  const march = new March(job.ocean, layout);
  const heard = (receivers: Receiver[]): Trace[] => receivers.flatMap((it) => it.traceBy(march.timeS) ?? []);
  try {
    yield* heldAt(0, march.fill(starting));
    for (let step = 0; step <= steps; step++) {
      if (step) yield* heldAt(step / steps, march.advance());
      for (const receiver of [...atProbes, ...alongLine]) receiver.listen(march);
      if (kinds.includes("movie") && step % Math.ceil(steps / SNAPSHOTS) === 0)
        yield { kind: "snapshot", snapshot: snapshotOf(march, layout, deepestM) };
      if (step % Math.ceil(steps / REPORTS) && step < steps) continue;
      if (kinds.includes("traces")) yield { kind: "results", results: { traces: heard(atProbes) } };
      if (kinds.includes("curves")) yield { kind: "results", results: { curves: levelCurves(heard(alongLine)) } };
    }
  } finally {
    march.window.release();
  }
}

export const implementation: Implementation<NonlinearOptions, Plan> = { plan, run };
