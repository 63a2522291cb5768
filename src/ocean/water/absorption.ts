import type { Absorption } from "../scenario.ts";

/** The volume absorption that is the same at all depths, dB/km. One that is not belongs to each profile. */
export function absorptionDbPerKm(absorption: Absorption, frequencyHz: number): number {
  switch (absorption.kind) {
    case "none":
    case "down-the-column":
      return 0;
    case "thorp":
      return thorp(frequencyHz / 1000);
    case "francois-garrison":
      return francoisGarrison(frequencyHz / 1000, absorption);
  }
}

/** Thorp's formula with the low-frequency floor of Jensen et al., Computational Ocean Acoustics; f in kHz. */
function thorp(f: number): number {
  const f2 = f * f;
  return 0.0033 + (0.11 * f2) / (1 + f2) + (44 * f2) / (4100 + f2) + 0.0003 * f2;
}

/** Boric acid, magnesium sulphate and pure water: Francois and Garrison (1982), JASA 72, 1879–1890; f in kHz. */
export function francoisGarrison(
  f: number,
  water: Record<"temperatureC" | "salinityPsu" | "ph" | "depthM", number>,
): number {
  const { temperatureC: T, salinityPsu: S, ph, depthM: D } = water;
  const c = 1412 + 3.21 * T + 1.19 * S + 0.0167 * D;
  const kelvin = T + 273;
  const relaxation = (fr: number): number => (fr * f * f) / (fr * fr + f * f);
  const boric = (8.86 / c) * 10 ** (0.78 * ph - 5) * relaxation(2.8 * Math.sqrt(S / 35) * 10 ** (4 - 1245 / kelvin));
  const magnesium =
    ((21.44 * S) / c) *
    (1 + 0.025 * T) *
    (1 - 1.37e-4 * D + 6.2e-9 * D * D) *
    relaxation((8.17 * 10 ** (8 - 1990 / kelvin)) / (1 + 0.0018 * (S - 35)));
  const viscosity =
    T <= 20
      ? 4.937e-4 - 2.59e-5 * T + 9.11e-7 * T ** 2 - 1.5e-8 * T ** 3
      : 3.964e-4 - 1.146e-5 * T + 1.45e-7 * T ** 2 - 6.5e-10 * T ** 3;
  return boric + magnesium + viscosity * (1 - 3.83e-5 * D + 4.9e-10 * D * D) * f * f;
}
