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
import { currentScenario, undo, useWorkbench } from "../store/workbench.ts";
import { fileWorker } from "./file-worker.ts";

export interface Import {
  readonly source: ImportSource;
  /** The scenario as it was before the import. */
  readonly base: Scenario;
  readonly choices: Choices;
  /** Present while the files are being read. */
  readonly reading?: AbortController;
  readonly doubt?: Doubt;
  readonly opened?: Opened;
  /** The undo history's length once the import was applied. */
  readonly appliedAt?: number;
}

export const useImport = create<{ current?: Import }>(() => ({}));

const historyLength = (): number => useWorkbench.temporal.getState().pastStates.length;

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

export async function beginImport(source: ImportSource): Promise<void> {
  closeImport();
  const lesson = await lessonIn(source).catch(() => undefined);
  if (lesson) return openLesson(() => JSON.parse(lesson));
  await read({ source, base: currentScenario(), choices: {} });
}

/** Reads the same files again with one more answer. */
export function answer(choice: string, value: string): void {
  const { current } = useImport.getState();
  current?.reading?.abort();
  if (current) void read({ ...current, choices: { ...current.choices, [choice]: value } });
}

async function read(request: Import): Promise<void> {
  const { source, base, choices } = request;
  const reading = new AbortController();
  const options = { base, choices, profileIndex: profileIndexOf(base) };
  useImport.setState({ current: { ...request, reading } });
  try {
    const { opened, doubt } = await fileWorker.call<Outcome>(
      (service) =>
        "files" in source ? service.open(source.files, options) : service.paste(source.text, source.table, options),
      reading.signal,
    );
    const next = { ...request, reading: undefined, doubt, opened };
    // A map waits for its transect.
    useImport.setState({ current: opened && (!opened.map || choices.transect) ? applied(next, opened) : next });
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

function applied(request: Import, opened: Opened): Import {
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
  return { ...request, opened, appliedAt: historyLength() };
}
