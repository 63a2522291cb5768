import { type ReactNode, useMemo } from "react";
import { toCsv } from "../../formats/saving/csv.ts";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import type { Reflection } from "../../studies/reflection.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, type Figure, guide, line } from "../plots/figure.ts";
import { pool } from "../store/pool.ts";
import { physicsKey, type TaskMaker, useFollowed } from "../store/tasks.ts";
import { useScenario } from "../store/workbench.ts";
import { Pending } from "./Pending.tsx";

const ANGLES_DEG = linspace(0, 90, 361);
const MOST_LOSS_DB = 40;

const rangeOf = ({ receivers }: Scenario): number => receivers.probes[0]?.rangeM ?? 0;

const task: TaskMaker<Reflection> = (scenario, dragging) => ({
  key: physicsKey(scenario, rangeOf(scenario)),
  rough: dragging,
  run: ({ signal }) => pool.ask((service) => service.reflection(scenario, ANGLES_DEG, rangeOf(scenario)), signal),
});

function figures({ grazingDeg, lossDb, phaseDeg, criticalAngles }: Reflection): Figure[] {
  const xaxis = axis("Grazing angle", "°", { range: [0, 90] });
  const marks = criticalAngles.map(({ name, grazingDeg: at }, n) => guide("x", at, `${name} ${at.toFixed(1)}°`, n));
  const range: [number, number] = [0, 1.1 * Math.min(MOST_LOSS_DB, Math.max(1, ...lossDb))];
  return [
    {
      data: [line(grazingDeg, lossDb, "Loss")],
      layout: { xaxis, yaxis: axis("Loss", "dB", { range }), shapes: marks },
    },
    {
      data: [line(grazingDeg, phaseDeg, "Phase")],
      layout: { xaxis, yaxis: axis("Phase", "°", { range: [-190, 190], dtick: 90 }) },
    },
  ];
}

/** The seabed's plane-wave reflection under the probe. */
export default function ReflectionView(): ReactNode {
  const state = useFollowed(task);
  const rangeM = useScenario(rangeOf);
  const { value } = state;
  const [loss, phase] = useMemo(() => (value ? figures(value) : []), [value]);
  const csv = (): string =>
    toCsv(
      ["grazing_deg", "loss_db", "phase_deg"],
      Array.from(ANGLES_DEG, (angle, i) => [angle, value?.lossDb[i] ?? "", value?.phaseDeg[i] ?? ""]),
    );
  return (
    <Pending state={state} findings={value?.notes.map((message) => ({ kind: "approximates", message }))}>
      {value && (
        <>
          <Chart title={`Seabed reflection loss at ${formatDistance(rangeM)}`} figure={loss} csv={csv} grow={2} />
          <Chart title="Phase of the reflection" figure={phase} csv={csv} />
        </>
      )}
    </Pending>
  );
}
