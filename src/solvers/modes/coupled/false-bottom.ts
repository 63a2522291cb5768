/**
 * A half-space has a continuous spectrum, which a sum of modes lacks. Ending it with a thick absorbing layer on a free
 * boundary turns that spectrum into modes, which take up the sound that the trapped ones shed.
 */
import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { basementDepthM, halfSpacesOf } from "../../../ocean/material.ts";
import type { Column, Medium } from "../../../ocean/ocean.ts";
import type { Job } from "../../core/contract.ts";
import type { Accuracy } from "../../core/results.ts";
import { trackEndM } from "../range/track.ts";

/** The absorbing layer, level all along the track. */
export interface FalseBottom {
  readonly topM: number;
  readonly bottomM: number;
}

/** Empirical: the layer's thickness in Fresnel scales √(λr), and its limits in wavelengths. */
const FRESNEL_SCALES: Readonly<Record<Accuracy, number>> = { preview: 0.8, standard: 1.3, fine: 2 };
const THINNEST = 8;
const THICKEST = 60;
/** What a wave loses straight down through the layer. */
const ABSORBED_DB = 20;
/** A wave that grazes along a lossy half-space counts until it has lost this. */
const FADED_DB = 60;

/** Below every layer and every receiver. */
export function falseBottomOf(job: Job): FalseBottom {
  const { scenario, grid, accuracy } = job;
  const deepestFloorM = scenario.bathymetry.points.reduce((most, { depthM }) => Math.max(most, depthM), 0);
  const basementsM = scenario.seabed.segments.map((segment) => basementDepthM(segment, deepestFloorM));
  const topM = Math.max(deepestFloorM, scenario.source.depthM, grid.depthsM[grid.depthsM.length - 1], ...basementsM);
  const thicknesses = halfSpacesOf(scenario.seabed.segments).map(({ speedMps, attenuationDbPerWavelength }) => {
    const wavelengthM = speedMps / scenario.source.frequencyHz;
    const reach = Math.min(trackEndM(job) / wavelengthM, FADED_DB / attenuationDbPerWavelength);
    return wavelengthM * clamp(FRESNEL_SCALES[accuracy] * Math.sqrt(reach), THINNEST, THICKEST);
  });
  return { topM, bottomM: topM + Math.max(...thicknesses) };
}

/** The column with its half-space, if it has one, ended by the false bottom. The added loss rises as depth cubed. */
export function closed(column: Column, { topM, bottomM }: FalseBottom, frequencyHz: number): Column {
  if (column.below.kind !== "half-space") return column;
  const { material } = column.below;
  const mostLoss = (4 * ABSORBED_DB * material.speedMps) / (frequencyHz * (bottomM - topM));
  const basement: Medium = {
    kind: "seabed",
    topM: column.bottomM,
    bottomM,
    knotsM: topM > column.bottomM + 1e-6 ? [column.bottomM, topM, bottomM] : [column.bottomM, bottomM],
    elastic: false,
    roughnessM: column.belowRoughnessM,
    at(depthM) {
      if (depthM <= topM) return material;
      const added = mostLoss * ((depthM - topM) / (bottomM - topM)) ** 3;
      return { ...material, attenuationDbPerWavelength: material.attenuationDbPerWavelength + added };
    },
  };
  return { ...column, media: [...column.media, basement], below: { kind: "free" }, belowRoughnessM: 0, bottomM };
}
