import { type ReactNode, useMemo } from "react";
import { arrivalsCsv } from "../../formats/saving/arrivals-csv.ts";
import { greatest } from "../../numerics/arrays.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import type { Solver } from "../../solvers/core/contract.ts";
import type { Arrival, Finding } from "../../solvers/core/results.ts";
import { type TimeFront, timeFront } from "../../studies/time-front.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, dots, type Figure, guide } from "../plots/figure.ts";
import { PATH_TYPES, pathType } from "../stage/path-types.ts";
import { useSettled } from "../store/derived.ts";
import { solverGiving } from "../store/results.ts";
import { studyTask, useFollowed } from "../store/tasks.ts";
import { useScenario } from "../store/workbench.ts";
import { Pending } from "./Pending.tsx";
import { usePane } from "./panes.tsx";
import { NoProbe } from "./SlicesView.tsx";

const SPAN_DB = 35;
/** More than this many dots make the plot sluggish; the faintest are left out. */
const MOST_DOTS = 6000;
const PANES = { water: "Clear of the seafloor", all: "All paths" };

const task = studyTask<TimeFront>(
  ({ receivers }) => receivers.probes[0]?.rangeM,
  (workforce, scenario, report) =>
    timeFront(workforce, scenario, (solverGiving(scenario, "arrivals") as Solver).id, report),
);

interface Dot extends Arrival {
  readonly depthM: number;
  readonly lossDb: number;
}

/** Loudest first. */
function dotsOf({ receivers }: TimeFront): Dot[] {
  return receivers
    .flatMap(({ depthM, arrivals }) =>
      arrivals.map((it) => ({ ...it, depthM, lossDb: -20 * Math.log10(it.amplitude) })),
    )
    .sort((a, b) => a.lossDb - b.lossDb);
}

function frontFigure(front: TimeFront, all: readonly Dot[], probeDepthM: number): [Figure, Dot[]] {
  // The very loudest lie on caustics, where rays overstate the level.
  const loudDb = all[Math.floor(Math.min(all.length, front.receivers.length) / 10)].lossDb;
  const shown = all.filter(({ lossDb }) => lossDb < loudDb + SPAN_DB).slice(0, MOST_DOTS);
  const data = PATH_TYPES.flatMap(({ name, colour }, type) => {
    const own = shown.filter((it) => pathType(it.surfaceBounces, it.bottomBounces) === type);
    const size = own.map(({ lossDb }) => 5.5 - (4 * Math.max(0, lossDb - loudDb)) / SPAN_DB);
    const style = {
      marker: { size, color: type === PATH_TYPES.length - 1 ? "#9078b4" : colour, opacity: 1, line: { width: 0 } },
      customdata: own.map(({ lossDb, launchDeg }) => [lossDb, launchDeg]),
      hovertemplate:
        "%{x:.5f} s, %{y:.4~g} m deep<br>%{customdata[0]:.1f} dB, launched at %{customdata[1]:.1f}°<extra></extra>",
    };
    return own.length
      ? [
          dots(
            own.map((it) => it.delayS),
            own.map((it) => it.depthM),
            name,
            style,
          ),
        ]
      : [];
  });
  const depthsM = front.receivers.map(({ depthM }) => depthM);
  const layout = {
    xaxis: axis("Arrival time", "s"),
    yaxis: axis("Depth", "m", { range: [greatest(depthsM) + (depthsM[1] - depthsM[0]) / 2, 0] }),
    shapes: [guide("y", probeDepthM)],
    showlegend: true,
  };
  return [{ data, layout }, shown];
}

function Front({ front, probeDepthM }: { front: TimeFront; probeDepthM: number }): ReactNode {
  const [pane, panes] = usePane("time-front", PANES);
  const all = useMemo(() => dotsOf(front), [front]);
  const clear = useMemo(() => all.filter(({ bottomBounces }) => !bottomBounces), [all]);
  // In deep water the refracted front lasts a moment, and would be lost among the seafloor's late echoes.
  const refracts =
    clear.length < all.length && clear.some((it) => !it.surfaceBounces && it.launchDeg * it.arrivalDeg < 0);
  const chosen = refracts && pane === "water" ? clear : all;
  const [figure, shown] = useMemo(
    () => (chosen.length ? frontFigure(front, chosen, probeDepthM) : []),
    [front, chosen, probeDepthM],
  );
  const range = formatDistance(front.rangeM);
  if (!figure) return <p className="empty">No path was found to any depth at {range}.</p>;
  const leftOut = chosen.length - (shown?.length ?? 0);
  return (
    <Chart
      title={`Time front at ${range}; louder arrivals are bolder${leftOut ? `, and ${leftOut} faint ones left out` : ""}`}
      figure={figure}
      csv={() => arrivalsCsv(front.receivers)}
    >
      {refracts && panes}
    </Chart>
  );
}

const INCOMPLETE: Finding = {
  kind: "approximates",
  message: "At some depths the search could not be completed, so the front may have gaps.",
};

export default function TimeFrontView(): ReactNode {
  const state = useFollowed(task);
  const probe = useSettled(useScenario(({ receivers }) => receivers.probes.at(0)));
  if (!probe) return <NoProbe />;
  const { value } = state;
  const gaps = value?.receivers.some(({ outcome }) => outcome === "none-found") ? [INCOMPLETE] : [];
  return (
    <Pending state={state} findings={[...(value?.findings ?? []), ...gaps]}>
      {value && <Front front={value} probeDepthM={probe.depthM} />}
    </Pending>
  );
}
