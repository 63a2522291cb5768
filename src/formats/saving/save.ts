import { problemsOf } from "../../ocean/checks/problems.ts";
import { InputError } from "../../ocean/errors.ts";
import { formatPath } from "../../ocean/paths.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import type { Result } from "../../solvers/core/results.ts";
import type { Deck } from "../deck-text.ts";
import type { InputFile } from "../opened.ts";
import { endingOf, stemOf } from "../text.ts";
import { arrivalsCsv } from "./arrivals-csv.ts";
import { curveCsv, fieldCsv, modeShapesCsv, modesCsv, tracesCsv } from "./csv.ts";
import { RESULT_FORMATS, SCENARIO_FORMATS, type ScenarioFormatId } from "./save-formats.ts";

export { RESULT_FORMATS, SCENARIO_FORMATS } from "./save-formats.ts";

export interface Saved {
  /** The file asked for, then its companions. */
  readonly files: InputFile[];
  /** What the format cannot hold. */
  readonly notes: string[];
}

const fileOf = (name: string, content: string | Uint8Array): InputFile => ({
  name,
  bytes: typeof content === "string" ? new TextEncoder().encode(content) : content,
});

const alone = (name: string, content: string | Uint8Array): Saved => ({ files: [fileOf(name, content)], notes: [] });

export const scenarioJson = (scenario: Scenario): string => `${JSON.stringify(scenario, null, 2)}\n`;

/** A bare .env or .in is for the program that suits the scenario. */
async function formatOf(scenario: Scenario, name: string): Promise<ScenarioFormatId> {
  const named = SCENARIO_FORMATS.find(({ ending }) =>
    `.${name.toLowerCase().replace(/[-_]/g, ".")}`.endsWith(`.${ending}`),
  );
  const { id } = scenario.solver;
  if (named) return named.id;
  if (endingOf(name) === "in") return (await import("../ram/write.ts")).ramProgramFor(scenario);
  if (endingOf(name) === "env") return id.startsWith("rays") ? "bellhop" : id === "wavenumber" ? "scooter" : "kraken";
  throw new InputError(`${name}: a scenario is saved as .json, .env (Acoustics Toolbox) or .in (RAM).`);
}

async function deckOf(scenario: Scenario, format: Exclude<ScenarioFormatId, "json">): Promise<Deck> {
  const problem = problemsOf(scenario).find(({ severity }) => severity === "error");
  if (problem) throw new InputError(`${problem.message} (${formatPath(problem.path)})`);
  if (format === "kraken") return (await import("../toolbox/write-waves.ts")).krakenDeck(scenario);
  if (format === "scooter") return (await import("../toolbox/write-waves.ts")).scooterDeck(scenario);
  if (format === "bellhop") return (await import("../toolbox/write-rays.ts")).bellhopDeck(scenario);
  return (await import("../ram/write.ts")).ramDeck(scenario, format);
}

/** The scenario in the format that the name's ending stands for, or in the one with the id `formatId`. */
export async function saveScenario(scenario: Scenario, name: string, formatId?: string): Promise<Saved> {
  const given = SCENARIO_FORMATS.find(({ id }) => id === formatId);
  if (formatId !== undefined && !given) {
    throw new InputError(`The format is one of ${SCENARIO_FORMATS.map(({ id }) => id).join(", ")}, not "${formatId}".`);
  }
  if (given && endingOf(given.ending) === "env" && endingOf(name) !== "env")
    throw new InputError(`${name}: ${given.label} must end in .env.`);
  const format = given?.id ?? (await formatOf(scenario, name));
  if (format === "json") return alone(name, scenarioJson(scenario));
  const { texts, notes } = await deckOf(scenario, format);
  const files = Object.entries(texts).map(([ending, text], i) => fileOf(i ? `${stemOf(name)}.${ending}` : name, text));
  const label = SCENARIO_FORMATS.find(({ id }) => id === format)?.label;
  return { files, notes: [`${files.map((file) => file.name).join(", ")}: ${label}.`, ...notes] };
}

/** What a result saved under this name must hold, as "modes.csv" and "run.modes.csv" both ask for the modes. */
export function resultFormatOf(name: string): (typeof RESULT_FORMATS)[number] {
  const dotted = `.${name.toLowerCase()}`;
  const format = RESULT_FORMATS.findLast(({ ending }) => dotted.endsWith(`.${ending}`));
  if (format) return format;
  if (endingOf(name) === "png") return RESULT_FORMATS[0];
  throw new InputError(`${name}: a result is saved as .csv, .nc (NetCDF), .shd or .png.`);
}

/** The result in the format that the name's ending stands for. A bare .csv has the field, or else what the result has. */
export async function saveResult(result: Result, scenario: Scenario, name: string): Promise<Saved> {
  const { field, modes, curves, arrivals, traces, movie } = result;
  const ending = endingOf(name);
  const asked = resultFormatOf(name).id;
  if (modes && asked === "mode-shapes") return alone(name, modeShapesCsv(modes));
  if (modes && ending === "csv" && (!field || asked === "modes")) return alone(name, modesCsv(modes));
  if (arrivals && ending === "csv" && (!field || asked === "arrivals")) return alone(name, arrivalsCsv(arrivals));
  if (movie && ending === "nc")
    return alone(name, (await import("../netcdf/movie.ts")).movieNetcdf(movie, result, scenario));
  const wantsCurves = asked === "curves";
  if (traces?.length && ending === "csv" && !wantsCurves) return alone(name, tracesCsv(traces));
  if (curves?.length && ending === "csv" && (!field || wantsCurves)) {
    return {
      files: curves.map((curve, i) => fileOf(i ? `${stemOf(name)}-${i + 1}.csv` : name, curveCsv(curve))),
      notes: [],
    };
  }
  if (!field) throw new InputError(`${name}: this result has no field to save.`);
  if (ending === "png") return alone(name, (await import("../png/field.ts")).fieldPng(field, scenario));
  if (ending === "csv") return alone(name, fieldCsv(field));
  const bytes =
    ending === "nc"
      ? (await import("../netcdf/field.ts")).fieldNetcdf(field, result, scenario)
      : (await import("../toolbox/shade.ts")).shadeBytes(field, scenario);
  return {
    files: [fileOf(name, bytes)],
    notes: field.pressure ? [] : ["This field has no phase, so only its level is saved."],
  };
}
