/** One environment's media, sorted into ice, water and seabed. */
import { linspace } from "../../numerics/approximation/interpolation.ts";
import type { Layer, Profile, Scenario } from "../../ocean/scenario.ts";
import { CURVES } from "../../ocean/water/profile.ts";
import { joinLayers, layerBetween, tidy } from "../assemble.ts";
import type { Reading } from "../reading.ts";
import type { Environment, EnvMedium, Row } from "./env.ts";
import type { Materials } from "./materials.ts";

type Interpolation = Scenario["water"]["depthInterpolation"];

/** Depths are the file's own. */
export interface EnvColumn {
  readonly topM: number;
  readonly roughnessM: number;
  readonly ice: Layer[];
  readonly points: Profile["points"];
  readonly interpolation: Interpolation;
  readonly densityKgM3: number;
  readonly seafloorM: number;
  readonly layers: Layer[];
}

const INTERPOLATIONS: Record<string, Interpolation | undefined> = {
  N: "inverse-square",
  S: "spline",
  A: "spline",
  P: "monotone-spline",
};
/** Straight pieces follow a curved speed to within this, m/s. */
const CURVE_TOLERANCE_MPS = 0.02;
const MOST_PIECES = 32;
/** A jump in the water's speed is spread over this. */
const JUMP_M = 1e-3;

const isFluid = ({ rows }: EnvMedium): boolean => rows[0].cs === 0;
const isWaterLike = (medium: EnvMedium): boolean =>
  isFluid(medium) && Math.abs(medium.rows[0].rho - 1) < 0.1 && medium.rows[0].cp > 1300;

function continuesWater(water: EnvMedium, next: EnvMedium, materials: Materials): boolean {
  const last = water.rows[water.rows.length - 1];
  const plain = (row: Row): boolean =>
    row.rho === last.rho &&
    row.cp > 1400 &&
    row.cp < 1600 &&
    materials.of(row, { powerLaw: next.powerLaw, isWater: true }).attenuationDbPerWavelength < 0.01;
  return isFluid(next) && !next.roughnessM && isWaterLike(water) && next.rows.every(plain);
}

/** Rows enough for straight lines to follow a curve through the given ones. */
function subdivided(rows: readonly Row[], interpolation: Interpolation): readonly Row[] {
  const curveThrough = CURVES[interpolation];
  if (rows.length < 3 || !curveThrough) return rows;
  const depths = rows.map((row) => row.z);
  const [cp, cs, rho, ap, as] = (["cp", "cs", "rho", "ap", "as"] as const).map((key) =>
    curveThrough(
      depths,
      rows.map((row) => row[key]),
    ),
  );
  const inner = depths.slice(1).flatMap((bottom, i) => {
    const h = bottom - depths[i];
    const ends = [depths[i], bottom - 1e-9 * h];
    const bend = Math.max(...[cp, cs].flatMap((curve) => ends.map((z) => Math.abs(curve.derivative(z, 2)))));
    // A chord of length h is off by h² c'' / 8.
    const pieces = Math.min(MOST_PIECES, Math.ceil(h * Math.sqrt(bend / (8 * CURVE_TOLERANCE_MPS)))) || 1;
    return Array.from(linspace(depths[i], bottom, pieces + 1).subarray(1));
  });
  return [depths[0], ...inner].map((z) => {
    const at = (curve: typeof cp): number => tidy(Math.max(0, curve.value(z)));
    return { z: tidy(z), cp: at(cp), cs: at(cs), rho: at(rho), ap: at(ap), as: at(as) };
  });
}

export interface ColumnRules {
  readonly materials: Materials;
  /** KRAKEN and BOUNCE hold a fluid medium's density at that of its first row. */
  readonly uniformDensity: boolean;
  readonly reading: Reading;
}

/** Each layer's roughness is that of its medium's top. */
export function layersOf(
  medium: EnvMedium,
  letter: string,
  { materials, uniformDensity, reading }: ColumnRules,
): Layer[] {
  const interpolation = INTERPOLATIONS[letter] ?? "linear";
  let rows = subdivided(medium.rows, interpolation);
  if (rows.length > medium.rows.length) {
    reading.note("changed", `Curved layers are divided into straight ones, within ${CURVE_TOLERANCE_MPS} m/s.`);
  }
  const [{ rho }] = rows;
  if (isFluid(medium)) rows = rows.map((row) => ({ ...row, cs: 0 }));
  if (uniformDensity && isFluid(medium) && rows.some((row) => row.rho !== rho)) {
    reading.note("changed", "A fluid medium has the density of its first row throughout, as in KRAKEN.");
    rows = rows.map((row) => ({ ...row, rho }));
  }
  const faces = rows.map((row) => materials.of(row, medium));
  const layers = rows.slice(1).map((row, i): Layer => {
    const layer = layerBetween(faces[i], faces[i + 1], row.z - rows[i].z);
    return layer.bottom && interpolation === "inverse-square" ? { ...layer, interpolation } : layer;
  });
  if (medium.roughnessM) layers[0] = { ...layers[0], roughnessM: medium.roughnessM };
  return joinLayers(layers);
}

/** Undefined if no medium is fluid. */
export function columnOf({ media, top }: Environment, rules: ColumnRules): EnvColumn | undefined {
  const { materials, reading } = rules;
  const first = media.some(isWaterLike) ? media.findIndex(isWaterLike) : media.findIndex(isFluid);
  if (first < 0) return undefined;
  let end = first + 1;
  while (end < media.length && continuesWater(media[end - 1], media[end], materials)) end++;
  const waters = media.slice(first, end);
  if (waters.length > 1)
    reading.note("changed", `Media ${first + 1} to ${end} are all water, and are joined into one profile.`);

  const written = INTERPOLATIONS[top[0]] ?? "linear";
  // One curve cannot pass through the corners between media.
  const straighten = waters.length > 1 && written in CURVES;
  const points: Profile["points"] = [];
  const [{ rho }] = waters[0].rows;
  for (const { rows, powerLaw } of waters) {
    for (const row of straighten ? subdivided(rows, written) : rows) {
      const { speedMps, attenuationDbPerWavelength } = materials.of(row, { powerLaw, isWater: true });
      const before = points.at(-1);
      if (row.rho !== rho)
        reading.note("changed", `The water has the density of its first row, ${rho} g/cm³, throughout.`);
      if (before && row.z <= before.depthM && speedMps === before.speedMps) continue;
      const depthM = before && row.z <= before.depthM ? tidy(before.depthM + JUMP_M) : row.z;
      points.push({ depthM, speedMps, ...(attenuationDbPerWavelength ? { attenuationDbPerWavelength } : {}) });
    }
  }
  // An ice layer's roughness is that of its underside, which is the top of the next medium.
  const ice = media.slice(0, first).flatMap((medium, i) => {
    const layers = layersOf({ ...medium, roughnessM: 0 }, top[0], rules);
    const { roughnessM } = media[i + 1];
    return layers.map((layer, j) => (roughnessM && j === layers.length - 1 ? { ...layer, roughnessM } : layer));
  });
  return {
    topM: media[0].rows[0].z,
    roughnessM: media[0].roughnessM,
    ice,
    points,
    interpolation: straighten ? "linear" : written,
    densityKgM3: tidy(1000 * rho),
    seafloorM: points[points.length - 1].depthM,
    layers: media.slice(end).flatMap((medium) => layersOf(medium, top[0], rules)),
  };
}
