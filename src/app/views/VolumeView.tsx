import { Slider } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { DIVERGING } from "../../formats/colours.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import { SILENCE_DB, type Volume } from "../../solvers/core/results.ts";
import { nearestIndex } from "../../studies/slices.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, type Figure, guide, rangeUnit, scaled } from "../plots/figure.ts";
import { type MapScale, map } from "../plots/map.ts";
import { useLayer, useLossScale } from "../stage/layers.ts";
import { useField } from "../store/field.ts";
import { useScenario } from "../store/workbench.ts";
import { planLayout } from "./PlanView.tsx";
import { usePane } from "./panes.tsx";

const PANES = { loss: "Loss", turning: "Less independent radials" };
const TURNING_SCALE: MapScale = {
  title: "Loss less that of radials",
  unit: "dB",
  limits: [-15, 15],
  colours: DIVERGING,
};

/** A plan at the probe's depth and a cross-section at its range; a slider moves the field's plane across the track. */
function Slices({ volume, stale }: { volume: Volume; stale: boolean }): ReactNode {
  const { rangesM, crossRangesM, depthsM, lossDb, radialLossDb } = volume;
  const probe = useScenario(({ receivers }) => receivers.probes.at(0));
  const [pane, panes] = usePane("volume", PANES);
  const radials = pane === "turning" ? radialLossDb : undefined;
  const lossScale = useLossScale();
  const scale = radials ? TURNING_SCALE : lossScale;
  // Outside the fan of radials there is nothing to compare, and any sound would pass for a great gain.
  const values = useMemo(
    () => (radials ? lossDb.map((loss, i) => (radials[i] > SILENCE_DB - 1 ? NaN : loss - radials[i])) : lossDb),
    [lossDb, radials],
  );
  const [wantedM, setWantedM] = useState(0);
  const i = nearestIndex(rangesM, probe?.rangeM ?? Infinity);
  const j = nearestIndex(crossRangesM, wantedM);
  const k = nearestIndex(depthsM, probe?.depthM ?? 0);
  const [plan, section, along] = useMemo(() => {
    const at = (range: number, across: number, depth: number): number =>
      values[(range * crossRangesM.length + across) * depthsM.length + depth];
    const endM = rangesM[rangesM.length - 1];
    const { unit, perM } = rangeUnit(endM);
    const [xs, ys] = [scaled(rangesM, perM), scaled(crossRangesM, perM)];
    const smooth = { zsmooth: "fast", showscale: false };
    const above: Figure = {
      data: [
        map(
          xs,
          ys,
          Array.from(ys, (_, y) => xs.map((_, x) => at(x, y, k))),
          scale,
          smooth,
        ),
      ],
      layout: { ...planLayout(endM), shapes: [guide("x", xs[i]), guide("y", ys[j])] },
    };
    const across: Figure = {
      data: [
        map(
          ys,
          depthsM,
          Array.from(depthsM, (_, z) => ys.map((_, y) => at(i, y, z))),
          scale,
          smooth,
        ),
      ],
      layout: {
        xaxis: axis("To the left", unit, { autorange: "reversed" }),
        yaxis: axis("Depth", "m", { autorange: "reversed" }),
        shapes: [guide("x", ys[j])],
      },
    };
    const plane = new Float32Array(rangesM.length * depthsM.length).map((_, n) =>
      at(Math.floor(n / depthsM.length), j, n % depthsM.length),
    );
    return [above, across, { rangesM, depthsM, lossDb: plane }];
  }, [values, rangesM, crossRangesM, depthsM, i, j, k, scale]);
  const name =
    Math.abs(crossRangesM[j]) < 1e-6
      ? "Red is quieter than radials"
      : `${formatDistance(Math.abs(crossRangesM[j]), 3)} ${crossRangesM[j] < 0 ? "right" : "left"} of the track, whose seafloor is drawn`;
  useLayer(
    "map",
    useMemo(
      () => (wantedM || radials ? { name, field: along, stale, scale: radials && TURNING_SCALE } : undefined),
      [wantedM, radials, name, along, stale],
    ),
  );
  return (
    <>
      <Chart title={`From above, ${formatDistance(depthsM[k], 3)} deep`} figure={plan} grow={1.4}>
        {radialLossDb && panes}
      </Chart>
      <Chart title={`Across, at ${formatDistance(rangesM[i], 3)}`} figure={section}>
        <Slider
          className="member-slider"
          size="sm"
          thumbLabel="The plane on show"
          label={null}
          max={crossRangesM.length - 1}
          value={crossRangesM.length - 1 - j}
          onChange={(to) => setWantedM(crossRangesM[crossRangesM.length - 1 - to])}
        />
      </Chart>
    </>
  );
}

export default function VolumeView(): ReactNode {
  const volume = useField(({ value }) => value?.volume);
  const stale = useField((state) => state.stale);
  return (
    <div className="charts" data-stale={stale || undefined}>
      {volume ? (
        <Slices volume={volume} stale={stale} />
      ) : (
        <p className="empty">
          There is no volume to show: the run has not finished, or its notes say why it gave none.
        </p>
      )}
    </div>
  );
}
