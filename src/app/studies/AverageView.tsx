import { type ReactNode, useMemo } from "react";
import { gridOf } from "../../ocean/receivers.ts";
import type { NamedField } from "../../solvers/core/results.ts";
import { type BandAverage, bandAverage, rangeAverage } from "../../studies/averages.ts";
import { type CutField, throughProbe, withCuts } from "../../studies/cuts.ts";
import { bandOf } from "../../studies/listening/response.ts";
import { useLayer } from "../stage/layers.ts";
import { useField } from "../store/field.ts";
import { studyTask, useFollowed } from "../store/tasks.ts";
import { useScenario } from "../store/workbench.ts";
import { useCutField } from "../views/cuts.ts";
import { Pending } from "../views/Pending.tsx";
import { usePane } from "../views/panes.tsx";
import { RangeSlice } from "../views/SliceCharts.tsx";
import { NoProbe } from "../views/SlicesView.tsx";
import { StudyForm, StudyLayout } from "./StudyForm.tsx";

const PANES = { range: "Over range", band: "Over the band" };

const task = studyTask<BandAverage>(
  ({ studies, receivers }) => [studies?.band, receivers.probes[0]],
  async (workforce, scenario, report) => {
    const grid = gridOf(scenario);
    const [probe] = scenario.receivers.probes;
    const band = bandOf(scenario, scenario.studies?.band);
    const average = await bandAverage(workforce, scenario, band, probe ? throughProbe(grid, probe) : grid, report);
    return probe ? { ...average, field: withCuts(average.field, grid, probe) } : average;
  },
);

interface AveragedProps {
  readonly average: NamedField;
  readonly single: CutField | undefined;
  readonly stale: boolean;
}

/** Shows an average on the stage, and its slice beside that of the single frequency. */
function Averaged({ average, single, stale }: AveragedProps): ReactNode {
  const probe = useScenario(({ receivers }) => receivers.probes.at(0));
  const fields = useMemo(
    () => [...(single ? [{ name: "One frequency", field: single }] : []), average],
    [single, average],
  );
  useLayer(
    "map",
    useMemo(() => ({ ...average, stale }), [average, stale]),
  );
  return probe ? <RangeSlice fields={fields} probe={probe} /> : <NoProbe />;
}

function OverBand(): ReactNode {
  const state = useFollowed(task);
  const { value, stale } = state;
  const [single] = useCutField();
  const average = useMemo(() => value && { name: "Averaged over the band", field: value.field }, [value]);
  return (
    <Pending state={state} findings={value?.findings}>
      {average && <Averaged {...{ average, single, stale }} />}
    </Pending>
  );
}

function OverRange(): ReactNode {
  const [single] = useCutField();
  const stale = useField((state) => state.stale);
  const average = useMemo(() => {
    const cuts = single?.cuts && { ...single.cuts, row: rangeAverage(single.cuts.row) };
    return single && { name: "Averaged over range", field: { ...rangeAverage(single), cuts } };
  }, [single]);
  return (
    <div className="charts" data-stale={stale || undefined}>
      {average && <Averaged {...{ average, single, stale }} />}
    </div>
  );
}

export default function AverageView(): ReactNode {
  const [pane, panes] = usePane("average", PANES);
  const hint = (
    <p className="hint">
      A running mean over 23 % of the range imitates a third-octave band at the cost of one frequency.
    </p>
  );
  const controls = (
    <>
      {panes}
      {pane === "band" ? (
        <StudyForm study="band" omit="durationS" placeholders={{ lowHz: "⅔ f", highHz: "1⅓ f" }} />
      ) : (
        hint
      )}
    </>
  );
  return <StudyLayout controls={controls}>{pane === "band" ? <OverBand /> : <OverRange />}</StudyLayout>;
}
