/** Work enters the page from browser storage and links, and is saved as it changes. */
import { messageOf } from "../../ocean/errors.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { EMBEDDED } from "./display.ts";
import { importFiles } from "./imports.ts";
import { announce } from "./messages.ts";
import { useSession } from "./session.ts";
import { entries, readEntry, removeEntry, Slot, tabMemory } from "./storage.ts";
import { replaceScenario, sameApartFromView, undo, useWorkbench } from "./workbench.ts";

const SAVE_DELAY_MS = 300;

/** Each scenario opened in this tab, by its document number. */
const documents = new Map<number, { slot: Slot; edited: boolean }>();
let unsaved: { scenario: Scenario; document: number } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function recordOf(document: number): { slot: Slot; edited: boolean } {
  const record = documents.get(document) ?? { slot: new Slot(), edited: false };
  documents.set(document, record);
  return record;
}

export function saveNow(): void {
  clearTimeout(timer);
  if (!unsaved) return;
  const { slot, edited } = recordOf(unsaved.document);
  slot.save(unsaved.scenario, edited);
  unsaved = undefined;
  tabMemory.set("work", slot.key as string);
  // What was only looked at is kept just until something else is.
  for (const [key, entry] of entries()) if (!entry.edited && key !== slot.key) removeEntry(key);
}

/** Opens a scenario as one undoable step. What it replaces stays among the user's saved work. */
export function openScenario(
  scenario: Scenario,
  { edited = false, key }: { edited?: boolean; key?: string } = {},
): void {
  const { lesson } = useSession.getState();
  // A teacher may open oceans to make scenes of; for a student, opening one ends the lesson.
  if (lesson?.mode === "study") {
    useWorkbench.setState(lesson.own);
    useWorkbench.temporal.getState().clear();
    useSession.setState({ lesson: undefined });
  }
  replaceScenario(scenario);
  documents.set(useWorkbench.getState().document, { slot: new Slot(key), edited });
}

/** Opens what `load` gives, or says why not and leaves the work as it was. */
export function openOrExplain(load: () => Scenario, key?: string): void {
  try {
    const scenario = load();
    openScenario(scenario, { key, edited: key !== undefined });
    if (!EMBEDDED) announce("info", `Opened “${scenario.title}”.`, { label: "Undo", run: undo });
  } catch (error) {
    announce("error", `${messageOf(error)} Your work is as it was.`);
  }
}

export async function openLesson(load: () => unknown, mode: "study" | "write" = "study", key?: string): Promise<void> {
  try {
    saveNow();
    (await import("../learn/running.ts")).startLesson(load(), mode, key);
  } catch (error) {
    announce("error", `${messageOf(error)} Your work is as it was.`);
  }
}

/** Told apart here, so that a visit without a link does not load their unpacking. */
const LINK = /#(ocean|lesson|answers)=/;

async function followLink(text: string): Promise<void> {
  const { fromLink, isLink, unpackLink } = await import("../../formats/link.ts");
  if (isLink(text, "lesson")) await openLesson(() => unpackLink("lesson", text));
  else if (isLink(text, "answers")) importFiles([new File([text], "link")]);
  else openOrExplain(() => fromLink(text));
}

/** Whether the text was a link. */
export function openLink(text: string): boolean {
  if (LINK.test(text)) void followLink(text);
  return LINK.test(text);
}

async function openAddress(): Promise<void> {
  const { hash, pathname, search } = window.location;
  const cargo = LINK.exec(hash)?.[1];
  if (cargo) await followLink(hash);
  // An ocean's link is taken out of the address, or a reload would open it again over the edits made since.
  if (cargo && cargo !== "lesson" && !EMBEDDED) window.history.replaceState(null, "", pathname + search);
}

/** A reloaded tab goes on with its own work; a new one starts from a copy of the newest. */
async function restoreSaved(): Promise<void> {
  const ownKey = tabMemory.get("work");
  const own = ownKey ? readEntry(ownKey) : undefined;
  const entry = own ?? entries().find(([, { content }]) => !content.lesson)?.[1];
  if (!entry) return;
  const { restoreScenario } = await import("../../ocean/restore.ts");
  try {
    openScenario(restoreScenario(entry.content), own && { key: ownKey, edited: own.edited });
    useWorkbench.temporal.getState().clear();
  } catch (error) {
    announce("error", `Your saved work could not be opened. ${messageOf(error)} It is kept under Examples, Your work.`);
  }
}

export async function resumeWork(): Promise<void> {
  if (!EMBEDDED) {
    await restoreSaved();
    useWorkbench.subscribe((now, before) => {
      if (now.scenario === before.scenario || useSession.getState().lesson) return;
      if (now.document !== before.document) saveNow();
      else if (!sameApartFromView(now.scenario, before.scenario)) recordOf(now.document).edited = true;
      unsaved = now;
      clearTimeout(timer);
      timer = setTimeout(saveNow, SAVE_DELAY_MS);
    });
    const beforeLeaving = (): void => {
      const now = useSession.getState().lesson?.own ?? useWorkbench.getState();
      if (recordOf(now.document).slot.overwritten) unsaved ??= now;
      saveNow();
    };
    window.addEventListener("pagehide", beforeLeaving);
    document.addEventListener("visibilitychange", beforeLeaving);
  }
  window.addEventListener("hashchange", () => void openAddress());
  await openAddress();
}
