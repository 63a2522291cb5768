/** The mean water and wind of a place in a month, from tiles that have been loaded. */
import { clamp, PiecewiseCubic, pchip } from "../numerics/approximation/interpolation.ts";
import { ascending } from "../numerics/arrays.ts";
import { rounded } from "../ocean/quantities.ts";
import type { Place, Profile } from "../ocean/scenario.ts";
import { chenMillero, pressureFromDepth } from "../ocean/water/seawater.ts";
import {
  ANNUAL_LEVELS_M,
  firstNodeOf,
  MONTHLY_LEVELS_M,
  nodesAcross,
  QUANTITIES,
  type QuantityName,
  TILE_DEG,
} from "./layout.ts";
import { seaWithoutProfiles } from "./regions.ts";
import { depthAt } from "./relief.ts";
import { eastOfGreenwich, loadAround, tileOf } from "./tiles.ts";

/** The farthest node that a place can draw on. */
const REACH_DEG = 4.5;
/** The month counts in full down to here and not at all at twice this: against Argo floats, deeper gains nothing. */
const SEASONAL_M = 200;
/** Beyond this latitude the meridians crowd, and a place's water is the mean of four of them. */
const POLAR_DEG = 89;
const SIGHT_SAMPLES = 8;
const LEVELS_M = ascending([...ANNUAL_LEVELS_M, ...MONTHLY_LEVELS_M]);
/** Below the data, points this far apart carry the effect of pressure. */
const DEEP_STEP_M = 1000;

const meridiansAbout = (place: Place): Place[] =>
  Math.abs(place.latDeg) < POLAR_DEG ? [place] : [0, 90, 180, 270].map((lonDeg) => ({ ...place, lonDeg }));

/** Loads all that `depthAt`, `waterAt` and `windAt` need at these places. */
export async function loadClimate(places: readonly Place[]): Promise<void> {
  const all = [...places, ...places.flatMap(meridiansAbout)];
  await Promise.all([loadAround("water", all, REACH_DEG), loadAround("relief", all, REACH_DEG)]);
}

const OFFSETS: Record<string, number> = {};
let offset = 0;
for (const [name, quantity] of Object.entries(QUANTITIES)) {
  OFFSETS[name] = offset;
  offset += quantity.planes * nodesAcross(quantity) ** 2;
}

interface Node {
  /** Bilinear among the four around the place, and by inverse distance in the ring beyond. */
  readonly weight: number;
  readonly isNear: boolean;
  /** The least depth on the way from the place, leaving out both ends: 0 across an isthmus. */
  sillM(): number;
  valueIn(plane: number): number;
}

function nodesAbout(name: QuantityName, place: Place): Node[] {
  const quantity = QUANTITIES[name];
  const { spacingDeg, unit } = quantity;
  const side = nodesAcross(quantity);
  const north = (place.latDeg + 89.5) / spacingDeg;
  const east = eastOfGreenwich(place.lonDeg - 0.5) / spacingDeg;
  const nodes: Node[] = [];
  for (let i = Math.max(0, Math.floor(north) - 1); i <= Math.min(180 / spacingDeg - 1, Math.floor(north) + 2); i++) {
    for (let j = Math.floor(east) - 1; j <= Math.floor(east) + 2; j++) {
      const wrapped = (j + 360 / spacingDeg) % (360 / spacingDeg);
      const [row, column] = [i, wrapped].map((node) => Math.floor((node * spacingDeg) / TILE_DEG));
      const tile = tileOf("water", row, column);
      const at = OFFSETS[name] + (i - firstNodeOf(row, quantity)) * side + wrapped - firstNodeOf(column, quantity);
      const up = i - north;
      const across = j - east;
      const isNear = Math.abs(up) < 1 && Math.abs(across) < 1;
      let sillM: number | undefined;
      const depthOnTheWay = (_: unknown, step: number): number => {
        const way = (spacingDeg * (step + 1)) / (SIGHT_SAMPLES + 2);
        return depthAt({ latDeg: place.latDeg + way * up, lonDeg: place.lonDeg + way * across });
      };
      nodes.push({
        isNear,
        weight: isNear ? (1 - Math.abs(up)) * (1 - Math.abs(across)) : 1 / (up * up + across * across),
        sillM: () => (sillM ??= Math.min(...Array.from({ length: SIGHT_SAMPLES }, depthOnTheWay))),
        valueIn: (plane) => unit * tile[at + plane * side * side],
      });
    }
  }
  return nodes;
}

/**
 * From the near nodes that the sea joins to the place; failing those, from farther ones that it joins at this depth.
 * A place that is hemmed in, as in a fjord, takes any. NaN if there are none.
 */
function interpolate(nodes: readonly Node[], plane: number, depthM: number): number {
  const known = nodes.filter((node) => !Number.isNaN(node.valueIn(plane)));
  const isHemmedIn = (): boolean => nodes.every((node) => Number.isNaN(node.valueIn(0)) || node.sillM() === 0);
  let used = known.filter((node) => node.isNear && node.sillM() > 0);
  if (!used.length) used = known.filter((node) => node.sillM() > depthM);
  if (!used.length && isHemmedIn())
    used = known.some(({ isNear }) => isNear) ? known.filter(({ isNear }) => isNear) : known;
  const total = used.reduce((sum, { weight }) => sum + weight, 0);
  return used.reduce((sum, node) => sum + node.weight * node.valueIn(plane), 0) / total;
}

/** A quantity against depth, down to its first gap, and level below that. */
function curveOf(
  name: QuantityName,
  place: Place,
  levelsM: readonly number[],
  planeOf: (level: number) => number,
): PiecewiseCubic | undefined {
  const meridians = meridiansAbout(place).map((it) => nodesAbout(name, it));
  const values: number[] = [];
  for (const [level, depthM] of levelsM.entries()) {
    const found = meridians.map((nodes) => interpolate(nodes, planeOf(level), depthM)).filter(Number.isFinite);
    if (!found.length) break;
    values.push(found.reduce((sum, value) => sum + value) / found.length);
  }
  if (!values.length) return undefined;
  const depthsM = levelsM.slice(0, values.length);
  return values.length > 1 ? pchip(depthsM, values) : new PiecewiseCubic(depthsM, values);
}

/** °C at the surface's pressure (Millero 1978, as in UNESCO Technical Paper 44). */
const freezingC = (salinityPsu: number): number =>
  salinityPsu * (-0.0575 + 1.710523e-3 * Math.sqrt(salinityPsu) - 2.154996e-4 * salinityPsu);

export interface Climate {
  /** Where the data end. Below, the temperature and the salinity keep their last values. */
  readonly measuredToM: number;
  temperatureC(depthM: number): number;
  salinityPsu(depthM: number): number;
  speedMps(depthM: number): number;
}

/** Nothing on land, and in the seas that the atlas lacks. The month is from 1 to 12. */
export function waterAt(place: Place, month: number): Climate | undefined {
  if (seaWithoutProfiles(place)) return undefined;
  const annual = curveOf("temperatureC", place, ANNUAL_LEVELS_M, (level) => level);
  const salinity = curveOf("salinityPsu", place, ANNUAL_LEVELS_M, (level) => level);
  if (!annual || !salinity) return undefined;
  const monthly = curveOf("monthlyC", place, MONTHLY_LEVELS_M, (level) => 12 * level + month - 1);
  const monthlyToM = monthly?.knots.at(-1) ?? 0;
  // Where the month's data end early, its departure from the year fades over as much depth again.
  const fromM = Math.min(SEASONAL_M, monthlyToM);
  const toM = Math.max(2 * fromM, ANNUAL_LEVELS_M[2]);
  const temperatureC = (depthM: number): number => {
    const atM = Math.min(depthM, monthlyToM);
    const share = Math.max(0, Math.min(1, (toM - depthM) / (toM - fromM)));
    const departure = monthly ? share * (monthly.value(atM) - annual.value(atM)) : 0;
    return Math.max(freezingC(salinity.value(depthM)), annual.value(depthM) + departure);
  };
  return {
    measuredToM: annual.knots[annual.knots.length - 1],
    temperatureC,
    salinityPsu: (depthM) => salinity.value(depthM),
    speedMps: (depthM) =>
      chenMillero(temperatureC(depthM), salinity.value(depthM), pressureFromDepth(depthM, place.latDeg)),
  };
}

/** At the atlas's own levels, down to the first at or below `deepestM`. */
export function profilePoints(climate: Climate, deepestM: number): Profile["points"] {
  const depthsM = [...LEVELS_M];
  while (depthsM[depthsM.length - 1] < deepestM) depthsM.push(depthsM[depthsM.length - 1] + DEEP_STEP_M);
  return depthsM.slice(0, Math.max(2, depthsM.findIndex((depthM) => depthM >= deepestM) + 1)).map((depthM) => ({
    depthM,
    speedMps: Math.round(100 * climate.speedMps(depthM)) / 100,
    salinityPsu: Math.round(10 * climate.salinityPsu(depthM)) / 10,
  }));
}

/** A cast's departure from the atlas fades over as much depth again as it reached, within these limits. */
const FADE_M = { least: 50, most: 500 };

/** A measured profile, and below its last point the atlas's. */
export function continuedBelow(points: Profile["points"], climate: Climate, deepestM: number): Profile["points"] {
  const last = points[points.length - 1];
  if (last.depthM >= deepestM) return points;
  const departureMps = last.speedMps - climate.speedMps(last.depthM);
  const fadeM = clamp(last.depthM, FADE_M.least, FADE_M.most);
  const deeper = profilePoints(climate, deepestM)
    .filter(({ depthM }) => depthM > last.depthM)
    .map(({ depthM, speedMps, salinityPsu }) => ({
      depthM,
      speedMps: rounded(speedMps + departureMps * Math.exp((last.depthM - depthM) / fadeM), 6),
      ...(last.salinityPsu !== undefined && { salinityPsu }),
    }));
  return [...points, ...deeper];
}

/** The month's mean, as ships reported it; nothing where none ever did. */
export function windAt(place: Place, month: number): number | undefined {
  const windMps = interpolate(nodesAbout("windMps", place), month - 1, 0);
  return Number.isNaN(windMps) ? undefined : windMps;
}
