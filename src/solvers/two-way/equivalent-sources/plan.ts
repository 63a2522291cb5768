import { linspace } from "../../../numerics/approximation/interpolation.ts";
import { uses } from "../../../ocean/features.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import { type Estimate, type Job, refused } from "../../core/contract.ts";
import { mostUnknownsOf } from "../../core/fitting.ts";
import type { Finding } from "../../core/results.ts";
import { SLIGHT_MOVE_WAVELENGTHS } from "../layers.ts";
import { extentOf } from "./boundary.ts";
import { samplesOver } from "./field.ts";
import { waterSpan } from "./green.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { basisSize } from "./open-modes.ts";
import type { Options } from "./options.ts";
import { type Stack, shapesOf, stackOf, THINNEST_WAVELENGTHS } from "./stack.ts";
import { inPlaneNodes, offPlanePath } from "./transverse.ts";

/** Water 92 wavelengths deep. Rounding spoils the modes ever more as the water deepens. */
const MOST_BASIS_FUNCTIONS = 600;
const SURFACES = { preview: 8, standard: 20, fine: 50 };
/** In u; the error of the sum is about exp(−π²/(2 step)). */
export const TRANSVERSE_STEP = { preview: 0.8, standard: 0.6, fine: 0.45 };
/** The most ranges and depths of a volume, and its cross-ranges. */
const VOLUME = { ranges: 120, depths: 25, crossRanges: 61 };
/** Measured seconds for a product in the LU, a Hankel function in a sum, and a mode's term. */
const COST = { product: 1.1e-9, hankel: 4e-8, mode: 5e-9 };

export const surfaceCountOf = ({ options, accuracy }: Job<Options>): number =>
  options.windMps ? (options.surfaceCount ?? SURFACES[accuracy]) : 1;

export const wantsPlane = ({ kinds }: Job<Options>): boolean =>
  ["field", "maps", "curves"].some((kind) => kinds.some((it) => it === kind));

export function volumeGridOf(
  { grid, options, kinds, scenario }: Job<Options>,
  stack: Stack,
): (Grid & { crossRangesM: Float64Array }) | undefined {
  if (!kinds.includes("volume") || scenario.source.geometry === "line") return undefined;
  const thinned = (values: Float64Array, most: number): Float64Array =>
    values.filter((_, i) => i % Math.ceil(values.length / most) === 0);
  const halfWidthM = options.halfWidthM ?? 8 * stack.wavelengthM;
  return {
    rangesM: thinned(grid.rangesM, VOLUME.ranges),
    depthsM: thinned(grid.depthsM, VOLUME.depths),
    crossRangesM: linspace(-halfWidthM, halfWidthM, VOLUME.crossRanges),
  };
}

function tooLarge({ scenario }: Job<Options>, need: string, excess: number): Estimate {
  const highest = withUnit((0.85 * scenario.source.frequencyHz) / excess, "Hz", 2);
  const message = `Equivalent sources would need ${need}. The highest frequency that fits is about ${highest}.`;
  return refused({ kind: "cannot", message });
}

/** Why the source cannot be placed under this surface, if it cannot. */
export function sourceObstacle({ boundaries, stack, sourceMedium }: Layout): string | undefined {
  const clearanceM = stack.wavelengthM / 500;
  if (stack.inflow) return undefined;
  if (stack.media[sourceMedium] && boundaries.every((it) => it.sourceDistanceM >= clearanceM)) return undefined;
  return `Equivalent sources need the source in the water or the seabed, at least ${formatDistance(clearanceM, 2)} from every boundary. Change its depth.`;
}

function findingsOf(job: Job<Options>, { stack, boundaries }: Layout): Finding[] {
  const { scenario, ocean, options, kinds } = job;
  const findings: Finding[] = [];
  const say = (kind: Finding["kind"], message: string): number => findings.push({ kind, message });
  const movedM = Math.max(...boundaries.map((it) => it.movedM));
  if (movedM > SLIGHT_MOVE_WAVELENGTHS * stack.wavelengthM)
    say("approximates", `Corners are rounded, which moves a boundary by up to ${formatDistance(movedM, 2)}.`);
  const gapM = THINNEST_WAVELENGTHS * stack.wavelengthM;
  if (
    boundaries.some(({ nodes }, i) => i && nodes.some(({ x, z }) => z - boundaries[i - 1].depthAt(x) < 1.01 * gapM))
  ) {
    say("approximates", `Where the water or a layer thins out, ${formatDistance(gapM, 2)} of it is kept.`);
  }
  if (
    [ocean.surface, ocean.seafloor].some((it) =>
      it.knots.some((x) => x > stack.endM && it.value(x) !== it.value(stack.endM)),
    )
  ) {
    say(
      "approximates",
      `The ocean is level beyond the last receiver, at ${formatDistance(stack.endM)}, so nothing returns from there.`,
    );
  }
  if (scenario.source.geometry === "line") {
    if (kinds.includes("volume")) say("note", "A line source has no volume: its field does not vary across the track.");
  } else if (options.windMps || uses(scenario, "sloping-seafloor") || uses(scenario, "shaped-surface")) {
    say("note", "Slopes and waves run straight across the track; they are not rings around the source.");
  }
  if (options.windMps)
    say(
      "note",
      `The field is the mean pressure under ${surfaceCountOf(job)} random surfaces. The maps hold the mean intensity.`,
    );
  return findings;
}

export function plan(job: Job<Options>): Estimate {
  const stack = stackOf(job);
  const [fromM, toM] = extentOf(stack);
  const mostUnknowns = mostUnknownsOf(job);
  const crowd = (count: number): Estimate =>
    tooLarge(
      job,
      `${withUnit(Math.round(count), "", 2)} unknowns, and ${mostUnknowns} fit in memory`,
      count / mostUnknowns,
    );
  const fewest = ((stack.media.length + stack.conditions.length - 1) * (toM - fromM)) / stack.spacingM;
  if (fewest > mostUnknowns) return crowd(fewest);
  const layout = layoutOf(stack, shapesOf(job, stack, 0));
  const n = layout.unknowns;
  if (n > mostUnknowns) return crowd(n);
  const basis = stack.refraction ? basisSize(waterSpan(layout)) : 0;
  if (basis > MOST_BASIS_FUNCTIONS) {
    return tooLarge(
      job,
      `${basis} modes of the refracting water, and at most ${MOST_BASIS_FUNCTIONS} are found`,
      basis / MOST_BASIS_FUNCTIONS,
    );
  }
  const obstacle = sourceObstacle(layout);
  if (obstacle) return refused({ kind: "cannot", message: obstacle });

  const emitters = layout.emitters[0].length;
  const secondsEach = ({ rangesM, depthsM }: Grid): number => {
    const heightM = depthsM[depthsM.length - 1] - depthsM[0];
    const points = rangesM.length * Math.min(depthsM.length, samplesOver(heightM, stack.wavelengthM) + 10);
    return (
      (COST.product * n ** 3) / 3 + emitters * (COST.hankel * (n + points) + COST.mode * basis * (n + rangesM.length))
    );
  };
  const isLine = job.scenario.source.geometry === "line";
  const inPlane = !wantsPlane(job) ? 0 : isLine ? 1 : inPlaneNodes(layout, TRANSVERSE_STEP[job.accuracy]).length;
  const volume = volumeGridOf(job, stack);
  const offPlane = volume ? offPlanePath(layout, -volume.crossRangesM[0]).count : 0;
  const receivers = job.grid.rangesM.length * job.grid.depthsM.length;
  const perSurface =
    inPlane * secondsEach(job.grid) + offPlane * secondsEach(volume ?? job.grid) + 1e-6 * receivers + 1e-7 * basis ** 3;
  return {
    resolution: {
      Spacing: formatDistance(stack.spacingM, 3),
      Standoff: formatDistance(stack.standoffM, 3),
      Unknowns: `${n}`,
      ...(basis && { "Modes of the water": `${basis}` }),
      ...(!isLine && { "Transverse wavenumbers": `${inPlane + offPlane}` }),
      ...(job.options.windMps && { "Random surfaces": `${surfaceCountOf(job)}` }),
    },
    seconds: surfaceCountOf(job) * perSurface,
    bytes:
      16 * n * n +
      80 * basis * emitters +
      400 * basis ** 2 +
      (job.kinds.includes("maps") ? 200 : 64) * receivers +
      (volume ? 1e7 : 0),
    findings: findingsOf(job, layout),
  };
}
