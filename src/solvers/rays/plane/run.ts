/**
 * p is a sum of beams, each A e^(iωτ) times a hat or a Gaussian across one ray (Jensen et al., ch. 3).
 * `fanFor` chooses the launch angles, a `Tracer` gives τ and the spreading q on each ray, and `beamField` adds them up.
 */
import type { Scenario } from "../../../ocean/scenario.ts";
import { NEAREST_DISTANCE_M } from "../../../ocean/source.ts";
import type { Estimate, Implementation, Job } from "../../core/contract.ts";
import { reported } from "../../core/progress.ts";
import type { Accuracy, Block } from "../../core/results.ts";
import { fringeFindings } from "../fringes.ts";
import { NO_RAYS } from "../reports.ts";
import { rayLimits } from "../validity.ts";
import { findArrivals } from "./eigenrays.ts";
import { rayFan } from "./fan.ts";
import { beamField, lloydPhase } from "./field.ts";
import { crowdedAngles, evenAngles, surveyOf, totalOver } from "./launch-angles.ts";
import type { RayOptions } from "./options.ts";
import { NODE } from "./ray.ts";
import { trackEndM } from "./reach.ts";
import { Reflectors, ROUGH_DETAIL } from "./reflectors.ts";
import { type Limits, Tracer } from "./tracer.ts";

interface Level extends Limits {
  /** Multiplies the density of beams. */
  readonly crowding: number;
  readonly stepFraction: number;
  /** Of a reflection coefficient. */
  readonly tolerance: number;
}

const LEVELS: Readonly<Record<Accuracy, Level>> = {
  preview: { crowding: 1, stepFraction: 0.2, tolerance: 2e-3, weakestGain: 3e-3, mostBounces: 500, mostSteps: 1e5 },
  standard: { crowding: 3, stepFraction: 0.1, tolerance: 3e-4, weakestGain: 1e-3, mostBounces: 1000, mostSteps: 2e5 },
  fine: { crowding: 10, stepFraction: 0.05, tolerance: 5e-5, weakestGain: 3e-4, mostBounces: 2000, mostSteps: 4e5 },
};
/** Above this, steps shrink as f^(−1/4), which holds the phase error of a fourth-order method steady. */
const LONG_STEP_HZ = 500;
/** Measured costs: of a node of a ray, of a beam's crossing of a column, and of a receiver that it touches. */
const NODE_S = 3e-7;
const COLUMN_S = 2e-8;
const TOUCH_S = 2e-9;
/** Of a wavelength of layers in a table of reflection, at a tolerance of 1. */
const WAVELENGTH_S = 5e-5;
/** Beams are added for corners while the rays have fewer nodes than this for each unit of crowding. */
const CORNER_NODES = 7e5;
const MOST_WAVELENGTHS = 500;

interface Fan {
  readonly tracer: Tracer;
  readonly angles: readonly Float64Array[];
  readonly limits: Limits;
  readonly count: number;
  readonly nodes: number;
  /** The sum over the rays of the fraction of the range that each covers. */
  readonly sweeps: number;
  /** About how many paths reach a receiver. */
  readonly paths: number;
}

interface Plan extends Estimate {
  readonly beams?: Fan;
  readonly search?: Fan;
}

/** Corners in the profile or the boundaries tear the wavefront, and the error then falls only as 1/beams. */
function hasCorners({ water, bathymetry, surface, seabed }: Scenario): boolean {
  const kinked =
    water.depthInterpolation !== "spline" &&
    water.profiles.some(({ points }) => points.length > 2 && points.some((it) => it.speedMps !== points[0].speedMps));
  const depths = new Set(bathymetry.points.map((point) => point.depthM));
  return kinked || depths.size > 1 || surface.elevation.length > 1 || seabed.segments.length > 1;
}

function fanFor(job: Job<RayOptions>, nearestM: number, farthestM: number, kind: "field" | "arrivals"): Fan {
  const { ocean, scenario, options, accuracy, memo } = job;
  const level = LEVELS[accuracy];
  const endM = trackEndM(scenario, farthestM);
  const tracing = {
    endM,
    curvedBoundaries: options.curvedBoundaries,
    stepFraction: level.stepFraction * Math.min(1, (LONG_STEP_HZ / scenario.source.frequencyHz) ** 0.25),
    longestStepM: options.stepM ?? endM + 1e5,
    reflectors: new Reflectors(ocean, { tolerance: level.tolerance, mostWavelengths: MOST_WAVELENGTHS }).remembered(
      memo,
    ),
  };
  const tracer = new Tracer(ocean, tracing);
  const pilot = new Tracer(ocean, {
    ...tracing,
    stepFraction: 0.3,
    longestStepM: endM + 1e5,
    reflectors: new Reflectors(ocean, ROUGH_DETAIL).remembered(memo),
  });
  const limits = { ...level, mostSteps: level.mostSteps + Math.ceil((2 * endM) / (options.stepM ?? Infinity)) };
  const survey = surveyOf(pilot, limits, Math.max(nearestM, NEAREST_DISTANCE_M), farthestM);
  // Eigenrays are closed in on, so their fan need only be fine enough to miss none.
  const crowding = kind === "field" ? level.crowding : Math.sqrt(level.crowding);
  const semiCoherent = kind === "field" && scenario.selection.coherence === "semi-coherent";
  const anglesAt = (factor: number): Float64Array[] =>
    crowdedAngles(survey, factor * crowding, semiCoherent ? lloydPhase(tracer) : 0);
  let angles = options.beamCount ? evenAngles(survey, options.beamCount) : anglesAt(1);
  if (!options.beamCount && kind === "field" && hasCorners(scenario)) {
    const affordable = (CORNER_NODES * crowding) / totalOver(survey, angles, "nodes");
    if (affordable > 1) angles = anglesAt(Math.min(affordable, 1.5 * Math.sqrt(crowding)));
  }
  const count = angles.reduce((sum, sector) => sum + sector.length, 0);
  const sweeps = totalOver(survey, angles, "reachM") / Math.max(farthestM, NEAREST_DISTANCE_M);
  const paths = 2 + sweeps / (20 * crowding);
  const nodes = totalOver(survey, angles, "nodes") + (sweeps * farthestM) / tracing.longestStepM;
  return { tracer, angles, limits, count, nodes, sweeps, paths };
}

/** The time taken to tabulate the layers' reflection, judged from those at the source. */
function tableSeconds({ scenario, ocean, accuracy }: Job<RayOptions>, { reflectors }: Tracer): number {
  const { tolerance } = LEVELS[accuracy];
  const { segments } = scenario.seabed;
  const cut = segments.some((it) => it.fixedTopDepthM !== undefined) && scenario.bathymetry.points.length > 1;
  const tables = segments.length + (cut ? 1 / Math.sqrt(tolerance) : 0);
  const seabed = reflectors.seabed(ocean.segmentAt(0), ocean.seafloor.value(0));
  return ((reflectors.surface(0).effort + tables * seabed.effort) * WAVELENGTH_S) / Math.sqrt(tolerance);
}

function plan(job: Job<RayOptions>): Plan {
  const { scenario, grid, kinds, options } = job;
  const { rangesM, depthsM } = grid;
  const { coherence } = scenario.selection;
  const { findings, floor } = rayLimits(job);
  // Pilot rays can take longer than the run that asks for a second opinion.
  if (findings.some(({ harmDb = 0 }) => harmDb >= (job.rivalHarmDb ?? Infinity)))
    return { resolution: {}, seconds: Infinity, bytes: 0, findings };
  const probeRanges = scenario.receivers.probes.map((probe) => probe.rangeM);
  const beams = kinds.includes("field") ? fanFor(job, rangesM[0], rangesM[rangesM.length - 1], "field") : undefined;
  const search =
    kinds.includes("arrivals") && probeRanges.length
      ? fanFor(job, Math.min(...probeRanges), Math.max(...probeRanges), "arrivals")
      : undefined;

  let seconds = 0.003;
  let bytes = 1e6;
  const resolution: Record<string, string> = {};
  if (beams) {
    const { tracer, sweeps, paths } = beams;
    // A Gaussian is at least 8πλ across.
    const widthM =
      options.beamType === "gaussian" ? (8 * Math.PI * tracer.sourceSpeedMps) / scenario.source.frequencyHz : 0;
    const covered = Math.min(1, widthM / (depthsM[depthsM.length - 1] - depthsM[0] || Infinity));
    const touches = depthsM.length * ((widthM ? 8 : 2) * paths + sweeps * covered + 2);
    seconds += beams.nodes * NODE_S + rangesM.length * (sweeps * COLUMN_S + touches * TOUCH_S);
    bytes += 8 * rangesM.length * (depthsM.length + 3);
    resolution.Beams = `${beams.count} (${options.beamType})`;
  }
  if (search) {
    seconds += search.nodes * NODE_S * (1 + (3 * search.paths * probeRanges.length) / (search.count || 1));
    seconds += search.sweeps * new Set(probeRanges).size * NODE_S;
    resolution["Rays searched"] = String(search.count);
  }
  const fan = beams ?? search;
  if (fan) {
    seconds += tableSeconds(job, fan.tracer);
    bytes += (80 * NODE * fan.nodes) / (fan.count || 1);
    resolution["Longest step"] = options.stepM ? `${options.stepM} m` : "as the water bends the rays";
  }
  if (fan?.count === 0) findings.push(NO_RAYS);
  if (beams && coherence === "coherent") findings.push(...fringeFindings(job));
  const division = beams && (coherence === "coherent" ? "pressure" : "intensity");
  return { resolution, seconds, bytes, findings, floor, division, beams, search };
}

function* run(job: Job<RayOptions>, { beams, search }: Plan): Generator<Block, void> {
  const { grid, kinds, part } = job;
  if (kinds.includes("rays") && part.index === 0) {
    const endM = Math.max(NEAREST_DISTANCE_M, grid.rangesM[grid.rangesM.length - 1]);
    yield { kind: "results", results: { rays: rayFan(job, endM) } };
  }
  if (beams) yield* beamField(job, beams.tracer, beams.angles, beams.limits);
  if (!kinds.includes("arrivals") || part.index > 0) return;
  const arrivals = search
    ? yield* reported(beams ? 1 : 0, 1, findArrivals(search.tracer, search.angles, search.limits))
    : [];
  yield { kind: "results", results: { arrivals } };
}

export const implementation: Implementation<RayOptions, Plan> = { plan, run };
