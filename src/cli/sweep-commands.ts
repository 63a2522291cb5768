/** Sweeps that can be stopped, resumed, split into shards and merged. The table on disk is their only state. */
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, renameSync, writeFileSync } from "node:fs";
import { roundedLoss } from "../formats/csv.ts";
import { InputError } from "../ocean/errors.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { settingsFor } from "../studies/settings.ts";
import { sweep as runSweep, type SweepMember } from "../studies/sweep.ts";
import { distinctFindings } from "../studies/workforce.ts";
import { accuracyOf, type Command, scenarioFor, tellFindings, withWorkforce } from "./command.ts";
import { onDisk, readFile, tell } from "./files.ts";
import { COMPUTING_FLAGS, READING_FLAGS, settingFlags, textFlag } from "./flags.ts";

const VARY_FORM = "PATH=FROM:TO:COUNT[:log]";

function parseVary(text: string): object {
  const parameters = text.split(",").map((part) => {
    const [, path, from, to, count, log] = /^([^=]+)=([^:]+):([^:]+):(\d+)(:log)?$/.exec(part.trim()) ?? [];
    if (!path) throw new InputError(`--vary takes ${VARY_FORM}, or two with a comma between, not "${part}".`);
    return { path, from: Number(from), to: Number(to), count: Number(count), logarithmic: Boolean(log) };
  });
  return { parameters };
}

function parseShard(text = "1/1"): [index: number, count: number] {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!(index >= 1 && index <= count)) throw new InputError(`--shard takes I/N with I from 1 to N, not "${text}".`);
  return [index - 1, count];
}

/** A sweep's table: a row for each member and probe. `study` marks the ocean, settings and sizes it was made with. */
interface Table {
  readonly header: string;
  readonly study?: string;
  readonly members: Map<number, string[]>;
}

const sizesOf = (study = ""): number[] => study.split("-").slice(1).map(Number);

/** Leaves out a last line that was cut off, and a member that lacks some of its rows. */
function readTable(path: string): Table {
  const [header = "", ...rows] = new TextDecoder().decode(readFile(path).bytes).split(/\r?\n/).slice(0, -1);
  if (header && !/^member,.*,study$/.test(header)) throw new InputError(`${path} is not the table of a sweep.`);
  const study = rows[0]?.split(",").at(-1);
  const members = new Map<number, string[]>();
  for (const row of rows)
    members.set(Number.parseInt(row, 10), [...(members.get(Number.parseInt(row, 10)) ?? []), row]);
  return { header, study, members: new Map([...members].filter(([, own]) => own.length === sizesOf(study)[1])) };
}

const textOf = ({ header, members }: Table): string =>
  `${[header, ...[...members].sort(([a], [b]) => a - b).flatMap(([, rows]) => rows)].join("\n")}\n`;

function replaceFile(path: string, text: string): void {
  onDisk(path, () => {
    writeFileSync(`${path}.part`, text);
    renameSync(`${path}.part`, path);
  });
}

const rowsOf = ({ index, values, lossDb }: SweepMember, { receivers }: Scenario, study: string): string[] =>
  receivers.probes.map((_, probe) =>
    [index + 1, ...values, probe + 1, lossDb ? roundedLoss(lossDb[probe]) : "", study].join(","),
  );

const sweep: Command = {
  usage: "FILE --vary PATH=FROM:TO:COUNT",
  help: "the loss at the probes as one or two of the scenario's numbers change",
  flags: {
    vary: { value: "SPEC", help: `${VARY_FORM}, or two with a comma between; PATH is such as source.frequencyHz` },
    out: { value: "TABLE.csv", help: "write each member as it ends, and skip those already there" },
    shard: { value: "I/N", help: "run every Nth member, starting at the Ith" },
    ...COMPUTING_FLAGS,
    ...READING_FLAGS,
    ...settingFlags(),
  },
  async run(operands, given) {
    const scenario = await scenarioFor(operands, given, "field");
    const [vary, out] = [textFlag(given, "vary"), textFlag(given, "out")];
    if (!vary && !scenario.studies?.sweep) throw new InputError(`Say what to sweep with --vary ${VARY_FORM}.`);
    const settings = settingsFor(scenario, "sweep", vary ? parseVary(vary) : {});
    const [shard, shards] = parseShard(textFlag(given, "shard"));
    const { view: _view, studies: _studies, ...physics } = scenario;
    const digest = createHash("sha256")
      .update(JSON.stringify([physics, settings, accuracyOf(given)]))
      .digest("hex");
    const total = settings.parameters.reduce((product, { count }) => product * count, 1);
    const study = `s${digest.slice(0, 10)}-${total}-${scenario.receivers.probes.length}`;
    const header = ["member", ...settings.parameters.map(({ path }) => path), "probe", "tl_db", "study"].join(",");

    const earlier = out && existsSync(out) ? readTable(out) : undefined;
    if (earlier?.study && earlier.study !== study)
      throw new InputError(`${out} holds another sweep. Remove it, or name another file.`);
    const table: Table = { header, members: earlier?.members ?? new Map() };
    if (table.members.size) tell(`Resuming after ${table.members.size} members.`);
    if (out) replaceFile(out, textOf(table));
    const onMember = (member: SweepMember): void => {
      const rows = rowsOf(member, scenario, study);
      table.members.set(member.index + 1, rows);
      if (out) onDisk(out, () => appendFileSync(out, `${rows.join("\n")}\n`));
      if (member.refusal) tell(`Member ${member.index + 1} has no result: ${member.refusal}`);
    };
    const wanted = (index: number): boolean => index % shards === shard && !table.members.has(index + 1);
    const members = await withWorkforce(given, (workforce, onProgress) =>
      runSweep(workforce, scenario, settings, { wanted, onMember, onProgress }),
    );
    tellFindings(distinctFindings(members.flatMap(({ findings }) => findings)));
    if (!out) return textOf(table);
    replaceFile(out, textOf(table));
    return "";
  },
};

const merge: Command = {
  usage: "TABLE.csv...",
  help: "the tables of a sweep's shards as one",
  async run(paths) {
    const tables = paths.map(readTable);
    const first = tables.find(({ study }) => study);
    if (!first) throw new InputError("Name the tables that the shards wrote.");
    const stranger = tables.findIndex(({ study }) => study && study !== first.study);
    if (stranger >= 0) throw new InputError(`${paths[stranger]} is from another sweep than the rest.`);
    const members = new Map(tables.flatMap((table) => [...table.members]));
    const [total] = sizesOf(first.study);
    if (members.size < total)
      throw new InputError(
        `${total - members.size} of the ${total} members are missing: a shard is absent or unfinished.`,
      );
    return textOf({ ...first, members });
  },
};

export const sweepCommands: Record<string, Command> = { sweep, merge };
