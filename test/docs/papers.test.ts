import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { examples } from "../../src/examples/index.ts";
import { solvers } from "../../src/solvers/registry.ts";

const rows = readFileSync(new URL("../../docs/papers.md", import.meta.url), "utf8")
  .split("\n")
  .filter((line) => line.includes("](solvers/"))
  .map((line) => line.split("|").map((cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, name]) => name)));

test("the table leads from each of the 21 papers to a solver, and to examples that open with it", () => {
  expect(rows).toHaveLength(21);
  for (const [, , ids, exampleIds] of rows) {
    const used = exampleIds.map((id) => examples.find((example) => example.id === id)?.scenario.solver.id);
    expect(new Set(used)).toEqual(new Set(ids));
  }
  const listed = rows.flatMap((row) => row[2]);
  expect(
    solvers
      .map(({ id }) => id)
      .filter((id) => !listed.includes(id))
      .sort(),
  ).toEqual(["modes", "pe", "pe-elastic", "rays"]);
});
