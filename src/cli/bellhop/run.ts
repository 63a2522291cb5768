/** Computes what a BELLHOP input asks for, with the solver `rays`, in BELLHOP's conventions. */
import { tidy } from "../../formats/assemble.ts";
import type { BellhopJob } from "../../formats/toolbox/read.ts";
import { rowCountOf, shadeFile, toolboxPressure } from "../../formats/toolbox/shade.ts";
import { arrivalsBinary, arrivalsText, raysText } from "../../formats/toolbox/write-paths.ts";
import { ascending } from "../../numerics/arrays.ts";
import { complex } from "../../numerics/complex/complex.ts";
import { InputError } from "../../ocean/errors.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { MAX_TABLE_ROWS, type Position, type Scenario } from "../../ocean/scenario.ts";
import { angularFrequency, sourceStrength } from "../../ocean/source.ts";
import { type Arrival, type Field, SILENCE_DB } from "../../solvers/core/results.ts";
import type { Runner } from "../../solvers/core/run.ts";
import { tellFindings } from "../command.ts";
import { listedRays } from "./rays.ts";

export interface StandIn {
  readonly runner: Runner;
  readonly rangeBits: 32 | 64;
  /** Adds a line to the .prt. */
  say(line: string): void;
}

type Parts = Iterable<string | Uint8Array>;

/** The solver gives paths for no more probes than this at once. */
const PROBES_WITH_PATHS = 20;

export const resultEnding = ({ tail: { run } }: BellhopJob): string =>
  "RE".includes(run[0]) ? "ray" : "Aa".includes(run[0]) ? "arr" : "shd";

/** BELLHOP's source over ours. Its line source gives 4√(π/R), without the 45° of the Hankel function. */
function sourceFactor(scenario: Scenario): { gain: number; phaseDeg: number } {
  const { source } = scenario;
  if (source.geometry === "point") return { gain: 1, phaseDeg: 0 };
  const k = angularFrequency(source) / new Ocean(scenario).waterAt(0)(source.depthM).speedMps;
  return { gain: (4 * Math.PI * Math.sqrt(8 * k)) / sourceStrength(source, complex(k)), phaseDeg: -45 };
}

function receiverAt({ head, originM }: BellhopJob, row: number, column: number): Position {
  return { rangeM: head.rangesM[column], depthM: tidy(head.depthsM[head.paired ? column : row] - originM) };
}

async function shade(job: BellhopJob, { runner, rangeBits }: StandIn): Promise<Parts> {
  const { head, scenarios, originM } = job;
  const rangesM = ascending(head.rangesM.filter((rangeM) => rangeM > 0));
  const depthsM = ascending(head.depthsM.map((depthM) => tidy(depthM - originM)));
  const grid = { rangesM: Float64Array.from(rangesM), depthsM: Float64Array.from(depthsM) };
  const fields: Field[] = [];
  for (const scenario of scenarios)
    fields.push((await runner(scenario, { kinds: ["field"], grid, pressure: true })).field as Field);

  const [columns, rows] = [rangesM, depthsM].map((axis) => new Map(axis.map((value, i) => [value, i])));
  const columnOf = head.rangesM.map((rangeM) => columns.get(rangeM));
  const rowOf = head.depthsM.map((depthM) => rows.get(tidy(depthM - originM)) as number);
  const factors = scenarios.map((scenario, s) => {
    const { gain, phaseDeg } = sourceFactor(scenario);
    const turn = fields[s].pressure ? (-phaseDeg * Math.PI) / 180 : 0;
    // BELLHOP's field of a point source is minus the sum of its arrivals.
    const size = scenario.source.geometry === "point" ? -gain : gain;
    return [size * Math.cos(turn), size * Math.sin(turn)];
  });
  const pressureAt = (s: number, j: number, i: number): [number, number] => {
    const column = columnOf[i];
    if (column === undefined) return [0, 0];
    const index = column * depthsM.length + rowOf[head.paired ? i : j];
    if (fields[s].lossDb[index] >= SILENCE_DB) return [0, 0];
    const [re, im] = toolboxPressure(fields[s], index);
    const [a, b] = factors[s];
    return [a * re - b * im, a * im + b * re];
  };
  return [shadeFile(head, pressureAt, rangeBits)];
}

/** At each receiver, with range running fastest. */
async function arrivalsFrom(
  scenario: Scenario,
  job: BellhopJob,
  batch: number,
  standIn: StandIn,
): Promise<Arrival[][]> {
  const columns = job.head.rangesM.length;
  const receivers = Array.from({ length: rowCountOf(job.head) * columns }, (_, k) => ({
    at: receiverAt(job, Math.floor(k / columns), k % columns),
    arrivals: [] as Arrival[],
  }));
  const ahead = receivers.filter(({ at }) => at.rangeM > 0);
  const { gain, phaseDeg } = sourceFactor(scenario);
  let unsure = 0;
  for (let first = 0; first < ahead.length; first += batch) {
    const probes = ahead.slice(first, first + batch).map(({ at }) => at);
    const probed = { ...scenario, receivers: { ...scenario.receivers, probes } };
    const { arrivals: found = [] } = await standIn.runner(probed, { kinds: ["arrivals"] });
    for (const [k, { arrivals, outcome }] of found.entries()) {
      if (outcome === "none-found") unsure++;
      ahead[first + k].arrivals = arrivals.map((it) => ({
        ...it,
        amplitude: gain * it.amplitude,
        phaseDeg: it.phaseDeg + phaseDeg,
      }));
    }
  }
  if (unsure) {
    standIn.say(
      `Note: At ${unsure} of the receivers no path was found from the source at ${tidy(scenario.source.depthM + job.originM)} m, but the search could not be completed.`,
    );
  }
  return receivers.map(({ arrivals }) => arrivals);
}

function checkRanges({ head: { rangesM }, tail: { anglesDeg } }: BellhopJob, say: StandIn["say"]): void {
  if (!rangesM.some((rangeM) => rangeM > 0)) throw new InputError("No receiver lies at a positive range.");
  if (rangesM.some((rangeM) => rangeM < 0) && anglesDeg.some((angle) => Math.abs(angle) > 90))
    throw new InputError("Sound at negative ranges is not computed. Mirror the ocean and run that side by itself.");
  if (rangesM.some((rangeM) => rangeM <= 0)) say("Note: Receivers at range 0 or less are written as silent.");
}

/** The contents of the file that `resultEnding` names. */
export async function bellhopResult(job: BellhopJob, given: StandIn): Promise<Parts> {
  const { tail, scenarios, originM } = job;
  const head = { ...job.head, title: `Sonocline- ${job.head.title}` };
  const [type] = tail.run;
  if (type === "R")
    return raysText(
      head,
      job,
      scenarios.map((scenario) => listedRays(scenario, tail, originM)),
    );

  checkRanges(job, given.say);
  const runner: Runner = async (scenario, options) => {
    const result = await given.runner(scenario, options);
    tellFindings(result.findings, given.say);
    return result;
  };
  const standIn = { ...given, runner };
  if (tail.beamCount || tail.stepM)
    given.say(
      "Changed: The file's number of beams and step give way to Sonocline's own, unless --file-settings is given.",
    );
  if (resultEnding(job) === "shd") return shade({ ...job, head }, standIn);
  const table: Arrival[][][] = [];
  for (const scenario of scenarios)
    table.push(await arrivalsFrom(scenario, job, type === "E" ? PROBES_WITH_PATHS : MAX_TABLE_ROWS, standIn));
  if (type === "A") return arrivalsText(head, table);
  if (type === "a") return arrivalsBinary(head, table, given.rangeBits);
  const fans = table.map((receivers) => receivers.flat().flatMap(({ path }) => path ?? []));
  return raysText(
    head,
    job,
    fans.map((paths) => paths.sort((a, b) => a.launchDeg - b.launchDeg)),
  );
}
