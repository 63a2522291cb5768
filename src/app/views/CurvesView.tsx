import { type ReactNode, useMemo } from "react";
import { curveCsv } from "../../formats/csv.ts";
import type { Curve } from "../../solvers/results.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, type Figure, line } from "../plots/figure.ts";
import { useField } from "../store/field.ts";

const MOST_LEGEND_ENTRIES = 10;

export function CurveChart({ curve }: { curve: Curve }): ReactNode {
  const figure = useMemo<Figure>(() => {
    const { x, y, series } = curve;
    return {
      data: series.map(({ name, values }) => line(x.values, values, name)),
      layout: {
        xaxis: axis(x.label, x.unit),
        yaxis: axis(y.label, y.unit, { type: y.logarithmic ? "log" : "linear" }),
        showlegend: series.length > 1 && series.length <= MOST_LEGEND_ENTRIES,
      },
    };
  }, [curve]);
  return <Chart title={curve.title} figure={figure} csv={() => curveCsv(curve)} />;
}

/** The curves that the chosen solver gives beside its main result. */
export default function CurvesView(): ReactNode {
  const curves = useField(({ value }) => value?.curves);
  const stale = useField((state) => state.stale);
  if (!curves?.length) return <p className="empty">The curves appear when a run has finished.</p>;
  return (
    <div className="charts" data-stale={stale || undefined}>
      {curves.map((curve) => (
        <CurveChart key={curve.title} curve={curve} />
      ))}
    </div>
  );
}
