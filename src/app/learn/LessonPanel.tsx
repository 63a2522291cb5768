import { Button, CloseButton } from "@mantine/core";
import type { ReactNode } from "react";
import { course } from "../../lessons/course.ts";
import { EMBEDDED } from "../store/display.ts";
import { useSession } from "../store/session.ts";
import { useWorkbench } from "../store/workbench.ts";
import { ExperimentCard } from "./ExperimentCard.tsx";
import { Prose } from "./Prose.tsx";
import { goToStep, leaveLesson, startLesson } from "./running.ts";

export default function LessonPanel(): ReactNode {
  const { lesson } = useSession();
  const document = useWorkbench((state) => state.document);
  if (!lesson) return null;
  const { content, index, slot } = lesson;
  const { title, text, experiment, scene } = content.steps[index];
  const last = index === content.steps.length - 1;
  const place = course.findIndex((it) => it.title === content.title);
  const following = last && place >= 0 && !slot ? course[place + 1] : undefined;
  // A teacher who is trying a draft goes back to writing it.
  const leave = slot ? () => goToStep(index, "write") : leaveLesson;
  return (
    <section className="lesson stack" aria-label="Lesson" key={document}>
      <div className="pager">
        Step {index + 1} of {content.steps.length}
        {!EMBEDDED && <CloseButton aria-label="Leave the lesson" onClick={leave} />}
      </div>
      <h2>{title}</h2>
      <Prose text={text} />
      {experiment && <ExperimentCard experiment={experiment} scene={scene} />}
      <div className="dialog-buttons">
        <Button variant="default" disabled={index === 0} onClick={() => goToStep(index - 1)}>
          Back
        </Button>
        <Button variant="default" onClick={() => goToStep(index)}>
          Start again
        </Button>
        {!last && <Button onClick={() => goToStep(index + 1)}>Next</Button>}
        {following && <Button onClick={() => startLesson(following, "study")}>Next lesson</Button>}
        {last && !following && !EMBEDDED && <Button onClick={leave}>Finish</Button>}
      </div>
    </section>
  );
}
