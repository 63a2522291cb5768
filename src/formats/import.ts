/** Makes one scenario of the files that are opened together. */
import { InputError, messageOf } from "../ocean/errors.ts";
import { restoreScenario } from "../ocean/restore.ts";
import type { Position, Scenario } from "../ocean/scenario.ts";
import type { Seafloor } from "./bathymetry/from-table.ts";
import { parseTransect, sampleTransect, suggestTransect, transectText } from "./bathymetry/grid.ts";
import { SURROUNDING_POINTS, surroundings } from "./bathymetry/surroundings.ts";
import { seafloorPoints } from "./bathymetry/track.ts";
import { profilesOf } from "./casts/profiles.ts";
import { contentsOf, type FileContents, type PartKind, textOf } from "./contents.ts";
import { checkSize, MAX_FILE_BYTES, MAX_UNPACKED_BYTES } from "./limits.ts";
import { fromLink } from "./link.ts";
import { AmbiguousInput, type InputFile, type Opened, type OpenOptions } from "./opened.ts";
import { plainOcean, withProfiles, withSeafloor } from "./place.ts";
import type { RamDeck } from "./ram/deck.ts";
import { readRam } from "./ram/read.ts";
import { Reading } from "./reading.ts";
import { type FileKind, kindOfFile } from "./recognise.ts";
import { baseName, counted, endingOf, FileError, stemOf } from "./text.ts";
import { Companions, GENERAL_FLP_NAMES, SIDE_ENDINGS } from "./toolbox/companions.ts";
import { readEnv } from "./toolbox/read.ts";
import { unpack } from "./unpack.ts";

interface Entry {
  readonly file: InputFile;
  readonly kind: FileKind;
  /** From an archive, which may hold anything besides. */
  readonly packed: boolean;
}

const WHOLE_KINDS: readonly FileKind[] = ["scenario", "link", "env", "ram"];
const MOST_NAMES_LISTED = 5;

function entriesOf(files: readonly InputFile[]): Entry[] {
  let room = MAX_UNPACKED_BYTES;
  return files.flatMap((file): Entry[] => {
    checkSize(file.name, file.bytes.length, MAX_FILE_BYTES);
    const kind = kindOfFile(file);
    if (kind !== "zip" && kind !== "gzip") return [{ file, kind, packed: false }];
    const inner = unpack(file, kind, room);
    if (!inner.length) throw new FileError(file.name, undefined, "the archive holds no files.");
    room -= inner.reduce((size, { bytes }) => size + bytes.length, 0);
    return inner.map((it) => {
      const innerKind = kindOfFile(it);
      return {
        file: it,
        kind: innerKind === "zip" || innerKind === "gzip" ? "binary" : innerKind,
        packed: inner.length > 1,
      };
    });
  });
}

function noteUnused(entries: readonly Entry[], why: string, reading: Reading): void {
  if (!entries.length) return;
  const names = entries
    .slice(0, MOST_NAMES_LISTED)
    .map(({ file }) => file.name)
    .join(", ");
  const more =
    entries.length > MOST_NAMES_LISTED ? ` and ${counted(entries.length - MOST_NAMES_LISTED, "other file")}` : "";
  reading.note("leftOut", `${names}${more}: ${why}.`);
}

function parseJson(name: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(
      /position (\d+)/.exec(messageOf(error))?.[1] ?? (/end of/.test(messageOf(error)) ? text.length : NaN),
    );
    const line = Number.isNaN(position) ? undefined : text.slice(0, position).split("\n").length;
    throw new FileError(name, line, `this is not valid JSON. ${messageOf(error)}.`);
  }
}

/** Gives an error that names no file the name of the one being read. */
async function naming<Value>(name: string, read: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof FileError || error instanceof AmbiguousInput) throw error;
    throw new FileError(name, undefined, error.message);
  }
}

function readWhole(
  { file, kind }: Entry,
  companions: Companions,
  reading: Reading,
): { scenario: Scenario; deck?: RamDeck } {
  const text = textOf(file);
  if (kind === "env") return { scenario: readEnv(file.name, text, companions, reading) };
  if (kind === "ram") return readRam(file.name, text, reading);
  return { scenario: kind === "link" ? fromLink(text) : restoreScenario(parseJson(file.name, text)) };
}

function trackOf(seafloor: Seafloor, reading: Reading): { points: Position[] } & Pick<Opened, "map" | "transect"> {
  if ("points" in seafloor) return seafloor;
  const { name, grid } = seafloor;
  reading.note("read", `${name}: a grid of ${grid.y.length} by ${grid.x.length} elevations.`);
  const given = reading.given("transect");
  const transect = given ? parseTransect(given) : suggestTransect(grid);
  if (!transect) throw new FileError(name, undefined, "the grid has no stretch of water.");
  const current = transectText(transect);
  const prompt = `Where does the track run, as ${grid.geographic ? "latitude,longitude" : "north,east"} of the source and of its end?`;
  reading.record({ choice: "transect", prompt, example: current, current });
  if (!given) reading.note("assumed", `The transect is ${current}, the longest stretch of water from south to north.`);
  return { points: seafloorPoints(name, sampleTransect(grid, transect), reading), map: grid, transect };
}

/** A file in an archive that cannot be read is passed over, as long as something else can. */
async function readParts(
  entries: readonly Entry[],
  haveWhole: boolean,
  reading: Reading,
  deck?: RamDeck,
): Promise<(FileContents & Entry)[]> {
  const parts: (FileContents & Entry)[] = [];
  const failures: [Entry, InputError][] = [];
  for (const entry of entries) {
    const read = (): Promise<FileContents> => contentsOf(entry.file, entry.kind as PartKind, reading, deck);
    try {
      parts.push({ ...entry, ...(await naming(entry.file.name, read)) });
    } catch (error) {
      if (!entry.packed || !(error instanceof InputError)) throw error;
      failures.push([entry, error]);
    }
  }
  if (!parts.length && !haveWhole) throw (failures.find(([{ kind }]) => kind !== "binary") ?? failures[0])[1];
  noteUnused(
    failures.map(([entry]) => entry),
    "not readable as a cast, a seafloor or a field",
    reading,
  );
  return parts;
}

export async function importFiles(files: readonly InputFile[], options: OpenOptions): Promise<Opened> {
  if (!files.length) throw new InputError("There is no file to open.");
  const reading = new Reading(options.choices);
  const entries = entriesOf(files);
  const wholes = entries.filter(
    ({ kind, file, packed }) =>
      WHOLE_KINDS.includes(kind) && !(packed && kind === "scenario" && !/"water"/.test(textOf(file))),
  );
  const whole = wholes.length
    ? wholes[
        reading.chooseIndex(
          "file-number",
          "Which file?",
          wholes.map(({ file }) => file.name),
        )
      ]
    : undefined;
  const isSide = ({ file, kind }: Entry): boolean =>
    kind === "env-side" || (whole?.kind === "env" && SIDE_ENDINGS.includes(endingOf(file.name)));
  const companions = new Companions(
    whole?.file.name ?? "",
    entries.map(({ file }) => file),
    reading,
  );
  const read = whole && (await naming(whole.file.name, () => readWhole(whole, companions, reading)));
  noteUnused(
    wholes.filter((entry) => entry !== whole),
    "one scenario is opened at a time",
    reading,
  );

  let rest = entries.filter((entry) => !WHOLE_KINDS.includes(entry.kind) && !companions.used.has(entry.file));
  if (whole?.kind === "env") {
    noteUnused(
      rest.filter((entry) => isSide(entry) && !GENERAL_FLP_NAMES.includes(baseName(entry.file.name))),
      `the options in ${baseName(whole.file.name)} do not call for it`,
      reading,
    );
    rest = rest.filter((entry) => !isSide(entry));
  }
  // A run's folder holds listings, scripts and other runs' results, none of which may alter its ocean.
  const isOwnResult = ({ file, kind }: Entry): boolean =>
    kind === "shade" ? stemOf(file.name) === stemOf(whole?.file.name ?? "") : kind === "tl-grid" || kind === "tl-line";
  const strays = whole?.packed ? rest.filter((entry) => entry.packed && !isOwnResult(entry)) : [];
  noteUnused(strays, "not part of the scenario", reading);
  const wanted = rest.filter((entry) => !strays.includes(entry));
  if (!whole && !wanted.length)
    throw new FileError(files[0].name, undefined, "the archive holds nothing that Sonocline reads.");
  const parts = await readParts(wanted, whole !== undefined, reading, read?.deck);

  const [floor, ...otherFloors] = parts.filter((part) => part.seafloor);
  const [result, ...otherResults] = parts
    .filter((part) => part.field)
    .sort((a, b) => (b.field?.lossDb.length ?? 0) - (a.field?.lossDb.length ?? 0));
  noteUnused([...otherFloors, ...otherResults], "one seafloor and one result are opened at a time", reading);
  const casts = parts.flatMap((part) => part.casts ?? []);
  const profiles = casts.length ? profilesOf(casts, reading) : undefined;
  const { points, ...mapped } = floor?.seafloor
    ? await naming(floor.file.name, () => trackOf(floor.seafloor as Seafloor, reading))
    : { points: undefined };
  const field = result?.field;
  const window = field && {
    rangeM: field.rangesM[field.rangesM.length - 1],
    depthM: field.depthsM[field.depthsM.length - 1],
  };

  let scenario =
    read?.scenario ??
    options.base ??
    plainOcean({ title: baseName(parts[0].file.name), profiles, seafloor: points, window }, reading);
  // A cast is extended to the seafloor that comes with it.
  if (profiles)
    scenario = withProfiles(
      points ? { ...scenario, bathymetry: { points } } : scenario,
      profiles,
      read ? 0 : (options.profileIndex ?? 0),
      reading,
    );
  if (points) scenario = withSeafloor(scenario, points, reading);
  if ("map" in mapped && mapped.map && mapped.transect) {
    const answers = { drop: "No, only the track", keep: "Yes, for 3-D solvers and bearings" };
    if (reading.choose("surroundings", "Keep the seafloor about the track?", answers, "drop") === "keep") {
      scenario = {
        ...scenario,
        bathymetry: { ...scenario.bathymetry, crossRange: surroundings(mapped.map, mapped.transect) },
      };
      reading.note(
        "read",
        `The seafloor about the source, at ${SURROUNDING_POINTS} × ${SURROUNDING_POINTS} points; it is level beyond the map.`,
      );
    }
  }
  return {
    scenario,
    report: reading.report,
    questions: reading.questions,
    ...(profiles && { samples: profiles[0].samples }),
    ...("map" in mapped && { map: mapped.map, transect: mapped.transect }),
    ...(field && { reference: { name: baseName(result.file.name), field } }),
  };
}
