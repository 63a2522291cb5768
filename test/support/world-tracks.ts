import { placeFrom } from "../../src/atlas/geodesy.ts";
import { atlasScenario, run } from "../../src/index.ts";
import { seededRandom } from "../../src/numerics/random.ts";
import { refusalIn } from "../../src/ocean/errors.ts";
import { Ocean } from "../../src/ocean/ocean.ts";

/** The poles, the antimeridian, Gibraltar, Bering Strait, Hawaii and Indonesia; other tracks start anywhere. */
const AWKWARD = [
  [89.7, 0],
  [-89.7, 0],
  [10, 179.9],
  [-50, -179.9],
  [35.95, -5.6],
  [65.8, -168.8],
  [20.6, -157.4],
  [-5.5, 120],
];

export function worldTrack(seed) {
  const random = seededRandom(31 * seed + 5);
  random();
  const [latDeg, lonDeg] =
    seed % 2
      ? AWKWARD[(seed >> 1) % AWKWARD.length]
      : [(Math.asin(2 * random() - 1) * 180) / Math.PI, 360 * random() - 180];
  const source = placeFrom({ latDeg, lonDeg }, 360 * random(), 4e4 * random());
  return { month: 1 + (seed % 12), track: [source, placeFrom(source, 360 * random(), 1000 * 5000 ** random())] };
}

/** "finite", or the reason for a refusal. */
export async function outcomeOf({ month, track }) {
  const scenario = await atlasScenario(month, track).catch(refusalIn);
  if (typeof scenario === "string") return scenario;
  const { field } = await run(scenario, { accuracy: "preview", patienceS: 3 });
  const wet = field.depthsM.findLastIndex((depthM) => depthM < new Ocean(scenario).seafloor.value(0) / 2);
  return field.lossDb.every(Number.isFinite) && field.lossDb[Math.max(1, wet)] > 0 ? "finite" : "not a number";
}

export const CLEAR_REFUSAL = /is on land\. The nearest water is .* away, at|has no profiles for/;
