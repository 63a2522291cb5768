import { describe, expect, test } from "vitest";
import { examples } from "../../src/examples/index.ts";
import { listSolvers, run } from "../../src/index.ts";
import { randomSlopingOcean } from "../solvers/pe/oceans.ts";
import { AWKWARD, answerOrRefusal } from "../support/awkward.ts";
import { randomLayeredOcean } from "../support/oceans.ts";

const scenarios = [
  ...examples.map(({ id, scenario }) => [id, scenario]),
  ...Object.entries(AWKWARD),
  ...[1, 2, 3, 4].flatMap((seed) => [
    [`layered ocean ${seed}`, randomLayeredOcean(seed)],
    [`sloping ocean ${seed}`, randomSlopingOcean(seed)],
  ]),
];

test.each(examples)("the example $id runs as it stands", async ({ scenario }) => {
  const { id } = scenario.solver;
  expect(id === "auto" ? listSolvers().map((solver) => solver.id) : [id]).toContain((await run(scenario)).solver);
});

describe.each(listSolvers().map(({ id }) => id))("%s gives finite values or a clear refusal", (id) => {
  test.each(scenarios)("%s", async (_, scenario) => {
    expect(await answerOrRefusal(scenario, id, 1)).toMatch(/^(finite|refused|too long)/);
  });
});
