import { DEGREE } from "../../../numerics/angles.ts";
import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { withUnit } from "../../../ocean/quantities.ts";
import type { Estimate, Implementation, Job } from "../../core/contract.ts";
import { progress, reported } from "../../core/progress.ts";
import type { Block, RayPath } from "../../core/results.ts";
import { fringeFindings } from "../fringes.ts";
import { NO_RAYS } from "../reports.ts";
import { rayLimits } from "../validity.ts";
import { findArrivals } from "./eigenrays.ts";
import { BLOCK, FAN_BYTES } from "./fan.ts";
import { beamField } from "./field.ts";
import { type Layout, layoutOf } from "./layout.ts";
import type { Ray3dOptions } from "./options.ts";
import { pathOf } from "./path.ts";

/** Measured costs: of a ray's step, of a tube's stretch in the receivers' plane, and of a receiver that it covers. */
const STEP_S = 1.2e-6;
const STRETCH_S = 4e-6;
const TOUCH_S = 4e-7;
/** What a tube costs however short it is, its splitting included. */
const TUBE_S = 5e-5;
/** About this share of a wide fan comes near the plane. */
const SHARE_TRACED = 1 / BLOCK ** 2 + 0.15;
/** The fan to draw. */
const DRAWN_ELEVATIONS = 6;
const DRAWN_AZIMUTHS_DEG = [-30, -20, -10, -3, 3, 10, 20, 30];
const DRAWN_STEEPEST_DEG = 18;

interface Plan extends Estimate {
  readonly beams?: Layout;
  readonly search?: Layout;
}

const countOf = ({ launch }: Layout): number => launch.elevations.reduce((sum, sector) => sum + sector.length, 0);

function tracingS(layout: Layout): number {
  const azimuths = layout.launch.azimuths.length;
  return layout.steps * STEP_S * Math.max(2, SHARE_TRACED * azimuths) + countOf(layout) * azimuths * TUBE_S;
}

function plan(job: Job<Ray3dOptions>): Plan {
  const { rangesM, depthsM } = job.grid;
  const probeRanges = job.scenario.receivers.probes.map((probe) => probe.rangeM);
  const wanted = job.kinds.includes("field") || job.kinds.includes("rays");
  const beams = wanted ? layoutOf(job, rangesM[0], rangesM[rangesM.length - 1]) : undefined;
  const search =
    job.kinds.includes("arrivals") && probeRanges.length
      ? layoutOf(job, Math.min(...probeRanges), Math.max(...probeRanges))
      : undefined;

  let seconds = 0.01;
  let bytes = 1e6;
  const painted = job.kinds.includes("field") ? beams : undefined;
  if (painted) {
    const points = rangesM.length * depthsM.length;
    seconds += tracingS(painted) + painted.steps * STRETCH_S + points * (2 + painted.sweeps / 15) * TOUCH_S;
    bytes += 16 * points;
  }
  if (search) seconds += tracingS(search) + 3 * probeRanges.length * search.steps * STEP_S;
  const resolution: Record<string, string> = {};
  const { findings, floor } = rayLimits(job);
  if (painted && job.scenario.selection.coherence === "coherent") findings.push(...fringeFindings(job));
  const layout = painted ?? search;
  if (layout) {
    bytes += Math.min(FAN_BYTES, (200 * tracingS(layout)) / STEP_S);
    resolution.Elevations = String(countOf(layout));
    resolution.Azimuths = String(layout.launch.azimuths.length);
    resolution["Time step"] = withUnit(layout.launch.tickS, "s", 2);
    if (!countOf(layout)) findings.push(NO_RAYS);
  }
  const division = painted && (job.scenario.selection.coherence === "coherent" ? "pressure" : "intensity");
  return { resolution, seconds, bytes, findings, floor, division, beams, search };
}

/** A few elevations in each sector, at the shallow angles that carry far, on each of a few azimuths. */
function* drawnFan({ tracer, launch }: Layout): Generator<Block, void> {
  const rays: RayPath[] = [];
  const count = Math.ceil(DRAWN_ELEVATIONS / launch.elevations.length);
  const steepest = DRAWN_STEEPEST_DEG * DEGREE;
  for (const sector of launch.elevations) {
    const first = sector[0];
    const last = sector[sector.length - 1];
    const from = Math.max(first, Math.min(-steepest, last - steepest));
    const to = Math.min(last, Math.max(steepest, first + steepest));
    for (const elevation of linspace(from, to, count)) {
      for (const azimuthDeg of DRAWN_AZIMUTHS_DEG) {
        const ray = tracer.trace(elevation, azimuthDeg * DEGREE, launch.tickS, launch.lastTick);
        rays.push(pathOf(ray, elevation));
        yield progress(0);
      }
    }
  }
  yield { kind: "results", results: { rays } };
}

function* run(job: Job<Ray3dOptions>, { beams, search }: Plan): Generator<Block, void> {
  const { kinds, part } = job;
  const field = beams && kinds.includes("field");
  if (beams && kinds.includes("rays") && part.index === 0) yield* drawnFan(beams);
  if (field) yield* beamField(job, beams.tracer, beams.launch);
  if (!kinds.includes("arrivals") || part.index > 0) return;
  const arrivals = search ? yield* reported(field ? 1 : 0, 1, findArrivals(search.tracer, search.launch)) : [];
  yield { kind: "results", results: { arrivals } };
}

export const implementation: Implementation<Ray3dOptions, Plan> = { plan, run };
