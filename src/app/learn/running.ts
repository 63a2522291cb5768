/** Entering, moving through and leaving a lesson. Its scenes are never saved as the user's work. */
import { isLink } from "../../formats/link.ts";
import { type Lesson, restoreLesson } from "../../lessons/lesson.ts";
import { CONTROL_IDS } from "../../ocean/controls.ts";
import { type LessonSession, useSession } from "../store/session.ts";
import { Slot } from "../store/storage.ts";
import { replaceScenario, useWorkbench } from "../store/workbench.ts";

const session = (): LessonSession => useSession.getState().lesson as LessonSession;

export function startLesson(stored: unknown, mode: LessonSession["mode"], key?: string): void {
  const content = restoreLesson(stored);
  const { scenario, document } = useSession.getState().lesson?.own ?? useWorkbench.getState();
  const slot = mode === "write" ? new Slot(key) : undefined;
  useSession.setState({ lesson: { mode, content, index: 0, own: { scenario, document }, slot } });
  goToStep(0);
}

export function goToStep(index: number, mode = session().mode): void {
  useSession.setState({ lesson: { ...session(), index, mode } });
  const { content } = session();
  const { scene, controls, title } = content.steps[index];
  const locked = CONTROL_IDS.filter((id) => !controls.includes(id));
  replaceScenario(
    mode === "write" ? scene : { ...scene, title: content.title, note: title, view: { ...scene.view, locked } },
  );
  useWorkbench.temporal.getState().clear();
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
  const content = change(session().content);
  const index = Math.min(session().index, content.steps.length - 1);
  useSession.setState({ lesson: { ...session(), content, index } });
  session().slot?.save(content, true);
}
