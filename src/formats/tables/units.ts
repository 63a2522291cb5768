/** The units that a heading, a cell or an attribute may name. */
import { STANDARD_CONDUCTIVITY_MS_PER_CM } from "../../ocean/water/seawater.ts";
import type { Question } from "../opened.ts";

/** value × scale + offset is in the project's unit. */
export interface Unit {
  readonly pattern: RegExp;
  readonly scale: number;
  readonly offset?: number;
}

const unit = (pattern: RegExp, scale: number, offset?: number): Unit => ({ pattern, scale, offset });
const km = unit(/\b(?:km|kilomet(?:er|re)s?)\b/, 1000);
const ft = unit(/\b(?:ft|feet|foot)\b/, 0.3048);
const m = unit(/\b(?:m|met(?:er|re)s?)\b/, 1);

/** To m, m/s, dbar, °C and mS/cm. Tried in order. */
export const UNITS = {
  depth: {
    km,
    ft,
    fathom: unit(/\b(?:fathoms?|fm|fath|ftm)\b/, 1.8288),
    dm: unit(/\b(?:dm|decimet(?:er|re)s?)\b/, 0.1),
    cm: unit(/\b(?:cm|centimet(?:er|re)s?)\b/, 0.01),
    mm: unit(/\b(?:mm|millimet(?:er|re)s?)\b/, 0.001),
    m,
  },
  range: {
    km,
    ft,
    kyd: unit(/\b(?:kyds?|kiloyards?)\b/, 914.4),
    yd: unit(/\b(?:yds?|yards?)\b/, 0.9144),
    nmi: unit(/\b(?:n ?m(?:i|iles?)?|naut(?:ical)?|sea miles?)\b/, 1852),
    mi: unit(/\b(?:mi|miles?)\b/, 1609.344),
    m,
  },
  speed: {
    "km/s": unit(/\b(?:km|kms|kmps|kilomet(?:er|re)s)\b/, 1000),
    "ft/s": unit(/\b(?:ft|fts|ftps|fps|feet)\b/, 0.3048),
    "m/s": unit(/\b(?:m|ms|mps|met(?:er|re)s?)\b/, 1),
  },
  pressure: {
    dbar: unit(/\b(?:db|dbars?|decibars?|d bar)\b/, 1),
    bar: unit(/\bbars?\b/, 10),
    kPa: unit(/\b(?:kpa|k pa)\b/, 0.1),
    MPa: unit(/\bmpa\b/, 100),
    hPa: unit(/\b(?:hpa|h pa|mbar|millibars?)\b/, 0.01),
    Pa: unit(/\b(?:pa|pascals?)\b/, 1e-4),
    psi: unit(/\bpsi[ag]?\b/, 0.6894757),
  },
  temperature: {
    F: unit(/\b(?:f|degf|fahrenheit)\b/, 5 / 9, -160 / 9),
    K: unit(/\b(?:k|degk|kelvins?)\b/, 1, -273.15),
    C: unit(/\b(?:c|degc|celsius|celcius|centigrade|i[p]?ts (?:68|90))\b/, 1),
  },
  conductivity: {
    "uS/cm": unit(/\b(?:us|u s|micro ?siemens|micro ?s)\b/, 0.001),
    "mS/cm": unit(/\b(?:ms|m s|milli ?siemens(?: per)?|mmhos?) (?:cm|centimet)/, 1),
    "mS/m": unit(/\b(?:ms|m s) m\b/, 0.01),
    "S/m": unit(/\b(?:s|mhos?|siemens(?: per)?) (?:m|met(?:er|re))\b/, 10),
    ratio: unit(/\bratio\b/, STANDARD_CONDUCTIVITY_MS_PER_CM),
  },
} satisfies Record<string, Record<string, Unit>>;

export type Measured = keyof typeof UNITS;

export const DEPTH_UNIT_NAMES = {
  km: "kilometres",
  ft: "feet",
  fathom: "fathoms",
  dm: "decimetres",
  cm: "centimetres",
} as const;

/** The answers to a doubt that the depths are metres. */
export const otherDepthUnits = (...units: (keyof typeof DEPTH_UNIT_NAMES)[]): Question => ({
  choice: "depth-unit",
  prompt: "What is the unit of depth?",
  answers: units.map((value) => ({ value, label: `They are ${DEPTH_UNIT_NAMES[value]}` })),
});

/** "SoundSpeed_[m/s]" becomes "sound speed m s". */
export const wordsOf = (heading: string): string =>
  heading
    .slice(0, 200)
    .replace(/[µμ]/g, "u")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z]{2})([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, " ")
    .trim();

/** The unit of a quantity that the words name. */
export function unitIn(words: string, quantity: Measured): string | undefined {
  return Object.entries<Unit>(UNITS[quantity]).find(([, { pattern }]) => pattern.test(words))?.[0];
}

/** The factor that takes a length in the unit that the words name to metres; undefined if they name none. */
export function metresPer(words: string, quantity: "depth" | "range"): number | undefined {
  const units: Record<string, Unit | undefined> = UNITS[quantity];
  return units[unitIn(words, quantity) ?? ""]?.scale;
}
