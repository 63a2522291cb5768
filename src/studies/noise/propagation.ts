/** The losses all round a source. They depend on where it is and on its bands, but not on how loud it is. */
import { InputError } from "../../ocean/errors.ts";
import { uses } from "../../ocean/features.ts";
import type { FootprintSettings } from "../../ocean/noise-settings.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { editedParts } from "../../ocean/place.ts";
import { alongBearing } from "../../ocean/radial.ts";
import { axisEndM, fieldWindow } from "../../ocean/receivers.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { AUTOMATIC } from "../../solvers/automatic.ts";
import { taskOf } from "../../solvers/core/prepare.ts";
import { spread, type Workforce } from "../workforce.ts";
import { type Pile, pileLosses } from "./pile.ts";
import type { Effort, RadialLosses, RadialRequest } from "./radial-types.ts";
import { emissionOf } from "./sources.ts";

/** All that the losses depend on, besides the ocean. While it stays the same, they need not be computed again. */
export interface Propagation {
  readonly frequenciesHz: readonly number[];
  /** 0 for a tone. */
  readonly frequenciesPerBand: number;
  readonly sourceDepthM: number;
  readonly isDirectional: boolean;
  readonly radials: number;
  readonly rangeM: number;
  readonly pile?: Pile;
}

export interface Radial extends RadialLosses {
  /** From 0, the track's own, and then clockwise. */
  readonly index: number;
}

export function propagationOf(scenario: Scenario, settings: FootprintSettings): Propagation {
  taskOf(scenario, {}); // refuses a scenario with errors before it is looked at
  const { source, radials, rangeM = axisEndM(scenario.receivers.ranges) } = settings;
  if (!(rangeM >= 10)) throw new InputError("A footprint needs a range of 10 m or more.");
  const { frequenciesHz, depthM } = emissionOf(scenario, settings);
  const frequenciesPerBand = source.kind === "tone" ? 0 : settings.frequenciesPerBand;
  const pile = source.kind === "pile" && { pile: { atRangeM: source.atRangeM, decayDbPerKm: source.decayDbPerKm } };
  const isDirectional = source.kind === "tone" || source.kind === "spectrum";
  return { frequenciesHz, frequenciesPerBand, sourceDepthM: depthM, isDirectional, radials, rangeM, ...pile };
}

const NEAREST_M = 10;
const RANGES_PER_OCTAVE = 10;
/** A tone's fringes are not averaged, so they must be sampled. */
const TONE_RANGES = 400;
/** The ocean runs this far beyond the last range, for the mean about it. */
const OVERRUN = 1.15;
const ROUGH_RADIALS = 6;

/** Evenly spaced in their logarithm, ending at the footprint's edge. */
export function footprintRanges({ rangeM, frequenciesPerBand }: Propagation): Float64Array {
  const count = Math.max(2, Math.ceil(RANGES_PER_OCTAVE * Math.log2(rangeM / NEAREST_M)));
  const ranges = Array.from({ length: count }, (_, i) => rangeM * 2 ** ((i + 1 - count) / RANGES_PER_OCTAVE));
  if (frequenciesPerBand) return Float64Array.from(ranges);
  const even = Array.from({ length: TONE_RANGES }, (_, i) => (rangeM * (i + 1)) / TONE_RANGES);
  return Float64Array.from([...ranges.filter((r) => r < 0.95 * even[0]), ...even]);
}

/** The ocean along a radial: from the atlas in a real place, as far as the scenario is still the atlas's. */
async function oceanOnRadial(scenario: Scenario, clockwiseDeg: number, lengthM: number): Promise<Scenario> {
  const base = {
    ...scenario,
    source: { ...scenario.source, bearingPattern: undefined },
    receivers: { ...fieldWindow(lengthM, 1, 2, 2), probes: [] },
  };
  const turned = alongBearing(new Ocean(base), -clockwiseDeg);
  const { place } = scenario;
  if (!place) return turned;
  const [{ oceanAlong }, { courseBetween, placeFrom }] = await Promise.all([
    import("../../atlas/ocean.ts"),
    import("../../atlas/geodesy.ts"),
  ]);
  const [source, next] = place.track;
  const end = placeFrom(source, courseBetween(source, next).bearingDeg + clockwiseDeg, lengthM);
  const own = new Set([
    ...editedParts(scenario),
    ...(place.sources?.seafloor ? ["bathymetry"] : []),
    ...(place.sources?.water ? ["water"] : []),
  ]);
  if (own.has("water") && own.has("bathymetry")) return { ...turned, place: undefined };
  const mapped = await oceanAlong(place.month, [source, end], { surroundings: false });
  const pick = <Part extends "water" | "bathymetry" | "seabed" | "surface">(part: Part): Scenario[Part] =>
    (own.has(part) ? turned : mapped)[part];
  return {
    ...turned,
    place: undefined,
    water: pick("water"),
    bathymetry: pick("bathymetry"),
    seabed: pick("seabed"),
    surface: pick("surface"),
  };
}

/** The scenario's source made into the footprint's: a point whose sound is all kept. */
function scenarioOfSource(scenario: Scenario, { sourceDepthM, isDirectional }: Propagation, solver: string): Scenario {
  const { frequencyHz, beamPattern } = scenario.source;
  return {
    ...scenario,
    source: {
      depthM: sourceDepthM,
      frequencyHz,
      geometry: "point",
      ...(isDirectional && beamPattern && { beamPattern }),
    },
    targets: undefined,
    selection: { coherence: "coherent" },
    solver: { id: solver, settings: {}, fileSettings: {}, useFileSettings: false },
    studies: undefined,
  };
}

const levelDepthM = (scenario: Scenario): number | false =>
  !uses(scenario, "sloping-seafloor") && scenario.bathymetry.points[0].depthM;

/** A lone item holds at all ranges, wherever it is said to lie. */
const unplaced = <Item extends object>(items: readonly Item[]): readonly Item[] =>
  items.length > 1 ? items : [{ ...items[0], rangeM: 0 }];

export interface PropagationOptions {
  readonly effort?: Effort;
  /** For every band, in place of Automatic. */
  readonly solver?: string;
  /** Which radials to run; all if absent. */
  readonly wanted?: (index: number) => boolean;
  /** In place of the usual ranges, and besides the usual depths. */
  readonly at?: { readonly rangesM: Float64Array; readonly depthsM: readonly number[] };
  readonly onRadial?: (radial: Radial) => void;
  /** With `roughFirst`, a few rough radials come before the rest, and stay until they are replaced. */
  readonly onProgress?: (fraction: number, soFar: readonly Radial[]) => void;
  readonly roughFirst?: boolean;
}

/** Each radial falls in the widest gap that the earlier ones leave. */
function spreadOut(count: number): number[] {
  const order = new Set<number>();
  for (let parts = 1; order.size < count; parts *= 2)
    for (let i = 0; i < parts; i++) order.add(Math.floor((i * count) / parts));
  return [...order];
}

export async function propagate(
  workforce: Workforce,
  given: Scenario,
  propagation: Propagation,
  options: PropagationOptions = {},
): Promise<Radial[]> {
  const { effort = given.solver.accuracy ?? "standard", solver = AUTOMATIC, wanted = () => true, at } = options;
  if (effort !== "rough") taskOf(given, { accuracy: effort }); // refuses an accuracy that does not exist
  const { frequenciesHz, frequenciesPerBand, radials, pile } = propagation;
  const scenario = scenarioOfSource(given, propagation, solver);
  const rangesM = at?.rangesM ?? footprintRanges(propagation);
  const depthsM = at?.depthsM ?? given.receivers.probes.slice(0, 1).map(({ depthM }) => depthM);
  const lengthM = OVERRUN * rangesM[rangesM.length - 1];
  const solve = workforce.radial ?? (await import("./radial.ts")).radialLosses;

  // Radials over the same ocean, as all are over a level one, are computed once.
  const known = new Map<string, Promise<RadialLosses>>();
  const lossesOn = async (index: number, request: RadialRequest): Promise<Radial> => {
    // Points are asked for along the track itself, corners and all.
    const ocean = at ? scenario : await oceanOnRadial(scenario, (360 * index) / radials, lengthM);
    if (pile) return { ...pileLosses(ocean, pile, rangesM, Math.max(1, frequenciesHz.length)), index };
    const key = JSON.stringify([
      request.effort,
      unplaced(ocean.water.profiles),
      unplaced(ocean.seabed.segments),
      ocean.surface,
      levelDepthM(ocean) || ocean.bathymetry,
    ]);
    if (!known.has(key)) known.set(key, solve(ocean, request));
    return { ...(await (known.get(key) as Promise<RadialLosses>)), index };
  };

  const done = new Map<number, Radial>();
  const soFar = (): Radial[] => [...done.values()].sort((a, b) => a.index - b.index);
  const order = spreadOut(radials).filter(wanted);
  const request = { frequenciesHz, frequenciesPerBand, rangesM, depthsM };
  if (options.roughFirst && !pile) {
    await spread(workforce, order.slice(0, ROUGH_RADIALS), async (index) => {
      done.set(index, await lossesOn(index, { ...request, effort: "rough" }));
      options.onProgress?.(0, soFar());
    });
  }
  const finish = async (index: number): Promise<void> => {
    const radial = await lossesOn(index, { ...request, effort });
    done.set(index, radial);
    options.onRadial?.(radial);
  };
  await spread(workforce, order, finish, (fraction) => options.onProgress?.(fraction, soFar()));
  return soFar();
}
