/** What stops a run, and what it simplifies, given where the targets are. */
import { isElastic } from "../../../ocean/material.ts";
import { type Column, hasWater, materialAt } from "../../../ocean/ocean.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import type { Scenario, Target } from "../../../ocean/scenario.ts";
import type { Job } from "../../core/contract.ts";
import { largestFitting, workingMemoryOf } from "../../core/fitting.ts";
import type { Finding } from "../../core/results.ts";
import { type Body, clearanceM, inFrame, inOcean, type Point, point, reachM, surfaceRule } from "./body.ts";
import { solvingCost } from "./cost.ts";
import { boundsOf, type Layout, layoutOf, slowestInsideMps } from "./layout.ts";
import type { Options } from "./options.ts";
import { isMeshable, slabsBetween } from "./strata.ts";

/** Nodes nearer to the source than this many cells cannot follow its field. */
const SOURCE_CELLS = 3;
/** A target may pass through a boundary or another target by this share of its radius, as rounding makes it. */
const TOUCHING = 1e-3;
/** Below this ka the echo is lost in the rounding of the incident field. */
const SMALLEST_KA = 0.003;

const distance = (metres: number): string => formatDistance(metres, 3);
const nameOf = (bodies: readonly Body[], n: number): string => (bodies.length > 1 ? `Target ${n + 1}` : "The target");

export function oceanObstacle(column: Column, sourceDepthM: number): string | undefined {
  if (!hasWater(column)) return "Target scattering needs water above the seafloor.";
  const material = materialAt(column, sourceDepthM);
  if (material && !isElastic(material)) return undefined;
  return `The ocean is taken as level, ${distance(column.seafloorM)} deep, and the source is then not in a fluid. Move the source into that water.`;
}

function overlaps(one: Body, other: Body): boolean {
  const slackM = TOUCHING * Math.min(one.radiusM, other.radiusM);
  const mirrored = surfaceRule(one, 12, 12).flatMap(({ atM }) =>
    Array.from({ length: 8 }, (_, octant) => point((d) => ((octant >> d) & 1 ? -atM[d] : atM[d]))),
  );
  const centre: Point = [0, 0, 0];
  return [centre, ...mirrored].some((own) => clearanceM(other, inFrame(other, inOcean(one, own))) < -slackM);
}

function placeObstacle({ bodies, slabs, boxM, stepM, ocean, relief }: Layout): string | undefined {
  const source: Point = [0, 0, ocean.scenario.source.depthM];
  for (const [n, body] of bodies.entries()) {
    const name = nameOf(bodies, n);
    const halfHeightM = reachM(body, 2) - TOUCHING * body.radiusM;
    const crossed = slabsBetween(slabs, body.centreM[2] - halfHeightM, body.centreM[2] + halfHeightM);
    if (crossed.some(({ topM }) => topM === -Infinity)) {
      return `${name} breaks the surface. Its centre must be at least ${distance(ocean.column.topM + reachM(body, 2))} deep.`;
    }
    if (crossed.some(({ kind }) => kind === "beyond" || kind === "table")) {
      return `${name} reaches below the bottom, where there is no material. Raise it, or give the seabed a layer or a half-space.`;
    }
    const other = bodies.findIndex((it, m) => m !== n && overlaps(body, it));
    if (other >= 0) return `Targets ${Math.min(n, other) + 1} and ${Math.max(n, other) + 1} overlap. Move them apart.`;
    if (clearanceM(body, inFrame(body, source)) < (SOURCE_CELLS + 2) * stepM) {
      return `${name} is too close to the source. Leave at least ${distance((SOURCE_CELLS + 2) * stepM)} between them.`;
    }
  }
  const foreign = slabsBetween(slabs, boxM[0][2], boxM[1][2]).find((slab) => !isMeshable(slab));
  if (foreign) {
    const what =
      foreign.kind === "table" ? "a boundary given by a reflection table" : "the ice or solid above the water";
    return `A target must stay at least ${distance(6 * stepM)} from ${what}.`;
  }
  const marginM = (SOURCE_CELLS + 1) * stepM;
  if (relief && source.every((at, d) => at > relief.boundsM[0][d] - marginM && at < relief.boundsM[1][d] + marginM)) {
    return `The source lies within ${distance(marginM)} of the relief round the targets. Raise it, or shorten the reach of the relief.`;
  }
  return undefined;
}

const shrunk = (target: Target, factor: number): Target => ({
  ...target,
  radiusM: factor * target.radiusM,
  ...(target.kind === "cylinder" && { lengthM: factor * target.lengthM }),
});

function sizeObstacle(job: Job<Options>, layout: Layout): string | undefined {
  const fits = (tried: Layout): boolean => solvingCost(tried).bytes <= workingMemoryOf(job);
  if (fits(layout)) return undefined;
  const { scenario } = job;
  const { source, targets = [] } = scenario;
  const { bodies, omega, wavelengthM } = layout;
  const largestM = Math.max(...bodies.map((body) => body.radiusM));
  const fitsWith = (change: Partial<Scenario>): boolean =>
    fits(layoutOf({ ...scenario, ...change }, job.options, job.accuracy));
  const lower = largestFitting(source.frequencyHz, 1e-4 * source.frequencyHz, (frequencyHz) =>
    fitsWith({ source: { ...source, frequencyHz } }),
  );
  const smaller = largestFitting(largestM, 1e-4 * largestM, (radiusM) =>
    fitsWith({ targets: targets.map((it) => shrunk(it, radiusM / largestM)) }),
  );
  const [low, high] = boundsOf(bodies);
  const spanM = Math.max(...high.map((at, axis) => at - low[axis]));
  const isSoft = bodies.some(
    (it) => isElastic(it.material) && (2 * Math.PI * slowestInsideMps(it)) / omega < wavelengthM / 3,
  );
  const remedies = [
    lower && `The highest frequency that fits is ${withUnit(lower, "Hz")}.`,
    smaller && `At this frequency the largest radius, in the same proportions, is ${distance(smaller)}.`,
    bodies.length > 1 &&
      `The targets share one grid, ${distance(spanM)} across: bring them closer or run them one at a time.`,
    isSoft && "A slow shear wave needs a fine basis: a shear speed of 0 makes the target a fluid.",
    !lower &&
      bodies.length === 1 &&
      "Make the target less slender or flat, or ask for fewer cells or a shorter reach of the relief.",
  ];
  return ["The grid round the targets would be too large for the memory.", ...remedies.filter(Boolean)].join(" ");
}

/** @param lowestHz the lowest frequency that is solved */
export function obstacleOf(job: Job<Options>, layout: Layout, lowestHz: number): string | undefined {
  const { frequencyHz, depthM } = job.scenario.source;
  const ka = (2 * Math.PI * Math.min(...layout.bodies.map((body) => body.radiusM))) / layout.wavelengthM;
  const leastHz = (SMALLEST_KA / ka) * frequencyHz;
  const tooSmall = `A target is too small beside the wavelength for its echo to be found. The lowest frequency for it is ${withUnit(1.05 * leastHz, "Hz", 2)}.`;
  return (
    oceanObstacle(layout.ocean.column, depthM) ??
    (lowestHz < leastHz ? tooSmall : undefined) ??
    placeObstacle(layout) ??
    sizeObstacle(job, layout)
  );
}

export function simplificationsOf({ scenario, options, kinds }: Job<Options>, layout: Layout): Finding[] {
  const { ocean, relief, strata, bodies } = layout;
  const { topM, seafloorM } = ocean.column;
  const findings: Finding[] = [];
  const say = (kind: Finding["kind"], message: string): void => void findings.push({ kind, message });
  if (relief) {
    const across = relief.boundsM[1][1] - boundsOf(bodies)[1][1];
    say(
      "approximates",
      `The seafloor's shape fades out ${distance(relief.reachM)} before and behind the targets and ${distance(across)} beside them. Elsewhere it is level at ${formatDistance(seafloorM)}.`,
    );
  } else if (scenario.bathymetry.points.some(({ depthM }) => depthM !== seafloorM)) {
    say("approximates", `The seafloor is taken as level at ${formatDistance(seafloorM)}, its depth at the targets.`);
  }
  if (!relief && options.reliefReachM !== undefined) {
    say("note", "The reach of the relief has no effect: no sediment with ripples or a slope lies within it.");
  }
  if (layout.dropsShear) {
    say(
      "approximates",
      "A target or the relief touches a solid seabed, so shear in the seabed is left out everywhere.",
    );
  }
  const isHeld = (depthM: number): boolean => strata[0].topM < depthM && depthM < strata[strata.length - 1].bottomM;
  const beyond = [!isHeld(topM) && "the surface", !isHeld(seafloorM) && "the seafloor"].filter(Boolean);
  if (beyond.length) {
    say(
      "note",
      `Scattered sound that returns from ${beyond.join(" or ")} reaches the receivers, but is not scattered by the targets again.`,
    );
  }
  if (kinds.includes("field") && bodies.every((body) => Math.abs(body.centreM[1]) > reachM(body, 1))) {
    say("note", "No target lies in the plane of the track, which the field shows.");
  }
  const [low, high] = boundsOf(bodies);
  if (kinds.includes("curves") && options.echoAgainst === "angle" && [0, 1].every((d) => low[d] < 0 && high[d] > 0)) {
    say(
      "note",
      "The source is straight above or below the targets, so every bearing of the echo is nearly the same place.",
    );
  }
  return findings;
}

export function resolutionOf(layout: Layout): Record<string, string> {
  const { stepM, wavelengthM, cells, degrees, boxM } = layout;
  return {
    "Grid step": withUnit(stepM, "m", 3),
    "Points per wavelength": withUnit(wavelengthM / stepM, "", 3),
    Box: `${cells[0]} × ${cells[1]} × ${Math.round((boxM[1][2] - boxM[0][2]) / stepM)} cells`,
    "Degree in the targets": degrees.map(({ axial, section }) => Math.max(axial, section)).join(", "),
  };
}
