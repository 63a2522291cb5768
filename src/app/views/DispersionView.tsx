import { type ReactNode, useMemo } from "react";
import { toCsv } from "../../formats/csv.ts";
import { linspace } from "../../numerics/interpolation.ts";
import type { Solver } from "../../solvers/contract.ts";
import { type Dispersion, dispersion } from "../../studies/dispersion.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, type Figure, guide, line } from "../plots/figure.ts";
import { solverGiving } from "../store/derived.ts";
import { studyTask, useFollowed } from "../store/tasks.ts";
import { Pending } from "./Pending.tsx";

const FREQUENCIES = 80;
const MOST_MODES = 8;

/** Up to twice the source's frequency, closer together at the low end, where the modes cut on. */
const task = studyTask<Dispersion>(
  () => undefined,
  (workforce, scenario, report) => {
    const frequenciesHz = linspace(0.1, 1, FREQUENCIES).map((t) => 2 * scenario.source.frequencyHz * t * t);
    return dispersion(
      workforce,
      scenario,
      (solverGiving(scenario, "modes") as Solver).id,
      frequenciesHz,
      MOST_MODES,
      report,
    );
  },
);

function SpeedChart({
  title,
  frequenciesHz,
  speeds,
}: {
  title: string;
  frequenciesHz: Float64Array;
  speeds: readonly Float64Array[];
}): ReactNode {
  const figure = useMemo<Figure>(
    () => ({
      data: speeds.map((values, m) => line(frequenciesHz, values, `Mode ${m + 1}`)),
      layout: {
        xaxis: axis("Frequency", "Hz"),
        yaxis: axis(title, "m/s"),
        shapes: [guide("x", frequenciesHz[frequenciesHz.length - 1] / 2)],
      },
    }),
    [title, frequenciesHz, speeds],
  );
  const csv = (): string =>
    toCsv(
      ["mode", "frequency_hz", `${title.toLowerCase().replace(" ", "_")}_m_s`],
      speeds.flatMap((values, m) =>
        [...values].flatMap((speed, i) => (Number.isNaN(speed) ? [] : [[m + 1, frequenciesHz[i], speed]])),
      ),
    );
  return <Chart title={`${title} of the lowest ${speeds.length} modes`} figure={figure} csv={csv} />;
}

export default function DispersionView(): ReactNode {
  const state = useFollowed(task);
  const { value } = state;
  return (
    <Pending state={state}>
      {value && (
        <>
          <SpeedChart title="Phase speed" frequenciesHz={value.frequenciesHz} speeds={value.phaseSpeedsMps} />
          <SpeedChart title="Group speed" frequenciesHz={value.frequenciesHz} speeds={value.groupSpeedsMps} />
        </>
      )}
    </Pending>
  );
}
