/** How far a source's noise carries, and to whom. It is for screening and teaching. */
import { axisOf } from "../../numerics/arrays.ts";
import { InputError } from "../../ocean/errors.ts";
import { featurePhrase, uses } from "../../ocean/features.ts";
import type { FootprintSettings } from "../../ocean/noise-settings.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { placeCautions } from "../../ocean/place.ts";
import { formatDistance, withUnit } from "../../ocean/quantities.ts";
import type { Position, Scenario } from "../../ocean/scenario.ts";
import type { Finding } from "../../solvers/core/results.ts";
import { lossNear } from "../slices.ts";
import { distinctFindings, type Workforce } from "../workforce.ts";
import { totalDb } from "./bands.ts";
import { type Reach, reachesOf } from "./criteria.ts";
import { HEARING, weightingDb } from "./hearing.ts";
import { levelSection, type RadialLevels, type ReceivedSpectrum, radialLevels, spectrumAt } from "./levels.ts";
import { type PropagationOptions, propagate, propagationOf, type Radial } from "./propagation.ts";
import { type Emission, emissionOf } from "./sources.ts";

export interface Footprint {
  readonly criteria: readonly Reach[];
  /** Radial i of n runs 360 i/n degrees clockwise from the track. */
  readonly radials: readonly RadialLevels[];
  /** What each of a radial's `levelsDb` is weighted for. */
  readonly weightings: readonly string[];
  /** Whether levels are one pulse's exposure, dB re 1 µPa²s, and not sound pressure levels, dB re 1 µPa. */
  readonly pulsed: boolean;
  readonly findings: readonly Finding[];
}

const NOT_FOR_FOOTPRINTS = [
  "bearing-pattern",
  "line-source",
  "targets",
  "incoherent",
  "semi-coherent",
  "phase-speed-limits",
  "mode-choice",
  "launch-limits",
] as const;
/** The highest band dominates a weighted sum if it is within this of the whole. */
const TOP_BAND_DB = 6;

function notesOn(scenario: Scenario, settings: FootprintSettings, emission: Emission): string[] {
  const { source, edition, fleeingMps, hours, pulses, intervalS } = settings;
  const { frequenciesHz, levelsDb, pulsed } = emission;
  const { groups, caveat } = HEARING[edition];
  const notes = [
    "This is for screening and teaching. It does not predict harm to an animal or a population.",
    ...emission.notes,
  ];
  const unused = NOT_FOR_FOOTPRINTS.filter((feature) => uses(scenario, feature)).map(featurePhrase);
  if (unused.length)
    notes.push(`A footprint is the whole sound of a point source, so it does not use ${unused.join(", or ")}.`);
  if (pulsed)
    notes.push(
      "A pulse's peak pressure and its rms level are not computed, so criteria in those are left out. They can reach further than these.",
    );
  else
    notes.push(
      `Exposures are for ${withUnit(hours, hours === 1 ? "hour" : "hours")} beside a source that stays in its place.`,
    );
  if (source.kind === "tone" && source.dutyCycle < 1)
    notes.push("No level for disturbance by an intermittent sound is built in. Give your own threshold.");
  const cutShort = groups.filter((group) => {
    const weighted = frequenciesHz.map((f, band) => levelsDb[band] + weightingDb(group, f));
    return weighted.length > 1 && weighted[weighted.length - 1] > totalDb(weighted) - TOP_BAND_DB;
  });
  if (cutShort.length)
    notes.push(
      `The spectrum ends where ${cutShort.map(({ animals }) => animals).join(", ")} hear most of it, so their levels may be too low.`,
    );
  const swumM = (fleeingMps ?? 0) * (pulsed ? pulses * intervalS : 3600 * hours);
  if (swumM)
    notes.push(
      `A fleeing animal swims ${formatDistance(swumM, 2)}, always at the loudest depth. It stays at a shore, and hears nothing beyond the map.`,
    );
  return [...notes, ...(caveat ? [caveat] : []), ...placeCautions(scenario)];
}

const findingsOf = (
  scenario: Scenario,
  settings: FootprintSettings,
  emission: Emission,
  ofRadials: readonly Finding[],
): Finding[] => [
  ...distinctFindings(ofRadials),
  ...notesOn(scenario, settings, emission).map((message): Finding => ({ kind: "note", message })),
];

export const levelsOn = (radial: Radial, scenario: Scenario, settings: FootprintSettings): RadialLevels =>
  radialLevels(radial, emissionOf(scenario, settings), HEARING[settings.edition].groups);

/** Computes no field, so it can follow every change of the source's level or of a threshold. */
export function assess(
  scenario: Scenario,
  settings: FootprintSettings,
  radials: readonly RadialLevels[],
  ofRadials: readonly Finding[],
): Footprint {
  const emission = emissionOf(scenario, settings);
  const { title, groups } = HEARING[settings.edition];
  return {
    criteria: reachesOf(radials, settings, emission.pulsed),
    radials,
    weightings: ["unweighted", ...groups.map(({ id }) => `${title} ${id}`)],
    pulsed: emission.pulsed,
    findings: findingsOf(scenario, settings, emission, ofRadials),
  };
}

export async function footprint(
  workforce: Workforce,
  scenario: Scenario,
  settings: FootprintSettings,
  options?: PropagationOptions,
): Promise<Footprint> {
  const radials = await propagate(workforce, scenario, propagationOf(scenario, settings), options);
  const levels = radials.map((radial) => levelsOn(radial, scenario, settings));
  return assess(
    scenario,
    settings,
    levels,
    radials.flatMap(({ findings }) => findings),
  );
}

export interface ReceivedPoints {
  /** Unweighted: the sound pressure level, or one pulse's exposure. */
  readonly points: readonly (Position & { readonly levelDb: number; readonly spectrum: ReceivedSpectrum })[];
  readonly pulsed: boolean;
  readonly findings: readonly Finding[];
}

/** At points in the water along the track itself. */
export async function receivedAt(
  workforce: Workforce,
  scenario: Scenario,
  settings: FootprintSettings,
  points: readonly Position[],
  options: PropagationOptions = {},
): Promise<ReceivedPoints> {
  const propagation = { ...propagationOf(scenario, { ...settings, rangeM: 10 }), radials: 1 };
  const ocean = new Ocean(scenario);
  const dry = points.findIndex(
    ({ rangeM, depthM }) =>
      !(rangeM >= 1 && depthM >= ocean.waterTopAt(rangeM) && depthM <= ocean.seafloor.value(rangeM)),
  );
  if (dry >= 0 || !points.length)
    throw new InputError(`Point ${Math.max(1, dry + 1)} must lie in the water, 1 m or more from the source in range.`);
  const at = {
    rangesM: axisOf(points.map(({ rangeM }) => rangeM)),
    depthsM: points.map(({ depthM }) => depthM),
  };
  const [radial] = await propagate(workforce, scenario, propagation, { ...options, at });
  const emission = emissionOf(scenario, settings);
  const section = levelSection(radial, emission);
  return {
    points: points.map(({ rangeM, depthM }) => ({
      rangeM,
      depthM,
      levelDb: lossNear(section, rangeM, depthM),
      spectrum: spectrumAt(radial, emission, scenario, rangeM, depthM),
    })),
    pulsed: emission.pulsed,
    findings: findingsOf(scenario, settings, emission, radial.findings),
  };
}
