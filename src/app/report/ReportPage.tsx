import type { ReactNode } from "react";
import { formatDistance, withUnit } from "../../ocean/quantities.ts";
import { axisEndM, axisStartM, axisValues } from "../../ocean/receivers.ts";
import type { Axis, Scenario } from "../../ocean/scenario.ts";
import type { PointValue } from "../../solvers/core/points.ts";
import { type Result, SILENCE_DB } from "../../solvers/core/results.ts";
import { solverById } from "../../solvers/registry.ts";
import { valuesOf } from "../../studies/scenario-numbers.ts";
import { fileStem } from "../files/download.ts";
import { limitedReach } from "../header/reach.ts";
import { problemsIn } from "../store/derived.ts";
import type { ReportedTable } from "./figures.ts";
import style from "./report.css?inline";

/** Longer tables are folded, and only this many of their rows listed; the scenario file holds them all. */
const MOST_UNFOLDED = 15;
const MOST_ROWS = 500;

const ABSORPTION_SOURCES: Record<string, string | undefined> = {
  thorp: "Thorp's formula, as in Jensen, Kuperman, Porter and Schmidt, Computational Ocean Acoustics",
  "francois-garrison": "Francois and Garrison (1982), J. Acoust. Soc. Am. 72, 1879–1890",
  "down-the-column": "Francois and Garrison (1982), J. Acoust. Soc. Am. 72, 1879–1890",
};

/** Tables that have a section of their own, or are too large for one. */
const LISTED_APART =
  /^(water\.profiles\[\d+\]\.(points|rangeM)|bathymetry\.points|(bathymetry|water)\.crossRange\.\w+\[|surface\.elevation|receivers|solver)/;

type Cells = readonly (string | number)[];

function Table({
  title,
  head,
  rows,
  open,
}: {
  title: string;
  head?: Cells;
  rows: readonly Cells[];
  open?: boolean;
}): ReactNode {
  return (
    rows.length > 0 && (
      <details open={open ?? rows.length <= MOST_UNFOLDED}>
        <summary>{title}</summary>
        <table>
          {head && (
            <thead>
              <tr>
                {head.map((cell) => (
                  <th key={cell}>{cell}</th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {[...rows.slice(0, MOST_ROWS).entries()].map(([i, [first, ...rest]]) => (
              <tr key={i}>
                <th scope="row">{first}</th>
                {[...rest.entries()].map(([j, cell]) => (
                  <td key={j}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length > MOST_ROWS && <p>The other {rows.length - MOST_ROWS} rows are in the scenario file below.</p>}
      </details>
    )
  );
}

function OceanTables({ scenario }: { scenario: Scenario }): ReactNode {
  const { water, bathymetry, surface, receivers } = scenario;
  const settings = valuesOf(scenario)
    .filter(({ path }) => !LISTED_APART.test(path))
    .map(({ name, unit, value }) => [name, typeof value === "number" ? withUnit(value, unit) : String(value)]);
  const spanOf = (axis: Axis): string =>
    `${axisValues(axis).length}, from ${formatDistance(axisStartM(axis))} to ${formatDistance(axisEndM(axis))}`;
  settings.push(["Receiver ranges", spanOf(receivers.ranges)], ["Receiver depths", spanOf(receivers.depths)]);
  const profileRows = water.profiles.flatMap(({ rangeM, points }) =>
    points.map(({ depthM, speedMps, attenuationDbPerWavelength = 0 }) => [
      rangeM,
      depthM,
      speedMps,
      attenuationDbPerWavelength,
    ]),
  );
  return (
    <>
      <Table title="Source, seabed, surface and receivers" rows={settings} open />
      <Table
        title="Sound-speed profiles"
        head={["Range (m)", "Depth (m)", "Speed (m/s)", "Added loss (dB/λ)"]}
        rows={profileRows}
      />
      <Table
        title="Seafloor"
        head={["Range (m)", "Depth (m)"]}
        rows={bathymetry.points.map(({ rangeM, depthM }) => [rangeM, depthM])}
      />
      <Table
        title="Surface"
        head={["Range (m)", "Elevation (m)"]}
        rows={surface.elevation.map(({ rangeM, elevationM }) => [rangeM, elevationM])}
      />
    </>
  );
}

interface ReportProps {
  readonly scenario: Scenario;
  readonly result: Result;
  readonly figures: readonly { readonly title: string; readonly address: string }[];
  readonly tables: readonly ReportedTable[];
  readonly points: readonly PointValue[];
  /** What is known of the error, in sentences. */
  readonly accuracy: readonly string[];
  /** What the views' own runs simplify. */
  readonly caveats: readonly string[];
  readonly link: string;
}

export function ReportPage({
  scenario,
  result,
  figures,
  tables,
  points,
  accuracy,
  caveats,
  link,
}: ReportProps): ReactNode {
  const solver = solverById(result.solver);
  const findings = [
    ...problemsIn(scenario).map(({ message }) => ({ kind: "approximates", message })),
    ...result.findings,
    ...caveats.map((message) => ({ kind: "approximates", message: `In the figures of the view: ${message}` })),
  ];
  const { settings, fileSettings, useFileSettings } = scenario.solver;
  const given = Object.entries({ ...(useFileSettings && fileSettings[solver.id]), ...settings[solver.id] });
  const file = `data:application/json,${encodeURIComponent(JSON.stringify(scenario))}`;
  const absorption = ABSORPTION_SOURCES[scenario.water.absorption.kind];
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta
          httpEquiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"
        />
        <title>{`${scenario.title} – Sonocline report`}</title>
        <style>{style}</style>
      </head>
      <body>
        <main>
          <h1>{scenario.title}</h1>
          <p className="note">{scenario.note}</p>
          <p>Made with Sonocline on {new Date().toLocaleDateString("en", { dateStyle: "long" })}.</p>
          <h2>Results</h2>
          <Table
            title="Transmission loss at the probes"
            head={["Range", "Depth", "Loss (dB re 1 m)"]}
            rows={points.map(({ rangeM, depthM, lossDb }) => [
              formatDistance(rangeM, 6),
              formatDistance(depthM, 6),
              lossDb > SILENCE_DB - 1 ? "silence" : lossDb.toFixed(1),
            ])}
          />
          {[...figures.entries()].map(([i, { title, address }]) => (
            <figure key={i}>
              <figcaption>{title}</figcaption>
              <img src={address} alt={title} />
            </figure>
          ))}
          {tables.map((table) => (
            <Table key={table.title} {...table} open />
          ))}
          <h2>Method</h2>
          <p>
            <b>{solver.title}</b>, at {result.accuracy} accuracy. {solver.summary}
          </p>
          <Table title="Resolution" rows={Object.entries(result.resolution)} />
          <Table title="Settings given" rows={given.map(([name, value]) => [name, String(value)])} />
          <h3>Findings</h3>
          <ul>
            {[...findings.entries()].map(([i, { kind, message }]) => (
              <li key={i} className={kind === "note" ? undefined : "warning"}>
                {message}
              </li>
            ))}
            {!findings.length && <li>The solver reports no simplification of this ocean.</li>}
          </ul>
          <h3>Error</h3>
          <p>{accuracy.join(" ")}</p>
          <h2>The ocean</h2>
          <p>
            Depth is positive down. Transmission loss is −20 log₁₀ |p|, with |p| = 1 at 1 m from the source in free
            space.
          </p>
          <OceanTables scenario={scenario} />
          <h2>References</h2>
          <ul>
            <li>
              The method: <cite>{solver.citation}</cite>
            </li>
            {absorption && (
              <li>
                Absorption: <cite>{absorption}</cite>
              </li>
            )}
          </ul>
          <h2>Try it yourself</h2>
          <p>
            <a href={link}>Open this ocean in Sonocline</a>, or{" "}
            <a href={file} download={`${fileStem(scenario.title)}.json`}>
              save its scenario file
            </a>
            .{" "}
            {limitedReach(new URL(link).hostname) &&
              "The link opens only where Sonocline is served at the author's address; the file can be dropped on any Sonocline page."}
          </p>
        </main>
      </body>
    </html>
  );
}
