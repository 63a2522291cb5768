/**
 * Whether the fringes of a coherent sum of rays can be trusted. A ray that the water turns passes a caustic at each
 * turn, where its level is wrong and the small error of its phase grows. A ray that meets layers, or the seabed near its
 * critical angle, is really shifted along it. A few rays measure how much of the sound goes either way.
 */
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { abs, sub } from "../../numerics/complex/complex.ts";
import { angularFrequency } from "../../ocean/source.ts";
import { wetPoints } from "../core/audit.ts";
import type { Job } from "../core/contract.ts";
import type { Finding } from "../core/results.ts";
import { launchSectors } from "./plane/emission.ts";
import { offLevel } from "./plane/launch-angles.ts";
import { GAIN, JOINED, NODE, Q, RANGE, type Ray, SPEED } from "./plane/ray.ts";
import { Reflectors } from "./plane/reflectors.ts";
import { Tracer } from "./plane/tracer.ts";

const RAYS = 40;
/** The rays are even in asinh(α/this), rad, and stop short of the vertical. */
const CROWDING = 0.05;
const STEEPEST = 1.4;
const LIMITS = { weakestGain: 0.01, mostSteps: 3000, mostBounces: 500 };
const DETAIL = { tolerance: 0.02, mostWavelengths: 60 };
/** The step in the sine of the grazing angle over which a reflection's slope is taken. */
const NUDGE = 0.005;
/** A ray is misplaced once its phase is out by this, rad. */
const MOST_PHASE = 0.5;
/** On seeded oceans, rays were within 2 dB (median) of the truth below this share, and up to 4 dB out above it. */
const MOST_MISPLACED = 0.2;

function passesCaustic({ nodes, end }: Ray): boolean {
  for (let at = NODE; at < end; at += NODE)
    if (nodes[at + JOINED] && nodes[at + Q] * nodes[at - NODE + Q] < 0) return true;
  return false;
}

/** Shifts of Δ = (d ln R/dθ)/(k sin θ) along the boundaries put the phase out by (Σ d ln R/dθ)²/(2kr). */
function shiftPhase({ hits, nodes }: Ray, kr: number): number {
  const slopes = hits.map(({ node, reflector, sinGrazing }) => {
    const [a, b] = [0, NUDGE].map((step) => reflector.coefficient(sinGrazing + step, nodes[node + SPEED]));
    return (2 * abs(sub(b, a))) / (NUDGE * (abs(a) + abs(b))) || 0;
  });
  return slopes.reduce((sum, slope) => sum + slope, 0) ** 2 / (2 * kr);
}

function misplacedShare({ ocean, scenario, grid, memo }: Job): number {
  const points = wetPoints(ocean, grid);
  const endM = points[points.length >> 1]?.rangeM;
  if (!endM) return 0;
  const reflectors = new Reflectors(ocean, DETAIL).remembered(memo);
  const tracer = new Tracer(ocean, { endM, stepFraction: 0.3, mostCells: 200, reflectors });
  const kr = (angularFrequency(scenario.source) * endM) / tracer.sourceSpeedMps;
  const sectors = launchSectors(scenario, tracer.sourceSpeedMps);
  const edges = linspace(-1, 1, RAYS + 1).map((u) => CROWDING * Math.sinh(u * Math.asinh(STEEPEST / CROWDING)));
  let misplaced = 0;
  let total = 0;
  for (let i = 0; i < RAYS; i++) {
    const angle = offLevel((edges[i] + edges[i + 1]) / 2);
    if (!sectors.some(([from, to]) => from <= angle && angle <= to)) continue;
    const ray = tracer.trace(angle, LIMITS);
    const { nodes, end, fate } = ray;
    if (fate !== "abandoned" && nodes[end - NODE + RANGE] < endM) continue;
    const power = (edges[i + 1] - edges[i]) * Math.cos(angle) * nodes[end - NODE + GAIN] ** 2;
    total += power;
    if (passesCaustic(ray) || shiftPhase(ray, kr) > MOST_PHASE) misplaced += power;
  }
  return misplaced / total || 0;
}

export function fringeFindings(job: Job): Finding[] {
  if (misplacedShare(job) < MOST_MISPLACED) return [];
  const message =
    "Much of the sound passes caustics or shifts along the seabed, and there rays misplace the fringes. Read the level averaged over range, not at a point.";
  return [{ kind: "approximates", message, alternative: "pe", harmDb: 2, fringesOnly: true }];
}
