import { expect, test } from "vitest";
import { run, studies } from "../../src/index.ts";
import { lossDifference } from "../support/compare.ts";
import { pekeris } from "../support/oceans.ts";
import { shownAndTrueErrors } from "../support/trust.ts";

test("on 100 random layered oceans, the error shown is within 3x of the true one in 90 % of valid runs", async () => {
  const rows = await shownAndTrueErrors(
    Array.from({ length: 100 }, (_, i) => 1000 + i),
    ["pe", "modes"],
  );
  for (const solver of ["pe", "modes"]) {
    const own = rows.filter((row) => row.solver === solver);
    expect(own.length).toBeGreaterThan(100);
    expect(own.filter(({ fair }) => fair).length / own.length).toBeGreaterThanOrEqual(0.9);
  }
});

test("a step that is too coarse is seen, sized and located", async () => {
  const scenario = pekeris({ solver: { settings: { pe: { depthStepM: 10 } } } });
  const result = await run(scenario);
  const actual = lossDifference(
    result.field.lossDb,
    (await run(scenario, { solver: "wavenumber" })).field.lossDb,
  ).median;
  const { medianDb, doubtful } = await studies.estimateError(scenario, result);
  expect(actual).toBeGreaterThan(0.3);
  expect(medianDb / actual).toBeCloseTo(1, 0.3);
  expect(doubtful.length).toBeGreaterThan(0);
});
