import { describe, expect, test } from "vitest";
import { examples } from "../../src/examples/index.ts";
import { listSolvers, run } from "../../src/index.ts";
import { AWKWARD, answerOrRefusal } from "../support/awkward.ts";

const scenarios = [...examples.map(({ id, scenario }) => [id, scenario]), ...Object.entries(AWKWARD)];

test.each(examples)("the example $id runs as it stands", async ({ scenario }) => {
  expect((await run(scenario)).solver).toBe(scenario.solver.id);
});

describe.each(listSolvers().map(({ id }) => id))("%s gives finite values or a clear refusal", (id) => {
  test.each(scenarios)("%s", async (_, scenario) => {
    expect(await answerOrRefusal(scenario, id, 1)).toMatch(/^(finite|refused|too long)/);
  });
});
