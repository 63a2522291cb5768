/** Makes one scenario of the files that are opened together. */
import { InputError } from "../ocean/errors.ts";
import { formatDistance } from "../ocean/quantities.ts";
import { axisEndM } from "../ocean/receivers.ts";
import { restoreScenario } from "../ocean/restore.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { cut, gridText, keepsSurroundings, type Seafloor, withSurroundings } from "./bathymetry/cut.ts";
import type { CastProfile } from "./casts/profiles.ts";
import { contentsOf, type FileContents, type PartKind, textOf } from "./contents.ts";
import { type Entry, entriesOf, noteUnused, partsAmong, wholeAmong } from "./entries.ts";
import { judge, judgeDepthUnit, judgePlace } from "./gate.ts";
import { fromLink } from "./link.ts";
import { profileInModel } from "./models/sample.ts";
import { AmbiguousInput, type InputFile, type Opened, type OpenOptions, type Topic } from "./opened.ts";
import { plainOcean, withProfiles, withSeafloor } from "./place.ts";
import {
  type Located,
  locatedCasts,
  locatedModel,
  locatedSeafloor,
  type WaterSampler,
  withBox,
} from "./places/located.ts";
import type { RamDeck } from "./ram/deck.ts";
import { readRam } from "./ram/read.ts";
import { Reading } from "./reading.ts";
import { baseName, FileError, parseJson } from "./text.ts";
import { Companions } from "./toolbox/companions.ts";
import { readEnv } from "./toolbox/read.ts";
import type { Paths } from "./toolbox/read-paths.ts";
import { modelIn, withAtlasOffered } from "./water.ts";

/** A file that is a whole scenario, with the side files that it has read. */
interface Whole {
  readonly entry: Entry;
  readonly scenario: Scenario;
  readonly used: ReadonlySet<InputFile>;
  readonly deck?: RamDeck;
}

type Part = FileContents & Entry;

export interface Imported {
  readonly opened: Opened;
  readonly located?: Located;
  readonly profileAt?: WaterSampler;
  readonly paths?: Paths;
  readonly topics?: ReadonlyMap<string, Topic | undefined>;
}

/** The choices whose place the map takes. */
const OF_THE_TRACK = ["transect", "position", "surroundings"];

/**
 * @param onPage whether the page will draw the track over data with a place. The scenario is then only a
 * first cut, which the report leaves out.
 */
export async function importFiles(
  files: readonly InputFile[],
  options: OpenOptions,
  onPage = false,
): Promise<Imported> {
  if (!files.length) throw new InputError("There is no file to open.");
  const reading = new Reading(options.choices, onPage);

  const entries = entriesOf(files);
  const whole = await readWhole(entries, reading);
  const parts = (await readParts(entries, whole, reading, onPage)).map((part) =>
    onPage ? withBox(part, reading) : part,
  );
  if (!whole && !parts.length)
    throw new FileError(files[0].name, undefined, "the archive holds nothing that Sonocline reads.");

  const floor = floorAmong(parts, reading);
  reading.fileUnder(undefined);
  const area = onPage && floor && "grid" in floor ? locatedSeafloor(floor) : undefined;
  const model = onPage && (area || !floor) ? modelIn(parts, reading) : undefined;
  const isBox = model && model.box.lattice.rows * model.box.lattice.columns > 1;
  const ofTrack = <Value>(work: () => Value): Value => (area || isBox ? reading.quietly(work) : work());
  if (area) reading.note("read", gridText(area));
  const ownSeafloor =
    floor &&
    ("points" in floor ? { track: floor } : await naming(floor.name, () => ofTrack(() => cut(floor, reading))));
  reading.fileUnder("transect");
  if (ownSeafloor) await judgeDepthUnit(ownSeafloor, reading);
  reading.fileUnder("seafloor");
  const { profiles, seafloor } = isBox
    ? { profiles: [profileInModel(model, reading, true)], seafloor: ownSeafloor }
    : await withAtlasOffered(parts, ownSeafloor, reading);
  if (profiles) await judgePlace(profiles[0], reading);
  reading.fileUnder(parts.some(({ box }) => box) ? "model" : "cast");
  const reference = resultOf(parts, reading);
  const [paths, ...otherPaths] = parts.filter((part) => part.paths);
  noteUnused(otherPaths, "one file of arrivals or rays is opened at a time", reading);
  const surrounded = seafloor && keepsSurroundings(seafloor, reading);
  judge({ profiles, castCount: parts.flatMap((part) => part.casts ?? []).length, track: seafloor?.track }, reading);

  const given = whole?.scenario ?? options.base;
  const base = given ?? oceanAround(parts[0], profiles, seafloor, reference, reading);
  const scenario = ofTrack(() => put(base, profiles, whole ? 0 : (options.profileIndex ?? 0), seafloor, reading));
  const sampled =
    onPage && profiles
      ? isBox
        ? locatedModel(model, profiles[0], reading.aside())
        : locatedCasts(profiles)
      : undefined;
  const track = area ? seafloor?.onEarth : sampled?.track;
  const opened: Opened = {
    scenario: surrounded ? withSurroundings(scenario, seafloor, reading) : scenario,
    report: reading.report,
    questions: reading.questions.filter(({ choice }) => !(track && OF_THE_TRACK.includes(choice))),
    ...(reading.table && { table: reading.table }),
    ...(profiles ? !isBox && { samples: profiles[0].samples } : !given && { waterAssumed: true }),
    ...(seafloor?.map && !area && { map: seafloor.map, transect: seafloor.transect }),
    ...(reference && { reference }),
  };
  const located = (area || sampled) && { seafloor: area, water: sampled?.water, track };
  return { opened, located, profileAt: sampled?.profileAt, paths: paths?.paths, topics: reading.topics };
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

async function readWhole(entries: readonly Entry[], reading: Reading): Promise<Whole | undefined> {
  const entry = wholeAmong(entries, reading);
  if (!entry) return undefined;
  const { file, kind } = entry;
  const companions = new Companions(
    file.name,
    entries.map((it) => it.file),
    reading,
  );
  const read = await naming(file.name, () => {
    const text = textOf(file, reading);
    if (kind === "env") return { scenario: readEnv(file.name, text, companions, reading) };
    if (kind === "ram") return readRam(file.name, text, reading);
    return { scenario: kind === "link" ? fromLink(text) : restoreScenario(parseJson(file.name, text)) };
  });
  reading.fileUnder(kind === "env" ? "toolbox" : kind === "ram" ? "ram" : undefined);
  return { entry, used: companions.used, ...read };
}

/** A file in an archive that cannot be read is passed over, as long as something else can. */
async function readParts(
  entries: readonly Entry[],
  whole: Whole | undefined,
  reading: Reading,
  onPage: boolean,
): Promise<Part[]> {
  const parts: Part[] = [];
  const failures: [Entry, InputError][] = [];
  for (const entry of partsAmong(entries, whole?.entry, whole?.used ?? new Set(), reading)) {
    const read = (): Promise<FileContents> => contentsOf(entry.file, entry.kind as PartKind, reading, whole?.deck);
    try {
      if (entry.kind === "paths" && !onPage)
        throw new FileError(
          entry.file.name,
          undefined,
          "arrivals and rays are no ocean. `sonocline bellhop-table` prints them, and the page draws them.",
        );
      parts.push({ ...entry, ...(await naming(entry.file.name, read)) });
    } catch (error) {
      if (!entry.packed || !(error instanceof InputError)) throw error;
      failures.push([entry, error]);
    }
  }
  if (!parts.length && !whole && failures.length)
    throw (failures.find(([{ kind }]) => kind !== "binary") ?? failures[0])[1];
  noteUnused(
    failures.map(([entry]) => entry),
    "not readable as a cast, a seafloor or a field",
    reading,
  );
  return parts;
}

/** A seafloor in a file of its own comes before the one that a model's water comes with. */
function floorAmong(parts: readonly Part[], reading: Reading): FileContents["seafloor"] {
  const floors = parts.filter((part) => part.seafloor).sort((a, b) => Number(Boolean(a.box)) - Number(Boolean(b.box)));
  noteUnused(floors.slice(1), "one seafloor is opened at a time", reading);
  return floors[0]?.seafloor;
}

function resultOf(parts: readonly Part[], reading: Reading): Opened["reference"] {
  const sizeOf = ({ field }: Part): number => field?.lossDb.length ?? 0;
  const [result, ...others] = parts.filter((part) => part.field).sort((a, b) => sizeOf(b) - sizeOf(a));
  noteUnused(others, "one result is opened at a time", reading);
  return result?.field && { name: baseName(result.file.name), field: result.field };
}

function oceanAround(
  { file }: Part,
  profiles: readonly CastProfile[] | undefined,
  seafloor: Seafloor | undefined,
  reference: Opened["reference"],
  reading: Reading,
): Scenario {
  const window = reference && {
    rangeM: reference.field.rangesM.at(-1) ?? 0,
    depthM: reference.field.depthsM.at(-1) ?? 0,
  };
  return plainOcean({ title: baseName(file.name), profiles, seafloor: seafloor?.track.points, window }, reading);
}

function put(
  base: Scenario,
  profiles: readonly CastProfile[] | undefined,
  profileIndex: number,
  seafloor: Seafloor | undefined,
  reading: Reading,
): Scenario {
  const points = seafloor?.track.points;
  reading.fileUnder(undefined);
  // A cast is extended to the seafloor that comes with it.
  const watered = profiles
    ? withProfiles(points ? { ...base, bathymetry: { points } } : base, profiles, profileIndex, reading)
    : base;
  reading.fileUnder("cast");
  const lastM = profiles?.at(-1)?.rangeM ?? 0;
  const windowM = axisEndM(base.receivers.ranges);
  if (!points && lastM > 1.1 * windowM)
    reading.note(
      "assumed",
      `The field's window stays ${formatDistance(windowM)} long, though the profiles run to ${formatDistance(lastM)}.`,
    );
  return points ? withSeafloor(watered, points, reading) : watered;
}
