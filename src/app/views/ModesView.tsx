import { Button } from "@mantine/core";
import { memo, type ReactNode, useMemo, useState } from "react";
import { modeShapesCsv, modesCsv } from "../../formats/saving/csv.ts";
import { withValue } from "../../ocean/paths.ts";
import type { Modes, Result } from "../../solvers/core/results.ts";
import { Chart } from "../plots/Chart.tsx";
import { useOcean } from "../store/derived.ts";
import { resultTask, useResult } from "../store/results.ts";
import { physicsKey } from "../store/tasks.ts";
import { edit, useScenario } from "../store/workbench.ts";
import { shapesFigure, wavenumberFigure } from "./mode-figures.ts";
import { Pending } from "./Pending.tsx";

const PAGE_MODES = 8;
const NONE: readonly number[] = [];
const DB_PER_KM_PER_NEPER_PER_M = 20_000 * Math.LOG10E;

/** Picking modes, or moving the source, does not change what the modes are. */
const modesTask = resultTask("modes", ({ selection, source, ...rest }) =>
  physicsKey({ ...rest, selection: { ...selection, modeNumbers: undefined }, source: { ...source, depthM: 0 } }),
);

/** The field then comes from the solver that found the modes. */
function pick(numbers: readonly number[], solver: string): void {
  const modeNumbers = numbers.length ? numbers.toSorted((a, b) => a - b) : undefined;
  edit((scenario) =>
    withValue(withValue(scenario, ["selection", "modeNumbers"], modeNumbers), ["solver", "id"], solver),
  );
}

const ModeCharts = memo(({ result, modes }: { result: Result; modes: Modes }): ReactNode => {
  const picked = useScenario(({ selection }) => selection.modeNumbers) ?? NONE;
  const seafloorM = useOcean().seafloor.value(0);
  const count = modes.wavenumberRePerM.length;
  const [wantedPage, setPage] = useState(0);
  const lastPage = Math.ceil(count / PAGE_MODES) - 1;
  const page = Math.min(wantedPage, lastPage);
  const numbers = useMemo(
    () => Array.from({ length: Math.min(PAGE_MODES, count - page * PAGE_MODES) }, (_, i) => page * PAGE_MODES + i + 1),
    [count, page],
  );
  const shapes = useMemo(() => shapesFigure(modes, numbers, seafloorM), [modes, numbers, seafloorM]);
  const plane = useMemo(() => wavenumberFigure(modes, picked), [modes, picked]);
  const toggle = (number: number): void => {
    setPage(Math.floor((number - 1) / PAGE_MODES));
    pick(picked.includes(number) ? picked.filter((other) => other !== number) : [...picked, number], result.solver);
  };
  return (
    <>
      <Chart
        title="Mode shapes"
        figure={shapes}
        csv={() => modeShapesCsv(modes)}
        onPick={({ curveNumber }) => toggle(numbers[curveNumber])}
      />
      <Chart
        title="Wavenumbers"
        figure={plane}
        csv={() => modesCsv(modes)}
        onPick={({ pointIndex }) => toggle(pointIndex + 1)}
        grow={0.8}
      />
      <div className="side fitted">
        <table className="data-table" aria-label="Modes">
          <thead>
            <tr>
              {["Mode", "k (1/m)", "Phase (m/s)", "Group (m/s)", "Loss (dB/km)"].map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {numbers.map((number) => (
              <tr key={number}>
                <td>
                  <label title="Tick modes to see the field of just those">
                    <input
                      type="checkbox"
                      aria-label={`Mode ${number}`}
                      checked={picked.includes(number)}
                      onChange={() => toggle(number)}
                    />{" "}
                    {number}
                  </label>
                </td>
                <td>{modes.wavenumberRePerM[number - 1].toPrecision(7)}</td>
                <td>{modes.phaseSpeedMps[number - 1].toFixed(2)}</td>
                <td>{modes.groupSpeedMps[number - 1].toFixed(2)}</td>
                <td>{(DB_PER_KM_PER_NEPER_PER_M * Math.max(0, modes.wavenumberImPerM[number - 1])).toFixed(4)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <div className="pager">
          <Button size="compact-xs" variant="default" disabled={page === 0} onClick={() => setPage(page - 1)}>
            Previous
          </Button>
          <span>
            {picked.length
              ? `${picked.length} of ${count} picked `
              : `${count} ${count > 1 ? "modes" : "mode"}: tick some to see their field`}
            {picked.length > 0 && (
              <button type="button" className="link" onClick={() => pick([], result.solver)}>
                Use all
              </button>
            )}
          </span>
          <Button size="compact-xs" variant="default" disabled={page === lastPage} onClick={() => setPage(page + 1)}>
            Next
          </Button>
        </div>
      </div>
    </>
  );
});

export default function ModesView(): ReactNode {
  const state = useResult("modes", modesTask);
  const { value: result } = state;
  return (
    <Pending state={state} findings={result?.findings}>
      {result?.modes &&
        (result.modes.wavenumberRePerM.length ? (
          <ModeCharts result={result} modes={result.modes} />
        ) : (
          <p className="empty">This ocean traps no mode at this frequency.</p>
        ))}
    </Pending>
  );
}
