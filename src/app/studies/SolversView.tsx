import { type ReactNode, useMemo, useState } from "react";
import { type Comparison, compareSolvers, explain } from "../../studies/compare-solvers.ts";
import { describeDifference } from "../../studies/difference.ts";
import { LINE_COLOURS } from "../plots/colours.ts";
import { studyTask, useFollowed } from "../store/tasks.ts";
import { useScenario } from "../store/workbench.ts";
import { Pending } from "../views/Pending.tsx";
import { RangeSlice } from "../views/SliceCharts.tsx";
import { NoProbe } from "../views/SlicesView.tsx";

const compareTask = studyTask<Comparison[]>(() => undefined, compareSolvers);

export default function SolversView(): ReactNode {
  const state = useFollowed(compareTask);
  const probe = useScenario(({ receivers }) => receivers.probes.at(0));
  const rows = state.partial ?? state.value;
  const [hidden, setHidden] = useState<readonly string[]>([]);
  const toggle = (id: string): void =>
    setHidden(hidden.includes(id) ? hidden.filter((it) => it !== id) : [...hidden, id]);
  const fields = useMemo(
    () =>
      (rows ?? []).flatMap(({ solver, result }) =>
        result?.field && !hidden.includes(solver.id) ? [{ name: solver.title, field: result.field }] : [],
      ),
    [rows, hidden],
  );
  if (!probe) return <NoProbe />;
  const colourOf = (title: string): string | undefined =>
    LINE_COLOURS[fields.findIndex(({ name }) => name === title) % LINE_COLOURS.length];
  return (
    <Pending state={state}>
      {fields.length > 0 && <RangeSlice fields={fields} probe={probe} legend={false} />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ul className="side wide comparison" tabIndex={0} aria-label="Solvers compared">
        {rows?.map(({ solver, result, difference, refusal }) => (
          <li key={solver.id} style={{ borderColor: colourOf(solver.title) }}>
            <label>
              <input
                type="checkbox"
                disabled={!result}
                checked={Boolean(result) && !hidden.includes(solver.id)}
                onChange={() => toggle(solver.id)}
              />
              <b>{solver.title}</b>
            </label>
            {difference &&
              ` differs from ${rows.find((row) => row.result)?.solver.title} by ${describeDifference(difference)}`}
            <p className="hint">{explain({ solver, result, refusal })}</p>
          </li>
        ))}
      </ul>
    </Pending>
  );
}
