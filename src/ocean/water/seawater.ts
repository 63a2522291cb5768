/**
 * Sound speed, depth and salinity from what a CTD measures. Temperature is in situ, °C on ITS-90;
 * salinity is practical; pressure is in decibars above the atmosphere's.
 */
import { horner } from "../../numerics/approximation/horner.ts";

/** The UNESCO formulas take temperature on the scale of 1968, which reads this much higher. */
export const IPTS68_PER_ITS90 = 1.00024;

/** dc/dz in water of uniform temperature and salinity, 1/s: the effect of pressure alone. */
export const PRESSURE_GRADIENT_PER_S = 0.017;

/** Coefficient [i][j] multiplies Pⁱ Tʲ. */
const CHEN_MILLERO = {
  pureWater: [
    [1402.388, 5.03711, -5.80852e-2, 3.342e-4, -1.478e-6, 3.1464e-9],
    [0.153563, 6.8982e-4, -8.1788e-6, 1.3621e-7, -6.1185e-10],
    [3.126e-5, -1.7107e-6, 2.5974e-8, -2.5335e-10, 1.0405e-12],
    [-9.7729e-9, 3.8504e-10, -2.3643e-12],
  ],
  A: [
    [1.389, -1.262e-2, 7.164e-5, 2.006e-6, -3.21e-8],
    [9.4742e-5, -1.258e-5, -6.4885e-8, 1.0507e-8, -2.0122e-10],
    [-3.9064e-7, 9.1041e-9, -1.6002e-10, 7.988e-12],
    [1.1e-10, 6.649e-12, -3.389e-13],
  ],
  B: [
    [-1.922e-2, -4.42e-5],
    [7.3637e-5, 1.7945e-7],
  ],
  D: [[1.727e-3], [-7.9836e-6]],
};

/** c = Cw + A S + B S^(3/2) + D S², m/s: Chen and Millero (1977), as in UNESCO Technical Paper 44. For 0–40 °C, 0–40 psu. */
export function chenMillero(temperatureC: number, salinityPsu: number, pressureDbar: number): number {
  const T = IPTS68_PER_ITS90 * temperatureC;
  const S = salinityPsu;
  const P = pressureDbar / 10;
  const term = (rows: number[][]): number => rows.reduceRight((sum, row) => sum * P + horner(T, row), 0);
  const { pureWater, A, B, D } = CHEN_MILLERO;
  return term(pureWater) + S * (term(A) + term(B) * Math.sqrt(S) + term(D) * S);
}

/** Del Grosso (1974), refitted to ITS-90 by Wong and Zhu (1995), m/s. For 0–30 °C, 30–40 psu. */
export function delGrosso(temperatureC: number, salinityPsu: number, pressureDbar: number): number {
  const T = temperatureC;
  const S = salinityPsu;
  const P = 0.1019716 * pressureDbar; // P in kg/cm²
  const alone =
    horner(T, [1402.392, 5.012285, -5.51184e-2, 2.21649e-4]) +
    horner(S, [0, 1.32953, 1.288598e-4]) +
    horner(P, [0, 0.1560592, 2.449993e-5, -8.833959e-9]);
  const mixed =
    T * P * (6.353509e-3 - 4.383615e-7 * T * T + P * (-1.593895e-6 + 2.656174e-8 * T + 5.222483e-10 * P)) +
    S * T * (-1.275936e-2 + 9.688441e-5 * T + P * (-3.406824e-4 + 4.857614e-6 * S)) -
    1.616745e-9 * (S * P) ** 2;
  return alone + mixed;
}

/** Mackenzie (1981), m/s. For 2–30 °C, 25–40 psu, to 8000 m. */
export function mackenzie(temperatureC: number, salinityPsu: number, depthM: number): number {
  const T = temperatureC;
  const S = salinityPsu - 35;
  const D = depthM;
  const atSurface = horner(T, [1448.96, 4.591, -5.304e-2, 2.374e-4]) + S * (1.34 - 1.025e-2 * T);
  return atSurface + horner(D, [0, 1.63e-2, 1.675e-7, -7.139e-13 * T]);
}

/** Metres, in a standard ocean of 0 °C and 35 psu: UNESCO Technical Paper 44. */
export function depthFromPressure(pressureDbar: number, latitudeDeg: number): number {
  const x = Math.sin((latitudeDeg * Math.PI) / 180) ** 2;
  const gravity = 9.780318 * horner(x, [1, 5.2788e-3, 2.36e-5]) + 1.092e-6 * pressureDbar;
  return horner(pressureDbar, [0, 9.72659, -2.2512e-5, 2.279e-10, -1.82e-15]) / gravity;
}

/** The inverse of depthFromPressure. Depth is within 4 % of pressure, so each pass gains over a digit. */
export function pressureFromDepth(depthM: number, latitudeDeg: number): number {
  let pressureDbar = depthM;
  for (let pass = 0; pass < 6; pass++) pressureDbar += depthM - depthFromPressure(pressureDbar, latitudeDeg);
  return pressureDbar;
}

/** The conductivity of sea water of 35 psu at 15 °C and the surface, mS/cm. */
export const STANDARD_CONDUCTIVITY_MS_PER_CM = 42.914;

/** The Practical Salinity Scale of 1978, held at 0 or above. */
export function practicalSalinity(conductivityMsPerCm: number, temperatureC: number, pressureDbar: number): number {
  const R = conductivityMsPerCm / STANDARD_CONDUCTIVITY_MS_PER_CM;
  const T = IPTS68_PER_ITS90 * temperatureC;
  const p = pressureDbar;
  const rT = horner(T, [0.6766097, 2.00564e-2, 1.104259e-4, -6.9698e-7, 1.0031e-9]);
  const Rp =
    1 +
    horner(p, [0, 2.07e-5, -6.37e-10, 3.989e-15]) / (horner(T, [1, 3.426e-2, 4.464e-4]) + (0.4215 - 3.107e-3 * T) * R);
  const root = Math.sqrt(Math.max(0, R / (Rp * rT)));
  const correction =
    ((T - 15) / (1 + 0.0162 * (T - 15))) * horner(root, [0.0005, -0.0056, -0.0066, -0.0375, 0.0636, -0.0144]);
  return Math.max(0, horner(root, [0.008, -0.1692, 25.3851, 14.0941, -7.0261, 2.7081]) + correction);
}
