/** The ocean that an .env and its side files describe. */

import { PiecewiseCubic } from "../../numerics/approximation/interpolation.ts";
import { least } from "../../numerics/arrays.ts";
import { withUnit } from "../../ocean/quantities.ts";
import type { Boundary, Profile, Scenario, SeabedSegment } from "../../ocean/scenario.ts";
import { same, tidy, withoutRepeats } from "../assemble.ts";
import type { Reading } from "../reading.ts";
import { FileError } from "../text.ts";
import { type ColumnRules, columnOf, type EnvColumn, layersOf } from "./column.ts";
import type { Companions } from "./companions.ts";
import type { Environment } from "./env.ts";
import { Materials, sedimentOfGrainSize } from "./materials.ts";
import { parseBoundaryShape, parseReflectionTable, parseSpeedMatrix } from "./side-files.ts";

export type Program = "kraken" | "scooter" | "bounce" | "bellhop";

export interface EnvContext {
  readonly name: string;
  readonly program: Program;
  readonly frequencyHz: number;
  readonly companions: Companions;
  readonly reading: Reading;
}

export interface EnvOcean extends Pick<Scenario, "water" | "bathymetry" | "seabed" | "surface"> {
  readonly curved?: boolean;
  /** Whether an .ati gives the surface. */
  readonly shapedSurface?: boolean;
}

const rulesFor = (environment: Environment, { program, frequencyHz, reading }: EnvContext): ColumnRules => ({
  materials: new Materials(environment, frequencyHz),
  uniformDensity: program === "kraken" || program === "bounce",
  reading,
});

function boundaryOf(side: "top" | "bottom", environment: Environment, context: EnvContext): Boundary {
  const { top, bottom, upper, lower, grainSize = 0, media } = environment;
  const [letter, row] = side === "top" ? [top[1], upper] : [bottom[0], lower];
  const powerLaw = side === "top" ? media[0]?.powerLaw : environment.bottomPowerLaw;
  if (row) return { kind: "half-space", material: rulesFor(environment, context).materials.of(row, { powerLaw }) };
  if (letter === "R") return { kind: "rigid" };
  if (letter === "G") return { kind: "half-space", material: sedimentOfGrainSize(grainSize) };
  if (letter === "V" || letter === "W") return { kind: "free" };
  const ending = side === "top" ? "trc" : "brc";
  if (letter === "P")
    context.reading.note("changed", `The .${ending} table stands in for the .irc one, which BOUNCE writes with it.`);
  return context.companions.required(ending, `the reflection table for the ${side}`, parseReflectionTable);
}

function segmentOf(layers: SeabedSegment["layers"], environment: Environment, context: EnvContext): SeabedSegment {
  const { bottomRoughnessM } = environment;
  const roughness = bottomRoughnessM && context.program !== "bellhop" ? { basementRoughnessM: bottomRoughnessM } : {};
  return { rangeM: 0, layers, basement: boundaryOf("bottom", environment, context), ...roughness };
}

/** One segment if the layers follow the seafloor or lie level under it; else one around each profile. */
function joinSegments(segments: SeabedSegment[], columns: EnvColumn[], rangesM: readonly number[]): SeabedSegment[] {
  if (segments.every((segment) => same(segment, segments[0]))) return [segments[0]];
  const fixedTopDepthM = least(columns.map((column) => column.seafloorM));
  const levelled = segments.map((segment, i) => {
    const [first, ...rest] = segment.layers;
    if (!first || first.bottom) return undefined;
    const thicknessM = tidy(first.thicknessM + columns[i].seafloorM - fixedTopDepthM);
    return { ...segment, layers: [{ ...first, thicknessM }, ...rest], fixedTopDepthM };
  });
  if (levelled[0] && levelled.every((segment) => same(segment, levelled[0]))) return [levelled[0]];
  return withoutRepeats(segments.map((segment, i) => ({ ...segment, rangeM: i && (rangesM[i - 1] + rangesM[i]) / 2 })));
}

/** The ocean of environments that lie at the given ranges, in the file's own depths. */
export function layeredOcean(
  environments: readonly Environment[],
  rangesM: readonly number[],
  context: EnvContext,
): EnvOcean {
  const columns = environments.map((environment) => {
    const column = columnOf(environment, rulesFor(environment, context));
    if (!column)
      throw new FileError(context.name, undefined, "no medium is fluid, so there is no water for the source.");
    return column;
  });
  const [environment] = environments;
  const [column] = columns;
  const shared = (i: number): unknown[] => {
    const { topM, roughnessM, ice, interpolation, densityKgM3 } = columns[i];
    const { top, upper, absorption, frequencyHz } = environments[i];
    return [topM, roughnessM, ice, interpolation, densityKgM3, top[1], upper, absorption, frequencyHz];
  };
  if (columns.some((_, i) => !same(shared(i), shared(0)))) {
    context.reading.note(
      "changed",
      "The first profile's frequency, surface, interpolation, water density and absorption hold for all.",
    );
  }
  const segments = environments.map((it, i) => segmentOf(columns[i].layers, it, context));
  return {
    water: {
      profiles: columns.map(({ points }, i) => ({ rangeM: rangesM[i], points })),
      depthInterpolation: column.interpolation,
      rangeInterpolation: "linear",
      densityKgM3: column.densityKgM3,
      absorption: environment.absorption,
    },
    bathymetry: { points: columns.map(({ seafloorM }, i) => ({ rangeM: rangesM[i], depthM: seafloorM })) },
    seabed: { segments: joinSegments(segments, columns, rangesM) },
    surface: {
      boundary: boundaryOf("top", environment, context),
      ...(column.roughnessM && context.program !== "bellhop" ? { roughnessM: column.roughnessM } : {}),
      ice: column.ice,
      elevation: column.topM ? [{ rangeM: 0, elevationM: -column.topM }] : [],
    },
  };
}

/** BOUNCE's media are the seabed alone. The water above has the upper half-space's speed, and density 1. */
export function bounceOcean(environment: Environment, context: EnvContext): EnvOcean {
  const { media, upper, top, absorption } = environment;
  const topM = media[0]?.rows[0].z ?? 0;
  const depthM = topM > 0 ? topM : 100;
  const speedMps = upper?.cp ?? 1500;
  context.reading.note(
    "assumed",
    `BOUNCE's media are the seabed; above it lie ${withUnit(depthM, "m")} of water of ${withUnit(speedMps, "m/s")}.`,
  );
  const layers = media.flatMap((medium) => layersOf(medium, top[0], rulesFor(environment, context)));
  const profiles = [{ rangeM: 0, points: [0, depthM].map((z) => ({ depthM: z, speedMps })) }];
  return {
    water: { profiles, depthInterpolation: "linear", rangeInterpolation: "linear", densityKgM3: 1000, absorption },
    bathymetry: { points: [{ rangeM: 0, depthM }] },
    seabed: { segments: [segmentOf(layers, environment, context)] },
    surface: { boundary: { kind: "free" }, ice: [], elevation: [] },
  };
}

/** With the .ssp, .bty and .ati that the options call for. */
export function bellhopOcean(environment: Environment, context: EnvContext): EnvOcean {
  const { companions, reading } = context;
  const { top, bottom, media, bottomRoughnessM } = environment;
  if (media.length !== 1)
    throw new FileError(context.name, undefined, `BELLHOP takes one medium, not ${media.length}.`);
  if (media[0].roughnessM || bottomRoughnessM) reading.note("leftOut", "Roughness, which BELLHOP ignores.");
  const fluidRows = media[0].rows.map((row) => ({ ...row, cs: 0 }));
  const ocean = layeredOcean([{ ...environment, media: [{ ...media[0], rows: fluidRows }] }], [0], context);
  let { water, bathymetry, seabed, surface } = ocean;
  let curved = false;
  if (top[0] === "Q") {
    const [{ points }] = water.profiles;
    const { rangesM, speeds } = companions.required("ssp", "the sound speed", (reader) =>
      parseSpeedMatrix(reader, points.length),
    );
    const profiles = rangesM.map((rangeM, i) => ({
      rangeM,
      points: points.map((point, j) => ({ ...point, speedMps: speeds[j][i] })),
    }));
    water = { ...water, profiles };
  }
  if ("~*".includes(bottom[1])) {
    const shape = companions.required("bty", "the bathymetry", parseBoundaryShape);
    const { materials } = rulesFor(environment, context);
    curved ||= shape.curved;
    bathymetry = { points: shape.points.map(({ rangeM, depthM }) => ({ rangeM, depthM })) };
    const segments = shape.points.flatMap(({ rangeM, halfSpace }): SeabedSegment[] =>
      halfSpace
        ? [{ rangeM, layers: [], basement: { kind: "half-space", material: materials.of(halfSpace, { unit: "W" }) } }]
        : [],
    );
    if (segments.length && bottom[0] === "A") seabed = { segments: withoutRepeats(segments) };
  }
  const shapedSurface = "~*".includes(top[4]);
  if (shapedSurface) {
    const shape = companions.required("ati", "the surface's shape", parseBoundaryShape);
    curved ||= shape.curved;
    if (shape.points[0].halfSpace)
      reading.note("leftOut", "The materials in the .ati; the .env's surface holds at every range.");
    surface = { ...surface, elevation: shape.points.map(({ rangeM, depthM }) => ({ rangeM, elevationM: 0 - depthM })) };
  }
  return { water, bathymetry, seabed, surface, curved, shapedSurface };
}

/** A profile has no points above depth 0, and is constant there. */
function fromDepthZero(points: Profile["points"], reading: Reading): Profile["points"] {
  if (points[0].depthM >= 0) return points;
  const curve = new PiecewiseCubic(
    points.map((point) => point.depthM),
    points.map((point) => point.speedMps),
  );
  const speedMps = tidy(curve.value(0));
  if (speedMps !== points[0].speedMps)
    reading.note("changed", "Above depth 0 the water has the speed it has at depth 0.");
  return [{ ...points[0], depthM: 0, speedMps }, ...points.filter((point) => point.depthM > 0)];
}

/** The same ocean with its depths counted from `originM`. */
export function countedFrom(originM: number, ocean: EnvOcean, reading: Reading): EnvOcean {
  if (originM)
    reading.note(
      "changed",
      `Depths count from the file's depth ${withUnit(originM, "m")}, the top of its water or ice.`,
    );
  const move = <Point extends { depthM: number }>(point: Point): Point =>
    originM ? { ...point, depthM: tidy(point.depthM - originM) } : point;
  const { water, bathymetry, seabed, surface } = ocean;
  const profiles = water.profiles.map((profile) => ({
    ...profile,
    points: fromDepthZero(profile.points.map(move), reading),
  }));
  const segments = seabed.segments.map((it) =>
    it.fixedTopDepthM === undefined ? it : { ...it, fixedTopDepthM: tidy(it.fixedTopDepthM - originM) },
  );
  const elevation = surface.elevation.map((point) => ({ ...point, elevationM: tidy(point.elevationM + originM) }));
  return {
    water: { ...water, profiles },
    bathymetry: { points: bathymetry.points.map(move) },
    seabed: { segments },
    surface: { ...surface, elevation: elevation.some((point) => point.elevationM) ? elevation : [] },
  };
}
