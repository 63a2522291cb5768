/** Shorthand for the built-in course. */
import { halfSpace, profile, seafloor } from "../examples/example.ts";
import { fluid } from "../ocean/material.ts";
import { parsePath, withValue } from "../ocean/paths.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import { createScenario } from "../ocean/restore.ts";
import type { Material, Scenario } from "../ocean/scenario.ts";
import {
  type Calculation,
  type Experiment,
  LESSON_VERSION,
  type Lesson,
  restoreLesson,
  type Setting,
  type StepInput,
} from "./lesson.ts";

export const FREQUENCY = "source.frequencyHz";
export const SOURCE_DEPTH = "source.depthM";
export const PROBE_RANGE = "receivers.probes[0].rangeM";
export const PROBE_DEPTH = "receivers.probes[0].depthM";
export const SEABED_SPEED = "seabed.segments[0].basement.material.speedMps";
export const SEABED_LOSS = "seabed.segments[0].basement.material.attenuationDbPerWavelength";

export const WATER = fluid(1500, 1000);

/** A prediction holds the controls until it is made, and a calculation the field and the view too, unless they say otherwise. */
const veiled = (step: StepInput): StepInput => ({
  ...(step.experiment && { veil: {} }),
  ...(step.calculation && { veil: { view: true, fromRangeM: 0 } }),
  ...step,
});

export const lesson = (title: string, summary: string, steps: readonly StepInput[]): Lesson =>
  restoreLesson({ lesson: LESSON_VERSION, title, summary, steps: steps.map(veiled) });

/** The veil of a question about the probe's move to where the answer is already drawn. */
export const beyond = (fromRangeM: number): StepInput["veil"] => ({ view: true, fromRangeM });

/** From values by their paths. */
export const settings = (values: Readonly<Record<string, number | string>>): Setting[] =>
  Object.entries(values).map(([path, value]) => ({ path, value }));

/** From pairs of a wrong number and the hint for it. */
export const slips = (...pairs: [number, string][]): Calculation["slips"] =>
  pairs.map(([value, hint]) => ({ value, hint }));

/** The scenario with values put at the paths given. */
export const altered = (scenario: Scenario, values: Readonly<Record<string, unknown>>): Scenario =>
  Object.entries(values).reduce((it, [path, value]) => withValue(it, parsePath(path), value), scenario);

/** Uniform water over a half-space. `source` is depth and frequency; `probe` is range and depth. */
export const uniformSea = (
  depthM: number,
  rangeM: number,
  seabed: Material,
  source: number[],
  probe: number[],
): Scenario =>
  createScenario({
    water: {
      profiles: [
        profile([
          [0, 1500],
          [depthM, 1500],
        ]),
      ],
    },
    bathymetry: seafloor([0, depthM], [rangeM, depthM]),
    seabed: halfSpace(seabed),
    source: { depthM: source[0], frequencyHz: source[1] },
    receivers: { ...fieldWindow(rangeM, 1.2 * depthM, 400, 241), probes: [{ rangeM: probe[0], depthM: probe[1] }] },
  });

/** Water without a surface or a seabed. */
export const openWater = (depthM: number, rangeM: number, source: number[], probe: number[]): Scenario =>
  altered(uniformSea(depthM, rangeM, WATER, source, probe), {
    "surface.boundary": { kind: "half-space", material: WATER },
    "solver.id": "wavenumber",
  });

/** Labels with the bounds between them, a wrong one with its hint: (["Less", "Why not…"], 3, "Same", 6, ["More", "…"]). */
export const choices = (...parts: (string | [label: string, hint: string] | number)[]): Experiment["choices"] =>
  parts.flatMap((part, i) => {
    if (typeof part === "number") return [];
    const [label, hint] = [part].flat();
    return [{ label, hint, from: parts[i - 1] as number | undefined, to: parts[i + 1] as number | undefined }];
  });
