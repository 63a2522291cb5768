/** Reads BELLHOP's text .arr and .ray, in two dimensions. */
import { withUnit } from "../../ocean/quantities.ts";
import type { Arrival, ProbeArrivals } from "../../solvers/core/results.ts";
import { type ListReader, readListDirected } from "../list-directed.ts";
import type { Reading } from "../reading.ts";
import { baseName, counted, endingOf } from "../text.ts";

const MOST_ROWS = 2 ** 31;

export interface SourceArrivals {
  readonly sourceDepthM: number;
  readonly probes: readonly ProbeArrivals[];
}

/** In our conventions: the time factor is exp(−iωt), and the loss in the imaginary delay goes into the amplitude. */
function readArrival(reader: ListReader, frequencyHz: number): Arrival {
  const [size, phase, delayS, imaginaryS, launchDeg, arrivalDeg, surfaceBounces, bottomBounces] = reader.numbers(
    "an arrival",
    8,
  );
  const amplitude = size * Math.exp(2 * Math.PI * frequencyHz * imaginaryS);
  const phaseDeg = 360 * Math.floor(phase / 360 + 0.5) - phase;
  return { delayS, amplitude, phaseDeg, launchDeg, arrivalDeg, surfaceBounces, bottomBounces };
}

/** A count and its values, which start on the same line. */
function readAxis(reader: ListReader, what: string): number[] {
  const { line } = reader;
  const count = reader.count(`the number of ${what}`, 1, MOST_ROWS);
  reader.line = line;
  return reader.numbers(`the ${what}`, count + 1).slice(1);
}

export function parseArrivals(reader: ListReader): SourceArrivals[] {
  if (!/^\s*'2D'/.test(reader.peek())) reader.fail("only a text file of arrivals that begins with '2D' is read.");
  reader.text("the dimensions");
  const [frequencyHz] = reader.numbers("the frequency", 1);
  const [sourcesM, depthsM, rangesM] = ["source depths", "receiver depths", "ranges"].map((it) => readAxis(reader, it));
  const probeAt = (rangeM: number, depthM: number): ProbeArrivals => {
    const count = reader.count("a receiver's number of arrivals (an irregular grid is not read)", 0, MOST_ROWS);
    const arrivals: Arrival[] = [];
    while (arrivals.length < count) arrivals.push(readArrival(reader, frequencyHz));
    arrivals.sort((a, b) => a.delayS - b.delayS);
    return { rangeM, depthM, outcome: count ? "found" : "none-found", arrivals };
  };
  return sourcesM.map((sourceDepthM) => {
    reader.count("the largest number of arrivals", 0, MOST_ROWS);
    return { sourceDepthM, probes: depthsM.flatMap((depthM) => rangesM.map((rangeM) => probeAt(rangeM, depthM))) };
  });
}

/** A row for each point: the ray's number, launch angle, surface and bottom bounces, then range and depth. */
export function parseRayPoints(reader: ListReader): number[][] {
  reader.wholeLine();
  for (const what of ["the frequency", "the numbers of sources", "the numbers of rays", "the top", "the bottom"])
    reader.numbers(what, 1);
  if (reader.text("the coordinates").trim() !== "rz") reader.fail("only rays in range and depth, 'rz', are read.");
  const rows: number[][] = [];
  for (let ray = 1; reader.peek(); ray++) {
    const [launchDeg] = reader.numbers(`the launch angle of ray ${ray}`, 1);
    const [count, ...bounces] = reader.numbers(`the counts of ray ${ray}`, 3);
    for (let i = 0; i < count; i++) rows.push([ray, launchDeg, ...bounces, ...reader.numbers(`ray ${ray}`, 2)]);
  }
  return rows;
}

/** Another program's arrivals or rays, to compare with. */
export interface Paths {
  /** The file's name. */
  readonly name: string;
  readonly probes?: readonly ProbeArrivals[];
  /** One line through all the rays, with NaN between them. */
  readonly rays?: { readonly rangesM: Float32Array; readonly depthsM: Float32Array };
}

export function readPaths(path: string, text: string, reading: Reading): Paths {
  const name = baseName(path);
  if (endingOf(name) === "ray") {
    const rows = readListDirected(path, text, parseRayPoints, reading.report.assumed);
    const along = (column: number): Float32Array =>
      Float32Array.from(rows.flatMap((row, i) => (i && row[0] !== rows[i - 1][0] ? [NaN, row[column]] : row[column])));
    reading.note("read", `${name}: ${counted(rows.at(-1)?.[0] ?? 0, "ray")}, to compare with.`);
    return { name, rays: { rangesM: along(4), depthsM: along(5) } };
  }
  const sources = readListDirected(path, text, parseArrivals, reading.report.assumed);
  const labels = sources.map(({ sourceDepthM }) => withUnit(sourceDepthM, "m"));
  const chosen = reading.chooseIndex("source-number", "Which source?", labels);
  const { probes } = sources[chosen];
  reading.note(
    "read",
    `${name}: the arrivals at ${counted(probes.length, "receiver")} from a source at ${labels[chosen]}, to compare with.`,
  );
  return { name, probes };
}
