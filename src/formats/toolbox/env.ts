/** The Acoustics Toolbox's .env file, as it is written. */
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { type Absorption, MAX_AXIS_POINTS, MAX_LAYERS, MAX_PROFILES, MAX_TABLE_ROWS } from "../../ocean/scenario.ts";
import type { ListReader } from "../list-directed.ts";
import { quoted } from "../text.ts";

/** Depth (m), speeds (m/s), density (g/cm³) and attenuations in the file's unit. */
export type Row = Readonly<Record<"z" | "cp" | "cs" | "rho" | "ap" | "as", number>>;

/** Attenuation grows as frequency to the power `exponent` up to `transitionHz`, and linearly beyond. */
export interface PowerLaw {
  readonly exponent: number;
  readonly transitionHz: number;
}

export interface EnvMedium {
  readonly meshCount: number;
  readonly roughnessM: number;
  readonly powerLaw?: PowerLaw;
  readonly rows: readonly Row[];
}

type FishLayer = Readonly<Record<"z1" | "z2" | "f0" | "q" | "a0", number>>;

/** The head, which all the programs share. */
export interface Environment {
  readonly title: string;
  readonly frequencyHz: number;
  /** Option letters, padded with blanks. */
  readonly top: string;
  readonly bottom: string;
  readonly absorption: Absorption;
  readonly fish: readonly FishLayer[];
  readonly upper?: Row;
  readonly media: readonly EnvMedium[];
  readonly bottomRoughnessM: number;
  readonly bottomPowerLaw?: PowerLaw;
  readonly lower?: Row;
  readonly grainSize?: number;
}

/** KRAKEN, KRAKENC and SCOOTER; BOUNCE has no depths. */
export interface WaveTail {
  readonly kind: "waves";
  readonly cLow: number;
  readonly cHigh: number;
  readonly maxRangeM: number;
  readonly sourceDepthsM: readonly number[];
  readonly receiverDepthsM: readonly number[];
  readonly frequenciesHz: readonly number[];
}

export interface RayTail {
  readonly kind: "rays";
  readonly sourceDepthsM: readonly number[];
  readonly receiverDepthsM: readonly number[];
  readonly rangesM: readonly number[];
  readonly run: string;
  readonly beamCount: number;
  readonly oneBeam?: number;
  readonly anglesDeg: readonly number[];
  readonly stepM: number;
  readonly boxDepthM: number;
  readonly boxRangeM: number;
}

export interface EnvFile {
  readonly environments: readonly Environment[];
  readonly tail: WaveTail | RayTail;
  /** The line from which the rest of the file is not input. */
  readonly unreadFrom?: number;
}

/** The toolbox compares depths in single precision. */
const SAME_DEPTH_M = 1.2e-5;

function checkLetter(reader: ListReader, letter: string, allowed: string, what: string): void {
  if (!allowed.includes(letter))
    reader.fail(`${what} is one of ${[...allowed.trim()].join(", ")}, not ${quoted(letter)}.`);
}

/** A half-space's depth plays no part, so its row may be a bare slash. */
type RowReader = (what: string, halfSpace?: boolean) => Row;

/** Reads rows in which an item that is left out keeps its value from the row before, whichever medium that was in. */
function rowReader(reader: ListReader): RowReader {
  let carried = [1500, 0, 1, 0, 0];
  return (what, halfSpace) => {
    const [z, ...values] = halfSpace ? reader.numbers(what, 0, [0, ...carried]) : reader.numbers(what, 1, carried);
    carried = values;
    const [cp, cs, rho, ap, as] = values;
    if (!(cp > 0 && rho > 0)) reader.fail(`the speed and the density in ${what} must be positive.`);
    if (cs < 0) reader.fail(`the shear speed in ${what} is negative.`);
    return { z, cp, cs, rho, ap, as };
  };
}

/** The Munk profile that interpolation letter A stands for. */
const munkRows = (topM: number, bottomM: number): Row[] =>
  Array.from(linspace(topM, bottomM, 101), (z) => {
    const eta = (2 * (z - 1300)) / 1300;
    return { z, cp: 1500 * (1 + 0.00737 * (eta - 1 + Math.exp(-eta))), cs: 0, rho: 1, ap: 0, as: 0 };
  });

function readMedium(reader: ListReader, top: string, nextRow: RowReader, topM: number | undefined): EnvMedium {
  const [meshCount, roughnessM, bottomM, exponent, transitionHz] = reader.numbers(
    "a medium's mesh count, roughness and depth",
    top[2] === "m" ? 5 : 3,
  );
  const medium = { meshCount, roughnessM, powerLaw: top[2] === "m" ? { exponent, transitionHz } : undefined };
  if (top[0] === "A") {
    return bottomM > (topM ?? 0)
      ? { ...medium, rows: munkRows(topM ?? 0, bottomM) }
      : reader.fail("the medium has no thickness.");
  }
  const rows: Row[] = [];
  for (;;) {
    const row = nextRow(`the profile, which must end with a row at ${bottomM} m`);
    const before = rows.at(-1);
    if (before && row.z <= before.z) reader.fail(`depths must increase, but ${row.z} m follows ${before.z} m.`);
    if (Math.abs(row.z - bottomM) <= SAME_DEPTH_M) {
      return before
        ? { ...medium, rows: [...rows, { ...row, z: bottomM }] }
        : reader.fail("a medium needs two rows or more.");
    }
    if (row.z > bottomM) reader.fail(`the profile passes the medium's bottom at ${bottomM} m without a row there.`);
    if (rows.push(row) >= MAX_TABLE_ROWS) reader.fail(`the profile has more than ${MAX_TABLE_ROWS} rows.`);
  }
}

function readVolumeLoss(reader: ListReader, letter: string): Pick<Environment, "absorption" | "fish"> {
  if (letter === "F") {
    const [temperatureC, salinityPsu, ph, depthM] = reader.numbers("temperature, salinity, pH and depth", 4);
    return { absorption: { kind: "francois-garrison", temperatureC, salinityPsu, ph, depthM }, fish: [] };
  }
  const length = letter === "B" ? reader.count("the count of fish layers", 0, MAX_LAYERS) : 0;
  const fish = Array.from({ length }, () => {
    const [z1, z2, f0, q, a0] = reader.numbers("a fish layer", 5);
    return { z1, z2, f0, q, a0 };
  });
  return { absorption: { kind: letter === "T" ? "thorp" : "none" }, fish };
}

/** A line that looks like a comment is the title, if only the frequency and the count of media lie between it and the options. */
function readTitle(reader: ListReader): string {
  const start = reader.line;
  const own = reader.wholeLine();
  const [first, second, options] = [0, 1, 2].map(() => reader.peek() && reader.wholeLine());
  const followed = [first, second].every((line) => /^\s*[-+.\d]/.test(line)) && /^\s*['"]?[A-Z]/.test(options);
  const isTitle = followed && /^\s*[!#%]/.test(own);
  reader.line = isTitle ? start + 1 : start;
  if (isTitle) return own;
  // An unquoted title would end at its first blank; the whole line is what was meant.
  return /^\s*['"]/.test(reader.peek()) ? reader.text("the title") : reader.wholeLine().split("!")[0];
}

function readHead(reader: ListReader): Environment {
  const title = readTitle(reader);
  const [frequencyHz] = reader.numbers("the frequency", 1);
  if (!(frequencyHz > 0)) reader.fail(`the frequency must be positive, not ${frequencyHz}.`);
  const mediumCount = reader.count("the number of media", 0, MAX_LAYERS);
  const top = reader.text("the top options").padEnd(8);
  if (top[0] === "H") reader.fail("this is a three-dimensional profile for BELLHOP3D; Sonocline reads two dimensions.");
  checkLetter(reader, top[0], "CNSPAQ", "the interpolation, top option 1,");
  checkLetter(reader, top[1], "VRAFPW", "the surface, top option 2,");
  checkLetter(reader, top[2], "NMmFWQL", "the attenuation unit, top option 3,");
  checkLetter(reader, top[3], " TFB", "the volume loss, top option 4, if any,");
  const volumeLoss = readVolumeLoss(reader, top[3]);
  const nextRow = rowReader(reader);
  const upper = top[1] === "A" ? nextRow("the upper half-space", true) : undefined;
  const media: EnvMedium[] = [];
  while (media.length < mediumCount) media.push(readMedium(reader, top, nextRow, media.at(-1)?.rows.at(-1)?.z));

  const what = "the bottom options";
  const [letters = "", ...numbers] = reader.items(what, top[2] === "m" ? 4 : 2, 1);
  const bottom = letters.padEnd(2);
  checkLetter(reader, bottom[0], "VRAFPG", "the bottom, bottom option 1,");
  const [bottomRoughnessM, exponent, transitionHz] = [0, 1, 2].map((i) => reader.real(numbers[i], what, i ? 1 : 0));
  const lower = bottom[0] === "A" ? nextRow("the lower half-space", true) : undefined;
  const grainSize = bottom[0] === "G" ? reader.numbers("the depth and grain size", 2)[1] : undefined;
  const bottomPowerLaw = top[2] === "m" ? { exponent, transitionHz } : undefined;
  const floor = { bottom, bottomRoughnessM, bottomPowerLaw, lower, grainSize };
  return { title: title.trim(), frequencyHz, top, ...volumeLoss, upper, media, ...floor };
}

function readWaveTail(reader: ListReader, top: string, bounce: boolean): WaveTail {
  const [cLow, cHigh] = reader.numbers("the phase-speed limits", 2);
  if (cLow >= cHigh) reader.fail(`cLow, ${cLow} m/s, must be below cHigh, ${cHigh} m/s.`);
  const [maxRangeKm] = reader.numbers("the greatest range", 1);
  const ends = bounce || reader.numbersAhead() === 0;
  const sourceDepthsM = ends ? [] : reader.vector("the source depths");
  const receiverDepthsM = ends ? [] : reader.vector("the receiver depths");
  const frequenciesHz = !ends && top[5] === "B" ? reader.vector("the frequencies") : [];
  return { kind: "waves", cLow, cHigh, maxRangeM: 1000 * maxRangeKm, sourceDepthsM, receiverDepthsM, frequenciesHz };
}

function readRayTail(reader: ListReader, top: string): RayTail {
  const sourceDepthsM = reader.vector("the source depths");
  const receiverDepthsM = reader.vector("the receiver depths");
  const rangesM = reader.vector("the receiver ranges").map((km) => 1000 * km);
  if (reader.numbersAhead() > 0) {
    reader.line++;
    reader.fail("a number stands where the run type should be. Input for BELLHOP3D is not read.");
  }
  const run = reader.text("the run type").padEnd(7);
  checkLetter(reader, run[0], "RECISAa", "the run type");
  const [beamCount, oneBeam] =
    top[5] === "I" ? reader.numbers("the number of beams", 2) : [reader.countBefore("the beams", 0, 2 ** 31)];
  if (!Number.isInteger(beamCount) || beamCount < 0) reader.fail(`${beamCount} is not a number of beams.`);
  const listed = beamCount === 0 ? 2 : Math.min(beamCount, MAX_AXIS_POINTS);
  const anglesDeg = reader.series("the launch angles", listed).sort((a, b) => a - b);
  const [stepM, boxDepthM, boxRangeKm] = reader.numbers("the step and the box", 3);
  const fan = { beamCount, oneBeam, anglesDeg, stepM, boxDepthM, boxRangeM: 1000 * boxRangeKm };
  return { kind: "rays", sourceDepthsM, receiverDepthsM, rangesM, run, ...fan };
}

/** Whether another profile comes next, and not remarks or SPARC's pulse: a title, a frequency, and soon the top options. */
function anotherFollows(reader: ListReader): boolean {
  const { line } = reader;
  const [title, frequency, , options] = [0, 1, 2, 3].map(() => reader.peek() && reader.wholeLine());
  reader.line = line;
  const isHead = options ? /^\s*['"]?[CNSPAQ][VRAFPW]/.test(options) : /^\s*['"]/.test(title);
  return isHead && (frequency === "" || /^\s*[+.\d]/.test(frequency));
}

/** @param program the program the file is for, if the user named it; else the tail shows it */
export function parseEnv(reader: ListReader, program?: string): EnvFile {
  const environments = [readHead(reader)];
  const { top } = environments[0];
  if (!reader.peek()) reader.fail("the file ends after the bottom, with no phase-speed limits or source depths.");
  // Phase-speed limits are a pair with no slash; old files have a count and its depths on one line, with one.
  const rays = program
    ? program === "bellhop"
    : reader.numbersAhead() !== 2 || /^\s*[1-9][\s,]+[^!\s]+\s*\//.test(reader.peek());
  if (rays) return { environments, tail: readRayTail(reader, top) };
  const tail = readWaveTail(reader, top, program === "bounce");
  while (tail.sourceDepthsM.length && anotherFollows(reader)) {
    const next = readHead(reader);
    readWaveTail(reader, next.top, false);
    if (environments.push(next) > MAX_PROFILES) reader.fail(`there are more than ${MAX_PROFILES} profiles.`);
  }
  return { environments, tail, unreadFrom: reader.peek() ? reader.line + 1 : undefined };
}
