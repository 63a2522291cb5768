import { SegmentedControl } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { toCsv } from "../../formats/saving/csv.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import type { Modes, Spectrum } from "../../solvers/core/results.ts";
import { nearestIndex } from "../../studies/slices.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, dots, type Figure, line } from "../plots/figure.ts";
import { resultTask, useResult } from "../store/results.ts";
import { physicsKey } from "../store/tasks.ts";
import { Pending } from "./Pending.tsx";

const spectrumTask = resultTask("spectrum", (scenario) => physicsKey(scenario, scenario.receivers.probes[0]?.depthM));
const modesTask = resultTask("modes");

/** Each axis from the horizontal wavenumber k, given ω and the wavenumber k₀ at the source. */
const AXES = {
  Wavenumber: { unit: "1/m", of: (k: number) => k },
  "Phase speed": { unit: "m/s", of: (k: number, omega: number, k0: number) => (k > k0 / 2 ? omega / k : NaN) },
  "Grazing angle": { unit: "°", of: (k: number, _: number, k0: number) => (180 / Math.PI) * Math.acos(k / k0) },
};
type AxisName = keyof typeof AXES;

/** More rings of full size than this would hide the curve. */
const MANY_MODES = 30;

function spectrumFigure(spectrum: Spectrum, modes: Modes | undefined, name: AxisName): Figure {
  const { wavenumbersPerM, magnitudeM, frequencyHz, sourceSpeedMps } = spectrum;
  const omega = 2 * Math.PI * frequencyHz;
  const place = (k: number): number => AXES[name].of(k, omega, omega / sourceSpeedMps);
  const roots = modes?.wavenumberRePerM ?? new Float64Array();
  const heights = roots.map((k) => magnitudeM[nearestIndex(wavenumbersPerM, k)]);
  const marks = {
    marker: {
      symbol: "circle-open",
      ...(roots.length > MANY_MODES ? { size: 3, line: { width: 0.6 } } : { size: 7, line: { width: 1.5 } }),
    },
    customdata: Array.from(roots, (_, m) => m + 1),
  };
  const peak = Math.log10(magnitudeM.reduce((most, value) => Math.max(most, value), 1e-30));
  return {
    data: [
      line(wavenumbersPerM.map(place), magnitudeM, "Kernel"),
      dots(roots.map(place), heights, "Modes", { ...marks, hovertemplate: "Mode %{customdata}<extra></extra>" }),
    ],
    layout: {
      xaxis: axis(name, AXES[name].unit),
      yaxis: axis("Kernel magnitude", "m", { type: "log", range: [peak - 3.5, peak + 0.3], dtick: 1 }),
    },
  };
}

export default function SpectrumView(): ReactNode {
  const state = useResult("spectrum", spectrumTask);
  const found = useResult("modes", modesTask);
  const modes = found.stale ? undefined : found.value?.modes;
  const spectrum = state.value?.spectrum;
  const [name, setName] = useState<AxisName>("Wavenumber");
  const figure = useMemo(() => spectrum && spectrumFigure(spectrum, modes, name), [spectrum, modes, name]);
  return (
    <Pending state={state} findings={state.value?.findings}>
      {spectrum && figure && (
        <Chart
          title={`Wavenumber kernel ${formatDistance(spectrum.depthM)} deep; rings mark the modes`}
          figure={figure}
          csv={() =>
            toCsv(
              ["k_per_m", "magnitude_m"],
              Array.from(spectrum.wavenumbersPerM, (k, i) => [k, spectrum.magnitudeM[i]]),
            )
          }
        >
          <SegmentedControl
            size="xs"
            aria-label="Plot against"
            data={Object.keys(AXES)}
            value={name}
            onChange={(to) => setName(to as AxisName)}
          />
        </Chart>
      )}
    </Pending>
  );
}
