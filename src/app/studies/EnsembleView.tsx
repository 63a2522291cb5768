import { type ReactNode, useMemo } from "react";
import { LINE_COLOURS } from "../../formats/colours.ts";
import { percentilesCsv } from "../../formats/saving/study-csv.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import { type Ensemble, ensemble, PERCENTILES } from "../../studies/ensemble.ts";
import { settingsFor } from "../../studies/settings.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, type Figure, line, rangeUnit, scaled } from "../plots/figure.ts";
import { studyTask, useFollowed } from "../store/tasks.ts";
import { Pending } from "../views/Pending.tsx";
import { useLossAxis } from "../views/SliceCharts.tsx";
import { StudyForm, StudyLayout } from "./StudyForm.tsx";

const task = studyTask<Ensemble>(
  ({ studies, receivers }) => [studies?.ensemble, receivers.probes[0]?.depthM],
  (workforce, scenario, report) => ensemble(workforce, scenario, settingsFor(scenario, "ensemble"), report),
);

function Bands({ result }: { result: Ensemble }): ReactNode {
  const [loud, quiet] = useLossAxis();
  const figure = useMemo<Figure>(() => {
    const { unit, perM } = rangeUnit(result.rangesM[result.rangesM.length - 1]);
    const x = scaled(result.rangesM, perM);
    const curve = (n: number, more: object): Figure["data"][number] =>
      line(x, result.percentilesDb[n], `${PERCENTILES[n]} %`, more);
    const edge = { line: { width: 0 } };
    const fill = { ...edge, fill: "tonexty", fillcolor: "rgba(27,143,193,0.25)" };
    return {
      data: [
        curve(0, edge),
        curve(4, fill),
        curve(1, edge),
        curve(3, fill),
        curve(2, { line: { width: 1.5, color: LINE_COLOURS[0] } }),
      ],
      layout: { xaxis: axis("Range", unit), yaxis: axis("Loss", "dB re 1 m", { range: [quiet, loud] }) },
    };
  }, [result, loud, quiet]);
  const title = `${result.members} oceans, ${formatDistance(result.depthM)} deep: median, middle half and middle 90 %`;
  return <Chart title={title} figure={figure} csv={() => percentilesCsv(result, PERCENTILES)} />;
}

export default function EnsembleView(): ReactNode {
  const state = useFollowed(task);
  const result = state.partial ?? state.value;
  return (
    <StudyLayout controls={<StudyForm study="ensemble" placeholders={{ correlationM: "depth / 5" }} />}>
      <Pending state={state} findings={result?.findings}>
        {result && <Bands result={result} />}
      </Pending>
    </StudyLayout>
  );
}
