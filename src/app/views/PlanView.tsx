import type { Layout } from "plotly.js";
import { type ReactNode, useMemo } from "react";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { greatest, least } from "../../numerics/arrays.ts";
import { axisEndM } from "../../ocean/receivers.ts";
import { reliefOf } from "../../ocean/relief.ts";
import type { RayPath } from "../../solvers/core/results.ts";
import { CrossRangeChoice } from "../editors/CrossRangeEditor.tsx";
import { Chart } from "../plots/Chart.tsx";
import { axis, type Figure, line, rangeUnit, scaled } from "../plots/figure.ts";
import { map } from "../plots/map.ts";
import { useLocked, useOcean, useSettled } from "../store/derived.ts";
import { resultTask, useResult } from "../store/results.ts";
import { Pending } from "./Pending.tsx";

const CELLS = 120;
const raysTask = resultTask("rays");

export function planLayout(endM: number, toScale = false): Partial<Layout> {
  const { unit } = rangeUnit(endM);
  const square = toScale ? ({ scaleanchor: "x", constrain: "domain" } as const) : {};
  return {
    xaxis: axis("Along the track", unit, { constrain: "domain", showgrid: false }),
    yaxis: axis("To the left", unit, { showgrid: false, ...square }),
  };
}

interface ReliefChartProps {
  readonly backM: number;
  readonly endM: number;
  readonly sideM: number;
  readonly toScale?: boolean;
  readonly rays?: readonly RayPath[];
}

export function ReliefChart({ backM, endM, sideM, toScale, rays }: ReliefChartProps): ReactNode {
  const ocean = useSettled(useOcean());
  const figure = useMemo<Figure>(() => {
    const relief = reliefOf(ocean);
    const [xs, ys] = [linspace(backM, endM, CELLS), linspace(-sideM, sideM, CELLS)];
    const rows = Array.from(ys, (y) => xs.map((x) => relief(x, y)));
    const depthsM = rows.flatMap((row) => [...row]);
    const shallowestM = least(depthsM);
    const deepestM = greatest(depthsM);
    const limits =
      deepestM > shallowestM + 0.01 ? ([shallowestM, deepestM] as const) : ([0, 1.25 * deepestM + 1] as const);
    const { perM } = rangeUnit(endM);
    const floor = map(
      scaled(xs, perM),
      scaled(ys, perM),
      rows,
      { title: "Depth", unit: "m", limits, colours: "cividis" },
      { zsmooth: "fast" },
    );
    const style = { line: { width: 1, color: "#ff5a3c" }, hoverinfo: "skip" };
    const paths = (rays ?? []).flatMap(({ rangesM, crossRangesM }) =>
      crossRangesM ? [line(scaled(rangesM, perM), scaled(crossRangesM, perM), "", style)] : [],
    );
    const track = line([0, endM * perM], [0, 0], "Track", {
      line: { width: 1.5, color: "#fff", dash: "dot" },
      hoverinfo: "skip",
    });
    const { xaxis, yaxis } = planLayout(endM, toScale);
    const layout: Partial<Layout> = {
      xaxis: { ...xaxis, range: [backM * perM, endM * perM] },
      yaxis: { ...yaxis, range: [-sideM * perM, sideM * perM] },
    };
    return { data: [floor, track, ...paths], layout };
  }, [ocean, backM, endM, sideM, toScale, rays]);
  return (
    <Chart title={rays?.[0]?.crossRangesM ? "Seafloor and rays, from above" : "Seafloor from above"} figure={figure} />
  );
}

/** The seafloor about the track, with the rays of a solver that lets them leave it. */
export default function PlanView(): ReactNode {
  const state = useResult("rays", raysTask);
  const { receivers, bathymetry } = useOcean().scenario;
  const endM = axisEndM(receivers.ranges);
  const locked = useLocked("bathymetry");
  return (
    <Pending state={state}>
      {!bathymetry.crossRange && (
        <div className="side stack">
          <p className="hint">This seafloor does not change across the track.</p>
          {!locked && <CrossRangeChoice />}
        </div>
      )}
      <ReliefChart backM={0} endM={endM} sideM={endM / 2} rays={state.value?.rays} />
    </Pending>
  );
}
