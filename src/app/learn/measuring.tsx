/** The runs behind a task's verdict. */
import type { ReactNode } from "react";
import { MEASURES, type MeasureName } from "../../lessons/lesson.ts";
import { withUnit } from "../../ocean/quantities.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import type { Workforce } from "../../studies/workforce.ts";
import { noticeOf } from "../status/Interruption.tsx";
import { NoticeLine } from "../status/NoticeLine.tsx";
import { poolWorkforce } from "../store/pool.ts";
import { type Followed, studyTask, type TaskMaker } from "../store/tasks.ts";

/** Made once, whatever the student does to the ocean. */
export const sceneTask =
  <Value,>(work: (workforce: Workforce) => Promise<Value>): TaskMaker<Value> =>
  () => ({
    key: "scene",
    rough: false,
    run: ({ signal, approve }) => work(poolWorkforce(signal, (seconds) => approve({ seconds }))),
  });

/** Made anew for each ocean of the student's, which comes with it. */
export const oceanTask = <Value,>(
  work: (workforce: Workforce, ocean: Scenario) => Promise<Value>,
): TaskMaker<{ found: Value; ocean: Scenario }> =>
  studyTask(
    ({ receivers, studies }) => [receivers.probes, studies],
    async (workforce, ocean) => ({ found: await work(workforce, ocean), ocean }),
  );

export function Unfinished({ state: { status, computation } }: { state: Followed<unknown> }): ReactNode {
  const stopped = noticeOf(status, computation.proceed);
  return stopped ? <NoticeLine notice={stopped} /> : <p className="hint">Measuring…</p>;
}

export function figureOf(measure: MeasureName, value: number): string {
  const [, unit] = MEASURES[measure];
  return withUnit(unit === "dB" ? Math.round(100 * value) / 100 : value, unit, 5);
}
