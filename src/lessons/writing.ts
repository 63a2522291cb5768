/** Shorthand for the built-in course. */
import { halfSpace, profile, seafloor } from "../examples/example.ts";
import { fluid } from "../ocean/material.ts";
import { parsePath, withValue } from "../ocean/paths.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import { createScenario } from "../ocean/restore.ts";
import type { Material, Scenario } from "../ocean/scenario.ts";
import { LESSON_VERSION, type Lesson, restoreLesson, type StepInput } from "./lesson.ts";

export const FREQUENCY = "source.frequencyHz";
export const SOURCE_DEPTH = "source.depthM";
export const PROBE_RANGE = "receivers.probes[0].rangeM";
export const PROBE_DEPTH = "receivers.probes[0].depthM";
export const SEABED_SPEED = "seabed.segments[0].basement.material.speedMps";

export const WATER = fluid(1500, 1000);

export const lesson = (title: string, summary: string, steps: readonly StepInput[]): Lesson =>
  restoreLesson({ lesson: LESSON_VERSION, title, summary, steps });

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

/** Labels with the bounds between them: ("Less", 3, "Same", 6, "More"). */
export const choices = (...parts: (string | number)[]): { label: string; from?: number; to?: number }[] =>
  parts.flatMap((label, i) =>
    typeof label === "string"
      ? [{ label, from: parts[i - 1] as number | undefined, to: parts[i + 1] as number | undefined }]
      : [],
  );
