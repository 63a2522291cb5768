import { run } from "../../src/index.ts";
import { refusalIn } from "../../src/ocean/errors.ts";
import { Collector } from "../../src/solvers/core/collector.ts";
import { prepare } from "../../src/solvers/core/prepare.ts";

export const gridAt = (rangesM, depthsM) => ({
  rangesM: Float64Array.from(rangesM),
  depthsM: Float64Array.from(depthsM),
});

/** The part of a scenario that chooses a solver and its settings. */
export const withSettings = (id, settings) => ({ solver: { id, settings: { [id]: settings } } });

/** The scenario with another solver and its settings. */
export const solvedBy = (scenario, id, settings) => ({
  ...scenario,
  solver: { ...scenario.solver, ...withSettings(id, settings).solver },
});

export const pressureOf = async (scenario, request = {}) =>
  (await run(scenario, { pressure: true, ...request })).field.pressure;

export const tracesOf = async (scenario, accuracy) => (await run(scenario, { kinds: ["traces"], accuracy })).traces;

export const messagesOf = ({ findings }) => findings.map(({ message }) => message).join("\n");

/** What a plan says, before anything is run. */
export const plannedMessages = async (scenario, request) => messagesOf((await prepare(scenario, request)).outline);

/** The result that some blocks of a run add up to. */
export function collected(outline, blocks) {
  const collector = new Collector(outline);
  for (const block of blocks) collector.add(block);
  return collector.finish();
}

/** `skipped` says why there is no `result`: the solver refused with `message`, or was estimated above `mostS`. */
export async function attempt(scenario, request, mostS = Infinity) {
  try {
    if (mostS < Infinity && (await prepare(scenario, request)).outline.seconds > mostS) return { skipped: "slow" };
    return { result: await run(scenario, request) };
  } catch (error) {
    return { skipped: "refused", message: refusalIn(error) };
  }
}
