/** What no real water does. A wrong unit, column or sign seldom gets past all of these. */
import { greatest } from "../../numerics/arrays.ts";
import { withUnit } from "../../ocean/quantities.ts";
import { chenMillero, pressureFromDepth } from "../../ocean/water/seawater.ts";
import { MEAN_LATITUDE_DEG } from "../../ocean/water/temperature.ts";
import { median } from "../assemble.ts";
import type { Sample } from "./convert.ts";
import type { CastProfile } from "./profiles.ts";

type Check = (samples: readonly Sample[], profile: CastProfile) => string | false | undefined;

/** A table of speeds this short may be a textbook's, which owes nothing to real water. */
const SKETCH_ROWS = 12;
/** Sonar files pad a cast below this, m. */
const DEEPEST_SEA_M = 11_000;
/** Above this depth, m, a sensor may still be wetting or taking the water's temperature. */
const SETTLED_M = 3;
/** Real overturns are a few tenths of this, kg/m³. */
const OVERTURN = 2;
/** The equations of sound speed and a velocimeter agree ten times better, m/s. */
const DISAGREEMENT_MPS = 6;

export const OTHER_DEPTH_UNIT = "Is the depth in another unit?";
export const OTHER_SPEED = "Should it be computed from them?";

const at = ({ depthM }: Sample): string => withUnit(depthM, "m", 4);

/** Freezing water is the slowest: fresh as far down as Baikal goes, and salt below that. */
const slowestAt = (depthM: number): number => (depthM < 1700 ? 1395 : 1430) + 0.0155 * depthM;
/** The fastest is the Persian Gulf's at the top, the Red Sea's to 3000 m and the Mediterranean's below. */
const fastestAt = (depthM: number): number => (depthM < 500 ? 1580 : depthM < 3000 ? 1542 : 1520) + 0.0175 * depthM;

const outOfBounds: Check = (samples, { cast }) => {
  if (
    samples.length <= SKETCH_ROWS ||
    (cast.origin === "typed" && samples.every((it) => it.speedMps === samples[0].speedMps))
  )
    return undefined;
  const odd = samples.filter(({ depthM, speedMps }) => speedMps < slowestAt(depthM) || speedMps > fastestAt(depthM));
  const last = odd[odd.length - 1];
  return (
    10 * odd.length > samples.length &&
    `no sea has ${withUnit(last.speedMps, "m/s", 5)} at ${at(last)}. ${OTHER_DEPTH_UNIT}`
  );
};

/** Density at the surface less a constant, kg/m³: a fit to the equation of state, good to about 0.5. */
const densityOf = ({ temperatureC: T = NaN, salinityPsu: S = 35 }: Sample): number =>
  (0.8 - 0.002 * T) * S + 0.04 * T - 0.0062 * T * T;

function overturnIn(samples: readonly Sample[]): string | undefined {
  let heaviest: Sample | undefined;
  for (const sample of samples.filter((it) => it.depthM >= SETTLED_M && Number.isFinite(densityOf(it)))) {
    if (!heaviest || densityOf(sample) > densityOf(heaviest)) heaviest = sample;
    else if (densityOf(heaviest) - densityOf(sample) > OVERTURN)
      return `the water at ${at(sample)} is much lighter than that at ${at(heaviest)}, and would rise.`;
  }
  return undefined;
}

const overturned: Check = (samples, { cast }) => {
  const overturn = cast.origin === "typed" && overturnIn(samples);
  return overturn && `${overturn} Is a sample bad, or a column something else?`;
};

/** An instrument's columns are not in doubt, so an overturn in its record is a sensor's fault, and is warned of. */
export function sensorFault({ cast, cleaned }: CastProfile): string | undefined {
  const overturn = cast.origin === "typed" ? undefined : overturnIn(cleaned.samples);
  return (
    overturn &&
    `${cast.name}: ${overturn} The samples are kept. If a sensor was fouled or in the seabed, set a greatest depth.`
  );
}

/** Only lagoons pass 43 psu, and the deep brackish seas, the Caspian and the Black Sea, have more than 10. */
const likeConductivity: Check = (samples, { cast }) => {
  const salinityPsu = median(samples.map((it) => it.salinityPsu ?? NaN));
  const brackish = salinityPsu > 2 && salinityPsu < 7 && samples[samples.length - 1].depthM > 300;
  return (
    cast.salinityPsu &&
    (salinityPsu > 43 || brackish) &&
    `a salinity of ${withUnit(salinityPsu, "psu", 3)} is unlike the sea's. Is it a conductivity?`
  );
};

/** Under a subtropical surface, the ocean's cold salt water lies hundreds of metres down. */
const shallowAbyss: Check = (samples) => {
  const cold = samples.find(
    ({ depthM, temperatureC = NaN, salinityPsu = NaN }) => depthM < 100 && temperatureC < 4 && salinityPsu > 34.4,
  );
  return (
    cold &&
    (samples[0].temperatureC ?? NaN) > 18 &&
    `the deep ocean's cold water lies at only ${at(cold)}. Are the depths kilometres, or the numbers of levels?`
  );
};

const disagrees: Check = (samples, { cast }) => {
  const excessOf = ({ depthM, speedMps, temperatureC = NaN, salinityPsu = NaN }: Sample): number =>
    Math.abs(speedMps - chenMillero(temperatureC, salinityPsu, pressureFromDepth(depthM, MEAN_LATITUDE_DEG)));
  const excessMps = cast.speedMps ? median(samples.map(excessOf)) : 0;
  return (
    excessMps > DISAGREEMENT_MPS &&
    `its sound speed is ${withUnit(excessMps, "m/s", 2)} from what its temperature and salinity give. ${OTHER_SPEED}`
  );
};

/** One sample far from both its neighbours, at a gradient that only a fill value or a slip of the pen makes. */
const spiked: Check = (samples) => {
  const spike = samples.slice(1, -1).find(({ depthM, speedMps }, i) => {
    const above = samples[i];
    const below = samples[i + 2];
    const [rise, fall] = [speedMps - above.speedMps, speedMps - below.speedMps];
    const leastMps = greatest([25, 3 * Math.abs(rise - fall), (below.depthM - above.depthM) / 2]);
    return depthM >= SETTLED_M && rise * fall > 0 && Math.min(Math.abs(rise), Math.abs(fall)) > leastMps;
  });
  return (
    samples.length > SKETCH_ROWS &&
    spike &&
    `the speed leaps to ${withUnit(spike.speedMps, "m/s", 5)} at ${at(spike)}, and back.`
  );
};

const CHECKS = [likeConductivity, outOfBounds, shallowAbyss, disagrees, overturned, spiked];

/** Why the profile cannot be of real water, if it cannot. */
export function impossibility(profile: CastProfile): string | undefined {
  const samples = profile.cleaned.samples.filter(({ depthM }) => depthM <= DEEPEST_SEA_M);
  for (const check of samples.length ? CHECKS : []) {
    const cause = check(samples, profile);
    if (cause) return cause;
  }
  return undefined;
}
