import { Button } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { lazy, type ReactNode, Suspense, useEffect, useState } from "react";
import { useStore } from "zustand";
import { importFiles, useImports } from "../store/imports.ts";
import { openLink } from "../store/persistence.ts";
import { useWorkbench } from "../store/workbench.ts";
import { DoubtDialog } from "./DoubtDialog.tsx";
import { awaitsTransect, beginImport, closeImport, type Import, useImport } from "./importing.ts";
import { ReportCard } from "./ReportCard.tsx";

const ColumnChooser = lazy(() => import("./ColumnChooser.tsx"));
const ClassTable = lazy(() => import("../learn/ClassTable.tsx"));
const MapDialog = lazy(() => import("./MapDialog.tsx"));

function onPaste({ target, clipboardData, defaultPrevented }: ClipboardEvent): void {
  if (defaultPrevented || !clipboardData || (target instanceof Element && target.matches("input, textarea"))) return;
  // Spreadsheets put a picture of the cells on the clipboard too; the text is what is meant.
  const text = clipboardData.getData("text");
  if (!openLink(text)) importFiles(text.trim() ? [new File([text], "pasted text")] : [...clipboardData.files]);
}

function useDrops(): boolean {
  const [hovering, setHovering] = useState(false);
  useWindowEvent("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setHovering(true);
  });
  useWindowEvent("dragleave", (event) => setHovering(hovering && event.relatedTarget !== null));
  useWindowEvent("drop", (event) => {
    setHovering(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    importFiles([...event.dataTransfer.files]);
  });
  return hovering;
}

/** Where the import stands: at its columns, a question, its map or its report. */
function Step({ current, undoable }: { current: Import; undoable: boolean }): ReactNode {
  const { opened, doubt, choosing, appliedAt } = current;
  const table = doubt?.table ?? opened?.table;
  if (table && (choosing || doubt?.question.choice === "columns"))
    return <ColumnChooser table={table} current={current} />;
  if (doubt) return <DoubtDialog doubt={doubt} />;
  if (opened?.map && (awaitsTransect(current) || appliedAt === undefined))
    return <MapDialog map={opened.map} suggested={opened.transect ?? []} />;
  return (
    opened && appliedAt !== undefined && <ReportCard opened={opened} topics={current.topics} undoable={undoable} />
  );
}

/** Takes files and text from anywhere on the page. */
export default function Importer(): ReactNode {
  const hovering = useDrops();
  useWindowEvent("paste", onPaste);
  const waiting = useImports((imports) => imports.waiting);
  useEffect(() => {
    if (!waiting || useImports.getState().waiting !== waiting) return;
    useImports.setState({ waiting: undefined });
    void beginImport(waiting);
  }, [waiting]);
  const { current, handedIn } = useImport();
  const lastStep = useStore(useWorkbench.temporal, ({ pastStates }) => pastStates.length === current?.appliedAt);
  return (
    <>
      {hovering && <div className="drop-target">Drop a cast, a table, a grid, an ocean model or a program's input</div>}
      <Suspense>{current && <Step current={current} undoable={lastStep} />}</Suspense>
      <Suspense>{handedIn && <ClassTable files={handedIn} />}</Suspense>
      {current?.reading && (
        <div className="messages run-progress">
          <div className="message" role="status">
            <span>Reading…</span>
            <Button variant="default" onClick={closeImport}>
              Cancel
            </Button>
          </div>
        </div>
      )}
    </>
  );
}
