/** One import at a time: read, ask where needed, apply as one undo step, report. */
import { create } from "zustand";
import type { Doubt, Outcome } from "../../../workers/file-service.ts";
import { examples } from "../../examples/index.ts";
import { MAX_LINK_UNPACKED_BYTES } from "../../formats/link.ts";
import type { Choices, Opened } from "../../formats/opened.ts";
import { stemOf } from "../../formats/text.ts";
import { messageOf } from "../../ocean/errors.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { profileIndexOf } from "../store/derived.ts";
import { type ImportSource, useImports } from "../store/imports.ts";
import { announce } from "../store/messages.ts";
import { openLesson, openScenario } from "../store/persistence.ts";
import { currentScenario, setOverlay, setView, undo, useWorkbench } from "../store/workbench.ts";
import { type OwnData, useOwnData } from "../world/own-data.ts";
import { fileWorker } from "./file-worker.ts";

export interface Import {
  readonly source: ImportSource;
  /** The scenario as it was before the import. */
  readonly base: Scenario;
  /** So were the data on the map. */
  readonly earlier: OwnData;
  readonly choices: Choices;
  /** Present while the files are being read. */
  readonly reading?: AbortController;
  readonly doubt?: Doubt;
  readonly opened?: Opened;
  readonly topics?: Outcome["topics"];
  /** Set while the user has the table's columns open. */
  readonly choosing?: boolean;
  /** The undo history's length once the import was applied. */
  readonly appliedAt?: number;
}

export const useImport = create<{ current?: Import; handedIn?: readonly File[] }>(() => ({}));

const historyLength = (): number => useWorkbench.temporal.getState().pastStates.length;

/** Opens the table of a class's answers, with these files among them. */
export const addHandedIn = (files: readonly File[]): void =>
  useImport.setState(({ handedIn = [] }) => ({ handedIn: [...handedIn, ...files] }));

export function closeImport(): void {
  useImport.getState().current?.reading?.abort();
  useImport.setState({ current: undefined });
}

/** The text of a lone lesson file, which says what it is in its first field. */
async function lessonIn(source: ImportSource): Promise<string | undefined> {
  if (!("files" in source) || source.files.length > 1 || source.files[0].size > MAX_LINK_UNPACKED_BYTES)
    return undefined;
  return /^\s*\{\s*"lesson"\s*:/.test(await source.files[0].slice(0, 100).text()) ? source.files[0].text() : undefined;
}

/** Students' answers say so in their first field too, or are links. */
async function holdsAnswers(files: readonly File[]): Promise<boolean> {
  const starts = await Promise.all(
    files.map((file) =>
      file
        .slice(0, 1000)
        .text()
        .catch(() => ""),
    ),
  );
  return starts.some((start) => /^\s*\{\s*"answers"\s*:|#answers=\d/.test(start));
}

export async function beginImport(source: ImportSource): Promise<void> {
  closeImport();
  if ("files" in source && (await holdsAnswers(source.files))) return addHandedIn(source.files);
  const lesson = await lessonIn(source).catch(() => undefined);
  if (lesson) return openLesson(() => JSON.parse(lesson));
  await read({ source, base: currentScenario(), earlier: useOwnData.getState(), choices: {} });
}

/** The choices that find a table in a file, each within the one before; all others depend on them. */
const OUTER = ["encoding", "file-number", "sheet-number", "roles", "variable", "decimal-mark", "layout", "columns"];
/** An answer that says which water is wanted replaces the other ways of saying so. */
const REPLACES: Readonly<Record<string, readonly string[] | undefined>> = {
  "cast-number": ["position", "time", "cast-ranges"],
  "cast-ranges": ["position", "time", "cast-number"],
  position: ["cast-number", "cast-ranges", "transect"],
  transect: ["position"],
  time: ["cast-number"],
  corners: ["cell-size", "transect"],
  "cell-size": ["corners", "transect"],
  coordinates: ["transect"],
  soundings: ["transect"],
};

/** The choices that still hold once one has been made anew. What was accepted was accepted of another reading. */
function outliving(choices: Choices, choice: string): Choices {
  const level = OUTER.indexOf(choice);
  const holds = (name: string): boolean =>
    level >= 0 && choice !== "decimal-mark"
      ? OUTER.slice(0, level).includes(name)
      : name !== "doubts" && !REPLACES[choice]?.includes(name);
  return Object.fromEntries(Object.entries(choices).filter(([name]) => holds(name)));
}

/** Reads the same files again with one more answer. */
export function answer(choice: string, value: string, acceptDoubts = false): void {
  const { current } = useImport.getState();
  if (!current) return;
  current.reading?.abort();
  const choices = { ...outliving(current.choices, choice), [choice]: value, ...(acceptDoubts && { doubts: "accept" }) };
  void read({ ...current, choices, choosing: false });
}

export function startChoosing(): void {
  useImport.setState(({ current }) => ({ current: current && { ...current, choosing: true } }));
}

/** Back to what the chooser was opened from, if it was. */
export function stopChoosing(): void {
  const { current } = useImport.getState();
  if (current?.choosing) useImport.setState({ current: { ...current, choosing: false } });
  else closeImport();
}

function outcomeOf({ source, base }: Import, choices: Choices, signal: AbortSignal): Promise<Outcome> {
  const options = { base, choices, profileIndex: profileIndexOf(base) };
  return fileWorker.call<Outcome>(
    (service) =>
      "files" in source ? service.open(source.files, options) : service.paste(source.text, source.table, options),
    signal,
  );
}

/** What other columns would give; nothing is applied. */
export const tryColumns = (current: Import, choices: Choices, signal: AbortSignal): Promise<Outcome> =>
  outcomeOf(current, { ...outliving(current.choices, "columns"), ...choices }, signal);

export const awaitsTransect = ({ opened, choices }: Import): boolean => Boolean(opened?.map) && !choices.transect;

/** What has a place goes on the world map, where a grid or a box also gets its track. */
async function onMap(
  outcome: Outcome,
  { source, choices, base, earlier }: Import,
): Promise<Outcome & { added?: OwnData }> {
  if (!outcome.opened || !outcome.located || !("files" in source)) return outcome;
  const { opened, located } = outcome;
  const { ownDataOf, placed } = await import("./locating.ts");
  const added = ownDataOf(located, source.files, choices);
  return { opened: located.track ? await placed(opened, located, { base, earlier, added }) : opened, added };
}

export function undoImport(): void {
  undo();
  useOwnData.setState(useImport.getState().current?.earlier ?? {}, true);
  closeImport();
}

async function read(request: Import): Promise<void> {
  const { choices } = request;
  const reading = new AbortController();
  useImport.setState({ current: { ...request, reading } });
  try {
    const outcome = await outcomeOf(request, choices, reading.signal);
    const { opened, doubt, added } = await onMap(outcome, request);
    reading.signal.throwIfAborted();
    if (opened) useOwnData.setState({ ...request.earlier, ...added }, true);
    const next = { ...request, reading: undefined, doubt, opened, topics: outcome.topics };
    useImport.setState({ current: opened && !awaitsTransect(next) ? applied(next, opened, outcome.paths) : next });
  } catch (error) {
    if (reading.signal.aborted) return;
    announce("error", `${messageOf(error)} Nothing was changed.`);
    useImport.setState({ current: request.opened || request.doubt ? { ...request, reading: undefined } : undefined });
  }
}

/** An example whose water or seafloor a file has replaced is no longer what its title and note say. */
function retitled(scenario: Scenario, { source, base }: Import): Scenario {
  const oceanOf = ({ water, bathymetry }: Scenario): string => JSON.stringify([water, bathymetry]);
  const asExample = ({ title, note }: Scenario): boolean =>
    title === base.title && examples.some((it) => it.scenario.title === title && it.scenario.note === note);
  if (!("files" in source) || !asExample(scenario) || oceanOf(scenario) === oceanOf(base)) return scenario;
  return { ...scenario, title: stemOf(source.files[0].name).slice(0, 500), note: "" };
}

function applied(request: Import, opened: Opened, paths: Outcome["paths"]): Import {
  const { samples, reference } = opened;
  const scenario = retitled(opened.scenario, request);
  if (request.appliedAt === historyLength()) undo(); // a changed answer replaces the earlier reading
  openScenario(scenario, { edited: true });
  const cast = samples && {
    samples,
    document: useWorkbench.getState().document,
    profileIndex: profileIndexOf(scenario),
  };
  useImports.setState({ ...(cast && { cast }), ...(reference && { reference }) });
  if (paths) useImports.setState({ paths: { ...paths, document: useWorkbench.getState().document } });
  if (paths?.probes)
    setView({ tab: "arrivals", layout: scenario.view.layout === "field" ? undefined : scenario.view.layout });
  if (paths?.rays) setOverlay("rays", true);
  return { ...request, opened, appliedAt: historyLength() };
}
