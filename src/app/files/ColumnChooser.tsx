import { Button, Modal, NativeSelect } from "@mantine/core";
import { type ReactNode, useEffect, useState } from "react";
import type { Opened, TablePreview } from "../../formats/opened.ts";
import { columnsText, ROLES, UNUSED, unitsOf } from "../../formats/tables/roles.ts";
import { messageOf } from "../../ocean/errors.ts";
import type { Figure } from "../plots/figure.ts";
import { Plot } from "../plots/Plot.tsx";
import { profileFigure, seafloorFigure } from "./figures.ts";
import { answer, type Import, stopChoosing, tryColumns } from "./importing.ts";
import "./chooser.css";

type Columns = TablePreview["columns"];

/** What the columns come to: a plot, with any doubt about it; or why they come to nothing. */
interface Trial {
  readonly columns: string;
  readonly usable: boolean;
  readonly figure?: Figure;
  readonly remark?: string;
  readonly doubted?: boolean;
}

const ROLE_OPTIONS = [{ value: UNUSED, label: "not used" }, ...Object.keys(ROLES)];

function figureOf({ samples, scenario, reference }: Opened): Figure | undefined {
  if (samples) return profileFigure(samples.depthsM, samples.speedsMps);
  return reference ? undefined : seafloorFigure(scenario.bathymetry.points);
}

async function trialOf(columns: string, current: Import, signal: AbortSignal): Promise<Trial> {
  try {
    const { opened, doubt } = await tryColumns(current, { columns }, signal);
    if (opened) return { columns, usable: true, figure: figureOf(opened), remark: opened.report.read[0] };
    const accepted =
      doubt.question.choice === "doubts" && (await tryColumns(current, { columns, doubts: "accept" }, signal)).opened;
    // Any other question is put once these columns are taken.
    const usable = doubt.question.choice !== "columns";
    return {
      columns,
      usable,
      figure: accepted ? figureOf(accepted) : undefined,
      remark: doubt.message,
      doubted: Boolean(accepted),
    };
  } catch (error) {
    return { columns, usable: false, remark: messageOf(error) };
  }
}

function useTrial(columns: string, current: Import): Trial | undefined {
  const [trial, setTrial] = useState<Trial>();
  useEffect(() => {
    const control = new AbortController();
    void trialOf(columns, current, control.signal).then((it) => control.signal.aborted || setTrial(it));
    return () => control.abort();
  }, [columns, current]);
  return trial;
}

function ColumnHead({
  column,
  index,
  onChange,
}: {
  column: Columns[number];
  index: number;
  onChange: (column: Columns[number]) => void;
}): ReactNode {
  const { heading, role, unit = "" } = column;
  const name = heading || `column ${index + 1}`;
  const units = unitsOf(role);
  return (
    <th scope="col" className={role === UNUSED ? "unused" : undefined}>
      <NativeSelect
        aria-label={`Role of ${name}`}
        data={ROLE_OPTIONS}
        value={role}
        onChange={({ target }) => onChange({ heading, role: target.value })}
      />
      <NativeSelect
        aria-label={`Unit of ${name}`}
        data={[{ value: "", label: units.length ? "unit…" : "" }, ...units]}
        value={unit}
        disabled={!units.length}
        onChange={({ target }) => onChange({ heading, role, unit: target.value || undefined })}
      />
      <span title={heading}>{heading}</span>
    </th>
  );
}

/** A role and a unit over each column of a table, and a plot of what they give. */
export default function ColumnChooser({ table, current }: { table: TablePreview; current: Import }): ReactNode {
  const [columns, setColumns] = useState(table.columns);
  const text = columnsText(columns);
  const trial = useTrial(text, current);
  const plain = trial?.figure && !trial.doubted;
  return (
    <Modal
      opened
      onClose={stopChoosing}
      title="What do the columns hold?"
      size="xl"
      closeButtonProps={{ "aria-label": "Cancel" }}
    >
      <div className="stack chooser">
        {current.doubt && <p className="hint">{current.doubt.message}</p>}
        <div className="scrolls">
          <table className="data-table" aria-label="The first rows">
            <thead>
              <tr>
                {[...columns.entries()].map(([j, column]) => (
                  <ColumnHead key={j} column={column} index={j} onChange={(it) => setColumns(columns.with(j, it))} />
                ))}
              </tr>
            </thead>
            <tbody>
              {[...table.rows.slice(0, 5).entries()].map(([i, row]) => (
                <tr key={i}>
                  {[...row.entries()].map(([j, cell]) => (
                    <td key={j} className={columns[j].role === UNUSED ? "unused" : undefined}>
                      {cell}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        <div className="view chooser-plot">
          {trial?.figure && <Plot figure={trial.figure} label="What the columns give" />}
        </div>
        <div className="dialog-buttons">
          <p role="status" className={plain ? "hint" : undefined}>
            {trial?.remark}
          </p>
          <Button
            disabled={trial?.columns !== text || !trial.usable}
            onClick={() => answer("columns", text, trial?.doubted)}
          >
            {trial?.doubted ? "Use them all the same" : "Use these columns"}
          </Button>
        </div>
      </div>
    </Modal>
  );
}
