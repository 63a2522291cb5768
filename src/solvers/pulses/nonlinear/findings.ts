import { DEGREE } from "../../../numerics/angles.ts";
import { USUAL_PULSE } from "../../../ocean/pulse.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import type { Job } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import type { Layout } from "./layout.ts";

const LEAST_WAVELENGTHS = 8;
/** Of Q at the start: weak-shock theory errs by about this fraction. */
const DOUBTFUL_STRENGTH = 0.02;
const MOST_STRENGTH = 0.2;
const DOUBTFUL_SLOPE_DEG = 8;
const STEEPEST_SLOPE_DEG = 25;

/** What stops the run, whatever its size. */
export function obstacleTo({ scenario: { source } }: Job, layout: Layout): Finding | undefined {
  const { endM, wavelengthM, startRangeM, startStrength, axes } = layout;
  const cannot = (message: string, alternative?: string): Finding => ({ kind: "cannot", message, alternative });
  if (endM < LEAST_WAVELENGTHS * wavelengthM) {
    const neededM = formatDistance(LEAST_WAVELENGTHS * wavelengthM, 2);
    return cannot(`This equation holds only far from the source: the receivers must reach ${neededM}.`, "pulse-dg");
  }
  if (startRangeM > endM / 2)
    return cannot(`The start range must be within ${formatDistance(endM / 2)}, half of the track.`);
  if (axes.steepestRad > STEEPEST_SLOPE_DEG * DEGREE)
    return cannot(`The seafloor is steeper than ${STEEPEST_SLOPE_DEG}°, and would send the pulse back.`, "pulse-dg");
  if (startStrength <= MOST_STRENGTH) return undefined;
  const mostPa = ((source.pulse ?? USUAL_PULSE).peakPressurePa * MOST_STRENGTH) / startStrength;
  return cannot(`The shock would not be weak. Keep the peak pressure below ${withUnit(mostPa / 1e6, "MPa", 2)}.`);
}

export function findingsOn({ scenario, ocean }: Job, layout: Layout): Finding[] {
  const { axes, wavelengthM, startRangeM, startStrength, nonlinearity, endM, grid, startS } = layout;
  const findings: Finding[] = [];
  const add = (applies: boolean, kind: Finding["kind"], message: string, alternative?: string): void => {
    if (applies) findings.push({ kind, message, alternative });
  };
  const column = ocean.columnAt(0);
  const materials = column.media.map((it) => it.at((it.topM + it.bottomM) / 2));
  if (column.below.kind === "half-space") materials.push(column.below.material);
  add(
    true,
    "note",
    `The pulse is linear for its first ${formatDistance(startRangeM, 2)}. Arrivals steeper than about 15° come too early or late, and the window leaves out the latest.`,
  );
  add(
    materials.some((it) => it.attenuationDbPerWavelength > 0),
    "approximates",
    "Every frequency in the pulse is attenuated at the rate of its centre frequency.",
  );
  add(
    axes.roundingM > wavelengthM / 20,
    "approximates",
    `The seafloor's corners are rounded, which moves it by up to ${formatDistance(axes.roundingM, 2)}.`,
    "pulse-dg",
  );
  add(
    axes.steepestRad > DOUBTFUL_SLOPE_DEG * DEGREE,
    "approximates",
    `The seafloor is steeper than ${DOUBTFUL_SLOPE_DEG}°, so it turns sound to angles that this equation follows poorly.`,
    "pulse-dg",
  );
  add(startStrength > DOUBTFUL_STRENGTH, "approximates", "The pulse is strong for a theory of weak shocks.");
  add(
    scenario.receivers.probes.some(({ rangeM }) => rangeM < grid.speedMps * startS),
    "approximates",
    `Probes within ${formatDistance(grid.speedMps * startS, 2)} of the source have no time series: the march starts there.`,
  );
  const steepening = (2 * Math.PI * nonlinearity * startStrength * Math.sqrt(startRangeM * endM)) / wavelengthM;
  add(
    nonlinearity > 0 && steepening < 0.02,
    "note",
    `The pulse is too weak to steepen, so the two curves coincide. Try a peak of ${withUnit((scenario.source.pulse ?? USUAL_PULSE).peakPressurePa / steepening / 1e6, "MPa", 1)}.`,
  );
  return findings;
}
