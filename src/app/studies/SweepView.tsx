import { Button, Slider } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { roundedLoss, toCsv } from "../../formats/saving/csv.ts";
import { rounded, withUnit } from "../../ocean/quantities.ts";
import type { SweepSettings } from "../../ocean/study-settings.ts";
import { type NamedValue, valuesOf } from "../../studies/scenario-numbers.ts";
import { bestMember, type SweepMember, stepsOf, sweep } from "../../studies/sweep.ts";
import { distinctFindings } from "../../studies/workforce.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, dots, type Figure, line } from "../plots/figure.ts";
import { type MapScale, map } from "../plots/map.ts";
import { useLayer, useLossScale } from "../stage/layers.ts";
import { previewGrid } from "../store/field.ts";
import { studyTask, useFollowed } from "../store/tasks.ts";
import { setValue, useScenario } from "../store/workbench.ts";
import { Pending } from "../views/Pending.tsx";
import { StudyLayout } from "./StudyForm.tsx";
import { around, PARAMETERS, SweepForm, useNumbers } from "./SweepForm.tsx";

/** Bounds the memory that a sweep's fields take, to about 60 MB. */
const MOST_FIELDS_KEPT = 400;
const MOST_TICKS = 5;
const MOST_PROBE_CURVES = 8;

interface Swept extends SweepSettings {
  readonly named: readonly NamedValue[];
  readonly members: readonly SweepMember[];
}

const task = studyTask<Swept>(
  ({ studies, receivers }) => [studies?.sweep, receivers.probes],
  async (workforce, scenario, report) => {
    const { parameters = [] } = scenario.studies?.sweep ?? {};
    const named = parameters.flatMap(({ path }) => valuesOf(scenario).filter((it) => it.path === path));
    const grid =
      parameters.reduce((product, { count }) => product * count, 1) <= MOST_FIELDS_KEPT
        ? previewGrid(scenario)
        : undefined;
    const onProgress = (fraction: number, members: SweepMember[] = []): void =>
      report(fraction, { parameters, named, members });
    return { parameters, named, members: await sweep(workforce, scenario, { parameters }, { grid, onProgress }) };
  },
);

const describe = ({ named }: Swept, { values }: SweepMember): string =>
  values.map((value, n) => withUnit(value, named[n].unit, 4)).join(", ");

/** A logarithmic axis is marked at the sweep's own steps: Plotly would write 30 Hz as a small 3. */
function scaleOf(parameter: Swept["parameters"][number]): object {
  if (!parameter.logarithmic) return { nticks: 6 };
  const steps = [...stepsOf(parameter)];
  const stride = Math.ceil(steps.length / MOST_TICKS);
  return { type: "log", tickvals: steps.filter((_, i) => i % stride === 0).map((step) => rounded(step, 3)) };
}

function sweepFigure({ parameters, named, members }: Swept, scale: MapScale): Figure {
  const [xaxis, second] = parameters.map((parameter, n) =>
    axis(named[n].name, named[n].unit, { exponentformat: "none", ...scaleOf(parameter) }),
  );
  const best = bestMember(members);
  const star = {
    marker: { symbol: "star", size: 14, color: "#ff5a3c" },
    hovertemplate: "Least loss<extra></extra>",
    showlegend: false,
  };
  const mark = best
    ? [dots([best.values[0]], [second ? best.values[1] : (best.lossDb?.[0] ?? NaN)], "Best", star)]
    : [];
  if (!second) {
    const x = members.map(({ values }) => values[0]);
    const curves = (best?.lossDb ?? []).slice(0, MOST_PROBE_CURVES).map((_, probe) =>
      line(
        x,
        members.map(({ lossDb }) => lossDb?.[probe] ?? NaN),
        `Probe ${probe + 1}`,
        { mode: "lines+markers" },
      ),
    );
    return {
      data: [...curves, ...mark],
      layout: { xaxis, yaxis: axis("Loss", "dB re 1 m", { autorange: "reversed" }), showlegend: curves.length > 1 },
    };
  }
  const [xs, ys] = parameters.map(stepsOf);
  const rows = ys.map(() => new Float64Array(xs.length).fill(NaN));
  for (const { index, lossDb } of members) rows[index % ys.length][Math.floor(index / ys.length)] = lossDb?.[0] ?? NaN;
  const downward = named[1].path.endsWith("depthM") ? ({ autorange: "reversed" } as const) : {};
  return {
    data: [map(xs, ys, rows, { ...scale, title: "Loss" }), ...mark],
    layout: { xaxis, yaxis: { ...second, ...downward } },
  };
}

const sweepCsv = ({ named, members }: Swept): string =>
  toCsv(
    [...named.map(({ path }) => path), "probe", "tl_db"],
    members.flatMap(({ values, lossDb = [] }) =>
      lossDb.map((loss, probe) => [...values, probe + 1, roundedLoss(loss)]),
    ),
  );

function Results({ swept, stale }: { swept: Swept; stale: boolean }): ReactNode {
  const scale = useLossScale();
  const figure = useMemo(() => sweepFigure(swept, scale), [swept, scale]);
  const best = bestMember(swept.members);
  const [wanted, setWanted] = useState<number>();
  const member = swept.members[wanted ?? -1];
  const name = member && `Sweep at ${describe(swept, member)}`;
  useLayer(
    "map",
    useMemo(() => (member?.field && !stale ? { name, field: member.field, stale } : undefined), [member, name, stale]),
  );
  const title = best
    ? `Least loss at the probe: ${best.lossDb?.[0].toFixed(1)} dB, at ${describe(swept, best)}`
    : "Loss at the probe";
  return (
    <Chart title={title} figure={figure} csv={() => sweepCsv(swept)}>
      {best?.field && (
        <Slider
          className="member-slider"
          size="sm"
          thumbLabel="The field shown: the ocean's own, then each member's"
          label={null}
          min={-1}
          max={swept.members.length - 1}
          value={wanted ?? -1}
          onChange={setWanted}
        />
      )}
    </Chart>
  );
}

function Sweep({ settings }: { settings: SweepSettings }): ReactNode {
  const state = useFollowed(task);
  const swept = state.partial ?? state.value;
  const stale = state.stale && !state.partial;
  const findings = swept?.members.flatMap(({ findings: own, refusal }) =>
    refusal ? [{ kind: "approximates", message: `Some members have no result. ${refusal}` } as const] : own,
  );
  return (
    <StudyLayout controls={<SweepForm {...settings} />}>
      <Pending state={state} findings={findings && distinctFindings(findings)}>
        {swept && <Results swept={swept} stale={stale} />}
      </Pending>
    </StudyLayout>
  );
}

export default function SweepView(): ReactNode {
  const settings = useScenario(({ studies }) => studies?.sweep);
  const numbers = useNumbers();
  if (settings) return <Sweep settings={settings} />;
  return (
    <div className="empty">
      <p>Run this ocean again and again while one or two of its numbers change. Any number can be chosen afterwards.</p>
      <Button
        onClick={() => setValue(PARAMETERS, [around(numbers.find(({ unit }) => unit === "Hz") as NamedValue, 17)])}
      >
        Start with the frequency
      </Button>
    </div>
  );
}
