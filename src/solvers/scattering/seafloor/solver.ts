import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { Ocean } from "../../../ocean/ocean.ts";
import { rounded } from "../../../ocean/quantities.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { defineSolver } from "../../core/contract.ts";
import { options } from "./options.ts";

const UNDER_THE_SOURCE = "The seabed is taken to be level, and everywhere as it is under the source.";
const NO_SURFACE = "Nothing above the water counts: only the seabed's own echo is given.";
const WHOLE_ECHO = "The choice of paths, modes and coherence is not used: this is the mean square of the whole echo.";

/** Ten over the echo's delay, which resolves the echo, held between a tenth and a half of the frequency. */
function soundingBandwidthHz(scenario: Scenario): number {
  const { depthM, frequencyHz } = scenario.source;
  const ocean = new Ocean(scenario);
  const delayS = (2 * Math.abs(ocean.seafloor.value(0) - depthM)) / ocean.waterAt(0)(depthM).speedMps;
  return rounded(clamp(10 / delayS, frequencyHz / 10, frequencyHz / 2), 2);
}

export const seafloorScatter = defineSolver({
  id: "seafloor-scatter",
  title: "Seafloor scattering",
  question: "scattering",
  summary:
    "Gives the mean-square echo of a pulse from the slightly rough faces of a layered seabed, against time and " +
    "grazing angle, face by face and beside the sonar equation. Use it for reverberation, and for what a " +
    "sub-bottom profiler or a measurement of scattering strength would record.",
  citation: "Olson and Holland (2020), J. Acoust. Soc. Am. 147, 191–204, doi:10.1121/10.0000570",
  gives: ["curves"],
  options,
  honours: ["seabed-spectrum", "pulse", "rigid-basement", "free-basement"],
  approximates: {
    "range-dependent-water": "The water is taken to be everywhere as it is under the source.",
    "sloping-seafloor": "The seafloor is taken to be level, at its depth under the source.",
    "cross-range-bathymetry": "The seafloor is taken to be level across the track.",
    "range-dependent-seabed": UNDER_THE_SOURCE,
    "seabed-shear": "Shear is left out: every layer is taken as a fluid.",
    "seabed-roughness": "An rms roughness is not used: only a face with a roughness spectrum scatters.",
    "rigid-surface": NO_SURFACE,
    "half-space-above": NO_SURFACE,
    "tabulated-surface": NO_SURFACE,
    ice: "The ice is left out, with its echoes.",
    "ice-spectrum": "What the ice scatters is left out.",
    "shaped-surface": "The shape of the surface is not used.",
    "surface-roughness": "What the surface scatters is left out.",
    "beam-pattern": "The beam pattern is not used: the source is equally loud in every direction.",
    incoherent: WHOLE_ECHO,
    "semi-coherent": WHOLE_ECHO,
    "phase-speed-limits": "The phase-speed limits are not used.",
    "mode-choice": "The choice of modes is not used.",
    "launch-limits": "The launch-angle limits are not used.",
  },
  check: (scenario) => {
    const { seabed, source } = scenario;
    const index = Math.max(
      0,
      seabed.segments.findLastIndex((it) => it.rangeM <= 0),
    );
    const { layers, basementRoughnessSpectrum } = seabed.segments[index];
    const spectra = [...layers.map((layer) => layer.roughnessSpectrum), basementRoughnessSpectrum];
    if (spectra.some((spectrum) => spectrum?.spectralStrength)) return [];
    const message =
      'No face of the seabed under the source is rough, so nothing scatters. Turn on "Roughness spectrum" for a ' +
      "layer or the basement (roughnessSpectrum or basementRoughnessSpectrum in a file); a spectral strength of " +
      "0.0001 suits sand.";
    const face = layers.length ? ["layers", 0, "roughnessSpectrum"] : ["basementRoughnessSpectrum"];
    const pulse = source.pulse ?? { shape: "gaussian", peakPressurePa: 1, bandwidthHz: soundingBandwidthHz(scenario) };
    const changes = [
      {
        path: ["seabed", "segments", index, ...face],
        value: { spectralStrength: 1e-4, spectralExponent: 3, outerScaleM: 10 },
      },
      { path: ["source", "pulse"], value: pulse },
    ];
    return [{ kind: "cannot", message, remedy: { label: "Make the seafloor as rough as sand", changes } }];
  },
  load: async () => (await import("./run.ts")).implementation,
});
