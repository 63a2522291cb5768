import { basename } from "node:path";
import { roundedLoss, toCsv } from "../formats/saving/csv.ts";
import { endingOf } from "../formats/text.ts";
import { InputError } from "../ocean/errors.ts";
import { EDITIONS, type FootprintSettings, SHIP_CLASSES } from "../ocean/noise-settings.ts";
import { rounded } from "../ocean/quantities.ts";
import type { Scenario } from "../ocean/scenario.ts";
import type { RadialLevels } from "../studies/noise/levels.ts";
import type { PropagationOptions } from "../studies/noise/propagation.ts";
import { settingsFor } from "../studies/settings.ts";
import type { Workforce } from "../studies/workforce.ts";
import { accuracyOf, type Command, tellFindings, withWorkforce } from "./command.ts";
import { openInput, readPointsFile, readPositions } from "./files.ts";
import { COMPUTING_FLAGS, type Flags, type FlagTable, numberFlag, READING_FLAGS, textFlag } from "./flags.ts";
import { openTable, parseShard, studyMark } from "./member-table.ts";
import { writeSaved } from "./output.ts";
import { tell } from "./terminal.ts";

const number = (help: string): FlagTable[string] => ({ value: "NUMBER", help, own: true });

/** The flags of each kind of source; the first chooses it. */
const SOURCE_FLAGS = {
  ship: {
    ship: { value: "CLASS", help: `a ship: ${SHIP_CLASSES.join(", ")}; or average, which needs no speed or length` },
    "speed-kn": number("its speed in knots"),
    "length-m": number("its length"),
  },
  pile: {
    "pile-db": number("an impact pile: one strike's measured exposure; --spectrum may give its shape"),
    "measured-at-m": number("the range of that measurement; 750 by default"),
    "decay-db-per-km": number("the pile's decay; by default from the seabed's reflection"),
  },
  spectrum: {
    spectrum: {
      value: "BANDS.csv",
      help: "a table of frequency_hz,level_db: decidecade source levels, at the scenario's source depth",
    },
    "radiated-noise": { help: "the table holds radiated noise levels, which include the surface's echo" },
    pulsed: { help: "the table holds the exposure of one impulse" },
  },
  tone: {
    "tone-db": number("a tone or sonar of this source level, at the scenario's frequency and with its beam pattern"),
    "duty-cycle": number("the share of the time for which the tone sounds; 1 by default"),
  },
} satisfies Record<string, FlagTable>;

/** By the setting that each gives. */
const NUMBER_FLAGS = {
  thresholdDb: ["threshold-db", "your own threshold of the unweighted level, or of one pulse's exposure"],
  exposureThresholdDb: ["exposure-threshold-db", "your own threshold of the unweighted cumulative exposure"],
  reductionDb: ["reduction-db", "taken off the source, as by a bubble curtain"],
  hours: ["hours", "for how long a steady source is heard; 24 by default"],
  pulses: ["pulses", "how many pulses are heard; 3000 by default"],
  intervalS: ["interval-s", "the time between pulses; 2 by default"],
  fleeingMps: ["fleeing-mps", "adds the ranges for an animal that swims away at this speed"],
  radials: ["radials", "36 by default"],
  rangeM: ["radius-m", "the radials' length; by default the scenario's range"],
  frequenciesPerBand: ["frequencies-per-band", "for wave methods; 1 by default, averaged over range"],
} as const;

async function sourceOf(given: Flags): Promise<object | undefined> {
  const kind = Object.entries(SOURCE_FLAGS).find(([, flags]) => Object.keys(flags)[0] in given)?.[0];
  const stray = Object.entries(SOURCE_FLAGS)
    .flatMap(([other, flags]) => (other === kind ? [] : Object.keys(flags)))
    .find((flag) => flag in given && !(kind === "pile" && flag === "spectrum"));
  if (stray)
    throw new InputError(
      `--${stray} belongs to another source than ${kind ? `a ${kind}` : "the scenario's own"}. See: sonocline footprint --help`,
    );
  const path = textFlag(given, "spectrum");
  const bands =
    path &&
    (await readPointsFile(path, ["frequency_hz", "level_db"], given)).map(([frequencyHz, levelDb]) => ({
      frequencyHz,
      levelDb,
    }));
  const value = (flag: string): number | undefined => numberFlag(given, flag);
  if (kind === "spectrum")
    return {
      kind,
      bands,
      measure: given["radiated-noise"] ? "radiated-noise" : "source-level",
      pulsed: given.pulsed === true,
    };
  if (kind === "tone") return { kind, levelDb: value("tone-db"), dutyCycle: value("duty-cycle") };
  if (kind === "pile")
    return {
      kind,
      levelDb: value("pile-db"),
      atRangeM: value("measured-at-m"),
      decayDbPerKm: value("decay-db-per-km"),
      bands,
    };
  if (kind !== "ship") return undefined;
  const name = textFlag(given, "ship")?.toLowerCase().replace(/[ _]/g, "-") ?? "";
  const [speedKn, lengthM] = [value("speed-kn"), value("length-m")];
  if (name === "average" && speedKn === undefined && lengthM === undefined) return { kind: "average-ship" };
  const shipClass = SHIP_CLASSES.find((it) => [it, it.replace("-", ""), it.split("-")[0]].includes(name));
  if (!shipClass) throw new InputError(`--ship takes ${SHIP_CLASSES.join(", ")}, or average alone, not "${name}".`);
  if (speedKn === undefined || lengthM === undefined) throw new InputError("A ship needs --speed-kn and --length-m.");
  return { kind, shipClass, speedKn, lengthM };
}

async function settingsOf(scenario: Scenario, given: Flags): Promise<FootprintSettings> {
  const source = await sourceOf(given);
  if (!source && !scenario.studies?.footprint)
    throw new InputError("Name the source with --ship, --spectrum, --tone-db or --pile-db.");
  const numbers = Object.entries(NUMBER_FLAGS).flatMap(([name, [flag]]) =>
    flag in given ? [[name, numberFlag(given, flag)]] : [],
  );
  return settingsFor(scenario, "footprint", {
    ...(source && { source }),
    ...(given.edition && { edition: given.edition }),
    ...Object.fromEntries(numbers),
  });
}

interface Call {
  readonly scenario: Scenario;
  readonly settings: FootprintSettings;
  readonly given: Flags;
  readonly workforce: Workforce;
  readonly options: PropagationOptions;
}

async function atPoints(path: string, { scenario, settings, given, workforce, options }: Call): Promise<string> {
  const { receivedAt } = await import("../studies/noise/footprint.ts");
  const wanted = await readPositions(path, given);
  const { points, pulsed, findings } = await receivedAt(workforce, scenario, settings, wanted, options);
  tellFindings(findings);
  return toCsv(
    ["range_m", "depth_m", pulsed ? "sel_db" : "spl_db"],
    points.map((it) => [it.rangeM, it.depthM, roundedLoss(it.levelDb)]),
  );
}

function levelsIn(member: number, rows: readonly string[]): RadialLevels {
  const cells = rows.map((row) => row.split(",").slice(2, -1).map(Number));
  const [rangesM, ...levelsDb] = cells[0].map((_, column) => Float64Array.from(cells, (row) => row[column]));
  return { index: member - 1, rangesM, levelsDb };
}

async function allRound({ scenario, settings, given, workforce, options }: Call): Promise<string> {
  const [{ assess, levelsOn }, { footprintRanges, propagate, propagationOf }, files] = await Promise.all([
    import("../studies/noise/footprint.ts"),
    import("../studies/noise/propagation.ts"),
    import("../studies/noise/export.ts"),
  ]);
  const out = textFlag(given, "out");
  const ending = out && endingOf(out);
  if (out && !["csv", "geojson", "nc"].includes(ending ?? ""))
    throw new InputError(`${out}: a footprint is saved as .csv, .geojson or .nc.`);
  if (ending === "geojson") files.checkHasPlace(scenario);
  const [shard, shards] = parseShard(textFlag(given, "shard"));
  if (shards > 1 && ending !== "csv") throw new InputError("A shard needs --out TABLE.csv, for `sonocline merge`.");

  const propagation = propagationOf(scenario, settings);
  const { weightings, pulsed } = assess(scenario, settings, [], []);
  const marked = [settings.source, settings.reductionDb, settings.edition, propagation, options.effort, options.solver];
  const study = studyMark(scenario, marked, settings.radials, footprintRanges(propagation).length);
  const header = ["radial", "bearing_deg", "range_m", ...files.levelNames(weightings, pulsed), "study"].join(",");
  const table = openTable(ending === "csv" ? out : undefined, header, study, [shard, shards]);
  const radials = await propagate(workforce, scenario, propagation, {
    ...options,
    wanted: table.wanted,
    onRadial(radial) {
      const { index, rangesM, levelsDb } = levelsOn(radial, scenario, settings);
      const start = [index + 1, files.bearingOf(scenario, index, settings.radials)];
      table.add(
        index,
        Array.from(rangesM, (rangeM, i) =>
          [...start, rounded(rangeM, 9), ...levelsDb.map((it) => roundedLoss(it[i])), study].join(","),
        ),
      );
    },
  });
  table.close();

  const levels = [...table.members].sort(([a], [b]) => a - b).map(([member, rows]) => levelsIn(member, rows));
  const footprint = assess(
    scenario,
    settings,
    levels,
    radials.flatMap(({ findings }) => findings),
  );
  tellFindings(footprint.findings);
  if (levels.length < settings.radials) {
    tell("Merge the shards' tables, then run this again with --out and the merged table, to get the ranges.");
    return "";
  }
  if (out && ending !== "csv") {
    const bytes =
      ending === "nc"
        ? files.footprintNetcdf(footprint, scenario, settings)
        : new TextEncoder().encode(files.footprintGeoJson(footprint, scenario, settings));
    writeSaved({ files: [{ name: basename(out), bytes }], notes: [] }, out);
  }
  return files.criteriaCsv(footprint, given.span === true);
}

const { "file-settings": _unused, ...computing } = COMPUTING_FLAGS;

export const footprintCommand: Command = {
  usage: "FILE --ship CLASS --speed-kn V --length-m L | --spectrum BANDS.csv",
  help: "how far a source's noise carries all round it, against hearing thresholds",
  flags: {
    ...READING_FLAGS,
    ...Object.assign({}, ...Object.values(SOURCE_FLAGS)),
    ...Object.fromEntries(Object.values(NUMBER_FLAGS).map(([flag, help]) => [flag, number(help)])),
    edition: { value: "NAME", help: `of the hearing thresholds: ${EDITIONS.join(", ")}` },
    span: { help: "add the ranges for a source 6 dB quieter and 6 dB louder" },
    at: { value: "POINTS.csv", help: "print the level at each row's range_m and depth_m along the track" },
    out: { value: "PATH", help: "write the levels as .csv, which resumes, or .nc; or the contours as .geojson" },
    shard: { value: "I/N", help: "run every Nth radial, starting at the Ith" },
    ...computing,
    solver: { value: "ID", help: "one solver for every band; by default Automatic chooses for each" },
  },
  async run(operands, given) {
    const at = textFlag(given, "at");
    const surplus = at && ["out", "shard", "span"].find((flag) => flag in given);
    if (surplus) throw new InputError(`Give --at or --${surplus}, not both.`);
    const { scenario } = await openInput(operands, given);
    const settings = await settingsOf(scenario, given);
    return withWorkforce(given, (workforce, onProgress) => {
      const options = { effort: accuracyOf(given), solver: textFlag(given, "solver"), onProgress };
      const call = { scenario, settings, given, workforce, options };
      return at ? atPoints(at, call) : allRound(call);
    });
  },
};
