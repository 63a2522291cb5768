// A Vitest reporter: writes the manual's accuracy tables from the errors that the tests recorded with `expectError`.
// Each file's errors are kept, so the validation may be run in parts. The tables are written once none is missing.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { solvers } from "../../src/solvers/registry.ts";

const KEPT = "dist/validation";
/** The last section of a page is the generated one. */
const HEADING = "## Measured errors";
const HEADER = ["Reference", "Measure", "Cases", "Worst", "Limit"];

const keptPath = (file) => join(KEPT, `${relative(".", file).replaceAll(/\W/g, "-")}.json`);

const figure = (value) => (value && value < 1e-3 ? value.toExponential(1) : String(Number(value.toPrecision(2))));

function rowsOf(id, errors) {
  const groups = new Map();
  for (const it of errors.filter(({ solver }) => solver === id)) {
    const key = `${it.reference} ${it.measure}`;
    groups.set(key, [...(groups.get(key) ?? []), it]);
  }
  return [...groups.keys()].sort().map((key) => {
    const cases = groups.get(key);
    const { reference, measure, error, limit } = cases.reduce((a, b) => (b.error > a.error ? b : a));
    return [reference, measure, String(cases.length), figure(error), figure(limit)];
  });
}

export function markdownTable(header, rows) {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |\n`;
  return [header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("");
}

function writeSection(path, introduction, rows) {
  if (!rows.length) throw new Error(`No error was recorded for ${path}`);
  const [before] = readFileSync(path, "utf8").split(HEADING);
  writeFileSync(path, `${before.trimEnd()}\n\n${HEADING}\n\n${introduction}\n\n${markdownTable(HEADER, rows)}`);
}

export default class ValidationReport {
  onInit(vitest) {
    this.vitest = vitest;
  }

  async onTestRunEnd(modules) {
    if (this.vitest.config.testNamePattern) return;
    mkdirSync(KEPT, { recursive: true });
    for (const it of modules) {
      const errors = [...it.children.allTests()].flatMap((test) => test.meta().errors ?? []);
      if (it.state() === "passed") writeFileSync(keptPath(it.moduleId), JSON.stringify(errors));
      else rmSync(keptPath(it.moduleId), { force: true });
    }
    const paths = (await this.vitest.globTestSpecifications()).map(({ moduleId }) => keptPath(moduleId));
    const missing = paths.filter((path) => !existsSync(path));
    if (missing.length) return console.info(`The manual's tables wait for ${missing.length} more files to pass.`);
    const errors = paths.flatMap((path) => JSON.parse(readFileSync(path, "utf8")));
    writeSection("docs/validation.md", "These are Automatic's.", rowsOf("auto", errors));
    const introduction = "The [validation](../validation.md) writes this table, and explains it.";
    for (const { id } of solvers) writeSection(`docs/solvers/${id}.md`, introduction, rowsOf(id, errors));
  }
}
