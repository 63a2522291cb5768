/** The thresholds that apply to a source, and how far each is reached. */
import type { FootprintSettings } from "../../ocean/noise-settings.ts";
import { withUnit } from "../../ocean/quantities.ts";
import { levelOf } from "./bands.ts";
import { fleeingCurve } from "./dose.ts";
import { type Curve, type Extent, extentOf } from "./extent.ts";
import { HEARING } from "./hearing.ts";
import type { RadialLevels } from "./levels.ts";

export interface Criterion {
  /** With its edition, its measure and the animal's behaviour. */
  readonly name: string;
  readonly thresholdDb: number;
  /** 0 for unweighted, and then the edition's groups. */
  readonly weighting: number;
  readonly dose?: "still" | "fleeing";
}

export interface Reach extends Criterion, Extent {
  /** For a source 6 dB quieter, and 6 dB louder. */
  readonly quieter: Extent;
  readonly louder: Extent;
}

const SPAN_DB = 6;
/** NMFS's level for disturbance by a continuous sound. */
const DISTURBANCE_DB = 120;

function criteriaOf(
  { source, edition, thresholdDb, exposureThresholdDb, fleeingMps }: FootprintSettings,
  pulsed: boolean,
): Criterion[] {
  const { title, injury, groups } = HEARING[edition];
  const doses = (name: string, thresholdDb: number, weighting: number): Criterion[] => [
    { name: `${name} SEL still`, thresholdDb, weighting, dose: "still" },
    ...(fleeingMps
      ? [
          {
            name: `${name} SEL fleeing at ${withUnit(fleeingMps, "m/s")}`,
            thresholdDb,
            weighting,
            dose: "fleeing",
          } as const,
        ]
      : []),
  ];
  const isContinuous = !pulsed && (source.kind !== "tone" || source.dutyCycle === 1);
  return [
    ...(thresholdDb === undefined
      ? []
      : [{ name: pulsed ? "Own threshold single-pulse SEL" : "Own threshold SPL", thresholdDb, weighting: 0 }]),
    ...(exposureThresholdDb === undefined ? [] : doses("Own threshold", exposureThresholdDb, 0)),
    ...(isContinuous ? [{ name: "NMFS disturbance SPL", thresholdDb: DISTURBANCE_DB, weighting: 0 }] : []),
    ...groups.flatMap((group, i) =>
      ["temporary shift", injury].flatMap((effect, n) =>
        doses(`${title} ${group.id} (${group.animals}) ${effect}`, (pulsed ? group.impulsive : group.steady)[n], i + 1),
      ),
    ),
  ];
}

/** What the criterion's threshold is held against, along each radial. */
export function curvesFor(
  { weighting, dose }: Criterion,
  radials: readonly RadialLevels[],
  settings: FootprintSettings,
  pulsed: boolean,
): Curve[] {
  const { source, hours, pulses, intervalS, fleeingMps = 0 } = settings;
  // A steady sound is heard in pulses of one second.
  const count = pulsed ? pulses : Math.max(1, 3600 * hours);
  const shareDb = pulsed ? 0 : levelOf((source.kind === "tone" ? source.dutyCycle : 1) * Math.min(1, 3600 * hours));
  return radials.map(({ rangesM, levelsDb }) => {
    const curve = { rangesM, levelsDb: levelsDb[weighting] };
    if (!dose) return curve;
    const heard =
      dose === "fleeing"
        ? fleeingCurve(curve, { count, stepM: fleeingMps * (pulsed ? intervalS : 1) }).levelsDb
        : curve.levelsDb.map((it) => it + levelOf(count));
    return { rangesM, levelsDb: heard.map((it) => it + shareDb) };
  });
}

export function reachesOf(radials: readonly RadialLevels[], settings: FootprintSettings, pulsed: boolean): Reach[] {
  return criteriaOf(settings, pulsed).map((criterion) => {
    const curves = curvesFor(criterion, radials, settings, pulsed);
    const extentAt = (louderDb: number): Extent => extentOf(curves, criterion.thresholdDb - louderDb);
    return { ...criterion, ...extentAt(0), quieter: extentAt(-SPAN_DB), louder: extentAt(SPAN_DB) };
  });
}
