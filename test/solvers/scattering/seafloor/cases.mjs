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

/** Table III: mud of random thickness between 0.25 m sheets of silt, every face rough. `random` is uniform in 0..1. */
export function turbidite(layerCount, random) {
  let depthM = 0;
  const at = (speedRatio, densityRatio, loss) => medium(speedRatio + (1.25 * depthM) / WATER_MPS, densityRatio, loss);
  const layers = Array.from({ length: layerCount }, (_, i) => {
    const thicknessM = i % 2 ? 0.25 : -0.5 * Math.log((1 - random()) * (1 - random()));
    const top = i % 2 ? at(1.053, 1.8, 0.1) : at(0.98, 1.4, 0.01);
    depthM += thicknessM;
    return { thicknessM, top, roughnessSpectrum: rough(i ? 1.2e-3 : 1e-4) };
  });
  return {
    layers,
    basement: { kind: "half-space", material: at(1.053, 1.8, 0.1) },
    basementRoughnessSpectrum: rough(1.2e-3),
  };
}

/** Two layers over a fast basement, with three rough faces. */
export const THREE_FACES = {
  layers: [
    { thicknessM: 12, top: medium(0.98, 1.4, 0.1), roughnessSpectrum: rough(1e-4) },
    { thicknessM: 20, top: medium(1.05, 1.7, 0.2), roughnessSpectrum: rough(3e-4) },
  ],
  basement: { kind: "half-space", material: medium(1.3, 2.1, 0.1) },
  basementRoughnessSpectrum: rough(1e-3),
};

/**
 * A seabed of water, so that D₁ = 1, with a face whose only contrast is a stiffness of k²: its U is k² g_κ.
 * The roughness reaches `reachM`.
 */
export function freeField(heightM, reachM, quadrature) {
  const water = { slowness: { re: 1 / WATER_MPS, im: 0 }, density: 1 };
  const below = { slowness: { re: Math.SQRT2 / WATER_MPS, im: 0 }, density: 1 };
  return {
    geometry: { speedMps: WATER_MPS, heightsM: [heightM, heightM] },
    seabed: { water, slices: [], basement: water, faces: [{ slice: 0, above: water, below }] },
    reachM,
    spanS: (2 * reachM) / WATER_MPS,
    quadrature,
  };
}
