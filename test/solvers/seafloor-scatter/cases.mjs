// The media of Olson and Holland's tables I to III, as plain scenario input for the tests and the benchmark.
const WATER_MPS = 1500;

/** From the speed and density ratios, and the attenuation in dB/m/kHz. */
export const medium = (speedRatio, densityRatio, dbPerMPerKhz) => ({
  speedMps: speedRatio * WATER_MPS,
  densityKgM3: 1000 * densityRatio,
  attenuationDbPerWavelength: (dbPerMPerKhz * speedRatio * WATER_MPS) / 1000,
});
export const rough = (spectralStrength, outerScaleM = 10) => ({ spectralStrength, spectralExponent: 3, outerScaleM });

export const MUD = medium(0.98, 1.4, 0.001);
export const SAND = medium(1.17, 1.8, 0.3);

export const roughHalfSpace = (material) => ({
  basement: { kind: "half-space", material },
  basementRoughnessSpectrum: rough(1e-4),
});

/** Table II, with the mud's speed rising linearly by 1.2 m/s a metre. */
export const mudOnSand = (thicknessM) => ({
  layers: [
    {
      thicknessM,
      top: medium(0.98, 1.4, 0.1),
      bottom: medium(0.98 + (1.2 * thicknessM) / WATER_MPS, 1.4, 0.1),
      roughnessSpectrum: rough(1e-4, 100),
    },
  ],
  basement: { kind: "half-space", material: medium(1.13, 2, 0.3) },
  basementRoughnessSpectrum: rough(1.2e-3, 100),
});

/**
 * The paper's pulse is complex, with a magnitude of ½ Pa. A real pulse of the same mean square peaks at √½ Pa, and
 * its echo in dB re 1 µPa² is then the paper's in dB re 1 Pa² plus 120.
 */
export const echoScenario = (segment, { heightM, frequencyHz, bandwidthHz, receiverHeightM, pulse, ...settings }) => ({
  water: { profiles: [{ points: [{ depthM: 0, speedMps: WATER_MPS }] }] },
  bathymetry: { points: [{ rangeM: 0, depthM: 5000 }] },
  seabed: { segments: [segment] },
  source: {
    depthM: 5000 - heightM,
    frequencyHz,
    pulse: pulse ?? { shape: "gaussian", bandwidthHz, peakPressurePa: Math.SQRT1_2 },
  },
  receivers: {
    ranges: { fromM: 0, toM: 1000, count: 2 },
    depths: { fromM: 0, toM: 5000, count: 2 },
    probes: receiverHeightM === undefined ? [] : [{ rangeM: 0, depthM: 5000 - receiverHeightM }],
  },
  solver: { id: "seafloor-scatter", settings: { "seafloor-scatter": settings } },
});
