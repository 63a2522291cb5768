import { Slider, Switch } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { DIVERGING } from "../../formats/colours.ts";
import { formatDistance, rounded } from "../../ocean/quantities.ts";
import type { Result, Snapshot } from "../../solvers/core/results.ts";
import { planeOf, typicalPeakPa } from "../../studies/movie.ts";
import { nearestIndex } from "../../studies/slices.ts";
import { formatTime } from "../plots/figure.ts";
import type { MapScale } from "../plots/map.ts";
import { type MapLayer, useLayer } from "../stage/layers.ts";
import { useField } from "../store/field.ts";
import { usePlayer } from "./Player.tsx";
import { usePane } from "./panes.tsx";
import { AlongChart, PlanChart } from "./SnapshotCharts.tsx";
import { TraceChart } from "./TracesView.tsx";

const GAINS = { 1: "Gain 1", 5: "5", 25: "25" };
const THEORIES = { nonlinear: "Nonlinear", linear: "Linear" };

function usePressureScale(movie: readonly Snapshot[]): [MapScale, ReactNode] {
  const [gain, gains] = usePane("movie-gain", GAINS as Record<string, string>);
  const limitPa = rounded(typicalPeakPa(movie) / 2 / Number(gain), 1);
  const scale = useMemo<MapScale>(
    () => ({ title: "Pressure", unit: "Pa", limits: [-limitPa, limitPa], colours: DIVERGING }),
    [limitPa],
  );
  return [scale, gains];
}

function Movie({ result, stale }: { result: Result; stale: boolean }): ReactNode {
  const { movie = [], traces, elements } = result;
  const [index, player] = usePlayer(movie.map(({ timeS }) => timeS));
  const [scale, gains] = usePressureScale(movie);
  const [theory, theories] = usePane("movie", THEORIES);
  const [meshShown, setMeshShown] = useState(false);
  const [following, setFollowing] = useState(true);
  const [wantedM, setWantedM] = useState(0);
  const snapshot = movie[index];
  const { crossRangesM, linearPa } = snapshot;
  const across = crossRangesM ? nearestIndex(crossRangesM, wantedM) : 0;
  const moves = movie[0].rangesM[0] !== movie[movie.length - 1].rangesM[0];
  const zoomed = moves && following;

  const layer = useMemo<MapLayer>(() => {
    const { timeS, rangesM, depthsM, crossRangesM: offsetsM } = snapshot;
    const values = (theory === "linear" && snapshot.linearPa) || snapshot.pressurePa;
    const offsetM = offsetsM?.[across];
    const aside = offsetM
      ? `, ${formatDistance(Math.abs(offsetM), 3)} ${offsetM < 0 ? "right" : "left"} of the track`
      : "";
    return {
      name: formatTime(timeS) + aside,
      field: { rangesM, depthsM, lossDb: planeOf(snapshot, values, across) },
      stale,
      scale,
    };
  }, [snapshot, theory, across, stale, scale]);
  useLayer("map", layer);
  useLayer(
    "windowM",
    useMemo(
      () => (zoomed ? ([snapshot.rangesM[0], snapshot.rangesM.at(-1) as number] as const) : undefined),
      [zoomed, snapshot],
    ),
  );
  useLayer("elements", meshShown && !stale ? elements : undefined);

  return (
    <div className="charts" data-stale={stale || undefined}>
      <div className="side middling movie-controls stack">
        {player}
        <div title="Brings out faint waves, such as a head wave, by saturating the strong ones.">{gains}</div>
        {linearPa && theories}
        {moves && (
          <Switch
            label="Follow the pulse"
            title="Zooms to the window that travels with the pulse."
            checked={following}
            onChange={({ target }) => setFollowing(target.checked)}
          />
        )}
        {elements && (
          <Switch
            label="Show the mesh, coloured by order"
            title="Each element has the polynomial order that its size in wavelengths needs."
            checked={meshShown}
            onChange={({ target }) => setMeshShown(target.checked)}
          />
        )}
        {crossRangesM && (
          <>
            <span className="hint">The plane on show, from right to left</span>
            <Slider
              size="sm"
              thumbLabel="The plane on show"
              label={null}
              max={crossRangesM.length - 1}
              value={across}
              onChange={(to) => setWantedM(crossRangesM[to])}
            />
          </>
        )}
      </div>
      {crossRangesM ? <PlanChart {...{ snapshot, across, scale }} /> : <AlongChart {...{ snapshot, across }} />}
      {traces?.[0] && <TraceChart trace={traces[0]} nowS={snapshot.timeS} />}
    </div>
  );
}

/** Plays the pressure on the stage, with a cut through it and what the probe hears. */
export default function MovieView(): ReactNode {
  const result = useField(({ value, partial }) => (partial?.movie ? partial : value));
  const stale = useField((state) => state.stale && !state.partial?.movie);
  if (!result?.movie) return <p className="empty">The movie appears here as it is computed.</p>;
  return <Movie result={result} stale={stale} />;
}
