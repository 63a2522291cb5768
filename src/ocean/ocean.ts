import { clamp, intervalOf, linesThrough, type PiecewiseCubic } from "../numerics/approximation/interpolation.ts";
import { ascending } from "../numerics/arrays.ts";
import { coverAt, iceThicknessM, topRoughnessM } from "./cover.ts";
import { fluid, isElastic, materialInLayer } from "./material.ts";
import type { Boundary, Layer, Material, RoughnessSpectrum, Scenario, SeabedSegment } from "./scenario.ts";
import { absorptionDbPerKm } from "./water/absorption.ts";
import { ProfileCurve } from "./water/profile.ts";

/** A slab of positive thickness in which the material is continuous. */
export interface Medium {
  readonly kind: "ice" | "water" | "seabed";
  readonly topM: number;
  readonly bottomM: number;
  /** Ascending depths, both faces included, between which the material is smooth. */
  readonly knotsM: readonly number[];
  readonly elastic: boolean;
  /** Rms height of the top face. */
  readonly roughnessM: number;
  /** Of the top face, in the seabed. */
  readonly roughnessSpectrum?: RoughnessSpectrum;
  /** The water's attenuation includes volume absorption at the source's frequency. */
  at(depthM: number): Material;
}

/** The whole stack at one range. There is no water where the seabed reaches the surface. */
export interface Column {
  readonly above: Boundary;
  readonly media: readonly Medium[];
  readonly below: Boundary;
  readonly belowRoughnessM: number;
  readonly belowRoughnessSpectrum?: RoughnessSpectrum;
  /** Where `above` ends, the water starts, the water ends and `below` starts. */
  readonly topM: number;
  readonly waterTopM: number;
  readonly seafloorM: number;
  readonly bottomM: number;
}

/** Thinner slabs are rounding errors of a layer that the seafloor cuts. */
const THINNEST_M = 1e-9;

/** A Scenario free of problems, prepared for sampling at any range and depth. */
export class Ocean {
  readonly scenario: Scenario;
  readonly profiles: readonly ProfileCurve[];
  readonly profileRangesM: readonly number[];
  /** Depth against range, m. */
  readonly seafloor: PiecewiseCubic;
  /** Depth of the topmost boundary against range, m: minus the elevation. */
  readonly surface: PiecewiseCubic;
  readonly #absorptionDbPerM: number;

  /** @param slopes for each profile, dc/dz at its points, in place of those that its interpolation would choose */
  constructor(scenario: Scenario, slopes: readonly (Float64Array | undefined)[] = []) {
    const { water, bathymetry, surface, source } = scenario;
    this.scenario = scenario;
    this.profiles = water.profiles.map((profile, i) => new ProfileCurve(profile, water.depthInterpolation, slopes[i]));
    if (water.absorption.kind === "down-the-column") {
      const deepestM = bathymetry.points.reduce((most, point) => Math.max(most, point.depthM), 1);
      for (const profile of this.profiles)
        profile.absorbDownTheColumn(source.frequencyHz, water.absorption.ph, deepestM);
    }
    this.profileRangesM = water.profiles.map((profile) => profile.rangeM);
    this.seafloor = linesThrough(bathymetry.points, "rangeM", (point) => point.depthM);
    const elevation = surface.elevation.length ? surface.elevation : [{ rangeM: 0, elevationM: 0 }];
    this.surface = linesThrough(elevation, "rangeM", (point) => 0 - point.elevationM);
    this.#absorptionDbPerM = absorptionDbPerKm(water.absorption, source.frequencyHz) / 1000;
  }

  /** The water at a range is (1 − weight) of profile `before` and `weight` of profile `after`. */
  blendAt(rangeM: number): { before: number; after: number; weight: number } {
    const ranges = this.profileRangesM;
    const last = ranges.length - 1;
    const before = rangeM >= ranges[last] ? last : intervalOf(ranges, rangeM);
    if (before === last || rangeM <= ranges[before] || this.scenario.water.rangeInterpolation === "stepwise") {
      return { before, after: before, weight: 0 };
    }
    return { before, after: before + 1, weight: (rangeM - ranges[before]) / (ranges[before + 1] - ranges[before]) };
  }

  /** The water at a range as a function of depth, also below the seafloor. */
  waterAt(rangeM: number): (depthM: number) => Material {
    const { before, after, weight } = this.blendAt(rangeM);
    const [a, b] = [this.profiles[before], this.profiles[after]];
    const dbPerSpeed = this.#absorptionDbPerM / this.scenario.source.frequencyHz;
    const density = this.scenario.water.densityKgM3;
    return (z) => {
      const speed = weight ? (1 - weight) * a.speed(z) + weight * b.speed(z) : a.speed(z);
      const own = weight ? (1 - weight) * a.attenuation(z) + weight * b.attenuation(z) : a.attenuation(z);
      return fluid(speed, density, own + dbPerSpeed * speed);
    };
  }

  /** How much the water at the source takes, dB/m. */
  get absorptionDbPerM(): number {
    const { depthM, frequencyHz } = this.scenario.source;
    const { speedMps, attenuationDbPerWavelength } = this.waterAt(0)(depthM);
    return (attenuationDbPerWavelength * frequencyHz) / speedMps;
  }

  /** The depth at which the water starts, below any ice, if the seafloor leaves room for it. */
  waterTopAt(rangeM: number): number {
    return this.surface.value(rangeM) + iceThicknessM(coverAt(this.scenario, rangeM));
  }

  segmentAt(rangeM: number): SeabedSegment {
    const { segments } = this.scenario.seabed;
    return segments.findLast((segment) => segment.rangeM <= rangeM) ?? segments[0];
  }

  /** Off the track, `floorM` is the seafloor's depth there. */
  columnAt(rangeM: number, floorM = this.seafloor.value(rangeM)): Column {
    const cover = coverAt(this.scenario, rangeM);
    const segment = this.segmentAt(rangeM);
    const topM = this.surface.value(rangeM);
    const seafloorM = Math.max(topM, floorM);
    const media: Medium[] = [];
    let depthM = topM;
    let roughnessM = topRoughnessM(cover);
    let roughnessSpectrum: RoughnessSpectrum | undefined;
    const append = (kind: Medium["kind"], bottomM: number, at: Medium["at"], inner: number[] = []): void => {
      if (bottomM - depthM < THINNEST_M) return;
      const knotsM = [depthM, ...inner.filter((z) => z > depthM + THINNEST_M && z < bottomM - THINNEST_M), bottomM];
      const elastic = isElastic(at((depthM + bottomM) / 2));
      media.push({ kind, topM: depthM, bottomM, knotsM, elastic, roughnessM, roughnessSpectrum, at });
      depthM = bottomM;
    };

    for (const layer of cover.ice) {
      append("ice", Math.min(seafloorM, depthM + layer.thicknessM), sampler(layer, depthM));
      roughnessM = layer.roughnessM ?? 0;
    }
    const waterTopM = depthM;
    append("water", seafloorM, this.waterAt(rangeM), this.#knotsAt(rangeM));

    let layerTopM = segment.fixedTopDepthM ?? seafloorM;
    for (const [i, layer] of segment.layers.entries()) {
      roughnessM = layer.roughnessM ?? 0;
      roughnessSpectrum = layer.roughnessSpectrum;
      // Level layers that start below the seafloor: the first one's top material fills the gap.
      append("seabed", layerTopM + layer.thicknessM, sampler(layer, layerTopM), i === 0 ? [layerTopM] : []);
      layerTopM += layer.thicknessM;
    }
    return {
      above: cover.boundary,
      media,
      below: segment.basement,
      belowRoughnessM: segment.basementRoughnessM ?? 0,
      belowRoughnessSpectrum: segment.basementRoughnessSpectrum,
      topM,
      waterTopM,
      seafloorM,
      bottomM: depthM,
    };
  }

  #knotsAt(rangeM: number): number[] {
    const { before, after } = this.blendAt(rangeM);
    const [a, b] = [this.profiles[before].knotsM, this.profiles[after].knotsM];
    return before === after ? [...a] : ascending([...a, ...b]);
  }
}

/** The material at a depth: the upper one on an interface; none beyond a free, rigid or tabulated boundary. */
export function materialAt(column: Column, depthM: number): Material | undefined {
  const medium = column.media.find(({ topM, bottomM }) => topM <= depthM && depthM <= bottomM);
  if (medium) return medium.at(depthM);
  const beyond = depthM < column.topM ? column.above : column.below;
  return beyond.kind === "half-space" ? beyond.material : undefined;
}

const sampler =
  (layer: Layer, topM: number) =>
  (depthM: number): Material =>
    materialInLayer(layer, clamp((depthM - topM) / layer.thicknessM, 0, 1));

export const hasWater = ({ media }: Column): boolean => media.some(({ kind }) => kind === "water");
