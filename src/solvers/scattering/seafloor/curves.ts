import { clamp } from "../../../numerics/approximation/interpolation.ts";
import type { Curve } from "../../core/results.ts";
import { grazingDeg, onsetS, radiusAt } from "./geometry.ts";
import type { Layout } from "./layout.ts";
import type { SonarEstimate } from "./sonar-equation.ts";
import { timesOf } from "./synthesis.ts";

/** 1 Pa² in dB re 1 µPa². */
const MICROPASCAL_DB = 120;
/** Silence is drawn this far under the weakest of the whole echo, or under the usual level of a fainter part. */
const FLOOR_DB = 30;
const FAINTEST_PART_DB = 60;
const SILENT_DB = -300;

type Series = Curve["series"][number];

const decibels = (power: number): number => Math.max(SILENT_DB, 10 * Math.log10(power));
export const total = (parts: readonly Float64Array[]): Float64Array =>
  parts[0].map((_, i) => parts.reduce((sum, part) => sum + part[i], 0));

/** The series, of which the first is the whole, raised to a floor that is judged from index `from` on. */
function floored(series: Series[], from: number): Series[] {
  const sorted = series.map(({ values }) => values.slice(from).sort());
  const weakestDb = sorted[0][0];
  const usualDb = Math.min(...sorted.map((levels) => levels[levels.length >> 1]));
  const floorDb = clamp(usualDb, weakestDb - FAINTEST_PART_DB, weakestDb) - FLOOR_DB;
  return series.map(({ name, values }) => ({ name, values: values.map((level) => Math.max(level, floorDb)) }));
}

/** `echoes` are the full-wave mean squares by face; without them there is only the sonar equation. */
export function curvesOf(layout: Layout, sonar: SonarEstimate, echoes?: readonly Float64Array[]): Curve[] {
  const { geometry, seabed } = layout.scene;
  const timesS = timesOf(layout);
  const onset = timesS.findIndex((timeS) => timeS >= onsetS(geometry));
  const level = (name: string, powers: Float64Array): Series => ({
    name,
    values: powers.map((power, i) => decibels(power) + MICROPASCAL_DB - layout.absorptionDbPerS * timesS[i]),
  });
  const estimate = (sections: Float64Array): Float64Array =>
    sections.map((it, i) => (i < onset ? 0 : it * sonar.gains[i]));
  const strength = (name: string, sections: Float64Array): Series => ({ name, values: sections.map(decibels) });
  const inferred = (powers: Float64Array): Float64Array => powers.map((power, i) => power / sonar.gains[i]);

  const againstTime = (title: string, series: Series[]): Curve => ({
    title,
    x: { label: "Time after the pulse's centre", unit: "s", values: timesS.slice() },
    y: { label: "Level", unit: "dB re 1 µPa²" },
    series: floored(series, onset),
  });
  const rising = (values: Float64Array): Float64Array => values.slice(onset).reverse();
  const anglesDeg = timesS.map((timeS) => grazingDeg(geometry, radiusAt(geometry, timeS)));
  const againstAngle = (title: string, series: Series[]): Curve => ({
    title,
    x: { label: "Grazing angle", unit: "°", values: rising(anglesDeg) },
    y: { label: "Strength", unit: "dB" },
    series: floored(series, onset).map(({ name, values }) => ({ name, values: rising(values) })),
  });
  const byFace = (parts: readonly Float64Array[], series: typeof level): Series[] => [
    series("Total", total(parts)),
    ...parts.map((part, n) => series(seabed.faces[n].name, part)),
  ];

  const sections = total(sonar.crossSections);
  const echo = echoes && total(echoes);
  const isSplit = seabed.faces.length > 1;
  return [
    againstTime("Echo", [...(echo ? [level("Full wave", echo)] : []), level("Sonar equation", estimate(sections))]),
    ...(isSplit && echoes ? [againstTime("Echo by interface", byFace(echoes, level))] : []),
    againstAngle("Scattering strength", [
      ...(echo ? [strength("Full wave", inferred(echo))] : []),
      strength("Sonar equation", sections),
    ]),
    ...(isSplit ? [againstAngle("Plane-wave strength", byFace(sonar.crossSections, strength))] : []),
  ];
}
