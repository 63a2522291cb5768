import { withValue } from "../../ocean/paths.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import type { Remedy } from "./results.ts";

export const withRemedy = (scenario: Scenario, { changes }: Remedy): Scenario =>
  changes.reduce((changed, { path, value }) => withValue(changed, path, value), scenario);
