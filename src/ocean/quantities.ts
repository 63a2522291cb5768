/** What a number in a Scenario means and may be, by the name of its field. */
export interface Quantity {
  readonly name: string;
  readonly unit: string;
  readonly min: number;
  readonly max: number;
  /** A unit people use by mistake, and the factor that takes it to ours. */
  readonly slip?: readonly [unit: string, factor: number];
}

export const LONGEST_RANGE_M = 2e7;
const range = (name: string, min: number): Quantity => ({ name, unit: "m", min, max: LONGEST_RANGE_M });
const length = (name: string, min: number, max: number): Quantity => ({ name, unit: "m", min, max });
const angle = (name: string, min: number, max: number): Quantity => ({ name, unit: "°", min, max });
const loss = (name: string): Quantity => ({ name, unit: "dB/λ", min: 0, max: 50 });
const phaseSpeed: Quantity = { name: "Phase speed", unit: "m/s", min: 0, max: Number.POSITIVE_INFINITY };

export const quantities: Readonly<Record<string, Quantity | undefined>> = {
  speedMps: { name: "Sound speed", unit: "m/s", min: 20, max: 20_000, slip: ["km/s", 1000] },
  shearSpeedMps: { name: "Shear speed", unit: "m/s", min: 0, max: 15_000 },
  densityKgM3: { name: "Density", unit: "kg/m³", min: 1e-3, max: 1e9 },
  attenuationDbPerWavelength: loss("Attenuation"),
  shearAttenuationDbPerWavelength: loss("Shear attenuation"),
  frequencyHz: { name: "Frequency", unit: "Hz", min: 0.01, max: 2e6 },
  depthM: { ...length("Depth", 0, 100_000), slip: ["negative downward", -1] },
  fixedTopDepthM: length("Depth", 0, 100_000),
  thicknessM: length("Thickness", 1e-6, 100_000),
  heightM: length("Height", 0, 20_000),
  widthM: length("Width", 0.01, LONGEST_RANGE_M),
  wavelengthM: length("Wavelength", 1, LONGEST_RANGE_M),
  changeMps: { name: "Change of speed", unit: "m/s", min: -150, max: 150 },
  offsetM: range("Offset", -LONGEST_RANGE_M),
  slopeDeg: angle("Slope", -80, 80),
  elevationM: length("Elevation", -10_000, 10_000),
  roughnessM: length("Roughness", 0, 100),
  windMps: { name: "Wind", unit: "m/s", min: 0, max: 40 },
  basementRoughnessM: length("Roughness", 0, 100),
  spectralStrength: { name: "Spectral strength", unit: "", min: 0, max: 100 },
  spectralExponent: { name: "Spectral exponent", unit: "", min: 2.01, max: 4 },
  outerScaleM: length("Outer scale", 1e-3, 1e5),
  radiusM: length("Radius", 1e-3, 1000),
  lengthM: length("Length", 1e-3, 1000),
  peakPressurePa: { name: "Peak pressure", unit: "Pa", min: 1e-6, max: 1e12 },
  bandwidthHz: { name: "Bandwidth", unit: "Hz", min: 1e-3, max: 2e6 },
  rangeM: range("Range", -LONGEST_RANGE_M),
  fromM: range("The window's start", 0),
  toM: range("The window's end", 0),
  valuesM: range("A receiver position", 0),
  gradientBelowPerS: { name: "Gradient", unit: "1/s", min: 0, max: 1 },
  temperatureC: { name: "Temperature", unit: "°C", min: -3, max: 45 },
  salinityPsu: { name: "Salinity", unit: "psu", min: 0, max: 50 },
  ph: { name: "pH", unit: "", min: 5, max: 10 },
  bearingDeg: angle("Bearing", -180, 180),
  grazingDeg: angle("Grazing angle", 0, 180),
  magnitude: { name: "Reflection magnitude", unit: "", min: 0, max: 10 },
  angleDeg: angle("Angle", -360, 360),
  minLaunchDeg: angle("Launch angle", -180, 180),
  maxLaunchDeg: angle("Launch angle", -180, 180),
  levelDb: { name: "Level", unit: "dB", min: -1000, max: 300 },
  minPhaseSpeedMps: phaseSpeed,
  maxPhaseSpeedMps: phaseSpeed,
};

/** A number to `digits` significant figures, without trailing zeros. */
export const rounded = (value: number, digits = 6): number => Number(value.toPrecision(digits));

export const withUnit = (value: number, unit: string, digits = 6): string =>
  `${rounded(value, digits)}${unit === "" || unit === "°" ? "" : " "}${unit}`;

export const formatDistance = (metres: number, digits = 4): string =>
  Math.abs(metres) >= 1000 ? withUnit(metres / 1000, "km", digits) : withUnit(metres, "m", digits);

/** An estimate of time, in words that claim no more than it knows. */
export function roughDuration(seconds: number): string {
  if (seconds < 1) return "under a second";
  if (seconds < 90) return `about ${withUnit(seconds, "s", seconds < 10 ? 1 : 2)}`;
  if (seconds < 5400) return `about ${withUnit(seconds / 60, "minutes", seconds < 600 ? 1 : 2)}`;
  return `about ${withUnit(seconds / 3600, "hours", 2)}`;
}
