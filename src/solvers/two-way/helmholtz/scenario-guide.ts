/** Turns the user's ocean into smooth layers that never pinch out and are level at both ends. */

import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { complex } from "../../../numerics/complex/complex.ts";
import { materialAt, type Ocean } from "../../../ocean/ocean.ts";
import { formatDistance } from "../../../ocean/quantities.ts";
import type { Material } from "../../../ocean/scenario.ts";
import { type Fluid, fluidOf, SLIGHT_MOVE_WAVELENGTHS, trueFaces } from "../layers.ts";
import type { Face, Guide, GuideLayer } from "./guide.ts";
import type { Layout } from "./layout.ts";
import type { Survey } from "./survey.ts";

/** Range steps between the control points of a face: a corner is rounded over about this many each way. */
const CONTROL_STEPS = 2;
/** The absorber's Im k / Re k rises as the square of depth to this. */
const ABSORBER_LOSS = 0.3;
/** Keeps a sample off the face itself, where two materials meet. */
const INSET_M = 1e-6;

/** The uniform cubic B-spline whose control point i + 1 lies at startM + i × spacingM. */
function splineFace(controls: Float64Array, startM: number, spacingM: number): Face {
  const last = controls.length - 4;
  const along =
    (shape: (t: number, level: number, a: number, b: number, c: number) => number) =>
    (rangeM: number): number => {
      const u = clamp((rangeM - startM) / spacingM, 0, last + 1);
      const i = Math.min(last, Math.floor(u));
      const level = controls[i + 1];
      return shape(u - i, level, level - controls[i], controls[i + 2] - level, controls[i + 3] - controls[i + 2]);
    };
  return {
    depth: along(
      (t, level, a, b, c) =>
        level + (-a * (1 - t) * (1 - t) * (1 - t) + b * (1 + t * (3 + t * (3 - 2 * t))) + c * t * t * t) / 6,
    ),
    slope: along((t, _, a, b, c) => (a * (1 - t) * (1 - t) + b * (1 + 2 * t * (1 - t)) + c * t * t) / (2 * spacingM)),
  };
}

const levelFace = (depthM: number): Face => ({ depth: () => depthM, slope: () => 0 });

/** The guide, and a sentence on each way in which it differs from the ocean. */
export function guideOf(
  ocean: Ocean,
  survey: Survey,
  layout: Layout,
  isWindow = false,
): { guide: Guide; changes: string[] } {
  const { scenario } = ocean;
  const { startM, endM, rangeIntervals, absorberM, dividersM, wavelengthM } = layout;
  const stepM = (endM - startM) / rangeIntervals;
  const spacingM = CONTROL_STEPS * stepM;
  const count = survey.thickestM.length - 1;
  const axial = scenario.source.geometry === "point";
  const firstM = axial ? startM + 2 * spacingM : 0;
  const lastM = Math.max(firstM, Math.min(survey.reachM + wavelengthM / 2, endM - 3 * spacingM));
  const facesAt = (rangeM: number): number[] => trueFaces(ocean, clamp(rangeM, firstM, lastM), count);

  // (−f₋ + 8f − f₊)/6 makes the spline keep the area under a corner.
  const samples = Array.from({ length: Math.ceil(rangeIntervals / CONTROL_STEPS) + 5 }, (_, i) =>
    facesAt(startM + (i - 2) * spacingM),
  );
  const controls = samples[0].map((_, f) =>
    Float64Array.from(samples.slice(1, -1), (at, i) => at[f] + (2 * at[f] - samples[i][f] - samples[i + 2][f]) / 6),
  );
  let pinched = false;
  for (let l = 0; l <= count; l++) {
    const thinnestM = Math.min(wavelengthM / 100, survey.thickestM[l] / 4 || stepM / 100);
    pinched ||= samples.some((at) => at[l + 1] - at[l] < thinnestM);
    controls[l + 1] = controls[l + 1].map((depthM, i) => Math.max(depthM, controls[l][i] + thinnestM));
  }
  const faces = controls.map((points) => splineFace(points, startM, spacingM));
  // The seafloor may go on falling beyond the last receiver.
  const deepestM = controls[count + 1].reduce((most, depthM) => Math.max(most, depthM));
  const lowerM = absorberM ? Math.max(0, deepestM + 4 * stepM - absorberM[0]) : 0;
  for (const depthM of absorberM ?? []) faces.push(levelFace(depthM + lowerM));

  // The ocean is sampled at every column and half column.
  const stations = Array.from({ length: 2 * rangeIntervals + 1 }, (_, j) => {
    const rangeM = Math.min(lastM, Math.max(0, j < 8 ? startM : startM + (j * stepM) / 2));
    const faceM = clamp(rangeM, firstM, lastM);
    return { water: ocean.waterAt(rangeM), column: ocean.columnAt(faceM), depthsM: facesAt(faceM) };
  });
  const materialOf = (l: number, rangeM: number, depthM: number, fraction: number): Material => {
    const { water, column, depthsM } =
      stations[clamp(Math.round((2 * (rangeM - startM)) / stepM), 0, 2 * rangeIntervals)];
    if (l === 0) return water(depthM);
    if (l > count)
      return column.below.kind === "half-space" ? column.below.material : materialOf(count, rangeM, depthM, 1);
    const insideM = depthsM[l] + INSET_M + fraction * Math.max(0, depthsM[l + 1] - depthsM[l] - 2 * INSET_M);
    return materialAt(column, insideM) ?? materialAt(column, column.bottomM) ?? water(depthM);
  };
  const layers = layout.intervals.map(
    (intervals, index): GuideLayer => ({
      intervals,
      at(rangeM, depthM, fraction): Fluid {
        const l = Math.max(0, index - dividersM.length);
        const { k, densityKgM3 } = fluidOf(scenario.source, materialOf(l, rangeM, depthM, fraction));
        const absorbed = l > count + 1 ? ABSORBER_LOSS * fraction * fraction * k.re : 0;
        return { densityKgM3, k: complex(k.re, k.im + absorbed) };
      },
    }),
  );
  const guide: Guide = {
    startM,
    endM,
    rangeIntervals,
    axial,
    holdsAxis: axial,
    orthogonal: layout.orthogonal,
    faces: faces.toSpliced(1, 0, ...dividersM.map(levelFace)),
    layers,
    rigidTop: scenario.surface.boundary.kind === "rigid",
    rigidFloor: survey.basement === "rigid",
  };

  const changes: string[] = [];
  const moved = (rangesM: readonly number[]): number =>
    rangesM.reduce(
      (most, x) => Math.max(most, ...trueFaces(ocean, x, count).map((z, f) => Math.abs(z - faces[f].depth(x)))),
      0,
    );
  const corners = [...ocean.seafloor.knots, ...ocean.surface.knots, ...survey.segments.map(({ rangeM }) => rangeM)];
  const roundedM = moved(corners.filter((x) => x >= firstM && x <= survey.reachM));
  const levelledM = axial ? moved([0, ...corners.filter((x) => x > 0 && x < firstM)]) : 0;
  const length = (metres: number): string => formatDistance(metres, 2);
  if (roundedM > SLIGHT_MOVE_WAVELENGTHS * wavelengthM)
    changes.push(`Corners are rounded to fit the grid, which moves them by up to ${length(roundedM)}.`);
  if (levelledM > INSET_M) {
    changes.push(`The first ${length(firstM)} are made level, which moves a boundary by up to ${length(levelledM)}.`);
  }
  if (pinched)
    changes.push(`Where the water or a layer runs out, a film under ${length(wavelengthM / 100)} thick is kept.`);
  const givenM = [corners, ocean.profileRangesM, scenario.seabed.segments.map(({ rangeM }) => rangeM)].flat();
  if (!isWindow && givenM.some((x) => x > lastM)) {
    changes.push(`The ocean is taken as unchanging beyond ${formatDistance(lastM, 3)}, so no echo comes from there.`);
  }
  if (!axial && !isWindow && givenM.some((x) => x < 0))
    changes.push("The ocean is taken as unchanging behind the source, so no echo comes from there.");
  return { guide, changes };
}
