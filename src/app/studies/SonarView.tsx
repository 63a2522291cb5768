import { type ReactNode, useMemo } from "react";
import { DIVERGING } from "../../formats/colours.ts";
import { roundedLoss, toCsv } from "../../formats/saving/csv.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import { sonarSchema } from "../../ocean/study-settings.ts";
import { cutsAt } from "../../studies/cuts.ts";
import { sliceAtDepth } from "../../studies/slices.ts";
import { type SonarResult, sonarEquation } from "../../studies/sonar.ts";
import { Chart } from "../plots/Chart.tsx";
import { axis, type Figure, guide, line, rangeUnit, scaled } from "../plots/figure.ts";
import { type MapLayer, useLayer, useLayers, useLossScale } from "../stage/layers.ts";
import { SequelState } from "../status/SequelState.tsx";
import { useField } from "../store/field.ts";
import { useScenario } from "../store/workbench.ts";
import { useCutField } from "../views/cuts.ts";
import { usePane } from "../views/panes.tsx";
import { NoProbe } from "../views/SlicesView.tsx";
import { StudyForm, StudyLayout } from "./StudyForm.tsx";

const PANES = { excess: "Signal excess", level: "Received level" };
const EXCESS_SCALE = { title: "Signal excess", unit: "dB", limits: [-30, 30], colours: DIVERGING } as const;

function verdict({ continuousRangeM, farthestRangeM, reachesEnd, depthM }: SonarResult): string {
  const [steady, farthest, depth] = [continuousRangeM, farthestRangeM, depthM].map((metres) =>
    formatDistance(metres, 3),
  );
  if (!farthestRangeM) return `Not detected anywhere ${depth} deep`;
  const end = reachesEnd ? `the window's end at ${farthest}` : farthest;
  if (continuousRangeM === farthestRangeM) return `Detected out to ${end}, ${depth} deep`;
  return `Detected ${continuousRangeM ? `steadily to ${steady} and ` : ""}in places to ${end}, ${depth} deep`;
}

function ExcessChart({ result, children }: { result: SonarResult; children: ReactNode }): ReactNode {
  const { positionsM, lossDb: excessDb } = useMemo(() => sliceAtDepth(result.signalExcess, result.depthM), [result]);
  const figure = useMemo<Figure>(() => {
    const { unit, perM } = rangeUnit(positionsM[positionsM.length - 1]);
    return {
      data: [line(scaled(positionsM, perM), excessDb, "Signal excess")],
      layout: {
        xaxis: axis("Range", unit),
        yaxis: axis("Signal excess", "dB", { range: [-40, 50] }),
        shapes: [guide("y", 0), guide("x", result.continuousRangeM * perM)],
      },
    };
  }, [positionsM, excessDb, result]);
  const csv = (): string =>
    toCsv(
      ["range_m", "signal_excess_db"],
      Array.from(positionsM, (rangeM, i) => [rangeM, roundedLoss(excessDb[i])]),
    );
  return (
    <Chart title={verdict(result)} figure={figure} csv={csv}>
      {children}
    </Chart>
  );
}

/** The map needs no run of its own, so it follows a drag. */
export default function SonarView(): ReactNode {
  const main = useField(({ value }) => value?.field);
  const field = useLayers(({ detail }) => detail?.field) ?? main;
  const [cut, probe, cutting] = useCutField();
  const row = cut && probe && (cutsAt(cut, probe)?.row ?? cut);
  const stale = useField((state) => state.stale);
  const stored = useScenario(({ studies }) => studies?.sonar);
  const frequencyHz = useScenario(({ source }) => source.frequencyHz);
  const depthM = probe?.depthM;
  const settings = useMemo(() => sonarSchema.parse(stored ?? {}), [stored]);
  const result = useMemo(
    () => field && sonarEquation(field, frequencyHz, settings, depthM ?? 0),
    [field, frequencyHz, settings, depthM],
  );
  const atProbe = useMemo(
    () => row && sonarEquation(row, frequencyHz, settings, depthM ?? 0),
    [row, frequencyHz, settings, depthM],
  );
  const [pane, panes] = usePane("sonar", PANES);
  const lossScale = useLossScale();
  const layer = useMemo((): MapLayer | undefined => {
    if (!result) return undefined;
    if (pane === "excess")
      return { name: "Detected where red", field: result.signalExcess, scale: EXCESS_SCALE, stale };
    const { sourceLevelDb, targetStrengthDb } = settings;
    const [loud, quiet] = lossScale.limits.map(
      (loss) => sourceLevelDb - (targetStrengthDb === undefined ? loss : 2 * loss - targetStrengthDb),
    );
    const name = targetStrengthDb === undefined ? "The source's level here" : "The echo of a target here";
    return {
      name,
      field: result.receivedLevel,
      scale: { ...lossScale, title: "Received level", unit: "dB re 1 µPa", limits: [loud, quiet] },
      stale,
    };
  }, [result, pane, settings, lossScale, stale]);
  useLayer("map", layer);
  if (depthM === undefined) return <NoProbe />;
  const controls = (
    <>
      {panes}
      <StudyForm study="sonar" placeholders={{ targetStrengthDb: "passive", noiseLevelDb: "ambient" }} />
    </>
  );
  return (
    <StudyLayout controls={controls}>
      <div className="pending">
        <div className="charts" data-stale={stale || undefined}>
          {atProbe ? (
            <ExcessChart result={atProbe}>
              <SequelState state={cutting} offer="Compute at the probe" />
            </ExcessChart>
          ) : (
            <p className="empty">This needs a solver that gives a field.</p>
          )}
        </div>
        {result && (
          <p className="hint footnote">
            Noise in the band is {result.noiseDb.toFixed(1)} dB re 1 µPa, so a one-way loss of{" "}
            {result.figureOfMeritDb.toFixed(1)} dB can be borne. Reverberation is not counted.
          </p>
        )}
      </div>
    </StudyLayout>
  );
}
