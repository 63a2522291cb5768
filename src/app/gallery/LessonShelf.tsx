import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { course } from "../../lessons/course.ts";
import { LESSON_VERSION } from "../../lessons/lesson.ts";
import { addHandedIn } from "../files/importing.ts";
import { HandInButton } from "../learn/HandIn.tsx";
import { forgetAnswers, progressIn, useKept } from "../learn/progress.ts";
import { openLesson } from "../store/persistence.ts";
import { useSession } from "../store/session.ts";
import { currentScenario } from "../store/workbench.ts";

function blankLesson(): object {
  const scenario = currentScenario();
  const scene = { ...scenario, view: { ...scenario.view, locked: undefined } };
  return { lesson: LESSON_VERSION, title: "My lesson", steps: [{ title: "First step", scene, controls: ["source"] }] };
}

export default function LessonShelf({ onOpened }: { onOpened: () => void }): ReactNode {
  const studied = useSession(({ lesson }) => (lesson?.mode === "study" ? lesson.content : undefined));
  const kept = useKept();
  const open = (load: () => object, mode?: "write"): void => {
    void openLesson(load, mode);
    onOpened();
  };
  return (
    <div className="stack">
      <p className="hint">
        In each lesson you predict, try, work out, explain and meet a goal. Your answers are kept in this browser, and
        your own ocean comes back when you leave.
      </p>
      <div className="cards">
        {course.map((lesson, i) => (
          <button key={lesson.title} type="button" className="card" onClick={() => open(() => lesson)}>
            <b>
              {i + 1}. {lesson.title}
            </b>
            <small>{lesson.summary}</small>
            <small>{progressIn(lesson, kept)}</small>
          </button>
        ))}
      </div>
      <div className="dialog-buttons wrapping">
        {kept.lessons.length > 0 && (
          <>
            <Button variant="default" onClick={forgetAnswers}>
              Clear my answers
            </Button>
            <HandInButton />
          </>
        )}
        <Button
          variant="default"
          onClick={() => {
            addHandedIn([]);
            onOpened();
          }}
        >
          Open a class's answers
        </Button>
        {studied && (
          <Button variant="default" onClick={() => open(() => studied, "write")}>
            Edit a copy of this lesson
          </Button>
        )}
        <Button variant="default" onClick={() => open(blankLesson, "write")}>
          Write a lesson
        </Button>
      </div>
    </div>
  );
}
