import { Button } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { lazy, type ReactNode, Suspense, useEffect, useState } from "react";
import { useStore } from "zustand";
import { importFiles, useImports } from "../store/imports.ts";
import { openLink } from "../store/persistence.ts";
import { useWorkbench } from "../store/workbench.ts";
import { DoubtDialog } from "./DoubtDialog.tsx";
import { beginImport, closeImport, useImport } from "./importing.ts";
import { ReportCard } from "./ReportCard.tsx";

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
  const { current } = useImport();
  const lastStep = useStore(useWorkbench.temporal, ({ pastStates }) => pastStates.length === current?.appliedAt);
  return (
    <>
      {hovering && <div className="drop-target">Drop a cast, a table, a grid or a model's input files</div>}
      <Suspense>
        {current?.opened?.map && current.appliedAt === undefined && (
          <MapDialog map={current.opened.map} suggested={current.opened.transect ?? []} />
        )}
      </Suspense>
      {current?.doubt && <DoubtDialog doubt={current.doubt} />}
      {current?.opened && current.appliedAt !== undefined && <ReportCard opened={current.opened} undoable={lastStep} />}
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
