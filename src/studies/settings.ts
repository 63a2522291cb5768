import type { z } from "zod";
import { InputError } from "../ocean/errors.ts";
import { formatPath } from "../ocean/paths.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { STUDY_SCHEMAS } from "../ocean/study-settings.ts";

export { STUDY_SCHEMAS };

export type StudyName = keyof typeof STUDY_SCHEMAS;
export type SettingsOf<Name extends StudyName> = z.output<(typeof STUDY_SCHEMAS)[Name]>;

/** A study's settings: those given, over the scenario's own, over the defaults. */
export function settingsFor<Name extends StudyName>(
  scenario: Scenario,
  name: Name,
  given: object = {},
): SettingsOf<Name> {
  const parsed = STUDY_SCHEMAS[name].safeParse({ ...scenario.studies?.[name], ...given });
  if (parsed.success) return parsed.data as SettingsOf<Name>;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`The ${name} setting ${formatPath(path)} is not valid. ${message}.`);
}
