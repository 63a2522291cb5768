/** The figures on the page at this moment, which a report takes as they are. */
import { useEffect } from "react";
import type { Figure } from "../plots/figure.ts";

interface Reported {
  readonly place: "field" | "view";
  readonly title: string;
  /** Gives nothing while the figure is out of date. */
  readonly figure?: () => Figure | undefined;
}

export const reported = new Set<Reported>();

export function useReported(place: Reported["place"], title: string, figure: Reported["figure"]): void {
  useEffect(() => {
    const entry = { place, title, figure };
    reported.add(entry);
    return () => void reported.delete(entry);
  });
}

export interface ReportedTable {
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export const reportedTables = new Set<ReportedTable>();

export function useReportedTable(table: ReportedTable | undefined): void {
  useEffect(() => {
    if (!table) return;
    reportedTables.add(table);
    return () => void reportedTables.delete(table);
  });
}
