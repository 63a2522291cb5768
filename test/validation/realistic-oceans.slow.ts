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
/** A slow solver is given longer, until it has this many oceans. */
const WANTED = 10;
const LONGER_S = [4, 15];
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

// `pe-potentials` takes only a level, uniform solid, which few of these oceans have.
const LEAST_COMPUTED = { "pe-potentials": 2 };

test.each(listSolvers().filter(({ gives }) => gives.includes("field")))(
  "$id warns whenever it is far out",
  async ({ id }) => {
    const computed = [];
    let waiting = known;
    for (const mostS of [LONGEST_S, ...LONGER_S]) {
      const slow = [];
      for (const { scenario, truth } of waiting) {
        if (mostS > LONGEST_S && computed.length >= WANTED) break;
        const { skipped, errorDb, warned } = await verdictOn(scenario, id, truth.lossDb, mostS);
        if (skipped === "slow") slow.push({ scenario, truth });
        if (!skipped) computed.push({ title: scenario.title, errorDb, warned });
      }
      waiting = slow;
    }
    console.info(`${id} computed ${computed.length}, and warned of ${computed.filter(({ warned }) => warned).length}`);
    expect(computed.length).toBeGreaterThanOrEqual(LEAST_COMPUTED[id] ?? 5);
    const unwarned = computed.filter(({ warned }) => !warned);
    expect(unwarned.filter(({ errorDb }) => errorDb >= WRONG_DB)).toEqual([]);
    for (const { errorDb } of unwarned)
      expectError(id, REFERENCE, "loss where it gives no warning, median dB", errorDb, WRONG_DB);
  },
);
