import { Button, Menu } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { create } from "zustand";
import { formatDistance } from "../../ocean/quantities.ts";
import type { Reach } from "../../studies/noise/criteria.ts";
import { bearingOf, criteriaCsv, footprintGeoJson, footprintNetcdf } from "../../studies/noise/export.ts";
import { nearestIndex } from "../../studies/slices.ts";
import { Choice } from "../editors/fields.tsx";
import { download, fileStem } from "../files/download.ts";
import { SECTIONS } from "../manual/sections.ts";
import { Chart } from "../plots/Chart.tsx";
import { useReported, useReportedTable } from "../report/figures.ts";
import { NoticeLine } from "../status/NoticeLine.tsx";
import { setPane, useScenario } from "../store/workbench.ts";
import { Pending } from "../views/Pending.tsx";
import { usePane } from "../views/panes.tsx";
import { MonthSlider } from "../world/MonthSlider.tsx";
import { moveOcean, useMoving } from "../world/moving.ts";
import { HearingForm, SourceForm } from "./FootprintForm.tsx";
import { FootprintMap } from "./FootprintMap.tsx";
import { pictureOf, planFigure, sectionFigure, spectrumFigure } from "./figures.ts";
import { ReachTable, reachTable, verdictOf } from "./ReachTable.tsx";
import { useFootprintSettings } from "./settings.ts";
import { type Shown, useFootprint } from "./useFootprint.ts";

const PANES = { above: "From above", section: "Section", spectrum: "Spectrum", table: "Ranges" };

/** A footprint to compare with. It outlasts a visit to the map. */
const useBefore = create<{ before?: Shown }>(() => ({}));

function Above({ shown, reach }: { shown: Shown; reach: Reach }): ReactNode {
  const { before } = useBefore();
  const earlier = before?.footprint.criteria.find(({ name }) => name === reach.name);
  const now = useMemo(() => pictureOf(shown, reach), [shown, reach]);
  const then = useMemo(() => before && earlier && pictureOf(before, earlier), [before, earlier]);
  const source = shown.scenario.place?.track[0];
  const figure = useMemo(() => (source ? undefined : planFigure(now, then)), [source, now, then]);
  const title = shown.isWhole ? verdictOf(reach, earlier) : "A rough picture, while the radials come in";
  // A report takes only a figure and its title, so that must carry the criterion and the caution.
  const fullTitle = `${reach.name}: ${title}. For screening and teaching only`;
  useReported("view", fullTitle, () => (source && shown.isWhole ? planFigure(now, then) : undefined));
  if (!source) return figure && <Chart title={fullTitle} figure={figure} />;
  return (
    <figure className="chart">
      <figcaption>
        <span className="caption">{title}</span>
      </figcaption>
      <FootprintMap source={source} now={now} before={then} />
    </figure>
  );
}

function Section({ shown }: { shown: Shown }): ReactNode {
  const [wanted, setIndex] = useState(0);
  const count = shown.radials.length;
  const index = Math.min(wanted, count - 1);
  const figure = useMemo(() => sectionFigure(shown, index), [shown, index]);
  const bearing = `${Math.round(bearingOf(shown.scenario, index, count))}° from ${shown.scenario.place ? "north" : "the track"}`;
  if (shown.settings.source.kind === "pile") return <p className="empty">A pile's level is the same at all depths.</p>;
  return (
    <Chart title={`Unweighted level, ${bearing}`} figure={figure}>
      <input
        type="range"
        className="member-slider"
        aria-label="Bearing"
        aria-valuetext={bearing}
        max={count - 1}
        value={index}
        onChange={({ target }) => setIndex(target.valueAsNumber)}
      />
    </Chart>
  );
}

function Spectrum({ shown }: { shown: Shown }): ReactNode {
  const probe = useScenario(({ receivers }) => receivers.probes[0]);
  const figure = useMemo(() => probe && spectrumFigure(shown, probe), [shown, probe]);
  if (!figure) return <p className="empty">Add a probe to see what it receives.</p>;
  const { rangesM } = shown.radials[0];
  const [range, depth] = [rangesM[nearestIndex(rangesM, probe.rangeM)], probe.depthM].map((it) =>
    formatDistance(it, 3),
  );
  return <Chart title={`Near the probe: ${range} away, ${depth} deep`} figure={figure} />;
}

function Saving({ shown }: { shown?: Shown }): ReactNode {
  const save = (ending: string, contents: (it: Shown) => string | Uint8Array) => () =>
    shown && download(`${fileStem(shown.scenario.title)}-footprint.${ending}`, contents(shown));
  return (
    <Menu>
      <Menu.Target>
        <Button variant="default" disabled={!shown?.isWhole}>
          Save footprint
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item
          disabled={!shown?.scenario.place}
          onClick={save("geojson", (it) => footprintGeoJson(it.footprint, it.scenario, it.settings))}
        >
          Contours as GeoJSON
        </Menu.Item>
        <Menu.Item onClick={save("nc", (it) => footprintNetcdf(it.footprint, it.scenario, it.settings))}>
          Levels as NetCDF
        </Menu.Item>
        <Menu.Item onClick={save("csv", (it) => criteriaCsv(it.footprint, true))}>Ranges as CSV</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

export default function FootprintView(): ReactNode {
  const [state, shown] = useFootprint(useFootprintSettings());
  const [pane, panes] = usePane("footprint", PANES);
  const { before } = useBefore();
  const place = useScenario((scenario) => scenario.place);
  const month = useMoving(({ wanted }) => wanted?.month) ?? place?.month;
  const chosen = useScenario(({ view }) => view.panes?.criterion);
  const { criteria = [], findings = [] } = shown?.footprint ?? {};
  const reach = criteria.find(({ name }) => name === chosen) ?? criteria.at(0);
  const table = shown?.isWhole ? reachTable(criteria, before?.footprint.criteria) : undefined;
  useReportedTable(state.stale ? undefined : table);
  return (
    <div className="world footprint">
      <div className="world-row">
        <SourceForm />
        {place && month && (
          <MonthSlider month={month} onChange={(to, rough) => moveOcean({ track: place.track, month: to, rough })} />
        )}
      </div>
      <div className="world-row">
        <div style={{ flex: "none" }}>{panes}</div>
        {reach && pane === "above" && (
          <Choice
            label="Criterion"
            value={reach.name}
            options={Object.fromEntries(criteria.map(({ name }) => [name, name]))}
            onChange={(name) => setPane("criterion", name)}
          />
        )}
      </div>
      <Pending state={state}>
        {shown && reach && pane === "above" && <Above {...{ shown, reach }} />}
        {shown && pane === "section" && <Section shown={shown} />}
        {shown && pane === "spectrum" && <Spectrum shown={shown} />}
        {table && pane === "table" && <ReachTable {...table} />}
      </Pending>
      <div className="world-row">
        <Button
          variant="default"
          disabled={!before && !shown?.isWhole}
          onClick={() => useBefore.setState({ before: before ? undefined : shown })}
        >
          {before ? "Stop comparing" : "Keep to compare"}
        </Button>
        <Saving shown={shown} />
      </div>
      <details>
        <summary>Hearing, exposure and detail</summary>
        <div className="world-row">
          <HearingForm />
        </div>
      </details>
      <ul className="footprint-findings">
        {findings
          .toSorted((a, b) => Number(a.kind === "note") - Number(b.kind === "note"))
          .map(({ kind, message }) => (
            <li key={message}>
              <NoticeLine notice={{ tone: kind === "note" ? kind : "warning", message, page: SECTIONS.footprint }} />
            </li>
          ))}
      </ul>
    </div>
  );
}
