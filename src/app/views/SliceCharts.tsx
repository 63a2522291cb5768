import { type ReactNode, useMemo } from "react";
import { DEFAULT_LIMITS_DB } from "../../formats/colours.ts";
import { LOSS_HEADER, roundedLoss, toCsv } from "../../formats/saving/csv.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import type { Position } from "../../ocean/scenario.ts";
import { type CutField, cutsAt } from "../../studies/cuts.ts";
import { type Slice, sliceAtDepth, sliceAtRange } from "../../studies/slices.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, type Figure, guide, line, rangeUnit, scaled } from "../plots/figure.ts";
import { useWindow } from "../stage/frame.ts";
import { useScenario } from "../store/workbench.ts";

interface Series {
  readonly name: string;
  /** Without cuts at the probe, its nearest row or column is shown, and named as such. */
  readonly field: CutField;
  readonly colour?: string;
}

interface SliceProps {
  /** At least one. */
  readonly fields: readonly Series[];
  readonly probe: Position;
}

/** The colour scale's span with room for peaks and nulls, so that the axis holds still while the ocean changes. */
export function useLossAxis(): [number, number] {
  const [low, high] = useScenario(({ view }) => view.lossLimitsDb) ?? DEFAULT_LIMITS_DB;
  return [low - 10, high + 15];
}

function slicesCsv(fields: readonly Series[], slices: readonly Slice[], alongRange: boolean): string {
  const rows = slices.flatMap(({ atM, positionsM, lossDb }, n) =>
    Array.from(positionsM, (at, i) => [
      ...(alongRange ? [at, atM] : [atM, at]),
      roundedLoss(lossDb[i]),
      fields[n].name,
    ]),
  );
  return toCsv([...LOSS_HEADER, "source"], rows);
}

/** Later lines are dashed, so that one that lies on the first still shows, in any colour vision. */
const style = ({ positionsM }: Slice, place: number, color?: string): object => ({
  mode: positionsM.length < 20 ? "lines+markers" : "lines",
  line: { width: 1.5, dash: place ? "4px,3px" : "solid", color },
});

/** A series taken elsewhere than the first says where. */
const nameOf = (fields: readonly Series[], slices: readonly Slice[], n: number): string => {
  const [own, first] = [slices[n], slices[0]].map(({ atM }) => formatDistance(atM));
  return own === first ? fields[n].name : `${fields[n].name}, at ${own}`;
};

export function RangeSlice({
  fields,
  probe,
  legend = fields.length > 1,
  children,
}: SliceProps & { legend?: boolean; children?: ReactNode }): ReactNode {
  const [loud, quiet] = useLossAxis();
  const [fromM, toM] = useWindow().rangeM;
  const slices = useMemo(
    () => fields.map(({ field }) => sliceAtDepth(cutsAt(field, probe)?.row ?? field, probe.depthM)),
    [fields, probe],
  );
  const figure = useMemo<Figure>(() => {
    const { unit, perM } = rangeUnit(toM);
    const hovertemplate = `%{y:.1f} dB at %{x:.5~g} ${unit}${fields.length > 1 ? ", %{fullData.name}" : ""}<extra></extra>`;
    return {
      data: slices.map((it, n) =>
        line(scaled(it.positionsM, perM), it.lossDb, nameOf(fields, slices, n), {
          hovertemplate,
          ...style(it, n, fields[n].colour),
        }),
      ),
      layout: {
        xaxis: axis("Range", unit, { range: [fromM * perM, toM * perM] }),
        yaxis: axis("Loss", "dB re 1 m", { range: [quiet, loud] }),
        shapes: [guide("x", probe.rangeM * perM)],
        showlegend: legend,
      },
    };
  }, [slices, fields, probe.rangeM, fromM, toM, loud, quiet, legend]);
  return (
    <Chart
      title={`Loss against range, ${formatDistance(slices[0].atM)} deep`}
      figure={figure}
      csv={() => slicesCsv(fields, slices, true)}
      grow={2.1}
    >
      {children}
    </Chart>
  );
}

export function DepthSlice({ fields, probe }: SliceProps): ReactNode {
  const [loud, quiet] = useLossAxis();
  const [topM, bottomM] = useWindow().depthM;
  const slices = useMemo(
    () => fields.map(({ field }) => sliceAtRange(cutsAt(field, probe)?.column ?? field, probe.rangeM)),
    [fields, probe],
  );
  const figure = useMemo<Figure>(() => {
    const hovertemplate = "%{x:.1f} dB at %{y:.5~g} m<extra></extra>";
    return {
      data: slices.map((it, n) =>
        line(it.lossDb, it.positionsM, nameOf(fields, slices, n), { hovertemplate, ...style(it, n, fields[n].colour) }),
      ),
      layout: {
        xaxis: axis("Loss", "dB re 1 m", { range: [quiet, loud], nticks: 5 }),
        yaxis: axis("Depth", "m", { range: [bottomM, topM] }),
        shapes: [guide("y", probe.depthM)],
      },
    };
  }, [slices, fields, probe.depthM, topM, bottomM, loud, quiet]);
  return (
    <Chart
      title={`Loss against depth, at ${formatDistance(slices[0].atM)}`}
      figure={figure}
      csv={() => slicesCsv(fields, slices, false)}
    />
  );
}
