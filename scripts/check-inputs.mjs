// Opens every file of a folder of real inputs through the built library, and holds each to the facts that the
// folder's SOURCES.md gives in its tables. A file with no row there must open, or be refused for a companion that
// is indeed absent. After `npm run build:node`:   node scripts/check-inputs.mjs FOLDER
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isCompanion } from "../dist/src/formats/open.js";
import { InputError, openFiles } from "../dist/src/index.js";
import { checks } from "./input-facts.mjs";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Name the folder of inputs.");

/** The rows of the tables, by the file each starts with; a row's `section` is the first word of its heading. */
function factsIn(markdown) {
  const facts = new Map();
  let section;
  for (const line of markdown.split("\n")) {
    if (line.startsWith("## ")) section = line.split(" ")[1];
    const [, files = "", , ...cells] = line.split("|").map((cell) => cell.trim());
    if (section && /^\S+\.\w+(,|$)/.test(files)) facts.set(join(section, files.split(",")[0]), { section, cells });
  }
  return facts;
}

function open(path, choices) {
  const [name, beside] = [basename(path), dirname(join(folder, path))];
  const names = [name, ...readdirSync(beside).filter((other) => other !== name && isCompanion(name, other))];
  return openFiles(
    names.map((it) => ({ name: it, bytes: readFileSync(join(beside, it)) })),
    { choices },
  );
}

/** What is wrong, if anything. */
async function faultsOf(path, fact) {
  try {
    const opened = await open(path);
    return fact ? await checks[fact.section](fact.cells, opened, (choices) => open(path, choices)) : [];
  } catch (error) {
    if (!(error instanceof InputError) || fact) return [error.message];
    const [, absent] = /is in (\S+), which is missing/.exec(error.message) ?? [];
    const wanted = absent ?? (/goes with an \.env/.test(error.message) && basename(path).replace(/\.\w+$/, ".env"));
    if (!wanted || existsSync(join(folder, dirname(path), wanted))) return [error.message];
    refused.push(path);
    return [];
  }
}

const facts = factsIn(readFileSync(join(folder, "SOURCES.md"), "utf8"));
const paths = readdirSync(folder, { recursive: true })
  .filter((path) => /\.(?!md$)\w+$/.test(path))
  .sort();
const refused = [];
const failures = [...facts.keys()].filter((path) => !paths.includes(path)).map((path) => `${path}: not in the folder`);
for (const path of paths) for (const fault of await faultsOf(path, facts.get(path))) failures.push(`${path}: ${fault}`);
for (const failure of failures) console.log(`FAIL ${failure}`);
console.log(
  `${paths.length} files: ${facts.size} held to stated facts, ${refused.length} refused for an absent companion, ${failures.length} faults`,
);
process.exitCode = failures.length || !facts.size ? 1 : 0;
