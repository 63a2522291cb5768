import { rounded } from "../../ocean/quantities.ts";
import type { Figure, Numbers } from "./figure.ts";

const MOST_SERIES = 4;

function span(rows: readonly Numbers[]): string {
  let [low, high] = [Infinity, -Infinity];
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) {
      if (row[i] < low) low = row[i];
      if (row[i] > high) high = row[i];
    }
  }
  return low <= high ? `from ${rounded(low, 4)} to ${rounded(high, 4)}` : "is empty";
}

/** A plot in words, for those who cannot see it: what each series spans. */
export function summarise({ data, layout }: Figure): string {
  const across = layout.xaxis?.title?.text;
  const up = layout.yaxis?.title?.text ?? "Depth (m)";
  const series = (data as { name?: string; x?: Numbers; y?: Numbers; z?: Numbers[] }[]).map(({ name, x, y, z }) =>
    z
      ? `The map's values run ${span(z)}.`
      : `${name || "A line"}: ${across} ${span([x ?? []])}, ${up} ${span([y ?? []])}.`,
  );
  const more = series.length > MOST_SERIES ? [`And ${series.length - MOST_SERIES} more lines.`] : [];
  return [`${up} against ${across}.`, ...series.slice(0, MOST_SERIES), ...more].join(" ");
}
