import { type ReactNode, useMemo } from "react";
import { envelopeCsv, transferCsv } from "../../formats/saving/study-csv.ts";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { abs } from "../../numerics/complex/complex.ts";
import { InputError } from "../../ocean/errors.ts";
import { uses } from "../../ocean/features.ts";
import type { Solver } from "../../solvers/core/contract.ts";
import { dispersion } from "../../studies/listening/dispersion.ts";
import { bandOf, type ChannelResponse, channelResponse } from "../../studies/listening/response.ts";
import { envelopeOf, spectrogramOf } from "../../studies/listening/synthesis.ts";
import { probeOf } from "../../studies/workforce.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, type Figure, line } from "../plots/figure.ts";
import { map } from "../plots/map.ts";
import { solverGiving } from "../store/results.ts";
import { studyTask, useFollowed } from "../store/tasks.ts";
import { Pending } from "../views/Pending.tsx";
import { usePane } from "../views/panes.tsx";
import { Listen } from "./Listen.tsx";
import { StudyForm, StudyLayout } from "./StudyForm.tsx";

const PANES = { pulse: "Pulse", spectrogram: "Spectrogram", transfer: "Transfer" };
const CURVE_FREQUENCIES = 40;
const MOST_CURVES = 12;
/** Curves are an extra: they are left out if they would take longer than this. */
const CURVES_PATIENCE_S = 3;
const SPECTROGRAM_SPAN_DB = 35;
const MOST_PLOTTED = 8000;

interface Heard extends ChannelResponse {
  /** When each mode arrives, at range over group speed; only in an ocean that does not change with range. */
  readonly curves?: { readonly frequenciesHz: Float64Array; readonly delaysS: readonly Float64Array[] };
}

const task = studyTask<Heard>(
  ({ studies, receivers }) => [studies?.band, receivers.probes[0]],
  async (workforce, scenario, report) => {
    const response = await channelResponse(workforce, scenario, scenario.studies?.band, report);
    if (
      (["sloping-seafloor", "range-dependent-water", "range-dependent-seabed"] as const).some((it) =>
        uses(scenario, it),
      )
    )
      return response;
    report(1, response);
    const { lowHz, highHz } = bandOf(scenario, scenario.studies?.band);
    const approve = (seconds: number): void => {
      if (seconds > CURVES_PATIENCE_S) throw new InputError("Too many modes");
    };
    try {
      const solver = (solverGiving(scenario, "modes") as Solver).id;
      const { frequenciesHz, groupSpeedsMps } = await dispersion(
        { ...workforce, approve },
        scenario,
        solver,
        linspace(lowHz, highHz, CURVE_FREQUENCIES),
        MOST_CURVES,
      );
      return {
        ...response,
        curves: {
          frequenciesHz,
          delaysS: groupSpeedsMps.map((row) => row.map((speed) => probeOf(scenario).rangeM / speed)),
        },
      };
    } catch (error) {
      if (error instanceof InputError) return response;
      throw error;
    }
  },
);

/** At most MOST_PLOTTED points, each the greatest of those it stands for. */
function peaks(first: number, step: number, values: ArrayLike<number>): [Float64Array, Float64Array] {
  const stride = Math.ceil(values.length / MOST_PLOTTED);
  const highest = new Float64Array(Math.ceil(values.length / stride));
  for (let i = 0; i < values.length; i++)
    highest[Math.floor(i / stride)] = Math.max(highest[Math.floor(i / stride)], values[i]);
  return [highest.map((_, i) => first + i * stride * step), highest];
}

function figureOf(heard: Heard, pane: keyof typeof PANES): Figure {
  const time = axis("Time since sending", "s");
  if (pane === "transfer") {
    const [frequencies, sizes] = peaks(heard.lowHz, heard.stepHz, heard.values.map(abs));
    const data = [
      line(
        frequencies,
        sizes.map((size) => -20 * Math.log10(size)),
        "Loss",
      ),
    ];
    return {
      data,
      layout: { xaxis: axis("Frequency", "Hz"), yaxis: axis("Loss", "dB re 1 m", { autorange: "reversed" }) },
    };
  }
  if (pane === "pulse") {
    const { startS, rateHz, values } = envelopeOf(heard);
    const data = [line(...peaks(startS, 1 / rateHz, values), "Envelope", { fill: "tozeroy" })];
    return { data, layout: { xaxis: time, yaxis: axis("Amplitude", "re 1 m", { automargin: true }) } };
  }
  const { timesS, frequenciesHz, levelsDb } = spectrogramOf(heard);
  const peakDb = Math.max(...levelsDb.map((row) => Math.max(...row)));
  const levels = map(
    timesS,
    frequenciesHz,
    levelsDb,
    { title: "Level", unit: "dB", limits: [peakDb, peakDb - SPECTROGRAM_SPAN_DB], colours: "magma" },
    { zsmooth: "best" },
  );
  const { curves } = heard;
  const modes = curves?.delaysS.map((delays, m) =>
    line(delays, curves.frequenciesHz, `Mode ${m + 1}`, { line: { width: 1, color: "#7fe3ff", dash: "dot" } }),
  );
  const ends = (values: Float64Array): { range: [number, number] } => ({
    range: [values[0], values[values.length - 1]],
  });
  return {
    data: [levels, ...(modes ?? [])],
    layout: { xaxis: { ...time, ...ends(timesS) }, yaxis: axis("Frequency", "Hz", ends(frequenciesHz)) },
  };
}

export default function ResponseView(): ReactNode {
  const state = useFollowed(task);
  const heard = state.partial ?? state.value;
  const [pane, panes] = usePane("response", PANES);
  const figure = useMemo(() => heard && figureOf(heard, pane), [heard, pane]);
  const titles = {
    pulse: "Impulse response at the probe",
    spectrogram: `Spectrogram${heard?.curves ? "; dots are the modes' arrivals" : ""}`,
    transfer: "Transfer function",
  };
  const controls = (
    <>
      <StudyForm study="band" placeholders={{ lowHz: "⅔ f", highHz: "1⅓ f" }} />
      {state.value && !state.stale && <Listen response={state.value} />}
    </>
  );
  return (
    <StudyLayout controls={controls}>
      <Pending state={state} findings={heard?.findings}>
        {heard && figure && (
          <Chart
            title={titles[pane]}
            figure={figure}
            csv={() => (pane === "pulse" ? envelopeCsv(envelopeOf(heard)) : transferCsv(heard))}
          >
            {panes}
          </Chart>
        )}
      </Pending>
    </StudyLayout>
  );
}
