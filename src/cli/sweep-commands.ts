import { roundedLoss } from "../formats/saving/csv.ts";
import { InputError } from "../ocean/errors.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { settingsFor } from "../studies/settings.ts";
import { sweep as runSweep, type SweepMember } from "../studies/sweep.ts";
import { distinctFindings } from "../studies/workforce.ts";
import { accuracyOf, type Command, scenarioFor, tellFindings, withWorkforce } from "./command.ts";
import { COMPUTING_FLAGS, READING_FLAGS, textFlag } from "./flags.ts";
import { openTable, parseShard, readTable, sizesOf, studyMark, textOf } from "./member-table.ts";
import { tell } from "./terminal.ts";

const VARY_FORM = "PATH=FROM:TO:COUNT[:log]";

function parseVary(text: string): object {
  const parameters = text.split(",").map((part) => {
    const [, path, from, to, count, log] = /^([^=]+)=([^:]+):([^:]+):(\d+)(:log)?$/.exec(part.trim()) ?? [];
    if (!path) throw new InputError(`--vary takes ${VARY_FORM}, or two with a comma between, not "${part}".`);
    return { path, from: Number(from), to: Number(to), count: Number(count), logarithmic: Boolean(log) };
  });
  return { parameters };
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
  },
  takesSettings: true,
  async run(operands, given) {
    const scenario = await scenarioFor(operands, given, "field");
    const [vary, out] = [textFlag(given, "vary"), textFlag(given, "out")];
    if (!vary && !scenario.studies?.sweep) throw new InputError(`Say what to sweep with --vary ${VARY_FORM}.`);
    const settings = settingsFor(scenario, "sweep", vary ? parseVary(vary) : {});
    const shard = parseShard(textFlag(given, "shard"));
    const total = settings.parameters.reduce((product, { count }) => product * count, 1);
    const study = studyMark(scenario, [settings, accuracyOf(given)], total, scenario.receivers.probes.length);
    const header = ["member", ...settings.parameters.map(({ path }) => path), "probe", "tl_db", "study"].join(",");

    const table = openTable(out, header, study, shard);
    const onMember = (member: SweepMember): void => {
      table.add(member.index, rowsOf(member, scenario, study));
      if (member.refusal) tell(`Member ${member.index + 1} has no result: ${member.refusal}`);
    };
    const members = await withWorkforce(given, (workforce, onProgress) =>
      runSweep(workforce, scenario, settings, { wanted: table.wanted, onMember, onProgress }),
    );
    tellFindings(distinctFindings(members.flatMap(({ findings }) => findings)));
    table.close();
    return out ? "" : textOf(table);
  },
};

const merge: Command = {
  usage: "TABLE.csv...",
  help: "the tables of a sweep's or a footprint's shards as one",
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
