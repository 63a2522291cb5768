import { ActionIcon, Button } from "@mantine/core";
import { Plus } from "lucide-react";
import { type ClipboardEvent, memo, type ReactNode, useState } from "react";
import { type Path, valueAt } from "../../ocean/paths.ts";
import { quantities, rounded, withUnit } from "../../ocean/quantities.ts";
import { currentScenario, setValue, useScenario, useValue } from "../store/workbench.ts";
import { NumberField, ProblemAt, RemoveButton } from "./fields.tsx";
import { NumberInput } from "./NumberInput.tsx";
import type { Column, Row } from "./table-column.ts";

const PAGE_ROWS = 25;

interface PointTableProps {
  readonly name: string;
  readonly path: Path;
  /** The first ascends from row to row. */
  readonly columns: readonly Column[];
  readonly fewestRows?: number;
  /** Takes pasted cells; without it they must be bare numbers in the order and units of the columns. */
  readonly onPaste?: (text: string) => void;
}

const unitOf = ({ field, unit }: Column): string => unit ?? quantities[field]?.unit ?? "";

const rowsAt = (path: Path): Row[] => valueAt(currentScenario(), path) as Row[];

/** Halfway to the next row, or one more step beyond the last. */
function insertAfter(path: Path, index: number, [key]: readonly Column[]): void {
  const rows = rowsAt(path);
  const before = rows[index - 1];
  const row = rows[index];
  const next = rows[index + 1];
  const at = (source: Row | undefined, { field }: Column): number => source?.[field] ?? 0;
  const step = before ? Math.abs(at(row, key) - at(before, key)) : Math.max(10, at(row, key));
  const values = next
    ? Object.entries(row).map(([field, value = 0]) => [field, rounded((value + (next[field] ?? value)) / 2)])
    : [[key.field, rounded(at(row, key) + step)]];
  setValue(path, rows.toSpliced(index + 1, 0, { ...row, ...Object.fromEntries(values) }));
}

async function pasteBareNumbers(text: string, path: Path, columns: readonly Column[]): Promise<void> {
  const { pasteRows } = await import("../files/paste-rows.ts");
  pasteRows(text, path, columns);
}

function DerivedCell({
  path,
  field,
  derived,
  name,
}: Required<Pick<Column, "field" | "derived">> & { path: Path; name: string }): ReactNode {
  const row = useValue<Row | undefined>(path);
  const { unit = "", min = -Infinity, max = Infinity } = quantities[field] ?? {};
  return (
    row && (
      <NumberInput
        aria-label={name}
        unit=""
        value={derived.of(row)}
        refuse={(typed) => (typed >= min && typed <= max ? undefined : `Give ${min} to ${withUnit(max, unit)}.`)}
        onCommit={(typed) => typed !== undefined && setValue(path, derived.with(row, typed))}
      />
    )
  );
}

function Cell({ path, column, name }: { path: Path; column: Column; name: string }): ReactNode {
  const { field, label: _label, derived, ...rest } = column;
  return derived ? (
    <DerivedCell {...{ path, field, derived, name }} />
  ) : (
    <NumberField path={[...path, field]} aria-label={name} {...rest} />
  );
}

/** A table of the scenario, cell by cell. Pasting several cells into it replaces it. */
export const PointTable = memo(({ name, path, columns, fewestRows = 1, onPaste }: PointTableProps): ReactNode => {
  const count = useScenario((scenario) => (valueAt(scenario, path) as Row[]).length);
  const [wantedPage, setPage] = useState(0);
  const lastPage = Math.max(0, Math.ceil(count / PAGE_ROWS) - 1);
  const page = Math.min(wantedPage, lastPage);
  const indices = Array.from({ length: Math.min(PAGE_ROWS, count - page * PAGE_ROWS) }, (_, i) => page * PAGE_ROWS + i);
  // Three columns leave no room for a unit in each cell.
  const crowded = columns.length > 2;
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData("text");
    if (!/[\t\n\r]/.test(text.trim())) return;
    event.preventDefault();
    if (onPaste) onPaste(text);
    else void pasteBareNumbers(text, path, columns);
  };
  return (
    <div>
      <table className="point-table" aria-label={name} onPaste={paste}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.label}>
                {column.label} {crowded && unitOf(column) && `(${unitOf(column)})`}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {indices.map((index) => (
            <tr key={index}>
              {columns.map((column) => (
                <td key={column.field}>
                  <Cell
                    path={[...path, index]}
                    column={crowded ? { ...column, unit: "" } : column}
                    name={`${name} row ${index + 1} ${column.label.toLowerCase()}`}
                  />
                </td>
              ))}
              <td>
                <div className="button-row">
                  <ActionIcon
                    variant="subtle"
                    color="gray"
                    aria-label={`Add a row after row ${index + 1}`}
                    title="Add a row after this"
                    onClick={() => insertAfter(path, index, columns)}
                  >
                    <Plus size={14} />
                  </ActionIcon>
                  <RemoveButton
                    label={`Remove row ${index + 1}`}
                    disabled={count <= fewestRows}
                    onClick={() => setValue(path, rowsAt(path).toSpliced(index, 1))}
                  />
                </div>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <ProblemAt path={path} />
      {lastPage > 0 && (
        <div className="pager">
          <Button variant="default" disabled={page === 0} onClick={() => setPage(page - 1)}>
            Previous
          </Button>
          <span>
            {indices[0] + 1}–{indices[0] + indices.length} of {count}
          </span>
          <Button variant="default" disabled={page === lastPage} onClick={() => setPage(page + 1)}>
            Next
          </Button>
        </div>
      )}
      <p className="hint">Paste cells from a spreadsheet to replace the table.</p>
    </div>
  );
});
