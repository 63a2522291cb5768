import { bellhopCommands } from "./bellhop/command.ts";
import type { Command } from "./command.ts";
import { computeCommands } from "./compute-commands.ts";
import { fileCommands } from "./file-commands.ts";
import { footprintCommand } from "./footprint-command.ts";
import { pathCommands } from "./path-commands.ts";
import { serveCommand } from "./serve.ts";
import { solversCommand } from "./solvers-command.ts";
import { studyCommands } from "./study-commands.ts";
import { sweepCommands } from "./sweep-commands.ts";

/** By name, in the order of the help. */
export const commands: ReadonlyMap<string, Command> = new Map(
  Object.entries({
    ...computeCommands,
    ...pathCommands,
    ...studyCommands,
    footprint: footprintCommand,
    ...sweepCommands,
    ...fileCommands,
    ...bellhopCommands,
    solvers: solversCommand,
    serve: serveCommand,
  }),
);
