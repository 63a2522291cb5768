import { Menu } from "@mantine/core";
import { zipSync } from "fflate";
import type { ReactNode } from "react";
import { RESULT_FORMATS, SCENARIO_FORMATS } from "../../formats/saving/save-formats.ts";
import { messageOf } from "../../ocean/errors.ts";
import type { Result } from "../../solvers/core/results.ts";
import { useField } from "../store/field.ts";
import { announce } from "../store/messages.ts";
import { pool } from "../store/pool.ts";
import { currentScenario } from "../store/workbench.ts";
import { download, fileStem } from "./download.ts";
import { fileWorker } from "./file-worker.ts";

/** Several files travel as one zip, since browsers block a burst of downloads. */
async function save(ending: string, compute?: () => Promise<Result>): Promise<void> {
  const scenario = currentScenario();
  const stem = fileStem(scenario.title);
  try {
    const result = await compute?.();
    const { files, notes } = await fileWorker.call((service) => service.save(`${stem}.${ending}`, scenario, result));
    if (files.length === 1) download(files[0].name, files[0].bytes);
    else download(`${stem}.zip`, zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]))));
    if (notes.length) announce("notice", notes.join(" "));
  } catch (error) {
    announce("error", messageOf(error));
  }
}

export default function ExportItems(): ReactNode {
  const result = useField(({ value, stale, rough }) => (stale || rough ? undefined : value));
  // The page keeps only the loss; formats other than a table hold the complex pressure too.
  const fieldFor = (ending: string) => async (): Promise<Result> =>
    ending === "csv" ? (result as Result) : pool.run(currentScenario(), { pressure: true, remember: true });
  const item = (label: string, ending: string, onClick: () => void, disabled = false): ReactNode => (
    <Menu.Item key={label} onClick={onClick} disabled={disabled} rightSection={<span className="unit">.{ending}</span>}>
      {label}
    </Menu.Item>
  );
  return (
    <>
      <Menu.Label>The ocean</Menu.Label>
      {SCENARIO_FORMATS.map(({ label, ending }) => item(label, ending, () => void save(ending)))}
      <Menu.Label>The result</Menu.Label>
      {RESULT_FORMATS.filter(({ needs }) => needs === "field").map(({ label, ending }) =>
        item(label, ending, () => void save(ending, fieldFor(ending)), !result?.field),
      )}
      {RESULT_FORMATS.filter(({ needs }) => needs !== "field" && result?.[needs]).map(({ label, ending }) =>
        item(label, ending, () => void save(ending, async () => result as Result)),
      )}
    </>
  );
}
