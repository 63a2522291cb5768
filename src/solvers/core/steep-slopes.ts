/** Slopes that a one-way march cannot follow, and the window that solves them both ways. */
import { DEGREE } from "../../numerics/angles.ts";
import { least } from "../../numerics/arrays.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import { axisEndM } from "../../ocean/receivers.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import type { Part } from "./contract.ts";
import { hardFloorFindings } from "./hard-floor.ts";
import type { Finding, Remedy } from "./results.ts";

/** One bounce on this slope turns level sound through 45°, and the next sends it back. */
const STEEP_DEG = 22.5;
/** A face lower than this many wavelengths scatters little, however steep. */
const LOWEST_FACE_WAVELENGTHS = 0.1;
/** An offered window reaches this far before and beyond its faces: the split into directions needs as much. */
const MARGIN_WAVELENGTHS = 3;
/** The longest window that is offered: up to some ten seconds' work on a shelf. */
const OFFERED_WAVELENGTHS = 30;
/** In water deeper than this, an offered window keeps only a span of depth. */
const DEEP_WAVELENGTHS = 40;
/** `helmholtz` takes 50 iterations on a ridge of 45° and 1.5 wavelengths, and over 300 on one of 63° and 3. */
const CLIFF = { degrees: 45, wavelengths: 1.5 };

const BOUNDARIES = ["seafloor", "surface"] as const;

/** A straight piece of a boundary. */
interface Face {
  readonly boundary: (typeof BOUNDARIES)[number];
  readonly fromM: number;
  readonly toM: number;
  readonly degrees: number;
  readonly riseM: number;
}

/** The settings of a window. Those that are undefined are taken away. */
export type Window = Record<"windowFromM" | "windowToM", number> &
  Partial<Record<"windowTopM" | "windowBottomM", number>>;

const wavelengthOf = ({ water, source }: Scenario): number => water.profiles[0].points[0].speedMps / source.frequencyHz;

export const isDeep = (scenario: Scenario, depthM: number): boolean =>
  depthM > DEEP_WAVELENGTHS * wavelengthOf(scenario);

/** Those within the receivers' reach, ahead of the source or behind it, that are high enough to scatter. */
function facesOf(scenario: Scenario): Face[] {
  const { bathymetry, surface, receivers } = scenario;
  const lowestM = LOWEST_FACE_WAVELENGTHS * wavelengthOf(scenario);
  const endM = axisEndM(receivers.ranges);
  const curves = {
    seafloor: bathymetry.points,
    surface: surface.elevation.map(({ rangeM, elevationM }) => ({ rangeM, depthM: -elevationM })),
  };
  return BOUNDARIES.flatMap((boundary) =>
    curves[boundary].slice(1).flatMap((to, i) => {
      const from = curves[boundary][i];
      const riseM = Math.abs(to.depthM - from.depthM);
      if (riseM <= lowestM || from.rangeM >= endM || to.rangeM <= -endM) return [];
      return [
        {
          boundary,
          fromM: from.rangeM,
          toM: to.rangeM,
          riseM,
          degrees: Math.atan2(riseM, to.rangeM - from.rangeM) / DEGREE,
        },
      ];
    }),
  );
}

const steepestOf = (faces: readonly Face[]): Face | undefined =>
  faces.reduce<Face | undefined>((best, face) => (face.degrees > (best?.degrees ?? 0) ? face : best), undefined);

/** Ahead of the source; none in a level ocean. */
const steepestFace = (scenario: Scenario): Face | undefined =>
  steepestOf(facesOf(scenario).filter(({ toM }) => toM > 0));

/**
 * A window of at most so many wavelengths: round a face and its steep neighbours, in the middle of a face that is
 * longer, or at the probe if there is no face.
 */
function windowAround(ocean: Ocean, face: Face | undefined, wavelengths: number, spansDepth: boolean): Window {
  const { scenario, seafloor } = ocean;
  const wavelengthM = wavelengthOf(scenario);
  const marginM = MARGIN_WAVELENGTHS * wavelengthM;
  const roomM = wavelengths * wavelengthM - 2 * marginM;
  const endM = axisEndM(scenario.receivers.ranges);
  const middleM = face
    ? (Math.max(0, face.fromM) + Math.min(endM, face.toM)) / 2
    : (scenario.receivers.probes[0]?.rangeM ?? endM / 2);
  let fromM = Math.max(face?.fromM ?? 0, middleM - roomM / 2);
  let toM = Math.min(face?.toM ?? endM, middleM + roomM / 2);
  const nearestFirst = (a: Face, b: Face): number => Math.abs(a.fromM - middleM) - Math.abs(b.fromM - middleM);
  for (const other of facesOf(scenario)
    .filter(({ degrees }) => degrees >= STEEP_DEG)
    .sort(nearestFirst)) {
    if (Math.max(toM, other.toM) - Math.min(fromM, other.fromM) > roomM) continue;
    fromM = Math.min(fromM, other.fromM);
    toM = Math.max(toM, other.toM);
  }
  // Round to the power of ten below a wavelength.
  const unitM = 10 ** Math.floor(Math.log10(wavelengthM));
  const tidy = (metres: number): number => Number((unitM * Math.round(Math.max(0, metres) / unitM)).toPrecision(12));
  const ranges = { windowFromM: tidy(fromM - marginM), windowToM: tidy(toM + marginM) };
  if (!spansDepth) return ranges;
  const cornersM = [ranges.windowFromM, ...seafloor.knots.filter((r) => r > fromM && r < toM), ranges.windowToM];
  const shallowestM = least(cornersM.map((rangeM) => seafloor.value(rangeM)));
  const spans = isDeep(scenario, shallowestM);
  const onSeafloor = face?.boundary === "seafloor";
  return {
    ...ranges,
    windowTopM: spans && onSeafloor ? tidy(shallowestM - marginM) : undefined,
    windowBottomM: spans && !onSeafloor ? tidy(marginM) : undefined,
  };
}

/** Round the steepest face ahead of the source. */
export const suggestedWindow = (ocean: Ocean, spansDepth: boolean, wavelengths = OFFERED_WAVELENGTHS): Window =>
  windowAround(ocean, steepestFace(ocean.scenario), wavelengths, spansDepth);

/** The solver for a window: `helmholtz` simplifies least, but its iteration stalls on a tall cliff. */
export function windowMethodFor(scenario: Scenario): string {
  const isCliff = ({ degrees, riseM }: Face): boolean =>
    degrees > CLIFF.degrees && riseM > CLIFF.wavelengths * wavelengthOf(scenario);
  return facesOf(scenario).some(isCliff) ? "equivalent-sources" : "helmholtz";
}

export const windowRemedy = (id: string, window: Window): Remedy => ({
  label: `Solve ${formatDistance(window.windowFromM)} to ${formatDistance(window.windowToM)} both ways`,
  changes: [
    { path: ["solver", "id"], value: id },
    ...Object.entries(window).map(([name, value]) => ({ path: ["solver", "settings", id, name], value })),
  ],
});

/** The steepest face of each boundary, of those that `counts`, if it is too steep for a one-way march. */
const steepFaces = (scenario: Scenario, counts: (face: Face) => boolean = () => true): Face[] => {
  const steep = facesOf(scenario).filter((face) => face.degrees >= STEEP_DEG && counts(face));
  return BOUNDARIES.flatMap((boundary) => steepestOf(steep.filter((face) => face.boundary === boundary)) ?? []);
};

function findingOn({ boundary, degrees, fromM, toM }: Face, place = ""): Finding {
  const where = `${Math.round(degrees)}° at ${formatDistance(toM > 0 ? Math.max(0, fromM) : toM)}${place}`;
  return {
    kind: "approximates",
    message: `The ${boundary} slopes ${where}. Sound that it throws back is left out.`,
    harmDb: 2,
  };
}

/** Says where the seafloor or the surface is too steep, or the floor too hard, for a one-way march. */
export const steepSlopeFindings = (scenario: Scenario): Finding[] => [
  ...steepFaces(scenario).map((face) => ({
    ...findingOn(face),
    ...(face.toM >= 0 && {
      alternative: "helmholtz",
      remedy: windowRemedy(
        windowMethodFor(scenario),
        windowAround(new Ocean(scenario), face, OFFERED_WAVELENGTHS, true),
      ),
    }),
  })),
  ...hardFloorFindings(scenario),
];

/** The same for a run that solves the stretch between two ranges both ways. */
export const steepSlopesOutside = (scenario: Scenario, { fromM, toM, leftOut }: Part): Finding[] =>
  steepFaces(scenario, (face) => face.fromM < fromM || face.toM > toM || leftOut.includes(face.boundary)).map((face) =>
    findingOn(face, ", not wholly inside the window"),
  );
