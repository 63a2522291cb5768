/** What a column's heading or a variable's name says it holds. One vocabulary serves every kind of file. */
import { unitIn, wordsOf } from "./units.ts";

export type Quantity =
  | "depth"
  | "elevation"
  | "pressure"
  | "speed"
  | "temperature"
  | "salinity"
  | "conductivity"
  | "range"
  | "latitude"
  | "longitude"
  | "easting"
  | "northing"
  | "y"
  | "loss"
  | "grazing"
  | "station"
  | "time"
  | "flag";

/** "seafloor" is a depth that cannot be a sample's; "unsigned" one whose name does not say which way it counts. */
type Variety = "potential" | "conservative" | "absolute" | "seafloor" | "unsigned";

export interface Heading {
  readonly text: string;
  readonly quantity?: Quantity;
  readonly variety?: Variety;
  /** Of several columns of one quantity, the one of lowest rank is taken; 0 if absent. */
  readonly rank?: number;
  /** The words after the name, which hold the unit. */
  readonly rest: string;
  /** Of a column of quality flags: what it judges, and the flags that its file declares bad. */
  readonly judges?: number | "rows";
  readonly scheme?: string;
  readonly badFlags?: readonly string[];
}

type Name = readonly [pattern: RegExp, quantity: Quantity, rank?: number, variety?: Variety];

/** Tried in order, on a heading in lower case with its words set apart. */
const NAMES: readonly Name[] = [
  [/^(?!start |nav )[a-z]+ lat(?:itude)?\b/, "latitude", 1],
  [/^(?!start |nav )[a-z]+ lon(?:gitude)?\b/, "longitude", 1],
  [/^(?:tl|(?:transmission |propagation )?loss)\b/, "loss"],
  [/^(?:grazing|angle)\b/, "grazing"],
  [/sound ?(?:speed|vel\w*)|(?:speed|velocity) (?:of )?sound|^(?:sound|s vel|snd ?(?:spd|speed|vel))\b/, "speed"],
  [/^(?:cw|cp|ss|ssp|sspd|sos|sv|svp|svel|svcalculated|speed|vel|veloc(?:ity|idad|idade)?)\b/, "speed"],
  [/^(?:celerit[ye]|vitesse|schallgeschwindigkeit)\b/, "speed"],
  [/^(?:elev(?:ation)?|height|altitude|topo(?:graphy)?|(?:surface|bedrock) (?:altitude|elevation))\b/, "elevation"],
  [
    /^(?:model )?(?:sea ?floor|sea ?bed|bottom|botm?|max(?:imum)?|total water|station|echo) ?(?:depth|dep|z)\b/,
    "depth",
    2,
    "seafloor",
  ],
  [
    /^(?:depth (?:nmea|bot(?:tom)?|max|(?:of |to )(?:the )?(?:bottom|sea ?floor|sea ?bed))|deptho|soundings?)\b/,
    "depth",
    2,
    "seafloor",
  ],
  [/^(?:bathy(?:metry|metric)?|sea ?floor|sea ?bed)\b(?!.*\b(?:temp|sal|sound))/, "depth", 2, "seafloor"],
  [/^(?:water|sea) depths?\b/, "depth", 1],
  [
    /^(?:receiver )?(?:depths?|depth[tuvw]|deph|dep|dpt|vert ?coord|profondeur|tiefe|profundidade?|profondita|prof(?= m$)|djup|dybde|dyp|diepte|syvyys|kedalaman|derinlik|glebokosc)\b/,
    "depth",
  ],
  [/^(?:z|d|h)\b/, "depth", 1, "unsigned"],
  [/^sea pressure\b/, "pressure", -1],
  [/^(?:ctd)?(?:pressure|pression|presion|druck|press?|prs|pr)\b/, "pressure"],
  [
    /^(?:ctd)?(?:pot(?:ential)? ?temp(?:erature)?|temp(?:erature)? pot(?:ential)?|theta(?! [bs]\b)o?|ptemp|ptmp|potm|ptm|tpot|votemper)\b/,
    "temperature",
    2,
    "potential",
  ],
  [/^(?:cons(?:ervative)? temp(?:erature)?|bigthetao|ct)\b/, "temperature", 3, "conservative"],
  [/^(?:ctd)?(?:temperatur[ea]?|temp|tmp|wtemp|suhu|temperatuur|te90|t90|t68)\d?\b/, "temperature"],
  [/^(?:(?:abs(?:olute)?|reference) salinity|asal|sa)\b/, "salinity", 2, "absolute"],
  [/^salnty\b/, "salinity", 1],
  [
    /^(?:ctd)?(?:salinit[yea]|salinidade?|salinitas|salinitet|saliniteit|salzgehalt|salin|saln|salt?|psal|pracsal|vosaline|so|sp)\d?\b/,
    "salinity",
  ],
  // Sea-Bird numbers its two salinities 00 and 11.
  [/^salinity(?:00|11)\b/, "salinity"],
  [/^(?:electrical )?(?:conductivity|cond|cndc|leitf)\b/, "conductivity"],
  [/^(?:nav |start )?lat(?:itude|itud|s|grat|grid)?\b/, "latitude"],
  [/^(?:nav |start )?(?:lons?|long(?:rat|rid)?|lng|longitude?)\b/, "longitude"],
  [/^(?:(?:utm )?east(?:ing)?|projection x|utm x)\b/, "easting"],
  [/^(?:(?:utm )?north(?:ing)?|projection y|utm y)\b/, "northing"],
  [/^(?:horizontal |along track )?(?:ranges?|distance|dist|r|x|chainage|entfernung)\b/, "range"],
  [/^y\b/, "y"],
  // The axes of a grid, as MATLAB's users name them.
  [/^x(?:[gim]|grid)\b/, "range", 1],
  [/^y(?:[gim]|grid)\b/, "y", 1],
  [/^z(?:[giz]|grid)$/, "depth", 1.5, "unsigned"],
  // A letter gives way to a name.
  [/^c\d?\b/, "speed", 1],
  [/^t\d?\b/, "temperature", 1],
  [/^s\d?\b(?! (?:rho|w|n)\b)/, "salinity", 1],
  [/^p\b/, "pressure", 1],
  [
    /^(?:(?:wod unique|wod|ctd) )?(?:station|stn|sta|cast|profile|site|event|cycle|cruise|platform|float|dive|expocode) ?(?:id|no|nr|nbr|num|number|name|label|code|index)?(?: (?:n a|none|unitless|dimensionless|count|text|string|integer))?$/,
    "station",
  ],
  [
    /^(?:(?:ocean|iso|utc|obs) )?(?:date|time|datetime|timestamp|juld|year|month|day|season|yyyy mm|mon day yr)/,
    "time",
  ],
];

/** A name within other words, as in "ITS-90 water temperature", gives way to a plain one. */
const NAMES_WITHIN: readonly Name[] = [
  [
    /(?<!\b(?:bulb|point|sensor|housing|case|board|cell|battery|lab|potential|conservative) )\btemperature\b/,
    "temperature",
    4,
  ],
  [/(?<!\b(?:absolute|preformed) )\bsalinity\b/, "salinity", 4],
];

/** Words before a name that do not change what it names. */
const QUALIFIER =
  /^(?:sea|water|seawater|ocean|ctd|in ?situ|practical|sample|sampling|measured|observed|obs|calc(?:ulated)?|computed|derived|mean|avg|adjusted|corrected|proc|sci|primary|real|actual|true) /;

/** Columns about a quantity, which are not the quantity itself. */
const DERIVED =
  /^(?:sea|water) surface|\b(?:error|err|std|stdev|sd|deviation|uncertainty|unc|accuracy|specific|average|anomaly|minus|difference|diff|gradient|tendency|flux|rate|wind|current|ship|air|atm(?:ospheric)?|baro(?:metric)?|internal|freezing|oxygen|optode|doxy|volts?|voltage|bnds|bounds|sigfigs|row size|number of|origflag|wodprofileflag|dm mode|data mode|tests|pressure temp\w*|water (?:speed|velocity))\b/;
/** Water that is not that of the row's own depth. */
const ELSEWHERE = /\b(?:bottom|floor|surface)\b/;
export const FLAG_WORD = /\b(?:qc|argoqc|qf|qv|q?flags?|quality|qartod|wodflag|iquodflag|qqqq)\b/;

export const isDerived = (text: string): boolean => DERIVED.test(wordsOf(text));

/** Sea-Bird's short codes, with the unit that each implies. They also head tables made from its files. */
const SEA_BIRD_CODES: readonly (readonly [RegExp, string | undefined])[] = [
  [/^pr(?:[ds]|50)?m\d?$/i, "pressure dbar"],
  [/^pr(?:[ds]|50)e\d?$/i, "pressure psi"],
  [/^dep[sf]m$/i, "depth m"],
  [/^dep[sf]f$/i, "depth ft"],
  [/^t(?:[01]|v2|nc2?|49)(68|90)([cf])m?$/i, "temperature its $1 $2"],
  [/^potemp[01]?(68|90)([cf])$/i, "potential temperature its $1 $2"],
  [/^sal(?:00|11)$/i, "salinity"],
  [/^c(?:ond)?[01_]([mu]?s\/c?m)$/i, "conductivity $1"],
  [/^sv[cdw]m1?$/i, "speed m/s"],
  [/^sv[cdw]f1?$/i, "speed ft/s"],
  [/^dnmea$/i, "seafloor depth"],
  [/^(?:ptempc|avgsv\w+|altm|t38\w+)$/, undefined],
];

export const isSeaBirdCode = (code: string): boolean => SEA_BIRD_CODES.some(([pattern]) => pattern.test(code));

/** The unit overrules the name: "Depth (dbar)", "Pressure (m)", "C (mS/cm)", and "t (s)", which is a time. */
function byUnit(quantity: Quantity, rest: string): Quantity | undefined {
  if (/\b(?:[um]?mol|[um]g|[fn]tu|pp[mb]|ohms?|hz)\b/.test(rest) && quantity !== "loss" && quantity !== "speed")
    return undefined;
  if (quantity === "depth" && unitIn(rest, "pressure")) return "pressure";
  if (quantity === "pressure" && !unitIn(rest, "pressure") && unitIn(rest, "depth")) return "depth";
  if (quantity === "speed" && unitIn(rest, "conductivity")) return "conductivity";
  if (quantity === "speed" && /\b(?:knots?|kts?|kn|km h|cm s)\b/.test(rest)) return undefined;
  if (quantity === "temperature" && /^(?:s|sec|seconds)$|\bsince\b/.test(rest)) return "time";
  if (quantity === "range" && /\bdeg(?:rees?)? (?:e|east)\b/.test(rest)) return "longitude";
  if (quantity === "y" && /\bdeg(?:rees?)? (?:n|north)\b/.test(rest)) return "latitude";
  return ["temperature", "salinity"].includes(quantity) && ELSEWHERE.test(rest) ? undefined : quantity;
}

function named(text: string, words: string): Heading {
  for (let bare = words; ; bare = bare.replace(QUALIFIER, "")) {
    const names = QUALIFIER.test(bare) ? NAMES : [...NAMES, ...NAMES_WITHIN];
    const found = names.find(([pattern]) => pattern.test(bare));
    if (found) {
      const [pattern, quantity, rank = 0, variety] = found;
      const rest = bare.replace(pattern, "").trim();
      const improved = /\b(?:adjusted|corrected|proc)\b/.test(words) ? -0.5 : 0;
      const potential = quantity === "temperature" && !variety && /\bpotential\b/.test(rest);
      const kind = potential ? ({ rank: 2, variety: "potential" } as const) : { rank: rank + improved, variety };
      return { text, quantity: byUnit(quantity, rest), rest, ...kind };
    }
    if (!QUALIFIER.test(bare)) return { text, rest: words };
  }
}

export function headingOf(text: string): Heading {
  const [, code = "", title = ""] = /^([\w/]{3,12})(?:[:\s](.*))?$/s.exec(text) ?? [];
  const coded = SEA_BIRD_CODES.find(([pattern]) => pattern.test(code));
  if (coded) {
    const meant = named(text, coded[1] ? wordsOf(code.toLowerCase().replace(coded[0], coded[1])) : "");
    // Where the title names a unit too, it is the one that the file was written in.
    const unit = /\[(.*)\]/.exec(title)?.[1];
    return unit ? { ...meant, rest: wordsOf(unit) } : meant;
  }
  // SeaDataNet adds a method to a name of four letters: TEMPPR01.
  const words = wordsOf(text.replace(/^(DEPH|PRES|TEMP|PSAL|CNDC|SVEL|POTM)[A-Z]{2}\d\d\b/, "$1"));
  if (DERIVED.test(words)) return { text, rest: words };
  return FLAG_WORD.test(words) ? { text, quantity: "flag", rest: words } : named(text, words);
}

/** Whether a column of this quantity must hold numbers. */
export const isNumeric = (quantity: Quantity | undefined): boolean =>
  quantity !== undefined && quantity !== "station" && quantity !== "time" && quantity !== "flag";
