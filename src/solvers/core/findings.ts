import { type Feature, featurePhrase, featuresOf } from "../../ocean/features.ts";
import { roughDuration } from "../../ocean/quantities.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { optionsOf } from "../options.ts";
import { solverById, solvers } from "../registry.ts";
import type { Solver } from "./contract.ts";
import { harmOfLeavingOut } from "./harm.ts";
import type { Finding, ResultKind } from "./results.ts";
import { steepSlopeFindings, steepSlopesOutside } from "./steep-slopes.ts";

/** What every solver does, unless it says otherwise. */
const USUALLY: Solver["approximates"] = {
  "cross-range-bathymetry": "Only the seafloor along the track is used: sound does not turn out of its plane.",
  "cross-range-water": "Only the water along the track is used: its changes to either side do not turn the sound.",
  "bearing-pattern": "The source is taken as 0 dB on every bearing: its pattern in bearing is ignored.",
  "seabed-spectrum": "The seabed's roughness spectrum is not used, so what it scatters is missing.",
  targets: "Targets are left out: this is the sound that would be there without them.",
  pulse: "This is for a steady tone at the pulse's centre frequency.",
};

/** Those that are up to the solver: a round Earth is flattened before any of them sees it. */
const featuresToMeet = (scenario: Scenario): Feature[] => featuresOf(scenario).filter((it) => it !== "round-earth");

const approximationOf = (solver: Solver, feature: Feature): string | undefined =>
  solver.approximates?.[feature] ?? USUALLY[feature];

const accepts = (solver: Solver, feature: Feature): boolean =>
  solver.honours.includes(feature) || approximationOf(solver, feature) !== undefined;

/** The solvers that give `kind` and accept every feature used, those that approximate fewest first. */
export function solversFor(scenario: Scenario, kind: ResultKind, features = featuresToMeet(scenario)): Solver[] {
  const shortfall = (solver: Solver): number => features.filter((it) => !solver.honours.includes(it)).length;
  return solvers
    .filter((solver) => solver.gives.includes(kind) && features.every((feature) => accepts(solver, feature)))
    .sort((a, b) => shortfall(a) - shortfall(b));
}

function ownFindings(solver: Solver, scenario: Scenario): Finding[] {
  const features = featuresToMeet(scenario);
  const others = solversFor(scenario, solver.gives[0], features).filter((other) => other !== solver);
  const honoured = features.filter((feature) => solver.honours.includes(feature));
  /** A solver that mends one simplification, and adds none. */
  const outdoing = (feature: Feature): Solver | undefined =>
    others.find((other) => [feature, ...honoured].every((it) => other.honours.includes(it)));
  const findings = features
    .filter((feature) => !solver.honours.includes(feature))
    .map((feature): Finding => {
      const better = others.find((other) => other.honours.includes(feature));
      const instead = approximationOf(solver, feature);
      // The atlas gives every place its surroundings, asked for or not.
      if (instead && feature.startsWith("cross-range") && scenario.place) return { kind: "note", message: instead };
      if (instead)
        return {
          kind: "approximates",
          message: instead,
          alternative: outdoing(feature)?.id,
          harmDb: harmOfLeavingOut(feature, scenario),
        };
      const message = `${solver.title} cannot handle ${featurePhrase(feature)}.`;
      return { kind: "cannot", message, alternative: (better ?? others[0])?.id };
    });
  return [...findings, ...(solver.check?.(scenario, optionsOf(solver, scenario)) ?? [])];
}

/** Everything in an error-free scenario that the solver cannot do or simplifies, with a solver that does better. */
export function findingsOf(solver: Solver, scenario: Scenario): Finding[] {
  const part = solver.partOf?.(scenario, optionsOf(solver, scenario));
  if (!part) return ownFindings(solver, scenario);
  const inside = ownFindings(solver, part.scenario);
  const said = new Set([...inside, ...steepSlopeFindings(scenario)].map(({ message }) => message));
  const outside = ownFindings(solverById("pe"), scenario).filter(({ message }) => !said.has(message));
  return [...inside, ...outside, ...steepSlopesOutside(scenario, part)];
}

const USUAL_HARM_DB = { cannot: Infinity, approximates: 1, note: 0 };

export const harmOf = (findings: readonly Finding[]): number =>
  findings.reduce((sum, { kind, harmDb = USUAL_HARM_DB[kind] }) => sum + harmDb, 0);

/** Whether the findings together can cost less than a decibel. */
export const isHarmless = (findings: readonly Finding[]): boolean => harmOf(findings) < 1;

/** A shorter wait is not worth a word. */
const NOTABLE_S = 3;

export function describeFinding({ message, alternative, alternativeSeconds = 0 }: Finding): string {
  const wait = alternativeSeconds > NOTABLE_S ? `, in ${roughDuration(alternativeSeconds)}` : "";
  return alternative ? `${message} The solver "${alternative}" can do better${wait}.` : message;
}
