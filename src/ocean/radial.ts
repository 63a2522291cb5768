import { clamp, linspace } from "../numerics/approximation/interpolation.ts";
import { ascending } from "../numerics/arrays.ts";
import type { Ocean } from "./ocean.ts";
import { LONGEST_RANGE_M } from "./quantities.ts";
import { axisEndM } from "./receivers.ts";
import { reliefOf } from "./relief.ts";
import type { Scenario } from "./scenario.ts";
import { sourceTowards } from "./source.ts";
import { waterAlong } from "./water/cross-water.ts";

const SEAFLOOR_SAMPLES = 200;
/** Closer to a right angle than this, a radial never leaves range 0. */
const LEAST_COSINE = 1e-3;

/**
 * The 2-D scenario along a radial, turned `bearingDeg` to the left of the track. All that changes along the track is
 * taken to be the same across it, apart from the cross-range forms of the seafloor and the water.
 */
export function alongBearing(ocean: Ocean, bearingDeg: number): Scenario {
  const { scenario } = ocean;
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((bearingDeg * Math.PI) / 180));
  const stretch = Math.abs(cos) < LEAST_COSINE ? LEAST_COSINE : cos;
  const endM = Math.max(1, axisEndM(scenario.receivers.ranges));
  /** A stepwise item holds until the next, so on the way back it starts where the next did. */
  const placed = <Item extends { rangeM: number }>(items: readonly Item[], stepwise = false): Item[] => {
    const back = stretch < 0 && stepwise;
    const startOf = (i: number): number =>
      back ? (items[i + 1]?.rangeM ?? Math.abs(items[i].rangeM) + endM) : items[i].rangeM;
    const moved = items
      .map((item, i) => ({ ...item, rangeM: startOf(i) / stretch }))
      .sort((a, b) => a.rangeM - b.rangeM);
    return moved
      .filter((_, i) => !(moved[i + 1]?.rangeM <= 0) && !(moved[i - 1]?.rangeM >= endM))
      .map((it) => ({ ...it, rangeM: clamp(it.rangeM, -LONGEST_RANGE_M, LONGEST_RANGE_M) }));
  };
  const placedCovers = (): Partial<Scenario["surface"]> => {
    const { changes, elevation: _, ...first } = scenario.surface;
    if (!changes?.length) return {};
    const [{ rangeM: _start, ...atSource }, ...rest] = placed([{ ...first, rangeM: 0 }, ...changes], true);
    return { roughnessM: undefined, windMps: undefined, ...atSource, changes: rest };
  };
  const relief = reliefOf(ocean);
  const corners = placed(scenario.bathymetry.points)
    .map(({ rangeM }) => rangeM)
    .filter((r) => r > 0 && r < endM);
  const sampled = scenario.bathymetry.crossRange ? linspace(0, endM, SEAFLOOR_SAMPLES) : [0, endM];
  const rangesM = ascending([...corners, ...sampled]);
  const profiles = placed(scenario.water.profiles, scenario.water.rangeInterpolation === "stepwise");
  const stationsM = profiles.map(({ rangeM }) => rangeM);
  return {
    ...scenario,
    water: scenario.water.crossRange
      ? waterAlong(ocean, { crossRangeM: 0, cos, sin, endM }, stationsM)
      : { ...scenario.water, profiles },
    bathymetry: { points: rangesM.map((rangeM) => ({ rangeM, depthM: relief(rangeM * cos, rangeM * sin) })) },
    source: sourceTowards(scenario.source, bearingDeg),
    seabed: { segments: placed(scenario.seabed.segments, true) },
    surface: { ...scenario.surface, elevation: placed(scenario.surface.elevation), ...placedCovers() },
  };
}

/** The 2-D scenario along a line parallel to the track and `crossRangeM` to its left, as far as `endM`. */
export function besideTrack(ocean: Ocean, crossRangeM: number, endM: number): Scenario {
  const { scenario } = ocean;
  const { water, bathymetry } = scenario;
  const relief = reliefOf(ocean);
  const form = bathymetry.crossRange;
  // Between these the seafloor is straight, but for the bend where it meets the shore.
  const cornersM = ascending([0, endM, ...ocean.seafloor.knots, ...(form?.kind === "grid" ? form.rangesM : [])]);
  const meetsShore = cornersM.some((rangeM) => relief(rangeM, crossRangeM) === 0);
  const rangesM = meetsShore ? ascending([...cornersM, ...linspace(0, endM, SEAFLOOR_SAMPLES)]) : cornersM;
  return {
    ...scenario,
    water: water.crossRange ? waterAlong(ocean, { crossRangeM, cos: 1, sin: 0, endM }, ocean.profileRangesM) : water,
    bathymetry: { points: rangesM.map((rangeM) => ({ rangeM, depthM: relief(rangeM, crossRangeM) })) },
  };
}
