import { Ocean } from "../../src/ocean/ocean.ts";
import { differenceInWater } from "../../src/studies/difference.ts";
import { attempt } from "./runs.ts";

/** The warnings that claim the level may be out; notes, and Automatic's reason, do not count. */
export const warningsOf = ({ findings }) =>
  findings.filter(({ kind, harmDb }) => kind === "approximates" && harmDb !== 0);

/** There is no `errorDb` if the run was `skipped`. */
export async function verdictOn(scenario, solver, trueLossDb, mostS) {
  const { result, ...reason } = await attempt(scenario, { solver, kinds: ["field"] }, mostS);
  if (!result) return reason;
  const warned = warningsOf(result).length > 0;
  if (!trueLossDb) return { result, warned };
  const truth = { ...result.field, lossDb: Float32Array.from(trueLossDb) };
  const { medianDb } = differenceInWater(result.field, truth, new Ocean(scenario));
  return { result, errorDb: medianDb, warned };
}
