import type { Data } from "plotly.js";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { rounded } from "../../ocean/quantities.ts";
import type { Position, Scenario } from "../../ocean/scenario.ts";
import { levelAt, outlinesOf } from "../../studies/noise/contours.ts";
import { curvesFor, type Reach } from "../../studies/noise/criteria.ts";
import { NO_SOUND_DB } from "../../studies/noise/dose.ts";
import type { Curve } from "../../studies/noise/extent.ts";
import { levelSection, spectrumAt } from "../../studies/noise/levels.ts";
import { emissionOf } from "../../studies/noise/sources.ts";
import { axis, type Figure, line, rangeUnit, scaled } from "../plots/figure.ts";
import { map } from "../plots/map.ts";
import type { Shown } from "./useFootprint.ts";

/** The colours reach this far either side of the threshold. */
export const SHOWN_DB = 20;
const CELLS = 160;

/** One criterion from above, with x along the track and y to its left. */
export interface Picture {
  readonly scenario: Scenario;
  readonly curves: readonly Curve[];
  readonly thresholdDb: number;
  readonly outlines: readonly (readonly [number, number])[][];
  /** Half the width that shows it well. */
  readonly halfM: number;
}

export function pictureOf({ scenario, settings, footprint }: Shown, reach: Reach): Picture {
  const { thresholdDb, rmaxM } = reach;
  const curves = curvesFor(reach, footprint.radials, settings, footprint.pulsed);
  const outlines = rmaxM >= 1 ? outlinesOf(curves, thresholdDb, rmaxM).flat() : [];
  const halfM = Math.min(curves[0].rangesM.at(-1) ?? 0, rounded(Math.max(10, 2.5 * rmaxM), 1));
  return { scenario, curves, thresholdDb, outlines, halfM };
}

export function planFigure(now: Picture, before?: Picture): Figure {
  const halfM = Math.max(now.halfM, before?.halfM ?? 0);
  const cells = linspace(-halfM, halfM, CELLS);
  const { unit, perM } = rangeUnit(halfM);
  const rows = Array.from(cells, (y) =>
    cells.map((x) => {
      const levelDb = levelAt(now.curves, x, y);
      return levelDb > NO_SOUND_DB ? levelDb : NaN;
    }),
  );
  const limits = [now.thresholdDb + SHOWN_DB, now.thresholdDb - SHOWN_DB] as const;
  const outline = (picture: Picture | undefined, name: string, style: object): Data[] =>
    (picture?.outlines ?? []).map((ring) =>
      line(
        ring.map(([x]) => x * perM),
        ring.map(([, y]) => y * perM),
        name,
        { line: style, hoverinfo: "name" },
      ),
    );
  return {
    data: [
      map(scaled(cells, perM), scaled(cells, perM), rows, { title: "Level", unit: "dB", limits }),
      ...outline(now, "Threshold", { color: "#fff", width: 2 }),
      ...outline(before, "Before", { color: "#ff5a3c", width: 2, dash: "dash" }),
    ],
    layout: {
      xaxis: axis("Along the track", unit, { constrain: "domain" }),
      yaxis: axis("To its left", unit, { scaleanchor: "x", constrain: "domain" }),
    },
  };
}

/** Unweighted. */
export function sectionFigure({ scenario, settings, radials }: Shown, index: number): Figure {
  const { rangesM, depthsM, lossDb: levelsDb } = levelSection(radials[index], emissionOf(scenario, settings));
  const rows = Array.from(depthsM, (_, j) =>
    rangesM.map((_, i) => (levelsDb[i * depthsM.length + j] > NO_SOUND_DB ? levelsDb[i * depthsM.length + j] : NaN)),
  );
  const topDb = 10 * Math.round(Math.max(...rows.map((row) => row[rangesM.length >> 1] || 0)) / 10) + 10;
  const { unit, perM } = rangeUnit(rangesM[rangesM.length - 1]);
  return {
    data: [map(scaled(rangesM, perM), depthsM, rows, { title: "Level", unit: "dB", limits: [topDb, topDb - 60] })],
    layout: { xaxis: axis("Range", unit), yaxis: axis("Depth", "m", { autorange: "reversed" }) },
  };
}

export function spectrumFigure({ scenario, settings, radials, footprint }: Shown, probe: Position): Figure {
  const emission = emissionOf(scenario, settings);
  const { frequenciesHz, levelsDb, ambientDb } = spectrumAt(radials[0], emission, scenario, probe.rangeM, probe.depthM);
  const heardDb = levelsDb.map((it) => (it > 0 ? it : NaN));
  return {
    data: [
      line(frequenciesHz, heardDb, "Received", { mode: "lines+markers" }),
      line(frequenciesHz, ambientDb, `Wind and distant ships${footprint.pulsed ? ", in 1 s" : ""}`),
    ],
    layout: {
      showlegend: true,
      xaxis: axis("Frequency", "Hz", { type: "log", dtick: 1, exponentformat: "none" }),
      yaxis: axis("Band level", "dB"),
    },
  };
}
