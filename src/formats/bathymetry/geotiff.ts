/** GeoTIFF, in latitude and longitude, UTM, Mercator or any other projection. */
import { fromArrayBuffer, type GeoTIFFImage } from "geotiff";
import { DEGREE } from "../../numerics/angles.ts";
import { InputError, messageOf } from "../../ocean/errors.ts";
import { checkCells } from "../limits.ts";
import type { InputFile } from "../opened.ts";
import { EQUATORIAL_RADIUS_M, geodeticLatitude, utmZoneIn } from "../places/utm.ts";
import type { Reading } from "../reading.ts";
import { otherDepthUnits, unitIn, wordsOf } from "../tables/units.ts";
import { baseName, FileError } from "../text.ts";
import { axesOfMatrix } from "./matrix.ts";
import { inMetres, type Raster } from "./raster.ts";
import { northUp } from "./rotated.ts";

type Keys = Readonly<Record<string, unknown>>;

/** EPSG's codes of the metre, the foot and the US survey foot. */
const METRES: Readonly<Record<number, number | undefined>> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937 };
/** In a depth, the two feet differ by 2 mm in a kilometre. */
const DEPTH_UNITS: Readonly<Record<number, string | undefined>> = { 9001: "m", 9002: "ft", 9003: "ft", 9014: "fathom" };
const PROJECTED = 1;
const GEOGRAPHIC = 2;
const PIXEL_IS_POINT = 2;
const WEB_MERCATOR = 3857;
const WORLD_MERCATOR = 3395;
/** EPSG's runs of UTM zones on WGS 84 and the datums within metres of it: the code of zone 0, the zones, and the hemisphere. */
const UTM_CODES = [
  [32_600, 1, 60, 1],
  [32_700, 1, 60, -1],
  [26_900, 1, 23, 1],
  [6329, 1, 19, 1],
  [25_800, 28, 38, 1],
  [28_300, 48, 58, -1],
  [7800, 46, 59, -1],
];

function utmZoneOf(keys: Keys): number | undefined {
  const code = Number(keys.ProjectedCSTypeGeoKey);
  const run = UTM_CODES.find(([base, first, last]) => code >= base + first && code <= base + last);
  return run ? run[3] * (code - run[0]) : utmZoneIn(`${keys.PCSCitationGeoKey} ${keys.GTCitationGeoKey}`);
}

/** The centres of the columns and the rows; undefined for a picture that is not placed. */
function axesOf(image: GeoTIFFImage, half: number): Float64Array[] | undefined {
  const tag = (key: "ModelTransformation" | "ModelPixelScale" | "ModelTiepoint"): ArrayLike<number> | undefined =>
    image.fileDirectory.getValue(key);
  const matrix = tag("ModelTransformation");
  const scale = tag("ModelPixelScale");
  const tie = tag("ModelTiepoint");
  const placing = matrix
    ? [matrix[3], matrix[0], matrix[7], matrix[5]]
    : scale && tie && [tie[3] - tie[0] * scale[0], scale[0], tie[4] + tie[1] * scale[1], -scale[1]];
  if (!placing) return undefined;
  return [image.getWidth(), image.getHeight()].map((length, k) =>
    Float64Array.from({ length }, (_, i) => placing[2 * k] + (i + half) * placing[2 * k + 1]),
  );
}

/** Mercator's lengths grow towards the poles, but its columns are meridians and its rows parallels. */
function placed([x, y]: Float64Array[], keys: Keys, reading: Reading): Pick<Raster, "x" | "y" | "unit" | "utmZone"> {
  const code = keys.ProjectedCSTypeGeoKey;
  if (code === WEB_MERCATOR || code === WORLD_MERCATOR) {
    const conformal = y.map((north) => Math.atan(Math.sinh(north / EQUATORIAL_RADIUS_M)));
    const latitudes = conformal.map((chi) => (code === WEB_MERCATOR ? chi / DEGREE : geodeticLatitude(chi)));
    return { x: x.map((east) => east / EQUATORIAL_RADIUS_M / DEGREE), y: latitudes, unit: "degrees" };
  }
  if (keys.GTModelTypeGeoKey === GEOGRAPHIC) return { x, y, unit: "degrees" };
  const utmZone = utmZoneOf(keys);
  const unit = METRES[Number(keys.ProjLinearUnitsGeoKey)] ?? (utmZone && 1);
  if (!utmZone && keys.GTModelTypeGeoKey === PROJECTED)
    reading.note("assumed", "Distances are those of the map's projection, which is not UTM.");
  return { x, y, unit, utmZone };
}

async function read({ name, bytes }: InputFile, reading: Reading): Promise<Raster> {
  const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
  const columns = image.getWidth();
  const rows = image.getHeight();
  const bands = image.getSamplesPerPixel();
  checkCells(name, Math.max(columns * rows, image.getTileWidth() * image.getTileHeight()) * bands);
  if (image.getBitsPerSample(0) <= 8 && (bands >= 3 || image.fileDirectory.hasTag("ColorMap")))
    throw new FileError(
      name,
      undefined,
      "this is a picture in colours, not a grid of depths. Download the data as a GeoTIFF of elevation.",
    );
  const keys: Keys = image.getGeoKeys() ?? {};
  if (bands > 1) reading.note("leftOut", `All of the ${bands} bands but the first.`);

  const band: Keys = (await image.getGDALMetadata(0)) ?? {};
  const unit = unitIn(wordsOf(String(band.UNITTYPE ?? "")), "depth") ?? DEPTH_UNITS[Number(keys.VerticalUnitsGeoKey)];
  const scale = Number(band.SCALE ?? 1);
  const offset = Number(band.OFFSET ?? 0);
  const noData = image.getGDALNoData() ?? NaN;
  const [stored] = await image.readRasters({ samples: [0] });
  const values = new Float32Array(stored.length);
  for (let i = 0; i < values.length; i++) {
    const isGap = stored[i] === noData || stored[i] === Math.fround(noData);
    values[i] = isGap ? NaN : scale * stored[i] + offset;
  }
  const half = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const matrix: ArrayLike<number> | undefined = image.fileDirectory.getValue("ModelTransformation");
  const turned = matrix && (matrix[1] || matrix[4]) ? northUp(name, values, columns, matrix, half) : undefined;
  if (turned) reading.note("changed", "The grid is rotated, and is interpolated onto one that lies north up.");
  const axes = turned?.axes ?? axesOf(image, half);
  const placing = axes ? placed(axes, keys, reading) : axesOfMatrix(name, rows, columns, reading);
  if (!unit && !reading.has("depth-unit") && DEPTH_UNITS[Number(keys.ProjLinearUnitsGeoKey)] === "ft")
    reading.doubt(
      `${name}: its map is in feet, and its depths have no unit. Are they feet too?`,
      otherDepthUnits("ft"),
    );
  return {
    name,
    ...placing,
    values: inMetres(turned?.values ?? values, unit, reading),
    sign: { usual: "up", mayBeLand: !/bath|depth/i.test(baseName(name)) },
  };
}

export async function readGeotiff(file: InputFile, reading: Reading): Promise<Raster> {
  try {
    return await read(file, reading);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new FileError(
      file.name,
      undefined,
      `the TIFF file is cut off or damaged (${messageOf(error).slice(0, 120)}).`,
    );
  }
}
