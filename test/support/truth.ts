// The field of an ocean as two independent methods agree on it.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ALONG_RANGE, uses } from "../../src/ocean/features.ts";
import { Ocean } from "../../src/ocean/ocean.ts";
import { gridOf } from "../../src/ocean/receivers.ts";
import { differenceInWater } from "../../src/studies/difference.ts";
import { fullWave, pointsOf } from "./full-wave/solve.ts";
import { attempt } from "./runs.ts";

/** Two fields agree within this median; a method is left out if it is estimated to take longer than this. */
const AGREEMENT_DB = 0.5;
const LONGEST_S = 25;

const methodsFor = (scenario) => {
  const solidSeabed = uses(scenario, "seabed-shear");
  if (!ALONG_RANGE.some((feature) => uses(scenario, feature))) {
    return ["wavenumber", solidSeabed ? "modes" : "pe", solidSeabed ? "pe-elastic" : "modes"];
  }
  return solidSeabed
    ? ["full-wave", "pe-elastic", "modes-adiabatic"]
    : ["pe", "modes-coupled", "modes-adiabatic", "rays", "helmholtz"];
};

async function fieldBy(method, scenario) {
  const grid = gridOf(scenario);
  if (method === "full-wave") return Float32Array.from(fullWave(scenario, pointsOf(grid)).lossDb);
  for (const accuracy of method === "modes-coupled" ? ["standard", "preview"] : ["fine", "standard"]) {
    const { result } = await attempt(scenario, { solver: method, accuracy }, LONGEST_S);
    if (result) return result.field.lossDb;
  }
  return undefined;
}

async function search(scenario) {
  const [grid, ocean] = [gridOf(scenario), new Ocean(scenario)];
  const known = [];
  const gaps = {};
  for (const method of methodsFor(scenario)) {
    const lossDb = await fieldBy(method, scenario);
    if (!lossDb) continue;
    for (const earlier of known) {
      if (earlier.method.split("-")[0] === method.split("-")[0]) continue;
      const gapDb = differenceInWater({ ...grid, lossDb }, { ...grid, lossDb: earlier.lossDb }, ocean)?.medianDb;
      gaps[`${earlier.method} ${method}`] = gapDb;
      // Where `pe` is one of the two, the truth is the other, so that `pe` is not judged by itself.
      const kept = earlier.method === "pe" ? lossDb : earlier.lossDb;
      if (gapDb < AGREEMENT_DB) return { methods: [earlier.method, method], gapDb, lossDb: [...kept] };
    }
    known.push({ method, lossDb });
  }
  return { gaps };
}

/** `lossDb` is absent if no two methods agree. SONOCLINE_TRUTH_CACHE may name a folder that keeps the answers. */
export async function truthOf(scenario) {
  const folder = process.env.SONOCLINE_TRUTH_CACHE;
  const path = folder && join(folder, `${createHash("sha1").update(JSON.stringify(scenario)).digest("hex")}.json`);
  if (path && existsSync(path)) return JSON.parse(readFileSync(path, "utf8"));
  const truth = await search(scenario);
  if (path) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, JSON.stringify(truth));
  }
  return truth;
}
