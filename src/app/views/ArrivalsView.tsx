import { NativeSelect } from "@mantine/core";
import { Fragment, type ReactNode, useMemo, useState } from "react";
import { arrivalsCsv } from "../../formats/saving/arrivals-csv.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import { type Arrival, describeOutcome, type ProbeArrivals } from "../../solvers/core/results.ts";
import { receiverAt, TheirArrivals } from "../files/TheirArrivals.tsx";
import { Chart } from "../plots/Chart.tsx";
import { axis, dots, type Figure, line } from "../plots/figure.ts";
import { useLayer } from "../stage/layers.ts";
import { describeBounce } from "../stage/PathOverlay.tsx";
import { PATH_TYPES, pathType } from "../stage/path-types.ts";
import { useTheirPaths } from "../store/imports.ts";
import { resultTask, useResult } from "../store/results.ts";
import { physicsKey } from "../store/tasks.ts";
import { setPane, useScenario } from "../store/workbench.ts";
import { Pending } from "./Pending.tsx";
import { NoProbe } from "./SlicesView.tsx";

const SPAN_DB = 50;
const MOST_ROWS = 200;
const MOST_BOUNCES_LISTED = 60;
const HEADINGS = ["Delay (s)", "Loss (dB)", "Phase (°)", "Out (°)", "In (°)", "Surface", "Floor"];
const task = resultTask("arrivals", (scenario) => physicsKey(scenario, scenario.receivers.probes));

const lossOf = ({ amplitude }: Arrival): number => -20 * Math.log10(amplitude);
const strongest = (arrivals: readonly Arrival[]): Arrival[] => arrivals.toSorted((a, b) => b.amplitude - a.amplitude);

function stemFigure(arrivals: readonly Arrival[], picked: Arrival, theirs: readonly Arrival[] = []): Figure {
  const loudestDb = lossOf(strongest(arrivals)[0]);
  const floorDb = loudestDb + SPAN_DB;
  const stems = line(
    arrivals.flatMap(({ delayS }) => [delayS, delayS, NaN]),
    arrivals.flatMap((it) => [floorDb, lossOf(it), NaN]),
    "",
    { hoverinfo: "skip", line: { width: 1, color: "#8795a3" } },
  );
  const marker = {
    size: arrivals.map((it) => (it === picked ? 14 : 8)),
    color: arrivals.map((it) => PATH_TYPES[pathType(it.surfaceBounces, it.bottomBounces)].colour),
    line: { width: 1, color: "#33414e" },
    opacity: 1,
  };
  const heads = dots(
    arrivals.map(({ delayS }) => delayS),
    arrivals.map(lossOf),
    "",
    { marker, hovertemplate: "%{x:.5f} s, %{y:.1f} dB<extra></extra>" },
  );
  const crosses = dots(
    theirs.map(({ delayS }) => delayS),
    theirs.map(lossOf),
    "",
    {
      marker: { symbol: "x-thin", size: 9, line: { width: 1.5, color: "#d6249f" } },
      hoverinfo: "skip",
    },
  );
  return {
    data: [stems, heads, ...(theirs.length ? [crosses] : [])],
    layout: { xaxis: axis("Delay", "s"), yaxis: axis("Loss", "dB re 1 m", { range: [floorDb, loudestDb - 5] }) },
  };
}

function Bounces({ arrival: { path, surfaceBounces, bottomBounces } }: { arrival: Arrival }): ReactNode {
  const count = surfaceBounces + bottomBounces;
  if (!count || !path) return null;
  return (
    <tr>
      <td colSpan={HEADINGS.length} className="bounces">
        <details>
          <summary>Its {count > 1 ? `${count} bounces` : "bounce"}</summary>
          <ol className="hint">
            {path.bounces.slice(0, MOST_BOUNCES_LISTED).map((bounce) => (
              <li key={`${bounce.rangeM} ${bounce.depthM}`}>
                {bounce.boundary} at {formatDistance(bounce.rangeM, 3)}: {describeBounce(bounce)},{" "}
                {bounce.lossDb.toFixed(1)} dB
              </li>
            ))}
          </ol>
        </details>
      </td>
    </tr>
  );
}

function Arrivals({
  probe,
  stale,
  note,
  children,
}: {
  probe: ProbeArrivals;
  stale: boolean;
  note: ReactNode;
  children: ReactNode;
}): ReactNode {
  const arrivals = useMemo(() => {
    const ranked = strongest(probe.arrivals);
    const shown = new Set(ranked.slice(0, MOST_ROWS).filter((it) => lossOf(it) < lossOf(ranked[0]) + SPAN_DB));
    return probe.arrivals.filter((it) => shown.has(it));
  }, [probe]);
  const index = useScenario(({ view }) => view.panes?.arrivals);
  const pick = (to: number): void => setPane("arrivals", String(to));
  const picked = arrivals[Number(index)] ?? strongest(arrivals)[0];
  const theirs = receiverAt(useTheirPaths(), probe)?.arrivals;
  const figure = useMemo(() => stemFigure(arrivals, picked, theirs), [arrivals, picked, theirs]);
  useLayer("path", stale ? undefined : picked.path);
  const count =
    arrivals.length < probe.arrivals.length
      ? `Strongest ${arrivals.length} of ${probe.arrivals.length}`
      : arrivals.length;
  return (
    <>
      <Chart
        title={`${count} arrivals: pick one to see its path`}
        figure={figure}
        csv={() => arrivalsCsv([probe])}
        onPick={({ pointIndex }) => pick(pointIndex)}
      >
        {children}
      </Chart>
      <div className="side fitted">
        {note}
        <table className="data-table" aria-label="Arrivals">
          <thead>
            <tr>
              {HEADINGS.map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...arrivals.entries()].map(([i, it]) => (
              <Fragment key={i}>
                <tr>
                  <td>
                    <label>
                      <input type="radio" name="arrival" checked={it === picked} onChange={() => pick(i)} />{" "}
                      {it.delayS.toFixed(5)}
                    </label>
                  </td>
                  <td>{lossOf(it).toFixed(1)}</td>
                  <td>{it.phaseDeg.toFixed(0)}</td>
                  <td>{it.launchDeg.toFixed(1)}</td>
                  <td>{it.arrivalDeg.toFixed(1)}</td>
                  <td>{it.surfaceBounces}</td>
                  <td>{it.bottomBounces}</td>
                </tr>
                {it === picked && <Bounces arrival={it} />}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

export default function ArrivalsView(): ReactNode {
  const state = useResult("arrivals", task);
  const probed = useScenario(({ receivers }) => receivers.probes.length > 0);
  const [wanted, setWanted] = useState(0);
  const paths = useTheirPaths();
  if (!probed) return <NoProbe />;
  const probes = state.value?.arrivals ?? [];
  const probe = probes.at(Math.min(wanted, probes.length - 1));
  const choices = probes.map((it, i) => ({
    value: String(i),
    label: `${formatDistance(it.rangeM)}, ${formatDistance(it.depthM)} deep`,
  }));
  const note = paths?.probes && probe && <TheirArrivals {...{ paths, probe }} index={probes.indexOf(probe)} />;
  const picker = probes.length > 1 && (
    <NativeSelect
      aria-label="Probe"
      data={choices}
      value={wanted}
      onChange={({ target }) => setWanted(Number(target.value))}
    />
  );
  return (
    // Notes are on reading a field of rays, and help here only to explain why there is no path.
    <Pending
      state={state}
      findings={state.value?.findings.filter(({ kind }) => kind !== "note" || probe?.outcome !== "found")}
    >
      {probe?.outcome === "found" && (
        <Arrivals probe={probe} note={note} stale={state.stale && !state.rough}>
          {picker}
        </Arrivals>
      )}
      {probe && probe.outcome !== "found" && (
        <div className="empty">
          <p>{describeOutcome(probe.outcome)}</p>
          {picker}
          {note}
        </div>
      )}
    </Pending>
  );
}
