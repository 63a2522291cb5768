/** Tells the casts of one table apart: by the columns that identify them, then by the depth starting again. */
import { greatest, least } from "../../numerics/arrays.ts";
import { median } from "../assemble.ts";
import type { Table } from "../tables/table.ts";

/** The indices of one cast's rows, and the columns in which it differs from others. */
export interface Group {
  readonly rows: readonly number[];
  readonly by: readonly number[];
}

/** A dip no deeper than this before a deeper one is the sensors' soak, m. Empirical, like the fractions below. */
const DEEPEST_SOAK_M = 20;
const LEAST_CAST_M = 1;
/** Fewer rows than this run on by chance too often. */
const LEAST_TELLING_ROWS = 5;
/** A ship on station wanders back and forth by this much, about 100 m. */
const JITTER_DEG = 1e-3;
const MOST_UNNAMED_COLUMNS = 30;

interface Extent {
  readonly top: number;
  readonly bottom: number;
}

function extentOf(rows: readonly number[], depths: readonly number[]): Extent {
  const values = rows.map((row) => depths[row]).filter(Number.isFinite);
  return { top: least(values), bottom: greatest(values) };
}

/** A cast covers at least the lower half of the way down to its last sample; a second of a record does not. */
const isCastLike = ({ top, bottom }: Extent): boolean => top <= bottom / 2 && bottom - top >= LEAST_CAST_M;

function byKey({ rows, by }: Group, keys: readonly string[], column: number): Group[] {
  const found = new Map<string, number[]>();
  for (const row of rows) if (!found.get(keys[row])?.push(row)) found.set(keys[row], [row]);
  return [...found.values()].map((part) => ({ rows: part, by: found.size > 1 ? [...by, column] : by }));
}

/** A clock or a position may tick over in the middle of a cast, which then goes on from the depth that it had reached. */
function rejoined(whole: Group, parts: readonly Group[], depths: readonly number[]): Group[] {
  const joined: number[][] = [];
  for (const { rows } of parts) {
    const last = joined.at(-1) ?? [];
    const before = last[last.length - 2];
    const end = last[last.length - 1];
    const start = rows[0];
    const follows =
      start === end + 1 && (before === undefined || end === before + 1) && rows[rows.length - 1] - start < rows.length;
    const isSampled = (row: number): boolean => Number.isFinite(depths[row]);
    const reached = depths[last.findLast(isSampled) ?? end];
    const goesOn =
      follows && reached > LEAST_CAST_M && Math.abs(depths[rows.find(isSampled) ?? start] - reached) < reached / 4;
    if (!goesOn) joined.push([...rows]);
    else for (const row of rows) last.push(row);
  }
  return joined.length === 1 ? [whole] : joined.map((rows) => ({ rows, by: [...parts[0].by] }));
}

const rowsIn = (groups: readonly Group[]): number => groups.reduce((sum, { rows }) => sum + rows.length, 0);

const repeatsIn = (groups: readonly Group[], depths: readonly number[]): number =>
  groups.reduce((sum, { rows }) => sum + rows.length - new Set(rows.map((row) => depths[row])).size, 0);

function isMonotone(rows: readonly number[], depths: readonly number[]): boolean {
  const steps = rows.slice(1).map((row, i) => depths[row] - depths[rows[i]]);
  return steps.every((step) => step > 0) || steps.every((step) => step < 0);
}

/** Whether most rows lie in stretches of one key that are each like a cast. */
function areBlocks(parts: readonly Group[], depths: readonly number[]): boolean {
  let inCasts = 0;
  for (const { rows } of parts) {
    const starts = [...rows.keys()].filter((i) => rows[i] !== rows[i - 1] + 1);
    const stretches = starts.map((start, i) => rows.slice(start, starts[i + 1]));
    for (const stretch of stretches) if (isCastLike(extentOf(stretch, depths))) inCasts += stretch.length;
  }
  return 2 * inCasts > rowsIn(parts);
}

/** Whether the parts are the same levels over again, in any order of the rows, as a model's or a spreadsheet's are. */
function shareLevels(groups: readonly Group[], parts: readonly Group[], depths: readonly number[]): boolean {
  const count = rowsIn(groups);
  const repeats = repeatsIn(groups, depths);
  if (4 * repeats < count || 2 * parts.length > count || 20 * repeatsIn(parts, depths) >= repeats) return false;
  const levels = greatest(groups.map(({ rows }) => new Set(rows.map((row) => depths[row])).size));
  return 1.5 * greatest(parts.map(({ rows }) => rows.length)) >= levels;
}

function isOneSpot(degrees: readonly number[]): boolean {
  const known = degrees.filter(Number.isFinite);
  return greatest(known) - least(known) < JITTER_DEG;
}

function byColumns(table: Table, depths: readonly number[]): Group[] {
  const count = table.rows.length;
  const split = (groups: readonly Group[], column: number): Group[][] => {
    const keys = table.labels(column);
    return groups.map((group) => byKey(group, keys, column));
  };
  let groups: Group[] = [{ rows: [...table.rows.keys()], by: [] }];

  // A station is a cast however few its samples, unless it merely numbers the rows of one.
  for (const column of table.columnsOf("station")) {
    const parts = split(groups, column).flat();
    if (2 * parts.length <= count || !groups.every(({ rows }) => isMonotone(rows, depths))) groups = parts;
  }
  for (const column of table.columnsOf("range").slice(0, 1)) {
    const parts = split(groups, column).flat();
    if (areBlocks(parts, depths) || shareLevels(groups, parts, depths)) groups = parts;
  }
  // A clock and a position also change within a cast.
  const whenAndWhere = (["time", "latitude", "longitude"] as const).flatMap((quantity) => table.columnsOf(quantity));
  const byAll = whenAndWhere.reduce((parts, column) => split(parts, column).flat(), groups);
  if (shareLevels(groups, byAll, depths)) return byAll;
  for (const column of whenAndWhere) {
    if (table.headings[column].quantity !== "time" && isOneSpot(table.numbers(column))) continue;
    const parts = split(groups, column);
    if (areBlocks(parts.flat(), depths)) groups = parts.flatMap((it, i) => rejoined(groups[i], it, depths));
  }
  // Any other column tells casts apart if it accounts for the depths that repeat.
  const unnamed = [...table.headings.keys()].filter((column) => !table.headings[column].quantity);
  if (4 * repeatsIn(groups, depths) < count) return groups;
  for (const column of unnamed.slice(0, MOST_UNNAMED_COLUMNS)) {
    const parts = split(groups, column).flat();
    if (shareLevels(groups, parts, depths)) return parts;
  }
  return groups;
}

/** Where each cast of a tidy table starts: all run one way, from near the surface. None if the rows are not like that. */
function startsOfRuns(depths: readonly number[]): number[] {
  const steps = depths.slice(1).map((depth, i) => Math.sign(depth - depths[i]));
  const way = Math.sign(steps.reduce((sum, step) => sum + step, 0)) || 1;
  const starts = [0, ...[...steps.keys()].filter((i) => steps[i] === -way).map((i) => i + 1)];
  const runs = starts.map((start, i) => depths.slice(start, starts[i + 1]));
  const extents = runs.map((run) => ({ top: least(run), bottom: greatest(run) }));
  const sameTop = extents.every(({ top }) => top === extents[0].top);
  // Two bottles closed at one stop differ by the ship's heave, which is no new start.
  const leaps = (at: number): boolean =>
    Math.abs(depths[at] - depths[at - 1]) > Math.max(depths[at], depths[at - 1]) / 4;
  const startsAgain = (i: number): boolean => i === 0 || (extents[i].top <= median(runs[i - 1]) && leaps(starts[i]));
  const casts = runs.filter((run, i) => isCastLike(extents[i]) && startsAgain(i) && (run.length > 2 || sameTop));
  // A run that starts far down fills in the one before it or follows a spike, but among many casts some are short.
  return casts.length >= 0.8 * runs.length ? starts : [];
}

/** Where each descent of a record starts: the instrument has come three quarters of the way back, and goes down again. */
function startsOfDescents(record: readonly number[]): number[] {
  const depths = record.map((_, i) => median(record.slice(Math.max(0, i - 3), i + 4)));
  const dives = [{ start: 0, bottom: depths[0] }];
  let shallowest = -1;
  for (const [i, depth] of depths.entries()) {
    const dive = dives[dives.length - 1];
    const wasBack = shallowest >= 0 && depths[shallowest] < dive.bottom / 4;
    if (wasBack && depth > depths[shallowest] + Math.max(LEAST_CAST_M, Math.min(DEEPEST_SOAK_M, dive.bottom / 4))) {
      dives.push({ start: shallowest, bottom: depth });
      shallowest = -1;
    } else if (depth >= dive.bottom) [dive.bottom, shallowest] = [depth, -1];
    else if (shallowest < 0 || depth < depths[shallowest]) shallowest = i;
  }
  const deepest = greatest(dives.map((dive) => dive.bottom));
  const casts = dives.filter(
    ({ bottom }) => bottom > 2 * LEAST_CAST_M && (bottom > DEEPEST_SOAK_M || bottom > 0.8 * deepest),
  );
  // The smoothed record turns a few samples off the jump back to the surface, or the top of an ascent.
  const exact = (start: number): number => {
    const near = Array.from({ length: 9 }, (_, k) => start - 4 + k).filter((i) => i > 0 && i < record.length);
    const jump = near.find((i) => record[i] < record[i - 1] / 2 && record[i - 1] > DEEPEST_SOAK_M);
    return jump ?? near.reduce((top, i) => (record[i] < record[top] ? i : top), start);
  };
  return casts.map(({ start }, i) => (i ? exact(start) : 0));
}

function byRestarts({ rows: all, by }: Group, allDepths: readonly number[]): Group[] {
  const rows = all.filter((row) => Number.isFinite(allDepths[row]));
  const depths = rows.map((row) => allDepths[row]);
  const stepM = median(depths.slice(1).map((depth, i) => Math.abs(depth - depths[i])));
  const isRecord = depths.length >= 20 && stepM < (greatest(depths) - least(depths)) / 8;
  const runs = startsOfRuns(depths);
  const starts = runs.length || !isRecord ? runs : startsOfDescents(depths);
  if (starts.length < 2) return [{ rows: all, by }];
  return starts.map((start, i) => ({ rows: rows.slice(start, starts[i + 1]), by }));
}

/**
 * The row, if there is one, whose single odd cell may have cut this group off from the rest of its cast: but for
 * that row, the depths of the group and its neighbour run on as one.
 */
export function strayRow(groups: readonly Group[], index: number, depths: readonly number[]): number | undefined {
  const own = groups[index];
  const isAlone = ({ rows }: Group): boolean => rows.length === 1;
  for (const other of [groups[index - 1], groups[index + 1]]) {
    if (!other || own.rows.length + other.rows.length < LEAST_TELLING_ROWS) continue;
    const rows = [...own.rows, ...other.rows].sort((a, b) => a - b);
    if (rows[rows.length - 1] - rows[0] >= rows.length) continue;
    const alone = [own, other].find(isAlone)?.rows[0];
    if (alone !== undefined && isMonotone(rows, depths) && groups.filter(isAlone).length === 1) return alone;
    if (own.by !== other.by) continue;
    const start = Math.max(own.rows[0], other.rows[0]);
    const without = (odd: number): number[] => rows.filter((row) => row !== odd);
    const odd = [start, start - 1].find((row) => isMonotone(without(row), depths));
    if (odd !== undefined) return odd;
  }
  return undefined;
}

/** @param depths of every row, positive down, in metres or decibars */
export const splitCasts = (table: Table, depths: readonly number[]): Group[] =>
  byColumns(table, depths).flatMap((group) => byRestarts(group, depths));
