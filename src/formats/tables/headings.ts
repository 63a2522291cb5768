/** What a column's heading says it holds, and in which unit. */

/** Tried in order, on a heading in lower case with its words set apart. */
const NAMES = {
  loss: /^(?:tl|(?:transmission |propagation )?loss)\b/,
  grazing: /^(?:grazing|angle)\b/,
  speed:
    /sound ?(?:speed|vel)|(?:speed|velocity) (?:of )?sound|^(?:c|cw|cp|ss|ssp|sos|sv|svp|svel|speed|vel|velocity|celerit[ye]|vitesse|schallgeschwindigkeit|velocidad)\b/,
  elevation: /^(?:elev(?:ation)?|height|altitude|topo(?:graphy)?)\b/,
  depth:
    /^(?:(?:water|sea|seabed|seafloor|bottom|receiver|sample|ctd) )?(?:depths?|deph|dep|z|d|h|bathy(?:metry)?|seafloor|seabed|profondeur|tiefe|profundidad)\b/,
  pressure: /^(?:sea (?:water )?|ctd ?)?(?:pressure|press?|prs|p|pr|prdm)\b/,
  temperature: /^(?:(?:sea )?water |in situ |ctd ?)?(?:temperatur[ea]?|temp|tmp|t|t090c?|t90)\b/,
  salinity: /^(?:sea water )?(?:practical |ctd ?)?(?:salinit[ye]|salinidad|salzgehalt|salt?|psal|sal00|s|sp)\b/,
  conductivity: /^(?:conductivity|cond|cndc)\b/,
  latitude: /^lat(?:itude)?\b/,
  longitude: /^(?:lon|long|lng|longitude)\b/,
  easting: /^(?:utm )?east(?:ing)?\b/,
  northing: /^(?:utm )?north(?:ing)?\b/,
  range: /^(?:horizontal |along track )?(?:ranges?|distance|dist|r|x|chainage|entfernung)\b/,
  y: /^y\b/,
  station: /^(?:station|stn|cast|profile)(?: (?:id|no|number|name))?$/,
};

export type Quantity = keyof typeof NAMES;

/** Columns about a quantity, which are not the quantity itself. */
const DERIVED =
  /\b(?:qc|qf|flags?|quality|error|err|std|sd|stdev|potential|conservative|specific|average|anomaly|gradient|wind|current|ship|air)\b/;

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
  depth: { km, ft, fathom: unit(/\b(?:fathoms?|fm|fath|ftm)\b/, 1.8288), cm: unit(/\bcm\b/, 0.01), m },
  range: {
    km,
    ft,
    kyd: unit(/\b(?:kyds?|kiloyards?)\b/, 914.4),
    yd: unit(/\b(?:yds?|yards?)\b/, 0.9144),
    nmi: unit(/\b(?:nmi?|nautical)\b/, 1852),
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
    K: unit(/\b(?:k|kelvin)\b/, 1, -273.15),
    C: unit(/\b(?:c|degc|celsius)\b/, 1),
  },
  conductivity: {
    "uS/cm": unit(/\b(?:us|u s|micro ?siemens|micro ?s)\b/, 0.001),
    "mS/cm": unit(/\b(?:ms|m s|milli ?siemens(?: per)?|mmho) (?:cm|centimet)/, 1),
    "mS/m": unit(/\b(?:ms|m s) m\b/, 0.01),
    "S/m": unit(/\b(?:s|siemens per) (?:m|met(?:er|re))\b/, 10),
  },
} satisfies Partial<Record<Quantity, Record<string, Unit>>>;

export type Measured = keyof typeof UNITS;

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

/** The heading's own unit for a quantity, which is whatever follows the name. */
export function unitIn(words: string, quantity: Measured): string | undefined {
  return Object.entries<Unit>(UNITS[quantity]).find(([, { pattern }]) => pattern.test(words))?.[0];
}

export interface Heading {
  readonly text: string;
  readonly quantity?: Quantity;
  /** The words after the name. */
  readonly rest: string;
}

export function headingOf(text: string): Heading {
  const words = wordsOf(text);
  const found = DERIVED.test(words) ? undefined : Object.entries(NAMES).find(([, pattern]) => pattern.test(words));
  if (!found) return { text, rest: words };
  const rest = words.replace(found[1], "").trim();
  let quantity = found[0] as Quantity;
  // The unit overrules the name: "Depth (dbar)", "Pressure (m)", "C (mS/cm)", and "t (s)", which is a time.
  if (quantity === "depth" && unitIn(rest, "pressure")) quantity = "pressure";
  else if (quantity === "pressure" && !unitIn(rest, "pressure") && unitIn(rest, "depth")) quantity = "depth";
  else if (quantity === "speed" && unitIn(rest, "conductivity")) quantity = "conductivity";
  else if (quantity === "temperature" && /^(?:s|sec|seconds)$/.test(rest)) return { text, rest };
  return { text, quantity, rest };
}
