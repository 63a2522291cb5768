/** Roughly what it costs, in median decibels, to leave a feature out. The figures only rank solvers against each other. */
import { coversOf, wetRoughnessM } from "../../ocean/cover.ts";
import type { Feature } from "../../ocean/features.ts";
import { NOMINAL_SPEED_MPS } from "../../ocean/material.ts";
import type { Scenario, SeabedSegment } from "../../ocean/scenario.ts";
import { bearingPatternOf } from "../../ocean/source.ts";

/** A feature left out changes the question. */
const GRAVE_DB = 10;
/** No method along a track has these, so they tell none from another. */
const BEYOND_EVERY_TRACK: readonly Feature[] = [
  "cross-range-bathymetry",
  "cross-range-water",
  "seabed-spectrum",
  "targets",
  "pulse",
];
/** A face of the seabed is not heard under this much loss on the way down. */
const HIDDEN_DB = 20;
/** Ignoring shear of this speed costs about 1 dB on a sandy shelf, against `wavenumber`; the loss to shear goes as its cube. */
const TELLING_SHEAR_MPS = 180;
/** Roughness of this kσ takes about 1 dB from sound at 10° in 30 bounces. */
const TELLING_ROUGHNESS = 0.25;

/** The fastest shear wave and the roughest face that sound reaches. */
function audibleIn(segment: SeabedSegment, frequencyHz: number): { shearMps: number; roughnessM: number } {
  const { layers, basement, basementRoughnessM = 0, fixedTopDepthM } = segment;
  const most = { shearMps: 0, roughnessM: 0 };
  let lostDb = 0;
  for (const { thicknessM, top, bottom = top, roughnessM = 0 } of layers) {
    most.shearMps = Math.max(most.shearMps, top.shearSpeedMps, bottom.shearSpeedMps);
    most.roughnessM = Math.max(most.roughnessM, roughnessM);
    lostDb +=
      (thicknessM * frequencyHz * Math.min(top.attenuationDbPerWavelength, bottom.attenuationDbPerWavelength)) /
      top.speedMps;
    // The seafloor may cut level layers away.
    if (lostDb > HIDDEN_DB && fixedTopDepthM === undefined) return most;
  }
  const shearMps = basement.kind === "half-space" ? basement.material.shearSpeedMps : 0;
  return { shearMps: Math.max(most.shearMps, shearMps), roughnessM: Math.max(most.roughnessM, basementRoughnessM) };
}

export function harmOfLeavingOut(feature: Feature, scenario: Scenario): number {
  const { frequencyHz } = scenario.source;
  const ofRoughness = (heightM: number): number =>
    ((2 * Math.PI * frequencyHz * heightM) / NOMINAL_SPEED_MPS / TELLING_ROUGHNESS) ** 2;
  const audible = (): ReturnType<typeof audibleIn>[] =>
    scenario.seabed.segments.map((it) => audibleIn(it, frequencyHz));
  const worst = (harmsDb: number[]): number => Math.min(GRAVE_DB / 2, Math.max(...harmsDb));
  if (feature === "seabed-shear") return worst(audible().map(({ shearMps }) => (shearMps / TELLING_SHEAR_MPS) ** 3));
  if (feature === "seabed-roughness") return worst(audible().map(({ roughnessM }) => ofRoughness(roughnessM)));
  if (feature === "surface-roughness") return worst(coversOf(scenario).map((it) => ofRoughness(wetRoughnessM(it))));
  if (feature === "bearing-pattern") return Math.abs(20 * Math.log10(bearingPatternOf(scenario.source).value(0)));
  if (feature === "semi-coherent") return GRAVE_DB / 2;
  return BEYOND_EVERY_TRACK.includes(feature) ? 0 : GRAVE_DB;
}
