/** Entering, moving through and leaving a lesson. Its scenes are never saved as the user's work. */
import { create } from "zustand";
import { isLink } from "../../formats/link.ts";
import { type Answer, blankAnswer, isFinished } from "../../lessons/answers.ts";
import { withSettings } from "../../lessons/judging.ts";
import { LESSON_VERSION, type Lesson, restoreLesson, type Setting, type Step } from "../../lessons/lesson.ts";
import { CONTROL_IDS } from "../../ocean/controls.ts";
import { messageOf } from "../../ocean/errors.ts";
import { restoreScenario } from "../../ocean/restore.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { announce } from "../store/messages.ts";
import { type LessonSession, useSession } from "../store/session.ts";
import { Slot } from "../store/storage.ts";
import { currentScenario, edit, replaceScenario, setView, useWorkbench } from "../store/workbench.ts";
import { answerTo, keepAnswer } from "./progress.ts";

const session = (): LessonSession => useSession.getState().lesson as LessonSession;

/** The answer to the step on show. It is blank again after a fresh start, while what is kept is not. */
export const useAttempt = create<{ answer?: Answer }>(() => ({}));

/** A teacher's trial of a draft is no student's work. */
const keptAnswer = (blank: Answer): Answer | undefined =>
  session().slot ? undefined : answerTo(blank, session().content.title);

/** A student goes on from the first task that is not finished. */
export function startLesson(stored: unknown, mode: LessonSession["mode"], key?: string): void {
  const content = restoreLesson(stored);
  const { scenario, document } = useSession.getState().lesson?.own ?? useWorkbench.getState();
  const slot = mode === "write" ? new Slot(key) : undefined;
  useSession.setState({ lesson: { mode, content, index: 0, own: { scenario, document }, slot } });
  const answers = content.steps
    .map((_, i) => blankAnswer(content, i))
    .map((blank) => blank && (keptAnswer(blank) ?? blank));
  const isBegun = answers.some((answer) => answer?.tries);
  goToStep(
    isBegun
      ? Math.max(
          0,
          answers.findIndex((answer) => answer && !isFinished(answer)),
        )
      : 0,
  );
}

export function isVeiled({ veil }: Step, answer: Answer | undefined): boolean {
  if (!veil || !answer || answer.kind === "goal") return false;
  return answer.kind === "calculation" ? !isFinished(answer) : answer.given === undefined;
}

const lockedIn = (step: Step, answer: Answer | undefined): string[] =>
  CONTROL_IDS.filter((id) => isVeiled(step, answer) || !step.controls.includes(id));

function oceanOf(answer: Answer | undefined, scene: Scenario): Scenario {
  try {
    return answer?.ocean ? restoreScenario(answer.ocean) : scene;
  } catch (error) {
    announce("error", `Your ocean for this step could not be opened. ${messageOf(error)}`);
    return scene;
  }
}

export function goToStep(index: number, mode = session().mode, afresh = false): void {
  const { content } = session();
  const step = content.steps[index];
  const blank = blankAnswer(content, index);
  const answer = (blank && !afresh && keptAnswer(blank)) || blank;
  useAttempt.setState({ answer });
  useSession.setState({ lesson: { ...session(), index, mode } });
  const { scene, title } = step;
  const view = { ...scene.view, locked: lockedIn(step, answer) };
  replaceScenario(mode === "write" ? scene : { ...oceanOf(answer, scene), title: content.title, note: title, view });
  useWorkbench.temporal.getState().clear();
}

/** Adds to the step's answer, and keeps it. What is newly `given` is one more try. */
export function record(change: Pick<Answer, "given" | "right" | "shown">, ocean?: Scenario): void {
  const { content, index, slot } = session();
  const before = useAttempt.getState().answer;
  if (!before) return;
  const { first = change.given, tries, shown } = keptAnswer(before) ?? before;
  const answer: Answer = {
    ...before,
    ...change,
    ...(ocean && { ocean: { ...ocean, view: { ...ocean.view, locked: undefined } } }),
    first,
    tries: tries + (change.given === undefined ? 0 : 1),
  };
  useAttempt.setState({ answer });
  if (!slot) keepAnswer({ ...answer, shown: answer.shown || shown }, content.title);
  if (isVeiled(content.steps[index], before)) setView({ locked: lockedIn(content.steps[index], answer) });
}

/** Makes a task's change for the student, unless they have gone elsewhere meanwhile. */
export async function apply(settings: readonly Setting[], base = currentScenario()): Promise<void> {
  const { document } = useWorkbench.getState();
  try {
    const changed = await withSettings(base, settings);
    if (useWorkbench.getState().document === document)
      edit(({ title, note, view }) => ({ ...changed, title, note, view }));
  } catch (error) {
    announce("error", messageOf(error));
  }
}

export function leaveLesson(): void {
  useWorkbench.setState(session().own);
  useWorkbench.temporal.getState().clear();
  useSession.setState({ lesson: undefined });
  if (isLink(window.location.hash, "lesson"))
    window.history.replaceState(null, "", window.location.pathname + window.location.search);
}

/** Changes the lesson being written, and saves it. */
export function rewrite(change: (lesson: Lesson) => Lesson): void {
  const content: Lesson = { ...change(session().content), lesson: LESSON_VERSION };
  const index = Math.min(session().index, content.steps.length - 1);
  useSession.setState({ lesson: { ...session(), content, index } });
  session().slot?.save(content, true);
}
