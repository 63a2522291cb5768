import { type ReactNode, useMemo, useState } from "react";
import { LINE_COLOURS } from "../../formats/colours.ts";
import { type Comparison, compareSolvers, explain } from "../../studies/compare-solvers.ts";
import { cutting } from "../../studies/cuts.ts";
import { describeDifference } from "../../studies/difference.ts";
import { studyTask, useFollowed } from "../store/tasks.ts";
import { setPane, useScenario, useWorkbench } from "../store/workbench.ts";
import { Pending } from "../views/Pending.tsx";
import { RangeSlice } from "../views/SliceCharts.tsx";
import { NoProbe } from "../views/SlicesView.tsx";

const compareTask = studyTask<Comparison[]>(
  ({ receivers }) => receivers.probes[0],
  (workforce, scenario, report) => compareSolvers(cutting(workforce, scenario.receivers.probes[0]), scenario, report),
);

/** The solver that each colour stands for, if any. There are more solvers than colours that can be told apart. */
type Legend = readonly (string | undefined)[];

/** The reference, and those that differ most from it; the others would lie on its curve. */
function usualLegend(rows: readonly Comparison[]): Legend {
  const [reference, ...others] = rows.filter(({ result }) => result?.field);
  const worst = others.toSorted((a, b) => (b.difference?.medianDb ?? 0) - (a.difference?.medianDb ?? 0));
  const drawn = [reference, ...others.filter((row) => worst.indexOf(row) < LINE_COLOURS.length - 1)];
  return LINE_COLOURS.map((_, i) => drawn[i]?.solver.id);
}

/** With every colour in use, the last is handed over. */
function toggled(legend: Legend, id: string): Legend {
  return legend.includes(id) ? legend.with(legend.indexOf(id), undefined) : legend.with(legend.indexOf(undefined), id);
}

/** A link keeps the legend as ids between commas. */
const legendIn = (words: string): Legend => LINE_COLOURS.map((_, i) => words.split(",")[i] || undefined);

function Solvers(): ReactNode {
  const state = useFollowed(compareTask);
  const probe = useScenario(({ receivers }) => receivers.probes.at(0));
  const found = state.partial ?? state.value;
  const picked = useScenario(({ view }) => view.panes?.solvers);
  const [pickedAtFirst] = useState(picked);
  const usual = useMemo(() => usualLegend(found ?? []), [found]);
  const legend = useMemo(() => (picked === undefined ? usual : legendIn(picked)), [picked, usual]);
  // The list is the chart's key, so it starts with what is drawn. It keeps its order while boxes are ticked.
  const rows = useMemo(() => {
    const first = pickedAtFirst === undefined ? usual : legendIn(pickedAtFirst);
    return found?.toSorted((a, b) => Number(first.includes(b.solver.id)) - Number(first.includes(a.solver.id)));
  }, [found, pickedAtFirst, usual]);
  const fields = useMemo(
    () =>
      (rows ?? []).flatMap(({ solver, result }) => {
        const colour = LINE_COLOURS[legend.indexOf(solver.id)];
        return result?.field && colour ? [{ name: solver.title, field: result.field, colour }] : [];
      }),
    [rows, legend],
  );
  if (!probe) return <NoProbe />;
  return (
    <Pending state={state}>
      {fields.length > 0 && <RangeSlice fields={fields} probe={probe} legend={false} />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ul className="side wide comparison" tabIndex={0} aria-label="Solvers compared">
        {rows?.map(({ solver, result, difference, refusal }) => {
          const colour = fields.find(({ name }) => name === solver.title)?.colour;
          const why = explain({ solver, result, refusal });
          return (
            <li key={solver.id} title={why} style={{ borderColor: colour ?? "transparent" }}>
              <label>
                <input
                  type="checkbox"
                  style={{ accentColor: colour }}
                  disabled={!result}
                  checked={colour !== undefined}
                  onChange={() => setPane("solvers", toggled(legend, solver.id).join())}
                />
                <b>{solver.title}</b>
              </label>
              {difference ? ` differs by ${describeDifference(difference)}` : result && " is the reference"}
              {(refusal || result?.findings.some(({ kind }) => kind === "approximates")) && (
                <p className="hint">{why}</p>
              )}
            </li>
          );
        })}
      </ul>
    </Pending>
  );
}

export default function SolversView(): ReactNode {
  return <Solvers key={useWorkbench((state) => state.document)} />;
}
