import { type ReactNode, useMemo } from "react";
import { fanCsv } from "../../formats/saving/study-csv.ts";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import { bearingFan, type Fan } from "../../studies/bearings.ts";
import { settingsFor } from "../../studies/settings.ts";
import { nearestIndex } from "../../studies/slices.ts";
import { Chart } from "../plots/Chart.tsx";
import { type Figure, rangeUnit, scaled } from "../plots/figure.ts";
import { type MapScale, map } from "../plots/map.ts";
import { useLossScale } from "../stage/layers.ts";
import { studyTask, useFollowed } from "../store/tasks.ts";
import { Pending } from "../views/Pending.tsx";
import { planLayout, ReliefChart } from "../views/PlanView.tsx";
import { usePane } from "../views/panes.tsx";
import { StudyForm, StudyLayout } from "./StudyForm.tsx";

const PANES = { loss: "Loss", seafloor: "Seafloor" };
const CELLS = 240;
const RADIANS = Math.PI / 180;

const task = studyTask<Fan>(
  ({ studies, receivers }) => [studies?.bearings, receivers.probes[0]?.depthM],
  (workforce, scenario, report) => bearingFan(workforce, scenario, settingsFor(scenario, "bearings"), report),
);

/** The box about the fan: back, front, and to either side. */
function extentOf({ rangesM, bearingsDeg }: Fan): [number, number, number] {
  const endM = rangesM[rangesM.length - 1];
  const half = -bearingsDeg[0] * RADIANS;
  return [Math.min(0, endM * Math.cos(half)), endM, endM * Math.sin(Math.min(half, Math.PI / 2))];
}

/** Each cell takes the nearest radial's loss. */
function fanFigure(fan: Fan, scale: MapScale): Figure {
  const { rangesM, bearingsDeg, lossDb } = fan;
  const [backM, endM, sideM] = extentOf(fan);
  const [xs, ys] = [linspace(backM, endM, CELLS), linspace(-sideM, sideM, CELLS)];
  const rows = Array.from(ys, (y) =>
    xs.map((x) => {
      const rangeM = Math.hypot(x, y);
      const bearingDeg = Math.atan2(y, x) / RADIANS;
      const inside = rangeM <= endM && Math.abs(bearingDeg) <= -bearingsDeg[0];
      return inside ? (lossDb[nearestIndex(bearingsDeg, bearingDeg)]?.[nearestIndex(rangesM, rangeM)] ?? NaN) : NaN;
    }),
  );
  const { perM } = rangeUnit(endM);
  return {
    data: [map(scaled(xs, perM), scaled(ys, perM), rows, { ...scale, title: "Loss" })],
    layout: planLayout(endM, true),
  };
}

export default function BearingsView(): ReactNode {
  const state = useFollowed(task);
  const fan = state.partial ?? state.value;
  const scale = useLossScale();
  const [pane, panes] = usePane("bearings", PANES);
  const figure = useMemo(() => fan && fanFigure(fan, scale), [fan, scale]);
  const [backM, endM, sideM] = fan ? extentOf(fan) : [0, 0, 0];
  const controls = (
    <>
      {panes}
      <StudyForm study="bearings" />
      <p className="hint">
        Each radial is a run of its own, so sound does not turn from one to the next. Shape the seafloor across the
        track under “Seafloor depth”.
      </p>
    </>
  );
  return (
    <StudyLayout controls={controls}>
      <Pending state={state} findings={fan?.findings}>
        {fan &&
          figure &&
          (pane === "loss" ? (
            <Chart
              title={`Loss ${formatDistance(fan.depthM)} deep, from above`}
              figure={figure}
              csv={() => fanCsv(fan)}
            />
          ) : (
            <ReliefChart {...{ backM, endM, sideM }} toScale />
          ))}
      </Pending>
    </StudyLayout>
  );
}
