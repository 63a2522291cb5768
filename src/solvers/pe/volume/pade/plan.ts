import { DEGREE } from "../../../../numerics/angles.ts";
import { clamp } from "../../../../numerics/approximation/interpolation.ts";
import { greatest } from "../../../../numerics/arrays.ts";
import { fftSize } from "../../../../numerics/transforms/fft.ts";
import { Ocean } from "../../../../ocean/ocean.ts";
import { formatDistance, rounded, withUnit } from "../../../../ocean/quantities.ts";
import { angularFrequency } from "../../../../ocean/source.ts";
import { stationsAlong, waterAcross } from "../../../../ocean/water/cross-water.ts";
import type { Cost, Estimate, Job } from "../../../core/contract.ts";
import type { Accuracy, Finding } from "../../../core/results.ts";
import { AngularSpectrum } from "../../angles.ts";
import type { Mesh } from "../../mesh.ts";
import { type NearZone, nearZoneNote } from "../../near-field.ts";
import { chooseMesh } from "../../pade/choose-mesh.ts";
import { MOST_PADE_TERMS } from "../../pade/options.ts";
import { expectedError, type Step } from "../../pade/propagator.ts";
import { RULES } from "../../pade/rules.ts";
import { waterStairM } from "../../stairs.ts";
import { type Span, type Survey, survey as surveyOf } from "../../survey.ts";
import {
  coarseGridFindings,
  defaultHalfWidthM,
  fadingNote,
  type Soundings,
  sideSpongeM,
  soundings,
} from "../extent.ts";
import { type Axis, apertureSine, FLAT_APERTURE, type Scheme } from "../operators.ts";
import type { VolumeOptions } from "../options.ts";
import { MOST_VOLUME_POINTS, volumeAxes } from "../volume-axes.ts";
import { type CrossTerm, crossTerm, TAYLOR_ORDER } from "./cross-term.ts";
import { planOnTrack, RADIALS } from "./radials.ts";

/** Steps and a stair's rise in wavelengths, and the side sponges' share of their usual width; found on the wedge. */
const LADDER: Readonly<Record<Accuracy, { dx: number; rise: number; dy: number; sponge: number }>> = {
  preview: { dx: 1.4, rise: 0.2, dy: 1.1, sponge: 1 },
  standard: { dx: 1, rise: 0.1, dy: 0.85, sponge: 1.4 },
  fine: { dx: 0.6, rise: 0.05, dy: 0.7, sponge: 2 },
};
const STEEPEST_RAD = 60 * DEGREE;
/** Sound crosses the track's direction at about this slope, and so climbs a cross slope by this share of it. */
const USUAL_HEADING = 0.3;
/** A march that would take longer at standard accuracy is narrowed, at most by this factor. */
const PATIENCE_S = 20;
const MOST_NARROWING = 3;
const TEDIOUS_S = 120;
/** With nothing changing across the track, a longer march is left to the radials. */
const NEEDLESS_S = 4;
/** Measured on one core, for each point of the cross-section unless named otherwise. */
const SECONDS = { pack: 9e-9, pass: 8e-9, filter: 1.1e-8, row: 1.5e-6, cell: 1e-7, profilePoint: 1e-6, kept: 1.5e-7 };
const BYTES = { point: 240, profilePoint: 200 };

interface Section extends Scheme, Soundings, Cost {
  /** The ocean under a smooth surface. */
  readonly ocean: Ocean;
  readonly rangeM: number;
  readonly stepM: number;
  readonly steps: number;
  /** The track is the middle row, and the sponges lie beyond the half-width. */
  readonly y: Axis;
  readonly halfWidthM: number;
  readonly mesh: Mesh;
  readonly step: Step;
  readonly crossTerm: CrossTerm;
  /** How far the water may be held still from a range on. */
  waterStairM(rangeM: number): number;
}

export interface SectionPlan extends Section, Estimate {
  /** Nearer receivers are left to `pe`, since the source has not yet spread across the aperture. */
  readonly nearM: number;
  readonly zone: NearZone;
}

const widened = ({ least, most }: Span, by: number): Span => ({ least: least - by, most: most + by });

function stepOf(mesh: Mesh, lengthM: number, band: Step["band"], tolerance: number): Step {
  let terms = 2;
  while (terms < MOST_PADE_TERMS && expectedError(terms, mesh.k0 * lengthM, band) > tolerance) terms += 2;
  return { lengthM, band, narrowed: false, terms, evanescentPairs: 0, tolerance };
}

function costOf(section: Omit<Section, keyof Cost>, { segments }: Survey): Cost {
  const { ocean, y, mesh, steps, stepM, rangeM, step, crossTerm, slopeAlong } = section;
  const across = waterAcross(ocean.scenario);
  const corrections = crossTerm.stepsApart && 1 / crossTerm.stepsApart;
  const perPoint =
    SECONDS.pass +
    (SECONDS.pack * step.terms) / 2 +
    SECONDS.filter +
    corrections * (TAYLOR_ORDER * (SECONDS.pass + SECONDS.pack + SECONDS.filter) + SECONDS.filter);
  // Graded layers that follow a sloping seafloor are rebuilt at every step, and the water at each of its stairs.
  const gradedM = greatest(
    segments.map(({ layers }) => layers.reduce((m, it) => m + (it.bottom ? it.thicknessM : 0), 0)),
  );
  const rebuilt =
    (slopeAlong ? Math.min(mesh.nodes, gradedM / mesh.stepM) : 0) +
    mesh.nodes * Math.min(1, stepM / section.waterStairM(rangeM / 2));
  const stations = across ? stationsAlong(across, { crossRangeM: 0, cos: 1, sin: 0, endM: rangeM }) : 0;
  const depths = greatest(ocean.profiles.map((it) => it.depthsM.length)) + (across?.depthsM.length ?? 0);
  const profilePoints = y.points * (ocean.profiles.length + stations) * depths * (across ? 3 : 1);
  return {
    seconds:
      y.points * steps * (mesh.nodes * perPoint + SECONDS.row + SECONDS.cell * rebuilt) +
      SECONDS.profilePoint * profilePoints,
    bytes: BYTES.point * y.points * mesh.nodes + BYTES.profilePoint * profilePoints,
  };
}

/** @param narrowing divides the default half-width and aperture */
function sectionOf(job: Job<VolumeOptions>, accuracy: Accuracy, narrowing: number): Section {
  const { ocean, scenario, options, grid } = job;
  const ladder = LADDER[accuracy];
  const rules = RULES[accuracy];
  const across = waterAcross(scenario);
  const farthestM = grid.rangesM[grid.rangesM.length - 1];
  const onTrack = surveyOf(ocean, Math.max(farthestM, 1));
  const wavelengthM = (options.referenceSpeedMps ?? onTrack.meanWaterSpeedMps) / scenario.source.frequencyHz;
  const rangeM = Math.max(farthestM, 16 * wavelengthM);
  const fresnelM = Math.sqrt(wavelengthM * rangeM);
  const halfWidthM =
    options.halfWidthM ??
    Math.max(2 * fresnelM, defaultHalfWidthM(scenario, rangeM, onTrack.seafloorM.most) / narrowing);
  const widthM = 2 * (halfWidthM + ladder.sponge * sideSpongeM(wavelengthM, fresnelM, halfWidthM));
  // A narrow form of the water needs rows within it.
  const formStepM = Math.max(wavelengthM / 2, across?.acrossM ?? Infinity);
  const acrossM = options.crossRangeStepM ?? Math.min(narrowing * ladder.dy * wavelengthM, formStepM);
  const y: Axis = { points: fftSize(Math.max(16, widthM / acrossM)), stepM: acrossM, parity: 0 };

  const floor = soundings(job, rangeM, halfWidthM, 2 * wavelengthM);
  const waterSpeedMps = widened(onTrack.waterSpeedMps, across?.mostMps ?? 0);
  const survey: Survey = {
    ...onTrack,
    rangeM,
    seafloorM: { least: floor.shallowestM, most: floor.deepestM },
    waterSpeedMps,
    speedMps: { ...onTrack.speedMps, least: Math.min(onTrack.speedMps.least, waterSpeedMps.least) },
  };
  const spectrum = new AngularSpectrum(ocean, survey, grid.depthsM[grid.depthsM.length - 1]);
  const { depthStepM, referenceSpeedMps } = options;
  const meshJob = { ...job, accuracy, options: { depthStepM, referenceSpeedMps } };
  const mesh = chooseMesh(meshJob, survey, spectrum, STEEPEST_RAD, rules);
  const slope = Math.max(floor.slopeAlong, USUAL_HEADING * floor.slopeAcross);
  const stepM = options.rangeStepM ?? wavelengthM * clamp(ladder.rise / slope, ladder.dx / 3, ladder.dx);
  const most = angularFrequency(scenario.source) / survey.speedMps.least / mesh.k0;
  const band = { least: (spectrum.k * Math.cos(STEEPEST_RAD)) / mesh.k0, most };
  // As for the profiles: holding the water still over L puts the phase out by (dk/dx) L²/8.
  const formStairM = across
    ? Math.sqrt((4 * rules.error * waterSpeedMps.least * across.alongM) / (spectrum.k * across.mostMps))
    : Infinity;
  const section = {
    ...floor,
    equation: "wide-angle",
    k0: mesh.k0,
    ocean,
    rangeM,
    stepM,
    // Four steps more, so that every receiver lies between the middle two of eight.
    steps: Math.floor(rangeM / stepM) + 4,
    y,
    halfWidthM,
    mesh,
    step: stepOf(mesh, stepM, band, (rules.error * stepM) / rangeM),
    crossTerm: crossTerm(mesh, y, stepM, most),
    waterStairM: (atM: number) => Math.min(formStairM, waterStairM(ocean, survey, spectrum.k, atM, rules.error)),
  } as const;
  return { ...section, ...costOf(section, survey) };
}

function gridFindings({ k0, stepM, y, mesh, crossTerm, slopeAcross }: Section): Finding[] {
  const wavelengthM = (2 * Math.PI) / k0;
  const coarse = coarseGridFindings([
    ["range step", stepM, 1.5 * wavelengthM],
    ["cross-range step", y.stepM, 4 * wavelengthM],
    ["depth step", mesh.stepM, wavelengthM / 3],
  ]);
  const messages: string[] = [];
  if (!crossTerm.stepsApart) {
    messages.push("The seabed is so slow, or the steps so long, that steep sound turns sideways as if it were level.");
  }
  // One bounce turns sound of grazing angle g sideways by about 2 g × slope; trapped sound has g up to half a radian.
  if (slopeAcross > FLAT_APERTURE * apertureSine({ equation: "wide-angle", k0 }, y)) {
    const slope = withUnit(Math.atan(slopeAcross) / DEGREE, "°", 2);
    messages.push(
      `A slope of ${slope} across the track turns steep sound out of the horizontal aperture, where it is lost.`,
    );
  }
  return [...coarse, ...messages.map((message): Finding => ({ kind: "approximates", message }))];
}

function quickerAtLowerFrequency({ scenario }: Job, seconds: number): Finding {
  const frequencyHz = rounded(scenario.source.frequencyHz * Math.cbrt(PATIENCE_S / seconds), 2);
  return {
    kind: "note",
    message:
      "The time grows as the cube of the frequency and the square of the range. Rays in three dimensions are quicker.",
    remedy: {
      label: `Use ${withUnit(frequencyHz, "Hz")}`,
      changes: [{ path: ["source", "frequencyHz"], value: frequencyHz }],
    },
  };
}

/** Without what `pe` and the radials would honour and the march does not. */
const simplified = ({ scenario }: Ocean): Ocean =>
  new Ocean({
    ...scenario,
    surface: { boundary: scenario.surface.boundary, ice: [], elevation: [] },
    source: { ...scenario.source, bearingPattern: undefined },
  });

export function plan(asked: Job<VolumeOptions>): SectionPlan {
  const ocean = simplified(asked.ocean);
  const job = { ...asked, ocean, scenario: ocean.scenario };
  const { scenario, options, grid, accuracy } = job;
  const widest = sectionOf(job, "standard", 1);
  const isSet = (options.halfWidthM ?? options.crossRangeStepM) !== undefined;
  const isUniform = !scenario.bathymetry.crossRange && !scenario.water.crossRange;
  const byRadials = isUniform && !isSet && !options.step && !options.rangeStepM && widest.seconds > NEEDLESS_S;
  // The cost falls with the half-width and again with the aperture.
  const narrowing = isSet || byRadials ? 1 : clamp(Math.sqrt(widest.seconds / PATIENCE_S), 1, MOST_NARROWING);
  const section = sectionOf(job, accuracy, narrowing);
  const { y, mesh, stepM, halfWidthM, k0 } = section;
  const edge = apertureSine(section, y);
  const aperture = withUnit(Math.asin(FLAT_APERTURE * edge) / DEGREE, "°", 2);
  const wantsVolume = job.kinds.includes("volume");
  const radial = planOnTrack(job, grid);
  const volumeS = wantsVolume ? RADIALS * planOnTrack(job, volumeAxes(section, grid)).seconds : 0;
  const volumeBytes = wantsVolume ? 40 * MOST_VOLUME_POINTS : 0;
  const zone = { rangeM: (2 * Math.PI) / k0, steepestSlope: 1 };
  if (byRadials) {
    const message =
      "Nothing changes across the track, so independent radials stand for the whole cross-section. They are exact on the track. " +
      "Give the seafloor or the water a form across the track to see sound turn.";
    return {
      ...section,
      ...{ zone, nearM: Infinity, seconds: radial.seconds + volumeS, bytes: radial.bytes + volumeBytes },
      findings: [...(radial.findings ?? []), { kind: "note", message }],
      floor: radial.floor,
      resolution: { Step: "Padé, on radials", ...radial.resolution },
    };
  }

  const findings = [...nearZoneNote(zone, scenario.source.depthM, grid, ocean), ...gridFindings(section)];
  if (narrowing > 1.2) {
    const message = `To save time, only sound within ${aperture} and ${formatDistance(halfWidthM, 2)} of the track is followed. What a slope turns further aside is lost. Set the half-width to follow more.`;
    findings.push({ kind: "approximates", message });
  } else if (wantsVolume) findings.push(fadingNote(aperture));
  if (section.seconds > TEDIOUS_S) findings.push(quickerAtLowerFrequency(job, section.seconds));
  return {
    ...section,
    zone,
    // The launch's fade costs under 1 % from k x sin² = 14 on.
    nearM: Math.max(25 / (k0 * edge ** 2), 8 * stepM),
    seconds: section.seconds + volumeS + (wantsVolume ? SECONDS.kept * MOST_VOLUME_POINTS : 0),
    bytes: section.bytes + volumeBytes,
    findings,
    resolution: {
      Step: "Padé",
      Slice: `${y.points} × ${mesh.nodes} points`,
      "Range step": formatDistance(stepM, 3),
      "Cross-range step": formatDistance(y.stepM, 3),
      "Depth step": formatDistance(mesh.stepM, 3),
      "Half-width": formatDistance(halfWidthM, 3),
      "Horizontal aperture": `±${aperture}`,
    },
  };
}
