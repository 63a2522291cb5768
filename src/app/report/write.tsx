/** One HTML page that needs nothing else: no script, no other file, no server. */
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { toLink } from "../../formats/link.ts";
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { InputError, messageOf } from "../../ocean/errors.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { formatDistance } from "../../ocean/quantities.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { evaluateAt } from "../../solvers/core/points.ts";
import type { Result } from "../../solvers/core/results.ts";
import { describeError, estimateError } from "../../studies/convergence.ts";
import { download, fileStem } from "../files/download.ts";
import { axis, type Figure, line } from "../plots/figure.ts";
import { pictureAddress } from "../plots/picture.ts";
import { heatmap, standaloneFigure } from "../stage/field-figure.ts";
import { Frame, fieldMargin, fullExtent } from "../stage/frame.ts";
import { lossScaleOf } from "../stage/layers.ts";
import { formatDuration } from "../status/Interruption.tsx";
import { currentResult, fieldComputation } from "../store/field.ts";
import { announce, dismiss, useMessages } from "../store/messages.ts";
import { poolWorkforce } from "../store/pool.ts";
import { currentScenario } from "../store/workbench.ts";
import { reported, reportedTables } from "./figures.ts";
import { ReportPage } from "./ReportPage.tsx";

/** A check estimated to take longer is left out, and the report says so. */
const PATIENCE_S = 10;
const WAITING = "Checking the result for the report…";
const MOST_PROFILES = 8;
const MOST_PROBES = 40;
const FIGURE_HEIGHT = 480;

function profilesFigure(ocean: Ocean): Figure {
  const [, bottomM] = fullExtent(ocean.scenario).depthM;
  const stride = Math.ceil(ocean.profiles.length / MOST_PROFILES);
  const data = ocean.profiles.flatMap((curve, i) => {
    const depthsM = Float64Array.from([...linspace(0, bottomM, 200), ...curve.depthsM]).sort();
    const name = formatDistance(ocean.profileRangesM[i]);
    return i % stride
      ? []
      : [
          line(
            depthsM.map((z) => curve.speed(z)),
            depthsM,
            name,
          ),
        ];
  });
  const yaxis = axis("Depth", "m", { range: [bottomM, 0] });
  return { data, layout: { xaxis: axis("Sound speed", "m/s"), yaxis, showlegend: data.length > 1 } };
}

/** The stage as it is on the page, or the whole field if it is folded away; then the profiles and the open view. */
function figuresOf(scenario: Scenario, { field }: Result): [title: string, figure: Figure][] {
  const onPage = (where: string): [string, Figure][] =>
    [...reported].flatMap(({ place, title, figure }) => {
      const made = place === where ? figure?.() : undefined;
      return made ? [[title, made]] : [];
    });
  const ocean = new Ocean(scenario);
  const stage = onPage("field");
  if (!stage.length) {
    const { rangeM, depthM } = fullExtent(scenario);
    const frame = new Frame(0, 0, fieldMargin(false), rangeM, depthM);
    const scale = lossScaleOf(scenario.view);
    stage.push([
      field ? scale.title : "The ocean",
      standaloneFigure(field && heatmap(field, frame, scale), [], frame, ocean),
    ]);
  }
  return [...stage, ["Sound speed in the water", profilesFigure(ocean)], ...onPage("view")];
}

export async function writeReport(): Promise<void> {
  const scenario = currentScenario();
  const result = currentResult(fieldComputation.store.getState());
  if (!result) throw new InputError("It needs a finished run of this ocean.");
  const shown = figuresOf(scenario, result);
  const tables = [...reportedTables];
  const caveats = [...document.querySelectorAll("#open-view :is(.notice.warning, .footnote)")].map(({ textContent }) =>
    textContent.trim(),
  );
  const abort = new AbortController();
  announce("notice", WAITING, {
    label: "Skip the check",
    run: () => abort.abort(),
  });
  const workforce = poolWorkforce(abort.signal, (seconds) => {
    if (seconds > PATIENCE_S) throw new InputError(`The check would take about ${formatDuration(seconds)}.`);
  });
  const notChecked = (error: unknown): string[] => [`Not checked. ${abort.signal.aborted ? "" : messageOf(error)}`];
  try {
    const probes = result.field ? scenario.receivers.probes.slice(0, MOST_PROBES) : [];
    const [points, accuracy] = await Promise.all([
      evaluateAt(workforce.run, scenario, probes, { solver: result.solver }).then(
        (it) => it.points,
        () => [],
      ),
      estimateError(workforce, scenario, result, undefined, PATIENCE_S).then(
        (estimate) => (estimate ? describeError(estimate) : ["Not checked: only a field's error is estimated."]),
        notChecked,
      ),
    ]);
    const figures: { title: string; address: string }[] = [];
    for (const [title, figure] of shown)
      figures.push({ title, address: await pictureAddress(figure, "svg", undefined, FIGURE_HEIGHT) });

    const link = toLink(scenario, window.location.origin + window.location.pathname);
    // React writes every string as text, so nothing in a scenario becomes markup.
    const page = document.implementation.createHTMLDocument();
    const root = createRoot(page);
    flushSync(() =>
      root.render(<ReportPage {...{ scenario, result, figures, tables, points, accuracy, caveats, link }} />),
    );
    download(`${fileStem(scenario.title)}-report.html`, `<!doctype html>\n${page.documentElement.outerHTML}`);
    root.unmount();
  } finally {
    useMessages
      .getState()
      .filter(({ text }) => text === WAITING)
      .forEach(dismiss);
  }
}
