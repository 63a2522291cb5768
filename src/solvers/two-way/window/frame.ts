/** What a window's settings cut out of the ocean. */
import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { greatest, least } from "../../../numerics/arrays.ts";
import { coversOf } from "../../../ocean/cover.ts";
import { InputError } from "../../../ocean/errors.ts";
import { hasWater, Ocean } from "../../../ocean/ocean.ts";
import { formatDistance } from "../../../ocean/quantities.ts";
import { axisEndM } from "../../../ocean/receivers.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import type { Part } from "../../core/contract.ts";
import { hasWindow, type WindowOptions } from "./options.ts";
import { openAbove, openBelow, stretchOf, withoutSource } from "./stretch.ts";

/** The column of sources stands this far before the window, so that its own near field has died away there. */
const LEAD_WAVELENGTHS = 1;
/** Nearer the source, in wavelengths and in depths of water, `pe` lacks steep sound: the window then holds the source. */
const NEAREST = { wavelengths: 2, depths: 0.5 };
/** The incoming field is kept this far into a half-space, and fades over the lower half of that. */
const OPEN_WAVELENGTHS = 5;
/** A span of depth is widened for the sound that enters it from above and below, up to this slope (27°). */
const STEEPEST_ENTRY = 0.5;
/** A deeper column would take seconds only to plan. */
const DEEPEST_WAVELENGTHS = 5000;
const DENSEST_LID_KG_M3 = 10;
const CLEAR_WAVELENGTHS = 2;
const SPONGE_WAVELENGTHS = 4;

/** The depths that hold a stack's sound, and the thickness over which it fades at an open top and bottom. */
interface Extent {
  readonly topM: number;
  readonly bottomM: number;
  readonly topFadeM: number;
  readonly bottomFadeM: number;
}

export interface Frame extends Part, Extent {
  /** Where the part's range 0 lies: at the source if the window holds it. */
  readonly originM: number;
  /** In the slowest water. */
  readonly wavelengthM: number;
  /** Before any span of depth is cut from it. */
  readonly uncut: Extent;
}

function rangesOf({ receivers }: Scenario, { windowFromM = 0, windowToM, ...span }: WindowOptions): [number, number] {
  const toM = windowToM ?? axisEndM(receivers.ranges);
  if (toM <= windowFromM) {
    throw new InputError(
      `The window starts at ${formatDistance(windowFromM)} and must end beyond that, not at ${formatDistance(toM)}.`,
    );
  }
  const { windowTopM = 0, windowBottomM = Infinity } = span;
  if (windowBottomM <= windowTopM) throw new InputError("The window's bottom must be deeper than its top.");
  return [windowFromM, toM];
}

const depthsOf = ({ points }: Scenario["bathymetry"]): number[] => points.map(({ depthM }) => depthM);

function extentOf(scenario: Scenario): Extent {
  const ocean = new Ocean(scenario);
  const rangesM = [ocean.seafloor.knots, ocean.surface.knots].flatMap((knots) => [...knots]);
  const columns = [...rangesM, ...scenario.seabed.segments.map(({ rangeM }) => rangeM)].map((r) => ocean.columnAt(r));
  const reachM = (side: "above" | "below"): number =>
    greatest(
      columns.map(({ [side]: it }) =>
        it.kind === "half-space" ? (OPEN_WAVELENGTHS * it.material.speedMps) / scenario.source.frequencyHz : 0,
      ),
    );
  return {
    topM: least(columns.map(({ topM }) => topM)) - reachM("above"),
    bottomM: greatest(columns.map(({ bottomM }) => bottomM)) + reachM("below"),
    topFadeM: reachM("above") / 2,
    bottomFadeM: reachM("below") / 2,
  };
}

/** `pe` holds a half-space above as a memory of the march so far, which a handover loses. That of air holds next to nothing. */
function refuseDenseLid(scenario: Scenario): void {
  if (
    coversOf(scenario).some(
      ({ boundary }) => boundary.kind === "half-space" && boundary.material.densityKgM3 > DENSEST_LID_KG_M3,
    )
  )
    throw new InputError("A window cannot hand over the sound in a dense half-space above the water.");
}

function refuseDepth(wavelengths: number): void {
  if (wavelengths <= DEEPEST_WAVELENGTHS) return;
  throw new InputError(
    `A window hands over at most ${DEEPEST_WAVELENGTHS} wavelengths of depth, and this ocean has ${Math.round(wavelengths)}. Lower the frequency.`,
  );
}

export function frameOf(ocean: Ocean, options: WindowOptions): Frame {
  const [askedM, toM] = rangesOf(ocean.scenario, options);
  refuseDenseLid(ocean.scenario);
  const slowestMps = least(ocean.scenario.water.profiles.flatMap(({ points }) => points.map((it) => it.speedMps)));
  const wavelengthM = slowestMps / ocean.scenario.source.frequencyHz;
  const depthM = greatest([askedM, toM].map((rangeM) => ocean.columnAt(rangeM).bottomM));
  refuseDepth(Math.max(depthM, axisEndM(ocean.scenario.receivers.depths)) / wavelengthM);
  const originM = askedM - LEAD_WAVELENGTHS * wavelengthM;
  if (originM < Math.max(NEAREST.wavelengths * wavelengthM, NEAREST.depths * ocean.seafloor.value(0))) {
    const scenario = stretchOf(ocean, 0, toM);
    const uncut = extentOf(scenario);
    return { fromM: 0, toM, originM: 0, wavelengthM, scenario, ...uncut, uncut, leftOut: [] };
  }
  if (!hasWater(ocean.columnAt(originM))) {
    throw new InputError(`The window must start in water, and there is none at ${formatDistance(originM)}.`);
  }

  let scenario = stretchOf(ocean, originM, toM);
  const uncut = extentOf(scenario);
  const shallowestM = least(depthsOf(scenario.bathymetry));
  const troughM = greatest([0, ...scenario.surface.elevation.map(({ elevationM }) => -elevationM)]);
  const marginM = STEEPEST_ENTRY * (toM - originM) + CLEAR_WAVELENGTHS * wavelengthM;
  const floorM = Math.max(troughM, options.windowBottomM ?? Infinity) + marginM;
  const isCutBelow = floorM + OPEN_WAVELENGTHS * wavelengthM < shallowestM;
  if (isCutBelow) scenario = openBelow(scenario, floorM);
  const clearM = Math.min((options.windowTopM ?? 0) - marginM, shallowestM - CLEAR_WAVELENGTHS * wavelengthM);
  const spongeM = SPONGE_WAVELENGTHS * wavelengthM;
  const isCutAbove = clearM - spongeM > troughM;
  if (isCutAbove)
    scenario = openAbove(scenario, clearM - spongeM, clearM, greatest(depthsOf(scenario.bathymetry)), wavelengthM);
  return {
    fromM: askedM,
    toM,
    originM,
    wavelengthM,
    uncut,
    leftOut: [...(isCutAbove ? ["surface" as const] : []), ...(isCutBelow ? ["seafloor" as const] : [])],
    scenario: withoutSource(scenario),
    ...extentOf(scenario),
    ...(isCutAbove && { topFadeM: spongeM }),
  };
}

export const windowPart = (scenario: Scenario, options: WindowOptions): Part | undefined =>
  hasWindow(options) ? frameOf(new Ocean(scenario), options) : undefined;

/** 1 over the depths that are solved, falling smoothly to 0 at an open top or bottom. */
export function fadeAt({ topM, bottomM, topFadeM, bottomFadeM }: Extent, depthM: number): number {
  if (depthM < topM || depthM > bottomM) return 0;
  const inside = (distanceM: number, fadeM: number): number => (fadeM ? smoothStep(distanceM / fadeM) : 1);
  return inside(depthM - topM, topFadeM) * inside(bottomM - depthM, bottomFadeM);
}

/** From 0 at t ≤ 0 to 1 at t ≥ 1. */
export const smoothStep = (t: number): number => Math.sin((Math.PI / 2) * clamp(t, 0, 1)) ** 2;

/**
 * On a level ocean, and for each unit of slope at an edge, where the part ends in a corner. Both bound what
 * test/validation/window.slow.ts measures.
 */
const FALSE_ECHO = { level: 0.01, perSlope: 0.12 };

/** What the window's edges send back, over the pressure that enters it. */
export function falseEchoOf({ scenario, toM, originM, wavelengthM }: Frame): number {
  const { seafloor, surface } = new Ocean(scenario);
  const edgesM = [...(originM ? [0] : []), toM - originM - wavelengthM];
  const slopes = [seafloor, surface].flatMap((curve) =>
    edgesM.map((x) => Math.abs(curve.value(x + wavelengthM) - curve.value(x)) / wavelengthM),
  );
  return Math.max(FALSE_ECHO.level, FALSE_ECHO.perSlope * greatest(slopes));
}
