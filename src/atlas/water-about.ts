import { clamp, linesThrough, linspace } from "../numerics/approximation/interpolation.ts";
import { rounded } from "../ocean/quantities.ts";
import type { CrossRangeWater, Place, Profile } from "../ocean/scenario.ts";
import { continuedBelow, loadClimate, waterAt } from "./climate.ts";
import { placeBeside, type Route } from "./geodesy.ts";
import { floorOf, type LocalData } from "./track.ts";

/** The grid reaches this share of the track's length to each side, as far as any march does. */
const HALF_WIDTH = 0.6;
/** The atlas's grid is kept small for the sake of the link. Each has its most cells along the track and to a side. */
const GRIDS = {
  atlas: { along: 4, aSide: 2, digits: 1, depthsM: [0, 30, 75, 150, 300, 600, 1000, 2000, 4000] },
  own: {
    along: 20,
    aSide: 8,
    digits: 2,
    depthsM: [0, 5, 10, 20, 30, 50, 75, 100, 150, 200, 300, 500, 800, 1200, 2000, 4000],
  },
};
const ATLAS_STEP_M = 1e5;
/** A smaller change is a twentieth of what the atlas is out by on a given day. */
const LEAST_CHANGE_MPS = 0.3;

interface Cast {
  speedMps(depthM: number): number;
  /** Below this it is only a guess, or under the seafloor. */
  readonly knownToM: number;
}

function castAt(
  place: Place,
  month: number,
  local: LocalData,
  own: Profile["points"] | undefined,
  deepestM: number,
): Cast | undefined {
  const climate = waterAt(place, month);
  if (!own)
    return climate && { speedMps: climate.speedMps, knownToM: Math.min(climate.measuredToM, floorOf(local, place)) };
  const points = climate ? continuedBelow(own, climate, deepestM) : own;
  const curve = linesThrough(points, "depthM", (it) => it.speedMps);
  return { speedMps: (depthM) => curve.value(depthM), knownToM: own[own.length - 1].depthM };
}

/** The speeds across one range. Where nothing is known, the next water towards the track stands in, and turns no sound. */
function speedsAcross(casts: readonly (Cast | undefined)[], depthsM: readonly number[]): number[][] {
  const middle = casts.length >> 1;
  const onTrack = casts[middle];
  const speedAt = (j: number, depthM: number): number => {
    const cast = casts[j];
    if (!onTrack) return 1500;
    const isKnown = cast && (j === middle || (cast.knownToM > 0 && depthM <= cast.knownToM));
    return isKnown ? cast.speedMps(depthM) : speedAt(j + Math.sign(middle - j), depthM);
  };
  return casts.map((_, j) => depthsM.map((depthM) => speedAt(j, depthM)));
}

/**
 * Nothing if it is all much the same.
 * @param usesOwn whether the user's own data cover some of the track
 */
export async function waterAbout(
  route: Route,
  month: number,
  deepestM: number,
  local: LocalData,
  usesOwn: boolean,
): Promise<CrossRangeWater | undefined> {
  const own = usesOwn ? local.water : undefined;
  const { along, aSide, digits, depthsM: levelsM } = own ? GRIDS.own : GRIDS.atlas;
  const cells = (lengthM: number, most: number): number =>
    clamp(Math.ceil(lengthM / (own?.spacingM ?? ATLAS_STEP_M)), 1, most);
  const axis = (fromM: number, toM: number, count: number): number[] =>
    Array.from(linspace(fromM, toM, count + 1), Math.round);
  const sideM = HALF_WIDTH * route.lengthM;
  const rangesM = axis(0, route.lengthM, cells(route.lengthM, along));
  const crossRangesM = axis(-sideM, sideM, 2 * cells(sideM, aSide)).map((leftM) => leftM + 0);
  const depthsM = levelsM.filter((_, k) => k < 2 || levelsM[k - 1] < deepestM);
  const source = route.placeAt(0);
  const places = rangesM.flatMap((x) => crossRangesM.map((y) => placeBeside(source, route.bearingDeg, x, y)));
  const [owns] = await Promise.all([own?.profilesAt(places), loadClimate(places)]);
  const width = crossRangesM.length;
  const speedsMps = rangesM.map((_, i) => {
    const isOwn = owns?.[i * width + (width >> 1)] !== undefined;
    // One row never mixes the two, or the edge of the user's data would act as a front.
    const casts = crossRangesM.map((_y, j) => {
      const points = isOwn ? owns?.[i * width + j] : undefined;
      return isOwn && !points ? undefined : castAt(places[i * width + j], month, local, points, deepestM);
    });
    return speedsAcross(casts, depthsM).map((cast) => cast.map((speed) => rounded(speed, 4 + digits)));
  });
  const changes = speedsMps.some((row) =>
    row.some((cast) => cast.some((speed, k) => Math.abs(speed - row[width >> 1][k]) >= LEAST_CHANGE_MPS)),
  );
  return changes ? { kind: "grid", rangesM, crossRangesM, depthsM, speedsMps } : undefined;
}
