import type { ReactNode } from "react";
import { formatDistance, withUnit } from "../../ocean/quantities.ts";
import type { Reach } from "../../studies/noise/criteria.ts";
import { BEYOND } from "../../studies/noise/export.ts";
import type { Extent } from "../../studies/noise/extent.ts";
import type { ReportedTable } from "../report/figures.ts";

const rmaxOf = ({ rmaxM, beyond }: Extent): string => (beyond ? BEYOND : formatDistance(Math.round(rmaxM), 3));
const areaOf = ({ areaKm2 }: Extent): string =>
  areaKm2 < 0.01 ? withUnit(Math.round(1e6 * areaKm2), "m²", 2) : withUnit(areaKm2, "km²", 3);

function changeOf(now: Extent, before: Extent | undefined): string {
  if (!before) return "";
  if (now.beyond || before.beyond || !before.areaKm2) return "unknown";
  const percent = Math.round(100 * (now.areaKm2 / before.areaKm2 - 1));
  return `${percent < 0 ? "−" : "+"}${Math.abs(percent)} %`;
}

export function verdictOf(reach: Reach, before: Reach | undefined): string {
  const reached = reach.beyond ? BEYOND : `to ${rmaxOf(reach)}, over ${areaOf(reach)}`;
  return `${reach.thresholdDb} dB is reached ${reached}${before ? `; change in area ${changeOf(reach, before)}` : ""}`;
}

export const reachTable = (criteria: readonly Reach[], before?: readonly Reach[]): ReportedTable => ({
  title: "How far each threshold is reached",
  head: ["Criterion", "dB", "Rmax", "R95 %", "Area", "Rmax at ∓6 dB", ...(before ? ["Area change"] : [])],
  rows: criteria.map((it) => [
    it.name,
    String(it.thresholdDb),
    rmaxOf(it),
    it.beyond ? "" : formatDistance(Math.round(it.r95M), 3),
    it.beyond ? "" : areaOf(it),
    `${rmaxOf(it.quieter)} to ${rmaxOf(it.louder)}`,
    ...(before
      ? [
          changeOf(
            it,
            before.find(({ name }) => name === it.name),
          ),
        ]
      : []),
  ]),
});

export function ReachTable({ title, head, rows }: ReportedTable): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <div className="footprint-table" tabIndex={0}>
      <table className="data-table" aria-label={title}>
        <thead>
          <tr>
            {head.map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row[0]}>
              {row.map((cell, column) => (
                <td key={head[column]}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
