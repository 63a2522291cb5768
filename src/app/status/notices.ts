/** What the user should know about the scenario and the solver, each with the action that mends it. */

import { fittingLimits, shareWithin } from "../../formats/colours.ts";
import type { Problem } from "../../ocean/checks/problem.ts";
import { messageOf } from "../../ocean/errors.ts";
import { roughDuration, rounded } from "../../ocean/quantities.ts";
import { axisEndM, axisValues, fieldWindow } from "../../ocean/receivers.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { findingsOf } from "../../solvers/core/findings.ts";
import type { Field, Finding, Remedy } from "../../solvers/core/results.ts";
import { solverById } from "../../solvers/registry.ts";
import { findingSection, SECTIONS } from "../manual/sections.ts";
import { fullExtent } from "../stage/frame.ts";
import { solverNamed } from "../store/catalogue.ts";
import { firstError } from "../store/derived.ts";
import type { Action } from "../store/messages.ts";
import { AUTOMATIC } from "../store/opening.ts";
import { setValue, setView } from "../store/workbench.ts";
import { applyRemedy } from "../window/window.ts";

export interface Notice {
  readonly tone: "error" | "warning" | "note";
  readonly message: string;
  readonly action?: Action;
  /** A second way out. */
  readonly other?: Action;
  /** Where the manual explains it. */
  readonly page?: string;
}

function switchTo({ alternative, alternativeSeconds }: Finding): Action | undefined {
  if (alternative === undefined) return undefined;
  const time = alternativeSeconds === undefined ? "" : ` (${roughDuration(alternativeSeconds)})`;
  return { label: `Use ${solverById(alternative).title}${time}`, run: () => setValue(["solver", "id"], alternative) };
}

export const remedyAction = (remedy: Remedy): Action => ({
  label: remedy.label + (remedy.seconds === undefined ? "" : ` (${roughDuration(remedy.seconds)})`),
  run: () => applyRemedy(remedy),
});

export const problemNotice = ({ severity, message, path, repair }: Problem): Notice => ({
  tone: severity,
  message,
  action: repair && { label: repair.label, run: () => setValue(path, repair.value) },
});

const TONES = { cannot: "error", approximates: "warning", note: "note" } as const;

export const findingNotice = (finding: Finding, page = SECTIONS.findings): Notice => ({
  page,
  tone: TONES[finding.kind],
  message: finding.message,
  action: finding.remedy && remedyAction(finding.remedy),
  other: switchTo(finding),
});

/** Why the scenario cannot be run, if that shows without running it. */
export function obstacleIn(scenario: Scenario): Notice | undefined {
  const error = firstError(scenario);
  if (error) return problemNotice(error);
  const { id } = scenario.solver;
  if (id === AUTOMATIC) return undefined;
  const solver = solverNamed(id);
  if (!solver) {
    return { tone: "error", message: `This version of Sonocline has no solver "${id}".` };
  }
  try {
    const finding = findingsOf(solver, scenario).find(({ kind }) => kind === "cannot");
    return finding && { tone: "error", message: finding.message, page: findingSection(finding, id) };
  } catch (failure) {
    const run = (): void =>
      setValue(["solver"], {
        ...scenario.solver,
        useFileSettings: false,
        settings: { ...scenario.solver.settings, [id]: {} },
      });
    return { tone: "error", message: messageOf(failure), action: { label: "Use automatic settings", run } };
  }
}

/** Imported files often ask for a few receivers only, and a deepened seafloor may leave the window. */
export function sparseWindow(scenario: Scenario): Notice | undefined {
  const { ranges, depths, probes } = scenario.receivers;
  const full = fullExtent(scenario);
  const [rangeCount, depthCount] = [axisValues(ranges).length, axisValues(depths).length];
  const sparse = rangeCount < 20 || depthCount < 20;
  if (!sparse && axisEndM(depths) > 0.93 * full.depthM[1]) return undefined;
  const filled = fieldWindow(full.rangeM[1], rounded(full.depthM[1], 3));
  return {
    tone: "note",
    message: sparse
      ? `The field is computed at only ${depthCount} × ${rangeCount} receivers (depths × ranges).`
      : "The receivers end above the seafloor.",
    action: {
      label: "Fill the window",
      run: () => setValue(["receivers"], probes.length ? { ...filled, probes } : filled),
    },
  };
}

/** With less of the field than this between the colours' limits, there is little picture left. */
const LEAST_SHARE_COLOURED = 0.15;

/** The limits are held while the ocean is edited, and a great change leaves them behind. */
export function outgrownColours(field: Field, limitsDb: readonly [number, number]): Notice | undefined {
  const share = shareWithin(field, limitsDb);
  if (share >= LEAST_SHARE_COLOURED || shareWithin(field, fittingLimits(field)) <= 1.5 * share) return undefined;
  const run = (): void => setView({ lossLimitsDb: undefined });
  return {
    tone: "note",
    message: "Most of the field lies beyond the colours' limits.",
    action: { label: "Fit them", run },
  };
}
