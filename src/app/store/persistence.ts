/** Work enters the page from browser storage and links, and is saved as it changes. */
import { examples } from "../../examples/index.ts";
import { fromLink, isLink } from "../../formats/link.ts";
import { messageOf } from "../../ocean/errors.ts";
import { restoreScenario } from "../../ocean/restore.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { download } from "../files/download.ts";
import { announce } from "./messages.ts";
import { currentScenario, replaceScenario, undo, useWorkbench } from "./workbench.ts";

const CURRENT_KEY = "sonocline.scenario";
const RECENT_KEY = "sonocline.recent";
/** Saved work that this version cannot read is moved here rather than overwritten. */
const UNREADABLE_KEY = "sonocline.unreadable";
const SAVE_DELAY_MS = 300;
const RECENT_COUNT = 8;

let storageFailed = false;

function write(key: string, text: string): void {
  try {
    localStorage.setItem(key, text);
  } catch {
    if (!storageFailed) {
      announce(
        "error",
        "The browser's storage is full or blocked, so your work is not saved. Export it or share a link.",
      );
    }
    storageFailed = true;
  }
}

function read(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

/** Edited scenarios that were replaced by another, newest first, as they were stored. */
export function recentWork(): { title: string }[] {
  try {
    return JSON.parse(read(RECENT_KEY) ?? "[]").filter((entry: { title?: unknown }) => typeof entry.title === "string");
  } catch {
    return [];
  }
}

const contentOf = (scenario: object): string => JSON.stringify({ ...scenario, view: undefined });

/** Opens a scenario as one undoable step, and keeps edited work that it replaces among the recent ones. */
export function openScenario(scenario: Scenario): void {
  const replaced = currentScenario();
  const content = contentOf(replaced);
  if (![scenario, ...examples.map((example) => example.scenario)].some((other) => contentOf(other) === content)) {
    const others = recentWork().filter((entry) => contentOf(entry) !== content);
    write(RECENT_KEY, JSON.stringify([replaced, ...others].slice(0, RECENT_COUNT)));
  }
  replaceScenario(scenario);
}

/** Opens what `load` gives, or says why not and leaves the work as it was. */
export function openOrExplain(load: () => Scenario): void {
  try {
    const scenario = load();
    openScenario(scenario);
    announce("info", `Opened “${scenario.title}”.`, { label: "Undo", run: undo });
  } catch (error) {
    announce("error", `${messageOf(error)} Your work is as it was.`);
  }
}

function openAddress(): void {
  const { hash, pathname, search } = window.location;
  if (!isLink(hash)) return;
  openOrExplain(() => fromLink(hash));
  // Otherwise a reload would open the link again, over the edits made since.
  window.history.replaceState(null, "", pathname + search);
}

function restoreSaved(): void {
  const saved = read(CURRENT_KEY);
  if (saved === null) return;
  try {
    replaceScenario(restoreScenario(JSON.parse(saved)));
    useWorkbench.temporal.getState().clear();
  } catch (error) {
    write(UNREADABLE_KEY, saved);
    announce("error", `Your saved work could not be opened. ${messageOf(error)} A copy is kept.`, {
      label: "Download it",
      run: () => download("saved-work.json", saved),
    });
  }
}

export function resumeWork(): void {
  restoreSaved();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const save = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    write(CURRENT_KEY, JSON.stringify(currentScenario()));
  };
  useWorkbench.subscribe((now, before) => {
    if (now.scenario === before.scenario) return;
    clearTimeout(timer);
    timer = setTimeout(save, SAVE_DELAY_MS);
  });
  window.addEventListener("pagehide", save);
  document.addEventListener("visibilitychange", save);
  window.addEventListener("hashchange", openAddress);
  openAddress();
}
