/** The head of an .env, which all the programs share, and the side files. */

import { least } from "../../numerics/arrays.ts";
import type { Feature } from "../../ocean/features.ts";
import type { Column, Medium } from "../../ocean/ocean.ts";
import type { Absorption, Axis, Boundary, Material, Scenario } from "../../ocean/scenario.ts";
import { absorptionDbPerKm } from "../../ocean/water/absorption.ts";
import { axisOf } from "../assemble.ts";
import { linesText, numbersText, plainTitle, straightDepths } from "../deck-text.ts";

const BOUNDARY_LETTERS = { free: "V", rigid: "R", "half-space": "A", table: "F" };
const ABSORPTION_LETTERS = { "down-the-column": " ", none: " ", thorp: "T", "francois-garrison": "F" };
/** The toolbox's PCHIP is our monotone spline. It has no curve like our `pchip`, which is written as straight pieces. */
const INTERPOLATION_LETTERS = { linear: "C", "inverse-square": "N", spline: "S", pchip: "C", "monotone-spline": "P" };
/** The toolbox takes depths closer than 1.2e-5 m for the same, and holds some in single precision. */
const CLOSEST_ROWS_M = 1e-4;
const POINTS_PER_WAVELENGTH = 40;

/** What the head and the side files hold for every program. */
export const TOOLBOX_FEATURES: readonly Feature[] = [
  "seabed-shear",
  "rigid-basement",
  "free-basement",
  "tabulated-basement",
  "rigid-surface",
  "half-space-above",
  "tabulated-surface",
  "line-source",
  "beam-pattern",
];

export const quotedTitle = (title: string): string => `'${plainTitle(title).replaceAll("'", "''")}'`;

/** The two reads of a vector. */
export function vectorLines(values: readonly number[], what: string, scale = 1): string[] {
  const axis: Axis = axisOf(values);
  const [count, written] =
    "valuesM" in axis ? [axis.valuesM.length, axis.valuesM] : [axis.count, [axis.fromM, axis.toM]];
  return [`${count} ! number of ${what}`, `${written.map((value) => numbersText(scale * value)).join(" ")} /`];
}

export interface HeadOptions {
  readonly title: string;
  /** Top option 5, and bottom option 2. */
  readonly surfaceMark?: string;
  readonly seafloorMark?: string;
  /** The depths of the water's rows, when its speeds are in an .ssp. */
  readonly matrixDepthsM?: readonly number[];
  /** Whether each fluid medium has one density, so that a gradient must become steps. */
  readonly uniformDensity?: boolean;
}

/** Writes the heads of one scenario's columns, with attenuation in dB per wavelength. */
export class HeadWriter {
  readonly notes = new Set<string>();
  readonly #scenario: Scenario;
  /** The absorption that the program is told to add; any other is written into the rows. */
  readonly #absorption: Absorption;
  readonly #dbPerSpeed: number;

  constructor(scenario: Scenario) {
    const { water, source, seabed, surface } = scenario;
    const dbPerSpeed = absorptionDbPerKm(water.absorption, source.frequencyHz) / (1000 * source.frequencyHz);
    const layers = [...surface.ice, ...seabed.segments.flatMap((segment) => segment.layers)];
    const boundaries = [surface.boundary, ...seabed.segments.map((segment) => segment.basement)];
    const others = [
      ...layers.flatMap(({ top, bottom = top }) => [top, bottom]),
      ...boundaries.flatMap((it) => (it.kind === "half-space" ? [it.material] : [])),
    ];
    // The toolbox adds volume loss to every medium, so it can be named only if the others have that much to give up.
    const spare = least(
      others.flatMap((it) => [
        it.attenuationDbPerWavelength / it.speedMps,
        it.shearSpeedMps ? it.shearAttenuationDbPerWavelength / it.shearSpeedMps : Infinity,
      ]),
    );
    const named = water.absorption.kind !== "down-the-column" && spare >= dbPerSpeed * (1 - 1e-9);
    this.#scenario = scenario;
    this.#absorption = named ? water.absorption : { kind: "none" };
    this.#dbPerSpeed = named ? dbPerSpeed : 0;
    if (!named) this.notes.add("The water's absorption is written as an attenuation at this frequency.");
  }

  /** cp cs rho ap as */
  materialText(material: Material): string {
    const own = (loss: number, speed: number): number =>
      Math.max(0, Number((loss - this.#dbPerSpeed * speed).toFixed(13)));
    const { speedMps: cp, shearSpeedMps: cs } = material;
    return numbersText(
      cp,
      cs,
      material.densityKgM3 / 1000,
      own(material.attenuationDbPerWavelength, cp),
      own(material.shearAttenuationDbPerWavelength, cs),
    );
  }

  lines(column: Column, options: HeadOptions): string[] {
    const { title, surfaceMark = "", seafloorMark = "", matrixDepthsM } = options;
    const absorption = this.#absorption;
    const letter = matrixDepthsM ? "Q" : this.#interpolationOf(column);
    const media = options.uniformDensity
      ? column.media.flatMap((medium) => this.#inDensitySteps(medium))
      : column.media;
    const halfSpace = (boundary: Boundary, depthM: number): string[] =>
      boundary.kind === "half-space"
        ? [`${numbersText(depthM)} ${this.materialText(boundary.material)} / ! half-space`]
        : [];
    const top =
      `${letter}${BOUNDARY_LETTERS[column.above.kind]}W${ABSORPTION_LETTERS[absorption.kind]}${surfaceMark}`.trimEnd();
    return [
      quotedTitle(title),
      `${numbersText(this.#scenario.source.frequencyHz)} ! frequency (Hz)`,
      `${media.length} ! number of media`,
      `'${top}' ! interpolation, surface, attenuation in dB per wavelength, volume loss`,
      ...(absorption.kind === "francois-garrison"
        ? [
            `${numbersText(absorption.temperatureC, absorption.salinityPsu, absorption.ph, absorption.depthM)} ! T, S, pH, depth`,
          ]
        : []),
      ...halfSpace(column.above, column.topM),
      ...media.flatMap((medium) => this.#mediumLines(medium, matrixDepthsM ?? this.#depthsOf(medium, letter))),
      `'${BOUNDARY_LETTERS[column.below.kind]}${seafloorMark}' ${numbersText(column.belowRoughnessM)} ! bottom, roughness (m)`,
      ...halfSpace(column.below, column.bottomM),
    ];
  }

  /** A curve is the same only through the same points; otherwise it is written as straight pieces. */
  #interpolationOf({ waterTopM, seafloorM, media }: Column): string {
    const { profiles, depthInterpolation } = this.#scenario.water;
    const { points } = profiles[0];
    const whole =
      profiles.length === 1 && points[0].depthM === waterTopM && points[points.length - 1].depthM === seafloorM;
    const rowCount = (inverseSquare: boolean): number =>
      media.flatMap((it) => straightDepths(it, inverseSquare)).length;
    // One letter serves every medium.
    if (depthInterpolation === "inverse-square") return rowCount(true) <= rowCount(false) ? "N" : "C";
    return whole && media.every((it) => it.kind === "water" || straightDepths(it).length === 2)
      ? INTERPOLATION_LETTERS[depthInterpolation]
      : "C";
  }

  #depthsOf(medium: Medium, letter: string): readonly number[] {
    if (medium.kind === "water" && "SP".includes(letter)) return medium.knotsM;
    return straightDepths(medium, letter === "N");
  }

  #inDensitySteps(medium: Medium): Medium[] {
    const { topM, bottomM, at, elastic } = medium;
    const change = Math.abs(Math.log(at(bottomM).densityKgM3 / at(topM).densityKgM3));
    if (elastic || change === 0) return [medium];
    this.notes.add(
      "A layer's density gradient is written as steps of 2 % or less, since KRAKEN has one density for each fluid.",
    );
    const count = Math.min(20, Math.ceil(change / 0.02));
    return Array.from({ length: count }, (_, i) => {
      const [top, middle, bottom] = [0, 0.5, 1].map((t) => topM + ((bottomM - topM) * (i + t)) / count);
      const knotsM = [top, ...medium.knotsM.filter((z) => z > top && z < bottom), bottom];
      const { densityKgM3 } = at(middle);
      return {
        ...medium,
        topM: top,
        bottomM: bottom,
        knotsM,
        roughnessM: i ? 0 : medium.roughnessM,
        at: (z) => ({ ...at(z), densityKgM3 }),
      };
    });
  }

  #mediumLines({ topM, bottomM, roughnessM, at }: Medium, depthsM: readonly number[]): string[] {
    const { source, solver } = this.#scenario;
    const depths = [topM, ...depthsM.filter((z) => z > topM + CLOSEST_ROWS_M && z < bottomM - CLOSEST_ROWS_M), bottomM];
    const slowest = least(depths.map((z) => at(z).shearSpeedMps || at(z).speedMps));
    const density = Math.max(20, Number(solver.fileSettings.modes?.pointsPerWavelength) || POINTS_PER_WAVELENGTH);
    const mesh = Math.max(10, Math.ceil((density * (bottomM - topM) * source.frequencyHz) / slowest));
    return [
      `${mesh} ${numbersText(roughnessM, bottomM)} ! mesh points, roughness (m), depth of the medium's bottom (m)`,
      ...depths.map((z) => `${numbersText(z)} ${this.materialText(at(z))} /`),
    ];
  }
}

export const tableText = (rows: readonly (readonly number[])[], ...above: string[]): string =>
  linesText([...above, String(rows.length), ...rows.map((row) => numbersText(...row))]);

/** The .brc, .trc and .sbp that the column and the source need. The phases change sign with the time factor. */
export function sideTexts({ above, below }: Column, { beamPattern }: Scenario["source"]): Record<string, string> {
  const reflection = (ending: string, boundary: Boundary): Record<string, string> =>
    boundary.kind === "table"
      ? { [ending]: tableText(boundary.rows.map((row) => [row.grazingDeg, row.magnitude, -row.phaseDeg])) }
      : {};
  // The toolbox carries the end slopes on, where a Scenario holds the end levels.
  const ends = beamPattern && [
    { ...beamPattern[0], angleDeg: -180 },
    { ...beamPattern[beamPattern.length - 1], angleDeg: 180 },
  ];
  const pattern = beamPattern &&
    ends && [
      ...ends.slice(0, beamPattern[0].angleDeg > -180 ? 1 : 0),
      ...beamPattern,
      ...ends.slice(beamPattern[beamPattern.length - 1].angleDeg < 180 ? 1 : 2),
    ];
  return {
    ...reflection("trc", above),
    ...reflection("brc", below),
    ...(pattern && { sbp: tableText(pattern.map((row) => [row.angleDeg, row.levelDb])) }),
  };
}
