// Every name that a program or a link may rely on. After a release: node test/promises/names.mjs > test/promises/released.txt
import { fileURLToPath } from "node:url";
import { commands } from "../../dist/src/cli/commands.js";
import { settingFlags } from "../../dist/src/cli/flags.js";
import { examples } from "../../dist/src/examples/index.js";
import * as library from "../../dist/src/index.js";
import { describeOptions } from "../../dist/src/solvers/options.js";
import { solvers } from "../../dist/src/solvers/registry.js";

const settings = settingFlags();
const ownFlags = ({ flags = {} }) => Object.entries(flags).filter(([flag, { own }]) => own || !(flag in settings));
const settingsOf = (solver) =>
  describeOptions(solver).flatMap(({ name, enum: values = [] }) => [
    name,
    ...values.map((value) => `${name}=${value}`),
  ]);

/** A line for each holder: its name, a colon, and the names it holds. */
export const promisedNames = [
  ["exports", Object.keys(library)],
  ["studies", Object.keys(library.studies)],
  ["examples", examples.map(({ id }) => id)],
  ...[...commands].map(([name, command]) => [`command ${name}`, ownFlags(command).map(([flag]) => `--${flag}`)]),
  ...solvers.map((solver) => [`solver ${solver.id}`, [...solver.gives, ...settingsOf(solver)]]),
];

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [holder, names] of promisedNames) console.log(`${holder}: ${names.join(" ")}`.trim());
}
