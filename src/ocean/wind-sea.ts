import { linspace } from "../numerics/approximation/interpolation.ts";
import { seededRandom } from "../numerics/random.ts";
import { InputError } from "./errors.ts";
import { formatDistance } from "./quantities.ts";
import type { Scenario } from "./scenario.ts";
import { MAX_TABLE_ROWS } from "./table-limit.ts";

const GRAVITY = 9.81;
const ALPHA = 8.1e-3;
const BETA = 0.74;
const WAVES = 256;
/** The waves kept, as multiples of the wavenumber at the spectrum's peak; shorter ones hold 4 % of the variance. */
const BAND = [0.3, 6];
const POINTS_PER_SHORTEST_WAVE = 4;

/** The rms height of a fully developed sea: the root of the variance below. */
export const windSeaHeightM = (windMps: number): number => (Math.sqrt(ALPHA / (4 * BETA)) * windMps ** 2) / GRAVITY;

/**
 * One seeded, long-crested surface of a fully developed sea. Pierson and Moskowitz (1964), in wavenumber:
 *   S(k) = α/(2k³) exp(−β g²/(k² U⁴)), with U the wind 19.5 m up. Its variance is α U⁴/(4 β g²).
 */
export function windSea(windMps: number, seed: number, lengthM: number): Scenario["surface"]["elevation"] {
  if (!(windMps >= 1 && windMps <= 40)) throw new InputError("The wind must be from 1 to 40 m/s.");
  const cutoff = (BETA * GRAVITY ** 2) / windMps ** 4;
  const [lowest, highest] = BAND.map((multiple) => multiple * Math.sqrt((2 * cutoff) / 3));
  const stepM = (2 * Math.PI) / highest / POINTS_PER_SHORTEST_WAVE;
  const count = Math.ceil(lengthM / stepM) + 1;
  if (count > MAX_TABLE_ROWS) {
    throw new InputError(
      `Waves this short can be laid over ${formatDistance(stepM * MAX_TABLE_ROWS, 2)} at most. Shorten the window, or give a roughness instead.`,
    );
  }
  const random = seededRandom(seed);
  const varianceBelow = (k: number): number => (ALPHA / (4 * cutoff)) * Math.exp(-cutoff / k ** 2);
  const edge = (n: number): number => lowest * (highest / lowest) ** (n / WAVES);
  const waves = Array.from({ length: WAVES }, (_, n) => ({
    k: edge(n + random()),
    phase: 2 * Math.PI * random(),
    amplitudeM: Math.sqrt(2 * (varianceBelow(edge(n + 1)) - varianceBelow(edge(n)))),
  }));
  const millimetres = (metres: number): number => Math.round(1000 * metres) / 1000 + 0;
  return Array.from(linspace(0, lengthM, count), (rangeM) => ({
    rangeM: millimetres(rangeM),
    elevationM: millimetres(
      waves.reduce((sum, { k, phase, amplitudeM }) => sum + amplitudeM * Math.cos(k * rangeM + phase), 0),
    ),
  }));
}
