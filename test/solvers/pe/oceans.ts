import { seededRandom } from "../../../src/numerics/random.ts";
import { runHere } from "../../../src/solvers/core/run.ts";
import { randomLayeredOcean } from "../../support/oceans.ts";
import { solvedBy } from "../../support/runs.ts";

export const solve = (scenario, accuracy = "fine", settings = {}, grid = undefined) =>
  runHere(solvedBy(scenario, "pe", settings), { accuracy, pressure: true, grid });

/** A random layered ocean whose seafloor, water and seabed then change along the track, at slopes up to about 3°. */
export function randomSlopingOcean(seed) {
  const scenario = randomLayeredOcean(seed);
  const random = seededRandom(seed + 1e6);
  const [{ depthM }] = scenario.bathymetry.points;
  const endM = scenario.receivers.ranges.toM;
  for (const share of [0.25, 0.5, 0.75, 1]) {
    scenario.bathymetry.points.push({ rangeM: share * endM, depthM: depthM * (0.5 + random()) });
  }
  const [profile] = scenario.water.profiles;
  const points = profile.points.map((point) => ({ ...point, speedMps: point.speedMps + 20 * (random() - 0.5) }));
  scenario.water.profiles.push({ rangeM: endM * (0.2 + random()), points });
  if (random() < 0.3) scenario.water.rangeInterpolation = "stepwise";
  if (random() < 0.3) scenario.seabed.segments[0].fixedTopDepthM = depthM;
  const [other] = randomLayeredOcean(seed + 500).seabed.segments;
  const layers = other.layers.map((layer) => ({ ...layer, thicknessM: 0.1 * depthM }));
  if (random() < 0.5) scenario.seabed.segments.push({ ...other, layers, rangeM: endM * random() });
  return scenario;
}

/** A run on a mesh 2.7 times finer than `fine` takes, whose longest step is a third of the shortest that it takes. */
export async function convergedRun(scenario) {
  const { resolution } = await solve(scenario, "fine");
  const [shortest, unit] = resolution["Range step"].split(" ");
  return solve(scenario, "fine", {
    depthStepM: Number.parseFloat(resolution["Depth step"]) / 2.7,
    rangeStepM: (Number(shortest) * (unit === "km" ? 1000 : 1)) / 3,
    padeTerms: 12,
  });
}
