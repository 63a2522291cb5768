import { Button, Modal } from "@mantine/core";
import type { ReactNode } from "react";
import type { Doubt } from "../../../workers/file-service.ts";
import type { Question } from "../../formats/opened.ts";
import { answer, closeImport, startChoosing } from "./importing.ts";
import { QuestionField } from "./QuestionField.tsx";

function Answers({ question }: { question: Question }): ReactNode {
  return (
    question.answers?.map(({ value, label }) => (
      <Button key={value} variant="default" onClick={() => answer(question.choice, value)}>
        {label}
      </Button>
    )) ?? <QuestionField question={question} />
  );
}

/** Shows the first rows of a file that can be read in more than one way, and asks which is meant. */
export function DoubtDialog({ doubt: { message, question, preview, table } }: { doubt: Doubt }): ReactNode {
  // What mends a doubt comes before what overrules it.
  const asked = question.or
    ? question.choice === "doubts"
      ? [question.or, question]
      : [question, question.or]
    : [question];
  return (
    <Modal opened onClose={closeImport} title={question.prompt} size="lg" closeButtonProps={{ "aria-label": "Cancel" }}>
      <div className="stack">
        <p className="hint">{message}</p>
        <div className="scrolls" hidden={!preview.length}>
          <table className="data-table" aria-label="The first rows">
            <tbody>
              {[...preview.entries()].map(([i, row]) => (
                <tr key={i}>
                  {[...row.entries()].map(([j, cell]) => (
                    <td key={j}>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        {asked.map((it) => (
          <Answers key={it.choice} question={it} />
        ))}
        {table && (
          <Button variant="subtle" onClick={startChoosing}>
            Choose the columns…
          </Button>
        )}
      </div>
    </Modal>
  );
}
