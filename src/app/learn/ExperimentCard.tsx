import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { changeIsMade, type Experiment, MEASURES, rightChoice, withChange } from "../../lessons/lesson.ts";
import { type Outcome, outcomeOf } from "../../lessons/measures.ts";
import { messageOf } from "../../ocean/errors.ts";
import { withUnit } from "../../ocean/quantities.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { noticeOf } from "../stage/Interruption.tsx";
import { NoticeLine } from "../stage/NoticeLine.tsx";
import { announce } from "../store/messages.ts";
import { studyTask, useFollowed } from "../store/tasks.ts";
import { edit, useScenario } from "../store/workbench.ts";
import { Prose } from "./Prose.tsx";

interface ExperimentProps {
  readonly experiment: Experiment;
  readonly scene: Scenario;
}

/** Judges the prediction by the ocean as the student has made it. */
function Verdict({ experiment, scene, predicted }: ExperimentProps & { predicted: number }): ReactNode {
  const [task] = useState(() =>
    studyTask<Outcome>(
      ({ receivers, studies }) => [receivers.probes, studies],
      (workforce, changed) => outcomeOf(workforce, experiment, scene, changed),
    ),
  );
  const { value, stale, status, computation } = useFollowed(task);
  const stopped = noticeOf(status, computation.proceed);
  if (stopped) return <NoticeLine notice={stopped} />;
  if (!value || stale) return <p className="hint">Measuring…</p>;
  const right = rightChoice(experiment, value.answer);
  const [name, unit] = MEASURES[experiment.measure];
  const shown = (figure: number): string => withUnit(unit === "dB" ? Math.round(100 * figure) / 100 : figure, unit, 4);
  return (
    <div className="verdict" role="status" data-right={right === predicted}>
      <b>
        {right === predicted ? "As you predicted." : `Not so: ${experiment.choices[right]?.label ?? "none of these"}.`}
      </b>
      <p className="hint">
        {name}: {shown(value.before)} before, {shown(value.after)} now.
      </p>
      <Prose text={experiment.explanation} />
    </div>
  );
}

/** Predict, change, see. */
export function ExperimentCard({ experiment, scene }: ExperimentProps): ReactNode {
  const [predicted, predict] = useState<number>();
  const made = useScenario((scenario) => changeIsMade(experiment, scenario));
  const makeIt = (): void => {
    try {
      edit((scenario) => withChange(experiment, scenario));
    } catch (error) {
      announce("error", messageOf(error));
    }
  };
  return (
    <>
      <fieldset className="prediction" disabled={made && predicted !== undefined}>
        <legend>{experiment.question}</legend>
        {[...experiment.choices.entries()].map(([i, { label }]) => (
          <label key={i}>
            <input type="radio" name="prediction" checked={predicted === i} onChange={() => predict(i)} /> {label}
          </label>
        ))}
      </fieldset>
      {predicted !== undefined && !made && (
        <div className="verdict" role="status">
          <p>
            <b>Now try it.</b> {experiment.change.instruction}
          </p>
          <Button variant="default" onClick={makeIt}>
            Do it for me
          </Button>
        </div>
      )}
      {predicted !== undefined && made && <Verdict {...{ experiment, scene, predicted }} />}
    </>
  );
}
