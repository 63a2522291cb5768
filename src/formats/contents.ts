/** Reads one file that is not a whole scenario: casts, a model's box, a seafloor, or another program's result. */
import { InputError } from "../ocean/errors.ts";
import type { Field } from "../solvers/core/results.ts";
import type { Area } from "./bathymetry/cut.ts";
import { readEsriGrid } from "./bathymetry/esri.ts";
import { noteUnreadRelief, readNetcdfGrid } from "./bathymetry/from-netcdf.ts";
import { seafloorIn } from "./bathymetry/from-table.ts";
import { isMatrix, matrixIn } from "./bathymetry/matrix.ts";
import { dropUsualFill, gridOf, type Raster } from "./bathymetry/raster.ts";
import { rasterOf, type Soundings } from "./bathymetry/soundings.ts";
import { type Track, trackOf } from "./bathymetry/track.ts";
import { readIos, readOdf, readWodCsv, readWodNative } from "./casts/archives.ts";
import { readAtlasTable } from "./casts/atlas-table.ts";
import type { ListedCast, Provenance } from "./casts/cast.ts";
import { castsIn } from "./casts/from-table.ts";
import { readGotm } from "./casts/gotm.ts";
import { readCaris, readEdf, readKongsberg, readSeaBird, readValeportMini } from "./casts/instruments.ts";
import { checkSize, MAX_TEXT_BYTES } from "./limits.ts";
import { readListDirected } from "./list-directed.ts";
import { withSidesTold } from "./matlab/sides.ts";
import type { WaterBox } from "./models/box.ts";
import { tableOfVariables } from "./netcdf/as-table.ts";
import { type Described, variablesOf } from "./netcdf/describe.ts";
import { readNetcdfField } from "./netcdf/field.ts";
import { type NetcdfFile, withVariables } from "./netcdf/file.ts";
import { arraysText, ROLES_QUESTION, withRolesGiven } from "./netcdf/roles.ts";
import { namesIn, noteUnplacedWater, readNetcdfWater } from "./netcdf/water.ts";
import type { InputFile } from "./opened.ts";
import type { RamDeck } from "./ram/deck.ts";
import { readTlGrid } from "./ram/tl-grid.ts";
import type { Reading } from "./reading.ts";
import type { FileKind } from "./recognise.ts";
import { readErddapJson } from "./tables/erddap-json.ts";
import { findTable } from "./tables/find-table.ts";
import { headingOf } from "./tables/headings.ts";
import { lossIn } from "./tables/loss.ts";
import { kindOf, nameColumns, noteOtherKind, show } from "./tables/name-columns.ts";
import { reshaped } from "./tables/reshape.ts";
import type { Table } from "./tables/table.ts";
import { readWorkbook } from "./tables/workbook.ts";
import { decodeText, endingOf, FileError, quoted } from "./text.ts";
import { type Paths, readPaths } from "./toolbox/read-paths.ts";
import { readShade } from "./toolbox/shade.ts";
import { parseBoundaryShape } from "./toolbox/side-files.ts";
import { unreadKindOf } from "./unread.ts";

export interface FileContents {
  readonly casts?: readonly ListedCast[];
  readonly box?: WaterBox;
  readonly seafloor?: Track | Area;
  readonly field?: Field;
  readonly paths?: Paths;
}

/** What a reader gives: its seafloor may not be a grid yet. */
type Read = Omit<FileContents, "seafloor"> & { readonly seafloor?: Track | Raster | Soundings };

export type PartKind = Exclude<FileKind, "zip" | "gzip" | "scenario" | "link" | "env" | "ram">;

const TYPED: Provenance = { format: "a table", origin: "typed" };

const CAST_READERS = {
  "sea-bird": readSeaBird,
  edf: readEdf,
  "valeport-mini": readValeportMini,
  caris: readCaris,
  kongsberg: readKongsberg,
  odf: readOdf,
  ios: readIos,
  "wod-csv": readWodCsv,
  "wod-native": readWodNative,
  "atlas-table": readAtlasTable,
  gotm: readGotm,
};

/** @param deck the RAM input that came with the file, if any */
export async function contentsOf(
  file: InputFile,
  kind: PartKind,
  reading: Reading,
  deck?: RamDeck,
): Promise<FileContents> {
  const { seafloor, ...rest } = await read(file, kind, reading, deck);
  if (rest.casts?.length === 0) throw new FileError(file.name, undefined, "it holds no samples.");
  reading.fileUnder(rest.casts ? "cast" : rest.box ? "model" : seafloor ? "seafloor" : "result");
  if (!seafloor || "points" in seafloor) return { ...rest, seafloor };
  dropUsualFill(seafloor.values, reading);
  const raster = "geographic" in seafloor ? await rasterOf(seafloor, reading) : seafloor;
  const grid = gridOf(raster, reading);
  reading.fileUnder("seafloor");
  return { ...rest, seafloor: { name: file.name, grid } };
}

async function read(file: InputFile, kind: PartKind, reading: Reading, deck: RamDeck | undefined): Promise<Read> {
  const { name, bytes } = file;
  const textTable = (): Table => findTable(name, textOf(file, reading), reading);
  switch (kind) {
    case "table":
      return inTable(textTable(), TYPED, reading, deck);
    case "CastAway":
    case "RBR":
    case "Valeport":
      return inTable(textTable(), { format: kind, origin: "lowered" }, reading);
    case "workbook":
      return inTable(readWorkbook(file, reading), TYPED, reading, deck);
    case "erddap-json":
      return inTable(readErddapJson(name, textOf(file, reading), reading), TYPED, reading);
    case "netcdf":
      return withVariables(file, "NetCDF", (opened) => inVariables(withRolesGiven(opened, reading), reading));
    case "matlab":
      return withVariables(file, "MATLAB", (opened) =>
        inVariables(withSidesTold(withRolesGiven(opened, reading), reading), reading),
      );
    case "esri":
      return { seafloor: readEsriGrid(name, bytes, reading) };
    case "geotiff":
      return { seafloor: await (await import("./bathymetry/geotiff.ts")).readGeotiff(file, reading) };
    case "shade":
      return { field: readShade(name, bytes, reading) };
    case "paths":
      return { paths: readPaths(name, textOf(file, reading), reading) };
    case "tl-grid":
      return { field: readTlGrid(name, bytes, deck, reading) };
    case "tl-line":
      return { field: lossIn(textTable().withHeadings(["range (m)", "loss"].map(headingOf)), deck?.zr, reading) };
    case "env-side":
      return inSideFile(file, reading);
    case "empty":
      throw new FileError(name, undefined, "the file is empty.");
    case "binary": {
      const advice = "Export a cast as text, a sheet as CSV or .xlsx, and a grid as NetCDF, GeoTIFF or ESRI ASCII.";
      throw new FileError(
        name,
        undefined,
        unreadKindOf(file) ?? `this is no kind of file that Sonocline reads. ${advice}`,
      );
    }
    default:
      return { casts: CAST_READERS[kind](name, textOf(file, reading), reading) };
  }
}

function inTable(found: Table, about: Provenance, reading: Reading, deck?: RamDeck): Read {
  if (isMatrix(found, reading)) return { seafloor: matrixIn(show(found, found.headings, reading), reading) };
  const table = nameColumns(reshaped(found, reading), reading);
  noteOtherKind(table, reading);
  reading.fileUnder("table");
  switch (kindOf(table)) {
    case "profile":
    case "salinity":
      return { casts: castsIn(table, about, reading) };
    case "bathymetry":
      return { seafloor: seafloorIn(table, reading) };
    case "loss":
      return { field: lossIn(table, deck?.zr, reading) };
    case undefined: {
      const cause = "a table needs depth with speed or temperature, or range or position with depth.";
      return reading.ask(
        { choice: "columns", prompt: "What do the columns hold?", example: "depth,speed" },
        `${table.name}: ${cause}`,
      );
    }
  }
}

function inVariables(file: NetcdfFile, reading: Reading): Read {
  const { name } = file;
  const field = readNetcdfField(file);
  if (field) {
    reading.note("read", `${name}: a field, at ${field.rangesM.length} ranges and ${field.depthsM.length} depths.`);
    return { field };
  }
  const water = reading.has("columns") ? undefined : readNetcdfWater(file, reading);
  if (water) {
    const seafloor = "box" in water ? readNetcdfGrid(file, reading, true) : undefined;
    if (!seafloor) noteUnreadRelief(file, reading);
    return { ...water, seafloor };
  }
  const seafloor = reading.has("columns") ? undefined : readNetcdfGrid(file, reading);
  if (seafloor) {
    noteUnplacedWater(file, reading);
    return { seafloor };
  }
  const table = tableOfVariables(file, reading);
  if (table && (file.format === "MATLAB" || reading.has("columns") || kindOf(table))) {
    const read = inTable(table, { format: file.format, origin: "typed" }, reading);
    if (read.seafloor) noteUnplacedWater(file, reading);
    return read;
  }
  const cause = "it holds no speed or temperature against depth, and no grid of elevation.";
  const isUndeclared = ({ numeric, sizes, heading, attributes }: Described): boolean =>
    numeric && sizes.length > 0 && !heading.quantity && !attributes.standard_name && !attributes.long_name;
  if (reading.has("roles") || variablesOf(file).some(isUndeclared))
    reading.ask(ROLES_QUESTION, `${name}: going by its names, ${cause} Its arrays are: ${arraysText(file)}.`);
  throw new FileError(name, undefined, `${cause} Its variables are: ${namesIn(file)}.`);
}

/** A .bty means something without its .env; the other side files do not. */
function inSideFile(file: InputFile, reading: Reading): Read {
  const { name } = file;
  if (endingOf(name) !== "bty")
    throw new FileError(name, undefined, "this file goes with an .env, which is missing. Open the two together.");
  const { points, curved } = readListDirected(name, textOf(file, reading), parseBoundaryShape, reading.report.assumed);
  if (curved || points[0].halfSpace) reading.note("leftOut", `All of ${name} but its depths.`);
  return { seafloor: trackOf(name, points, reading) };
}

/** Text that is neither UTF-8 nor UTF-16 does not say what it is. */
export function textOf({ name, bytes }: InputFile, reading: Reading): string {
  checkSize(name, bytes.length, MAX_TEXT_BYTES);
  return decodeText(bytes, () => {
    const given = reading.given("encoding");
    const current = given ?? "windows-1252";
    reading.record({ choice: "encoding", prompt: "In which encoding is the text?", example: "gbk", current });
    if (!given) reading.note("assumed", `${name} is not UTF-8, and its encoding is taken for Windows-1252.`);
    try {
      return new TextDecoder(current).encoding;
    } catch {
      throw new InputError(
        `The choice encoding is a name such as windows-1252, gbk or shift_jis, not ${quoted(current)}.`,
      );
    }
  });
}
