import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { type ImportReport, type Opened, REPORT_HEADINGS, type Topic } from "../../formats/opened.ts";
import { ManualMark } from "../ManualLink.tsx";
import { IMPORT_SECTIONS, SECTIONS } from "../manual/sections.ts";
import { closeImport, type Import, startChoosing, undoImport } from "./importing.ts";
import { QuestionField } from "./QuestionField.tsx";

const HEADINGS = Object.entries(REPORT_HEADINGS) as [keyof ImportReport, string][];

const pageOf = (topic: Topic | undefined): string => (topic ? IMPORT_SECTIONS[topic] : SECTIONS.files);

/** What an import read, assumed, changed and left out, beside the result. Its assumptions can be changed here. */
export function ReportCard({
  opened: { report, questions = [], table },
  topics,
  undoable,
}: {
  opened: Opened;
  topics: Import["topics"];
  undoable: boolean;
}): ReactNode {
  return (
    <section className="report-card stack" aria-label="Import report">
      <h2 className="caption">Imported</h2>
      {undoable && table && (
        <Button variant="default" onClick={startChoosing}>
          Choose the columns…
        </Button>
      )}
      {HEADINGS.filter(([key]) => report[key].length).map(([key, heading]) => (
        <div key={key}>
          <h3>{heading}</h3>
          <ul>
            {[...new Set(report[key])].map((line) => (
              <li key={line}>
                {line}
                <ManualMark page={pageOf(topics?.get(line))} />
              </li>
            ))}
          </ul>
        </div>
      ))}
      {undoable &&
        questions
          .filter(({ choice }) => choice !== "columns")
          .map((question) => <QuestionField key={question.choice} question={question} />)}
      <div className="dialog-buttons">
        {undoable && (
          <Button variant="default" onClick={undoImport}>
            Undo the import
          </Button>
        )}
        <Button onClick={closeImport}>Done</Button>
      </div>
    </section>
  );
}
