import { describe, expect, test } from "vitest";
import { listSolvers } from "../../src/index.ts";
import { AWKWARD, answerOrRefusal } from "../support/awkward.ts";

describe.each(listSolvers().map(({ id }) => id))("%s gives finite values or a clear refusal", (id) => {
  test.each(Object.keys(AWKWARD))("%s", async (name) => {
    expect(await answerOrRefusal(AWKWARD[name], id, 0.1)).toMatch(/^(finite|refused|too long)/);
  });
});
