/** Parts of an ocean as scenarios of their own. */
import { linspace, type PiecewiseCubic } from "../../../numerics/approximation/interpolation.ts";
import { ascending } from "../../../numerics/arrays.ts";
import { coverAt } from "../../../ocean/cover.ts";
import { Ocean } from "../../../ocean/ocean.ts";
import { alongBearing } from "../../../ocean/radial.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { sampledProfile } from "../layers.ts";

const shiftedBy =
  (originM: number) =>
  <Item extends { rangeM: number }>(item: Item): Item => ({ ...item, rangeM: item.rangeM - originM });

/** The ocean between two ranges, measured from the first. Its boundaries are level outside them. */
export function stretchOf(ocean: Ocean, fromM: number, toM: number): Scenario {
  const { scenario } = ocean;
  const { water, seabed, surface, receivers } = scenario;
  const shifted = shiftedBy(fromM);
  const isInside = ({ rangeM }: { rangeM: number }): boolean => rangeM > fromM && rangeM < toM;
  const cornersOf = (curve: PiecewiseCubic): { rangeM: number; depthM: number }[] =>
    [fromM, ...curve.knots.filter((rangeM) => isInside({ rangeM })), toM].map((rangeM) =>
      shifted({ rangeM, depthM: curve.value(rangeM) }),
    );
  const elevation = surface.elevation.length ? cornersOf(ocean.surface) : [];
  const { boundary, roughnessM, windMps, ice } = coverAt(scenario, fromM);
  return {
    ...scenario,
    water: {
      ...water,
      crossRange: undefined,
      profiles: water.profiles.slice(ocean.blendAt(fromM).before, ocean.blendAt(toM).after + 1).map(shifted),
    },
    bathymetry: { points: cornersOf(ocean.seafloor) },
    seabed: { segments: [{ ...ocean.segmentAt(fromM), rangeM: 0 }, ...seabed.segments.filter(isInside).map(shifted)] },
    surface: {
      boundary,
      roughnessM,
      windMps,
      ice,
      changes: surface.changes?.filter(isInside).map(shifted),
      elevation: elevation.map(({ rangeM, depthM }) => ({ rangeM, elevationM: 0 - depthM })),
    },
    receivers: { ...receivers, ranges: { valuesM: [toM - fromM] }, probes: [] },
    targets: undefined,
  };
}

/** With a plain line source in mid-water, which a field that is handed over takes the place of. */
export function withoutSource(scenario: Scenario): Scenario {
  const { waterTopM, seafloorM } = new Ocean(scenario).columnAt(0);
  const { frequencyHz } = scenario.source;
  return {
    ...scenario,
    source: { depthM: (waterTopM + seafloorM) / 2, frequencyHz, geometry: "line" },
    selection: { coherence: "coherent" },
  };
}

/** The ocean as sound sees it on its way from a range back to the source. */
export function backFrom(ocean: Ocean, fromM: number): Scenario {
  const { water, bathymetry, seabed, surface, ...rest } = stretchOf(ocean, 0, fromM);
  const shifted = shiftedBy(fromM);
  const behind: Scenario = {
    ...rest,
    water: { ...water, profiles: water.profiles.map(shifted) },
    bathymetry: { points: bathymetry.points.map(shifted) },
    seabed: { segments: seabed.segments.map(shifted) },
    surface: { ...surface, elevation: surface.elevation.map(shifted), changes: surface.changes?.map(shifted) },
  };
  return alongBearing(new Ocean(behind), 180);
}

/** Without the rms roughness that `pe` would take and the two-way methods leave out. */
export const smoothed = ({ surface, ...rest }: Scenario): Scenario => ({
  ...rest,
  surface: { boundary: surface.boundary, ice: [], elevation: surface.elevation },
});

/** With the boundaries held as they are at range 0. */
export const levelled = ({ bathymetry, surface, ...rest }: Scenario): Scenario => ({
  ...rest,
  bathymetry: { points: bathymetry.points.slice(0, 1) },
  surface: { ...surface, elevation: surface.elevation.slice(0, 1) },
});

/** With more water in place of all that lies below a depth. */
export function openBelow(scenario: Scenario, depthM: number): Scenario {
  const material = new Ocean(scenario).waterAt(0)(depthM);
  return {
    ...scenario,
    bathymetry: { points: [{ rangeM: 0, depthM }] },
    seabed: { segments: [{ rangeM: 0, layers: [], basement: { kind: "half-space", material } }] },
  };
}

/** At the top of the sponge, dB per wavelength: Im k / Re k = 0.3, as in the absorber of `helmholtz`. */
const SPONGE_DB = 16;
const SPONGE_SAMPLES = 17;

/** With all that lies above `topM` left out, under a sponge of lossy water that reaches down to `clearM`. */
export function openAbove(scenario: Scenario, topM: number, clearM: number, deepestM: number, stepM: number): Scenario {
  const ocean = new Ocean(scenario);
  const below = linspace(clearM, deepestM, Math.ceil((deepestM - clearM) / stepM) + 1);
  const profiles = ocean.profiles.map(({ knotsM }, i) => {
    const depthsM = ascending([...linspace(topM, clearM, SPONGE_SAMPLES), ...below, ...knotsM.filter((z) => z > topM)]);
    const { rangeM, points } = sampledProfile(ocean, ocean.profileRangesM[i], depthsM);
    const sponged = points.map(({ attenuationDbPerWavelength = 0, ...point }) => {
      const inside = Math.max(0, (clearM - point.depthM) / (clearM - topM));
      return { ...point, attenuationDbPerWavelength: attenuationDbPerWavelength + SPONGE_DB * inside ** 2 };
    });
    return { rangeM, points: sponged };
  });
  return {
    ...scenario,
    water: { ...scenario.water, profiles, depthInterpolation: "linear", absorption: { kind: "none" } },
    surface: { boundary: { kind: "free" }, ice: [], elevation: [{ rangeM: 0, elevationM: -topM }] },
  };
}
