import { readListDirected } from "../../formats/list-directed.ts";
import { Reading } from "../../formats/reading.ts";
import { arrivalsCsv } from "../../formats/saving/arrivals-csv.ts";
import { toCsv } from "../../formats/saving/csv.ts";
import { decodeText, endingOf } from "../../formats/text.ts";
import { parseArrivals, parseRayPoints } from "../../formats/toolbox/read-paths.ts";
import { InputError } from "../../ocean/errors.ts";
import type { Command } from "../command.ts";
import { readFile } from "../files.ts";
import { CHOICE_FLAGS, textFlag } from "../flags.ts";
import { tell } from "../terminal.ts";

const RAY_HEADER = ["ray", "launch_deg", "surface_bounces", "bottom_bounces", "range_m", "depth_m"];

export const bellhopTable: Command = {
  usage: "FILE.arr | FILE.ray",
  help: "BELLHOP's arrivals in the columns of `arrivals`, or the points of its rays",
  flags: { "source-number": CHOICE_FLAGS["source-number"] },
  async run(operands, flags) {
    const ending = operands.length === 1 ? endingOf(operands[0]) : "";
    if (ending !== "arr" && ending !== "ray") throw new InputError("Name one .arr or .ray file.");
    const { name, bytes } = readFile(operands[0]);
    if (bytes.includes(0)) throw new InputError(`${name}: this is binary; only text is read, as run type A writes.`);
    const text = decodeText(bytes);
    const number = textFlag(flags, "source-number");
    if (ending === "ray") {
      if (number) throw new InputError("--source-number is for an .arr. A ray's first point shows its source.");
      return toCsv(RAY_HEADER, readListDirected(name, text, parseRayPoints, []));
    }
    const sources = readListDirected(name, text, parseArrivals, []);
    const labels = sources.map(({ sourceDepthM }) => `${sourceDepthM} m`);
    const chosen = new Reading({ "source-number": number ?? "" }).chooseIndex("source-number", "Which source?", labels);
    if (labels.length > 1)
      tell(`Left out: All of the ${labels.length} sources but the one at ${labels[chosen]}. See --source-number.`);
    return arrivalsCsv(sources[chosen].probes);
  },
};
