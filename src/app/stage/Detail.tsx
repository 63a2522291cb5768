/** Computes the part of the field on show at the screen's resolution, or as each pixel's mean intensity. */
import { type ReactNode, useMemo } from "react";
import { axisEndM, axisStartM, type Grid, gridOf } from "../../ocean/receivers.ts";
import type { Axis, Scenario } from "../../ocean/scenario.ts";
import type { Field } from "../../solvers/core/results.ts";
import { cellCentres, meanOver, samplesOf, unresolvedShare } from "../../studies/pixel-mean.ts";
import { SequelState } from "../status/SequelState.tsx";
import { currentResult, useField } from "../store/field.ts";
import { pool } from "../store/pool.ts";
import { type SequelMaker, useSequel } from "../store/results.ts";
import { physicsKey } from "../store/tasks.ts";
import { setOverlay, useOverlay } from "../store/workbench.ts";
import type { Frame, Interval } from "./frame.ts";
import { type DetailLayer, useLayer, useLayers } from "./layers.ts";
import { cellsOf, MOST_COLUMNS, MOST_ROWS } from "./raster.ts";
import { useZoomed } from "./zoom.ts";

/** Sizes are rounded up to this many pixels, so that a small change of layout starts no run. */
const PIXEL_STEP = 64;
/** A mean takes 18 samples for each cell; this many cells keep that to a few seconds. */
const MOST_MEAN_CELLS = 2e5;
/** The mean is offered where this share of the picture is moiré. */
const NOTABLE_SHARE = 0.08;

/** The part of the window that has receivers. */
const overlap = ([from, to]: Interval, axis: Axis): Interval => [
  Math.max(from, axisStartM(axis)),
  Math.min(to, axisEndM(axis)),
];

/** None if the receivers serve as they are. */
function cellsFor(
  scenario: Scenario,
  x: Interval,
  y: Interval,
  width: number,
  height: number,
  mean: boolean,
): Grid | undefined {
  const [along, down] = [overlap(x, scenario.receivers.ranges), overlap(y, scenario.receivers.depths)];
  if (along[1] <= along[0] || down[1] <= down[0]) return undefined;
  const { rangesM, depthsM } = gridOf(scenario);
  const coarse = (values: Float64Array, [from, to]: Interval, pixels: number): boolean =>
    values.filter((value) => value >= from && value <= to).length < Math.min(pixels, 0.9 * values.length);
  if (!mean && !coarse(rangesM, along, width) && !coarse(depthsM, down, height)) return undefined;
  const shrink = mean ? Math.min(1, Math.sqrt(MOST_MEAN_CELLS / (width * height))) : 1;
  return {
    rangesM: cellCentres(along, Math.round(shrink * width)),
    depthsM: cellCentres(down, Math.round(shrink * height)),
  };
}

const detailTask =
  (x: Interval, y: Interval, width: number, height: number, mean: boolean): SequelMaker<DetailLayer> =>
  (scenario, main) => {
    const cells = main.field && cellsFor(scenario, x, y, width, height, mean);
    return (
      cells && {
        key: physicsKey(scenario, x, y, width, height, mean),
        rough: false,
        async run({ signal, approve, report }) {
          const { field, maps } = await pool.run(scenario, {
            solver: main.solver,
            kinds: main.maps ? ["field", "maps"] : ["field"],
            grid: mean ? samplesOf(cells) : cells,
            onProgress: (fraction) => report(fraction),
            remember: true,
            signal,
            approve,
          });
          const shown = (it: Field): Field => (mean ? meanOver(cells, it) : it);
          return {
            field: shown(field as Field),
            maps: maps?.map((map) => ({ ...map, field: shown(map.field) })),
            mean,
          };
        },
      }
    );
  };

const pixelsOf = (cssPixels: number, most: number): number =>
  Math.min(most, PIXEL_STEP * Math.ceil((cssPixels * window.devicePixelRatio) / PIXEL_STEP));

export function Detail({ frame }: { frame: Frame }): ReactNode {
  const mean = useOverlay("mean");
  const zoomed = useZoomed();
  const followed = useLayers(({ windowM }) => windowM !== undefined);
  const covered = useLayers(({ map }) => map !== undefined);
  const wanted = (mean || zoomed) && !followed && frame.width > 1;
  const [[x0, x1], [y0, y1]] = [frame.x, frame.y];
  const [width, height] = [pixelsOf(frame.width, MOST_COLUMNS), pixelsOf(frame.height, MOST_ROWS)];
  const state = useSequel(
    useMemo(
      () => (wanted ? detailTask([x0, x1], [y0, y1], width, height, mean) : () => undefined),
      [wanted, x0, x1, y0, y1, width, height, mean],
    ),
  );
  const { phase } = state.status;
  const detail = phase === "done" && !state.stale ? state.value : undefined;
  useLayer(
    "detail",
    useMemo(() => (phase === "running" ? { mean } : detail), [phase, detail, mean]),
  );

  const main = useField(currentResult)?.field;
  const shown = detail?.field ?? main;
  const moire = useMemo(() => {
    if (!shown || mean || phase === "running") return false;
    const [columns, rows] = [cellsOf(shown.rangesM, [x0, x1], width + 3), cellsOf(shown.depthsM, [y0, y1], height + 3)];
    return unresolvedShare(shown, columns.indices, rows.indices) > NOTABLE_SHARE;
  }, [shown, mean, phase, x0, x1, y0, y1, width, height]);

  return (
    <span className="detail">
      <SequelState state={state} doing={mean ? "Averaging" : "Sharpening"} offer={mean ? "Average" : "Sharpen"} />
      {(mean || (moire && !covered)) && (
        <button
          type="button"
          className="link"
          title="Fringes finer than a pixel show as false patterns. The mean intensity over each pixel has none."
          onClick={() => setOverlay("mean", !mean)}
        >
          {!mean && <span className="if-room">Fringes are finer than a pixel. </span>}
          {mean ? "Show fringes" : "Show the mean"}
        </button>
      )}
    </span>
  );
}
