import { coversOf, topRoughnessM } from "./cover.ts";
import { isElastic } from "./material.ts";
import { Ocean } from "./ocean.ts";
import type { Boundary, Cover, Layer, Scenario } from "./scenario.ts";

const differ = (values: readonly unknown[]): boolean => {
  const first = JSON.stringify(values[0]);
  return values.some((value) => JSON.stringify(value) !== first);
};
const layerHasShear = ({ top, bottom = top }: Layer): boolean => isElastic(top) || isElastic(bottom);
const hasSpectrum = (layer: Layer): boolean => layer.roughnessSpectrum !== undefined;
const boundaryHasShear = (boundary: Boundary): boolean =>
  boundary.kind === "half-space" && isElastic(boundary.material);
const basementIs = (kind: Boundary["kind"]) => (s: Scenario) =>
  s.seabed.segments.some((it) => it.basement.kind === kind);
const anyCover = (has: (cover: Cover) => boolean) => (s: Scenario) => coversOf(s).some(has);
const surfaceIs = (kind: Boundary["kind"]) => anyCover(({ boundary }) => boundary.kind === kind);

/**
 * Whatever a scenario may hold beyond flat fluid layers over a half-space, under a free surface, with a point
 * source in the water. A solver must name each feature that it honours or approximates, and is refused for the
 * rest: so a new field of the Scenario, given a line here, is never ignored in silence.
 */
const features = {
  "range-dependent-water": [
    "a profile that changes with range",
    (s) => differ(s.water.profiles.map(({ points, gradientBelowPerS }) => [points, gradientBelowPerS])),
  ],
  "sloping-seafloor": ["a sloping seafloor", (s) => differ(s.bathymetry.points.map((point) => point.depthM))],
  "cross-range-bathymetry": ["a seafloor that changes across the track", (s) => s.bathymetry.crossRange !== undefined],
  "cross-range-water": ["water that changes across the track", (s) => s.water.crossRange !== undefined],
  "range-dependent-seabed": [
    "a seabed that changes with range",
    (s) => differ(s.seabed.segments.map((segment) => ({ ...segment, rangeM: 0 }))),
  ],
  "seabed-shear": [
    "shear in the seabed",
    (s) => s.seabed.segments.some(({ layers, basement }) => layers.some(layerHasShear) || boundaryHasShear(basement)),
  ],
  "rigid-basement": ["a rigid bottom", basementIs("rigid")],
  "free-basement": ["a pressure-release bottom", basementIs("free")],
  "tabulated-basement": ["a reflection table for the bottom", basementIs("table")],
  "rigid-surface": ["a rigid surface", surfaceIs("rigid")],
  "half-space-above": ["a half-space above the water", surfaceIs("half-space")],
  "tabulated-surface": ["a reflection table for the surface", surfaceIs("table")],
  ice: ["ice", anyCover(({ ice }) => ice.length > 0)],
  "range-dependent-surface": [
    "wind or ice that changes with range",
    (s) => differ(coversOf(s).map((it) => [it.boundary, it.ice, topRoughnessM(it)])),
  ],
  "shaped-surface": ["a shaped surface", (s) => s.surface.elevation.some((point) => point.elevationM !== 0)],
  "surface-roughness": [
    "surface roughness",
    anyCover((it) => topRoughnessM(it) > 0 || it.ice.some((layer) => layer.roughnessM)),
  ],
  "seabed-roughness": [
    "seabed roughness",
    (s) => s.seabed.segments.some((it) => it.basementRoughnessM || it.layers.some((layer) => layer.roughnessM)),
  ],
  "seabed-spectrum": [
    "a roughness spectrum in the seabed",
    (s) => s.seabed.segments.some((it) => it.basementRoughnessSpectrum || it.layers.some(hasSpectrum)),
  ],
  "ice-spectrum": ["a roughness spectrum in the ice", anyCover(({ ice }) => ice.some(hasSpectrum))],
  targets: ["a target", (s) => Boolean(s.targets?.length)],
  pulse: ["a pulse", (s) => s.source.pulse !== undefined],
  "round-earth": ["the Earth's curvature", (s) => s.roundEarth === true],
  "line-source": ["a line source", (s) => s.source.geometry === "line"],
  "buried-source": ["a source in the seabed", (s) => s.source.depthM > new Ocean(s).seafloor.value(0)],
  "beam-pattern": ["a source beam pattern", (s) => s.source.beamPattern !== undefined],
  "bearing-pattern": ["a source that is directional in bearing", (s) => s.source.bearingPattern !== undefined],
  incoherent: ["an incoherent sum", (s) => s.selection.coherence === "incoherent"],
  "semi-coherent": ["a semi-coherent sum", (s) => s.selection.coherence === "semi-coherent"],
  "phase-speed-limits": [
    "phase-speed limits",
    ({ selection }) => (selection.minPhaseSpeedMps ?? selection.maxPhaseSpeedMps) !== undefined,
  ],
  "mode-choice": ["a choice of modes", ({ selection }) => (selection.maxModes ?? selection.modeNumbers) !== undefined],
  "launch-limits": [
    "launch-angle limits",
    ({ selection }) => (selection.minLaunchDeg ?? selection.maxLaunchDeg) !== undefined,
  ],
} satisfies Record<string, [string, (scenario: Scenario) => boolean]>;

export type Feature = keyof typeof features;

/** The ways in which an ocean can change along the track. */
export const ALONG_RANGE: readonly Feature[] = [
  "range-dependent-water",
  "sloping-seafloor",
  "range-dependent-seabed",
  "shaped-surface",
  "range-dependent-surface",
];

const allFeatures = Object.keys(features) as Feature[];

/** A phrase that fits "This solver cannot handle …". */
export const featurePhrase = (feature: Feature): string => features[feature][0];

export const uses = (scenario: Scenario, feature: Feature): boolean => features[feature][1](scenario);

export const featuresOf = (scenario: Scenario): Feature[] => allFeatures.filter((feature) => uses(scenario, feature));
