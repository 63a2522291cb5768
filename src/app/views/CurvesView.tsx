import { Switch } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { fittingLimits } from "../../formats/colours.ts";
import { curveCsv } from "../../formats/saving/csv.ts";
import { greatest, least } from "../../numerics/arrays.ts";
import type { Curve } from "../../solvers/core/results.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, type Figure, line, rangeUnit, scaled } from "../plots/figure.ts";
import { useLayer, useLayers, useLossScale } from "../stage/layers.ts";
import { useField } from "../store/field.ts";
import { usePane } from "./panes.tsx";

const MOST_LEGEND_ENTRIES = 10;

/** Over a short span the ticks between powers of ten are written out; over a long one they would crowd. */
function logarithmic({ series }: Curve): object {
  const values = series.flatMap((it) => [...it.values].filter((value) => value > 0));
  const short = greatest(values) < 100 * least(values);
  return {
    type: "log",
    ...(short ? { minorloglabels: "complete", tickformat: "~g", nticks: 4 } : { minorloglabels: "none" }),
  };
}

function CurveChart({ curve }: { curve: Curve }): ReactNode {
  const figure = useMemo<Figure>(() => {
    const { x, y, series } = curve;
    const { unit, perM } = x.unit === "m" ? rangeUnit(greatest([...x.values])) : { unit: x.unit, perM: 1 };
    const xs = scaled(x.values, perM);
    return {
      data: series.map(({ name, values }) => line(xs, values, name)),
      layout: {
        xaxis: axis(x.label, unit),
        yaxis: axis(y.label, y.unit, { automargin: true, ...(y.logarithmic && logarithmic(curve)) }),
        showlegend: series.length > 1 && series.length <= MOST_LEGEND_ENTRIES,
      },
    };
  }, [curve]);
  return <Chart title={curve.title} figure={figure} csv={() => curveCsv(curve)} />;
}

/** What the chosen solver gives beside its field: curves, and further maps and its grid to lay over the field. */
export default function CurvesView(): ReactNode {
  const curves = useField(({ value, partial }) => partial?.curves ?? value?.curves);
  const stale = useField((state) => state.stale && !state.partial?.curves);
  const maps = useField(({ value }) => value?.maps) ?? [];
  const mesh = useField(({ value }) => value?.mesh);
  const [pane, panes] = usePane(
    "curves",
    Object.fromEntries(["Whole field", ...maps.map(({ name }) => name)].map((name) => [name, name])),
    "vertical",
  );
  const [meshShown, setMeshShown] = useState(false);
  const map = maps.find(({ name }) => name === pane);
  const zoomed = useLayers(({ detail }) => detail?.maps?.find(({ name }) => name === pane));
  const lossScale = useLossScale();
  // A scattered or returning field may be tens of decibels below the whole, so each map has limits of its own.
  const scale = useMemo(() => map && { ...lossScale, limits: fittingLimits(map.field) }, [map, lossScale]);
  useLayer(
    "map",
    useMemo(() => map && { ...(zoomed ?? map), scale, stale }, [map, zoomed, scale, stale]),
  );
  useLayer("mesh", meshShown && !stale ? mesh : undefined);
  if (!curves?.length && !maps.length && !mesh) return <p className="empty">This run has nothing more to show.</p>;
  return (
    <div className="charts" data-stale={stale || undefined}>
      {(maps.length > 0 || mesh) && (
        <div className="side fixed stack">
          {maps.length > 0 && panes}
          {mesh && (
            <Switch
              label="Show the solver's grid"
              checked={meshShown}
              onChange={({ target }) => setMeshShown(target.checked)}
            />
          )}
        </div>
      )}
      {curves?.map((curve) => (
        <CurveChart key={curve.title} curve={curve} />
      ))}
    </div>
  );
}
