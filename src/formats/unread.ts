/** Kinds of file that are known but not read, each with the way to convert it. */
import type { InputFile } from "./opened.ts";
import { endingOf } from "./text.ts";

const TO_GEOTIFF = "Convert it with: gdal_translate FILE out.tif";
const TO_CSV = "Save its table as CSV.";

/** By the file's first bytes, read as Latin-1, or by its ending. */
const UNREAD: readonly (readonly [start: RegExp | undefined, endings: string, kind: string, advice: string])[] = [
  [/^\xd0\xcf.\xe0/, "xls", "a workbook or a document in Office's old format", "Save it as .xlsx or CSV."],
  [
    /^PK.{28}(?:mimetype|\[Content_Types)/s,
    "ods xlsb numbers docx",
    "a document, or a workbook of another kind than .xlsx",
    "Save the sheet as CSV or .xlsx, or paste its cells.",
  ],
  [/^%PDF-/, "", "a PDF document", "Paste the cells of its table."],
  [/^CDF[^ -~]/, "", "NetCDF with 64-bit data (CDF-5)", "Convert it with: nccopy -k nc4 FILE out.nc"],
  [/^GRIB.{3}[^ -~]/s, "grib grb grib2 grb2", "GRIB", "Convert it with: cdo -f nc4 copy FILE out.nc"],
  [/^BUFR.{3}[^ -~]/s, "bufr", "BUFR", "Export its profile as CSV, as with bufr_dump from ecCodes."],
  [undefined, "hdf h4", "HDF 4", "Convert it with: h4tonccf FILE out.nc"],
  [undefined, "bag", "a Bathymetric Attributed Grid", TO_GEOTIFF],
  [/^DS(?:AA\s|[BR]B)/, "", "a Surfer grid", TO_GEOTIFF],
  [undefined, "flt bil adf img hgt", "a raster of a GIS", TO_GEOTIFF],
  [
    undefined,
    "shp dbf gpkg kml kmz geojson gpx",
    "a map of shapes",
    "Convert its points with: ogr2ogr -f CSV -lco GEOMETRY=AS_XYZ out.csv FILE",
  ],
  [
    /^(?:\$[A-Z]{4,5},.*\r?\n){2}/m,
    "",
    "a log of NMEA sentences",
    "Export its positions and depths as CSV, as with gpsbabel -t -i nmea -o unicsv.",
  ],
  [/^LASF/, "laz", "a cloud of points", "Export it as x, y, z text, as with las2txt."],
  [/^SQLite format/, "rsk", "a database, such as RBR's loggers keep", "Export the cast as text or .xlsx."],
  [undefined, "hex", "raw Sea-Bird data", "Convert it to .cnv with SBE Data Processing."],
  [/^\x93NUMPY/, "npz pkl pickle", "an array of Python's", "Save it with numpy.savetxt or scipy.io.savemat."],
  [/^PAR1/, "parquet feather rds rda rdata", "a data frame", TO_CSV],
  [undefined, "mat", "a MATLAB file older than version 5", "Save it again with: save -v7"],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8)/, "", "a picture", "Download the numbers behind it, as CSV, NetCDF or GeoTIFF."],
  [
    /^(?:7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ|.{257}ustar)/s,
    "",
    "an archive of another kind than zip or gzip",
    "Unpack it first.",
  ],
  [/^\s*<(?:!doctype html|html)/i, "", "a web page, not the file that it shows", "Download the raw file."],
  [/^version https:\/\/git-lfs/, "", "only a Git LFS pointer to the file", "Download the file itself."],
];

/** Endings that plain tables are given too, so that they mean another format only on a file that is no text. */
const ALSO_TEXT = ["xls", "mat", "img", "bil", "hdf", "flt"];

/** What the file is and how to convert it, if it is of such a kind. */
export function unreadKindOf({ name, bytes }: InputFile): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 300));
  const ending = ALSO_TEXT.includes(endingOf(name)) && !start.includes("\0") ? "" : endingOf(name);
  const found =
    UNREAD.find(([pattern]) => pattern?.test(start)) ??
    UNREAD.find(([, endings]) => ending && endings.split(" ").includes(ending));
  return found && `this is ${found[2]}, which Sonocline does not read. ${found[3]}`;
}
