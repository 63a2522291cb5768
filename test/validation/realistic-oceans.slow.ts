// The rule: a result more than 3 dB from the truth carries a warning, and Automatic is almost never that wrong.
// The limits in the solvers were tuned on seeds below 1000, so these are others.
import { describe, expect, test } from "vitest";
import { listSolvers, studies } from "../../src/index.ts";
import { expectError } from "../support/measured.ts";
import { realisticOcean } from "../support/realistic-oceans.ts";
import { truthOf } from "../support/truth.ts";
import { verdictOn } from "../support/verdict.ts";

const SEEDS = Array.from({ length: 300 }, (_, i) => 1000 + i);
const WRONG_DB = 3;
/** Solvers other than Automatic run where they are estimated to take less than this. */
const LONGEST_S = 1;
const REFERENCE = "Two methods that agree, seeded realistic oceans";

const oceans = SEEDS.map(realisticOcean);
const known = [];

test("two methods agree on nine oceans in ten", async () => {
  for (const scenario of oceans) {
    const truth = await truthOf(scenario);
    if (truth.lossDb) known.push({ scenario, truth });
  }
  expectError("auto", REFERENCE, `oceans with no truth, of ${oceans.length}`, oceans.length - known.length, 31);
}, 7_200_000);

describe("Automatic", () => {
  const verdicts = [];

  test("refuses none, and is never far out without a warning", async () => {
    for (const scenario of oceans) {
      const truth = known.find((it) => it.scenario === scenario)?.truth;
      const verdict = await verdictOn(scenario, "auto", truth?.lossDb);
      expect(verdict.skipped, scenario.title).toBeUndefined();
      if (truth) verdicts.push({ scenario, truth, ...verdict });
    }
    const silent = Math.max(...verdicts.filter(({ warned }) => !warned).map(({ errorDb }) => errorDb));
    expectError("auto", REFERENCE, "loss where it gives no warning, median dB", silent, WRONG_DB);
  });

  test("is within 1 dB on 95 %", () => {
    const share = verdicts.filter(({ errorDb }) => errorDb > 1).length / verdicts.length;
    expectError("auto", REFERENCE, "oceans over 1 dB out, %", 100 * share, 5);
  });

  test("shows at least a third of its error on 95 %", async () => {
    let understated = 0;
    for (const { scenario, result, errorDb } of verdicts) {
      const { medianDb, method } = await studies.estimateError(scenario, result);
      // The page never shows less than 0.01 dB.
      if (3 * Math.max(0.01, medianDb, method?.medianDb ?? 0) < errorDb) understated++;
    }
    expectError(
      "auto",
      REFERENCE,
      "oceans where under a third of the error is shown, %",
      (100 * understated) / verdicts.length,
      5,
    );
  }, 7_200_000);
});

// `target` and `pe-potentials` accept few such oceans or none; their own tests give them ones that they do.
const LEAST_COMPUTED = { target: 0, "pe-potentials": 0 };

test.each(listSolvers().filter(({ gives }) => gives.includes("field")))(
  "$id warns whenever it is far out",
  async ({ id }) => {
    const computed = [];
    for (const { scenario, truth } of known) {
      const verdict = await verdictOn(scenario, id, truth.lossDb, LONGEST_S);
      if (!verdict.skipped) computed.push({ title: scenario.title, errorDb: verdict.errorDb, warned: verdict.warned });
    }
    console.info(`${id} computed ${computed.length}, and warned of ${computed.filter(({ warned }) => warned).length}`);
    expect(computed.length).toBeGreaterThanOrEqual(LEAST_COMPUTED[id] ?? 5);
    const unwarned = computed.filter(({ warned }) => !warned);
    expect(unwarned.filter(({ errorDb }) => errorDb >= WRONG_DB)).toEqual([]);
    for (const { errorDb } of unwarned)
      expectError(id, REFERENCE, "loss where it gives no warning, median dB", errorDb, WRONG_DB);
  },
);
