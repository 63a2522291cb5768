import { basename } from "node:path";
import { LOCAL_ADDRESS, toLink } from "../formats/link.ts";
import { toCsv } from "../formats/saving/csv.ts";
import { SCENARIO_FORMATS, saveScenario, scenarioJson } from "../formats/saving/save.ts";
import { greatest } from "../numerics/arrays.ts";
import { InputError } from "../ocean/errors.ts";
import { rounded } from "../ocean/quantities.ts";
import { ProfileCurve } from "../ocean/water/profile.ts";
import { type Command, scenarioFor } from "./command.ts";
import { openInput } from "./files.ts";
import { COMPUTING_FLAGS, READING_FLAGS, textFlag } from "./flags.ts";
import { writeSaved } from "./output.ts";

const { solver, "file-settings": fileSettings } = COMPUTING_FLAGS;
const flags = { solver, "file-settings": fileSettings, ...READING_FLAGS };

const convert: Command = {
  usage: "FILE [--out PATH]",
  help: "the scenario as JSON, or in another format",
  flags: {
    out: { value: "PATH", help: "write the format that the ending names" },
    format: {
      value: "ID",
      help: `the format, where the ending leaves it open: ${SCENARIO_FORMATS.map(({ id }) => id).join(", ")}`,
    },
    ...flags,
  },
  takesSettings: true,
  async run(operands, given) {
    const scenario = await scenarioFor(operands, given);
    const out = textFlag(given, "out");
    const format = textFlag(given, "format");
    if (!out && format && format !== "json") throw new InputError("--format needs --out PATH.");
    if (!out) return scenarioJson(scenario);
    writeSaved(await saveScenario(scenario, basename(out), format), out);
    return "";
  },
};

const link: Command = {
  usage: "FILE [--site ADDRESS]",
  help: "a link that opens the scenario in the workbench",
  flags: { site: { value: "ADDRESS", help: `where the workbench is served; ${LOCAL_ADDRESS} by default` }, ...flags },
  takesSettings: true,
  async run(operands, given) {
    return `${toLink(await scenarioFor(operands, given), textFlag(given, "site"))}\n`;
  },
};

const profile: Command = {
  usage: "FILE",
  help: "the first sound-speed profile, cleaned and thinned if it is a cast",
  flags: READING_FLAGS,
  async run(operands, given) {
    const { scenario, waterAssumed, table } = await openInput(operands, given);
    if (waterAssumed) {
      const advice = table ? " If its columns are a profile's, name them, as with --columns depth,speed." : "";
      throw new InputError(`${operands.join(", ")}: there is no sound-speed profile in it.${advice}`);
    }
    const { water, bathymetry } = scenario;
    const [first] = water.profiles;
    const rows = first.points.map(({ depthM, speedMps }) => [depthM, speedMps]);
    const seafloorM = greatest(bathymetry.points.map((point) => point.depthM));
    if (first.gradientBelowPerS && seafloorM > rows[rows.length - 1][0]) {
      rows.push([seafloorM, rounded(new ProfileCurve(first, water.depthInterpolation).speed(seafloorM), 7)]);
    }
    return toCsv(["depth_m", "speed_m_s"], rows);
  },
};

export const fileCommands: Record<string, Command> = { profile, convert, link };
