import { type ReactNode, useMemo } from "react";
import { tracesCsv } from "../../formats/saving/csv.ts";
import { levelsOf } from "../../ocean/pulse.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import type { Trace } from "../../solvers/core/results.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, type Figure, guide, line, type Numbers, scaled } from "../plots/figure.ts";
import { useField } from "../store/field.ts";
import { useScenario } from "../store/workbench.ts";
import { NoProbe } from "./SlicesView.tsx";

const MOST_CHARTS = 4;

export const pressureAxis = (more: object = {}): object =>
  axis("Pressure", "Pa", { automargin: true, exponentformat: "SI", minexponent: 3, ...more });

/** The pressure, and beside it what linear theory gives if the solver has both. */
export const pressureLines = (x: Numbers, pressurePa: Numbers, linearPa: Numbers | undefined): Figure["data"] =>
  linearPa ? [line(x, pressurePa, "Nonlinear"), line(x, linearPa, "Linear")] : [line(x, pressurePa, "Pressure")];

export function TraceChart({ trace, nowS }: { trace: Trace; nowS?: number }): ReactNode {
  const figure = useMemo<Figure>(() => {
    const { timesS, pressurePa, linearPa } = trace;
    const lastS = timesS[timesS.length - 1];
    const [unit, perS] = lastS < 1 ? ["ms", 1000] : ["s", 1];
    const within = nowS !== undefined && nowS >= timesS[0] && nowS <= lastS;
    return {
      data: pressureLines(scaled(timesS, perS), pressurePa, linearPa),
      layout: {
        xaxis: axis("Time", unit),
        yaxis: pressureAxis(),
        showlegend: linearPa !== undefined,
        shapes: within ? [guide("x", nowS * perS)] : [],
      },
    };
  }, [trace, nowS]);
  const { peakDb, exposureDb } = useMemo(() => levelsOf(trace.timesS, trace.pressurePa), [trace]);
  const title = `At ${formatDistance(trace.rangeM)}, ${formatDistance(trace.depthM)} deep`;
  return (
    <Chart title={title} figure={figure} csv={() => tracesCsv([trace])}>
      {Number.isFinite(exposureDb) && nowS === undefined && (
        <span className="readout" title="The peak level in dB re 1 µPa, and the sound exposure in dB re 1 µPa² s.">
          Peak <output aria-live="off">{peakDb.toFixed(1)}</output>, exposure{" "}
          <output aria-live="off">{exposureDb.toFixed(1)}</output> dB
        </span>
      )}
    </Chart>
  );
}

/** What each probe hears. */
export default function TracesView(): ReactNode {
  const traces = useField(({ value, partial }) => partial?.traces ?? value?.traces) ?? [];
  const stale = useField((state) => state.stale && !state.partial?.traces);
  const probed = useScenario(({ receivers }) => receivers.probes.length > 0);
  if (!probed) return <NoProbe />;
  if (!traces.length) return <p className="empty">The pulse has not reached a probe.</p>;
  return (
    <div className="charts" data-stale={stale || undefined}>
      {traces.slice(0, MOST_CHARTS).map((trace) => (
        <TraceChart key={`${trace.rangeM} ${trace.depthM}`} trace={trace} />
      ))}
      {traces.length > MOST_CHARTS && (
        <p className="side hint">The other probes are in the file that Export makes of the time series.</p>
      )}
    </div>
  );
}
