import { Button, FileButton, Modal, Textarea } from "@mantine/core";
import { type ReactNode, useEffect, useState } from "react";
import { MAX_LINK_UNPACKED_BYTES, packLink } from "../../formats/link.ts";
import { answersCsv, handInsIn, type Row, resultOf, rowsOf } from "../../lessons/answers.ts";
import { TASKS } from "../../lessons/lesson.ts";
import { messageOf } from "../../ocean/errors.ts";
import { Choice } from "../editors/fields.tsx";
import { download } from "../files/download.ts";
import { addHandedIn, useImport } from "../files/importing.ts";
import { NoticeLine } from "../status/NoticeLine.tsx";
import "./learn.css";

const HEADINGS = ["Student", "Lesson", "Step", "First, if another", "Last answer", "Tries", "Result", "Ocean"];

interface Read {
  readonly rows: readonly Row[];
  readonly refusals: readonly string[];
}

const pageAddress = (): string => window.location.origin + window.location.pathname;

/** The same answers count once, though they come both as a file and as a link. */
async function readAll(files: readonly File[]): Promise<Read> {
  const rows: Row[] = [];
  const refusals: string[] = [];
  const seen = new Set<string>();
  for (const file of files) {
    const name = file.webkitRelativePath || file.name;
    try {
      if (file.size > MAX_LINK_UNPACKED_BYTES) throw new Error("It is too large to be a set of answers.");
      for (const handIn of handInsIn(await file.text())) {
        const text = JSON.stringify(handIn);
        if (seen.has(text)) refusals.push(`${name} repeats answers of ${handIn.student} that are already here.`);
        else rows.push(...rowsOf(handIn, name));
        seen.add(text);
      }
    } catch (error) {
      refusals.push(`${name} is left out. ${messageOf(error)}`);
    }
  }
  return { rows: rows.sort((a, b) => a.student.localeCompare(b.student)), refusals: [...new Set(refusals)] };
}

function AnswerRow({ row }: { row: Row }): ReactNode {
  const { student, file, lesson, step, title, kind, question, first, given, tries, ocean } = row;
  return (
    <tr>
      <td title={file}>{student}</td>
      <td>{lesson}</td>
      <td title={question}>
        {step}. {title} <small>({TASKS[kind].toLowerCase()})</small>
      </td>
      <td>{first === given ? "" : first}</td>
      <td>{given}</td>
      <td>{tries}</td>
      <td>{resultOf(row)}</td>
      <td>
        {ocean && (
          <button
            type="button"
            className="link"
            onClick={() => window.open(packLink("ocean", ocean, pageAddress()), "_blank", "noopener")}
          >
            Open
          </button>
        )}
      </td>
    </tr>
  );
}

/** What a class has handed in, as one table. */
export default function ClassTable({ files }: { files: readonly File[] }): ReactNode {
  const [{ rows, refusals }, setRead] = useState<Read>({ rows: [], refusals: [] });
  const [chosen, choose] = useState("all");
  useEffect(() => {
    let isWanted = true;
    void readAll(files).then((read) => isWanted && setRead(read));
    return () => {
      isWanted = false;
    };
  }, [files]);
  const lessons = [...new Set(rows.map(({ lesson }) => lesson))];
  const shown = chosen === "all" ? rows : rows.filter(({ lesson }) => lesson === lessons[Number(chosen)]);
  const adder = (label: string, folder: boolean): ReactNode => (
    <FileButton
      multiple
      onChange={addHandedIn}
      inputProps={{ "aria-label": label, ...(folder && { webkitdirectory: "" }) }}
    >
      {(props) => (
        <Button variant="default" {...props}>
          {label}
        </Button>
      )}
    </FileButton>
  );
  return (
    <Modal
      opened
      onClose={() => useImport.setState({ handedIn: undefined })}
      title="A class's answers"
      size="80rem"
      closeButtonProps={{ "aria-label": "Close" }}
    >
      <div className="stack">
        <div className="field-row class-tools">
          {adder("Add a folder", true)}
          {adder("Add files", false)}
          <Textarea
            aria-label="Paste links"
            placeholder="Or paste links here"
            rows={1}
            value=""
            onChange={({ target }) => target.value.length > 1 && addHandedIn([new File([target.value], "pasted text")])}
          />
          <Choice
            label="Lesson"
            value={chosen}
            options={{ all: "Every lesson", ...Object.fromEntries(lessons.entries()) }}
            onChange={choose}
          />
          <Button
            disabled={!shown.length}
            onClick={() => download("answers.csv", `\ufeff${answersCsv(shown, pageAddress())}`)}
          >
            Save as CSV
          </Button>
        </div>
        {refusals.map((message) => (
          <NoticeLine key={message} notice={{ tone: "warning", message }} />
        ))}
        <p className="hint" role="status">
          Students: {new Set(shown.map(({ student }) => student)).size}. Answers: {shown.length}. Nothing is uploaded.
          Each result is as the student's own browser judged it.
        </p>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
        <div className="scrolls" tabIndex={0}>
          <table className="class-table" aria-label="Answers">
            <thead>
              <tr>
                {HEADINGS.map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {[...shown.entries()].map(([i, row]) => (
                <AnswerRow key={i} row={row} />
              ))}
            </tbody>
          </table>
        </div>
      </div>
    </Modal>
  );
}
