/** The numbers that a lesson's tasks ask about, computed from the scenario. */
import { linspace } from "../numerics/approximation/interpolation.ts";
import { InputError } from "../ocean/errors.ts";
import { Ocean } from "../ocean/ocean.ts";
import type { Position, Scenario } from "../ocean/scenario.ts";
import { solversFor } from "../solvers/core/findings.ts";
import type { Request } from "../solvers/core/prepare.ts";
import type { Field, RayPath, Result, ResultKind } from "../solvers/core/results.ts";
import { rangeAverage, THIRD_OCTAVE } from "../studies/averages.ts";
import { differenceInWater } from "../studies/difference.ts";
import { levelOf, totalDb } from "../studies/noise/bands.ts";
import { receivedAt } from "../studies/noise/footprint.ts";
import { HEARING, weightingDb } from "../studies/noise/hearing.ts";
import { seabedReflection } from "../studies/reflection.ts";
import { settingsFor } from "../studies/settings.ts";
import { sonarStudy } from "../studies/sonar-study.ts";
import { approveRuns, probeOf, solverOf, type Workforce } from "../studies/workforce.ts";
import { withSettings } from "./judging.ts";
import type { Experiment, MeasureName, Step } from "./lesson.ts";

const AVERAGED_RANGES = 201;

/** Halvings of the search for a cutoff depth, which leave it within 0.03 % of the water's depth. */
const BISECTIONS = 11;
/** Half the width of the fan that stands for the level ray. */
const LEVEL_DEG = 0.001;

/** The vertex of the parabola through a ray's point and its neighbours, which are too far apart to stand for it. */
function vertexAt({ rangesM, depthsM }: RayPath, i: number): Position {
  const slope = (j: number): number => (depthsM[j + 1] - depthsM[j]) / (rangesM[j + 1] - rangesM[j]);
  const bend = (slope(i) - slope(i - 1)) / (rangesM[i + 1] - rangesM[i - 1]);
  const rangeM = (rangesM[i - 1] + rangesM[i]) / 2 - slope(i - 1) / (2 * bend);
  return { rangeM, depthM: depthsM[i] - bend * (rangesM[i] - rangeM) ** 2 };
}

/** Where a ray first turns up, and where it is next highest, before it meets the seafloor. */
function turnsOf(ray: RayPath): { lowest?: Position; highest?: Position } {
  const { rangesM, depthsM, bounces } = ray;
  const endM = bounces.find(({ boundary }) => boundary === "seafloor")?.rangeM ?? Infinity;
  const isTurn = (i: number, down: number): boolean =>
    rangesM[i + 1] <= endM && down * (depthsM[i] - depthsM[i - 1]) > 0 && down * (depthsM[i + 1] - depthsM[i]) <= 0;
  const low = depthsM.findIndex((_, i) => isTurn(i, 1));
  if (low < 0) return {};
  const high = depthsM.findIndex((_, i) => i > low && isTurn(i, -1));
  if (high < 0) return { lowest: vertexAt(ray, low) };
  const bounce = bounces.find(({ rangeM }) => Math.fround(rangeM) === rangesM[high]);
  return { lowest: vertexAt(ray, low), highest: bounce ?? vertexAt(ray, high) };
}

type NoiseMeasure = "received-level" | "porpoise-exposure";

async function noiseMeasure(workforce: Workforce, name: NoiseMeasure, scenario: Scenario): Promise<number | undefined> {
  const settings = settingsFor(scenario, "footprint");
  const { points, pulsed } = await receivedAt(workforce, scenario, settings, [probeOf(scenario)]);
  const [{ levelDb, spectrum }] = points;
  if (name === "received-level") return levelDb;
  const { source, edition, hours, pulses } = settings;
  const porpoises = HEARING[edition].groups.find(({ animals }) => animals === "porpoises");
  if (!porpoises || !spectrum.frequenciesHz.length) return undefined;
  const weightedDb = totalDb(
    spectrum.frequenciesHz.map((f, band) => spectrum.levelsDb[band] + weightingDb(porpoises, f)),
  );
  return weightedDb + levelOf(pulsed ? pulses : 3600 * hours * (source.kind === "tone" ? source.dutyCycle : 1));
}

async function attempt(
  workforce: Workforce,
  name: MeasureName,
  scenario: Scenario,
  step: Step,
): Promise<number | undefined> {
  const solve = async (kind: ResultKind, more: Request = {}, changes: Partial<Scenario> = {}): Promise<Result> => {
    const ocean = { ...scenario, ...changes };
    const own = await solverOf(workforce, ocean);
    const request = {
      solver: (own.gives.includes(kind) ? own : (solversFor(ocean, kind)[0] ?? own)).id,
      kinds: [kind],
      ...more,
    };
    await approveRuns(workforce, workforce.size, ocean, request);
    return workforce.run(ocean, request);
  };
  const field = async (more?: Request): Promise<Field> => (await solve("field", more)).field as Field;
  const { rangeM, depthM } = probeOf(scenario);
  const along = (rangesM: Float64Array): Promise<Field> =>
    field({ grid: { rangesM, depthsM: Float64Array.of(depthM) } });
  const errorOf = async (more?: Request): Promise<number | undefined> =>
    differenceInWater(await field(more), await field({ solver: "wavenumber", accuracy: "fine" }), new Ocean(scenario))
      ?.medianDb;
  const levelRay = async (): Promise<RayPath | undefined> => {
    const selection = { coherence: "coherent", minLaunchDeg: -LEVEL_DEG, maxLaunchDeg: LEVEL_DEG } as const;
    const { rays = [] } = await solve("rays", { solver: "rays" }, { selection });
    return rays[rays.length >> 1];
  };
  switch (name) {
    case "loss":
      return (await along(Float64Array.of(rangeM))).lossDb[0];
    case "mean-loss":
      return rangeAverage(
        await along(linspace(rangeM * (1 - THIRD_OCTAVE / 2), rangeM * (1 + THIRD_OCTAVE / 2), AVERAGED_RANGES)),
      ).lossDb[AVERAGED_RANGES >> 1];
    case "mode-count":
      return (await solve("modes")).modes?.groupSpeedMps.length;
    case "group-speed":
      return (await solve("modes")).modes?.groupSpeedMps[0];
    case "critical-angle":
      return seabedReflection(scenario, [], rangeM).criticalAngles[0]?.grazingDeg ?? 0;
    case "reflection-loss":
      return seabedReflection(scenario, [10], rangeM).lossDb[0];
    case "first-arrival":
      return (await solve("arrivals")).arrivals?.[0].arrivals[0]?.delayS;
    case "ray-error":
      return errorOf({ solver: "rays" });
    case "solver-error":
      return errorOf();
    case "detection-range":
      return (await sonarStudy(workforce, scenario, settingsFor(scenario, "sonar"))).farthestRangeM / 1000;
    case "normal-loss":
      return seabedReflection(scenario, [90], rangeM).lossDb[0];
    case "echo-delay": {
      const [first, second] = (await solve("arrivals")).arrivals?.[0].arrivals ?? [];
      return second && 1000 * (second.delayS - first.delayS);
    }
    case "ray-landing": {
      const bounce = (await levelRay())?.bounces[0];
      return bounce && bounce.rangeM / 1000;
    }
    case "turning-depth":
    case "zone-range": {
      const ray = await levelRay();
      const { lowest, highest } = ray ? turnsOf(ray) : {};
      return name === "turning-depth" ? lowest?.depthM : highest && highest.rangeM / 1000;
    }
    case "cutoff-depth": {
      const traps = async (waterM: number): Promise<boolean> => {
        const changes = {
          bathymetry: { points: [{ rangeM: 0, depthM: waterM }] },
          source: { ...scenario.source, depthM: waterM / 2 },
        };
        return Boolean((await solve("modes", {}, changes)).modes?.groupSpeedMps.length);
      };
      let shallowM = 0;
      let deepM = new Ocean(scenario).seafloor.value(0);
      if (!(await traps(deepM))) return undefined;
      for (let i = 0; i < BISECTIONS; i++) {
        const middleM = (shallowM + deepM) / 2;
        if (await traps(middleM)) deepM = middleM;
        else shallowM = middleM;
      }
      return (shallowM + deepM) / 2;
    }
    case "beat-length": {
      const [k1, k2] = (await solve("modes")).modes?.wavenumberRePerM ?? [];
      return k2 && (2 * Math.PI) / (k1 - k2);
    }
    case "mismatch":
      return differenceInWater(await hiddenField(workforce, step), await field(), new Ocean(scenario))?.medianDb;
    default:
      return noiseMeasure(workforce, name, scenario);
  }
}

/** The field of the ocean that the student must find. */
export async function hiddenField(workforce: Workforce, { scene, hidden }: Step): Promise<Field> {
  if (!hidden?.length) throw new InputError("This step has no hidden ocean to compare with.");
  const ocean = await withSettings(scene, hidden);
  await approveRuns(workforce, workforce.size, ocean, { kinds: ["field"] });
  return (await workforce.run(ocean, { kinds: ["field"] })).field as Field;
}

export async function measured(
  workforce: Workforce,
  name: MeasureName,
  step: Step,
  scenario = step.scene,
): Promise<number> {
  const value = await attempt(workforce, name, scenario, step);
  if (value === undefined) throw new InputError("In this ocean there is nothing of that kind to measure.");
  return value;
}

export interface Outcome {
  readonly before: number;
  readonly after: number;
  /** What the prediction is judged by. */
  readonly answer: number;
}

export async function outcomeOf(
  workforce: Workforce,
  experiment: Experiment,
  step: Step,
  changed: Scenario,
): Promise<Outcome> {
  const before = await measured(workforce, experiment.measure, step);
  const after = await measured(workforce, experiment.measure, step, changed);
  return { before, after, answer: experiment.relative ? after - before : after };
}
