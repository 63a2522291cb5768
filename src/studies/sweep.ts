import { linspace } from "../numerics/approximation/interpolation.ts";
import { InputError, refusalIn } from "../ocean/errors.ts";
import { rounded } from "../ocean/quantities.ts";
import type { Grid } from "../ocean/receivers.ts";
import type { Scenario } from "../ocean/scenario.ts";
import type { SweepSettings } from "../ocean/study-settings.ts";
import { evaluateAt } from "../solvers/core/points.ts";
import type { Field, Finding } from "../solvers/core/results.ts";
import { withValues } from "./changes.ts";
import { valuesOf } from "./scenario-numbers.ts";
import { approveRuns, type OnProgress, probeOf, spread, type Workforce } from "./workforce.ts";

export interface SweepMember {
  /** From 0; the last parameter changes fastest. */
  readonly index: number;
  /** One for each parameter. */
  readonly values: readonly number[];
  /** At each probe; absent if the member could not be run. */
  readonly lossDb?: readonly number[];
  /** Why not. */
  readonly refusal?: string;
  readonly field?: Field;
  readonly findings: readonly Finding[];
}

export interface SweepOptions {
  /** Keeps each member's field on this grid. */
  readonly grid?: Grid;
  /** Which members to run; all if absent. */
  readonly wanted?: (index: number) => boolean;
  readonly onMember?: (member: SweepMember) => void;
  readonly onProgress?: OnProgress<SweepMember[]>;
}

export function stepsOf({ from, to, count, logarithmic }: SweepSettings["parameters"][number]): number[] {
  if (logarithmic && !(from > 0 && to > 0)) throw new InputError("A logarithmic sweep needs limits above zero.");
  return Array.from(linspace(0, 1, count), (t) =>
    rounded(logarithmic ? from * (to / from) ** t : from + t * (to - from), 10),
  );
}

/** The loss at the probes for every combination of the parameters' values. A member that cannot be run says why. */
export async function sweep(
  workforce: Workforce,
  scenario: Scenario,
  { parameters }: SweepSettings,
  { grid, wanted = () => true, onMember, onProgress }: SweepOptions = {},
): Promise<SweepMember[]> {
  probeOf(scenario);
  const numbers = valuesOf(scenario).filter(({ value }) => typeof value === "number");
  const unknown = parameters.find(({ path }) => !numbers.some((named) => named.path === path));
  if (unknown)
    throw new InputError(`The scenario has no number at ${unknown.path}. One that it has is ${numbers[0].path}.`);
  if (parameters[0].path === parameters[1]?.path) throw new InputError("A sweep's two parameters must differ.");
  const combinations = parameters
    .map(stepsOf)
    .reduce<number[][]>((all, steps) => all.flatMap((row) => steps.map((it) => [...row, it])), [[]]);
  const members = [...combinations.entries()].filter(([index]) => wanted(index));
  const scenarioAt = (values: readonly number[]): Promise<Scenario> =>
    withValues(
      scenario,
      parameters.map(({ path }, n) => [path, values[n]]),
    );
  // The dearest member is at one end or the other; either may be one that cannot be run.
  for (const values of [combinations[0], combinations[combinations.length - 1]]) {
    await scenarioAt(values)
      .then((varied) => approveRuns(workforce, members.length / 2, varied, { grid }))
      .catch(refusalIn);
  }

  const computed = async (index: number, values: number[]): Promise<SweepMember> => {
    const varied = await scenarioAt(values);
    const { points, findings } = await evaluateAt(workforce.run, varied, varied.receivers.probes);
    const field = grid && (await workforce.run(varied, { grid, kinds: ["field"] })).field;
    return { index, values, lossDb: points.map(({ lossDb }) => lossDb), field, findings };
  };
  const runMember = async ([index, values]: [number, number[]]): Promise<SweepMember> => {
    const member = await computed(index, values).catch((error) => ({
      index,
      values,
      refusal: refusalIn(error),
      findings: [],
    }));
    onMember?.(member);
    return member;
  };
  return spread(workforce, members, runMember, (fraction, soFar) =>
    onProgress?.(
      fraction,
      soFar.filter((it) => it !== undefined),
    ),
  );
}

/** The member with the least loss at the first probe. */
export const bestMember = (members: readonly SweepMember[]): SweepMember | undefined =>
  members.filter(({ lossDb }) => lossDb).sort((a, b) => (a.lossDb?.[0] ?? 0) - (b.lossDb?.[0] ?? 0))[0];
