/** Tables that can be stopped, resumed, split into shards and merged. The table on disk is a study's only state. */
import { createHash } from "node:crypto";
import { appendFileSync, existsSync } from "node:fs";
import { InputError } from "../ocean/errors.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { onDisk, readFile } from "./files.ts";
import { replaceFile } from "./output.ts";
import { tell } from "./terminal.ts";

export function parseShard(text = "1/1"): [index: number, count: number] {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!(index >= 1 && index <= count)) throw new InputError(`--shard takes I/N with I from 1 to N, not "${text}".`);
  return [index - 1, count];
}

/** Rows for each member: a sweep's runs or a footprint's radials. `study` marks the ocean, settings and sizes it was made with. */
interface Table {
  readonly header: string;
  readonly study?: string;
  readonly members: Map<number, string[]>;
}

export const sizesOf = (study = ""): number[] => study.split("-").slice(1).map(Number);

/** Leaves out a last line that was cut off, and a member that lacks some of its rows. */
export function readTable(path: string): Table {
  const [header = "", ...rows] = new TextDecoder().decode(readFile(path).bytes).split(/\r?\n/).slice(0, -1);
  if (header && !/^(member|radial),.*,study$/.test(header))
    throw new InputError(`${path} is not the table of a sweep or a footprint.`);
  const study = rows[0]?.split(",").at(-1);
  const members = new Map<number, string[]>();
  for (const row of rows)
    members.set(Number.parseInt(row, 10), [...(members.get(Number.parseInt(row, 10)) ?? []), row]);
  return { header, study, members: new Map([...members].filter(([, own]) => own.length === sizesOf(study)[1])) };
}

export const textOf = ({ header, members }: Table): string =>
  `${[header, ...[...members].sort(([a], [b]) => a - b).flatMap(([, rows]) => rows)].join("\n")}\n`;

/** Marks a table with all that its rows depend on, its number of members and the rows of each. */
export function studyMark(scenario: Scenario, settings: readonly unknown[], members: number, rows: number): string {
  const { view: _view, studies: _studies, ...physics } = scenario;
  const digest = createHash("sha256")
    .update(JSON.stringify([physics, ...settings]))
    .digest("hex");
  return `s${digest.slice(0, 10)}-${members}-${rows}`;
}

export interface GrowingTable extends Table {
  /** Whether a member is this shard's, and still to be run. Its index is one less than its number in the table. */
  wanted(index: number): boolean;
  add(index: number, rows: string[]): void;
  /** Puts the file in order. */
  close(): void;
}

/** Goes on from the table at `path` if that is this study's own, and refuses any other file. Without a path it is not kept. */
export function openTable(
  path: string | undefined,
  header: string,
  study: string,
  [shard, shards]: readonly number[],
): GrowingTable {
  const earlier = path && existsSync(path) ? readTable(path) : undefined;
  const isEmpty = path && earlier && !earlier.header && readFile(path).bytes.length === 0;
  if (earlier && !isEmpty && (earlier.header !== header || (earlier.study && earlier.study !== study))) {
    throw new InputError(`${path} holds another sweep, or something else. Remove it, or name another file.`);
  }
  const table = { header, members: earlier?.members ?? new Map<number, string[]>() };
  if (table.members.size) tell(`Resuming after ${table.members.size} members.`);
  const close = (): void => (path ? replaceFile(path, [textOf(table)]) : undefined);
  close();
  return {
    ...table,
    wanted: (index) => index % shards === shard && !table.members.has(index + 1),
    add(index, rows) {
      table.members.set(index + 1, rows);
      if (path) onDisk(path, () => appendFileSync(path, `${rows.join("\n")}\n`));
    },
    close,
  };
}
