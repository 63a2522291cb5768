import { Button, CloseButton } from "@mantine/core";
import { type ReactNode, useEffect, useRef } from "react";
import { blankAnswer, isFinished } from "../../lessons/answers.ts";
import { course } from "../../lessons/course.ts";
import { type Lesson, TASKS } from "../../lessons/lesson.ts";
import { EMBEDDED } from "../store/display.ts";
import { useSession } from "../store/session.ts";
import { useWorkbench } from "../store/workbench.ts";
import { CalculationCard, EssayCard, ExperimentCard, GoalCard } from "./cards.tsx";
import { HandInButton } from "./HandIn.tsx";
import { answerTo, useKept } from "./progress.ts";
import { Measurement, Veil } from "./Veil.tsx";
import "./learn.css";
import { Prose } from "./Prose.tsx";
import { goToStep, isVeiled, leaveLesson, startLesson, useAttempt } from "./running.ts";

/** A button for each step, filled once its task is finished. */
function Steps({ content, index }: { content: Lesson; index: number }): ReactNode {
  const kept = useKept();
  return (
    <nav className="steps" aria-label="Steps">
      {[...content.steps.entries()].map(([i, { title }]) => {
        const blank = blankAnswer(content, i);
        const answer = blank && answerTo(blank, content.title, kept);
        const done = answer && isFinished(answer);
        return (
          <button
            key={i}
            type="button"
            aria-current={i === index ? "step" : undefined}
            aria-label={`Step ${i + 1}: ${title}${done ? ", done" : ""}`}
            data-done={done || undefined}
            onClick={() => goToStep(i)}
          >
            {i + 1}
          </button>
        );
      })}
    </nav>
  );
}

export default function LessonPanel(): ReactNode {
  const { lesson } = useSession();
  const document = useWorkbench((state) => state.document);
  const { answer } = useAttempt();
  const panel = useRef<HTMLElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each step is read from its top
  useEffect(() => void panel.current?.scrollIntoView({ block: "nearest" }), [document]);
  if (!lesson) return null;
  const { content, index, slot } = lesson;
  const step = content.steps[index];
  const { title, text, veil, hidden, experiment, calculation, essay, goal } = step;
  const last = index === content.steps.length - 1;
  const place = course.findIndex((it) => it.title === content.title);
  const following = last && place >= 0 && !slot ? course[place + 1] : undefined;
  // A teacher who is trying a draft goes back to writing it.
  const leave = slot ? () => goToStep(index, "write") : leaveLesson;
  return (
    <section className="lesson stack" aria-label="Lesson" key={document} ref={panel}>
      <div className="pager">
        <Steps content={content} index={index} />
        {answer && <span className="task-kind">{TASKS[answer.kind]}</span>}
        {!EMBEDDED && <CloseButton aria-label="Leave the lesson" onClick={leave} />}
      </div>
      <h2>{title}</h2>
      <Prose text={text} />
      {answer && experiment && <ExperimentCard task={experiment} {...{ step, answer }} />}
      {answer && calculation && <CalculationCard task={calculation} {...{ step, answer }} />}
      {answer && essay && <EssayCard task={essay} {...{ step, answer }} />}
      {answer && goal && <GoalCard task={goal} {...{ step, answer }} />}
      {veil && isVeiled(step, answer) && <Veil {...veil} />}
      {Boolean(hidden?.length) && <Measurement step={step} />}
      <div className="dialog-buttons wrapping">
        <Button variant="default" disabled={index === 0} onClick={() => goToStep(index - 1)}>
          Back
        </Button>
        <Button variant="default" onClick={() => goToStep(index, "study", true)}>
          Start again
        </Button>
        {last && !slot && <HandInButton title={content.title} />}
        {!last && <Button onClick={() => goToStep(index + 1)}>Next</Button>}
        {following && <Button onClick={() => startLesson(following, "study")}>Next lesson</Button>}
        {last && !following && !EMBEDDED && <Button onClick={leave}>Finish</Button>}
      </div>
    </section>
  );
}
