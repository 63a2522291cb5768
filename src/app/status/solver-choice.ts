import type { Question } from "../../solvers/core/contract.ts";
import type { Result } from "../../solvers/core/results.ts";
import type { SolverOutlook } from "../../solvers/survey.ts";
import { kindsFrom } from "../store/catalogue.ts";
import type { Status } from "../store/computation.ts";
import { pool } from "../store/pool.ts";
import { physicsKey, type TaskMaker, untilAborted, useFollowed } from "../store/tasks.ts";
import { setValue, setView } from "../store/workbench.ts";

export const QUESTIONS: Record<Question, string> = {
  loss: "How loud is it?",
  modes: "Which modes carry it?",
  paths: "Which paths does it take?",
  pulses: "What happens to a pulse?",
  scattering: "What comes back?",
};

/** A solver that gives no field has its result in a tab of its own, which is brought forward. */
export function chooseSolver(id: string): void {
  setValue(["solver", "id"], id);
  if (kindsFrom(id)?.[0] !== "field") setView({ tab: undefined });
}

/** Which solver Automatic took for a result, and why. */
export const reasonOf = (result: Result | undefined): string | undefined => result?.findings.find(isReason)?.message;

export const isReason = ({ message }: { message: string }): boolean => message.includes(" was chosen");

const surveyTask: TaskMaker<SolverOutlook[]> = (scenario, dragging) => ({
  key: physicsKey({ ...scenario, solver: { ...scenario.solver, id: "" } }),
  rough: dragging,
  run: ({ signal }) =>
    dragging ? untilAborted(signal) : pool.ask((service) => service.survey(scenario), signal, true),
});

/** How each solver would do on the ocean as it now is, best first. It loads them all, so it is asked for only when shown. */
export function useSurvey(): [readonly SolverOutlook[] | undefined, Status] {
  const { value, stale, status } = useFollowed(surveyTask);
  return [stale ? undefined : value, status];
}

export const simplifications = ({ findings }: SolverOutlook): string[] =>
  findings.filter(({ kind }) => kind === "approximates").map(({ message }) => message);
