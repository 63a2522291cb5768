import { basename } from "node:path";
import { LOCAL_ADDRESS, toLink } from "../formats/link.ts";
import { saveScenario, scenarioJson } from "../formats/save.ts";
import { type Command, scenarioFor } from "./command.ts";
import { writeSaved } from "./files.ts";
import { COMPUTING_FLAGS, READING_FLAGS, settingFlags, textFlag } from "./flags.ts";

const { solver, "file-settings": fileSettings } = COMPUTING_FLAGS;
const flags = { solver, "file-settings": fileSettings, ...READING_FLAGS, ...settingFlags() };

const convert: Command = {
  usage: "FILE [--out PATH]",
  help: "the scenario as JSON, or in another format",
  flags: { out: { value: "PATH", help: "write the format that the ending names" }, ...flags },
  async run(operands, given) {
    const scenario = await scenarioFor(operands, given);
    const out = textFlag(given, "out");
    if (!out) return scenarioJson(scenario);
    writeSaved(await saveScenario(scenario, basename(out)), out);
    return "";
  },
};

const link: Command = {
  usage: "FILE [--site ADDRESS]",
  help: "a link that opens the scenario in the workbench",
  flags: { site: { value: "ADDRESS", help: `where the workbench is served; ${LOCAL_ADDRESS} by default` }, ...flags },
  async run(operands, given) {
    return `${toLink(await scenarioFor(operands, given), textFlag(given, "site"))}\n`;
  },
};

export const fileCommands: Record<string, Command> = { convert, link };
