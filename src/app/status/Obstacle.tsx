import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { roughDuration } from "../../ocean/quantities.ts";
import { solverNamed } from "../store/catalogue.ts";
import { ASK_ABOVE_S } from "../store/computation.ts";
import { firstError, useLocked } from "../store/derived.ts";
import { fieldComputation, useField } from "../store/field.ts";
import { useScenario, useWorkbench } from "../store/workbench.ts";
import { Interruption, noticeOf } from "./Interruption.tsx";
import { NoticeLine } from "./NoticeLine.tsx";
import { obstacleIn, remedyAction } from "./notices.ts";
import { chooseSolver, simplifications, useSurvey } from "./solver-choice.ts";

/** Another solver is worth a change if it takes less than this share of the time. */
const QUICKER = 0.5;

/** What would let the chosen solver run, and the best other that can do the run in less than `seconds`, and without asking if any can. */
function WayOut({ seconds = Infinity }: { seconds?: number }): ReactNode {
  const [survey, status] = useSurvey();
  const chosen = useScenario(({ solver }) => solver.id);
  if (status.phase === "running") return <p className="hint">Looking for a method that can…</p>;
  const able = (survey ?? []).flatMap((it) =>
    it.id !== chosen && it.seconds !== undefined && it.seconds < QUICKER * seconds
      ? [{ ...it, seconds: it.seconds }]
      : [],
  );
  const giving = (kind: string | undefined): typeof able => able.filter(({ id }) => solverNamed(id)?.gives[0] === kind);
  const alike = giving(solverNamed(chosen)?.gives[0]);
  const candidates = alike.length ? alike : giving("field");
  const other = candidates.find((it) => it.seconds <= ASK_ABOVE_S) ?? candidates[0];
  const own = survey?.find(({ id }) => id === chosen);
  const remedy = own?.findings.find(({ kind, remedy }) => remedy && kind === (own.refusal ? "cannot" : "note"))?.remedy;
  const mending = remedy && remedyAction(remedy);
  return (
    <>
      {mending && <Button onClick={mending.run}>{mending.label}</Button>}
      {other && (
        <Button variant={mending ? "default" : "filled"} onClick={() => chooseSolver(other.id)}>
          Use {other.title} ({roughDuration(other.seconds)})
        </Button>
      )}
      {other && !other.valid && <NoticeLine notice={{ tone: "warning", message: simplifications(other).join(" ") }} />}
    </>
  );
}

/** Says over the field why it is not the current one, and how to go on. */
export default function Obstacle(): ReactNode {
  const stopped = useField(({ status }) =>
    status.phase === "running" || status.phase === "done" ? undefined : status,
  );
  const scenario = useWorkbench((state) => stopped && state.scenario);
  const locked = useLocked("solver");
  if (!stopped || !scenario) return null;
  const notice = obstacleIn(scenario) ?? noticeOf(stopped, fieldComputation.proceed);
  return (
    <Interruption notice={notice}>
      {!locked && !firstError(scenario) && (
        <WayOut seconds={stopped.phase === "asking" ? stopped.seconds : undefined} />
      )}
    </Interruption>
  );
}
