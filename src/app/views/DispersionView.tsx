import { type ReactNode, useMemo } from "react";
import { LINE_COLOURS } from "../../formats/colours.ts";
import { toCsv } from "../../formats/saving/csv.ts";
import { idealGuideSpeeds } from "../../lessons/theory.ts";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import type { Solver } from "../../solvers/core/contract.ts";
import { type Dispersion, dispersion } from "../../studies/listening/dispersion.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, type Figure, guide, line } from "../plots/figure.ts";
import { useOcean, useSettled } from "../store/derived.ts";
import { solverGiving } from "../store/results.ts";
import { useTheory } from "../store/session.ts";
import { studyTask, useFollowed } from "../store/tasks.ts";
import { Pending } from "./Pending.tsx";

const FREQUENCIES = 80;
const IDEAL_MODES = 3;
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
  const theory = useTheory();
  const ocean = useSettled(useOcean());
  const figure = useMemo<Figure>(
    () => ({
      data: speeds.flatMap((values, m) => {
        const color = LINE_COLOURS[m % LINE_COLOURS.length];
        const own = line(frequenciesHz, values, `Mode ${m + 1}`, { line: { width: 1.5, color } });
        const ideal = frequenciesHz.map(
          (frequencyHz) => idealGuideSpeeds(ocean, m + 1, frequencyHz)[Number(title === "Group speed")],
        );
        return theory === "ideal-guide" && m < IDEAL_MODES
          ? [own, line(frequenciesHz, ideal, `Ideal ${m + 1}`, { line: { width: 1, color, dash: "dash" } })]
          : [own];
      }),
      layout: {
        xaxis: axis("Frequency", "Hz"),
        yaxis: axis(
          title,
          "m/s",
          theory ? { range: [0.85 * ocean.profiles[0].speed(0), 1.15 * ocean.profiles[0].speed(0)] } : {},
        ),
        shapes: [guide("x", frequenciesHz[frequenciesHz.length - 1] / 2)],
      },
    }),
    [title, frequenciesHz, speeds, theory, ocean],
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
