/** The student's answers in browser storage. They are kept as they are handed in. */
import { create } from "zustand";
import {
  ANSWERS_VERSION,
  type Answer,
  blankAnswer,
  type HandIn,
  isFinished,
  isSameTask,
  restoreHandIn,
} from "../../lessons/answers.ts";
import type { Lesson } from "../../lessons/lesson.ts";
import { messageOf } from "../../ocean/errors.ts";
import { EMBEDDED } from "../store/display.ts";
import { announce } from "../store/messages.ts";
import { tryStorage } from "../store/storage.ts";

const KEY = "sonocline.answers";
const NONE: HandIn = { answers: ANSWERS_VERSION, student: "", lessons: [] };

/** Once storage has failed, answers last as long as the page. What could not be read is never written over. */
let isStoring = !EMBEDDED;

function stopStoring(reason: string): void {
  isStoring = false;
  announce("error", `${reason} New answers are not saved: hand them in before you close the page.`);
}

function stored(): HandIn | undefined {
  if (!isStoring) return undefined;
  const text = tryStorage(() => localStorage.getItem(KEY));
  try {
    return text ? restoreHandIn(JSON.parse(text)) : NONE;
  } catch (error) {
    stopStoring(`Your saved answers could not be opened. ${messageOf(error)}`);
    return undefined;
  }
}

export const useKept = create<HandIn>(() => stored() ?? NONE);

/** It starts from what is stored, to which another tab may have added. */
function keep(change: (kept: HandIn) => HandIn): void {
  const kept = change(stored() ?? useKept.getState());
  useKept.setState(kept);
  try {
    if (isStoring) localStorage.setItem(KEY, JSON.stringify(kept));
  } catch {
    stopStoring("The browser's storage is full or blocked.");
  }
}

window.addEventListener("storage", ({ key }) => key === KEY && useKept.setState(stored() ?? {}));

const answersIn = (title: string, { lessons }: HandIn): Answer[] =>
  lessons.find((it) => it.title === title)?.steps ?? [];

export const answerTo = (task: Answer, title: string, kept = useKept.getState()): Answer | undefined =>
  answersIn(title, kept).find((it) => isSameTask(it, task));

export const keepAnswer = (answer: Answer, title: string): void =>
  keep((kept) => {
    const lesson = { title, steps: [...answersIn(title, kept).filter((it) => !isSameTask(it, answer)), answer] };
    const place = kept.lessons.findIndex((it) => it.title === title);
    return { ...kept, lessons: place < 0 ? [...kept.lessons, lesson] : kept.lessons.with(place, lesson) };
  });

export const keepName = (student: string): void => keep((kept) => ({ ...kept, student }));

export function forgetAnswers(): void {
  const before = useKept.getState();
  keep(() => NONE);
  announce("info", "Your answers are cleared.", { label: "Undo", run: () => keep(() => before) });
}

export function progressIn(lesson: Lesson, kept: HandIn): string {
  const tasks = lesson.steps.flatMap((_, i) => blankAnswer(lesson, i) ?? []);
  const done = tasks.filter((task) => isFinished(answerTo(task, lesson.title, kept) ?? task)).length;
  return done ? `${done} of ${tasks.length} done` : `${lesson.steps.length} steps`;
}
