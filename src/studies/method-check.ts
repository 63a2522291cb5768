/** A finer run shows only what resolution costs. What the method costs shows against a second, independent one. */
import { linspace } from "../numerics/approximation/interpolation.ts";
import { axisOf } from "../numerics/arrays.ts";
import { InputError } from "../ocean/errors.ts";
import { Ocean } from "../ocean/ocean.ts";
import type { Grid } from "../ocean/receivers.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { isHarmless } from "../solvers/core/findings.ts";
import type { Request } from "../solvers/core/prepare.ts";
import type { Field, Finding, Result } from "../solvers/core/results.ts";
import { thinnedGrid } from "../solvers/core/trial.ts";
import { rangeAverage } from "./averages.ts";
import { type Difference, differenceInWater } from "./difference.ts";
import { partOf } from "./slices.ts";
import type { Workforce } from "./workforce.ts";

export interface MethodCheck extends Difference {
  /** The id of the second solver. */
  readonly checkedAgainst: string;
  /** Whether both were compared after averaging intensity over ±5 % of range. */
  readonly averaged: boolean;
}

/** The most exact first. */
const CHECKERS = ["wavenumber", "pe", "pe-elastic", "modes", "modes-coupled", "modes-adiabatic", "rays", "helmholtz"];
/** Only these solve the same ocean as each other where it changes across the track. */
const CHECKERS_ACROSS = ["pe-3d", "rays-3d"];
const MOST_RANGES = 40;
const MOST_DEPTHS = 16;
const WINDOW = 0.1;
const WINDOWS = 12;
const RANGES_PER_WINDOW = 41;

const familyOf = (id: string): string => id.split("-")[0];
const holdsOnAverage = (findings: readonly Finding[]): boolean => isHarmless(findings.filter((it) => !it.fringesOnly));

/** Ranges that fill ±5 % about each of the grid's. */
const windowsAbout = ({ rangesM, depthsM }: Grid): Grid => ({
  rangesM: axisOf(
    [...rangesM].flatMap((r) => [...linspace(-WINDOW / 2, WINDOW / 2, RANGES_PER_WINDOW)].map((t) => r * (1 + t))),
  ),
  depthsM,
});

/** The mean intensity over those windows, from a field on `windowsAbout(centres)`. */
const meanAbout = (field: Field, centres: Grid): Field => partOf(rangeAverage(field, WINDOW), centres);

/** Nothing if no independent method is both valid in this ocean and done within `patienceS`. */
export async function checkMethod(
  workforce: Workforce,
  scenario: Scenario,
  { field, solver, accuracy, findings }: Result,
  patienceS: number,
): Promise<MethodCheck | undefined> {
  if (!field || !patienceS) return undefined;
  const coherent: Scenario = {
    ...scenario,
    selection: { ...scenario.selection, coherence: "coherent" },
    solver: { ...scenario.solver, useFileSettings: false, settings: {} },
  };
  // A member of the same family shares its blind spots, but can still show a simplification that it does not make.
  const isSimplified = !isHarmless(findings) && familyOf(solver) !== "rays";
  const turns = CHECKERS_ACROSS.includes(solver) && (scenario.bathymetry.crossRange ?? scenario.water.crossRange);
  const checkers = (turns ? CHECKERS_ACROSS : CHECKERS).filter(
    (id) => id !== solver && (isSimplified || familyOf(id) !== familyOf(solver)),
  );
  for (const effort of ["standard", "preview"] as const) {
    for (const checkedAgainst of checkers) {
      const averaged =
        [solver, checkedAgainst].map(familyOf).includes("rays") || scenario.selection.coherence !== "coherent";
      const centres = thinnedGrid(field, averaged ? WINDOWS : MOST_RANGES, MOST_DEPTHS);
      const grid = averaged ? windowsAbout(centres) : centres;
      const request: Request = { solver: checkedAgainst, accuracy: effort, kinds: ["field"], grid };
      try {
        const outline = await workforce.outline(coherent, request);
        if (outline.seconds > patienceS || !holdsOnAverage(outline.findings)) continue;
        const other = await workforce.run(coherent, request);
        if (!holdsOnAverage(other.findings)) continue;
        const own = averaged
          ? ((await workforce.run(scenario, { ...request, solver, accuracy })).field as Field)
          : field;
        const [a, b] = [own, other.field as Field].map((it) =>
          averaged ? meanAbout(it, centres) : partOf(it, centres),
        );
        const difference = differenceInWater(a, b, new Ocean(scenario));
        return difference && { ...difference, checkedAgainst, averaged };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  }
  return undefined;
}
