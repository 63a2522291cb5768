import { Button, CloseButton } from "@mantine/core";
import { type ReactNode, useEffect, useState } from "react";
import { packLink } from "../../formats/link.ts";
import { MAX_STEPS } from "../../lessons/lesson.ts";
import { THEORIES } from "../../lessons/theory.ts";
import { Choice, RemoveButton } from "../editors/fields.tsx";
import { download, fileStem } from "../files/download.ts";
import { ControlPicker } from "../header/ControlPicker.tsx";
import { LinkDialog } from "../header/LinkDialog.tsx";
import { useSession } from "../store/session.ts";
import { useWorkbench } from "../store/workbench.ts";
import { DraftText, setDraft } from "./draft-fields.tsx";
import { TaskEditor } from "./TaskEditor.tsx";
import "./learn.css";
import { Prose } from "./Prose.tsx";
import { goToStep, leaveLesson } from "./running.ts";

/** Whatever is on the workbench is the scene of the step being written. */
function keepScene(): void {
  const { lesson } = useSession.getState();
  const { scenario, dragging } = useWorkbench.getState();
  const writing = lesson?.mode === "write" && scenario !== lesson.own.scenario && !dragging;
  if (writing && scenario !== lesson.content.steps[lesson.index].scene)
    setDraft(["steps", lesson.index, "scene"], scenario);
}

export default function LessonEditor(): ReactNode {
  const { lesson } = useSession();
  const [sharing, setSharing] = useState(false);
  useEffect(() => useWorkbench.subscribe(keepScene), []);
  if (!lesson) return null;
  const { content, index } = lesson;
  const { steps } = content;
  const step = steps[index];
  const path = ["steps", index];
  const reorder = (changed: typeof steps, to: number): void => {
    setDraft(["steps"], changed);
    goToStep(to);
  };
  return (
    <section className="lesson stack" aria-label="Lesson editor">
      <div className="pager">
        Writing a lesson; it is saved as you go
        <CloseButton aria-label="Stop writing" onClick={leaveLesson} />
      </div>
      <DraftText label="Lesson title" path={["title"]} />
      <div className="field-row">
        <Choice
          label="Step"
          value={String(index)}
          options={Object.fromEntries(steps.map(({ title }, i) => [i, `${i + 1}. ${title}`]))}
          onChange={(to) => goToStep(Number(to))}
        />
        <RemoveButton
          label="Remove this step"
          disabled={steps.length === 1}
          onClick={() => reorder(steps.toSpliced(index, 1), Math.max(0, index - 1))}
        />
      </div>
      <div className="dialog-buttons">
        <Button
          variant="default"
          disabled={index === 0}
          onClick={() => reorder(steps.toSpliced(index - 1, 2, step, steps[index - 1]), index - 1)}
        >
          Move earlier
        </Button>
        <Button
          variant="default"
          disabled={steps.length >= MAX_STEPS}
          onClick={() =>
            reorder(
              steps.toSpliced(index + 1, 0, {
                title: "New step",
                text: "",
                scene: step.scene,
                controls: step.controls,
              }),
              index + 1,
            )
          }
        >
          Add a step
        </Button>
      </div>
      <DraftText label="Step title" path={[...path, "title"]} />
      <DraftText label="Text (Markdown, with maths between $ signs)" path={[...path, "text"]} rows={5} />
      <Prose text={step.text} />
      <p className="hint">The ocean and the view on the workbench are this step's scene.</p>
      <ControlPicker
        legend="Controls the student gets"
        picked={step.controls}
        onChange={(picked) => setDraft([...path, "controls"], picked)}
      />
      <Choice
        label="Textbook curve"
        value={step.theory ?? ""}
        options={{ "": "None", ...THEORIES }}
        onChange={(to) => setDraft([...path, "theory"], to || undefined)}
      />
      <TaskEditor key={index} path={path} step={step} />
      <div className="dialog-buttons">
        <Button variant="default" onClick={() => goToStep(index, "study")}>
          Try it
        </Button>
        <Button
          variant="default"
          onClick={() => download(`${fileStem(content.title)}.lesson.json`, JSON.stringify(content, null, 2))}
        >
          Save file
        </Button>
        <Button onClick={() => setSharing(true)}>Lesson link</Button>
      </div>
      {sharing && (
        <LinkDialog
          title="Share this lesson"
          linkAt={(address) => packLink("lesson", content, address)}
          file={{ name: `${fileStem(content.title)}.lesson.json`, content }}
          onClose={() => setSharing(false)}
        />
      )}
    </section>
  );
}
