/** The water beside the track. Every form leaves the track's own profiles as they are, so 2-D and 3-D solvers agree there. */
import { clamp, intervalOf, linesThrough, linspace } from "../../numerics/approximation/interpolation.ts";
import { ascending, greatest, least } from "../../numerics/arrays.ts";
import type { Ocean } from "../ocean.ts";
import type { CrossRangeWater, Profile, Scenario } from "../scenario.ts";
import { salinityOf } from "./temperature.ts";

/** A change of sound speed, m/s, and its gradient along the track, to the left and downward. */
export class Departure {
  c = 0;
  cx = 0;
  cy = 0;
  cz = 0;
}

export interface WaterAcross {
  /** From the speed on the track at the same range and depth. */
  departure(rangeM: number, crossRangeM: number, depthM: number, into: Departure): Departure;
  /** No departure is larger. */
  readonly mostMps: number;
  /** The lengths over which it changes much, along the track, across it and in depth. */
  readonly alongM: number;
  readonly acrossM: number;
  readonly thicknessM: number;
  /** How far to a side it is worth following. */
  readonly reachM: number;
  /** Straight lines between these depths follow it to 1 %. */
  readonly depthsM: readonly number[];
}

type Grid = Extract<CrossRangeWater, { kind: "grid" }>;
type Shape = Exclude<CrossRangeWater, Grid>;
type Form = Omit<WaterAcross, "departure"> & {
  /** Adds `sign` times the form's own value and gradient. */
  add(x: number, y: number, z: number, sign: number, into: Departure): void;
};

/** Straight lines through this many samples in each of its lengths follow a form to 1 %. */
const SAMPLES_PER_LENGTH = 5;
const MOST_STATIONS = 400;

function shapeForm(form: Shape): Form {
  const { changeMps, offsetM, depthM, thicknessM } = form;
  const widthM = form.kind === "internal-waves" ? form.wavelengthM / (2 * Math.PI) : form.widthM;
  return {
    add(x, y, z, sign, into) {
      const u = form.kind === "eddy" ? (x - form.rangeM) / widthM : 0;
      const v = (y - offsetM) / widthM;
      const w = (z - depthM) / thicknessM;
      const size = sign * changeMps * Math.exp(-u * u - w * w);
      const value = form.kind === "front" ? Math.tanh(v) / 2 : form.kind === "eddy" ? Math.exp(-v * v) : Math.cos(v);
      const slope = form.kind === "front" ? 0.5 - 2 * value ** 2 : form.kind === "eddy" ? -2 * v * value : -Math.sin(v);
      into.c += size * value;
      into.cx -= (2 * u * size * value) / widthM;
      into.cy += (size * slope) / widthM;
      into.cz -= (2 * w * size * value) / thicknessM;
    },
    mostMps: Math.abs(changeMps) * (form.kind === "internal-waves" ? 2 : 1),
    alongM: form.kind === "eddy" ? widthM : Infinity,
    acrossM: widthM,
    thicknessM,
    reachM: form.kind === "internal-waves" ? form.wavelengthM : Math.abs(offsetM) + 2 * widthM,
    depthsM: [...linspace(-3, 3, 6 * SAMPLES_PER_LENGTH + 1)].map((w) => Math.max(0, depthM + w * thicknessM)),
  };
}

function gridForm({ rangesM, crossRangesM, depthsM, speedsMps }: Grid): Form {
  const share = (axis: readonly number[], i: number, at: number): number => (at - axis[i]) / (axis[i + 1] - axis[i]);
  /** Beyond the grid nothing changes. */
  const rate = (axis: readonly number[], i: number, t: number): number =>
    t < 0 || t > 1 ? 0 : 1 / (axis[i + 1] - axis[i]);
  const spacing = (axis: readonly number[]): number => (axis[axis.length - 1] - axis[0]) / (axis.length - 1);
  const spreads = speedsMps.flatMap((row) =>
    depthsM.map((_, k) => greatest(row.map((cast) => cast[k])) - least(row.map((cast) => cast[k]))),
  );
  return {
    add(x, y, z, sign, into) {
      const i = intervalOf(rangesM, x);
      const j = intervalOf(crossRangesM, y);
      const k = intervalOf(depthsM, z);
      const s = share(rangesM, i, x);
      const t = share(crossRangesM, j, y);
      const u = share(depthsM, k, z);
      for (let corner = 0; corner < 4; corner++) {
        const cast = speedsMps[i + (corner & 1)][j + (corner >> 1)];
        const rise = sign * (cast[k + 1] - cast[k]);
        const speed = sign * cast[k] + clamp(u, 0, 1) * rise;
        const along = clamp(corner & 1 ? s : 1 - s, 0, 1);
        const across = clamp(corner >> 1 ? t : 1 - t, 0, 1);
        into.c += along * across * speed;
        into.cx += (corner & 1 ? 1 : -1) * rate(rangesM, i, s) * across * speed;
        into.cy += (corner >> 1 ? 1 : -1) * rate(crossRangesM, j, t) * along * speed;
        into.cz += along * across * rate(depthsM, k, u) * rise;
      }
    },
    mostMps: greatest(spreads),
    alongM: 2 * spacing(rangesM),
    acrossM: spacing(crossRangesM),
    thicknessM: spacing(depthsM) / 2,
    // Water turns sound too gently to send it back from the far edge of a map.
    reachM: 0,
    depthsM,
  };
}

export function waterAcross({ water: { crossRange } }: Scenario): WaterAcross | undefined {
  if (!crossRange) return undefined;
  const { add, ...sizes } = crossRange.kind === "grid" ? gridForm(crossRange) : shapeForm(crossRange);
  return {
    ...sizes,
    departure(x, y, z, into) {
      into.c = into.cx = into.cy = into.cz = 0;
      add(x, 0, z, -1, into);
      into.cy = 0;
      add(x, y, z, 1, into);
      return into;
    },
  };
}

/** It starts abreast of the source, and its direction has this cosine and sine to the track. */
interface Line {
  readonly crossRangeM: number;
  readonly cos: number;
  readonly sin: number;
  readonly endM: number;
}

function profileAt(ocean: Ocean, across: WaterAcross, x: number, y: number): Omit<Profile, "rangeM"> {
  const { profiles, depthInterpolation } = ocean.scenario.water;
  const { before, after, weight } = ocean.blendAt(x);
  const blend = (of: (index: number) => number): number => (1 - weight) * of(before) + weight * of(after);
  const between = (of: (point: Profile["points"][number]) => number): ((depthM: number) => number) => {
    const [a, b] = [before, after].map((i) => linesThrough(profiles[i].points, "depthM", of));
    return (z) => (1 - weight) * a.value(z) + weight * b.value(z);
  };
  const salinity = between(salinityOf);
  const attenuation = between((point) => point.attenuationDbPerWavelength ?? 0);
  const knotsM = ascending([...ocean.profiles[before].depthsM, ...ocean.profiles[after].depthsM]);
  const curvedM =
    depthInterpolation === "linear" ? [] : knotsM.slice(1).flatMap((z, i) => [...linspace(knotsM[i], z, 4)]);
  const departure = new Departure();
  return {
    points: ascending([...knotsM, ...curvedM, ...across.depthsM].map((z) => Math.round(1e6 * z) / 1e6)).map((z) => ({
      depthM: z,
      speedMps: blend((i) => ocean.profiles[i].speed(z)) + across.departure(x, y, z, departure).c,
      attenuationDbPerWavelength: attenuation(z),
      salinityPsu: salinity(z),
    })),
    gradientBelowPerS: blend((i) => profiles[i].gradientBelowPerS ?? 0),
  };
}

/** How many profiles, besides the track's own, follow the form along a line. */
export const stationsAlong = ({ alongM, acrossM }: WaterAcross, { cos, sin, endM }: Line): number =>
  Math.min(
    MOST_STATIONS,
    1 + Math.ceil(SAMPLES_PER_LENGTH * endM * (Math.abs(cos) / alongM + Math.abs(sin) / acrossM)),
  );

/** The water along a line, with its form made into profiles. The track's own profiles lie at `stationsM` along it. */
export function waterAlong(ocean: Ocean, line: Line, stationsM: readonly number[]): Scenario["water"] {
  const { crossRange: _, ...water } = ocean.scenario.water;
  const across = waterAcross(ocean.scenario) as WaterAcross;
  const { crossRangeM, cos, sin, endM } = line;
  const ownM = stationsM.filter((rangeM) => rangeM > 0 && rangeM < endM);
  // A jump between profiles stays a jump, while the form changes smoothly.
  const jumpsM = water.rangeInterpolation === "stepwise" ? ownM.flatMap((r) => [r * (1 - 1e-6), r * (1 + 1e-6)]) : ownM;
  const rangesM = ascending([...linspace(0, endM, stationsAlong(across, line)), ...jumpsM, endM]);
  return {
    ...water,
    depthInterpolation: water.depthInterpolation === "linear" ? "linear" : "pchip",
    rangeInterpolation: "linear",
    profiles: rangesM.map((rangeM) => ({
      rangeM,
      ...profileAt(ocean, across, rangeM * cos, crossRangeM + rangeM * sin),
    })),
  };
}
