import { create } from "zustand";
import type { Lesson } from "../../lessons/lesson.ts";
import type { TheoryName } from "../../lessons/theory.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import type { Slot } from "./storage.ts";

export interface LessonSession {
  readonly mode: "study" | "write";
  readonly content: Lesson;
  readonly index: number;
  /** The user's own work, which comes back when the lesson is left. */
  readonly own: { readonly scenario: Scenario; readonly document: number };
  /** Where a lesson being written is saved. */
  readonly slot?: Slot;
}

export const useSession = create<{ lesson?: LessonSession }>(() => ({}));

/** True while a lesson hides a result, which then cannot be saved either. */
export const useVeiled = create<boolean>(() => false);

export const useTheory = (): TheoryName | undefined =>
  useSession(({ lesson }) => lesson?.content.steps[lesson.index].theory);
